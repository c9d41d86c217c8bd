import type { Expression, Global, Program } from '../core/expression';
import { walk } from '../core/traverse';

export interface GlobalUsage {
  /** Defined once and never assigned. */
  readonly fixed: ReadonlyMap<Global, Expression>;
  /** Those that some code might read before their definition has run. */
  readonly early: ReadonlySet<Global>;
  readonly mentioned: ReadonlySet<Global>;
}

/** How a whole program uses its globals, which says which of them are constants. */
export function globalUsage(program: Program): GlobalUsage {
  const fixed = new Map<Global, Expression>();
  const varying = new Set<Global>();
  const mentioned = new Set<Global>();
  const early = new Set<Global>();
  /** What the procedures that no code could have called yet would read. */
  const dormant = new Map<Global, Global[]>();
  const reached = new Set<Global>();

  for (const form of program) {
    if (form.kind === 'declare') continue;
    const reads: Global[] = [];
    walk(form.value, (expression) => {
      if (expression.kind !== 'reference' && expression.kind !== 'assign') return;
      if (expression.variable.kind === 'local') return;
      mentioned.add(expression.variable);
      reads.push(expression.variable);
      if (expression.kind === 'assign') varying.add(expression.variable);
    });
    const defined = form.kind === 'define' ? form.variable : undefined;
    if (defined && form.value.kind === 'lambda' && !reached.has(defined)) {
      dormant.set(defined, reads);
    } else {
      for (let global; (global = reads.pop());) {
        if (reached.has(global)) continue;
        reached.add(global);
        for (const next of dormant.get(global) ?? []) reads.push(next);
      }
    }
    if (!defined) continue;
    if (fixed.has(defined)) varying.add(defined);
    if (reached.has(defined)) early.add(defined);
    fixed.set(defined, form.value);
  }
  for (const global of varying) fixed.delete(global);
  return { fixed, early, mentioned };
}
