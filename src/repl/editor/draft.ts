/** The text being edited and the cursor's place in it. Every edit makes a new one. */
export interface Draft {
  readonly text: string;
  readonly cursor: number;
}

export const EMPTY_DRAFT: Draft = { text: '', cursor: 0 };

export function draftOf(text: string): Draft {
  return { text, cursor: text.length };
}

/** Replaces the text between two places, in either order, and leaves the cursor after it. */
export function replace({ text }: Draft, from: number, to: number, inserted: string): Draft {
  const start = Math.min(from, to);
  return {
    text: text.slice(0, start) + inserted + text.slice(Math.max(from, to)),
    cursor: start + inserted.length,
  };
}

export function insert(draft: Draft, inserted: string): Draft {
  return replace(draft, draft.cursor, draft.cursor, inserted);
}

export function lineStart({ text, cursor }: Draft): number {
  return cursor === 0 ? 0 : text.lastIndexOf('\n', cursor - 1) + 1;
}

export function lineEnd({ text, cursor }: Draft): number {
  const end = text.indexOf('\n', cursor);
  return end < 0 ? text.length : end;
}

/** What a reader sees as one character: a letter with its accents, or a joined emoji. */
export function graphemes(text: string): string[] {
  if (/^[\0-\u02ff]*$/.test(text)) return text.split('');
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** No grapheme that people type is longer than this many UTF-16 units. */
const LONGEST_GRAPHEME = 32;

export function previousCharacter({ text, cursor }: Draft): number {
  const before = text.slice(Math.max(0, cursor - LONGEST_GRAPHEME), cursor);
  return cursor - (graphemes(before).at(-1)?.length ?? 0);
}

export function nextCharacter({ text, cursor }: Draft): number {
  return cursor + (graphemes(text.slice(cursor, cursor + LONGEST_GRAPHEME))[0]?.length ?? 0);
}

const WORD = /[\p{L}\p{M}\p{N}]/u;
const NAME = /[^\s()[\]{}'`,"]/;

function skipBack(text: string, from: number, isSkipped: (unit: string) => boolean): number {
  let at = from;
  while (at > 0 && isSkipped(text.charAt(at - 1))) at--;
  return at;
}

function skipOn(text: string, from: number, isSkipped: (unit: string) => boolean): number {
  let at = from;
  while (at < text.length && isSkipped(text.charAt(at))) at++;
  return at;
}

function previousRun({ text, cursor }: Draft, pattern: RegExp): number {
  const end = skipBack(text, cursor, (unit) => !pattern.test(unit));
  return skipBack(text, end, (unit) => pattern.test(unit));
}

export function previousWord(draft: Draft): number {
  return previousRun(draft, WORD);
}

/** The start of the whole name before the cursor, hyphens and all. */
export function previousName(draft: Draft): number {
  return previousRun(draft, NAME);
}

export function nextWord({ text, cursor }: Draft): number {
  const start = skipOn(text, cursor, (unit) => !WORD.test(unit));
  return skipOn(text, start, (unit) => WORD.test(unit));
}

/** The same column of the line above or below, if there is such a line. */
export function adjacentLine(draft: Draft, direction: 'up' | 'down'): number | undefined {
  const { text } = draft;
  const start = lineStart(draft);
  const inside = direction === 'up' ? start - 1 : lineEnd(draft) + 1;
  if (inside < 0 || inside > text.length) return undefined;
  const target = { text, cursor: inside };
  const column = graphemes(text.slice(start, draft.cursor)).length;
  const line = graphemes(text.slice(lineStart(target), lineEnd(target)));
  return lineStart(target) + line.slice(0, column).join('').length;
}

/** Swaps the characters around the cursor, or the last two at the end of a line. */
export function transpose(draft: Draft): Draft {
  const { text } = draft;
  const middle = draft.cursor === lineEnd(draft) ? previousCharacter(draft) : draft.cursor;
  if (middle <= lineStart(draft)) return draft;
  const start = previousCharacter({ text, cursor: middle });
  const end = nextCharacter({ text, cursor: middle });
  return replace(draft, start, end, text.slice(middle, end) + text.slice(start, middle));
}
