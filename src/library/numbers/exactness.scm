;;; Between exact numbers and floats, and from either to whole numbers.

;; Whether a value is an integer small enough that a float holds all its bits.
(define-inline (%exact-as-float? n)
  (and (%is? 'fixnum n) (%fixnum<= -9007199254740992 n) (%fixnum<= n 9007199254740992)))

(define-inline (%real->float who x)
  (cond ((%is? 'float x) x)
        ((%is? 'integer x) (%integer->float x))
        (else (%expect 'float (%rational->float who x)))))

(define (%rational->float who q)
  (unless (%is? 'rational q) (%wrong-type who (if (%is? 'number q) 'real 'number) q))
  (%fraction->float (%numerator q) (%denominator q)))

;; About the logarithm to base 2 of an exact number's larger part.
(define (%doublings z)
  (let ((size (max (abs (real-part z)) (abs (imag-part z)))))
    (- (integer-length (%numerator size)) (integer-length (%denominator size)))))

;; Whether a number is exact, and so large or so small that rounding it could give infinity or zero.
;; A function whose result is in range then takes a power of two out of it first.
(define (%beyond-floats? z)
  (and (not (%is? 'fixnum z)) (exact? z) (> (abs (%doublings z)) 1000)))

(define (%float->exact who x)
  (cond ((not (%float-finite? x)) (%raise-error who "no exact number equals" x))
        ((%whole-float? x) (%float->integer x))
        (else (let ((places (%fixnum- 53 (%float-exponent x))))
                (%reduce-fraction (%float->integer (%float-scale x places))
                                  (%integer-shift 1 places))))))

(define (%whole->integer who n)
  (cond ((%is? 'integer n) n)
        ((%whole-float? n) (%float->integer n))
        (else (%wrong-type who 'integer n))))

(public exact (scheme base) (-> Number Number)
  "The exact number with the same value." (exact 0.25) "1/4")
(traits exact (typed exact))
(define-inline (exact z)
  (cond ((%is? 'fixnum z) z)
        ((and (%is? 'float z) (%float< (%float-abs z) 1e18) (%float= z (%float-truncate z)))
         (%float->fixnum z))
        (else (%number->exact z))))

(define (%number->exact z)
  (cond ((%is? 'float z) (%float->exact 'exact z))
        ((%is? 'rational z) z)
        ((%is? 'complex z)
         (%rectangular (%number->exact (real-part z)) (%number->exact (imag-part z))))
        (else (%wrong-type 'exact 'number z))))

(public inexact (scheme base) (-> Number Number) "The nearest float." (inexact 1/4) "0.25")
(traits inexact (typed inexact))
(define-inline (inexact z)
  (if (%is? 'complex z) (%complex->inexact z) (%real->float 'inexact z)))

(define (%complex->inexact z)
  (%make-complex (%real->float 'inexact (real-part z)) (%real->float 'inexact (imag-part z))))

(public inexact->exact (scheme r5rs) (-> Number Number)
  "Another name for exact." (inexact->exact 2.0) "2")
(traits inexact->exact (typed exact))
(define-inline (inexact->exact z) (exact z))

(public exact->inexact (scheme r5rs) (-> Number Number)
  "Another name for inexact." (exact->inexact 1/4) "0.25")
(traits exact->inexact (typed inexact))
(define-inline (exact->inexact z) (inexact z))

;;; Rounding

(define-syntax %round-with
  (syntax-rules ()
    ((_ x on-float on-ratio)
     (cond ((%is? 'fixnum x) x)
           ((%is? 'float x) (on-float x))
           ((%is? 'ratio x) (on-ratio (%numerator x) (%denominator x)))
           (else (%expect 'real x))))))

(public floor (scheme base) (-> num num) "Rounds down to a whole number." (floor -2.5) "-3.0")
(traits floor (gives whole-number))
(define-inline (floor x) (%round-with x %float-floor %floor-fraction))

(public ceiling (scheme base) (-> num num) "Rounds up to a whole number." (ceiling 7/2) "4")
(traits ceiling (gives whole-number))
(define-inline (ceiling x) (%round-with x %float-ceiling %ceiling-fraction))

(public truncate (scheme base) (-> num num)
  "Rounds towards zero to a whole number." (truncate -2.5) "-2.0")
(traits truncate (gives whole-number))
(define-inline (truncate x) (%round-with x %float-truncate %integer-quotient))

(public round (scheme base) (-> num num)
  "Rounds to the nearest whole number, and a half to the even one." (round 2.5) "2.0")
(traits round (gives whole-number))
(define-inline (round x) (%round-with x %float-round %round-fraction))

;; These take the terms of a ratio, which is never whole.
(define (%floor-fraction top bottom)
  (let ((truncated (quotient top bottom)))
    (if (negative? top) (- truncated 1) truncated)))

(define (%ceiling-fraction top bottom)
  (+ (%floor-fraction top bottom) 1))

(define (%round-fraction top bottom)
  (let ((below (%floor-fraction top bottom)))
    (if (if (%eq? bottom 2) (even? below) (< (* 2 (modulo top bottom)) bottom))
        below
        (+ below 1))))

(define (%rounded->integer who n)
  (if (%is? 'float n) (%float->exact who n) n))

(public exact-floor (splisp) (-> Number Int) "Rounds down to an Int." (exact-floor 2.7) "2")
(define (exact-floor x) (%rounded->integer 'exact-floor (floor x)))

(public exact-ceiling (splisp) (-> Number Int) "Rounds up to an Int." (exact-ceiling 2.1) "3")
(define (exact-ceiling x) (%rounded->integer 'exact-ceiling (ceiling x)))

(public exact-truncate (splisp) (-> Number Int)
  "Rounds towards zero to an Int." (exact-truncate -2.7) "-2")
(define (exact-truncate x) (%rounded->integer 'exact-truncate (truncate x)))

(public exact-round (splisp) (-> Number Int) "Rounds to the nearest Int." (exact-round 2.7) "3")
(define (exact-round x) (%rounded->integer 'exact-round (round x)))
