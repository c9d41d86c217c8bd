;;; Division of whole numbers, which may be exact or floats.

(public quotient (scheme base) (-> num num num)
  "Divides whole numbers, rounding towards zero." (quotient -7 2) "-3")
(traits quotient (typed arithmetic))
(define-inline (quotient n d) (%quotient n d))

(public remainder (scheme base) (-> num num num)
  "What is left of a division, with the sign of the dividend." (remainder -7 2) "-1")
(traits remainder (typed arithmetic))
(define-inline (remainder n d) (%remainder n d))

(public % (splisp) (-> num num num) "Another name for remainder." (% 7 2) "1")
(traits % (typed arithmetic))
(define-inline (% n d) (%remainder n d))

(public modulo (scheme base) (-> num num num)
  "What is left of a division, with the sign of the divisor." (modulo -7 2) "1")
(traits modulo (typed arithmetic))
(define-inline (modulo n d) (%modulo n d))

(public truncate-quotient (scheme base) (-> num num num)
  "Another name for quotient." (truncate-quotient -7 2) "-3")
(traits truncate-quotient (typed arithmetic))
(define-inline (truncate-quotient n d) (%quotient n d))

(public truncate-remainder (scheme base) (-> num num num)
  "Another name for remainder." (truncate-remainder -7 2) "-1")
(traits truncate-remainder (typed arithmetic))
(define-inline (truncate-remainder n d) (%remainder n d))

(public truncate/ (scheme base) (-> num num (Values num num))
  "The quotient rounded towards zero, and its remainder."
  (call-with-values (lambda () (truncate/ -7 2)) list) "(-3 -1)")
(define-inline (truncate/ n d)
  (values (%quotient n d) (%remainder n d)))

(public floor-quotient (scheme base) (-> num num num)
  "Divides whole numbers, rounding down." (floor-quotient -7 2) "-4")
(traits floor-quotient (typed arithmetic))
(define-inline (floor-quotient n d)
  (let ((truncated (%quotient n d)))
    (if (%equal (%remainder n d) (%modulo n d)) truncated (%subtract truncated 1))))

(public floor-remainder (scheme base) (-> num num num)
  "Another name for modulo." (floor-remainder -7 2) "1")
(traits floor-remainder (typed arithmetic))
(define-inline (floor-remainder n d) (%modulo n d))

(public floor/ (scheme base) (-> num num (Values num num))
  "The quotient rounded down, and its remainder."
  (call-with-values (lambda () (floor/ -7 2)) list) "(-4 1)")
(define-inline (floor/ n d)
  (values (floor-quotient n d) (%modulo n d)))

;; Folds an operator of exact integers over whole numbers. Any float makes the result a float.
(define (%fold-whole who operate identity operands)
  (let loop ((total identity) (all-exact #t) (operands operands))
    (cond ((pair? operands)
           (loop (operate total (%whole->integer who (car operands)))
                 (and all-exact (%is? 'integer (car operands)))
                 (cdr operands)))
          (all-exact total)
          (else (%real->float who total)))))

(define (%gcd-of operands)
  (%fold-whole 'gcd (lambda (a b) (%integer-gcd a b)) 0 operands))

(public gcd (scheme base) (-> #:rest num num)
  "The greatest common divisor of whole numbers." (gcd 12 -18) "6")
(traits gcd (typed arithmetic))
(define gcd
  (case-lambda
    ((a b) (if (%both? 'integer a b) (%integer-gcd a b) (%gcd-of (list a b))))
    (operands (%gcd-of operands))))

(define (%integer-lcm a b)
  (if (%eq? a 0) 0 (abs (* a (quotient b (%integer-gcd a b))))))

(public lcm (scheme base) (-> #:rest num num)
  "The least common multiple of whole numbers." (lcm 4 6) "12")
(traits lcm (typed arithmetic))
(define (lcm . operands)
  (%fold-whole 'lcm %integer-lcm 1 operands))
