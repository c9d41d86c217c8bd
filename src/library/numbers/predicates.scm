;;; What sort of number a value is.

(define-inline (%float-finite? x)
  (%float< (%float-abs x) +inf.0))

(define-inline (%whole-float? x)
  (and (%is? 'float x) (%float-finite? x) (%float= x (%float-truncate x))))

(public number? (scheme base) (-> Any Bool) "Whether a value is a number." (number? 1/2) "#t")
(traits number? (tests number))
(define-inline (number? x) (%is? 'number x))

(public complex? (scheme base) (-> Any Bool)
  "Whether a value is a complex number, as every number is." (complex? 3) "#t")
(traits complex? (tests number))
(define-inline (complex? x) (%is? 'number x))

(public real? (scheme base) (-> Any Bool)
  "Whether a value is a number without an imaginary part." (real? 1+2i) "#f")
(traits real? (tests real))
(define-inline (real? x) (%is? 'real x))

(public rational? (scheme base) (-> Any Bool)
  "Whether a value is a finite real number." (rational? +inf.0) "#f")
(traits rational? (tests real))
(define-inline (rational? x)
  (if (%is? 'float x) (%float-finite? x) (%is? 'rational x)))

(public integer? (scheme base) (-> Any Bool)
  "Whether a value is a whole number, exact or not." (integer? 2.0) "#t")
(traits integer? (tests integer))
(define-inline (integer? x)
  (or (%is? 'integer x) (%whole-float? x)))

(public exact-integer? (scheme base) (-> Any Bool)
  "Whether a value is an Int." (exact-integer? 2.0) "#f")
(traits exact-integer? (tests exact-integer))
(define-inline (exact-integer? x) (%is? 'integer x))

(public exact-rational? (splisp) (-> Any Bool)
  "Whether a value is an Int or an exact fraction." (exact-rational? 1/2) "#t")
(traits exact-rational? (tests some-number))
(define-inline (exact-rational? x) (%is? 'rational x))

(public exact-nonnegative-integer? (splisp) (-> Any Bool)
  "Whether a value is an Int of zero or more." (exact-nonnegative-integer? -1) "#f")
(traits exact-nonnegative-integer? (tests exact-integer))
(define (exact-nonnegative-integer? x)
  (and (%is? 'integer x) (>= x 0)))

(public float? (splisp) (-> Any Bool) "Whether a value is a Float." (float? 2.0) "#t")
(traits float? (tests float))
(define-inline (float? x) (%is? 'float x))

;; Whether a test of floats holds for a number or for either of its parts.
(define (%some-float-part? who z holds?)
  (%require-kind who 'number z)
  (if (%is? 'complex z)
      (or (%some-float-part? who (real-part z) holds?)
          (%some-float-part? who (imag-part z) holds?))
      (and (%is? 'float z) (holds? z))))

(define (%inexact-number? who z)
  (%some-float-part? who z (lambda (x) #t)))

(public exact? (scheme base) (-> Number Bool) "Whether a number is exact." (exact? 1/3) "#t")
(define-inline (exact? z)
  (or (%is? 'rational z) (not (%inexact-number? 'exact? z))))

(public inexact? (scheme base) (-> Number Bool)
  "Whether a number is made of floats." (inexact? 0.5) "#t")
(define-inline (inexact? z)
  (or (%is? 'float z) (%inexact-number? 'inexact? z)))

(public nan? (scheme inexact) (-> Number Bool)
  "Whether a number is, or has a part that is, +nan.0." (nan? (/ 0.0 0.0)) "#t")
(define (nan? z)
  (%some-float-part? 'nan? z (lambda (x) (not (%float= x x)))))

(public infinite? (scheme inexact) (-> Number Bool)
  "Whether a number is, or has a part that is, infinite." (infinite? -inf.0) "#t")
(define (infinite? z)
  (%some-float-part? 'infinite? z (lambda (x) (%float= (%float-abs x) +inf.0))))

(public finite? (scheme inexact) (-> Number Bool)
  "Whether a number is neither infinite nor +nan.0." (finite? 1e308) "#t")
(define (finite? z)
  (not (%some-float-part? 'finite? z (lambda (x) (not (%float-finite? x))))))

(public zero? (scheme base) (-> Number Bool) "Whether a number equals zero." (zero? 0.0) "#t")
(define-inline (zero? z)
  (cond ((%is? 'integer z) (%eq? z 0))
        ((%is? 'float z) (%float= z 0.0))
        (else (and (%is? 'complex (%expect 'number z)) (%generic-equal z 0)))))

(public positive? (scheme base) (-> Number Bool)
  "Whether a number is above zero." (positive? 0) "#f")
(define-inline (positive? x)
  (cond ((%is? 'fixnum x) (%fixnum< 0 x))
        ((%is? 'float x) (%float< 0.0 x))
        (else (%eq? (%compare-reals 'positive? x 0) 1))))

(public negative? (scheme base) (-> Number Bool)
  "Whether a number is below zero." (negative? -1/2) "#t")
(define-inline (negative? x)
  (cond ((%is? 'fixnum x) (%fixnum< x 0))
        ((%is? 'float x) (%float< x 0.0))
        (else (%eq? (%compare-reals 'negative? x 0) -1))))

(public odd? (scheme base) (-> Number Bool) "Whether a whole number is odd." (odd? 7) "#t")
(define-inline (odd? n)
  (if (%is? 'integer n) (%odd? n) (%odd? (%whole->integer 'odd? n))))

(public even? (scheme base) (-> Number Bool) "Whether a whole number is even." (even? 7) "#f")
(define-inline (even? n)
  (not (if (%is? 'integer n) (%odd? n) (%odd? (%whole->integer 'even? n)))))
