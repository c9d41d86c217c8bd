;;; #:optional and #:key parameters.

(define (step n #:optional (by 1) (times (* by 2))) (list n by times))
(check (list (step 0) (step 0 5) (step 0 5 6)) '((0 1 2) (0 5 10) (0 5 6)))
(check (apply step '(1 2)) '(1 2 4))
(check-error (apply step '(1 2 3 4)) "expected at most 3 arguments, but got 4")
(check ((lambda (#:optional flag . more) (list flag more))) '(#f ()))
(check ((lambda (#:optional flag #:rest more) (list flag more)) 1 2 3) '(1 (2 3)))

(define (frame text #:key (left "[") (right left)) (string-append left text right))
(check (list (frame "a") (frame "a" #:right "]") (frame "a" #:right ">" #:left "<")) '("[a[" "[a]" "<a>"))
(check (apply frame '("a" #:left "|")) "|a|")
(check-error (apply frame '("a" #:middle "|")) "expected #:left or #:right, but found")
(check-error (apply frame '("a" #:left)) "expected a value after")
(check-error (apply frame '("a" #:left "(" #:left "<")) "given twice")

(define (both #:optional (first 1) #:key (second 2)) (list first second))
(check (list (both) (both 3) (both #:second 4) (both 3 #:second #f)) '((1 2) (3 2) (1 4) (3 #f)))
(check (both #:second #:second) '(1 #:second))

(define (joined first #:rest more #:key (by "")) (string-join (cons first more) by))
(check (list (joined "a") (joined "a" "b" "c") (joined "a" "b" #:by "-")) '("a" "abc" "a-b"))

;; A default is computed on each call that needs it, and sees an outer variable of its own name.
(define calls 0)
(define (counted #:optional (calls (begin (set! calls (+ calls 1)) calls))) calls)
(check (let* ((a (counted)) (b (counted 9)) (c (counted))) (list a b c)) '(1 9 2))

(define (count-down n #:key (done 'done)) (if (= n 0) done (count-down (- n 1) #:done done)))
(check (count-down 100000 #:done 'end) 'end)
