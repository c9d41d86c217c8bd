import { Bodies } from '../../src/jit/bodies';
import { Batch } from '../../src/session/batch';
import { formatResult } from '../../src/session/evaluation';
import { splisp } from '../support/command';
import { type TestSession, withSession } from '../support/evaluate';

/** Enough uneventful forms that the next are taken in a batch. */
const RUN_UP = '0\n'.repeat(20);

/** A command after each form keeps it out of any batch, and keeps the line numbers apart. */
function printed(forms: readonly string[], between: string, lang: string): unknown {
  const input = RUN_UP + forms.map((form) => `${form}\n${between}\n`).join('');
  return splisp(['--lang', lang], { input });
}

test.each([
  [
    'definitions and calls',
    ['(define (f x) (* x 2))', '(f 2)', '(display (f 1.5))', '(f 3)', 'it'],
  ],
  ['a failure', ["(car '())", '(define (g) 1)', '(g)', "(cdr '())", '(g)']],
  ['an exit', ['(display 1)', '(exit 4)', '(display 2)']],
  ['a read', ['(read-line)\n(define (g) 1)', '(g)', '(+ 1 2)']],
  ['an eval', ["(eval '(g) (interaction-environment))", '(define (g) 1)', '(g)']],
  ['a redefinition', ['(define (g) 1)', '(g)', '(define (g) "s")', '(g)']],
  ['a name that comes late', ['(define (f) (g))', '(f)', '(define (g) 1)', '(f)']],
  [
    'a type that narrows',
    ["(define v (vector '()))", '0', '0', 'v', "(vector-set! v 0 '(1))", 'v'],
  ],
  [
    'a continuation',
    [
      '(define k (list (lambda (n) n)))',
      '0',
      '0',
      '(+ 1 (call/cc (lambda (c) (set-car! k c) 1)))',
      '(display "once")',
      '((car k) 5)',
    ],
  ],
])('batching changes nothing that is printed around %s', (_, forms) => {
  for (const lang of ['splisp', 'scheme']) {
    expect(printed(forms, '', lang)).toEqual(printed(forms, `:lang ${lang}`, lang));
  }
});

function pipe({ session }: TestSession, forms: readonly string[]): string[] {
  const spans = session.frontEnd.split({ name: '<test>', text: forms.join(' '), firstLine: 1 });
  return spans.flatMap((span, index) => {
    const upcoming = (most: number): typeof spans => spans.slice(index + 1, index + 1 + most);
    return session.evaluateAhead(span, upcoming).results.map(formatResult);
  });
}

const NUMBERS = Array.from({ length: 100 }, (_, index) => index);

afterEach(() => jest.restoreAllMocks());

test('forms that have arrived are compiled together', () => {
  withSession({}, (session) => {
    const run = jest.spyOn(Batch.prototype, 'run');
    const compile = jest.spyOn(session.session.engine, 'compile');
    const forms = NUMBERS.map((n) => `(+ ${n} 0)`);
    expect(pipe(session, forms)).toEqual(NUMBERS.map((n) => `${n} : Int`));
    expect(run).toHaveBeenCalledTimes(99);
    expect(compile.mock.calls.length).toBeLessThan(10);
  });
});

test('the procedures that they call are compiled in the same module', () => {
  withSession({}, (session) => {
    const add = jest.spyOn(Bodies.prototype, 'add');
    const forms = NUMBERS.flatMap((n) => [`(define (f${n} x) (* x ${n}))`, `(f${n} 2)`]);
    expect(pipe(session, forms).at(-1)).toBe('198 : Int');
    expect(add.mock.calls.length).toBeLessThan(15);
  });
});

test('a module with many routines is compiled in two parts at once, which call each other', () => {
  withSession({}, (session) => {
    const add = jest.spyOn(Bodies.prototype, 'add');
    const forms = NUMBERS.slice(0, 60).map(
      (n) => `(for-each (lambda (x) (display (+ x ${n}))) '(0))`,
    );
    expect(session.runProgram(forms.join('\n')).output).toBe(NUMBERS.slice(0, 60).join(''));
    expect(add.mock.calls.map(([, , options]) => options?.canWait)).toEqual([true, false]);
  });
});
