;;; The outcome of a formula, given those of the cells that it uses.

(define-library (sheet evaluate)
  (export evaluate)
  (import (splisp) (sheet address) (sheet value) (sheet formula) (sheet summary))
  (begin
    (define (as-figure value)
      (match value
        ((Figure x) (Ok x))
        (Empty (Ok 0.0))
        (_ (Err (WrongKind "a number" value)))))

    (define (operate sign left right)
      (match sign
        (#\< (Ok (Truth (< (compare left right) 0))))
        (#\> (Ok (Truth (> (compare left right) 0))))
        (#\= (Ok (Truth (equal? left right))))
        (_ (match (list sign (as-figure left) (as-figure right))
             ((or (list _ (Err fault) _) (list _ _ (Err fault))) (Err fault))
             ((list #\+ (Ok x) (Ok y)) (Ok (Figure (+ x y))))
             ((list #\- (Ok x) (Ok y)) (Ok (Figure (- x y))))
             ((list #\* (Ok x) (Ok y)) (Ok (Figure (* x y))))
             ((list _ _ (Ok (? zero?))) (Err DivisionByZero))
             ((list _ (Ok x) (Ok y)) (Ok (Figure (/ x y))))))))

    (define (aggregate name figures)
      (match (list name (summarise (lambda (x) (tuple x 1)) figures) (summarise span-of figures))
        ((list "SUM" (tuple sum _) _) (Ok (Figure sum)))
        ((list "MEAN" (tuple _ 0) _) (Err DivisionByZero))
        ((list "MEAN" (tuple sum count) _) (Ok (Figure (/ sum count))))
        ((or (list "MIN" _ (Between x _)) (list "MAX" _ (Between _ x))) (Ok (Figure x)))
        (_ (Err (UnknownFunction name)))))

    (: evaluate (-> Formula (-> Address Outcome) Outcome))
    (define (evaluate formula outcome-of)
      (define (inner part) (evaluate part outcome-of))
      (define (values-of argument)
        (match argument
          ((Single part) (try-each inner (list part)))
          ((Block first last) (try-each outcome-of (addresses-between first last)))))
      (match formula
        ((Literal value) (Ok value))
        ((Cell address) (outcome-of address))
        ((Negation operand) (and-then (inner operand) (partial operate #\- Empty)))
        ((Operation sign left right)
         (and-then (inner left) (lambda (x) (and-then (inner right) (partial operate sign x)))))
        ((Call "IF" (list (Single test) (Single yes) (Single no)))
         (and-then (inner test)
                   (match-lambda
                     ((Truth holds) (inner (if holds yes no)))
                     (other (Err (WrongKind "TRUE or FALSE" other))))))
        ((Call name arguments)
         (and-then (try-each values-of arguments)
                   (lambda (groups)
                     (and-then (try-each as-figure (delete Empty (concatenate groups)))
                               (partial aggregate name)))))))))
