import { withSession } from '../support/evaluate';
import { wholeText } from '../support/listing';

/** The IR of the last input, after the others have run. */
function irOf(style: 'baseline' | 'optimised', ...inputs: string[]): string {
  return withSession({}, (test) => {
    for (const input of inputs.slice(0, -1)) expect(test.evaluate(input).rendered).toBe('');
    return wholeText(test.backEnd(inputs.at(-1) ?? '').listing(style, 'ir').listing);
  });
}

test('a body loads a global from its slot, and leaves its value in repl.last', () => {
  const ir = irOf('baseline', '(define total 5)', '(+ total 1)');
  expect(ir).toContain('@total = external');
  expect(ir).toMatch(/%total = load i64, (i64\*|ptr) @total/);
  expect(ir).toMatch(/store i64 %\w+, (i64\*|ptr) @repl.last/);
});

test('a call in tail position is a musttail call', () => {
  expect(irOf('baseline', '(define (call f) (f 1))')).toMatch(/musttail call/);
  expect(irOf('baseline', '(define (call f) (not (f 1)))')).not.toMatch(/musttail call/);
});

test('floats are unboxed across a direct call', () => {
  const ir = irOf(
    'optimised',
    '(: norm (-> Float Float Float)) (define (norm a b) (sqrt (+ (* a a) (* b b))))',
  );
  expect(ir).toMatch(/fmul double/);
  expect(ir).not.toMatch(/generic-|slow\.(add|multiply)/);
});

test('optimised integer arithmetic is inline, and tests for overflow', () => {
  const ir = irOf('optimised', '(: next (-> Int Int Int)) (define (next a b) (+ a b))');
  expect(ir).toContain('llvm.sadd.with.overflow.i64');
  expect(ir).not.toMatch(/generic-add/);
});

test('optimised code allocates by bumping a pointer', () => {
  expect(irOf('optimised', '(define (twice x) (cons x x))')).toMatch(
    /store i64 %\S+, (i64\*|ptr) @splisp_heap_next/,
  );
});

test('a name that LLVM or the runtime has is still a name for a global', () => {
  withSession({ tier: 'optimised' }, (test) => {
    const names = [
      'memcpy',
      'llvm.sqrt.f64',
      'splisp_heap_next',
      'repl.last',
      '|a b|',
      '||',
      'lisp.car',
    ];
    const definitions = names.map((name, index) => `(define ${name} ${index})`).join(' ');
    expect(test.valueOf(`${definitions} (list ${names.join(' ')})`)).toBe('(0 1 2 3 4 5 6)');
  });
});
