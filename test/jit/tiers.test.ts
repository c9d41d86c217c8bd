import fc from 'fast-check';
import { theMachine } from '../../src/jit/machine';
import { fuzzSettings } from '../read/support';
import { SETTINGS, evaluate, runProgram, withSession } from '../support/evaluate';
import { programs } from './programs';

test.each([0, 1, 2, 3])(
  'generated programs print the same in every tier, as a file and at the prompt: set %i',
  (set) => {
    const property = fc.property(programs, (program) => {
      const expected = evaluate(program, { dialect: 'scheme', tier: 'baseline' });
      expect(expected.failed ? expected.rendered : '').toBe('');
      expect(runProgram(program, { dialect: 'scheme', tier: 'optimised' }).output).toBe(
        expected.output,
      );
      expect(
        runProgram(program, { dialect: 'scheme', tier: 'restless', collectEvery: 101 }).output,
      ).toBe(expected.output);
      expect(evaluate(program, { dialect: 'scheme', tier: 'restless' }).output).toBe(
        expected.output,
      );
    });
    const { seed, numRuns } = fuzzSettings(15);
    fc.assert(property, { seed: 4 * seed + set, numRuns });
  },
);

describe.each([...SETTINGS.slice(0, 3), ['by default', {}] as const])('%s', (_setting, options) => {
  test('optimised callers, older closures and a running self-call all see a redefinition', () => {
    const { values } = evaluate(
      `(define (f) 1)
       (define (g n total) (if (= n 0) total (g (- n 1) (+ total (f)))))
       (define h (let ((n 5)) (lambda () (+ n (f)))))
       (define old-g g)
       (g 200000 0)
       (define (f) 2)
       (g 200000 0)
       (h)
       (define (g n total) -1)
       (old-g 200000 0)`,
      options,
    );
    expect(values).toEqual(['200000', '400000', '7', '-1']);
  });

  test('an inlined accessor gives way to a new definition of its name', () => {
    const { values } = evaluate(
      `(define-record-type Point (point x) point? (x point-x))
       (define (twice p) (* 2 (point-x p)))
       (twice (point 4))
       (define (point-x p) 50)
       (twice (point 4))`,
      options,
    );
    expect(values).toEqual(['8', '100']);
  });

  test('tail calls take no stack, however they are made', () => {
    const { values, findings } = evaluate(
      `(define (a n x) (if (= n 0) x (b (- n 1) (+ x 1.0) 1 2 3 4 5)))
       (define (b n x . others) (apply c (list n x)))
       (define (c n x) ((if (odd? n) a (lambda (n x) (a n x))) n x))
       (a 500000 0.0)`,
      { ...options, dialect: 'scheme', maxStack: 1 << 20 },
    );
    expect(findings.map(({ code }) => code)).toEqual(['forward-reference', 'forward-reference']);
    expect(values).toEqual(['500000.0']);
  });

  test('a backtrace has the procedures that were inlined', () => {
    const program = `(define (inner v i) (+ 1 (vector-ref v i)))
(define (middle v i) (* 2 (inner v i)))
(define (outer v) (do ((i 0 (+ i 1)) (sum 0 (+ sum (middle v i)))) (#f sum)))
(outer (make-vector 100000 1))`;
    for (const { rendered } of [runProgram(program, options), evaluate(program, options)]) {
      expect(rendered).toMatch(/:1:26: error: vector-ref: [^]*middle[^]*outer/);
    }
  });
});

test('the header has one slot for each global, whatever is redefined', () => {
  withSession({}, (test) => {
    test.evaluate('(define x 1) (define y 2) (define x "now a string")');
    expect(test.session.engine.header().match(/^@[xy]\S*/gm)).toEqual(['@x', '@y']);
  });
});

test('a closure outlives the input that made it', () => {
  const { values } = evaluate(
    `(define cell (vector (lambda () 0)))
     (vector-set! cell 0 (lambda () (length '(a b c))))
     (+ 1 1) (* 2 2)
     ((vector-ref cell 0))`,
  );
  expect(values.at(-1)).toBe('3');
});

test('the code of closures that are gone is freed, and that of one which is kept is not', () => {
  withSession({}, (test) => {
    const procedureAt = (): bigint => theMachine().read(test.session.engine.lastSlot);
    test.evaluate('(define kept (let ((n 1)) (vector (lambda (x) (+ x n)))))');
    const addresses = new Set<bigint>();
    for (let input = 0; input < 1600; input++) {
      test.evaluate(`(car (list (lambda () ${input})))`);
      addresses.add(procedureAt());
    }
    expect(addresses.size).toBeLessThan(1200);
    expect(test.valueOf('((vector-ref kept 0) 41)')).toBe('42');
  });
});
