import { isElementName } from './elements';
import { isNumber } from './numbers';

export type TokenKind =
  /** `(`, `[`, `#(`, `#u8(` or the like */
  | 'open'
  | 'close'
  /** `'`, `` ` ``, `,` or `,@`, or one of those after `#` */
  | 'quote'
  | 'dot'
  | 'number'
  | 'boolean'
  | 'char'
  | 'string'
  | 'symbol'
  /** `#:when`, or one of MIT Scheme's markers, such as `#!optional` */
  | 'keyword'
  /** `#0=` */
  | 'label'
  /** `#0#` */
  | 'label-reference'
  | 'comment'
  /** `#;` */
  | 'datum-comment'
  /** `#!fold-case`, a `#!` line, `#! … !#` or a `#lang` line */
  | 'directive'
  | 'invalid';

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** Set on a string, `|symbol|` or block comment that the text ends inside. */
  readonly isUnfinished?: boolean;
}

const DELIMITERS = '()[]";|,`';

/** Every token of any text, comments included. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, 0); token; token = tokenAt(text, token.end)) tokens.push(token);
  return tokens;
}

/** The first token that starts at or after an offset. */
export function tokenAt(text: string, offset: number): Token | undefined {
  let start = offset;
  while (start < text.length && isBlank(text.charCodeAt(start))) start++;
  if (start >= text.length) return undefined;

  switch (text[start]) {
    case '(':
    case '[':
      return { kind: 'open', start, end: start + 1 };
    case ')':
    case ']':
      return { kind: 'close', start, end: start + 1 };
    case "'":
    case '`':
      return { kind: 'quote', start, end: start + 1 };
    case ',':
      return { kind: 'quote', start, end: start + (text[start + 1] === '@' ? 2 : 1) };
    case ';':
      return restOfLine('comment', text, start);
    case '"':
      return quoted('string', text, start);
    case '|':
      return quoted('symbol', text, start);
    case '#':
      return hashToken(text, start);
    case '“':
    case '„':
      return curlyString(text, start);
    default:
      return word(text, start);
  }
}

/** The offset past the `quote` that ends a string or `|symbol|` whose inside goes on at `from`. */
export function endOfQuoted(text: string, from: number, quote: string): number | undefined {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === quote) return at + 1;
  }
  return undefined;
}

/** Goes on through block comments that are `depth` deep, until they or the text end. */
export function skipBlockComment(
  text: string,
  from: number,
  depth: number,
): { readonly end: number; readonly depth: number } {
  let [at, open] = [from, depth];
  while (open > 0 && at < text.length) {
    const step = text.startsWith('#|', at) ? 1 : text.startsWith('|#', at) ? -1 : 0;
    open += step;
    at += step === 0 ? 1 : 2;
  }
  return { end: at, depth: open };
}

/** Unicode's spaces count, and the invisible ones that come along with text copied from the web. */
function isBlank(code: number): boolean {
  if (code < 0x80) return code === 0x20 || (code >= 0x09 && code <= 0x0d) || code === 0x1a;
  return /[\s\u0085\u200b\u2060]/.test(String.fromCharCode(code));
}

function endOfWord(text: string, from: number): number {
  let end = from;
  while (end < text.length && !isBlank(text.charCodeAt(end))) {
    if (DELIMITERS.includes(text.charAt(end))) break;
    // A quote ends the word in `(eq? x'a)`, but belongs to it in `(f x')`.
    if (text[end] === "'" && startsDatum(text, end + 1)) break;
    end++;
  }
  return end;
}

function startsDatum(text: string, at: number): boolean {
  return at < text.length && !isBlank(text.charCodeAt(at)) && !")]'".includes(text.charAt(at));
}

function restOfLine(kind: TokenKind, text: string, start: number): Token {
  const newline = text.indexOf('\n', start);
  return { kind, start, end: newline === -1 ? text.length : newline };
}

function quoted(kind: TokenKind, text: string, start: number): Token {
  const end = endOfQuoted(text, start + 1, text.charAt(start));
  return end === undefined
    ? { kind, start, end: text.length, isUnfinished: true }
    : { kind, start, end };
}

/** A string between a word processor's quotes is one token, so that it gets one message. */
function curlyString(text: string, start: number): Token {
  const length = /^.[^“”"\n]*[“”"]/.exec(text.slice(start))?.[0].length;
  return length === undefined ? word(text, start) : { kind: 'invalid', start, end: start + length };
}

function word(text: string, start: number): Token {
  const end = endOfWord(text, start);
  const spelling = text.slice(start, end);
  if (spelling === '.') return { kind: 'dot', start, end };
  if (/^[‘’{}]|[“”„]|[^ -~\u00a0-\uffff]/.test(spelling)) return { kind: 'invalid', start, end };
  return { kind: isNumber(spelling) ? 'number' : 'symbol', start, end };
}

function hashToken(text: string, start: number): Token {
  switch (text[start + 1]) {
    case '(':
      return { kind: 'open', start, end: start + 2 };
    case "'":
    case '`':
      return { kind: 'quote', start, end: start + 2 };
    case ',':
      return { kind: 'quote', start, end: start + (text[start + 2] === '@' ? 3 : 2) };
    case ';':
      return { kind: 'datum-comment', start, end: start + 2 };
    case '|': {
      const { end, depth } = skipBlockComment(text, start + 2, 1);
      return { kind: 'comment', start, end, isUnfinished: depth > 0 };
    }
    case '\\': {
      // The first character counts whatever it is, as in `#\(`.
      const first = text.charAt(start + 2);
      const isWord = first !== "'" && endOfWord(text, start + 2) > start + 2;
      const end = isWord ? endOfWord(text, start + 2) : Math.min(start + 3, text.length);
      return { kind: 'char', start, end };
    }
    default:
      return hashWord(text, start);
  }
}

/** One line, unless a later `!#` closes it, as in Guile. */
function scriptHeader(text: string, start: number): Token {
  const closer = /\s!#(?=\s|$)/g;
  closer.lastIndex = start;
  if (!closer.test(text)) return restOfLine('directive', text, start);
  return { kind: 'directive', start, end: closer.lastIndex };
}

/** R6RS's `#vu8(` is R7RS's `#u8(`. */
export function elementOf(prefix: string): string {
  return prefix === 'vu8' ? 'u8' : prefix;
}

const MARKERS = /^#!(optional|rest|default|eof|unspecific)$/;

function hashWord(text: string, start: number): Token {
  const end = endOfWord(text, start);
  const spelling = text.slice(start, end).toLowerCase();
  if (/^#(t|f|true|false)$/.test(spelling)) return { kind: 'boolean', start, end };
  if (isElementName(elementOf(spelling.slice(1))) && text[end] === '(')
    return { kind: 'open', start, end: end + 1 };
  if (spelling === '#reader') return { kind: 'invalid', start, end: text.length };
  if (spelling === '#lang') return restOfLine('directive', text, start);
  if (/^#!($|\/)/.test(spelling)) return scriptHeader(text, start);
  if (/^#!(r[67]rs|chezscheme|(no-)?fold-case)$/.test(spelling))
    return { kind: 'directive', start, end };
  if (/^#:./.test(spelling) || MARKERS.test(text.slice(start, end)))
    return { kind: 'keyword', start, end };
  if (/^#%./.test(spelling)) return { kind: 'symbol', start, end };
  if (/^#\d+#$/.test(spelling)) return { kind: 'label-reference', start, end };
  const label = /^#\d+=/.exec(spelling);
  if (label) return { kind: 'label', start, end: start + label[0].length };
  return { kind: isNumber(spelling) ? 'number' : 'invalid', start, end };
}
