import { colours } from '../diagnostics/colours';
import type { Span } from '../diagnostics/span';
import { characterWidth, displayWidth } from '../diagnostics/width';

/** What a piece of text is. The terminal and the page each choose its colour from this. */
export type Role =
  'plain' | 'faint' | 'keyword' | 'literal' | 'string' | 'type' | 'variable' | 'heading';

export interface Piece {
  readonly text: string;
  readonly role: Role;
}

/** One line of a view, and the user's text that it came from. */
export interface Line {
  readonly pieces: readonly Piece[];
  readonly span?: Span | undefined;
  /** The same pieces in groups, if they came from different places. */
  readonly runs?: readonly Line[] | undefined;
}

/** How the terminal wants its text. */
export interface Style {
  readonly colour: boolean;
  readonly width: number;
}

export function piece(text: string, role: Role = 'plain'): Piece {
  return { text, role };
}

const COLOURS = {
  faint: 'dim',
  keyword: 'magenta',
  literal: 'yellow',
  string: 'green',
  type: 'cyan',
  variable: 'blue',
  heading: 'bold',
} as const;

export function paint(pieces: readonly Piece[], style: Style): string {
  const palette = colours(style.colour);
  return pieces
    .map(({ text, role }) =>
      role === 'plain' || text === '' ? text : palette[COLOURS[role]](text),
    )
    .join('');
}

export function paintLines(lines: readonly Line[], style: Style): string {
  return lines.map((line) => paint(line.pieces, style)).join('\n');
}

/** Groups of lines, with an empty line between each two. */
export function paragraphs(groups: readonly (readonly Line[])[]): Line[] {
  return groups.flatMap((lines, index) => (index === 0 ? lines : [{ pieces: [] }, ...lines]));
}

export function widthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((width, { text }) => width + displayWidth(text), 0);
}

/** The text on one line, cut with an ellipsis if it is wider than this. Spaces in a line are kept. */
export function abbreviate(text: string, width: number): string {
  if (text.length <= width && /^[ -~]*$/.test(text)) return text;
  let kept = '';
  let used = 0;
  let cut: string | undefined;
  for (const [run] of text.matchAll(/ *[\t\n\r]\s*|[^]/gu)) {
    const character = /[\t\n\r]/.test(run) ? ' ' : run;
    used += characterWidth(character.codePointAt(0) ?? 0);
    if (used >= width) cut ??= kept;
    if (used > width) return `${cut ?? ''}…`;
    kept += character;
  }
  return kept;
}

/** Breaks prose into lines at its spaces. */
export function wrap(prose: string, width: number): string {
  const lines: string[] = [];
  for (const word of prose.split(' ')) {
    const last = lines.pop();
    if (last === undefined) lines.push(word);
    else if (displayWidth(`${last} ${word}`) <= width) lines.push(`${last} ${word}`);
    else lines.push(last, word);
  }
  return lines.join('\n');
}
