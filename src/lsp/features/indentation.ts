/** Indents lines by the rules of the prompt. Nothing but the space at the start of a line changes. */
import type { Dialect } from '../../core/dialect';
import { completeness, parseRecovering } from '../../curly';
import { tokenize as tokenizeCurly } from '../../curly/syntax/lexer';
import type { Fix } from '../../diagnostics/finding';
import { endOfLine } from '../../diagnostics/position';
import type { Source, Span } from '../../diagnostics/span';
import { isComplete, type Token, tokenize } from '../../read';
import { curlyIndentation, lispIndentation } from '../../repl/indentation';

interface Line {
  readonly start: number;
  /** Where its text begins, after the indentation. */
  readonly first: number;
  readonly end: number;
  readonly isWanted: boolean;
}

/** A blank line is indented only while typing, when the cursor is on it. */
export function indent({ source, start, end }: Span, dialect: Dialect, isTyping: boolean): Fix[] {
  const { text } = source;
  const lines: Line[] = [];
  for (let at = 0; at <= end; at = endOfLine(text, at) + 1) {
    const lineEnd = endOfLine(text, at);
    const first = at + text.slice(at, lineEnd).search(/[^ \t]|$/);
    const isInRange = lineEnd >= start && (at < end || start === end);
    lines.push({
      start: at,
      first,
      end: lineEnd,
      isWanted: isInRange && (isTyping || first < lineEnd),
    });
  }
  const columns =
    dialect === 'curly' ? curlyColumns(source, lines) : lispColumns(text, lines, isTyping);
  return [...columns].flatMap(([line, column]) => {
    const margin = ' '.repeat(column);
    const span = { source, start: line.start, end: line.first };
    return text.slice(span.start, span.end) === margin ? [] : { span, text: margin };
  });
}

function lispColumns(text: string, lines: readonly Line[], isTyping: boolean): Map<Line, number> {
  const columns = new Map<Line, number>();
  const pending = tokenize(text).reverse();
  // Past a lost bracket, a form at the margin is a new one.
  const trustsMargin = !isComplete(text);
  /** The current form as it will be, and its tokens without the insides of the closed lists. */
  let before = '';
  const tokens: Token[] = [];
  const open: number[] = [];
  let reached = 0;

  for (const line of lines) {
    const isInToken = reached > line.start;
    const startsForm = trustsMargin && text[line.start] === '(' && !(isTyping && line.isWanted);
    if (!isInToken && (open.length === 0 || startsForm))
      [before, tokens.length, open.length] = ['', 0, 0];
    let margin = text.slice(line.start, line.first);
    if (line.isWanted && !isInToken && !text.startsWith(';;;', line.start)) {
      margin = ' '.repeat(lispIndentation(before, tokens));
      columns.set(line, margin.length);
    }
    const shift = before.length + margin.length - line.first;
    before += `${margin}${text.slice(line.first, line.end)}\n`;
    for (let token = pending.at(-1); token && token.start <= line.end; token = pending.at(-1)) {
      pending.pop();
      reached = token.isUnfinished ? Infinity : token.end;
      if (token.kind === 'close') tokens.length = (open.pop() ?? -1) + 1;
      if (token.kind === 'open') open.push(tokens.length);
      tokens.push({ ...token, start: token.start + shift, end: token.end + shift });
    }
  }
  return columns;
}

/** The prompt only proposes the least indentation of a continued line, so a deeper one stays. */
function curlyColumns(source: Source, lines: readonly Line[]): Map<Line, number> {
  const { text } = source;
  const columns = new Map<Line, number>();
  const statements = parseRecovering(source, 0, text.length);
  const strings = tokenizeCurly(source).filter(
    (it) => it.text.startsWith('"') && it.text.includes('\n'),
  );
  let previous = '';
  for (const line of lines) {
    const content = text.slice(line.first, line.end);
    let margin = text.slice(line.start, line.first);
    const isInString = strings.some(({ span }) => span.start < line.start && line.start < span.end);
    if (line.isWanted && !isInString && !/^[)\]}]/.test(content)) {
      const above = statements.findLast(({ span }) => span.start < line.start)?.span;
      const isContinued =
        above !== undefined &&
        (above.end > line.first ||
          (content === '' && completeness(text.slice(above.start, line.start)) !== 'complete'));
      const least = curlyIndentation('\n');
      const kept = content !== '' && margin.length >= least;
      if (!isContinued || !kept) {
        margin = ' '.repeat(isContinued ? curlyIndentation(`${previous}\n`) : 0);
        columns.set(line, margin.length);
      }
    }
    if (content !== '') previous = margin + content;
  }
  return columns;
}
