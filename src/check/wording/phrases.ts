import { type Span, textOf } from '../../diagnostics/span';
import type { Callee, Problem } from '../problem';

export type ProblemOf<Kind extends Problem['kind']> = Problem & { readonly kind: Kind };

const LONGEST_QUOTE = 40;

export function calleeText({ name }: Callee): string {
  if (name === undefined) return 'this procedure';
  // The library's helpers stand behind forms such as quasiquote, and mean nothing to the user.
  return name.startsWith('%') && name.length > 1 ? 'this form' : `\`${name}\``;
}

export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(items: readonly string[]): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} and ${items.at(-1) ?? ''}`;
}

/** The user's text, if it is short enough to repeat in a hint. */
export function quoted(span: Span): string {
  const text = textOf(span);
  return text.length <= LONGEST_QUOTE && !text.includes('\n') ? text : '…';
}
