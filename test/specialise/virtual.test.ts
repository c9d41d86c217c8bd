/** Machine words and virtual objects must be invisible, whatever tier runs the code and wherever it leaves. */
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { fuzzSettings } from '../read/support';
import { SETTINGS, evaluate, runProgram } from '../support/evaluate';
import { RunningCommand } from '../support/running-command';
import { bytesPerTurn } from './allocation';
import { programs } from './programs';

test.each([0, 1])('generated programs print the same in every tier: set %i', (set) => {
  const property = fc.property(programs, (program) => {
    const dialect = 'scheme';
    const { output, failed, rendered } = runProgram(program, { dialect, tier: 'baseline' });
    expect(failed ? rendered : '').toBe('');
    expect(runProgram(program, { dialect, tier: 'optimised' }).output).toBe(output);
    expect(runProgram(program, { dialect, tier: 'restless', collectEvery: 53 }).output).toBe(
      output,
    );
    expect(evaluate(program, { dialect, tier: 'restless' }).output).toBe(output);
  });
  const { seed, numRuns } = fuzzSettings(6);
  fc.assert(property, { seed: 2 * seed + set, numRuns, endOnFailure: true });
});

const WORDS = `
  (define mask (- (expt 2 64) 1))
  (define (step x) (bitwise-and (+ (* x 6364136223846793005) 1442695040888963407) mask))`;

/** Each defines `advance!`, which takes a step, and `current`. */
const STATES = Object.entries({
  'a global': '(define s 1) (define (current) s) (define (advance!) (set! s (step s)))',
  'a record': `(define-record-type rng (make-rng s) rng? (s get put!)) (define r (make-rng 1))
    (define (current) (get r)) (define (advance!) (put! r (step (get r))))`,
  'a vector': `(define v (vector 0 1)) (define (current) (vector-ref v 1))
    (define (advance!) (vector-set! v 1 (step (vector-ref v 1))))`,
  'a closure': `(define both (let ((s 1)) (cons (lambda () s) (lambda () (set! s (step s))))))
    (define current (car both)) (define advance! (cdr both))`,
});

describe.each(STATES)('a machine word that is kept in %s', (_, state) => {
  const dialect = 'scheme';
  const definitions = `${WORDS} ${state}
    (define (run n items) (do ((i 0 (+ i 1))) ((= i n)) (advance!) (vector-ref items (quotient 9 (- 5000 i)))))`;

  test.each(SETTINGS)('is up to date after a return or an error, %s', (_setting, options) => {
    const program = `${definitions}
      (define (after thunk) (guard (e (#t (display (current)) (newline))) (thunk) (raise 'done)))
      (after (lambda () (run 3000 (make-vector 10 0))))
      (after (lambda () (run 6000 (make-vector 10 0))))
      (after (lambda () (run 6000 (make-vector 1 0))))
      (after (lambda () (run 6000 #f)))`;
    const expected = [3000, 8001, 12993, 12994].map((count) => `${leap(BigInt(count))}\n`).join('');
    expect(runProgram(program, { ...options, dialect }).output).toBe(expected);
    expect(evaluate(program, { ...options, dialect }).output).toBe(expected);
  });

  test('is up to date after Ctrl-C', async () => {
    const command = new RunningCommand(['repl', '--lang', dialect]);
    command.send(`${WORDS} ${state} (define turns 0)
      (define (spin) (advance!) (set! turns (+ turns 1)) (when (< turns 1000000000000) (spin)))
      (begin (display "started" (current-error-port)) (spin))\n`);
    await command.waitFor('started', 'stderr');
    await setTimeout(2000);
    command.interrupt();
    await command.waitFor('interrupted', 'stderr');
    command.send('(list turns (current))\n');
    const [turns = 0n, found] = ((await command.endInput()).stdout.match(/\((\d+) (\d+)\)/) ?? [])
      .slice(1)
      .map(BigInt);
    expect(turns).toBeGreaterThan(0n);
    // Ctrl-C may come between the step and its count.
    expect([leap(turns), leap(turns + 1n)]).toContain(found);
  });

  test('makes no bignum', () => {
    expect(
      bytesPerTurn(`${WORDS} ${state} (define (run n) (do ((i 0 (+ i 1))) ((= i n)) (advance!)))`),
    ).toBeLessThan(1);
  });
});

/** The state after so many steps, by squaring the step. */
function leap(count: bigint): bigint {
  let [state, factor, term] = [1n, 6364136223846793005n, 1442695040888963407n];
  for (let rest = count; rest > 0n; rest >>= 1n) {
    if (rest & 1n) state = BigInt.asUintN(64, state * factor + term);
    [factor, term] = [
      BigInt.asUintN(64, factor * factor),
      BigInt.asUintN(64, term * (factor + 1n)),
    ];
  }
  return state;
}

const loop = (first: string, next: string): string =>
  `(define (run n) (do ((i 0 (+ i 1)) (x ${first} ${next})) ((= i n) x)))`;

test.each([
  ['a masked product', `${WORDS} ${loop('1', '(step x)')}`],
  ['a modulus in a global', `(define m (expt 2 64)) ${loop('3', '(modulo (+ (* x x) i) m)')}`],
  ['a prime modulus', loop('3', '(modulo (* x x) 2305843009213693951)')],
  [
    'the high half of a product',
    `${WORDS} ${loop('1', '(step (bitwise-xor x (arithmetic-shift (* x x) -64)))')}`,
  ],
  [
    'either of two wide results',
    `${WORDS} ${loop('1', '(bitwise-and (if (odd? i) (* x 12345678901) (- x (bit-count x) 99)) mask)')}`,
  ],
  [
    'a choice on one bit',
    `${WORDS} ${loop('1', '(if (odd? x) (step x) (arithmetic-shift x -1))')}`,
  ],
  [
    'a record that each turn replaces',
    `(define-record-type point (point x y) point? (x px) (y py))
     (define (add a b) (point (+ (px a) (px b)) (+ (py a) (py b))))
     (define origin (point 0.5 0.5)) ${loop('origin', '(add x (point 1.5 2.5))')}`,
  ],
  [
    'several values',
    `(define (split n) (values (quotient n 7) (remainder n 7))) ${loop('0', '(let-values (((q r) (split i))) (+ q r))')}`,
  ],
  [
    'a closure and its variable',
    `(define (twice f) (f) (f)) ${loop('0', '(let ((sum i)) (twice (lambda () (set! sum (+ sum 1)))) sum)')}`,
  ],
])('%s is never allocated', (_, definitions) => {
  expect(bytesPerTurn(definitions)).toBeLessThan(1);
});

test('an object that escapes is allocated', () => {
  expect(
    bytesPerTurn(`(define last #f) ${loop('0', '(let ((p (cons i i))) (set! last p) (car p))')}`),
  ).toBeGreaterThan(15);
});

describe.each(SETTINGS)('%s', (_, options) => {
  test('an object is one object, however often a continuation returns', () => {
    const program = `(define k #f) (define seen '())
      (define (grab) (call/cc (lambda (c) (set! k c) 0)))
      (define (f i) (let ((p (cons i i))) (grab) (set-car! p (+ (car p) 1)) p))
      (define (g i) (set! seen '()) (let ((p (f i))) (set! seen (cons p seen)) (if (null? (cdr seen)) (k 0) (and (eq? p (cadr seen)) (- (car p) i)))))
      (display (do ((i 0 (+ i 1)) (sum 0 (+ sum (g i)))) ((= i 2000) sum)))`;
    expect(runProgram(program, { ...options, dialect: 'scheme' }).output).toBe('4000');
  });

  test('an inlined procedure keeps its frame and its constants, and can be redefined', () => {
    const { values, rendered } = evaluate(
      `(define (make n) (vector (quotient 10 (- 3000 n)) '(a)))
       (define (run n) (do ((i 0 (+ i 1)) (last #f (vector-ref (make i) 1))) ((= i n) last)))
       (eq? (run 2500) (vector-ref (make 0) 1))
       (run 4000)
       (define (make n) (vector n 'new))
       (run 4000)`,
      { ...options, dialect: 'scheme' },
    );
    expect(values).toEqual(['#t', 'new']);
    expect(rendered).toMatch(/division by zero[^]*in make[^]*in run/);
  });
});
