import { displayWidth } from '../diagnostics/width';

export interface Room {
  readonly columns: number;
  readonly lines: number;
}

/** A piece of a printed value: an atom, or a bracket with what it holds. */
interface Piece {
  /** Its whole text if it is an atom, and its opening if not. */
  readonly start: string;
  readonly parts: Piece[];
  end: string;
  /** Its width on one line. */
  width: number;
}

const ELLIPSIS = '…';
const ATOM = String.raw`(?:"(?:\\.|[^"\\])*(?:"|\\?$)|\|(?:\\.|[^|\\])*(?:\||\\?$)|#\\.|(?!#\\)[^\s()[\]{}"|])`;
const TOKEN = String.raw`(?<end>[)\]}],?)|${ATOM}*(?<opening>[([{])|${ATOM}+|.`;

/** How many characters of a value are worth printing, for `layOutValue` to fill this room. */
export function charactersFor({ columns, lines }: Room): number {
  return columns * (lines + 1);
}

/**
 * Lays out the printed text of a value, in any dialect's notation. Brackets that do not fit on a
 * line are filled, with later lines under their first element. What exceeds the room becomes `…`.
 */
export function layOutValue(text: string, room: Room): string {
  if (text.length * 2 <= room.columns || displayWidth(text) <= room.columns) return text;
  const printer = new Printer(room);
  printer.fill(parse(text), 0, 0);
  return printer.lines.join('\n');
}

function parse(text: string): Piece[] {
  const top: Piece[] = [];
  const open: Piece[] = [];
  const close = (piece: Piece, end: string): void => {
    piece.end = end;
    piece.width += end.length + Math.max(0, piece.parts.length - 1);
    for (const part of piece.parts) piece.width += part.width;
  };
  for (const { 0: token, groups } of text.matchAll(new RegExp(TOKEN, 'gsu'))) {
    if (token.trim() === '') continue;
    const closed = groups?.['end'] === undefined ? undefined : open.pop();
    if (closed) {
      close(closed, token);
      continue;
    }
    const piece = { start: token, parts: [], end: '', width: displayWidth(token) };
    (open.at(-1)?.parts ?? top).push(piece);
    if (groups?.['opening'] !== undefined) open.push(piece);
  }
  // Brackets are left open where the text was cut short.
  for (const piece of open.reverse()) close(piece, closerOf(piece.start));
  return top;
}

function closerOf(opening: string): string {
  return opening.endsWith('[') ? ']' : opening.endsWith('{') ? '}' : ')';
}

class Printer {
  readonly lines = [''];
  private column = 0;
  private isCut = false;

  constructor(private readonly room: Room) {}

  /** `closers` is the width of the brackets that must follow the last piece on its line. */
  fill(pieces: readonly Piece[], indentation: number, closers: number): void {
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

  private print(piece: Piece, closers: number): void {
    if (piece.end === '') return this.printAtom(piece.start);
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
