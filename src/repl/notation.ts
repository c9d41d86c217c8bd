import { KEYWORDS } from '../curly/syntax/tokens';
import { tokenizeCurly } from '../curly';
import type { Dialect } from '../core/dialect';
import { tokenize } from '../read';
import { curlyIndentation, lispIndentation } from './indentation';

export type PieceKind =
  'open' | 'close' | 'name' | 'keyword' | 'literal' | 'string' | 'comment' | 'other';

/** A token, as far as colouring, indenting and completing care. */
export interface Piece {
  readonly kind: PieceKind;
  readonly start: number;
  readonly end: number;
}

/** What the editor needs to know of a dialect's syntax. Any text will do, however broken. */
export interface Notation {
  readonly keywords: readonly string[];
  readonly canWrite: (name: string) => boolean;
  pieces(text: string): Piece[];
  indentation(before: string): number;
}

export function notationOf(dialect: Dialect, isSyntax: (name: string) => boolean): Notation {
  if (dialect === 'curly') {
    return {
      keywords: KEYWORDS,
      canWrite: (name) => /^[\p{L}_][\p{L}\p{N}_']*$/u.test(name),
      pieces: curlyPieces,
      indentation: curlyIndentation,
    };
  }
  return {
    keywords: [],
    canWrite: () => true,
    pieces: (text) => lispPieces(text, isSyntax),
    indentation: (before) => lispIndentation(before, tokenize(before)),
  };
}

const KINDS: Readonly<Partial<Record<string, PieceKind>>> = {
  open: 'open',
  close: 'close',
  number: 'literal',
  boolean: 'literal',
  char: 'string',
  string: 'string',
  symbol: 'name',
  keyword: 'keyword',
  comment: 'comment',
  'datum-comment': 'comment',
  directive: 'comment',
};

function lispPieces(text: string, isSyntax: (name: string) => boolean): Piece[] {
  return tokenize(text).map(({ kind, start, end }) => {
    const isKeyword = kind === 'symbol' && isSyntax(text.slice(start, end));
    return { kind: isKeyword ? 'keyword' : (KINDS[kind] ?? 'other'), start, end };
  });
}

function curlyPieces(text: string): Piece[] {
  return tokenizeCurly(text).map((token) => ({ ...token, kind: KINDS[token.kind] ?? 'other' }));
}
