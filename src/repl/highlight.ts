import type { Colours } from '../diagnostics/colours';
import type { Highlight, Paint } from './editor/screen';
import type { Notation, Piece, PieceKind } from './notation';

/** Colours for a text, and for the brackets that match at the cursor. */
export function highlight(
  text: string,
  cursor: number | undefined,
  notation: Notation,
  colours: Colours,
): Highlight[] {
  const paints: Partial<Record<PieceKind, Paint>> = {
    keyword: colours.magenta,
    literal: colours.yellow,
    string: colours.green,
    comment: colours.dim,
  };
  const pieces = notation.pieces(text);
  const partners = pairBrackets(pieces);
  const atCursor =
    pieces.find(({ kind, end }) => kind === 'close' && end === cursor) ??
    pieces.find(({ kind, start }) => kind === 'open' && start === cursor);
  const partner = atCursor && partners.get(atCursor);
  const paintMatch: Paint = (bracket) => colours.bold(colours.underline(colours.cyan(bracket)));

  return pieces.flatMap((piece) => {
    const isStray = piece.kind === 'close' && !partners.has(piece);
    const isMatched = partner !== undefined && (piece === partner || piece === atCursor);
    const isCommand = piece === pieces[0] && text[piece.start] === ':';
    const special = isStray ? colours.red : isMatched ? paintMatch : undefined;
    const paint = special ?? (isCommand ? colours.cyan : paints[piece.kind]);
    return paint ? [{ start: piece.start, end: piece.end, paint }] : [];
  });
}

function pairBrackets(pieces: readonly Piece[]): Map<Piece, Piece> {
  const partners = new Map<Piece, Piece>();
  const open: Piece[] = [];
  for (const piece of pieces) {
    if (piece.kind === 'open') open.push(piece);
    const opener = piece.kind === 'close' ? open.pop() : undefined;
    if (opener) partners.set(opener, piece).set(piece, opener);
  }
  return partners;
}
