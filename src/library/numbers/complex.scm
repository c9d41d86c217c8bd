;;; Complex numbers. The parts of one are both exact or both floats, and an exact zero is never its
;;; imaginary part: that number is real.

(define (%rectangular real imaginary)
  (cond ((%eq? imaginary 0) real)
        ((%both? 'rational real imaginary) (%make-complex real imaginary))
        (else (%make-complex (%real->float #f real) (%real->float #f imaginary)))))

(public make-rectangular (scheme complex) (-> Number Number Number)
  "The number with these real and imaginary parts." (make-rectangular 1 2) "1+2i")
(traits make-rectangular (gives complex))
(define (make-rectangular real imaginary)
  (%rectangular (%expect 'real real) (%expect 'real imaginary)))

(public make-polar (scheme complex) (-> Number Number Number)
  "The number with this magnitude and angle." (make-polar 2 0) "2")
(traits make-polar (gives complex))
(define (make-polar radius theta)
  (%expect 'real radius)
  (%expect 'real theta)
  (if (%eq? theta 0)
      radius
      (%rectangular (* radius (cos theta)) (* radius (sin theta)))))

(public real-part (scheme complex) (-> num num) "The real part of a number." (real-part 1+2i) "1")
(define-inline (real-part z)
  (if (%is? 'complex z) (%field-ref z 0) (%expect 'number z)))

(public imag-part (scheme complex) (-> Number Number)
  "The imaginary part of a number." (imag-part 1+2i) "2")
(define-inline (imag-part z)
  (if (%is? 'complex (%expect 'number z)) (%field-ref z 1) 0))

(public magnitude (scheme complex) (-> num num)
  "The distance of a number from zero." (magnitude 3+4i) "5")
(define (magnitude z)
  (cond ((%is? 'real (%expect 'number z)) (abs z))
        ((%both? 'float (real-part z) (imag-part z)) (%float-hypot (real-part z) (imag-part z)))
        (else (sqrt (%norm z)))))

(public angle (scheme complex) (-> Number Number)
  "The angle of a number from the positive real axis, in radians." (angle -1) "3.141592653589793")
(define (angle z)
  (%arc-tangent 'angle (imag-part (%expect 'number z)) (real-part z)))

(define (%norm z)
  (+ (square (real-part z)) (square (imag-part z))))

(define-syntax %part-by-part
  (syntax-rules ()
    ((_ a b on-floats on-reals)
     (let ((p (real-part a)) (q (imag-part a)) (r (real-part b)) (s (imag-part b)))
       (if (and (%both? 'float p q) (%both? 'float r s))
           (%make-complex (on-floats p r) (on-floats q s))
           (%rectangular (on-reals p r) (on-reals q s)))))))

(define (%complex-add a b) (%part-by-part a b %float+ +))

(define (%complex-subtract a b) (%part-by-part a b %float- -))

;; A real factor scales each part, since its zero imaginary part times an infinity would be NaN.
(define (%complex-multiply a b)
  (cond ((%both? 'complex a b)
         (let ((p (real-part a)) (q (imag-part a)) (r (real-part b)) (s (imag-part b)))
           (if (and (%both? 'float p q) (%both? 'float r s))
               (%make-complex (%float- (%float* p r) (%float* q s))
                              (%float+ (%float* p s) (%float* q r)))
               (%rectangular (- (* p r) (* q s)) (+ (* p s) (* q r))))))
        ((%is? 'real a) (%rectangular (* a (real-part b)) (* a (imag-part b))))
        (else (%complex-multiply b a))))

;; Smith's method: dividing by the divisor's larger part keeps the products from overflowing.
(define (%complex-divide a b)
  (let ((p (real-part a)) (q (imag-part a)) (r (real-part b)) (s (imag-part b)))
    (cond ((%is? 'real b) (%rectangular (/ p b) (/ q b)))
          ((>= (abs r) (abs s))
           (let* ((slope (/ s r)) (scale (+ r (* s slope))))
             (%rectangular (/ (+ p (* q slope)) scale) (/ (- q (* p slope)) scale))))
          (else
           (let* ((slope (/ r s)) (scale (+ s (* r slope))))
             (%rectangular (/ (+ (* p slope) q) scale) (/ (- (* q slope) p) scale)))))))
