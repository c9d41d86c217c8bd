import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import type { Datum } from '../../read/datum';
import { printDatum } from '../../read/print';

const LONGEST_QUOTATION = 48;

export function error(
  kind: Finding['code'],
  span: Span,
  message: string,
  rest: Partial<Finding> = {},
): Finding {
  return { code: kind, severity: 'error', span, message, ...rest };
}

/** A datum's text, cut short if it is long. A macro can make one of any size. */
export function brief(datum: Datum): string {
  let parts = LONGEST_QUOTATION;
  const trimmed = (part: Datum): Datum => {
    if (part.kind !== 'list' && part.kind !== 'vector') return part;
    const items = part.items.slice(0, Math.max(parts, 0));
    parts -= items.length;
    return { ...part, items: items.map(trimmed) };
  };
  const text = printDatum(trimmed(datum));
  return text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION - 1)}…` : text;
}

/** A name or a piece of program in a sentence. */
export function code(subject: string | Datum): string {
  return `\`${typeof subject === 'string' ? subject : brief(subject)}\``;
}

export function count(number: number, noun: string): string {
  return `${number === 0 ? 'no' : number} ${noun}${number === 1 ? '' : 's'}`;
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const meant = nearestName(name, candidates);
  return meant && `Did you mean ${code(meant)}?`;
}
