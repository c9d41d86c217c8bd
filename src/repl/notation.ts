import { KEYWORDS } from '../curly/syntax/tokens';
import { tokenize as tokenizeCurly } from '../curly/syntax/lexer';
import type { Dialect } from '../core/dialect';
import { tokenize, type TokenKind } from '../read';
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

const LISP_KINDS: Readonly<Partial<Record<TokenKind, PieceKind>>> = {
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
    return { kind: isKeyword ? 'keyword' : (LISP_KINDS[kind] ?? 'other'), start, end };
  });
}

function curlyPieces(text: string): Piece[] {
  return tokenizeCurly({ name: '', text, firstLine: 1 }).flatMap((token): Piece[] => {
    const piece = (kind: PieceKind): Piece[] => [
      { kind, start: token.span.start, end: token.span.end },
    ];
    switch (token.kind) {
      case 'name':
      case 'keyword':
      case 'comment':
        return piece(token.kind);
      case 'bracket':
        return piece('([{'.includes(token.text) ? 'open' : 'close');
      case 'literal':
      case 'invalid':
        if (token.text.startsWith('"')) return piece('string');
        return piece(token.kind === 'literal' ? 'literal' : 'other');
      case 'operator':
        return piece('other');
      case 'newline':
      case 'end':
        return [];
    }
  });
}
