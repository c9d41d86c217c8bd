;;; The maths functions of the typed dialects. Their types promise a Float, so outside its real
;;; domain each gives +nan.0 where Scheme's gives a complex number.

;; An exact operand ends as a float does: (inexact (sqrt n)) is +nan.0 for -4, as it is for -4.0.
(define-inline (%float-or-nan who z)
  (%real->float who (%real-or-nan z)))

(define-inline (%real-or-nan z)
  (if (%is? 'complex z) +nan.0 z))

(define-inline (typed/sqrt z)
  (if (%is? 'float z) (%float-sqrt z) (%square-root z)))

(define-inline (typed/expt base power)
  (cond ((%both? 'float base power) (%float-power base power))
        ((%is? 'integer power) (expt base power))
        (else (%typed-power base power))))

(define (%typed-power base power)
  (if (and (%both? 'real base power) (not (%both? 'rational base power)))
      (%real-power base power)
      (%raise-to-power base power)))

(: typed/inexact (-> Number Float))
(define-inline (typed/inexact x) (%float-or-nan 'inexact x))

(: typed/exact->inexact (-> Number Float))
(define-inline (typed/exact->inexact x) (%float-or-nan 'exact->inexact x))

(: typed/exp (-> Number Float))
(define-inline (typed/exp x) (%float-exp (%float-or-nan 'exp x)))

(: typed/log (-> Number #:optional Number Float))
(define-inline typed/log
  (case-lambda
    ((x) (if (%is? 'float x) (%float-log x) (%expect 'float (%real-log (%real-or-nan x)))))
    ((x base) (%expect 'float (%real-log-to-base (%real-or-nan x) (%real-or-nan base))))))

(: typed/sin (-> Number Float))
(define-inline (typed/sin x) (%float-sin (%float-or-nan 'sin x)))

(: typed/cos (-> Number Float))
(define-inline (typed/cos x) (%float-cos (%float-or-nan 'cos x)))

(: typed/tan (-> Number Float))
(define-inline (typed/tan x) (%float-tan (%float-or-nan 'tan x)))

(: typed/asin (-> Number Float))
(define-inline (typed/asin x) (%float-asin (%float-or-nan 'asin x)))

(: typed/acos (-> Number Float))
(define-inline (typed/acos x) (%float-acos (%float-or-nan 'acos x)))

(: typed/atan (-> Number #:optional Number Float))
(define-inline typed/atan
  (case-lambda
    ((x) (%float-atan (%float-or-nan 'atan x)))
    ((y x) (if (%both? 'float y x)
               (%float-atan2 y x)
               (%expect 'float (%point-angle 'atan (%real-or-nan y) (%real-or-nan x)))))))
