;;; Exact fractions. A ratio is in lowest terms, and its denominator is above 1.

(define-inline (%numerator q)
  (if (%is? 'ratio q) (%field-ref q 0) q))

(define-inline (%denominator q)
  (if (%is? 'ratio q) (%field-ref q 1) 1))

;; The terms have no common factor.
(define (%fraction top bottom)
  (cond ((%eq? bottom 1) top)
        ((negative? bottom) (%fraction (- top) (- bottom)))
        (else (%make-ratio top bottom))))

(define (%reduce-fraction top bottom)
  (when (%eq? bottom 0) (%division-by-zero '/))
  (let ((common (%integer-gcd top bottom)))
    (%fraction (quotient top common) (quotient bottom common))))

;; Common factors are taken out before multiplying, which keeps the operands of each gcd small
;; (Knuth, The Art of Computer Programming, 4.5.1).
(define (%rational-add a b)
  (let* ((common (%integer-gcd (%denominator a) (%denominator b)))
         (a-share (quotient (%denominator a) common))
         (b-share (quotient (%denominator b) common))
         (top (+ (* (%numerator a) b-share) (* (%numerator b) a-share)))
         (excess (%integer-gcd top common)))
    (%fraction (quotient top excess) (* a-share (quotient (%denominator b) excess)))))

(define (%rational-subtract a b)
  (%rational-add a (%fraction (- (%numerator b)) (%denominator b))))

(define (%rational-multiply a b)
  (let ((rising (%integer-gcd (%denominator a) (%numerator b)))
        (falling (%integer-gcd (%numerator a) (%denominator b))))
    (%fraction (* (quotient (%numerator a) falling) (quotient (%numerator b) rising))
               (* (quotient (%denominator a) rising) (quotient (%denominator b) falling)))))

(define (%rational-divide a b)
  (when (%eq? b 0) (%division-by-zero '/))
  (%rational-multiply a (%fraction (%denominator b) (%numerator b))))

(public numerator (scheme base) (-> Number Number)
  "The top of a fraction in lowest terms." (numerator 6/4) "3")
(traits numerator (typed arithmetic))
(define (numerator q)
  (if (%is? 'float q)
      (inexact (%numerator (%float->exact 'numerator q)))
      (%numerator (%expect 'rational q))))

(public denominator (scheme base) (-> Number Number)
  "The bottom of a fraction in lowest terms." (denominator 6/4) "2")
(traits denominator (typed arithmetic))
(define (denominator q)
  (if (%is? 'float q)
      (inexact (%denominator (%float->exact 'denominator q)))
      (%denominator (%expect 'rational q))))

(public rationalize (scheme base) (-> num num num)
  "The simplest fraction within a tolerance of a number." (rationalize 3/10 1/10) "1/3")
(define (rationalize x tolerance)
  (%expect 'real x)
  (%expect 'real tolerance)
  (cond ((%both? 'rational x tolerance)
         (%simplest-between (- x (abs tolerance)) (+ x (abs tolerance))))
        ((or (nan? x) (nan? tolerance)) +nan.0)
        ((infinite? tolerance) (if (infinite? x) +nan.0 0.0))
        ((infinite? x) x)
        (else (inexact (rationalize (exact x) (exact tolerance))))))

;; Follows the continued fractions of the bounds until they part.
(define (%simplest-between low high)
  (cond ((negative? high) (- (%simplest-between (- high) (- low))))
        ((<= low 0) 0)
        ((<= (ceiling low) high) (ceiling low))
        (else (let ((whole (floor low)))
                (+ whole (/ (%simplest-between (/ (- high whole)) (/ (- low whole)))))))))
