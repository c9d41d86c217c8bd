/** The type that the prompt prints for the last form of a text. */
import { evaluate } from '../support/evaluate';

const TREE =
  '(define-record-type node (make-node key left right) node? (key key) (left left) (right right))';

test.each([
  ['(lambda (f g) (lambda (x) (f (g x))))', '(-> (-> a b) (-> c a) (-> c b))'],
  ['(let ((id (lambda (x) x))) (cons (id 1) (id "a")))', '(Pair Int String)'],
  ['(define (sq x) (* x x))', '(-> num num)'],
  ['(define (sq x) (* x x)) (sq 1.5)', 'Float'],
  ['(if #t 1 2.5)', 'Number'],
  ['(/ 1 3)', 'Number'],
  ['(sqrt -1.0)', 'Float'],
  ['(lambda (v i) (vector-ref v (+ i 1)))', '(-> (Vector a) Int a)'],
  ['(lambda numbers (apply + numbers))', '(-> #:rest num num)'],
  ["(cons 1 '())", '(List Int)'],
  ['\'(1 "a")', '(List Any)'],
  ['(lambda (x) (if (string? x) (string-length x) 0))', '(-> Any Int)'],
  ["(assq 'a '((a . 1)))", '(OrFalse (Pair Symbol Int))'],
  ["(cond ((assq 'a '((a . 1))) => cdr) (else 0))", 'Int'],
  [
    '(lambda (l) (let find ((l l)) (cond ((null? l) #f) ((odd? (car l)) l) (else (find (cdr l))))))',
    '(-> (List num) (OrFalse (List num)))',
  ],
  [
    '(define (seek l) (cond ((null? l) false) ((string=? (car l) "a") (car l)) (else (seek (cdr l)))))',
    '(-> (List String) (OrFalse String))',
  ],
  ['(lambda (x) (let again ((y (cond (x => (lambda (z) z)) (else x)))) (again #t)))', '(-> Any a)'],
  ["(define stack '()) (set! stack (cons 1 stack)) stack", '(List Int)'],
  ['(define t (make-hash-table)) (hash-table-set! t "a" 1.5) t', '(Table String Float)'],
  ['(define-type (Option a) None (Some a)) (list None (Some #\\a))', '(List (Option Char))'],
  ['(for ((c "ab") (n #(1 2))) (cons c n))', '(Gen (Pair Char Int))'],
  ['(lambda (a b) (and a b))', '(-> Bool a (OrFalse a))'],
  ['(case 1 ((1) 2.5) (else #f))', '(OrFalse Float)'],
  ['(define (both a b) (and a b)) (list (both #t #f) #t)', '(List Bool)'],
  ['(define (or-else x d) (if x x d)) (or-else 1 2)', 'Int'],
  ['(define x #f) (set! x 5) x', '(OrFalse Int)'],
  ['(call/cc (lambda (k) (when (odd? 2) (k #f)) 5))', '(OrFalse Int)'],
  ["(call/cc (lambda (k) (for-each k '(1)) #f))", '(OrFalse Int)'],
  ['(guard (e (#t #f)) 3)', '(OrFalse Int)'],
  [
    '(begin (define (a n) (and (> n 0) (b n))) (define (b n) (if (a (- n 1)) 1 2)) (cons (a 1) (b 1)))',
    '(Pair (OrFalse Int) Int)',
  ],
  [
    '(lambda (s) (call/cc (lambda (k) (define n (string->number s)) (or n (k 0)) (define m 1) (+ n m))))',
    '(-> String Number)',
  ],
  ['(begin (define n (string->number "3")) (cond ((not n) (exit 1))) n)', 'Number'],
  ['(partial string-ref "abc")', '(-> Int Char)'],
  ['(let-values (((q r) (floor/ 7 2))) (+ q r))', 'Int'],
  ['(call/cc (lambda (k) (+ 1 (k 2))))', 'Int'],
  ['(lambda (n) (if (< n 0) (error "negative") n))', '(-> num num)'],
  [
    `${TREE} (lambda (top) (let walk ((t top)) (if t (append (walk (left t)) (list (key t)) (walk (right t))) '())))`,
    '(-> (OrFalse (node a (OrFalse node) (OrFalse node))) (List a))',
  ],
])('%s', (text, type) => {
  const { types, rendered } = evaluate(text);
  expect(rendered).toBe('');
  expect(types.at(-1)).toBe(type);
});

test('a spliced list may be widened by what is unquoted before it', () => {
  const text =
    '(lambda (p) `(a ,(cond (p => (lambda (x) x)) (else 1)) ,@(fold (lambda (x y) x) p p)))';
  expect(evaluate(text, { dialect: 'scheme' }).rendered).toBe('');
});

test('at the Scheme prompt, no warning is given of a built-in that may yet be defined anew', () => {
  const text = '(define (f) (partition 1 2 3)) (define (partition a b c) c) (f)';
  expect(evaluate(text, { dialect: 'scheme' })).toMatchObject({ rendered: '', values: ['3'] });
});

test.each([
  ['(if (= n 0) acc (next (- n 1) (+ acc 1)))', '(f0 3 0.5)', 'Float'],
  ['(if (= n 0) acc (next (- n 1) (+ acc 1)))', '(f0 3 1)', 'Int'],
  ['(if (= n 0) acc (next (- n 1) (/ acc 2)))', '(f0 3 1)', 'Number'],
  ['(if (= n 0) scale (next (- n 1) acc))', '(set! scale 0.5) (f0 3 1)', 'Number'],
  ["(if (null? n) '() (cons (car n) (next (cdr n) acc)))", '(f7 \'("a") 1)', '(List String)'],
  ['(if (pair? n) (+ (next (car n) 0) (next (cdr n) 0)) 1)', "(f0 '((1) 2) 0)", 'Int'],
])('a ring of 60 functions that do %s gives %s the type %s', (body, use, type) => {
  const ring = Array.from(
    { length: 60 },
    (_, index) => `(define (f${index} n acc) ${body.replaceAll('next', `f${(index + 1) % 60}`)})`,
  );
  const { types, rendered } = evaluate(`(define scale 1) (begin ${ring.join(' ')}) ${use}`);
  expect([rendered, types.at(-1)]).toEqual(['', type]);
});
