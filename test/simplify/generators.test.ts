import { withSession } from '../support/evaluate';

const COUNT = 200_000;

test('a loop over the lines of a port allocates only those lines', () => {
  withSession({}, (test) => {
    test.evaluate(`(define port (open-input-string (make-string ${COUNT} #\\newline)))
      (define (run) (for-fold ((count 0)) ((line (in-lines port))) (+ count 1)))`);
    const before = test.session.costs().allocatedBytes;
    expect(test.valueOf('(run)')).toBe(`${COUNT}`);
    // An empty string takes 16 bytes, and a generator's cell would take 32 more.
    expect(test.session.costs().allocatedBytes - before).toBeLessThan(24 * COUNT);
  });
});

test.each([
  ['(for-fold ((sum 0)) ((x (where ((i (range 0 n))) (odd? i)))) (+ sum x))', '10000000000'],
  ['(for-fold ((sum 0)) ((i (range 0 n)) (j (range 2 0 (- (quotient n n))))) (+ sum j))', '600000'],
  ['(for-all ((x (for ((i (range 0 n))) (when (odd? i) (pass)) (* 0.5 i)))) (>= x 0))', '#t'],
  ['(for-some ((i (from 0)) (c "ab") (k \'(1 2)) (v #(1))) (> (* i k v) n))', '#t'],
  ['(last (for ((i (from 0))) (+ 1 (if (< i n) i (stop)))))', '200000'],
  ['(in? n (where ((i (from 0))) (even? i)))', '#t'],
  ['(take (where ((i (from 0))) (> i n)) 1)', '(200001)'],
])('%s allocates nothing for each element', (pipeline, value) => {
  withSession({}, (test) => {
    expect(test.evaluate(`(define (run n) ${pipeline})`).rendered).toBe('');
    const before = test.session.costs().allocatedBytes;
    expect(test.valueOf(`(run ${COUNT})`)).toBe(value);
    expect(test.session.costs().allocatedBytes - before).toBeLessThan(COUNT);
  });
});
