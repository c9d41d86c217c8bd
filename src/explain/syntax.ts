import type { Dialect } from '../core/dialect';
import { curlyTrees, tokenizeCurly } from '../curly';
import type { Finding } from '../diagnostics/finding';
import { type Span, textOf } from '../diagnostics/span';
import {
  type Datum,
  type KeywordTest,
  type ParseObserver,
  read,
  tokenize,
  treeChildren,
  treeLabel,
} from '../read';
import type { Session } from '../session/session';
import { type Piece, piece, type Role } from './line';
import { roleOf } from './token-roles';

export interface Token {
  readonly kind: string;
  readonly role: Role;
  readonly start: number;
  readonly end: number;
}

export interface Tree {
  /** Its kind, then any text of its own: `List`, `Int 3`. */
  readonly label: string;
  readonly span: Span;
  readonly children: readonly Tree[];
}

export interface Parse {
  readonly trees: readonly Tree[];
  readonly findings: readonly Finding[];
}

/** All that the views need to know about how a dialect is written. */
export interface Syntax {
  tokenize(text: string): Token[];
  parse(span: Span, observer?: ParseObserver): Parse;
  /** A call, given the text of its parts. */
  call(name: string, operands: readonly string[]): string;
}

export function syntaxOf(session: Session, dialect: Dialect): Syntax {
  return dialect === 'curly' ? CURLY_SYNTAX : lispSyntax((name) => session.isSyntax(name));
}

function lispSyntax(isKeyword: KeywordTest): Syntax {
  const treeOf = (datum: Datum): Tree => ({
    label: treeLabel(datum, isKeyword),
    span: datum.span,
    children: treeChildren(datum).map(treeOf),
  });
  return {
    tokenize: (text) =>
      tokenize(text).map(({ kind, start, end }) => {
        const isReserved = kind === 'symbol' && isKeyword(text.slice(start, end));
        return { kind, role: isReserved ? 'keyword' : roleOf(kind), start, end };
      }),
    parse({ source, start, end }, observer) {
      const { data, findings } = read(source, { start, end, observer });
      return { trees: data.map(treeOf), findings };
    },
    call: (name, operands) => `(${[name, ...operands].join(' ')})`,
  };
}

const CURLY_SYNTAX: Syntax = {
  tokenize: (text) =>
    tokenizeCurly(text).map(({ kind, start, end }) => ({ kind, role: roleOf(kind), start, end })),
  parse: ({ source, start, end }, observer) => curlyTrees(source, { start, end, observer }),
  call(name, operands) {
    const isAtomic = (text: string): boolean => /^(["'[({]|[^\s-]\S*$)/.test(text);
    return [name, ...operands.map((text) => (isAtomic(text) ? text : `(${text})`))].join(' ');
  },
};

/** The tokens of a span, placed in its source. */
export function tokensIn(span: Span, syntax: Syntax): Token[] {
  return syntax
    .tokenize(textOf(span))
    .map((token) => ({ ...token, start: token.start + span.start, end: token.end + span.start }));
}

export function highlight(text: string, syntax: Syntax): Piece[] {
  const pieces: Piece[] = [];
  let reached = 0;
  for (const { start, end, role } of syntax.tokenize(text)) {
    pieces.push(piece(text.slice(reached, start)), piece(text.slice(start, end), role));
    reached = end;
  }
  return [...pieces, piece(text.slice(reached))];
}

const NODE_ROLES = new Map<string, Role>([
  ['Kword', 'keyword'],
  ['Int', 'literal'],
  ['Ratio', 'literal'],
  ['Float', 'literal'],
  ['Complex', 'literal'],
  ['Bool', 'literal'],
  ['Char', 'string'],
  ['String', 'string'],
]);

/** A node's label taken apart. */
export function partsOf({ label }: Tree): { readonly kind: string; readonly detail: Piece } {
  const [kind = ''] = label.split(' ', 1);
  return { kind, detail: piece(label.slice(kind.length + 1), NODE_ROLES.get(kind)) };
}
