import type { Finding, Fix } from '../../diagnostics/finding';
import { textOf, type Span } from '../../diagnostics/span';
import type { Token } from './tokens';

export const MAXIMUM_NESTING = 1000;

export type SyntaxProblem =
  | {
      readonly kind:
        | 'bad-character'
        | 'bad-number'
        | 'bad-escape'
        | 'unclosed-string'
        | 'dangling-backslash'
        | 'too-deep'
        | 'class';
      readonly span: Span;
    }
  | {
      readonly kind: 'unexpected';
      readonly span: Span;
      readonly expected: string;
      readonly found: Token;
      /** The bracket or keyword that waits for what was expected. */
      readonly opener?: Token;
    };

/** Abandons the statement being parsed. */
export class SyntaxFailure extends Error {
  constructor(readonly problem: SyntaxProblem) {
    super(problem.kind);
  }
}

/** Whether more text could mend it. */
export function isUnfinished(problem: SyntaxProblem): boolean {
  if (problem.kind === 'unexpected') return problem.found.kind === 'end';
  return problem.kind === 'unclosed-string' || problem.kind === 'dangling-backslash';
}

export function wordSyntaxProblem(problem: SyntaxProblem): Finding {
  return { code: `curly-${problem.kind}`, severity: 'error', span: problem.span, ...word(problem) };
}

function word(problem: SyntaxProblem): Pick<Finding, 'message' | 'hint' | 'related' | 'fix'> {
  const text = textOf(problem.span);
  switch (problem.kind) {
    case 'bad-character':
      return {
        message: `expected a name, a literal or an operator, but found ${describeCharacter(text)}`,
        hint: characterHint(text),
      };
    case 'bad-number':
      return {
        message: `expected a number, but found \`${text}\``,
        hint: 'Numbers look like 42, 4.2 or 4e2. To multiply, write `*`.',
      };
    case 'bad-escape':
      return {
        message: `expected an escape sequence, but found \`${text}\``,
        hint: String.raw`The escapes are \n \t \r \0 \" \' \\ \x41 and \u{3bb}.`,
      };
    case 'unclosed-string':
      return { message: 'expected a `"` to end this string, but found the end of the input' };
    case 'dangling-backslash':
      return { message: 'expected another line after `\\`, but found the end of the input' };
    case 'too-deep':
      return {
        message: `this is nested more than ${MAXIMUM_NESTING} levels deep`,
        hint: 'Give names to some of the inner parts.',
      };
    case 'class':
      return {
        message: '`class` is not supported',
        hint: 'Curly reserves the word but never defined it. Describe data with `type` or `enum`.',
      };
    case 'unexpected': {
      const { expected, found, opener } = problem;
      return {
        message: `expected ${expected}, but found ${describeToken(found)}`,
        related: opener && [{ span: opener.span, text: `to go with this \`${opener.text}\`` }],
        hint: tokenHint(found, expected),
        fix: tokenFix(found, expected),
      };
    }
  }
}

function describeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return /\p{C}/u.test(character) ? `the character U+${code}` : `\`${character}\``;
}

function characterHint(character: string): string | undefined {
  if (/[“”‘’]/.test(character)) {
    return 'This is a curly quote, as word processors make them. Write a straight one.';
  }
  if (character === '!') return 'Write `not x` to negate, and `!=` to compare.';
  if (character === "'") return 'Single quotes hold one character. Strings take double quotes.';
  if (character === ';') return 'A statement ends with its line, and a comment starts with `#`.';
  return character === '\\' ? 'A `\\` continues a line only when it ends the line.' : undefined;
}

function describeToken(token: Token): string {
  if (token.kind === 'end') return 'the end of the input';
  if (token.kind === 'newline') return 'the end of the line';
  if (token.kind === 'literal' && token.value.kind === 'string') return 'a string';
  return token.kind === 'keyword' ? `the keyword \`${token.text}\`` : `\`${token.text}\``;
}

function tokenHint(found: Token, expected: string): string | undefined {
  if (found.text === '=' && expected === '`then`') return 'To compare, write `==`.';
  if (expected !== 'an expression') return undefined;
  if (found.text === '&' || found.text === '|') return 'The logical operators are `and` and `or`.';
  if (found.text === 'type' || found.text === 'enum') {
    return `Define it by itself on a line: \`Name = ${found.text} …\`.`;
  }
  return undefined;
}

/** The operators of other languages, `=` and `&&`, and a bracket that a line lacks at its end. */
function tokenFix({ kind, text, span }: Token, expected: string): Fix | undefined {
  if (text === '=' && expected === '`then`') return { span, text: '==' };
  const { source, start } = span;
  if (expected === 'an expression' && /^[&|]$/.test(text) && source.text[start - 1] === text)
    return { span: { ...span, start: start - 1 }, text: text === '&' ? 'and' : 'or' };
  const [, closer] = /`([)\]}])`$/.exec(expected) ?? [];
  const isAtEnd = kind === 'end' || kind === 'newline';
  return closer && isAtEnd ? { span: { ...span, end: start }, text: closer } : undefined;
}
