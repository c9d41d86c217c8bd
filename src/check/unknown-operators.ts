/**
 * A call of a name that nothing defines may be another Scheme's syntax, as `(use (some thing))` is.
 * So the name is reported first, when checking and when running, and `some` and `thing` are not.
 */
import type { Call } from '../core/expression';
import { isInside } from '../diagnostics/span';
import type { Inference } from './infer/inference';
import type { Problem } from './problem';
import { isError } from './wording';

/** What would be no fault if the operands were not expressions. */
const ABOUT_SYNTAX: readonly Problem['kind'][] = [
  'unknown-name',
  'certain-unknown-name',
  'used-before-definition',
  'not-a-procedure',
  'certain-non-procedure',
  'argument-count',
  'certain-argument-count',
];

/** If the operator of a call is unknown. */
export function noteUnknownOperator(inference: Inference, call: Call): void {
  const { callee, operands, span } = call;
  if (callee.kind !== 'reference' || !inference.undefinedUses.has(callee)) return;
  inference.unknownCalls.set(call, callee.variable.name);
  if (operands.every(({ kind }) => kind === 'constant')) return;
  // Operands are evaluated before their operator, so it is read once more, ahead of them.
  const effects = [{ ...callee }];
  inference.rewrites.add(call, (result) => ({ kind: 'sequence', effects, result, span }));
}

export function withoutOperands(
  problems: readonly Problem[],
  { unknownCalls }: Inference,
): Problem[] {
  let kept = [...problems];
  // Inner calls were noted later, and go with the operands that they are in.
  for (const [{ callee, operands, span }, name] of unknownCalls) {
    const isMoot = (problem: Problem): boolean =>
      ABOUT_SYNTAX.includes(problem.kind) &&
      operands.some((operand) => operand.span !== span && isInside(problem.span, operand.span));
    const moot = kept.filter(isMoot);
    if (moot.length === 0) continue;
    const isReported = kept.some((problem) => isAboutName(problem) && problem.name === name);
    if (!isReported && moot.some(isError)) continue;
    // The form may have been meant to define the names that it holds.
    const names = new Set(moot.filter(isAboutName).map((problem) => problem.name));
    names.delete(name);
    kept = kept.filter((each) => !isMoot(each) && !(isAboutName(each) && names.has(each.name)));
    if (!isReported) kept.push({ kind: 'certain-unknown-name', span: callee.span, name });
  }
  return kept;
}

function isAboutName(problem: Problem): problem is Problem & { readonly name: string } {
  return problem.kind === 'unknown-name' || problem.kind === 'certain-unknown-name';
}
