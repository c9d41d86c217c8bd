import { displayWidth } from '../diagnostics/width';
import type { Outline } from '../session/outline';

export interface Room {
  readonly columns: number;
  readonly lines: number;
}

interface Measured extends Outline {
  readonly parts: readonly Measured[];
  /** Its width on one line. */
  readonly width: number;
}

const ELLIPSIS = '…';

/** How many characters of a value are worth printing, for `layOutValue` to fill this room. */
export function charactersFor({ columns, lines }: Room): number {
  return columns * (lines + 1);
}

/**
 * Lays out a value, in any dialect's notation. Brackets that do not fit on a line are filled, with
 * later lines under their first element. What exceeds the room becomes `…`.
 */
export function layOutValue(outline: Outline, room: Room): string {
  const printer = new Printer(room);
  printer.fill([measure(outline)], 0, 0);
  return printer.lines.join('\n');
}

function measure({ start, parts: inner, end }: Outline): Measured {
  const parts = inner.map(measure);
  const own = displayWidth(start + end) + Math.max(0, parts.length - 1);
  return { start, parts, end, width: parts.reduce((total, part) => total + part.width, own) };
}

class Printer {
  readonly lines = [''];
  private column = 0;
  private isCut = false;

  constructor(private readonly room: Room) {}

  /** `closers` is the width of the brackets that must follow the last piece on its line. */
  fill(pieces: readonly Measured[], indentation: number, closers: number): void {
    let wasBroken = false;
    for (const [index, piece] of pieces.entries()) {
      if (this.isCut) return;
      const isLastLine = this.lines.length >= this.room.lines;
      const isLast = index === pieces.length - 1;
      const after = isLast ? closers : isLastLine ? closers + 2 : 0;
      const fits = this.column + 1 + piece.width + after <= this.room.columns;
      if (index > 0 && fits && !wasBroken) this.put(' ');
      else if (index > 0 && isLastLine) return this.cut(' ');
      else if (index > 0) this.newLine(indentation);
      const lineCount = this.lines.length;
      this.print(piece, after);
      wasBroken = this.lines.length > lineCount;
    }
  }

  private print(piece: Measured, closers: number): void {
    if (piece.parts.length === 0 && piece.end === '') return this.printAtom(piece.start);
    this.put(piece.start);
    const indentation = Math.min(this.column, Math.floor(this.room.columns / 2));
    this.fill(piece.parts, indentation, closers + piece.end.length);
    this.put(piece.end);
  }

  /** The terminal wraps a long atom, so that a string or a number can still be copied whole. */
  private printAtom(text: string): void {
    const { columns, lines } = this.room;
    const space = (lines - this.lines.length + 1) * columns - this.column;
    if (displayWidth(text) <= Math.max(space, columns)) return this.put(text);
    const quote = text.startsWith('"') ? '"' : '';
    let left = space - quote.length - 1;
    const kept = Array.from(text).filter((character) => (left -= displayWidth(character)) >= 0);
    this.cut(kept.join(''));
    this.put(quote);
  }

  private cut(before: string): void {
    this.put(before + ELLIPSIS);
    this.isCut = true;
  }

  private put(text: string): void {
    this.lines[this.lines.length - 1] += text;
    this.column += displayWidth(text);
  }

  private newLine(indentation: number): void {
    this.lines.push(' '.repeat(indentation));
    this.column = indentation;
  }
}
