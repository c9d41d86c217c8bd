import { startOfLine } from '../diagnostics/position';
import { displayWidth } from '../diagnostics/width';
import type { Token } from '../read';

const BODY_INDENT = 2;
const CURLY_INDENT = 4;

/** Forms whose later lines are a body, rather than more operands to stand under the first. */
const HAS_BODY = new RegExp(
  `^(?:${[
    /(?:define|with|call-with|test-group|test-with|begin-for|match-let|match-lambda)(?:[-*].*)?/,
    /(?:.*-)?let(?:rec)?\*?(?:-.*|\/..)?/,
    /(?:.*-)?lambda|λ|defmacro|library|module|begin|when|unless|eval-when|while|do|where|receive/,
    /for(?:-(?:all|some|fold|do|list)|\*?\/.*)?|case|match|stream-match|syntax-(?:rules|case)/,
    /guard|(?:syntax-)?parameterize|cond-expand/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

interface OpenList {
  readonly bracket: Token;
  /** The first token of each of its elements so far. */
  readonly elements: Token[];
}

/** The column at which the next line of some Lisp text should start, by Emacs's conventions. */
export function lispIndentation(before: string, tokens: readonly Token[]): number {
  const open: OpenList[] = [];
  let isAfterQuote = false;
  for (const token of tokens) {
    if (token.isUnfinished) return 0;
    if (token.kind === 'comment') continue;
    if (token.kind === 'close') open.pop();
    else if (!isAfterQuote) open.at(-1)?.elements.push(token);
    if (token.kind === 'open') open.push({ bracket: token, elements: [] });
    isAfterQuote = token.kind === 'quote';
  }
  const list = open.at(-1);
  if (!list) return 0;

  const columnAt = (offset: number): number =>
    displayWidth(before.slice(startOfLine(before, offset), offset));
  const { bracket } = list;
  const [head, operand] = list.elements;
  const isData = before[bracket.start] === '#' || before[bracket.start - 1] === "'";
  if (head?.kind !== 'symbol' || isData) return columnAt(bracket.end);
  const keyword = before.slice(head.start, head.end);
  // The test of a `do` stands under its variables.
  const isTest = keyword === 'do' && list.elements.length === 2;
  if (HAS_BODY.test(keyword) && !isTest) return columnAt(bracket.start) + BODY_INDENT;
  const isOnSameLine = operand && !before.slice(head.end, operand.start).includes('\n');
  return isOnSameLine ? columnAt(operand.start) : columnAt(bracket.end);
}

/** A continued statement is indented, and each later line keeps the indentation of the one above. */
export function curlyIndentation(before: string): number {
  const previous = before.split('\n').at(-2);
  return previous === undefined ? 0 : Math.max(CURLY_INDENT, previous.search(/\S|$/));
}
