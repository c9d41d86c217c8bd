;;; Code whose guesses go wrong while it runs. Loops are long enough to be optimised under the
;;; settings that change tiers early.

(define (repeat count step start)
  (do ((i 0 (+ i 1)) (value start (step value))) ((= i count) value)))

;; A fixnum grows into a bignum, and shrinks back.
(check (repeat 70 (lambda (n) (* n 2)) 1) 1180591620717411303424)
(check (repeat 70 (lambda (n) (quotient n 2)) (expt 2 72)) 4)
(check (do ((i 0 (+ i 1)) (n 1152921504606846970 (+ n 1))) ((= i 20) n)) 1152921504606846990)
(check (do ((i 0 (+ i 1)) (n -1152921504606846970 (- n 1))) ((= i 20) n)) -1152921504606846990)
(check (map (lambda (n) (quotient n -1)) '(1 2 3 4 5 6 -1152921504606846976))
       '(-1 -2 -3 -4 -5 -6 1152921504606846976))
(check (map (lambda (n) (arithmetic-shift 3 n)) '(0 1 -1 -70 2 58 59 64))
       '(3 6 1 0 12 864691128455135232 1729382256910270464 55340232221128654848))

;; One function meets every kind of number.
(define (halve x) (/ x 2))
(check (map halve '(2 4 6 8 10 12 3 1.0 1/3 4+2i)) '(1 2 3 4 5 6 3/2 0.5 1/6 2+i))
(check (do ((i 0 (+ i 1)) (sum 0 (+ sum (if (< i 10) 1 0.5)))) ((= i 20) sum)) 15.0)
(check (map (lambda (n) (modulo n -3)) '(7 -7 6 8 -8 0 7.0)) '(-2 -1 0 -1 -2 0 -2.0))

;; Floats leave the range that tags itself, in registers, vectors, records and closures.
(check (repeat 200 (lambda (x) (* x 0.5)) 1.0) (expt 2.0 -200))
(define-record-type cell (make-cell value) cell? (value cell-value set-cell-value!))
(check (let ((v (vector 1.0)) (c (make-cell 1.0)))
         (do ((i 0 (+ i 1))) ((= i 300) (list (vector-ref v 0) (cell-value c)))
           (vector-set! v 0 (* 2.0 (vector-ref v 0)))
           (set-cell-value! c (/ (cell-value c) 2.0))))
       (list (expt 2.0 300) (expt 2.0 -300)))
(define (scaled n x) (if (= n 0) x (* 16.0 (scaled (- n 1) x))))
(check (list (scaled 50 1.0) (scaled 50 1) (scaled 0 1)) (list (expt 2.0 200) (expt 2.0 200) 1))

;; Comparing a large fixnum with a float does not round it.
(check (map (lambda (n) (= n 9007199254740992.0)) '(1 2 3 4 5 9007199254740992 9007199254740993))
       '(#f #f #f #f #f #t #f))

;; A call that has always reached one procedure reaches another.
(define (use f) (+ 1 (f 1)))
(define (adder n) (lambda (x) (+ x n)))
(check (map use (append (map adder '(1 2 3 4 5 6)) (list - (lambda (x) 1.5)))) '(3 4 5 6 7 8 0 2.5))
(define (step n) (+ n 1))
(check (do ((i 0 (+ i 1)) (n 0 (step n))) ((= i 40) n)
         (when (= i 20) (set! step (lambda (n) (+ n 100)))))
       2020)

;; More arguments than there are registers, in tail calls too.
(define (rotate n a b c d e f g) (if (= n 0) (list a b c d e f g) (rotate-again (- n 1) b c d e f g a)))
(define (rotate-again n a b c d e f g) (rotate n a b c d e f g))
(check (rotate 100 1 2.0 3 'd "e" 6 7.5) '(3 d "e" 6 7.5 1 2.0))
(check (let loop ((n 9) (a 1) (b 2)) (if (= n 0) (list a b) (loop (- n 1) b a))) '(2 1))

;; An assigned variable is one place, however often its frame is re-entered.
(check (let ((count 0) (again #f))
         (call/cc (lambda (k) (set! again k)))
         (set! count (+ count 1))
         (if (< count 10) (again #f) count))
       10)

;; Each turn of a loop has variables of its own.
(check (map (lambda (f) (f)) (do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((= i 6) fs)))
       '(5 4 3 2 1 0))

;; Errors in optimised code are the same errors.
(check-error (map (lambda (n) (quotient 60 n)) '(6 5 4 3 2 1 0)) "zero")
(check-error (let ((v (make-vector 9 0))) (do ((i 0 (+ i 1))) (#f) (vector-set! v i i))) "index 9")
(check-error (letrec ((a (lambda () b)) (b (a))) b) "b")
