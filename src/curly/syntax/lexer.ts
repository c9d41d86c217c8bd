/** Text → tokens. It never fails: what makes no sense becomes an `invalid` token. */
import type { Source, Span } from '../../diagnostics/span';
import type { Atom } from '../../read/datum';
import type { SyntaxProblem } from './problems';
import { KEYWORDS, type Token } from './tokens';

const LEXEME = new RegExp(
  [
    // A backslash at the end of a line joins it to the next.
    String.raw`(?<space>[^\S\n]+|\\[^\S\n]*(?:#.*)?\r?\n(?!$))`,
    String.raw`(?<dangling>\\\s*$)`,
    String.raw`(?<newline>\n)`,
    String.raw`(?<comment>#[^\r\n]*)`,
    // After a dot, digits are an index: `grid.0.1` holds no float.
    String.raw`(?<index>(?<=(?<!\.)\.)\d+)`,
    String.raw`(?<number>\d+(?:\.\d+)?(?:[eE][+-]?\d+)?[\p{L}\d_]*)`,
    String.raw`(?<word>[\p{L}_@$][\p{L}\p{M}\d_']*\??)`,
    String.raw`(?<char>'(?:\\x[\da-fA-F]{2}|\\u\{[\da-fA-F]+\}|\\.|[^'\\\n])')`,
    String.raw`(?<quote>")`,
    String.raw`(?<bracket>[()[\]{}])`,
    String.raw`(?<operator>\.\.|->|=>|<<|>>|[=!<>]=|[-+*/%&|^<>=.,:])`,
    String.raw`[^]`,
  ].join('|'),
  'uy',
);

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['0', '\0'],
  ['"', '"'],
  ["'", "'"],
  ['\\', '\\'],
  ['\n', ''],
]);

/** All the tokens, comments included, and last an `end` token. */
export function tokenize(source: Source, start = 0, end = source.text.length): Token[] {
  const text = source.text.slice(0, end);
  const lexeme = new RegExp(LEXEME);
  lexeme.lastIndex = start;
  const tokens: Token[] = [];
  for (let found = lexeme.exec(text); found; found = lexeme.exec(text)) {
    const groups = found.groups ?? {};
    if (groups.space) continue;
    const span = { source, start: found.index, end: lexeme.lastIndex };
    const token = groups.quote ? stringAt(span, text) : classify(groups, found[0], span);
    tokens.push(token);
    lexeme.lastIndex = token.span.end;
  }
  tokens.push({ kind: 'end', text: '', span: { source, start: end, end } });
  return tokens;
}

function classify(groups: Partial<Record<string, string>>, text: string, span: Span): Token {
  const literal = (value: Atom): Token => ({ kind: 'literal', value, text, span });
  const invalid = (problem: SyntaxProblem): Token => ({ kind: 'invalid', problem, text, span });
  if (groups.word) {
    if (text === 'true' || text === 'false') {
      return literal({ kind: 'boolean', value: text === 'true' });
    }
    return { kind: KEYWORDS.includes(text) ? 'keyword' : 'name', text, span };
  }
  if (groups.number ?? groups.index) {
    if (/^\d+$/.test(text)) return literal({ kind: 'integer', value: BigInt(text) });
    return /^[\d.]+(e[+-]?\d+)?$/i.test(text)
      ? literal({ kind: 'float', value: Number(text) })
      : invalid({ kind: 'bad-number', span });
  }
  if (groups.char) {
    const content = unescape(span);
    if (typeof content !== 'string') return invalid(content);
    return literal({ kind: 'char', codePoint: content.codePointAt(0) ?? 0 });
  }
  if (groups.dangling) return invalid({ kind: 'dangling-backslash', span });
  const kind = (['newline', 'comment', 'bracket', 'operator'] as const).find(
    (each) => groups[each],
  );
  return kind ? { kind, text, span } : invalid({ kind: 'bad-character', span });
}

function stringAt(quote: Span, whole: string): Token {
  let close = quote.end;
  while (close < whole.length && whole[close] !== '"') close += whole[close] === '\\' ? 2 : 1;
  const span = { ...quote, end: Math.min(close + 1, whole.length) };
  const text = whole.slice(span.start, span.end);
  const value: string | SyntaxProblem =
    close < whole.length ? unescape(span) : { kind: 'unclosed-string', span: quote };
  return typeof value === 'string'
    ? { kind: 'literal', value: { kind: 'string', value }, text, span }
    : { kind: 'invalid', problem: value, text, span };
}

/** What stands between the quotes at the ends of `quoted`. */
function unescape(quoted: Span): string | SyntaxProblem {
  const start = quoted.start + 1;
  const raw = quoted.source.text.slice(start, quoted.end - 1);
  const problems: SyntaxProblem[] = [];
  const content = raw.replace(
    /\r\n|\\(x[\da-fA-F]{2}|u\{[\da-fA-F]+\}|\r\n|[^])/gu,
    (whole, escape: string | undefined, offset: number) => {
      const meaning = escape === undefined ? '\n' : meaningOf(escape.replace('\r\n', '\n'));
      if (meaning !== undefined) return meaning;
      const span = { ...quoted, start: start + offset, end: start + offset + whole.length };
      problems.push({ kind: 'bad-escape', span });
      return '';
    },
  );
  return problems[0] ?? content;
}

function meaningOf(escape: string): string | undefined {
  if (!/^[xu]./.test(escape)) return ESCAPES.get(escape);
  const code = parseInt(escape.replace(/[xu{}]/g, ''), 16);
  const isScalar = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isScalar ? String.fromCodePoint(code) : undefined;
}
