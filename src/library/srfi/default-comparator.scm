;;; SRFI 128's default comparator, which orders any two values, and SRFI 162's ready-made ones.

(traits _ needs-import)

(re-export (srfi 162) (library (srfi 128)))

;;; Hash functions

(public boolean-hash (srfi 128) (-> Bool Int) "A hash of a boolean." (boolean-hash #t) "1")
(define (boolean-hash truth) (if (%expect 'boolean truth) 1 0))

(public char-hash (srfi 128) (-> Char Int) "A hash of a character." (char-hash #\a) "97")
(define (char-hash char) (%char->fixnum char))

(public char-ci-hash (srfi 128) (-> Char Int)
  "A hash of a character, ignoring case." (char-ci-hash #\A) "97")
(define (char-ci-hash char) (%char-ci-hash (%expect 'char char)))

(public symbol-hash (srfi 128) (-> Symbol Int)
  "A hash of a symbol." (= (symbol-hash 'a) (symbol-hash 'a)) "#t")
(define (symbol-hash symbol) (%symbol->fixnum symbol))

(public number-hash (srfi 128) (-> Number Int)
  "A hash that is the same for numbers that are `=`." (= (number-hash 1) (number-hash 1.0)) "#t")
(define (number-hash number)
  (if (%is? 'fixnum number) (%fixnum-hash number) (%numeric-hash (%expect 'number number))))

(public hash-bound (srfi 128) (-> Int)
  "A bound that a hash function may keep its results below." (hash-bound) "68719476736")
(define-inline (hash-bound) #x1000000000)

(public hash-salt (srfi 128) (-> Int)
  "A number that a hash function may mix in; it is the same on every run." (hash-salt) "16064047")
(define-inline (hash-salt) 16064047)

;;; The default order

;; The comparators of the types that programs have added, oldest first.
(define %registered-comparators '())

(public comparator-register-default! (srfi 128) (-> (Comparator a) Unit)
  "Has default comparators use a comparator for the values of its type, which must be a new one."
  (comparator-register-default! (make-comparator (lambda (value) #f) eq? #f #f)) "#<unit>")
(traits comparator-register-default! mutates)
(define (comparator-register-default! comparator)
  (set! %registered-comparators
        (append %registered-comparators (list (%comparator 'comparator-register-default! comparator)))))

(define (%registered-for value)
  (find (lambda (comparator) (comparator-test-type comparator value)) %registered-comparators))

;; Values of different types are in this order. A user's records come last, type by type.
(define (%type-rank value)
  (cond ((null? value) 0)
        ((pair? value) 1)
        ((boolean? value) 2)
        ((char? value) 3)
        ((string? value) 4)
        ((symbol? value) 5)
        ((number? value) 6)
        ((vector? value) 7)
        ((bytevector? value) 8)
        ((%registered-for value)
         => (lambda (comparator) (+ 11 (length (memq comparator %registered-comparators)))))
        ((%ordered-by-fields? value) 9)
        (else 10)))

(define (%ordered-by-fields? value)
  (and (%is? 'shaped value) (not (eq? (%shape-style (%shape-of value)) 'opaque))))

(define (%field-values record) (if (%is? 'record record) (%parts record) '#()))

;; -1, 0 or 1.
(define (%default-order left right)
  (if (and (%is? 'fixnum left) (%is? 'fixnum right))
      (%order-by %fixnum< left right)
      (let ((rank (%type-rank left)) (other (%type-rank right)))
        (%then-by (%order-by %fixnum< rank other) (%order-within rank left right)))))

(define (%order-within rank left right)
  (case rank
    ((1) (%then-by (%default-order (car left) (car right)) (%default-order (cdr left) (cdr right))))
    ((0 2 3 4 5) (if (eq? left right) 0 (%compare-by-kind left right)))
    ((6) (%then-by (%compare-by-kind (real-part left) (real-part right))
                   (%compare-by-kind (imag-part left) (imag-part right))))
    ((7) (%vector-order left right))
    ((8) (%then-by (%default-order (bytevector-length left) (bytevector-length right))
                   (%compare-by-kind left right)))
    ((9) (%then-by (%default-order (%shape-position (%shape-of left)) (%shape-position (%shape-of right)))
                   (%then-by (%default-order (%shape left) (%shape right))
                             (%vector-order (%field-values left) (%field-values right)))))
    ;; Such values have no order of their own, so any that lasts will do.
    ((10) (cond ((equal? left right) 0)
                ((< (hash left) (hash right)) -1)
                (else 1)))
    (else (let ((comparator (%registered-for left)))
            (comparator-if<=> comparator left right -1 0 1)))))

(define (%vector-order left right)
  (%then-by (%default-order (%vector-length left) (%vector-length right))
            (let loop ((index 0))
              (if (= index (%vector-length left))
                  0
                  (%then-by (%default-order (%vector-ref left index) (%vector-ref right index))
                            (loop (+ index 1)))))))

(define (%default<? left right) (eq? (%default-order left right) -1))

;; Not by the order, since a registered comparator may have none.
(define (%default=? left right)
  (cond ((eq? left right) #t)
        ((pair? left)
         (and (pair? right) (%default=? (car left) (car right)) (%default=? (cdr left) (cdr right))))
        (else
         (let ((rank (%type-rank left)))
           (and (eq? rank (%type-rank right))
                (case rank
                  ((0 2 3 4 5 8 10) (equal? left right))
                  ((6) (or (= left right) (eqv? left right)))
                  ((7) (vector= %default=? left right))
                  ((9) (and (eq? (%shape left) (%shape right))
                            (vector= %default=? (%field-values left) (%field-values right))))
                  (else (=? (%registered-for left) left right))))))))

(public default-hash (srfi 128) (-> a Int)
  "A hash that is the same for values that a default comparator finds equal."
  (= (default-hash '(1 "a")) (default-hash '(1.0 "a"))) "#t")
(define (default-hash value) (%default-hash value 64))

;; Only so many parts count, so that a structure with cycles has a hash too.
(define (%default-hash value parts)
  (define (of-each elements)
    (let* ((count (min parts (%vector-length elements)))
           (share (quotient (- parts 1) (max count 1))))
      (do ((index 0 (+ index 1))
           (result count (%mix-hashes result (%default-hash (%vector-ref elements index) share))))
          ((= index count) result))))
  (case (%type-rank value)
    ((1) (if (> parts 0)
             (%mix-hashes (%default-hash (car value) (quotient parts 4))
                          (%default-hash (cdr value) (- parts 1)))
             0))
    ((2) (boolean-hash value))
    ((6) (number-hash value))
    ((7) (of-each value))
    ((9) (%mix-hashes (%eqv-hash (%shape value)) (of-each (%field-values value))))
    ((0 3 4 5 8 10) (%equal-hash value))
    (else (comparator-hash (%registered-for value) value))))

;;; Comparators that are ready to use. Each is one record of procedures that exist already.

(define-syntax %define-comparators
  (syntax-rules ()
    ((_ (name type (type-test same? less? hash) sentence (left right)) ...)
     (begin
       (begin (public name (srfi 128) (Comparator type) sentence (<? name left right) "#t")
              (define name (%make-comparator type-test same? less? hash)))
       ...))))

(%define-comparators
 (default-comparator a (%always %default=? %default<? default-hash)
  "What `make-default-comparator` gives." ('(1 2) '(1 3)))
 (boolean-comparator Bool (boolean? eq? %default<? boolean-hash) "Booleans, with #f first." (#f #t))
 (real-comparator Number (real? = < number-hash) "Real numbers." (1 2.5))
 (char-comparator Char (char? char=? char<? char-hash) "Characters." (#\B #\a))
 (char-ci-comparator Char (char? char-ci=? char-ci<? char-ci-hash)
  "Characters, ignoring case." (#\a #\B))
 (string-comparator String (string? string=? string<? string-hash) "Strings." ("B" "a"))
 (string-ci-comparator String (string? string-ci=? string-ci<? string-ci-hash)
  "Strings, ignoring case." ("a" "B"))
 (pair-comparator (Pair a b) (pair? %default=? %default<? default-hash)
  "Pairs, in the default order." ('(1 . 2) '(1 . 3)))
 (list-comparator (List a) (list? %default=? %default<? default-hash)
  "Lists, in the default order." ('(1 9) '(2)))
 (vector-comparator (Vector a) (vector? %default=? %default<? default-hash)
  "Vectors, in the default order." (#(9) #(1 2)))
 (eq-comparator a (%always eq? %default<? hash-by-identity) "What `make-eq-comparator` gives." ('a 'b))
 (eqv-comparator a (%always eqv? %default<? hash-by-identity) "What `make-eqv-comparator` gives." (1 2))
 (equal-comparator a (%always equal? %default<? hash) "What `make-equal-comparator` gives." ("a" "b")))

(public make-default-comparator (srfi 128) (-> (Comparator a))
  "A comparator of any two values: by their types, and then as the type has it or part by part."
  (=? (make-default-comparator) '(1 #(2)) '(1.0 #(2.0))) "#t")
(define (make-default-comparator) default-comparator)

(public make-eq-comparator (srfi 128) (-> (Comparator a))
  "A comparator with `eq?` and the default order." (=? (make-eq-comparator) 'a 'a) "#t")
(define (make-eq-comparator) eq-comparator)

(public make-eqv-comparator (srfi 128) (-> (Comparator a))
  "A comparator with `eqv?` and the default order." (=? (make-eqv-comparator) (list 1) (list 1)) "#f")
(define (make-eqv-comparator) eqv-comparator)

(public make-equal-comparator (srfi 128) (-> (Comparator a))
  "A comparator with `equal?` and the default order."
  (=? (make-equal-comparator) (list 1) (list 1)) "#t")
(define (make-equal-comparator) equal-comparator)
