;;; Combining the elements of lists into one value.

(public fold-left (splisp) (-> (-> b a b) b (List a) b)
  "Combines from the left, calling the procedure with the result so far and then an element."
  (fold-left - 10 '(1 2 3)) "4")
(traits fold-left takes-sequences)
(define-inline fold-left
  (case-lambda
    ((combine initial items)
     (let loop ((result initial) (rest items))
       (cond ((pair? rest) (loop (combine result (car rest)) (cdr rest)))
             (else (%expect 'null rest) result))))
    ((combine initial items . more) (%fold-left-across combine initial (cons items more)))))

(define (%fold-left-across combine result lists)
  (let ((elements (%heads 'fold-left lists '())))
    (if elements
        (%fold-left-across combine (apply combine result elements) (%tails lists))
        result)))

(public fold (srfi 1) (-> (-> a b b) b (List a) b)
  "Combines from the left, calling the procedure with an element and then the result so far."
  (fold cons '() '(1 2 3)) "(3 2 1)")
(traits fold takes-sequences)
(define-inline fold
  (case-lambda
    ((combine initial items)
     (let loop ((result initial) (rest items))
       (cond ((pair? rest) (loop (combine (car rest) result) (cdr rest)))
             (else (%expect 'null rest) result))))
    ((combine initial items . more) (%fold-across combine initial (cons items more)))))

(define (%fold-across combine result lists)
  (let ((arguments (%heads 'fold lists (list result))))
    (if arguments
        (%fold-across combine (apply combine arguments) (%tails lists))
        result)))

(public fold-right (srfi 1) (-> (-> a b b) b (List a) b)
  "Combines from the right, calling the procedure with an element and then the result so far."
  (fold-right cons '(4) '(1 2 3)) "(1 2 3 4)")
(traits fold-right takes-sequences)
(define-inline fold-right
  (case-lambda
    ((combine initial items)
     (let loop ((rest items))
       (cond ((pair? rest) (combine (car rest) (loop (cdr rest))))
             (else (%expect 'null rest) initial))))
    ((combine initial items . more) (%fold-right-across combine initial (cons items more)))))

(define (%fold-right-across combine initial lists)
  (let ((elements (%heads 'fold-right lists '())))
    (if elements
        (apply combine
               (append elements (list (%fold-right-across combine initial (%tails lists)))))
        initial)))

(public reduce (srfi 1) (-> (-> a a a) a (List a) a)
  "As `fold`, starting from the first element; the default is the result for an empty list."
  (reduce max 0 '(3 9 2)) "9")
(define-inline (reduce combine default items)
  (if (null? (%expect 'list items))
      default
      (fold combine (car items) (cdr items))))

(public reduce-right (srfi 1) (-> (-> a a a) a (List a) a)
  "As `fold-right`, starting from the last element; the default is the result for an empty list."
  (reduce-right - 0 '(10 3 2)) "9")
(define (reduce-right combine default items)
  (reduce combine default (%reverse-onto 'reduce-right items '())))

(public pair-fold (srfi 1) (-> (-> (List a) b b) b (List a) b)
  "As `fold`, over a list and its tails instead of its elements."
  (pair-fold cons '() '(1 2)) "((2) (1 2))")
(traits pair-fold wider-than-signature)
(define (pair-fold combine initial items . more)
  (let loop ((result initial) (lists (cons items more)))
    (if (%heads 'pair-fold lists '())
        (let ((tails (%tails lists)))
          (loop (apply combine (append lists (list result))) tails))
        result)))

(public pair-fold-right (srfi 1) (-> (-> (List a) b b) b (List a) b)
  "As `fold-right`, over a list and its tails instead of its elements."
  (pair-fold-right cons '() '(1 2)) "((1 2) (2))")
(traits pair-fold-right wider-than-signature)
(define (pair-fold-right combine initial items . more)
  (let loop ((lists (cons items more)))
    (if (%heads 'pair-fold-right lists '())
        (apply combine (append lists (list (loop (%tails lists)))))
        initial)))

(public count (srfi 1) (-> (-> a Bool) (List a) Int)
  "How many elements satisfy a predicate."
  (count even? '(1 2 4)) "2")
(traits count takes-sequences)
(define-inline count
  (case-lambda
    ((satisfies? items)
     (let loop ((total 0) (rest items))
       (cond ((pair? rest)
              (loop (if (satisfies? (car rest)) (%fixnum+ total 1) total) (cdr rest)))
             (else (%expect 'null rest) total))))
    ((satisfies? items . more) (length (remove not (%map-as 'count satisfies? items more))))))
