/** Code with JavaScript's values in it. The text is read first, so a value is never taken for code. */
import type { Word } from '../core/layout';
import { normaliseText } from '../diagnostics/decode';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { NOWHERE, type Source } from '../diagnostics/span';
import type { Type } from '../core/types';
import { wholeOf } from '../front-end';
import { atom, ToLisp } from '../javascript/to-lisp';
import { symbol } from '../javascript/wire';
import { HeapCode } from '../marshal/heap-code';
import { type Datum, read } from '../read';
import { printDatum } from '../read/print';
import { type Evaluation, FAILED } from '../session/evaluation';
import { errorOf } from '../session/javascript-side';
import type { Session } from '../session/session';

/** Gives the value of the last form. */
export function evaluateTemplate(
  session: Session,
  texts: readonly string[],
  values: readonly unknown[],
): unknown {
  const holes = new Map<number, Datum>();
  let text = normaliseText(texts[0] ?? '');
  values.forEach((value, index) => {
    // The space keeps it from joining the text before it.
    if (!/[\s('`,[]$/.test(text)) text += ' ';
    holes.set(
      text.length,
      constantOf(session, value, undefined, `value ${index + 1} of the template`),
    );
    text += `$${index + 1} ${normaliseText(texts[index + 1] ?? '')}`;
  });
  return evaluateWithHoles(session, { name: '<template>', text, firstLine: 1 }, holes);
}

export function callByName(session: Session, name: string, operands: readonly unknown[]): unknown {
  const texts = [`(${printDatum(symbol(name))}`, ...operands.map(() => '')];
  return evaluateTemplate(session, texts.with(-1, `${texts.at(-1)})`), operands);
}

/** `holes` has the datum for each name that stands for one, by its offset. `earlier` is a try that was refused. */
export function evaluateWithHoles(
  session: Session,
  source: Source,
  holes: Map<number, Datum>,
  earlier?: Evaluation,
): unknown {
  const { javaScript } = session.executor;
  const reading = read(source);
  if (hasErrors(reading.findings)) throw errorOf({ ending: FAILED, findings: reading.findings });
  const unfilled = new Set(holes.keys());
  const data = reading.data.map((datum) => fill(datum, holes, unfilled));
  if (unfilled.size > 0)
    throw new SyntaxError(
      'a value in a template must stand for a datum, and cannot lie in a string or a comment',
    );

  let result: unknown;
  const evaluation = session.evaluateData(wholeOf(source), data, (value, type) => {
    result = javaScript.crossing.toJavaScript(javaScript.call('%to-wire', [value]), type);
  });
  if (evaluation.ending.kind === 'finished') return result;
  if (makeFloats(holes, evaluation.findings, source))
    return evaluateWithHoles(session, source, holes, earlier ?? evaluation);
  const isRefused = evaluation.findings.some(
    ({ code, severity }) => code === 'type-mismatch' && severity === 'error',
  );
  throw errorOf((isRefused && earlier) || evaluation);
}

/** JavaScript has one kind of number, so a whole one that the checker refuses may be a `Float`. */
function makeFloats(
  holes: Map<number, Datum>,
  findings: readonly Finding[],
  source: Source,
): boolean {
  const isFloat = ({ code, span }: Finding): boolean => {
    const hole = code === 'type-mismatch' && span?.source === source && holes.get(span.start);
    if (!hole || hole.kind !== 'integer') return false;
    holes.set(span.start, { kind: 'float', value: Number(hole.value), span });
    return true;
  };
  return findings.filter(({ severity }) => severity === 'error').filter(isFloat).length > 0;
}

function fill(datum: Datum, holes: ReadonlyMap<number, Datum>, unfilled: Set<number>): Datum {
  const inner = (part: Datum): Datum => fill(part, holes, unfilled);
  if (datum.kind === 'list')
    return {
      ...datum,
      items: datum.items.map(inner),
      ...(datum.tail && { tail: inner(datum.tail) }),
    };
  if (datum.kind === 'vector') return { ...datum, items: datum.items.map(inner) };
  const hole = datum.kind === 'symbol' && holes.get(datum.span.start);
  if (!hole) return datum;
  unfilled.delete(datum.span.start);
  return Object.assign(hole, { span: datum.span });
}

/** A datum that evaluates to the value, quoted or not. */
export function constantOf(
  session: Session,
  value: unknown,
  type: Type | undefined,
  subject: string,
): Datum {
  const simple = type === undefined && value !== null && atom(value);
  if (simple) return simple;
  const { machine, javaScript } = session.executor;
  const { crossing } = javaScript;
  return crossing.enter(() => {
    const toLisp = new ToLisp(crossing, subject);
    const word: Word = javaScript.call('%from-wire', [
      toLisp.build(() => toLisp.wire(value, type)),
    ]);
    const code = new HeapCode(machine);
    // The slot lasts as long as the datum, which code that is yet to be compiled holds.
    const datum = {
      kind: 'opaque' as const,
      slot: 0,
      contents: type ? undefined : code.plainContents(word),
      fitsContext: type !== undefined,
      span: NOWHERE,
    };
    return Object.assign(datum, { slot: crossing.loans.slotOf(crossing.loans.lend(word, datum)) });
  });
}
