import { drawStep, printTrace, recordTrace, SHORT_TRACE, type Trace } from '../../src/explain';
import { formatResult } from '../../src/session/evaluation';
import { shell } from '../support/command';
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

test.each([
  '(let-values (((m) (values (- n 1)))) (down m))',
  '(let*-values (((a) (values n)) ((m) (values (- a 1)))) (down m))',
  '(receive (m) (values (- n 1)) (down m))',
  '(call-with-values (lambda () (- n 1)) down)',
  '(call/cc (lambda (k) (down (- n 1))))',
  '(let ((capture call-with-current-continuation)) (capture (lambda (k) (down (- n 1)))))',
  '(apply apply down (list (list (- n 1))))',
  '(guard (e (#t (down (- n 1)))) (raise n))',
  '(cond ((- n 1) => down))',
])('%s is a tail call', (call) => {
  const definition = `(define (down n) (if (= n 0) 'done ${call}))`;
  const lines = linesOf(definition, '(down 2)', { dialect: 'scheme' });
  expect(lines.filter((line) => line.includes('(down'))).toEqual([
    '(down 2)',
    '(down 1) ↻ tail call',
    '(down 0) ↻ tail call',
    '(down 0) ⇒ done',
  ]);
});

test.each([
  '(+ 0 (let-values (((m) (values (- n 1)))) (down m)))',
  '(let-values (((m) (down (- n 1)))) m)',
  '(guard (e (#t 0)) (down (- n 1)))',
  '(parameterize () (down (- n 1)) 0)',
])('%s is not', (call) => {
  const lines = linesOf(`(define (down n) (if (= n 0) 0 ${call}))`, '(down 1)', {
    dialect: 'scheme',
  });
  expect(lines.slice(0, 2)).toEqual(['(down 1)', '│ (down 0)']);
});

test('a continuation brings back the frames that it holds', () => {
  const text = `(define k #f)
    (define (mark) (+ 1 (call/cc (lambda (c) (set! k c) 0))))
    (define (twice) (let ((n (mark))) (if (= n 1) (k 5) n)))
    (twice)`;
  expect(linesOf('1', text, { dialect: 'scheme' }).slice(4, -1)).toEqual([
    '│ (mark) ⇒ 1',
    '│ (mark) ↺ resumes',
    '│ (mark) ⇒ 6',
    '(twice) ⇒ 6',
  ]);
});

test('spaces in strings are kept, and every value is given', () => {
  expect(linesOf('(define (same s) s)', '(same "a   b") (+ 1 2)')).toEqual([
    '(same "a   b")',
    '(same "a   b") ⇒ "a   b"',
    '"a   b" : String',
    '3 : Int',
  ]);
});

test.each([
  ['(make-list 30 1234)', '(1234 1234 1234 1234 1234 1234 1234 …)'],
  ['(list (vector (make-string 50 #\\()))', `(#("${'('.repeat(35)}…"))`],
  ['(list (make-list 20 #\\())', `((${'#\\( '.repeat(9)}…))`],
  ["(make-list 20 'a->b)", '(a->b a->b a->b a->b a->b a->b a->b …)'],
])('%s is cut short with its brackets closed', (value, text) => {
  expect(linesOf('(define (two a b) b)', `(two ${value} 0)`)[0]).toBe(`(two ${text} 0)`);
});

test('a value is looked at only as far as it is shown', () => {
  const text = '(define v (make-vector 100 0)) (vector-set! v 99 v) (two v 0)';
  const [call] = linesOf('(define (two a b) b)', text, { dialect: 'scheme' });
  expect(call).toMatch(/^\(two #\(0 0 /);
});

test('a return draws the arguments as they are then, with what the result shares', () => {
  const text = `(define (join x y) (set-car! y 'new) (cons (car x) y)) (join (list 'a) (list 'old))`;
  const { steps, diagrams } = withSession({ collectEvery: 1 }, (prompt) =>
    recordTrace(prompt.session, prompt.source(text), { draws: true }),
  );
  const last = steps.at(-1);
  expect(diagrams[(last?.kind === 'return' ? last.diagram : undefined) ?? -1]).toMatchObject({
    roots: [
      { text: 'x', target: 0 },
      { text: 'y', target: 1 },
      { text: 'result', target: 2 },
    ],
    boxes: [
      [{ text: 'a' }, {}],
      [{ text: 'new' }, {}],
      [{ text: 'a' }, { target: 1 }],
    ],
  });
});

test('an error is the last step, in the frame where it happened', () => {
  const definitions = `(define (first l) (+ 1 (car l))) (define (quiet) (guard (e (#t 0)) (first '())))`;
  const last = (text: string): string | undefined =>
    linesOf(definitions, text, { dialect: 'scheme' }).at(-1);
  expect(last("(first '())")).toBe('(first ()) ✗ car: expected a pair, found ()');
  expect(last('(+ (quiet) (error "late"))')).toBe('✗ late');
});

test.each([
  '(let-values (((a b) (values x x))) (+ 1 (car a)))',
  '(let-values (((a) (values x)) ((b) (car x))) b)',
  '(receive (a) (values x) (receive (b) (values a) (+ 1 (car b))))',
])('a backtrace from %s names its procedure', (body) => {
  const text = `(define (f x) ${body}) (define (g x) (+ 1 (f x))) (g (read (open-input-string "1")))`;
  const { findings } = traceOf('1', text, { dialect: 'scheme' }).evaluation;
  expect(findings.at(-1)?.details?.slice(0, 2)).toEqual([
    expect.stringMatching(/^in f at /),
    expect.stringMatching(/^in g at /),
  ]);
});

test('a value that `#lang sicp` prints is shown once, as a value with its boxes', () => {
  const text = '#lang sicp\n(display "a")\n(list 1)\n(display "b")\n2';
  const script =
    'splisp explain a.rkt --html a.html; grep -oE \'class="(value|diagram)"|>[^<]*</span></pre><pre class="value\' a.html';
  expect(shell(script, { files: { 'a.rkt': text } }).stdout.split('\n')).toEqual([
    'a(1)',
    'b2',
    '>a</span></pre><pre class="value',
    'class="diagram"',
    '>b</span></pre><pre class="value',
    '',
  ]);
});

test('arguments are right though printing one moves the others', () => {
  const text = '(three (list 1 2) (string #\\a) (vector 3))';
  const [call] = linesOf('(define (three a b c) 0)', text, { collectEvery: 1 });
  expect(call).toBe('(three (1 2) "a" #(3))');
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

test.each(['(box-item b)', '(+ 1 (box-item b))'])('an accessor fails at its call in %s', (body) => {
  const record = '(define-record-type box (make-box item) box? (item box-item))';
  const text = `(define (f b) ${body}) (f (read (open-input-string "5")))`;
  const start = text.indexOf('(box-item');
  expect(traceOf(record, text, { dialect: 'scheme' }).steps.at(-1)).toMatchObject({
    message: 'box-item: expected a box, found 5',
    range: { start, end: start + '(box-item b)'.length },
  });
});

test.each(['(h x)', '(apply + 1 x)', '(call/cc x)', '(call-with-values x list)'])(
  'the tail call %s is marked when it fails',
  (call) => {
    const text = `(define (f h x) ${call}) (+ 1 (f (lambda (a b) a) (read (open-input-string "5"))))`;
    const start = text.indexOf(call);
    const range = { start, end: start + call.length };
    const { steps, evaluation } = traceOf('1', text, { dialect: 'scheme' });
    expect(steps.at(-1)).toMatchObject({ kind: 'error', range });
    expect(evaluation.findings.at(-1)?.span).toMatchObject(range);
  },
);

test('a tail call that has returned is not blamed for a later error', () => {
  const text = '(define (f h) (h 1)) (define (g) (+ (f abs) (later))) (g) (define (later) 1)';
  const { span } = traceOf('1', text, { dialect: 'scheme' }).evaluation.findings.at(-1) ?? {};
  expect(text.slice(span?.start, span?.end)).toMatch(/^\(?later\)?$/);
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

  test('leaves every later procedure its first calls, and says what is missing', () => {
    const definitions = `${COUNT} ${FACT}`;
    expect(linesOf(definitions, '(+ (count 1000) (fact 1))').slice(499)).toEqual([
      '(count 501) ↻ tail call',
      '… 501 calls not recorded …',
      '(count 501) ⇒ 0',
      '(fact 1)',
      '│ (fact 0)',
      '│ (fact 0) ⇒ 1',
      '(fact 1) ⇒ 1',
      'The recording was cut after 500 steps, and the program ran on. It leaves out 501 calls of count.',
      '1 : Int',
    ]);
  });

  test('does not hide the error of a recursion with no base case', () => {
    const trace = traceOf('(define (up n) (+ 1 (up n)))', '(up 0)', { maxStack: 4 * 2 ** 20 });
    expect(trace.evaluation.ending.kind).toBe('failed');
    expect(trace.evaluation.findings).toMatchObject([
      {
        message: expect.stringContaining('stack overflow') as string,
        details: [expect.stringMatching(/^in up .* times/)],
      },
    ]);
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

describe('the commands', () => {
  const files = {
    'a.splisp': `${FACT} (define (twice n) (* 2 (fact n))) (twice 3)`,
    'bad.splisp': '(+ 1 "one")',
    'empty.splisp': '; nothing yet',
    'one.sld':
      '(define-library (one) (export head) (import (scheme base)) (begin (define (head l) (+ 1 (car l)))))',
    'uses.scm': '(import (scheme base) (one))\n(define (f x) (+ 1 (head x)))\n(f 1)',
    'long.splisp': `${FACT} (for-each fact (iota 100))`,
  };

  test('an error in another file is tied to the call that led to it', () => {
    const { stdout, stderr } = shell(
      'splisp explain uses.scm --html out.html; grep role=.alert out.html',
      { files },
    );
    expect(stdout).toMatch(
      /data-start="48" data-end="56"><b>Error on line 2 \(at one.sld:1:\d+\):/,
    );
    expect(stderr).toContain('in f at uses.scm:2:20\n');
  });

  test(':step follows only the procedures that it is given', () => {
    const script = `printf ':load a.splisp\\n:step --follow twice (twice 1)\\n:step --follow thrice (twice 1)\\n' | splisp`;
    const { stdout, stderr } = shell(script, { files });
    expect(stdout).toBe('(twice 1)\n(twice 1) ⇒ 2\n2 : Int\n');
    expect(stderr).toContain('there is no procedure named thrice to follow');
  });

  test.each([
    ['bad.splisp', 'no page was written to out.html', '1\n'],
    ['a.splisp --follow thrice', 'no page was written to out.html', '1\n'],
    ['empty.splisp', '', '0\nout.html\n'],
    ['long.splisp', 'The recording was cut after 4,000 steps', '0\nout.html\n'],
  ])('explain %s --html says: %s', (words, message, stdout) => {
    const result = shell(`splisp explain ${words} --html out.html; echo $?; ls | grep html`, {
      files,
    });
    expect(result).toMatchObject({ stdout, stderr: expect.stringContaining(message) as string });
  });
});
