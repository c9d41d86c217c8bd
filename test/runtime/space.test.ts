import { MIB, withDefinitions } from './support';

// Each walk passes 1.5 million cells of at least 40 bytes, in a heap of 16 MiB.
const DEFINITIONS = `
  (define n 1500000)
  (define (late? x) (>= x n))
  (define (ints i) (cons-stream i (ints (+ i 1))))
  (define (span a b) (if (> a b) the-empty-stream (cons-stream a (span (+ a 1) b))))
  (define (skip s k) (if (= k 0) (stream-car s) (skip (stream-cdr s) (- k 1))))
  (define (each f s) (if (stream-null? s) n (begin (f (stream-car s)) (each f (stream-cdr s)))))
  (define (keep ok? s)
    (if (ok? (stream-car s))
        (cons-stream (stream-car s) (keep ok? (stream-cdr s)))
        (keep ok? (stream-cdr s))))
  (define (lazy i) (delay (cons i (lazy (+ i 1)))))
  (define (lazy-keep ok? s)
    (delay-force
      (let ((cell (force s)))
        (if (ok? (car cell))
            (delay (cons (car cell) (lazy-keep ok? (cdr cell))))
            (lazy-keep ok? (cdr cell))))))
  (define (waits s) (+ 0 (skip s n)))
  (define (waits-again s) (let ((first (stream-car s))) (+ first (waits s))))
  (define (later s offset) (lambda () (+ (skip s n) offset)))
  (define (later-in-loop s offset)
    (lambda () (let loop ((s s)) (if (late? (stream-car s)) (+ (stream-car s) offset) (loop (stream-cdr s))))))
  (define (later-on-one-path s offset far?) (lambda () (+ (if far? (skip s n) 0) offset)))
  (define (counting) (for ((i (from 0))) i))
  (define (first-late g) (for-fold ((found 0)) ((x g)) (if (late? found) (stop) x)))
  (define (late-ones g) (where ((x g)) (late? x)))
  (define (passes-on g) (+ 0 (first-late g)))
  (define (unless-told stop? s) (cond (stop? s) ((late? (stream-car s)) (stream-car s)) (else (unless-told stop? (stream-cdr s)))))
  (define (latest s) (let ((seen #f)) (stream-for-each (lambda (x) (set! seen x)) s) seen))
  (define (seventh a b c d e f s) (+ a (skip s n) f))
  (define (as-rest . streams) (+ 0 (skip (car streams) n)))`;

const WALKS = [
  '(stream-ref (ints 0) n)',
  '(stream-ref (stream-map + (ints 0)) n)',
  '(stream-car (stream-tail (stream-append (span 0 9) (ints 10)) n))',
  '(stream-car (stream-filter late? (ints 0)))',
  '(stream-ref (stream-filter (lambda (x) (or (= x 0) (late? x))) (ints 0)) 1)',
  '(begin (stream-for-each (lambda (x) x) (span 0 n)) n)',
  '(skip (ints 0) n)',
  '(each (lambda (x) x) (span 0 n))',
  '(stream-car (keep late? (ints 0)))',
  '(car (force (lazy-keep late? (lazy 0))))',
  '(let ((s (ints 0))) (waits-again s))',
  '((later (ints 0) 0))',
  '((later-in-loop (ints 0) 0))',
  '((later-on-one-path (ints 0) 0 #t))',
  '(passes-on (counting))',
  '(car (take (late-ones (counting)) 1))',
  '(passes-on (late-ones (late-ones (counting))))',
  '(skip (keep (lambda (x) (or (= x 0) (late? x))) (ints 0)) 1)',
  '(unless-told #f (ints 0))',
  '(stream-ref (stream-map + (keep (lambda (x) (or (= x 0) (late? x))) (ints 0))) 1)',
  '(and (in? n (for ((x (counting))) x)) (in? n (values (counting))) n)',
  '(latest (span 0 n))',
  '(and (in? n (late-ones (counting))) n)',
  '(seventh 0 1 2 3 4 0 (ints 0))',
  '(as-rest (ints 0))',
  '(apply waits (list (ints 0)))',
  '(let ((s (ints 0))) (call/cc (lambda (k) (k (waits s)))))',
  '(let ((s (ints 0))) (guard (e (#t 0)) (waits s)))',
  '(let ((s (ints 0))) (dynamic-wind list (lambda () (waits s)) list))',
  '(let ((s (ints 0)) (p (make-parameter 0))) (parameterize ((p 1)) (waits s)))',
  '(call-with-values (lambda () (values (ints 0) n)) skip)',
  '(- (skip (ints (expt 10 20)) n) (expt 10 20))',
];

test.each(['baseline', 'hot', 'optimised'] as const)(
  'a walk keeps no cell behind it, in the %s tier',
  (tier) => {
    withDefinitions(DEFINITIONS, { maxHeap: 16 * MIB, tier }, (session) => {
      const outcome = (walk: string): string => {
        try {
          return session.valueOf(walk);
        } catch (error) {
          return String(error);
        }
      };
      expect(WALKS.map((walk) => [walk, outcome(walk)])).toEqual(
        WALKS.map((walk) => [walk, '1500000']),
      );
    });
  },
);

test('a promise that can still be reached keeps its thunk through a collection', () => {
  const program = `
    (define tries 0)
    (define (churn) (do ((i 0 (+ i 1))) ((= i 100)) (make-vector 100000 i)))
    (define (fails-once) (set! tries (+ tries 1)) (churn) (if (= tries 1) (raise 'oops) tries))
    (define (retry p) (guard (e (#t (force p))) (force p)))`;
  withDefinitions(program, { maxHeap: 16 * MIB }, (session) => {
    expect(
      session.valueOf('(let ((offset (list 40))) (retry (delay (+ (fails-once) (car offset)))))'),
    ).toBe('42');
    const reentrant = `(letrec ((depth 0) (p (delay (begin (set! depth (+ depth 1))
      (if (= depth 1) (begin (force p) (set! p #f) (churn) 'outer) 'inner))))) (force p))`;
    expect(session.valueOf(reentrant)).toBe('inner');
  });
});
