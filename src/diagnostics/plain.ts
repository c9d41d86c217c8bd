/** A finding as plain data, for programs that embed splisp. */
import type { Finding } from './finding';
import { positionOf } from './position';
import { renderFinding } from './render';

export interface Diagnostic extends Pick<Finding, 'severity' | 'code' | 'message'> {
  readonly location?: { readonly file: string; readonly line: number; readonly column: number };
  readonly text: string;
}

export function diagnosticOf(finding: Finding): Diagnostic {
  const { severity, code, message, span } = finding;
  const location = span && { file: span.source.name, ...positionOf(span) };
  return { severity, code, message, location, text: renderFinding(finding) };
}
