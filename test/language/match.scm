;;; `match`, on values of any type.

(define-type (Tree a) (Leaf a) (Branch (Tree a) (Tree a)) Empty)
(define-record-type point (make-point x y) point? (x point-x) (y point-y))

(define (classify value)
  (match value
    (0 'zero)
    (1.5 'float)
    (1/2 'half)
    (100000000000000000000 'huge)
    (#\a 'letter)
    ("text" 'string)
    (#f 'false)
    ('name 'symbol)
    ('() 'empty)
    ((list _) 'one)
    ((list 1 (list a b)) (+ a b))
    ((cons _ (cons _ _)) 'longer)
    ((vector) 'no-slots)
    ((vector a b) (* a b))
    (Empty 'bare)
    ((Leaf (Leaf _)) 'nested)
    ((Leaf n) n)
    (_ 'other)))

(check (map classify '(0 0.0 1.5 1/2 #\a #\b #f #t)) '(zero other float half letter other false other))
(check (classify (* 10000000000 10000000000)) 'huge)
(check (classify (string-append "te" "xt")) 'string)
(check (map classify '(name () (1) (1 (2 3)) (1 (2)) (1 . 2))) '(symbol empty one 5 longer other))
(check (map classify '(#() #(1) #(6 7))) '(no-slots other 42))
(check (map classify (list Empty (Leaf 3) (Leaf (Leaf 3)) (Branch Empty Empty))) '(bare 3 nested other))
(check (map classify (list car (make-point 1 2))) '(other other))

;; A clause that several paths reach, and guards that fall through in order.
(define (compare pair)
  (match pair
    ((list 0 0) 'origin)
    ((list a b) #:when (eqv? a b) 'diagonal)
    ((list 0 _) 'left)
    ((list _ 0) 'right)
    ((list a b) #:when (< a b) 'rising)
    (other other)))
(check (map compare '((0 0) (2 2) (0 1) (1 0) (1 2) (2 1) (1))) '(origin diagonal left right rising (2 1) (1)))

(define evaluations 0)
(define (counted value) (set! evaluations (+ evaluations 1)) value)
(check (match (counted '(1 2)) ((list 2 _) 'a) ((list _ 1) 'b) (_ evaluations)) 1)
(check (match 5 (n #:when (counted #f) 'a) (n #:when (counted (> n 1)) evaluations) (_ 'c)) 3)
(check (match 1 (n #:when (begin (set! n 7) #t) n) (_ 0)) 7)
(check (match (list 1) ((list n) #:when (begin (set! n 7) #f) n) ((list n) n) (_ 0)) 1)

;; A clause's body is in tail position.
(define (count-down n) (match n (0 'done) (_ (count-down (- n 1)))))
(check (count-down 300000) 'done)

(check-error (match (car (list Empty 1)) ((Leaf n) n)) "no clause matches")

;; or, and, ? and values.
(define (weekend? day) (match day ((or 'saturday 'sunday) #t) (_ #f)))
(check (map weekend? '(saturday monday sunday)) '(#t #f #t))
(check (map (match-lambda ((or (list 0 n) (list n 0) (vector n)) n) (_ 'none)) '((0 1) (2 0) #(3) (4 5) (0 0)))
       '(1 2 3 none 0))
(check (match '(1 (2 . 3)) ((list (or 0 1) (or (list a b) (cons b a))) (list a b))) '(3 2))
(check (match '(#(4)) ((or (list (or (vector n) (list n))) n) n)) 4)
(check (match '(1 2) ((or (list n _) (list _ n)) #:when (even? n) n) (_ 'first-only)) 'first-only)
(check (match '(1 2) ((and whole (cons head _)) (cons head whole))) '(1 1 2))
(check (match '(1 2) ((and (list 1 _) (list _ 3)) 'a) ((and (list 1 _) (list _ 2)) 'b)) 'b)
(check (map (match-lambda ((? string? s) s) ((? number? (? even?) n) (/ n 2)) ((? pair? (list x)) x) (_ #f))
            '("s" 8 7 (5) (5 6)))
       '("s" 4 #f 5 #f))
(check (let ((limit 3)) (match 5 ((? (lambda (limit*) (> limit* limit)) limit) limit))) 5)
(check (match (floor/ 7 2) ((values q 0) q) ((values q r) (list q r))) '(3 1))
(check (match (values 1 2 3) ((values _ _) 'two) ((values a b c) (+ a b c))) 6)
(check (list (match (values) ((values) 'none)) (match (values 1) ((values n) n))) '(none 1))
(check (match '(f 1 2) (`(g . ,_) 'g) (`(f ,a ,@more) (cons more a))) '((2) . 1))

;; A subject that is made on the spot is built only if a clause wants it whole.
(check (match (tuple 1 2) ((tuple 0 _) 'zero) (whole whole)) (tuple 1 2))
(check (match (list (counted 1) 2) ((list 0 _) 'zero) ((list _ n) n)) 2)
(check-error (match (list 1 2) ((list 0 _) 'zero)) "no clause matches")

(check (let ((a 1)) (match-let (((cons a b) '(10 . 20)) (c a)) (list a b c))) '(10 20 1))
(check (match-let* (((cons a b) '(10 . 20)) (a (+ a b))) a) 30)
(check-error (match-let (((list a) (iota 2))) a) "no clause matches")
