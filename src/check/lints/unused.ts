/**
 * Values that are thrown away, where making them was all that the code did. A generator computes
 * nothing until it is asked, and `set-add` leaves its set as it was.
 */
import type { Expression, Program } from '../../core/expression';
import { traitsNamedBy } from '../../core/library';
import { walk } from '../../core/traverse';
import { BUILT_IN_TYPES } from '../../core/types';
import { isNamed, part } from '../graph/node';
import type { Inference } from '../infer/inference';
import { libraryName, namedLet } from '../infer/syntax';
import type { Problem } from '../problem';

const { Gen, Unit } = BUILT_IN_TYPES;

export function unusedValues(inference: Inference, program: Program): Problem[] {
  const unused = [...inference.discarded];
  /** Their values may be shown or handed on, which is of no use if they are made for an effect. */
  const doubtful: Expression[] = [];
  /** Those of them that stand in a `when`, or in the like. */
  const unasked: Expression[] = [];
  for (const form of program) {
    if (form.kind !== 'define' && form.kind !== 'evaluate') continue;
    if (form.kind === 'evaluate')
      (form === program.at(-1) ? doubtful : unused).push(...tailsOf(form.value));
    walk(form.value, (expression) => {
      if (expression.kind === 'if' && !expression.alternative)
        unasked.push(...tailsOf(expression.consequent));
    });
  }
  const makesGenerator = (expression: Expression): boolean => {
    const node = inference.types.get(expression);
    return ['for', 'call'].includes(expression.kind) && node !== undefined && isNamed(node, Gen);
  };
  const isForEffect = (expression: Expression): boolean => {
    let element = inference.types.get(expression);
    for (let depth = 0; element && isNamed(element, Gen) && depth < DEEPEST_NEST; depth++)
      element = part(element, 0);
    return element !== undefined && isNamed(element, Unit);
  };
  const generators = [...unused, ...[...doubtful, ...unasked].filter(isForEffect)]
    .filter(makesGenerator)
    .map(({ kind, span }): Problem => ({
      kind: 'unused-generator',
      span,
      isWritten: kind === 'for',
    }));
  const copies = [...new Set([...unused, ...unasked])].flatMap((expression): Problem[] => {
    if (expression.kind !== 'call') return [];
    const { callee, span } = expression;
    const name = traitsNamedBy(callee, inference.library)['gives-copy'] && libraryName(callee);
    return name ? [{ kind: 'unused-copy', span, name }] : [];
  });
  return [...generators, ...copies];
}

const DEEPEST_NEST = 8;

/** The expressions that can give an expression its value. */
function tailsOf(root: Expression): Expression[] {
  const tails: Expression[] = [];
  const pending = [root];
  for (let expression = pending.pop(); expression; expression = pending.pop()) {
    const loop = namedLet(expression);
    if (loop) pending.push(...loop.lambda.clauses.map(({ body }) => body));
    else if (expression.kind === 'if')
      pending.push(
        expression.consequent,
        ...(expression.alternative ? [expression.alternative] : []),
      );
    else if (expression.kind === 'sequence') pending.push(expression.result);
    else if (expression.kind === 'let' || expression.kind === 'letrec')
      pending.push(expression.body);
    else if (expression.kind === 'match')
      for (const { body } of expression.clauses) pending.push(body);
    else tails.push(expression);
  }
  return tails;
}
