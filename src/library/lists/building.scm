;;; Making lists from counts, seeds and loose elements.

(public make-list (scheme base) (-> Int #:optional a (List a))
  "A list that holds one value a number of times."
  (make-list 3 'x) "(x x x)")
(traits make-list (typed filled))
(define make-list
  (case-lambda
    ((size) (make-list size 0))
    ((size fill) (%tabulate (%natural 'make-list size) (lambda (index) fill)))))

;; Builds from the end, so that it needs no stack. A terabyte is refused before it fills the heap.
(define-inline (%tabulate size element)
  (when (%fixnum< #x1000000000 size) (%out-of-memory))
  (let loop ((index (%fixnum- size 1)) (result '()))
    (if (%fixnum< index 0)
        result
        (loop (%fixnum- index 1) (cons (element index) result)))))

(public list-tabulate (srfi 1) (-> Int (-> Int a) (List a))
  "A list of a procedure's results for each index below a count."
  (list-tabulate 4 (lambda (i) (* i i))) "(0 1 4 9)")
(define (list-tabulate size element) (map element (iota (%natural 'list-tabulate size))))

(public iota (srfi 1) (-> Int #:optional num num (List num))
  "A list of a count of numbers, from a start (0) by a step (1)."
  (iota 4 1) "(1 2 3 4)")
(define iota
  (case-lambda
    ((size) (%tabulate (%natural 'iota size) (lambda (index) index)))
    ((size start) (iota size start 1))
    ((size start step)
     (%expect 'number start)
     (%expect 'number step)
     (%tabulate (%natural 'iota size) (lambda (index) (+ start (* index step)))))))

(public cons* (srfi 1) (-> Any #:rest Any Any)
  "Conses each argument onto the last one."
  (cons* 1 2 '(3 4)) "(1 2 3 4)")
(traits cons* (typed cons))
(define (cons* item . more) (%spread-last (cons item more)))

(public xcons (srfi 1) (-> b a (Pair a b))
  "`cons` with its arguments exchanged."
  (xcons '(2) 1) "(1 2)")
(define-inline (xcons tail head) (cons head tail))

(public car+cdr (srfi 1) (-> (Pair a b) (Values a b))
  "Both parts of a pair, as two values."
  (call-with-values (lambda () (car+cdr '(1 . 2))) +) "3")
(define-inline (car+cdr pair) (values (%car pair) (%cdr pair)))

(public circular-list (srfi 1) (-> a #:rest a (List a))
  "A list that repeats its arguments for ever."
  (circular-list 1 2) "#0=(1 2 . #0#)")
(define (circular-list item . more)
  (let ((items (cons item more)))
    (set-cdr! (last-pair items) items)
    items))

(public unfold (srfi 1) (-> (-> a Bool) (-> a b) (-> a a) a #:optional (-> a (List b)) (List b))
  "A list made from successive seeds, given when to stop, a seed's element and the next seed."
  (unfold (lambda (n) (> n 3)) (lambda (n) (* n n)) (lambda (n) (+ n 1)) 1) "(1 4 9)")
(define unfold
  (case-lambda
    ((stop? element successor seed) (unfold stop? element successor seed (lambda (seed) '())))
    ((stop? element successor seed make-tail)
     (let build ((seed seed))
       (if (stop? seed)
           (make-tail seed)
           (let ((head (element seed)))
             (cons head (build (successor seed)))))))))

(public unfold-right (srfi 1) (-> (-> a Bool) (-> a b) (-> a a) a #:optional (List b) (List b))
  "As `unfold`, but the first seed gives the last element."
  (unfold-right (lambda (n) (> n 3)) (lambda (n) (* n n)) (lambda (n) (+ n 1)) 1) "(9 4 1)")
(define unfold-right
  (case-lambda
    ((stop? element successor seed) (unfold-right stop? element successor seed '()))
    ((stop? element successor seed tail)
     (if (stop? seed)
         tail
         (let ((head (element seed)))
           (unfold-right stop? element successor (successor seed) (cons head tail)))))))
