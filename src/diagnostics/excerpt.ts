import { endOfLine, startOfLine } from './position';
import type { Span } from './span';
import { displayWidth } from './width';

/** One line of source as it is shown, and the cells in it that each span covers. */
export interface Excerpt {
  readonly text: string;
  cellsOf(span: Span): { readonly from: number; readonly width: number };
}

const TAB_STOP = 4;
/** A longer line is cut to this many characters around the culprit. */
const WINDOW = 120;
const LEAD_IN = 40;

/** The part of the source that is shown for a span: its first line, or a window on that line. */
export function windowOn(span: Span): Span {
  const { text } = span.source;
  const lineStart = startOfLine(text, span.start);
  const lineEnd = endOfLine(text, span.start);
  const start = Math.max(lineStart, Math.min(span.start - LEAD_IN, lineEnd - WINDOW));
  const end = Math.min(lineEnd, start + WINDOW);
  return {
    source: span.source,
    start: wholeCharacter(text, start),
    end: wholeCharacter(text, end),
  };
}

export function excerptOf(window: Span): Excerpt {
  const { text } = window.source;
  const opening = window.start > startOfLine(text, window.start) ? '…' : '';
  const closing = window.end < endOfLine(text, window.end) ? '…' : '';
  const shownUpTo = (offset: number): string =>
    printable(opening + text.slice(window.start, Math.min(offset, window.end)));
  return {
    text: (shownUpTo(window.end) + closing).trimEnd(),
    cellsOf(span) {
      const from = displayWidth(shownUpTo(span.start));
      return { from, width: Math.max(1, displayWidth(shownUpTo(span.end).trimEnd()) - from) };
    },
  };
}

function wholeCharacter(text: string, offset: number): number {
  const isInsidePair = offset > 0 && (text.codePointAt(offset - 1) ?? 0) > 0xffff;
  return isInsidePair ? offset - 1 : offset;
}

/** Tabs become spaces so that carets line up, and nothing in a program can steer the terminal. */
function printable(text: string): string {
  let shown = '';
  for (const character of text) {
    if (character === '\t') shown += ' '.repeat(TAB_STOP - (displayWidth(shown) % TAB_STOP));
    else if (/[\f\v\r\u0085\u2028\u2029]/.test(character)) shown += ' ';
    else if (/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/u.test(character)) shown += '\ufffd';
    else shown += character;
  }
  return shown;
}
