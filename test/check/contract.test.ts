/** A printed type is true, however the session has come to print it. */
import { evaluate } from '../support/evaluate';

const K = '(define k 1) (define (get) k) (define (make) (lambda () k))';

test.each([
  ['a list', '(define held (list get))', '((car held))'],
  ['a closure', '(define held (make))', '(held)'],
  ['a promise', '(define held (delay (get)))', '(force held)'],
  ['a generator', "(define held (for ((x '(1))) (get)))", '(car (gen->list held))'],
  ['a variable', "(define held '()) (set! held (list (lambda () k)))", '((car held))'],
  [
    'a vector',
    '(define held (vector -)) (vector-set! held 0 (lambda any k))',
    '((vector-ref held 0) 1)',
  ],
  ['the last result', '(make)', '(it)'],
  ['an older definition', '(define held (list get)) (define (get) 2)', '((car held))'],
  ['a store', '(define n 0) (define held (list (lambda () (set! n k))))', '((car held)) n'],
])('%s that reads a global gives Any once the global has another type', (_, before, after) => {
  expect(evaluate(`${K} ${before} (define k "s") ${after}`).lines.at(-1)).toBe('"s" : Any');
});

test.each([
  ['keeps its type', '(define held (list get)) (define k 2) ((car held))', '2 : Int'],
  [
    'was read at once',
    '(define held (let ((n k)) (lambda () n))) (define k "s") (held)',
    '1 : Int',
  ],
  ['is not read', '(define held (list (lambda () 3))) (define k "s") ((car held))', '3 : Int'],
  ['is the last result', '(lambda () 4) (define held it) "s" (held)', '4 : Int'],
])('a closure keeps its type if the global %s', (_, text, line) => {
  expect(evaluate(`${K} ${text}`).lines.at(-1)).toBe(line);
});

test("an earlier input's continuation gives a value of that input's type", () => {
  const text = `(define k #f) (+ 1 (call/cc (lambda (c) (set! k c) 1)))
    (begin (if k (k 5)) "s") it (if k (k 0.5) 'none)`;
  expect(evaluate(text).lines.slice(2)).toEqual(['6 : Int', '6 : Int', '1.5 : Number']);
});

test.each([
  ['(force (make-promise (delay 1)))', '1 : Any'],
  ['(define (wrap x) (make-promise x)) (force (wrap (delay 1)))', '1 : Any'],
  ['(force (make-promise 1))', '1 : Int'],
])('%s', (text, line) => {
  expect(evaluate(text).lines.at(-1)).toBe(line);
});
