type TokenRole = 'plain' | 'faint' | 'keyword' | 'literal' | 'string';

const TOKEN_ROLES = new Map<string, TokenRole>([
  ['keyword', 'keyword'],
  ['quote', 'keyword'],
  ['number', 'literal'],
  ['boolean', 'literal'],
  ['char', 'string'],
  ['string', 'string'],
  ['open', 'faint'],
  ['close', 'faint'],
  ['comment', 'faint'],
  ['datum-comment', 'faint'],
  ['directive', 'faint'],
]);

/** How a token of this kind is coloured, in any dialect. */
export function roleOf(kind: string): TokenRole {
  return TOKEN_ROLES.get(kind) ?? 'plain';
}
