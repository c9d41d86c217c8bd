import type { WriteStream } from 'node:tty';
import { displayWidth } from '../../diagnostics/width';
import { type Draft, graphemes } from './draft';

export type Paint = (text: string) => string;

/** A stretch of the draft to be coloured. They come in order and do not overlap. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly paint: Paint;
}

/** All that is to be shown while an input is edited. */
export interface View {
  readonly prompt: string;
  readonly paintPrompt: Paint;
  readonly draft: Draft;
  readonly highlights: readonly Highlight[];
}

export interface Row {
  text: string;
  width: number;
  /** Whether it continues the row above, which the terminal then wraps by itself. */
  readonly isWrapped: boolean;
}

export interface Layout {
  readonly rows: readonly Row[];
  readonly cursor: { readonly row: number; readonly column: number };
}

const TAB_WIDTH = 4;

/** Cuts a view into the terminal's rows. Later lines are indented to stand under the first. */
export function layOut({ prompt, paintPrompt, draft, highlights }: View, columns: number): Layout {
  let row: Row = { text: '', width: 0, isWrapped: false };
  const rows = [row];
  let run = '';
  let runPaint: Paint | undefined;
  const endRun = (): void => {
    row.text += runPaint && run ? runPaint(run) : run;
    run = '';
  };
  const startRow = (isWrapped: boolean): void => {
    endRun();
    // A wide character that does not fit leaves a gap, which must be filled for the row to wrap.
    if (isWrapped) row.text += ' '.repeat(Math.max(0, columns - row.width));
    rows.push((row = { text: '', width: 0, isWrapped }));
  };
  const makeRoom = (width: number): void => {
    if (row.width + width > columns && row.width > 0) startRow(true);
  };
  const put = (glyph: string, paint?: Paint): void => {
    const width = displayWidth(glyph);
    makeRoom(width);
    if (paint !== runPaint) endRun();
    runPaint = paint;
    run += glyph;
    row.width += width;
  };

  let cursor = { row: 0, column: 0 };
  let offset = 0;
  let next = 0;
  const reach = (width: number): void => {
    makeRoom(width);
    if (offset <= draft.cursor) cursor = { row: rows.length - 1, column: row.width };
  };
  draft.text.split('\n').forEach((line, index) => {
    if (index > 0) startRow(false);
    const margin = index === 0 ? prompt : ' '.repeat(displayWidth(prompt));
    for (const glyph of graphemes(margin)) put(glyph, index === 0 ? paintPrompt : undefined);
    for (const glyph of graphemes(line)) {
      while ((highlights[next]?.end ?? Infinity) <= offset) next++;
      const highlight = highlights[next];
      const paint = highlight && highlight.start <= offset ? highlight.paint : undefined;
      const shown = visible(glyph);
      reach(displayWidth(shown[0] ?? ''));
      for (const part of shown) put(part, paint);
      offset += glyph.length;
    }
    reach(1);
    offset++;
  });
  endRun();
  return { rows, cursor };
}

/** Control characters are shown, never sent to the terminal. */
function visible(glyph: string): string[] {
  if (glyph === '\t') return Array<string>(TAB_WIDTH).fill(' ');
  if (!/^\p{Cc}/u.test(glyph)) return [glyph];
  const code = glyph.charCodeAt(0);
  return ['^', code < 32 ? String.fromCharCode(code + 64) : '?'];
}

const CLEAR_BELOW = '\x1b[J';
const CLEAR_SCREEN = '\x1b[H\x1b[2J';

/** Draws successive views in one place, at the bottom of what the terminal shows. */
export class Screen {
  private shown: View | undefined;
  /** The first row in sight, when the input is taller than the terminal. */
  private top = 0;
  private rowsAboveCursor = 0;

  constructor(private readonly output: WriteStream) {}

  get columns(): number {
    return this.output.columns || 80;
  }

  get height(): number {
    return this.output.rows || 24;
  }

  draw(view: View): void {
    const { rows, cursor } = layOut(view, this.columns);
    const lowest = Math.max(this.top, cursor.row - this.height + 1);
    this.top = Math.max(0, Math.min(lowest, cursor.row, rows.length - this.height));
    const inSight = rows.slice(this.top, this.top + this.height);
    const below = this.top + inSight.length - 1 - cursor.row;
    const isAtEnd = below === 0 && cursor.column === inSight.at(-1)?.width;
    const placeCursor = isAtEnd ? '' : `${move(below, 'A')}\r${move(cursor.column, 'C')}`;
    this.output.write(this.erasure() + join(inSight) + placeCursor);
    this.shown = view;
    this.rowsAboveCursor = cursor.row - this.top;
  }

  /** Draws the view whole, for the scrollback to keep, and moves below it. */
  finish(view: View, after = ''): void {
    this.output.write(`${this.erasure()}${join(layOut(view, this.columns).rows)}${after}\r\n`);
    this.forget();
  }

  /** Terminals wrap their text afresh when resized, which moves the cursor to another row. */
  resized(): void {
    if (!this.shown) return;
    const { cursor } = layOut(this.shown, this.columns);
    this.rowsAboveCursor = Math.min(Math.max(0, cursor.row - this.top), this.height - 1);
  }

  print(text: string): void {
    this.output.write(text);
  }

  clear(): void {
    this.output.write(CLEAR_SCREEN);
    this.forget();
  }

  forget(): void {
    this.shown = undefined;
    this.top = this.rowsAboveCursor = 0;
  }

  private erasure(): string {
    return this.shown ? `\r${move(this.rowsAboveCursor, 'A')}${CLEAR_BELOW}` : '';
  }
}

function move(count: number, direction: 'A' | 'C'): string {
  return count > 0 ? `\x1b[${count}${direction}` : '';
}

function join(rows: readonly Row[]): string {
  const parts = rows.map((row, index) => {
    if (index === 0) return row.text;
    if (!row.isWrapped) return `\r\n${row.text}`;
    // A terminal wraps only when the next character comes.
    return row.text || ' \b';
  });
  return parts.join('');
}
