import type { Code } from './codes';
import type { Span } from './span';

export type Severity = 'error' | 'warning' | 'note';

export interface Label {
  readonly span: Span;
  readonly text: string;
}

/**
 * A problem, worded for the user. Each stage describes its problems as data of its own, and turns
 * them into findings in its `wording` files.
 */
export interface Finding {
  /** Names the kind of problem, such as `type-mismatch`. */
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  /** The culprit. Absent only where no text is to blame, as for an unreadable file. */
  readonly span?: Span;
  /** A few words to stand beside the culprit's underline. */
  readonly label?: string;
  /** Other places that explain it, such as where an expectation came from. */
  readonly related?: readonly Label[];
  /** Further lines, such as a backtrace. */
  readonly details?: readonly string[];
  /** What to do about it. */
  readonly hint?: string;
  /** The hint as an edit that an editor can make, where it is that exact. */
  readonly fix?: Fix;
}

/** New text for a span. */
export interface Fix {
  readonly span: Span;
  readonly text: string;
}

/** A place where a front end has guessed what was meant, in order to go on past a fault. */
export interface Damage {
  readonly span: Span;
  readonly cause: Finding;
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity === 'error');
}

/** File by file, in the order in which the files are first named. */
export function inTextOrder(findings: readonly Finding[]): Finding[] {
  const sources = [...new Set(findings.map((finding) => finding.span?.source))];
  const rank = (finding: Finding): number => sources.indexOf(finding.span?.source);
  return findings.toSorted(
    (one, other) => rank(one) - rank(other) || (one.span?.start ?? 0) - (other.span?.start ?? 0),
  );
}
