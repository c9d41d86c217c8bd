import { Batch } from '../../src/session/batch';
import { formatResult } from '../../src/session/evaluation';
import { splisp } from '../support/command';
import { withSession } from '../support/evaluate';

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

test('forms that have arrived are compiled together', () => {
  withSession({}, (session) => {
    const run = jest.spyOn(Batch.prototype, 'run');
    const compile = jest.spyOn(session.session.engine, 'compile');
    const numbers = Array.from({ length: 100 }, (_, index) => index);
    const spans = session.session.frontEnd.split(
      session.source(numbers.map((n) => `(+ ${n} 0)`).join(' ')),
    );
    const lines = spans.flatMap((span, index) => {
      const upcoming = (most: number): typeof spans => spans.slice(index + 1, index + 1 + most);
      return session.session.evaluateAhead(span, upcoming).results.map(formatResult);
    });
    expect(lines).toEqual(numbers.map((n) => `${n} : Int`));
    expect(run).toHaveBeenCalledTimes(99);
    expect(compile.mock.calls.length).toBeLessThan(10);
  });
});
