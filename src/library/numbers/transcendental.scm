;;; Exponentials, logarithms and trigonometry over the whole tower. Each has an exact value at one
;;; exact argument, and is complex where its real function has none.

(public pi (splisp) Float
  "The ratio of a circle's circumference to its diameter." pi "3.141592653589793")
(define pi 3.141592653589793)

;; For a function that is real on the whole real line.
(define-syntax %extend-to-tower
  (syntax-rules ()
    ((_ who z at-zero on-float on-complex)
     (cond ((%eq? z 0) at-zero)
           ((%is? 'complex z)
            (on-complex (%real->float who (real-part z)) (%real->float who (imag-part z))))
           (else (on-float (%real->float who z)))))))

(public exp (scheme inexact) (-> Number Number)
  "The number e raised to a power." (exp 1) "2.718281828459045")
(traits exp (typed real-function))
(define-inline (exp z) (%extend-to-tower 'exp z 1 %float-exp %complex-exp))

(define (%complex-exp x y)
  (make-polar (%float-exp x) y))

(public log (scheme inexact) (-> Number #:optional Number Number)
  "The logarithm of a number, natural or to a base." (log 8 2) "3.0")
(define-inline log
  (case-lambda
    ((z) (if (and (%is? 'float z) (not (%float< z 0.0))) (%float-log z) (%logarithm z)))
    ((z base) (%logarithm-to-base z base))))

(define (%logarithm z)
  (%require-kind 'log 'number z)
  (cond ((%eq? z 1) 0)
        ((%beyond-floats? z)
         (let ((doublings (%doublings z)))
           (+ (%logarithm (/ z (expt 2 doublings))) (* doublings (%float-log 2.0)))))
        ((or (%is? 'complex z) (negative? z)) (%rectangular (%real-log (magnitude z)) (angle z)))
        (else (%real-log z))))

(define (%real-log x)
  (if (and (%is? 'rational x) (positive? x) (%beyond-floats? x))
      (%logarithm x)
      (%float-log (%real->float 'log x))))

(define (%logarithm-to-base z base)
  (if (and (%both? 'real z base) (not (negative? z)) (not (negative? base)))
      (%real-log-to-base z base)
      (/ (%logarithm z) (%logarithm base))))

;; Dividing two logarithms would miss the whole answers for the usual bases: (log 1000 10) is 3.0.
(define (%real-log-to-base x base)
  (let* ((rounded (%real->float 'log x))
         (in-range (< 1e-300 rounded +inf.0)))
    (cond ((and in-range (eqv? (%real->float 'log base) 2.0)) (%float-log2 rounded))
          ((and in-range (eqv? (%real->float 'log base) 10.0)) (%float-log10 rounded))
          (else (%float/ (%real-log x) (%real-log base))))))

(public sin (scheme inexact) (-> Number Number) "The sine of an angle in radians." (sin 0.0) "0.0")
(traits sin (typed real-function))
(define-inline (sin z) (%extend-to-tower 'sin z 0 %float-sin %complex-sin))

(define (%complex-sin x y)
  (%make-complex (* (%float-sin x) (%float-cosh y)) (* (%float-cos x) (%float-sinh y))))

(public cos (scheme inexact) (-> Number Number)
  "The cosine of an angle in radians." (cos 0.0) "1.0")
(traits cos (typed real-function))
(define-inline (cos z) (%extend-to-tower 'cos z 1 %float-cos %complex-cos))

(define (%complex-cos x y)
  (%make-complex (* (%float-cos x) (%float-cosh y)) (- (* (%float-sin x) (%float-sinh y)))))

(public tan (scheme inexact) (-> Number Number)
  "The tangent of an angle in radians." (tan 0.0) "0.0")
(traits tan (typed real-function))
(define-inline (tan z) (%extend-to-tower 'tan z 0 %float-tan %complex-tan))

;; By the formula for the tangent of a sum, whose terms stay finite however large y is.
(define (%complex-tan x y)
  (let ((across (%float-tan x))
        (up (%float-tanh y)))
    (/ (%make-complex across up) (%make-complex 1.0 (- (* across up))))))

(define (%within-unit? z)
  (and (%is? 'real z) (not (> (abs z) 1))))

(public asin (scheme inexact) (-> Number Number)
  "The angle in radians that has this sine." (asin 1) "1.5707963267948966")
(define (asin z)
  (cond ((%eq? (%expect 'number z) 0) 0)
        ((%within-unit? z) (%float-asin (%real->float 'asin z)))
        (else (%complex-asin z))))

;; Of the two equal formulas, this takes the one whose terms do not cancel. Far from zero the 1 is
;; lost beside the square, which might overflow.
(define (%complex-asin z)
  (let* ((y (imag-part z))
         (turn (if (or (positive? y) (and (zero? y) (negative? (real-part z)))) +i -i)))
    (if (> (magnitude z) 1e8)
        (+ (/ pi 2) (* turn (+ (log z) (log 2))))
        (* turn (log (- (sqrt (- 1 (square z))) (* turn z)))))))

(public acos (scheme inexact) (-> Number Number)
  "The angle in radians that has this cosine." (acos -1) "3.141592653589793")
(define (acos z)
  (cond ((%eq? (%expect 'number z) 1) 0)
        ((%within-unit? z) (%float-acos (%real->float 'acos z)))
        (else (- (/ pi 2) (asin z)))))

(public atan (scheme inexact) (-> Number #:optional Number Number)
  "The angle in radians that has this tangent, or that of the point with this y and x."
  (atan 1 1) "0.7853981633974483")
(traits atan (typed real-function))
(define-inline atan
  (case-lambda
    ((z) (cond ((%eq? z 0) 0)
               ((%is? 'complex z) (%complex-atan z))
               (else (%float-atan (%real->float 'atan z)))))
    ((y x) (if (%both? 'float y x) (%float-atan2 y x) (%arc-tangent 'atan y x)))))

(define (%complex-atan z)
  (let ((turned (%rectangular (- (imag-part z)) (real-part z))))
    (/ (- (log (+ 1 turned)) (log (- 1 turned))) +2i)))

(define (%arc-tangent who y x)
  (if (and (%eq? y 0) (%is? 'rational x) (>= x 0))
      0
      (%point-angle who y x)))

;; The angle depends only on the ratio, so a point beyond the range of floats is scaled into it.
(define (%point-angle who y x)
  (define (has-size? v) (and (finite? v) (not (zero? v))))
  (let ((rounded-y (%real->float who y))
        (rounded-x (%real->float who x)))
    (if (or (%beyond-floats? y) (%beyond-floats? x))
        (let* ((sizes (map (lambda (v) (%doublings (exact v))) (filter has-size? (list y x))))
               (unit (expt 2 (apply max sizes))))
          (define (scaled v) (%real->float who (if (has-size? v) (/ (exact v) unit) v)))
          (%float-atan2 (scaled y) (scaled x)))
        (%float-atan2 rounded-y rounded-x))))

(public sinh (splisp) (-> Number Float) "The hyperbolic sine of a real number." (sinh 0) "0.0")
(define-inline (sinh x) (%float-sinh (%real->float 'sinh x)))

(public cosh (splisp) (-> Number Float) "The hyperbolic cosine of a real number." (cosh 0) "1.0")
(define-inline (cosh x) (%float-cosh (%real->float 'cosh x)))

(public tanh (splisp) (-> Number Float) "The hyperbolic tangent of a real number." (tanh 0) "0.0")
(define-inline (tanh x) (%float-tanh (%real->float 'tanh x)))
