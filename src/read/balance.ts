/**
 * Where a bracket is missing or extra. Counting finds only that the text ends too soon; the
 * indentation says what the writer meant.
 */
import { startOfLine } from '../diagnostics/position';
import { type Token, tokenAt } from './tokens';

const TAB_STOP = 8;

export interface Gap {
  /** The bracket that should have been closed. */
  readonly opener: Token;
  /** The offset at which its closing bracket belongs. */
  readonly end: number;
  readonly missing: number;
  /** The first bracket of the top-level form. */
  readonly outermost: Token;
  /** Where the next top-level form seems to start, if there is one. */
  readonly resumeAt?: number;
}

interface Placed {
  readonly token: Token;
  readonly column: number;
  readonly startsLine: boolean;
}

/**
 * For the form at `start`, which is never closed: the first line that is indented no further than
 * a bracket that is still open shows that the bracket should have closed on the line before.
 */
export function findGap(text: string, start: number, end: number): Gap | undefined {
  const open: Placed[] = [];
  let suspect: { opener: Token; end: number } | undefined;
  let previousEnd = start;
  let resumeAt: number | undefined;

  for (const placed of placedTokens(text, start, end)) {
    const { token, column, startsLine } = placed;
    const innermost = open.at(-1);
    if (innermost && startsLine && token.kind !== 'close') {
      if (column <= innermost.column) suspect ??= { opener: innermost.token, end: previousEnd };
      if (token.kind === 'open' && column === 0) {
        resumeAt = token.start;
        break;
      }
    }
    if (token.kind === 'open') open.push(placed);
    else if (token.kind === 'close') open.pop();
    previousEnd = token.end;
  }

  const outermost = open[0]?.token;
  if (!outermost) return undefined;
  const place = suspect ?? { opener: outermost, end: previousEnd };
  return { ...place, missing: open.length, outermost, resumeAt };
}

/**
 * For the same form, every offset at which a closing bracket would make it whole. Here only a
 * bracket that starts its line is trusted to enclose all that is indented further.
 */
export function missingClosers(text: string, start: number, end: number): number[] {
  const gap = findGap(text, start, end);
  const closers: number[] = [];
  const open: Placed[] = [];
  let previousEnd = start;
  for (const placed of placedTokens(text, start, gap?.resumeAt ?? end)) {
    const { token, column, startsLine } = placed;
    if (startsLine && token.kind !== 'close') {
      const left = open.findIndex((it, depth) => depth > 0 && it.startsLine && it.column >= column);
      while (left > 0 && open.length > left && closers.length < (gap?.missing ?? 0)) {
        open.pop();
        closers.push(previousEnd);
      }
    }
    if (token.kind === 'open') open.push(placed);
    else if (token.kind === 'close') open.pop();
    previousEnd = token.end;
  }
  return [...closers, ...open.map(() => previousEnd)];
}

/** The offset of the first bracket that closes a list whose indentation goes on below it. */
export function surplusCloser(text: string, start: number, end: number): number | undefined {
  const open: Placed[] = [];
  let closed: { column: number; at: number }[] = [];
  for (const placed of placedTokens(text, start, end)) {
    const { token, column, startsLine } = placed;
    if (token.kind === 'close') {
      const opener = open.pop();
      if (opener?.startsLine) closed.push({ column: opener.column, at: token.start });
      continue;
    }
    const early = startsLine ? closed.find((list) => list.column < column) : undefined;
    if (early) return early.at;
    if (startsLine) closed = [];
    if (token.kind === 'open') open.push(placed);
  }
  return undefined;
}

/** Whether the form at an offset is the first on its line and yet indented. */
export function isIndented(text: string, offset: number): boolean {
  return /^[ \t]+$/.test(text.slice(startOfLine(text, offset), offset));
}

function* placedTokens(text: string, start: number, end: number): Generator<Placed> {
  let scanned = startOfLine(text, start);
  let column = 0;
  let startsLine = true;
  for (let token = tokenAt(text, start); token; token = tokenAt(text, token.end)) {
    if (token.start >= end) return;
    for (; scanned < token.start; scanned++) {
      if (text[scanned] === '\n') [column, startsLine] = [0, true];
      else column += text[scanned] === '\t' ? TAB_STOP - (column % TAB_STOP) : 1;
    }
    if (token.kind === 'comment') continue;
    yield { token, column, startsLine };
    // A line that starts inside a string says nothing about the brackets.
    for (; scanned < token.end; scanned++) column = text[scanned] === '\n' ? 0 : column + 1;
    startsLine = false;
  }
}
