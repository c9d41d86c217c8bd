;;; The maths functions of the typed dialects. Their types promise a Float, so outside its real
;;; domain each gives +nan.0 where Scheme's gives a complex number.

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
(define-inline (typed/inexact x) (%real->float 'inexact x))

(: typed/exact->inexact (-> Number Float))
(define-inline (typed/exact->inexact x) (%real->float 'exact->inexact x))

(: typed/exp (-> Number Float))
(define-inline (typed/exp x) (%float-exp (%real->float 'exp x)))

(: typed/log (-> Number #:optional Number Float))
(define-inline typed/log
  (case-lambda
    ((x) (if (%is? 'float x) (%float-log x) (%expect 'float (%real-log x))))
    ((x base) (%expect 'float (%real-log-to-base x base)))))

(: typed/sin (-> Number Float))
(define-inline (typed/sin x) (%float-sin (%real->float 'sin x)))

(: typed/cos (-> Number Float))
(define-inline (typed/cos x) (%float-cos (%real->float 'cos x)))

(: typed/tan (-> Number Float))
(define-inline (typed/tan x) (%float-tan (%real->float 'tan x)))

(: typed/asin (-> Number Float))
(define-inline (typed/asin x) (%float-asin (%real->float 'asin x)))

(: typed/acos (-> Number Float))
(define-inline (typed/acos x) (%float-acos (%real->float 'acos x)))

(: typed/atan (-> Number #:optional Number Float))
(define-inline typed/atan
  (case-lambda
    ((x) (%float-atan (%real->float 'atan x)))
    ((y x) (%float-atan2 (%real->float 'atan y) (%real->float 'atan x)))))
