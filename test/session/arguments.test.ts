/** The arguments in a backtrace. */
import { type TestOptions, TestSession } from '../support/evaluate';

function callsOf(text: string, options: TestOptions = {}): string[] {
  const session = new TestSession(options);
  try {
    const details = session.evaluate(text).findings.flatMap((finding) => finding.details ?? []);
    return details.map((line) => line.replace(/ ?at <test>:\d+:\d+/, ''));
  } finally {
    session.dispose();
  }
}

test('each call has its arguments, cut short, and a loop has those of its latest turn', () => {
  const text = `(define (down n) (if (= n 0) (error "end") (down (- n 1))))
    (define (start name items) (tuple (down 3) name items))
    (start "x" (iota 100))`;
  expect(callsOf(text)).toEqual([
    'in down, with n = 0',
    'in start, with name = "x", items = (0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 …',
    '',
  ]);
});

test('an argument that the collector has moved is still right, or is left out', () => {
  const text = `(define (churn n) (if (= n 0) (error "end") (begin (make-vector 9 n) (churn (- n 1)))))
    (define (start live dead) (cons (+ (car dead) (churn 200)) live))
    (start (list 1 2) (list 3 4))`;
  expect(callsOf(text, { tier: 'baseline', collectEvery: 7 })[1]).toMatch(
    /^in start(, with live = \(1 2\))?(, (with )?dead = \(3 4\))?$/,
  );
});

test('an argument that nothing will read is not kept alive', () => {
  // The stream that `start` is given grows to many times the heap's limit.
  const text = `(define (from n) (cons n (delay (from (+ n 1)))))
    (define (walk s n) (if (= n 0) (error "end") (walk (force (cdr s)) (- n 1))))
    (define (start s n) (+ 1 (walk s n)))
    (start (from 0) 2000000)`;
  const options = { dialect: 'scheme', tier: 'baseline', maxHeap: 16 << 20 } as const;
  expect(callsOf(text, options).slice(0, 2)).toEqual([
    // Whether there is room to print `s` depends on when the shared heap was last collected.
    expect.stringMatching(/^in walk, with (s = \(2000000 .*, )?n = 0$/),
    'in start, with n = 2000000',
  ]);
});

test('a loop that has changed tiers never shows the arguments of an earlier turn', () => {
  const text = '(define (f n) (if (= n 0) (+ 1 (quotient 1 n)) (f (- n 1)))) (f 3000000)';
  for (const tier of ['hot', 'restless', 'optimised'] as const)
    expect(callsOf(text, { tier }).filter((line) => /with (?!n = 0$)/.test(line))).toEqual([]);
});
