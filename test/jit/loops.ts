/**
 * Random counted loops over arrays, which are run on arrays of several storages and lengths, some of
 * them the same array. Many go out of range or overflow part of the way through.
 */
import fc from 'fast-check';

/** How a program's `array`, `ref`, `put!` and `contents` are defined. */
export const ARRAYS = {
  vectors: `
    (define (array items) (list->vector items))
    (define (contents a) (vector->list a))
    (define-syntax ref (syntax-rules () ((_ a i) (vector-ref a i))))
    (define-syntax put! (syntax-rules () ((_ a i x) (vector-set! a i x))))`,
  records: `
    (define-record-type cell (cell value) cell? (value value set-value!))
    (define (array items) (list->vector (map cell items)))
    (define (contents a) (map value (vector->list a)))
    (define-syntax ref (syntax-rules () ((_ a i) (value (vector-ref a i)))))
    (define-syntax put! (syntax-rules () ((_ a i x) (let ((new x)) (set-value! (vector-ref a i) new)))))`,
  f64vectors: `
    (define (array items) (list->f64vector items))
    (define (contents a) (f64vector->list a))
    (define-syntax ref (syntax-rules () ((_ a i) (f64vector-ref a i))))
    (define-syntax put! (syntax-rules () ((_ a i x) (f64vector-set! a i x))))`,
  /** No float is ever held raw in these, so they can say what the others should give. */
  cells: `
    (define (array items) (list->vector (map list items)))
    (define (contents a) (map car (vector->list a)))
    (define-syntax ref (syntax-rules () ((_ a i) (car (vector-ref a i)))))
    (define-syntax put! (syntax-rules () ((_ a i x) (let ((new x)) (set-car! (vector-ref a i) new)))))`,
} as const;

/** What an f64vector should give: cells that make a float of whatever they are given. */
export const FLOAT_CELLS = ARRAYS.cells
  .replace('(map list items)', '(map list (map inexact items))')
  .replace('(new x)', '(new (inexact x))');

const DRIVER = `
  (define (floats size) (array (map (lambda (i) (/ (+ i 1.0) 7)) (iota size))))
  (define (extremes size) (array (map (lambda (i) (expt 1e20 (- (modulo i 9) 4))) (iota size))))
  (define (mixed size) (array (map (lambda (i) (if (= i 11) 3 (* 0.5 i))) (iota size))))
  ;; Being assigned, it can be inlined only by its profile.
  (define (blend x y) (if (< x y) (* 0.5 (+ x y)) (- x y)))
  (set! blend blend)
  (define (try loop a b n k)
    (write (guard (error (#t 'error)) (loop a b n k)))
    (write (list (contents a) (contents b)))
    (newline))
  (define (trials loop)
    (do ((n 20 (+ n 1))) ((= n 28)) (try loop (floats 200) (floats 200) n 2))
    (do ((n 0 (+ n 1))) ((= n 7)) (try loop (floats 60) (floats 60) n 1))
    (let ((a (floats 90))) (try loop a a 40 1) (try loop a a 29 3))
    (for-each (lambda (size) (try loop (floats size) (floats 99) 30 2) (try loop (floats 99) (floats size) 30 1))
              '(29 30 31 32 59 60))
    (try loop (floats 60) (floats 60) 25 -1)
    (try loop (floats 60) (floats 60) 25 0)
    (try loop (floats 60) (floats 60) 25 1152921504606846960)
    (try loop (floats 60) (floats 60) 25 72057594037927936)
    (try loop (extremes 99) (floats 99) 30 2)
    (try loop (floats 99) (mixed 99) 30 2)
    (try loop (mixed 99) (extremes 99) 30 2))`;

/** The first value of `i`, the test that ends the loop, and the next value. */
const counting = fc.constantFrom(
  ['0', '(= i n)', '(+ i 1)'],
  ['1', '(>= i n)', '(+ i 1)'],
  ['1', '(> i n)', '(+ 2 i)'],
  ['0', '(not (< (+ i 1) n))', '(+ i 1)'],
  ['2', '(<= n i)', '(+ i (+ 1 (abs k)))'],
  ['n', '(< i 0)', '(- i 1)'],
  ['n', '(<= i 1)', '(- i 3)'],
  ['n', '(= i 0)', '(+ i -1)'],
  ['1', '(or (>= i n) (> sum 30.0))', '(+ i 1)'],
);

const index = fc.constantFrom(
  ...[
    'i',
    'i',
    'i',
    '(+ i 1)',
    '(- i 1)',
    '(+ i k)',
    '(- n i)',
    '(* i k)',
    '(* i 2)',
    '(* -1 (- i n))',
  ],
  ...['(quotient i 2)', '(quotient (* i i) 16)', '(modulo (+ i 3) 20)', '(- (+ i k) k)', 'k', '0'],
);

const array = fc.constantFrom('a', 'b');

const { number } = fc.letrec<{ number: string }>((tie) => ({
  number: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(array, index).map(([from, at]) => `(ref ${from} ${at})`),
    fc.constantFrom('0.3', 'sum', '(* 0.5 (+ i k))', '(/ 1.0 (- i 22))'),
    fc
      .tuple(fc.constantFrom('+', '-', '*', 'max', 'blend'), tie('number'), tie('number'))
      .map((parts) => `(${parts.join(' ')})`),
  ),
}));

const store = fc.tuple(array, index, number).map((parts) => `(put! ${parts.join(' ')})`);
const condition = fc.constantFrom('(> i 0)', '(< (ref a i) 2.0)', '(> k 1)', '(= i 26)');

const statement = fc.oneof(
  { arbitrary: store, weight: 4 },
  fc.tuple(condition, store).map(([test, body]) => `(when ${test} ${body})`),
  fc.constant('(do ((j 0 (+ j 1)) (t 0.0 (+ t (ref a (+ i j))))) ((= j 3) (put! b i t)))'),
  fc.constant('(when (= n 30) (put! b i i))'),
);

const loop = fc
  .tuple(counting, fc.array(statement, { maxLength: 2 }), fc.option(number, { freq: 2 }))
  .map(([[first, end, next], body, term]) => {
    const sum = `(sum 0.0 ${term ? `(+ sum ${term})` : 'sum'})`;
    return `(lambda (a b n k) (do ((i ${first} ${next}) ${sum}) (${end} (list i sum)) ${body.join(' ')}))`;
  });

export const loopPrograms = fc
  .array(loop, { minLength: 4, maxLength: 4 })
  .map((loops) => [DRIVER, ...loops.map((it) => `(trials ${it})`)].join('\n'));
