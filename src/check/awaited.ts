/** What a definition at the prompt may be waiting for: a type, or a name that hides a built-in. */
import type { Expression, Global, TopLevelForm } from '../core/expression';
import { traitsNamedBy } from '../core/library';
import { walk } from '../core/traverse';
import type { TypeName } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Inference } from './infer/inference';
import type { Problem } from './problem';

function isEmpty({ shapes, standsFor }: TypeName): boolean {
  return shapes.length === 0 && !standsFor;
}

/** What stands for each type that a variable's own type names, and that is yet to be defined. */
export function awaitedBy({ schemes, environment }: Inference, variable: Global): Global[] {
  return (schemes.get(variable)?.templates ?? []).flatMap(({ head }) => {
    if (head.kind !== 'named' || !head.name.awaited || !isEmpty(head.name)) return [];
    environment.awaitedTypes.add(head.name);
    environment.update(head.name.awaited, { isAwaited: true }, true);
    return head.name.awaited;
  });
}

/** What stands for each awaited type that has now been defined, so that its users are checked again. */
export function arrivedTypes({ environment }: Inference): Global[] {
  return [...environment.awaitedTypes].flatMap((name) => {
    const { awaited } = name;
    if (!awaited || isEmpty(name) || !environment.get(awaited)?.isAwaited) return [];
    environment.update(awaited, { isAwaited: false }, true);
    return awaited;
  });
}

/**
 * A function that calls `show` with two arguments may mean a `show` that the next input defines. So
 * a use that does not fit a recent built-in is only a warning.
 */
export function excuseRecentNames(
  inference: Inference,
  forms: readonly TopLevelForm[],
  first: number,
): void {
  const { problems, settings, library } = inference;
  if (!settings.allowsForwardReferences || problems.length === first) return;
  const uses = new Set<Span>();
  const note = (node: Expression): void => {
    if (traitsNamedBy(node.kind === 'call' ? node.callee : node, library).recent)
      uses.add(node.span);
  };
  for (const form of forms)
    if (form.kind === 'define' && form.value.kind === 'lambda') walk(form.value, note);
  const isExcused = (problem: Problem): boolean => {
    if (problem.kind === 'argument-count') return uses.has(problem.span);
    if (problem.kind !== 'mismatch' || problem.leniency) return false;
    const { expectation, span } = problem;
    return uses.has(span) || ('callee' in expectation && uses.has(expectation.callee.span));
  };
  problems.slice(first).forEach((problem, index) => {
    if (isExcused(problem)) problems[first + index] = { ...problem, leniency: 'recent-name' };
  });
}
