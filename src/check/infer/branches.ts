/**
 * Follows `if`, `let`, `match` and the like down to the expressions that give their value. Each of
 * those is then checked on its own, so an error points at the branch that is at fault, and a
 * run-time check on one branch leaves the tail calls of the others alone.
 */
import { Builder } from '../../core/builder';
import type {
  Conditional,
  Connective,
  Expression,
  FallThrough,
  Sequence,
} from '../../core/expression';
import { BUILT_IN_TYPES } from '../../core/types';
import { isNamed, kindOf, type Node } from '../graph/node';
import type { Expectation } from '../problem';
import { bindLocals } from './bindings';
import { checkLibraryProcedure } from './calls';
import { asksForSymbol, test, testSimple } from './conditions';
import { discard, infer, inferSimple } from './expression';
import { assumeCompleted, diverges } from './guards';
import type { Inference } from './inference';
import type { Join } from './join';
import { checkLambda, deliverLoop } from './lambdas';
import { deliverMatch } from './match';
import { namedLet } from './syntax';

/** What becomes of an expression's value. */
export type Goal =
  | { readonly kind: 'effect' | 'test' }
  | { readonly kind: 'join'; readonly join: Join }
  | { readonly kind: 'expected'; readonly node: Node; readonly expectation: Expectation };

const BRANCHING: ReadonlySet<Expression['kind']> = new Set([
  'if',
  'and',
  'or',
  'fall-through',
  'sequence',
  'let',
  'letrec',
  'match',
]);

export function isBranching(expression: Expression): boolean {
  return BRANCHING.has(expression.kind) || namedLet(expression) !== undefined;
}

export function deliver(inference: Inference, first: Expression, goal: Goal): void {
  const { depth } = inference.narrowings;
  // A loop rather than a recursion, since a `cond` is as deep as it is long.
  for (let expression: Expression | undefined = first; expression;) {
    if (isBranching(expression)) noteType(inference, expression, goal);
    expression = step(inference, expression, goal);
  }
  inference.narrowings.forgetTo(depth);
}

/** Deals with all of an expression but its last branch, and gives that. */
function step(inference: Inference, expression: Expression, goal: Goal): Expression | undefined {
  const loop = namedLet(expression);
  if (loop && !inference.isAssigned(loop.variable)) {
    deliverLoop(inference, loop, goal);
    return undefined;
  }
  switch (expression.kind) {
    case 'if':
      return stepConditional(inference, expression, goal);
    case 'and':
      return stepAnd(inference, expression, goal);
    case 'or':
      return stepOr(inference, expression, goal);
    case 'sequence':
      return stepSequence(inference, expression);
    case 'let':
    case 'letrec':
      bindLocals(inference, expression);
      return expression.body;
    case 'match':
      deliverMatch(inference, expression, goal);
      return undefined;
    case 'fall-through':
      deliverFallThrough(inference, expression, goal);
      return undefined;
    default:
      deliverSimple(inference, expression, goal);
      return undefined;
  }
}

function noteType(inference: Inference, expression: Expression, goal: Goal): void {
  if (goal.kind === 'join') goal.join.enclose(expression);
  else
    inference.types.set(expression, goal.kind === 'expected' ? goal.node : inference.graph.any());
}

function deliverSimple(inference: Inference, expression: Expression, goal: Goal): void {
  switch (goal.kind) {
    case 'effect':
      inferSimple(inference, expression, inference.graph.any());
      inference.discarded.push(expression);
      return;
    case 'test':
      testSimple(inference, expression);
      return;
    case 'join':
      goal.join.add(expression, inferSimple(inference, expression, goal.join.hint));
      return;
    case 'expected': {
      const { node, expectation } = goal;
      if (checkLambda(inference, expression, node, expectation)) return;
      const actual =
        checkLibraryProcedure(inference, expression, node) ??
        inferSimple(inference, expression, node);
      const checkable = isUnfinishedCall(inference, expression) ? undefined : expression;
      inference.flow(actual, node, { span: expression.span, expectation, expression: checkable });
    }
  }
}

/** Such a call may be a loop's tail call, which a check on its result would turn into a recursion. */
export function isUnfinishedCall(
  inference: Inference,
  expression: Expression | undefined,
): boolean {
  if (expression?.kind !== 'call' || expression.callee.kind !== 'reference') return false;
  return inference.unfinished.has(expression.callee.variable);
}

function stepConditional(
  inference: Inference,
  conditional: Conditional,
  goal: Goal,
): Expression | undefined {
  const { narrowings, graph } = inference;
  const { whenTrue, whenFalse } = test(inference, conditional.test);
  if (goal.kind === 'join') goal.join.isOnSymbol ||= asksForSymbol(inference, conditional.test);
  const { depth, effects } = narrowings;
  narrowings.assume(whenTrue);
  deliver(inference, conditional.consequent, goal);
  narrowings.forgetTo(depth);
  // The code that follows cannot see the effects of a branch that does not return.
  if (whenFalse.length > 0 && diverges(inference, conditional.consequent))
    narrowings.effects = effects;
  narrowings.assume(whenFalse);
  if (conditional.alternative) return conditional.alternative;

  const { span } = conditional;
  if (goal.kind === 'join') goal.join.addNothing(span);
  if (goal.kind === 'expected') {
    inference.flow(graph.unit(), goal.node, {
      span,
      expectation: goal.expectation,
      isMissingElse: true,
    });
  }
  return undefined;
}

function stepAnd(
  inference: Inference,
  { operands, span }: Connective,
  goal: Goal,
): Expression | undefined {
  for (const operand of operands.slice(0, -1))
    inference.narrowings.assume(test(inference, operand).whenTrue);
  if (goal.kind === 'join') goal.join.addFalse(span);
  if (goal.kind === 'expected') {
    inference.flow(inference.graph.orFalse(), goal.node, { span, expectation: goal.expectation });
  }
  return operands.at(-1);
}

function stepOr(
  inference: Inference,
  { operands }: Connective,
  goal: Goal,
): Expression | undefined {
  const { graph, narrowings } = inference;
  const use = goal.kind === 'join' || goal.kind === 'expected' ? 'value' : 'truth';
  const alternatives = operands.slice(0, -1).map((expression) => {
    const { whenFalse, node } = test(inference, expression, use);
    narrowings.assume(whenFalse);
    return { expression, node };
  });
  const last = operands.at(-1);
  if (goal.kind === 'join' && last) {
    goal.join.addAlternatives(alternatives, last, infer(inference, last, goal.join.hint));
    return undefined;
  }
  if (goal.kind === 'expected') {
    const { node: wanted, expectation } = goal;
    for (const { expression, node } of alternatives) {
      const expected =
        kindOf(wanted) === 'or-false'
          ? wanted
          : graph.update(graph.optional(wanted), { origin: wanted.origin });
      inference.flow(node, expected, { span: expression.span, expectation, expression });
    }
  }
  return last;
}

function stepSequence(inference: Inference, { effects, result }: Sequence): Expression {
  for (const effect of effects) {
    discard(inference, effect);
    assumeCompleted(inference, effect);
  }
  return result;
}

function deliverFallThrough(inference: Inference, expression: FallThrough, goal: Goal): void {
  if (goal.kind === 'join') goal.join.addFallThrough(expression);
  if (goal.kind !== 'expected' && goal.kind !== 'test') return;
  const isUnit = goal.kind === 'expected' && isNamed(goal.node, BUILT_IN_TYPES.Unit);
  if (inference.settings.isTyped && !isUnit) forbidFallThrough(inference, expression);
  else if (goal.kind === 'expected') {
    inference.flow(inference.graph.unit(), goal.node, {
      span: expression.span,
      expectation: goal.expectation,
    });
  }
}

export function forbidFallThrough(inference: Inference, expression: FallThrough): void {
  inference.rewrites.add(expression, () =>
    new Builder(expression.span).call(inference.library.global('%fell-through')),
  );
}
