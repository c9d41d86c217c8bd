/**
 * Error recovery: reading on past a lost quote or bracket, so that one slip hides no other form.
 * The indentation says what the writer meant, and the text is read again as if it said so:
 *
 *     (define (f x)              (define (f x)
 *       (let ((y (g x)))           (let ((y (g x)))
 *         (+ x y          →          (+ x y)))
 *     (define (g x) x))          (define (g x) x)
 */
import type { Damage } from '../diagnostics/finding';
import { endOfLine } from '../diagnostics/position';
import type { Source, Span } from '../diagnostics/span';
import { missingClosers, surplusCloser } from './balance';
import { read, type Reading, type ReadOptions } from './reader';
import { describeReadProblem, type ReadProblem } from './wording';

/** Each costs one more reading of the text. */
const MOST_LOST_QUOTES = 10;

export interface Recovered extends Reading {
  readonly damage: readonly Damage[];
}

/** As `read`, but the data hold the faulty forms too, mended by guesswork. */
export function readRecovering(source: Source, options: ReadOptions = {}): Recovered {
  let reading = read(source, options);
  if (reading.problems.length === 0) return { ...reading, damage: [] };

  // A patch keeps the text's length, and so every offset.
  let { text } = source;
  const patch = (start: number, end: number, patched = ''): void => {
    text = text.slice(0, start) + patched.padEnd(end - start) + text.slice(end);
  };
  const readPatched = (closers: readonly number[]): Reading =>
    read(source, { ...options, repairs: { text, closers } });

  const quotes: ReadProblem[] = [];
  while (quotes.length < MOST_LOST_QUOTES) {
    const quote = reading.problems.find(({ kind }) => kind === 'unclosed-text');
    if (!quote) break;
    quotes.push(quote);
    patch(quote.span.start, endOfLine(text, quote.span.start), '0');
    reading = readPatched([]);
  }

  const closers: number[] = [];
  const bracketsBefore = (end: number): Span => {
    let start = end - 1;
    while (start > 0 && ')]'.includes(source.text.charAt(start - 1))) start--;
    return { source, start, end };
  };
  /** The places that a problem puts in doubt, or nothing if it only follows from a lost quote. */
  const repair = (problem: ReadProblem): Span[] | undefined => {
    const { start, end } = problem.span;
    switch (problem.kind) {
      case 'unclosed-list': {
        const { form } = problem;
        const missing = missingClosers(text, form.start, options.end ?? text.length);
        closers.push(...missing);
        const formEnd = missing.at(-1) ?? start;
        const isQuoted = quotes.some(({ span }) => form.start < span.start && span.end <= formEnd);
        return isQuoted ? undefined : missing.map(bracketsBefore);
      }
      case 'stray-close': {
        const from = problem.earlyForm ?? reading.data.findLast((it) => it.span.end <= start)?.span;
        return Array.from({ length: end - start }, (_, index) => {
          const last = end - 1 - index;
          const surplus = (from && surplusCloser(text, from.start, start)) ?? last;
          patch(surplus, surplus + 1);
          return bracketsBefore(surplus + 1);
        });
      }
      case 'unclosed-text':
      case 'unclosed-comment':
      case 'too-deep':
        // The rest was not read, and might have defined any name.
        return [{ source, start: 0, end: text.length }];
      default:
        return [problem.span];
    }
  };

  const faults = [...quotes, ...reading.problems].flatMap((problem) => {
    const spans = quotes.includes(problem) ? [problem.span] : repair(problem);
    return spans ? [{ cause: describeReadProblem(problem), spans }] : [];
  });
  const damage = faults.flatMap(({ cause, spans }) => spans.map((span) => ({ cause, span })));
  const mended = readPatched(closers.toSorted((one, other) => one - other));
  return { ...mended, findings: faults.map(({ cause }) => cause), damage };
}
