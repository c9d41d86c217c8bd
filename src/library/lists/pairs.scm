;;; Pairs, and the procedures that reach a fixed distance into them.

(public pair? (scheme base) (-> Any Bool)
  "Whether a value is a pair."
  (pair? '(1)) "#t")
(traits pair? (tests pair))
(define-inline (pair? value) (%is? 'pair value))

(public null? (scheme base) (-> Any Bool)
  "Whether a value is the empty list."
  (null? '()) "#t")
(traits null? (tests null))
(define-inline (null? value) (%is? 'null value))

(public cons (scheme base) (-> a b (Pair a b))
  "A new pair; with a list as its second part, a list that is one longer."
  (cons 1 '(2 3)) "(1 2 3)")
(traits cons (typed cons))
(define-inline (cons head tail) (%cons head tail))

(public car (scheme base) (-> (Pair a b) a)
  "The first part of a pair, which is the first element of a list."
  (car '(1 2 3)) "1")
(define-inline (car pair) (%car pair))

(public cdr (scheme base) (-> (Pair a b) b)
  "The second part of a pair, which is the rest of a list."
  (cdr '(1 2 3)) "(2 3)")
(define-inline (cdr pair) (%cdr pair))

(public set-car! (scheme base) (-> (Pair a b) a Unit)
  "Replaces the first part of a pair."
  (let ((p (cons 1 2))) (set-car! p 9) p) "(9 . 2)")
(traits set-car! mutates checks-list)
(define-inline (set-car! pair value) (%set-car! pair value))

(public set-cdr! (scheme base) (-> (Pair a b) b Unit)
  "Replaces the second part of a pair."
  (let ((p (cons 1 2))) (set-cdr! p 9) p) "(1 . 9)")
(traits set-cdr! mutates checks-list)
(define-inline (set-cdr! pair value) (%set-cdr! pair value))
