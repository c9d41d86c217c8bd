/** The lines at the start of a file that say which Scheme it is for. */
import type { Source, Span } from '../diagnostics/span';
import { tokenAt } from './tokens';

/** The language that a `#lang` line before the first form names. */
export function languageLine(source: Source): { name: string; span: Span } | undefined {
  const { text } = source;
  for (let token = tokenAt(text, 0); token; token = tokenAt(text, token.end)) {
    if (token.kind !== 'comment' && token.kind !== 'directive') break;
    const name = /^#lang\s+([^;]*[^;\s])/.exec(text.slice(token.start, token.end))?.[1];
    if (name !== undefined) return { name, span: { source, start: token.start, end: token.end } };
  }
  return undefined;
}

/** The text of a script's `#! … !#`, or of a `#!` line that names Guile. */
export function guileHeader(text: string): string | undefined {
  const header = text.startsWith('#!') ? text.slice(0, tokenAt(text, 0)?.end) : '';
  return /!#$|\bguile/.test(header) ? header : undefined;
}
