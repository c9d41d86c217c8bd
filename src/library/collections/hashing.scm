;;; Hash functions. Each gives a fixnum that is not negative, whose low bits are fit to be an index.

(define-inline (%hash-multiplier) #x09e3779b97f4a7c1)

(define-inline (%scramble number)
  (let* ((folded (%fixnum-xor number (%fixnum-shift-right number 30)))
         (product (%fixnum* folded (%hash-multiplier))))
    (%fixnum-and (%fixnum-shift-right product 24) #xfffffffff)))

;; Runs of 64 neighbours stay together, which keeps dense keys within a few cache lines.
(define-inline (%fixnum-hash number)
  (%fixnum+ (%scramble (%fixnum-shift-right number 6)) (%fixnum-and number 63)))

(define-inline (%eqv-hash value)
  (cond ((%is? 'fixnum value) (%fixnum-hash value))
        ((%is? 'symbol value) (%symbol->fixnum value))
        (else (%other-eqv-hash value))))

(define (%other-eqv-hash value)
  (cond ((%is? 'char value) (%char->fixnum value))
        ((%is? 'float value) (%float-hash value))
        ((%is? 'bignum value) (%scramble (%integer-modulo value (%hash-multiplier))))
        ((%is? 'number value)
         (%scramble (%fixnum+ (%fixnum* (%eqv-hash (%field-ref value 0)) 1000003)
                              (%eqv-hash (%field-ref value 1)))))
        (else (%identity-hash value))))

(define (%float-hash value)
  (if (%float< (%float-abs value) +inf.0)
      (let* ((exponent (%float-exponent value))
             (significand (%float->fixnum (%float-scale value (%fixnum- 53 exponent)))))
        (%scramble (%fixnum+ significand exponent)))
      0))

(define-syntax %hash-elements
  (syntax-rules ()
    ((_ (index size) element)
     (let loop ((index 0) (result size))
       (if (%fixnum< index size)
           (loop (%fixnum+ index 1) (%fixnum+ (%fixnum* result 1000003) element))
           (%scramble result))))))

(define (%string-hash text)
  (%hash-elements (index (%string-length text)) (%char->fixnum (%string-ref text index))))

(define (%bytevector-hash bytes)
  (%hash-elements (index (%bytevector-length bytes)) (%bytevector-ref bytes index)))

;; A structure is hashed by its first 1023 parts, so that a cyclic one has a hash too. The state of
;; the walk is one fixnum: the hash so far above ten bits that count the parts still to be visited.
(define-inline (%parts-mask) 1023)
(define-inline (%parts-left state) (%fixnum-and state (%parts-mask)))

(define-inline (%absorb state number)
  (%fixnum+ (%fixnum-shift-left
             (%fixnum+ (%fixnum* (%fixnum-shift-right state 10) 1000003) number)
             10)
            (%fixnum- (%parts-left state) 1)))

(define-syntax %absorb-each
  (syntax-rules ()
    ((_ state (index size) part)
     (let loop ((index 0) (current (%absorb state size)))
       (if (and (%fixnum< index size) (%fixnum< 0 (%parts-left current)))
           (loop (%fixnum+ index 1) (%absorb-structure current part))
           current)))))

(define (%absorb-structure state value)
  (cond ((eq? (%parts-left state) 0) state)
        ((%is? 'fixnum value) (%absorb state value))
        ((pair? value)
         (%absorb-structure (%absorb-structure (%absorb state 17) (car value)) (cdr value)))
        ((null? value) (%absorb state 29))
        ((%is? 'string value) (%absorb state (%string-hash value)))
        ((vector? value)
         (%absorb-each state (index (%vector-length value)) (%vector-ref value index)))
        ((%is? 'bytevector value) (%absorb state (%bytevector-hash value)))
        ((%packed? value) (%absorb state (%packed-hash value)))
        ((hash-table? value) (%absorb state (hash-table-size value)))
        ((%trie-of value) => (lambda (trie) (%absorb-trie state trie)))
        ((char-set? value) (%absorb-structure state (%bounds 'hash value)))
        ((or (box? value) (%transparent-record? value))
         (%absorb-each (%fixnum+ state (%fixnum-shift-left (%symbol->fixnum (%shape value)) 10))
                       (index (%field-count value))
                       (%field-ref value index)))
        (else (%absorb state (%eqv-hash value)))))

;; A sum does not depend on the order, so long as each value is allowed the same number of parts.
(define (%absorb-trie state trie)
  (let ((allowance (%fixnum-shift-right (%parts-left state) 4)))
    (%absorb state
             (fold (lambda (leaf sum)
                     (let ((start (%fixnum+ (%fixnum-shift-left (%leaf-hash leaf) 10) allowance)))
                       (%fixnum+ sum (%scramble (%absorb-structure start (%leaf-value leaf))))))
                   0
                   (%trie-leaves trie)))))

(define (%equal-hash value)
  (cond ((%is? 'string value) (%string-hash value))
        ((%identity-only? value) (%eqv-hash value))
        (else (%scramble (%absorb-structure (%parts-mask) value)))))

(define (%bounded-hash who number bounds)
  (cond ((null? bounds) number)
        ((and (exact-integer? (car bounds)) (> (car bounds) 0)) (modulo number (car bounds)))
        (else (%raise-error who "expected a positive exact integer, found" (car bounds)))))

(public hash (srfi 69) (-> a #:optional Int Int)
  "A number, below a bound if one is given, that is the same for values that are `equal?`."
  (= (hash (list 1 2)) (hash (list 1 2))) "#t")
(define (hash value . bounds) (%bounded-hash 'hash (%equal-hash value) bounds))

(public hash-by-identity (srfi 69) (-> a #:optional Int Int)
  "A number, below a bound if one is given, that is the same for values that are `eqv?`."
  (hash-by-identity 'a 1) "0")
(define (hash-by-identity value . bounds)
  (%bounded-hash 'hash-by-identity (%eqv-hash value) bounds))

(public string-hash (srfi 69) (-> String #:optional Int Int)
  "A number, below a bound if one is given, that is the same for equal strings."
  (< (string-hash "key" 10) 10) "#t")
(define (string-hash text . bounds)
  (%bounded-hash 'string-hash (%string-hash (%expect 'string text)) bounds))

(public string-ci-hash (srfi 69) (-> String #:optional Int Int)
  "As `string-hash`, ignoring case."
  (= (string-ci-hash "Key") (string-ci-hash "kEY")) "#t")
(define (string-ci-hash text . bounds)
  (%bounded-hash 'string-ci-hash (%string-hash (string-foldcase (%expect 'string text))) bounds))

;; The hash function that agrees with a built-in equivalence, or #f for any other predicate.
(define (%standard-hash same?)
  (cond ((or (eq? same? eq?) (eq? same? eqv?) (eq? same? char=?) (eq? same? symbol=?))
         hash-by-identity)
        ((eq? same? equal?) hash)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        ((eq? same? char-ci=?) %char-ci-hash)
        ((eq? same? =) %numeric-hash)
        (else #f)))

(define (%char-ci-hash char . bounds)
  (%bounded-hash 'hash (char->integer (char-foldcase char)) bounds))

(define (%numeric-hash number . bounds)
  (let ((part (real-part number)))
    (%bounded-hash 'hash (%eqv-hash (if (finite? part) (exact part) part)) bounds)))
