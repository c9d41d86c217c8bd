/**
 * At the prompt, a function may call one that is yet to be defined, whatever has since been built in:
 *
 *     (define (factorial n) (rec (- n 1) n))      (define (rec n product) …)
 *
 * So if a use of syntax that has the trait `recent` is faulty, the input is expanded again with that
 * use as a call, and the fault is a warning.
 */
import { type Finding, hasErrors } from '../diagnostics/finding';
import { isInside, type Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Expander } from './expander';

/** `attempt` expands the input, taking the uses that it is given for calls. */
export function withFaultyUsesAsCalls<Result extends { readonly expander: Expander }>(
  attempt: (calls: ReadonlySet<Datum>) => Result,
): Result {
  const calls = new Set<Datum>();
  const warnings: Finding[] = [];
  const first = attempt(calls);
  let latest = first;
  while (hasErrors(latest.expander.findings)) {
    const { findings, recentUses } = latest.expander;
    const known = calls.size;
    for (const finding of findings) {
      const use = finding.severity === 'error' && innermostAround(finding.span, recentUses);
      if (!use || calls.has(use)) continue;
      calls.add(use);
      warnings.push({ ...finding, severity: 'warning' });
    }
    if (calls.size === known) return first;
    latest = attempt(calls);
  }
  latest.expander.findings.push(...warnings);
  return latest;
}

/** The uses are in the order of expansion, so each comes after those around it. */
function innermostAround(span: Span | undefined, uses: readonly Datum[]): Datum | undefined {
  return span && uses.findLast((use) => isInside(span, use.span));
}
