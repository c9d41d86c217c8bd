;;; SRFI 151's operations on integers as endless strings of two's-complement bits.

(public bitwise-and (srfi 151) (-> #:rest Int Int)
  "The bits that are set in every integer." (bitwise-and 12 10) "8")
(traits bitwise-and (open-coded fold))
(define-inline bitwise-and
  (case-lambda
    ((a b) (%bit-and a b))
    (operands (%fold-operands %bit-and -1 operands))))

(public bitwise-ior (srfi 151) (-> #:rest Int Int)
  "The bits that are set in any integer." (bitwise-ior 12 10) "14")
(traits bitwise-ior (open-coded fold))
(define-inline bitwise-ior
  (case-lambda
    ((a b) (%bit-or a b))
    (operands (%fold-operands %bit-or 0 operands))))

(public bitwise-or (splisp) (-> #:rest Int Int)
  "Another name for bitwise-ior." (bitwise-or 12 10) "14")
(define-inline bitwise-or
  (case-lambda
    ((a b) (%bit-or a b))
    (operands (%fold-operands %bit-or 0 operands))))

(public bitwise-xor (srfi 151) (-> #:rest Int Int)
  "The bits that are set in an odd number of the integers." (bitwise-xor 12 10) "6")
(traits bitwise-xor (open-coded fold))
(define-inline bitwise-xor
  (case-lambda
    ((a b) (%bit-xor a b))
    (operands (%fold-operands %bit-xor 0 operands))))

(public bitwise-not (srfi 151) (-> Int Int) "Flips every bit." (bitwise-not 4) "-5")
(define-inline (bitwise-not n) (%bit-xor n -1))

(define (%bit-eqv a b) (bitwise-not (%bit-xor a b)))

(public bitwise-eqv (srfi 151) (-> #:rest Int Int)
  "The bits in which integers agree, taken two at a time." (bitwise-eqv 12 10) "-7")
(define (bitwise-eqv . operands) (%fold-operands %bit-eqv -1 operands))

(public bitwise-nand (srfi 151) (-> Int Int Int)
  "The bits that are not set in both integers." (bitwise-nand 12 10) "-9")
(define (bitwise-nand a b) (bitwise-not (%bit-and a b)))

(public bitwise-nor (srfi 151) (-> Int Int Int)
  "The bits that are set in neither integer." (bitwise-nor 12 10) "-15")
(define (bitwise-nor a b) (bitwise-not (%bit-or a b)))

(public bitwise-andc1 (srfi 151) (-> Int Int Int)
  "The bits that are set in the second integer alone." (bitwise-andc1 12 10) "2")
(define (bitwise-andc1 a b) (%bit-and (bitwise-not a) b))

(public bitwise-andc2 (srfi 151) (-> Int Int Int)
  "The bits that are set in the first integer alone." (bitwise-andc2 12 10) "4")
(define (bitwise-andc2 a b) (%bit-and a (bitwise-not b)))

(public bitwise-orc1 (srfi 151) (-> Int Int Int)
  "The bits that are clear in the first integer or set in the second." (bitwise-orc1 12 10) "-5")
(define (bitwise-orc1 a b) (%bit-or (bitwise-not a) b))

(public bitwise-orc2 (srfi 151) (-> Int Int Int)
  "The bits that are set in the first integer or clear in the second." (bitwise-orc2 12 10) "-3")
(define (bitwise-orc2 a b) (%bit-or a (bitwise-not b)))

(public bitwise-if (srfi 151) (-> Int Int Int Int)
  "The bits of one integer where a mask is set, and of another where it is clear."
  (bitwise-if 3 1 8) "9")
(define (bitwise-if mask where-set where-clear)
  (%bit-or (%bit-and mask where-set) (bitwise-andc1 mask where-clear)))

(public arithmetic-shift (srfi 151) (-> Int Int Int)
  "Shifts bits to the left, or to the right by a negative count." (arithmetic-shift 1 10) "1024")
(define-inline (arithmetic-shift n count) (%shift n count))

;; The bits of an integer that differ from its sign, as an integer of zero or more.
(define-inline (%significant-bits n)
  (if (%less n 0) (bitwise-not n) n))

(public bit-count (srfi 151) (-> Int Int)
  "How many bits are set, or for a negative integer clear." (bit-count 13) "3")
(define-inline (bit-count n)
  (%integer-bit-count (%significant-bits (%expect 'integer n))))

(public integer-length (srfi 151) (-> Int Int)
  "How many bits an integer needs, its sign apart." (integer-length 255) "8")
(define (integer-length n)
  (%integer-bit-length (%significant-bits (%expect 'integer n))))

(public first-set-bit (srfi 151) (-> Int Int)
  "The index of the lowest bit that is set, or -1." (first-set-bit 40) "3")
(define (first-set-bit n)
  (- (integer-length (%bit-and (%expect 'integer n) (- n))) 1))

(define (%bit-index who index)
  (%require-kind who 'integer index)
  (if (negative? index) (%raise-error who "a bit's index cannot be negative:" index) index))

(public bit-set? (srfi 151) (-> Int Int Bool)
  "Whether the bit at an index of an integer is set." (bit-set? 1 6) "#t")
(define (bit-set? index n)
  (odd? (%shift (%expect 'integer n) (- (%bit-index 'bit-set? index)))))

(public copy-bit (srfi 151) (-> Int Int Bool Int)
  "An integer with the bit at an index set or cleared." (copy-bit 2 1 #t) "5")
(define (copy-bit index n set)
  (bitwise-if (%shift 1 (%bit-index 'copy-bit index)) (if set -1 0) (%expect 'integer n)))

(public bit-swap (srfi 151) (-> Int Int Int Int)
  "An integer with the bits at two indices exchanged." (bit-swap 0 2 4) "1")
(define (bit-swap first second n)
  (copy-bit first (copy-bit second n (bit-set? first n)) (bit-set? second n)))

(public any-bit-set? (srfi 151) (-> Int Int Bool)
  "Whether any bit of a mask is set in an integer." (any-bit-set? 3 6) "#t")
(define (any-bit-set? mask n) (not (zero? (%bit-and mask n))))

(public every-bit-set? (srfi 151) (-> Int Int Bool)
  "Whether every bit of a mask is set in an integer." (every-bit-set? 3 6) "#f")
(define (every-bit-set? mask n) (= (%bit-and mask n) mask))
