/** Counted loops get a fast copy with no guards, which must not change what any program does. */
import fc from 'fast-check';
import { fuzzSettings } from '../read/support';
import { SETTINGS, runProgram, withSession, type TestOptions } from '../support/evaluate';
import { printedText } from '../support/listing';
import { ARRAYS, FLOAT_CELLS, loopPrograms } from './loops';

function outputOf(program: string, options: TestOptions): string {
  const run = runProgram(program, { ...options, dialect: 'scheme' });
  expect(run.rendered).toBe('');
  return run.output;
}

test.each([
  ['vectors', ARRAYS.cells],
  ['records', ARRAYS.cells],
  ['f64vectors', FLOAT_CELLS],
] as const)(
  'generated loops do to %s, in every tier, what they do to tagged floats',
  (kind, cells) => {
    const property = fc.property(loopPrograms, (program) => {
      const expected = outputOf(cells + program, { tier: 'baseline' });
      const settings: TestOptions[] = [
        { tier: 'baseline' },
        { tier: 'optimised', collectEvery: 997 },
        { tier: 'restless' },
      ];
      for (const options of settings)
        expect(outputOf(ARRAYS[kind] + program, options)).toBe(expected);
    });
    fc.assert(property, { ...fuzzSettings(3), endOnFailure: true });
  },
);

const STENCIL = `
  (define (relax! next plate size)
    (do ((row 1 (+ row 1))) ((= row (- size 1)))
      (do ((column 1 (+ column 1))) ((= column (- size 1)))
        (let ((at (+ (* row size) column)))
          (vector-set! next at
                       (* 0.25 (+ (vector-ref plate (- at size)) (vector-ref plate (- at 1))
                                  (vector-ref plate (+ at 1)) (vector-ref plate (+ at size)))))))))`;

function assemblyOf(text: string): string {
  return withSession({}, (test) => printedText(test.backEnd(text).llvm('optimised', 'assembly')));
}

test('a stencil is vectorised, with no annotation, and nothing is fused', () => {
  const assembly = assemblyOf(STENCIL);
  expect(assembly).toMatch(/addpd[^]*mulpd/);
  expect(assembly).not.toContain('fmadd');
});

test('a loop is vectorised once the short loop in it is unrolled', () => {
  const assembly = assemblyOf(`
    (define (smooth! to from n)
      (do ((i 0 (+ i 1))) ((= i n))
        (do ((j 0 (+ j 1)) (sum 0.0 (+ sum (* 0.2 (vector-ref from (+ i j))))))
            ((= j 5) (vector-set! to i sum)))))`);
  expect(assembly).toContain('mulpd');
});

test('a sum of floats is not vectorised, since that would change its order', () => {
  const assembly = assemblyOf(`
    (define (total v n) (do ((i 0 (+ i 1)) (sum 0.0 (+ sum (vector-ref v i)))) ((= i n) sum)))`);
  expect(assembly).toContain('addsd');
  expect(assembly).not.toContain('addpd');
});

describe.each([...SETTINGS.slice(0, 3), ['by default', {}] as const])('%s', (_setting, options) => {
  const SHIFT = `
    (define (shift! to from count)
      (do ((i 0 (+ i 1))) ((= i count)) (vector-set! to i (+ 1.0 (vector-ref from i)))))
    (define v (make-vector 200000 0.0))
    (define short (make-vector 150000 0.5))
    (do ((pass 0 (+ pass 1))) ((= pass 10)) (shift! v v 200000))`;

  test('a loop of several strips fails on the right turn, after all the earlier ones', () => {
    withSession(options, (test) => {
      test.evaluate(SHIFT);
      expect(test.evaluate('(shift! v short 200000)').rendered).toContain(
        'vector-ref: index 150000 is out of range for a vector of length 150000',
      );
      expect(test.valueOf('(map (lambda (i) (vector-ref v i)) (list 0 65536 149999 150000))')).toBe(
        '(1.5 1.5 1.5 10.0)',
      );
    });
  });

  test('a typed loop goes on when its vector is changed through Any', () => {
    withSession(options, (test) => {
      test.evaluate(`${SHIFT}
        (: spoil! (-> Any Any Unit))
        (define (spoil! vector value) (when (vector? vector) (vector-set! vector 100000 value)))`);
      expect(test.valueOf('(spoil! v 1/2) (shift! v v 200000) (vector-ref v 100000)')).toBe('1.5');
      expect(test.evaluate('(spoil! v "text") (shift! v v 200000)').rendered).toContain('"text"');
      expect(test.valueOf('(list (vector-ref v 99999) (vector-ref v 100001))')).toBe('(12.0 11.0)');
    });
  });

  test('a counter that outgrows a fixnum goes on as a bignum', () => {
    const program = `
      (define (last from v) (do ((i 0 (+ i 1)) (n from (+ n 3))) ((= i 1000) n) (vector-set! v i 1.0)))
      (define v (make-vector 1000 0.0))
      (do ((pass 0 (+ pass 1))) ((= pass 100)) (last pass v))
      (display (- (last (- (expt 2 60) 1500) v) (expt 2 60)))`;
    expect(outputOf(program, options)).toBe('1500');
  });
});
