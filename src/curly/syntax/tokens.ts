import type { Span } from '../../diagnostics/span';
import type { Atom } from '../../read/datum';
import type { SyntaxProblem } from './problems';

export type Token = { readonly text: string; readonly span: Span } & (
  | { readonly kind: 'name' | 'keyword' | 'operator' | 'bracket' | 'comment' | 'newline' | 'end' }
  | { readonly kind: 'literal'; readonly value: Atom }
  | { readonly kind: 'invalid'; readonly problem: SyntaxProblem }
);

export const KEYWORDS: readonly string[] = [
  ...['with', 'if', 'then', 'else', 'match', 'to'],
  ...['for', 'all', 'some', 'where', 'pass', 'stop'],
  ...['type', 'enum', 'class', 'debug'],
  ...['in', 'and', 'or', 'xor'],
];

/** The infix operators, loosest first. All of them group to the left. */
export const PRECEDENCE = [
  ['xor'],
  ['or'],
  ['and'],
  ['==', '!=', '<', '<=', '>', '>=', 'in'],
  ['^'],
  ['|'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
] as const;

export type InfixOperator = (typeof PRECEDENCE)[number][number];

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
