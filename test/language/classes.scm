;;; Classes where types never stop a program.

(define-class (Named a) (name (-> a String)))
(define-instance (Named Char) (define (name c) (string c)))
(define (shout x) (string-upcase (name x)))
(check (shout #\a) "A")
(check-error (shout 1) "no instance of Named")

(define (largest items) (max-by (lambda (x) x) items))
(check (list (largest '(1 3 2)) (largest '("a" "b")) (largest '((a 2) (a 1)))) '(3 "b" (a 2)))
(check (eval '(sort-by - '(1 2)) (interaction-environment)) '(2 1))
(check (show '(1 "a" b)) "(1 \"a\" b)")
(check-error (compare car cdr) "no order")
