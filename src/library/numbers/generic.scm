;;; What compiled code calls for the arithmetic that it does not do inline. Baseline code calls
;;; these for all of it, so fixnums and floats come first. None may use the primitive that it backs.

(define-syntax %both?
  (syntax-rules ()
    ((_ kind a b) (and (%is? kind a) (%is? kind b)))))

(define-syntax %require-kind
  (syntax-rules ()
    ((_ who kind value) (unless (%is? kind value) (%wrong-type who kind value)))))

;; Climbs the tower to the lowest level that holds both operands.
(define-syntax %by-level
  (syntax-rules ()
    ((_ who a b on-integers on-rationals on-floats on-complexes)
     (cond ((%both? 'integer a b) (on-integers a b))
           ((%both? 'rational a b) (on-rationals a b))
           ((%both? 'real a b) (on-floats (%real->float who a) (%real->float who b)))
           (else (%require-kind who 'number a)
                 (%require-kind who 'number b)
                 (on-complexes a b))))))

(define (%division-by-zero who)
  (%raise-error who "division by zero"))

;; A wrapped sum has overflowed when its sign is that of neither operand.
(define (%generic-add a b)
  (cond ((%both? 'fixnum a b)
         (let ((sum (%fixnum+ a b)))
           (if (%fixnum< (%fixnum-and (%fixnum-xor a sum) (%fixnum-xor b sum)) 0)
               (%integer-add a b)
               sum)))
        ((%both? 'float a b) (%float+ a b))
        ((%both? 'complex a b) (%complex-add a b))
        (else (%by-level '+ a b %integer-add %rational-add %float+ %complex-add))))

(define (%generic-subtract a b)
  (cond ((%both? 'fixnum a b)
         (let ((difference (%fixnum- a b)))
           (if (%fixnum< (%fixnum-and (%fixnum-xor a b) (%fixnum-xor a difference)) 0)
               (%integer-subtract a b)
               difference)))
        ((%both? 'float a b) (%float- a b))
        ((%both? 'complex a b) (%complex-subtract a b))
        (else (%by-level '- a b %integer-subtract %rational-subtract %float- %complex-subtract))))

(define (%generic-multiply a b)
  (cond ((%both? 'fixnum a b) (%integer-multiply a b))
        ((%both? 'float a b) (%float* a b))
        ((%both? 'complex a b) (%complex-multiply a b))
        (else (%by-level '* a b %integer-multiply %rational-multiply %float* %complex-multiply))))

(define (%generic-divide a b)
  (if (%both? 'float a b)
      (%float/ a b)
      (%by-level '/ a b %reduce-fraction %rational-divide %float/ %complex-divide)))

;;; Integer division

(define-syntax %integer-division
  (syntax-rules ()
    ((_ who a b divide)
     (cond ((not (%both? 'integer a b)) (%on-whole-floats who a b (lambda (n d) (divide n d))))
           ((%eq? b 0) (%division-by-zero who))
           (else (divide a b))))))

(define (%generic-quotient a b)
  (%integer-division 'quotient a b %integer-quotient))

(define (%generic-remainder a b)
  (%integer-division 'remainder a b %integer-remainder))

(define (%generic-modulo a b)
  (%integer-division 'modulo a b %integer-modulo))

;; Divides operands that are not both exact integers, and so must be floats with whole values.
(define (%on-whole-floats who a b divide)
  (let* ((dividend (%whole->integer who a))
         (divisor (%whole->integer who b)))
    (if (%eq? divisor 0)
        (%division-by-zero who)
        (%real->float who (divide dividend divisor)))))

;;; Bits

(define-syntax %bit-operation
  (syntax-rules ()
    ((_ who a b on-fixnums on-integers)
     (cond ((%both? 'fixnum a b) (on-fixnums a b))
           (else (%require-kind who 'integer a)
                 (%require-kind who 'integer b)
                 (on-integers a b))))))

(define (%generic-bit-and a b)
  (%bit-operation 'bitwise-and a b %fixnum-and %integer-and))

(define (%generic-bit-or a b)
  (%bit-operation 'bitwise-ior a b %fixnum-or %integer-or))

(define (%generic-bit-xor a b)
  (%bit-operation 'bitwise-xor a b %fixnum-xor %integer-xor))

(define (%generic-shift n count)
  (%require-kind 'arithmetic-shift 'integer n)
  (%require-kind 'arithmetic-shift 'integer count)
  (cond ((%is? 'fixnum count) (%integer-shift n count))
        ((%eq? n 0) 0)
        ((positive? count) (%out-of-memory))
        ((negative? n) -1)
        (else 0)))

;;; Comparison

(define (%generic-equal a b)
  (cond ((%both? 'fixnum a b) (%fixnum= a b))
        ((%both? 'float a b) (%float= a b))
        ((%both? 'real a b) (%eq? (%compare-reals '= a b) 0))
        (else (%require-kind '= 'number a)
              (%require-kind '= 'number b)
              (and (%generic-equal (real-part a) (real-part b))
                   (%generic-equal (imag-part a) (imag-part b))))))

(define (%generic-less a b)
  (cond ((%both? 'fixnum a b) (%fixnum< a b))
        ((%both? 'float a b) (%float< a b))
        (else (%eq? (%compare-reals '< a b) -1))))

(define (%generic-greater a b)
  (cond ((%both? 'fixnum a b) (%fixnum< b a))
        ((%both? 'float a b) (%float< b a))
        (else (%eq? (%compare-reals '> a b) 1))))

(define (%generic-less-or-equal a b)
  (cond ((%both? 'fixnum a b) (%fixnum<= a b))
        ((%both? 'float a b) (%float<= a b))
        (else (let ((order (%compare-reals '<= a b)))
                (and order (%fixnum<= order 0))))))

(define (%generic-greater-or-equal a b)
  (cond ((%both? 'fixnum a b) (%fixnum<= b a))
        ((%both? 'float a b) (%float<= b a))
        (else (let ((order (%compare-reals '>= a b)))
                (and order (%fixnum<= 0 order))))))

;; Gives -1, 0 or 1, or #f if either is NaN. A float is compared by its exact value, since rounding
;; the other operand would make equality intransitive.
(define (%compare-reals who a b)
  (%require-kind who 'real a)
  (%require-kind who 'real b)
  (cond ((%both? 'integer a b) (%integer-compare a b))
        ((%both? 'float a b) (%compare-floats a b))
        ((%is? 'float a) (%compare-float-with-exact a b))
        ((%is? 'float b)
         (let ((order (%compare-float-with-exact b a)))
           (and order (%fixnum- 0 order))))
        (else (%integer-compare (%integer-multiply (%numerator a) (%denominator b))
                                (%integer-multiply (%numerator b) (%denominator a))))))

(define-inline (%compare-floats x y)
  (cond ((%float< x y) -1)
        ((%float< y x) 1)
        (else (and (%float= x y) 0))))

(define (%compare-float-with-exact x q)
  (cond ((%exact-as-float? q) (%compare-floats x (%fixnum->float q)))
        ((%float-finite? x) (%compare-reals #f (%float->exact #f x) q))
        (else (%compare-floats x 0.0))))

(define (%generic-eqv? a b)
  (cond ((%both? 'float a b) (%float= a b)) ; Zeros and NaNs are never boxed.
        ((%both? 'bignum a b) (%eq? (%integer-compare a b) 0))
        ((or (%both? 'ratio a b) (%both? 'complex a b))
         (and (%eqv? (%field-ref a 0) (%field-ref b 0))
              (%eqv? (%field-ref a 1) (%field-ref b 1))))
        (else #f)))
