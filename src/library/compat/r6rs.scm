;;; R6RS's libraries. `(rnrs base)` stands for all that it shares with R7RS.

(traits _ needs-import)

(re-export (rnrs base) (library (splisp)))
(re-export (rnrs control) (library (rnrs base)))
(re-export (rnrs exceptions) (library (rnrs base)))
(re-export (rnrs unicode) (library (scheme char)) string-titlecase)
(re-export (rnrs sorting) list-sort vector-sort vector-sort!)
(re-export (rnrs files) file-exists? delete-file)
(re-export (rnrs programs) command-line exit)
(re-export (rnrs io simple) (library (rnrs base)))
(re-export (rnrs records syntactic) define-record-type record-type-descriptor)
(re-export (rnrs mutable-pairs) set-car! set-cdr!)
(re-export (rnrs mutable-strings) string-set! string-fill!)
(re-export (rnrs r5rs) (library (scheme r5rs)))
(re-export (rnrs eval) (library (scheme eval)))
(re-export (rnrs lists) find filter partition fold-left fold-right member memv memq assoc assv assq cons*)
(re-export (rnrs arithmetic bitwise) bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if)

(re-export (rnrs) (library (rnrs base)) (library (rnrs lists)) (library (rnrs hashtables))
  (library (rnrs records syntactic)) (library (rnrs records inspection))
  (library (rnrs enums)) (library (rnrs conditions)) (library (rnrs io ports)) (library (rnrs bytevectors))
  (library (rnrs arithmetic bitwise)) (library (rnrs arithmetic fixnums))
  (library (rnrs arithmetic flonums)) (library (rnrs syntax-case)))

(public library (rnrs) syntax
  "Defines a library, as `define-library` does, with no `begin` around its body."
  (begin (library (one) (export x) (import (rnrs)) (define x 1)) (import (one)) x) "1")

;;; Lists.

(synonyms (rnrs lists) (exists any) (rnrs-lists:for-all every) (memp find-tail) (remp remove) (remq delq)
  (remv delete) (rnrs-lists:remove delete))

(public assp (rnrs lists) (-> (-> k Bool) (List (Pair k v)) (OrFalse (Pair k v)))
  "The first pair in a list whose car satisfies a predicate, or #f."
  (assp even? '((1 . a) (2 . b))) "(2 . b)")
(define (assp satisfies? entries) (find (lambda (entry) (satisfies? (car entry))) entries))

;;; Numbers.

(public div (rnrs base) (-> num num num)
  "The quotient that leaves a remainder which is not negative."
  (div -7 -2) "4")
(define (div dividend divisor)
  (cond ((negative? divisor) (- (div dividend (- divisor))))
        ((and (integer? dividend) (integer? divisor)) (floor-quotient dividend divisor))
        (else (floor (/ dividend divisor)))))

(public mod (rnrs base) (-> num num num)
  "The remainder of `div`."
  (mod -7 -2) "1")
(define-inline (mod dividend divisor)
  (if (and (exact-integer? dividend) (exact-integer? divisor))
      (modulo dividend (abs divisor))
      (- dividend (* divisor (div dividend divisor)))))

(public div-and-mod (rnrs base) (-> num num (Values num num))
  "The results of `div` and `mod`."
  (call-with-values (lambda () (div-and-mod 7 2)) list) "(3 1)")
(define (div-and-mod dividend divisor) (values (div dividend divisor) (mod dividend divisor)))

(public fixnum? (rnrs arithmetic fixnums) (-> Any Bool)
  "Whether a value is an integer of up to 61 bits."
  (fixnum? (expt 2 60)) "#f")
(define-inline (fixnum? value) (%is? 'fixnum value))

(synonyms (rnrs arithmetic fixnums)
  (fx+ +) (fx- -) (fx* *) (fxdiv div) (fxmod mod) (fx=? =) (fx<? <) (fx>? >) (fx<=? <=) (fx>=? >=)
  (fxzero? zero?) (fxpositive? positive?) (fxnegative? negative?) (fxodd? odd?) (fxeven? even?)
  (greatest-fixnum most-positive-fixnum) (least-fixnum most-negative-fixnum) (fxmin min) (fxmax max) (fxand bitwise-and) (fxior bitwise-ior) (fxxor bitwise-xor)
  (fxnot bitwise-not) (fxarithmetic-shift-left arithmetic-shift)
  (fxarithmetic-shift-right shift-right))

(synonyms (rnrs arithmetic flonums)
  (flonum? float?) (fixnum->flonum inexact) (real->flonum inexact) (fl+ +) (fl- -) (fl* *) (fl/ /)
  (fl=? =) (fl<? <) (fl>? >) (fl<=? <=) (fl>=? >=) (flzero? zero?) (flabs abs) (flmin min)
  (flmax max) (flfloor floor) (flround round) (flsqrt sqrt) (flexp exp) (fllog log) (flsin sin)
  (flcos cos) (flexpt expt))

(synonyms (rnrs arithmetic bitwise)
  (bitwise-arithmetic-shift arithmetic-shift) (bitwise-arithmetic-shift-left arithmetic-shift)
  (bitwise-arithmetic-shift-right shift-right) (bitwise-bit-count bit-count)
  (bitwise-first-bit-set first-set-bit) (bitwise-length integer-length) (bitwise-bit-field bit-field))

(public bitwise-bit-set? (rnrs arithmetic bitwise) (-> Int Int Bool)
  "Whether an integer has a 1 at an index."
  (bitwise-bit-set? 4 2) "#t")
(define (bitwise-bit-set? integer index) (bit-set? index integer))

;;; Bytevectors.

(re-export (rnrs bytevectors) bytevector? make-bytevector bytevector-length bytevector-u8-ref
  bytevector-u8-set! bytevector-copy utf8->string string->utf8)

(synonyms (rnrs bytevectors) (bytevector=? equal?) (bytevector->u8-list u8vector->list)
  (u8-list->bytevector list->u8vector))

(public rnrs-bytevectors:bytevector-copy! (rnrs bytevectors) (-> Bytevector Int Bytevector Int Int Unit)
  "Copies a count of bytes from a source at an index to a target at an index."
  (let ((b (bytevector 0 0))) (bytevector-copy! #u8(7) 0 b 1 1) b) "#u8(0 7)")
(traits rnrs-bytevectors:bytevector-copy! mutates)
(define (rnrs-bytevectors:bytevector-copy! source start target at count)
  (bytevector-copy! target at source start (+ start count)))

(public bytevector-fill! (rnrs bytevectors) (-> Bytevector Int Unit)
  "Stores one byte everywhere in a bytevector."
  (let ((b (bytevector 0 0))) (bytevector-fill! b 7) b) "#u8(7 7)")
(traits bytevector-fill! mutates)
(define (bytevector-fill! bytes byte)
  (bytevector-copy! bytes 0 (make-bytevector (bytevector-length bytes) byte)))
