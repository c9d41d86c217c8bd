import type { Finding } from '../diagnostics/finding';
import { hasErrors } from '../diagnostics/finding';
import { Journal } from './journal';
import { Halt } from './runner';

/** One input on its way through the stages: what it has changed, and what has been found. */
export class Attempt {
  readonly journal = new Journal();
  readonly findings: Finding[] = [];
  hasRun = false;

  constructor(private readonly listener?: (finding: Finding) => void) {}

  report(findings: readonly Finding[]): void {
    for (const finding of findings) {
      this.findings.push(finding);
      this.listener?.(finding);
    }
  }

  /** Reports what a stage found, and ends the input there if any of it is an error. */
  pass(findings: readonly Finding[]): void {
    if (hasErrors(findings)) throw new Halt({ kind: 'failed' }, findings);
    this.report(findings);
  }
}
