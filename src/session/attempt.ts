import { type Finding, hasErrors } from '../diagnostics/finding';
import type { Span } from '../diagnostics/span';
import type { Accepted } from './analyser';
import { type Evaluation, FAILED, FINISHED, type Result } from './evaluation';
import { Journal } from '../core/journal';
import { Halt } from './runner';
import { internalError } from './wording';

/** One input on its way through the stages: what it has changed, and what has been found. */
export class Attempt {
  readonly journal = new Journal();
  readonly findings: Finding[] = [];
  hasRun = false;
  /** Whether its run used files, input, the clock or the environment. */
  usedOutside = false;

  /** The files that its run has loaded. */
  readonly loaded: { readonly input: Span; readonly accepted: Accepted }[] = [];

  /** One that is part of another stands or falls with it. */
  constructor(
    private readonly listener?: (finding: Finding) => void,
    private readonly whole?: Attempt,
  ) {}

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

  finish(results: readonly Result[]): Evaluation {
    if (this.whole) this.whole.journal.adopt(this.journal);
    else this.journal.keep();
    return { ending: FINISHED, results, findings: this.findings };
  }

  /** Whatever was thrown, be it a fault of the compiler, the session is left as it was. */
  fail(thrown: unknown): Evaluation {
    const halt = Halt.from(thrown);
    this.journal.undo(this.hasRun);
    this.report(halt?.findings ?? [internalError(thrown)]);
    return { ending: halt?.ending ?? FAILED, results: [], findings: this.findings };
  }
}
