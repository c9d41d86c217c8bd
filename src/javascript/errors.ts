import type { Finding } from '../diagnostics/finding';
import { placeOf } from '../diagnostics/position';
import { type Diagnostic, diagnosticOf } from '../diagnostics/plain';

/** How JavaScript sees an error in Lisp code. */
export class LispError extends Error {
  override readonly name = 'LispError';
  readonly diagnostic: Diagnostic;
  readonly #finding: Finding;

  constructor(finding: Finding) {
    super(finding.span ? `${placeOf(finding.span)}: ${finding.message}` : finding.message);
    this.diagnostic = diagnosticOf(finding);
    this.#finding = finding;
  }

  static findingOf(thrown: unknown): Finding | undefined {
    return thrown instanceof LispError ? thrown.#finding : undefined;
  }
}

/** Anything may be thrown, even what refuses to become a string. */
export function describeThrown(thrown: unknown): string {
  try {
    const { cause } = Object(thrown) as { cause?: unknown };
    const reason = (Object(cause) as { message?: unknown }).message;
    return `${String(thrown).replace(/^Error: /, '')}${typeof reason === 'string' ? `: ${reason}` : ''}`;
  } catch {
    return 'JavaScript threw an object';
  }
}
