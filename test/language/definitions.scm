;;; R7RS chapter 5: program structure.

(define twice 1)
(define twice (* 2 twice))
(check twice 2)
(check (let () (define (f) (g)) (define (g) 7) (f)) 7)
(check (let () (begin (define a 1) (define b 2)) (+ a b)) 3)
(check-error (let () (define a (list b)) (define b (list 1)) a) "b")

(define-values (low high) (values 1 9))
(define-values (head . tail) (values 1 2 3))
(define-values everything (values 1 2))
(define-values () (values))
(check (list low high head tail everything) '(1 9 1 (2 3) (1 2)))
(check (let () (define-values (a b) (values 1 2)) (define-values (c) (values 3)) (+ a b c)) 6)

(define-record-type <point> (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define-record-type other (make-other x y) other? (x other-x) (y other-y))
(check (map point? (list (make-point 1 2) (make-other 1 2) (vector 1 2))) '(#t #f #f))
(check (let ((p (make-point 1 2))) (set-point-x! p 3) (list (point-x p) (point-y p))) '(3 2))
(check-error (point-x (car (list (make-other 1 2) 0))) "expected a point")

(define-library (test counter)
  (export next! (rename peek current))
  (import (scheme base))
  (begin (define n 0) (define (peek) n) (define (next!) (set! n (+ n 1)) n)))
(check (eval '(begin (next!) (current)) (environment '(scheme base) '(test counter))) 1)

;; A constant that hides a built-in is not taken for the built-in.
(define bit-count (list 1 2))
(check (pair? bit-count) #t)
(define numerator (+ 1 (length bit-count)))
(check (+ numerator 1) 4)
