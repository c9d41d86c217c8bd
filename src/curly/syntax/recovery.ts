/**
 * Error recovery. A faulty statement is kept from swallowing those below it, and is then *repaired
 * by insertion*: cut off at its fault, and given whatever the parser asks for until it is whole.
 *
 *     area r = if r > 0 then (pi * ; r   →   area r = if r > 0 then (pi * _)
 */
import { endOfLine } from '../../diagnostics/position';
import type { Source } from '../../diagnostics/span';
import { continuesStatement } from './completeness';
import { Cursor } from './cursor';
import { tokenize } from './lexer';
import { parse, type Parsed, parseStatement } from './parser';
import { SyntaxFailure, type SyntaxProblem } from './problems';
import type { Token } from './tokens';
import type { Statement } from './tree';

type Faulty = Parsed & { readonly kind: 'problem' };

/** Each costs one more parse of the rest of the text. */
const MOST_FAULTS = 50;
const MOST_INSERTIONS = 40;

/** As `parse`, but each problem has the statement that was probably meant, if there is a guess. */
export function parseRecovering(source: Source, from: number, to: number): Parsed[] {
  const results: Parsed[] = [];
  for (let [start, faults] = [from, 0]; start < to; faults++) {
    const rest = parse(source, start, to);
    const end = (rest.some(isFaulty) ? endOfLostQuote(source, start, to) : undefined) ?? to;
    const parsed = end === to ? rest : parse(source, start, end);
    const faulty = faults < MOST_FAULTS ? parsed.find(isFaulty) : undefined;
    if (!faulty) {
      results.push(...parsed);
      start = end;
      continue;
    }
    results.push(...parsed.slice(0, parsed.indexOf(faulty)));
    start = nextDefinition(faulty) ?? Math.max(faulty.span.end, start + 1);
    const own =
      faulty.problem.span.start <= start ? [faulty] : parse(source, faulty.span.start, start);
    for (const each of own) {
      if (!isFaulty(each)) results.push(each);
      else {
        const span = { ...each.span, end: Math.min(each.span.end, start) };
        const problem = each === faulty ? each.problem : atEndOfLine(each.problem);
        results.push({ ...each, span, problem, mended: repair(each) });
      }
    }
  }
  return results;
}

function isFaulty(parsed: Parsed): parsed is Faulty {
  return parsed.kind === 'problem';
}

/** For a statement that was parsed apart from the lines below it. */
function atEndOfLine(problem: SyntaxProblem): SyntaxProblem {
  if (problem.kind !== 'unexpected' || problem.found.kind !== 'end') return problem;
  return { ...problem, found: { ...problem.found, kind: 'newline' } };
}

/** After a lost quote, strings and code change places: a "string" runs over lines and into a word. */
function endOfLostQuote(source: Source, from: number, to: number): number | undefined {
  const strings = tokenize(source, from, to).filter(({ text }) => text.startsWith('"'));
  const last = strings.at(-1);
  if (last?.kind !== 'invalid' || last.problem.kind !== 'unclosed-string') return undefined;
  const isInsideOut = ({ text, span }: Token): boolean =>
    text.includes('\n') && /[^\s,)\]}]/.test(source.text.charAt(span.end));
  return Math.min(to, endOfLine(source.text, (strings.find(isInsideOut) ?? last).span.start));
}

/** Where a later line of a faulty statement starts at the margin, as a statement of its own would. */
function nextDefinition({ span }: Faulty): number | undefined {
  const tokens = tokenize(span.source, span.start, span.end).filter(
    ({ kind }) => kind !== 'comment' && kind !== 'newline',
  );
  let depth = 0;
  return tokens.find(({ kind, text, span: { source, start } }, index) => {
    const previous = tokens[index - 1]?.text ?? '';
    depth += /^[([{]$/.test(previous) ? 1 : /^[)\]}]$/.test(previous) ? -1 : 0;
    if (index === 0 || source.text[start - 1] !== '\n' || continuesStatement(text)) return false;
    const line = source.text.slice(start, endOfLine(source.text, start));
    // A line that goes on with a statement need not be indented, as the bindings of a `with` show.
    const isDefinition = /[^=!<>]=(?![=>])|: /.test(line) && !/,\s*$/.test(line);
    const isLeftOpen = depth > 0 && !/^[,([{]$/.test(previous);
    return (kind === 'name' || kind === 'keyword') && (isDefinition || isLeftOpen);
  })?.span.start;
}

function repair({ span, problem }: Faulty): Statement | undefined {
  const tokens = tokenize(span.source, span.start, span.end).filter(
    (token) => token.kind !== 'end' && token.span.end <= problem.span.start,
  );
  while (['newline', 'comment'].includes(tokens.at(-1)?.kind ?? '')) tokens.pop();
  const last = tokens.at(-1)?.span;
  if (!last) return undefined;
  const gap = { ...last, start: last.end };
  for (let count = 0; count < MOST_INSERTIONS; count++) {
    try {
      return parseStatement(new Cursor([...tokens, { kind: 'end', text: '', span: gap }]));
    } catch (error) {
      if (!(error instanceof SyntaxFailure)) throw error;
      if (error.problem.kind !== 'unexpected' || error.problem.found.kind !== 'end') break;
      const text = /^(?:`,` or )?`([^`]+)`$/.exec(error.problem.expected)?.[1];
      if (text === undefined) tokens.push({ kind: 'name', text: '_', span: gap });
      else tokens.push({ kind: ')]}'.includes(text) ? 'bracket' : 'operator', text, span: gap });
    }
  }
  return undefined;
}
