import { drawStep, printTrace, recordTrace, SHORT_TRACE, type Trace } from '../../src/explain';
import { formatResult } from '../../src/session/evaluation';
import { SETTINGS, type TestOptions, withSession } from '../support/evaluate';

const PLAIN = { colour: false, width: 80 };
const FACT = '(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))';

function traceOf(definitions: string, text: string, options: TestOptions = {}): Trace {
  return withSession(options, (prompt) => {
    expect(prompt.evaluate(definitions).failed).toBe(false);
    return recordTrace(prompt.session, prompt.source(text));
  });
}

function linesOf(definitions: string, text: string, options: TestOptions = {}): string[] {
  const trace = traceOf(definitions, text, options);
  return [...printTrace(trace, PLAIN).split('\n'), ...trace.evaluation.results.map(formatResult)];
}

test.each(SETTINGS)('calls nest and return: %s', (_setting, options) => {
  expect(linesOf(FACT, '(fact 1)', options)).toEqual([
    '(fact 1)',
    '│ (fact 0)',
    '│ (fact 0) ⇒ 1',
    '(fact 1) ⇒ 1',
    '1 : Int',
  ]);
});

test('a tail call replaces its frame, through apply too', () => {
  const definitions = `(define (ping n) (cond ((= n 0) "done") (else (pong (- n 1)))))
                       (define (pong n) (apply ping (list n)))`;
  expect(linesOf(definitions, '(ping 1)')).toEqual([
    '(ping 1)',
    '(pong 0) ↻ tail call',
    '(ping 0) ↻ tail call',
    '(ping 0) ⇒ "done"',
    '"done" : String',
  ]);
});

test('what a library procedure calls is not a tail call of its caller', () => {
  expect(linesOf('(define (doubled l) (map (lambda (x) (* x 2)) l))', "(doubled '(4))")).toEqual([
    '(doubled (4))',
    '│ ((lambda (x) …) 4)',
    '│ ((lambda (x) …) 4) ⇒ 8',
    '(doubled (4)) ⇒ (8)',
    '(8) : (List Int)',
  ]);
});

test('an exception unwinds the frames that it passes', () => {
  const definitions = `${FACT} (define (fail) (+ 1 (raise 'oops)))
                       (define (try) (+ (guard (e (#t 0)) (fail)) (fact 0)))`;
  expect(linesOf(definitions, '(try)').slice(0, 4)).toEqual([
    '(try)',
    '│ (fail)',
    '│ (fail) ↯ escapes',
    '│ (fact 0)',
  ]);
});

test('constructors and accessors are not steps', () => {
  const definitions = `(define-record-type box (make-box item) box? (item box-item))
                       (define-type Wrapped (Wrap Int))`;
  expect(traceOf(definitions, '(box-item (make-box (Wrap 1)))').steps).toEqual([]);
});

test('a procedure that was computed or assigned is called as it now is', () => {
  const definitions = `(define (which) 1) (set! which (lambda () 2))
                       (define next (let ((step 5)) (lambda (n) (+ n step))))`;
  expect(linesOf(definitions, '(next (which))')).toEqual([
    '(which)',
    '(which) ⇒ 2',
    '(next 2)',
    '(next 2) ⇒ 7',
    '7 : Int',
  ]);
});

test('Curly calls are written as Curly', () => {
  const definition = 'down n = if n < 0 then [n] else down (n - 1)\n';
  expect(linesOf(definition, 'down 0', { dialect: 'curly' })).toEqual([
    'down 0',
    'down (-1) ↻ tail call',
    'down (-1) ⇒ [-1]',
    '[-1] : [Int]',
  ]);
});

describe('the cap', () => {
  const COUNT = '(define (count n) (if (= n 0) 0 (count (- n 1))))';

  test('is not mentioned when the trace just fits', () => {
    expect(traceOf(COUNT, '(count 498)').notice).toBeUndefined();
  });

  test('ends the trace, and the loop goes on to its result in constant space', () => {
    const trace = traceOf(COUNT, '(count 1000000)', { maxStack: 4 * 2 ** 20 });
    expect(trace.steps).toHaveLength(501);
    expect(trace.notice).toContain('500 steps');
    expect(trace.evaluation.results).toMatchObject([{ text: '0' }]);
  });

  test('stops an endless loop in the end', () => {
    const limits = { ...SHORT_TRACE, mostMissed: 100_000 };
    const { evaluation, steps } = withSession({}, (prompt) =>
      recordTrace(prompt.session, prompt.source('(define (spin) (spin)) (spin)'), { limits }),
    );
    expect(evaluation.ending.kind).toBe('failed');
    expect(steps.at(-1)).toMatchObject({
      kind: 'error',
      message: 'the program was stopped, since it had not ended after 100,000 calls',
    });
  });
});

test.each(['(set! kept fact)', '(begin (set! kept fact) (fact 2) (error "no"))'])(
  'nothing is traced after %s',
  (text) => {
    withSession({}, (prompt) => {
      prompt.evaluate(`${FACT} (define original fact) (define kept fact)`);
      recordTrace(prompt.session, prompt.source(text));
      expect(prompt.evaluate('(eq? fact original) (kept 5)').values).toEqual(['#t', '120']);
    });
  },
);

describe('the animation', () => {
  test('draws the stack with its top uppermost', () => {
    expect(drawStep(traceOf(FACT, '(fact 2)'), 4, { ...PLAIN, height: 24 })).toMatchSnapshot();
  });

  test('keeps one height, within the screen, however deep the stack is', () => {
    const trace = traceOf(FACT, '(fact 40)');
    const screens = trace.steps.map((_, index) =>
      drawStep(trace, index, { ...PLAIN, width: 40, height: 20 }).split('\n'),
    );
    expect(new Set(screens.map((lines) => lines.length))).toEqual(new Set([17]));
    expect(screens.flat().filter((line) => line.length > 40)).toEqual([]);
  });
});
