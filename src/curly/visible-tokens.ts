import { tokenize } from './syntax/lexer';
import { CLOSERS, type Token } from './syntax/tokens';

/** The visible tokens of any text, under the names of kinds that the Lisp reader uses. */
export function tokenizeCurly(text: string): { kind: string; start: number; end: number }[] {
  return tokenize({ name: '', text, firstLine: 1 })
    .filter(({ kind }) => kind !== 'newline' && kind !== 'end')
    .map((token) => ({ kind: kindOf(token), start: token.span.start, end: token.span.end }));
}

function kindOf(token: Token): string {
  if (token.kind === 'name') return 'symbol';
  if (token.kind === 'bracket') return CLOSERS.has(token.text) ? 'open' : 'close';
  if (token.kind !== 'literal') return token.kind;
  return token.value.kind === 'integer' || token.value.kind === 'float'
    ? 'number'
    : token.value.kind;
}
