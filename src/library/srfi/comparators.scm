;;; SRFI 128: a comparator bundles a type test, an equality, an order and a hash function.

(traits _ needs-import)

(re-export (srfi 128) string-hash string-ci-hash)
(re-export (scheme comparator) (library (srfi 128)))

(public Comparator (srfi 128) syntax
  "(Comparator a) is the type of a comparator of values of type a."
  (comparator? (the (Comparator String) string-comparator)) "#t")
(define-record-type (Comparator a)
  (%make-comparator type-test equality order hash)
  comparator?
  ((type-test : Any) %comparator-type-test)
  ((equality : Any) %comparator-equality)
  ((order : Any) %comparator-order)
  ((hash : Any) %comparator-hash))

(define-inline (%comparator who value)
  (if (comparator? value) value (%wrong-type who 'comparator value)))

(define (%lacks-order left right) (%raise-error #f "the comparator has no order for" left right))
(define (%lacks-hash value) (%raise-error #f "the comparator has no hash function for" value))

(public make-comparator (srfi 128)
  (-> (-> Any Bool) (-> a a Bool) (OrFalse (-> a a Bool)) (OrFalse (-> a Int)) (Comparator a))
  "A comparator of a type test, an equality, and an order and a hash function that may be #f."
  (<? (make-comparator string? string=? string>? #f) "b" "a") "#t")
(: make-comparator (-> Bool (-> a a Bool) (OrFalse (-> a a Bool)) (OrFalse (-> a Int)) (Comparator a)))
(: make-comparator (-> Any Bool (-> a a Bool) (OrFalse (-> a Int)) (Comparator a)))
(define (make-comparator type-test equality order hash)
  (let ((less? (%expect 'procedure (or order %lacks-order))))
    (%make-comparator (if (eq? type-test #t) %always (%expect 'procedure type-test))
                      (if (eq? equality #t)
                          (lambda (left right) (not (or (less? left right) (less? right left))))
                          (%expect 'procedure equality))
                      less?
                      (%expect 'procedure (or hash %lacks-hash)))))

(public comparator? (srfi 128) (-> Any Bool) "Whether a value is a comparator." (comparator? <) "#f")
(traits comparator? (tests other))

(public comparator-ordered? (srfi 128) (-> (Comparator a) Bool)
  "Whether a comparator has an order." (comparator-ordered? real-comparator) "#t")
(define (comparator-ordered? comparator)
  (not (eq? (%comparator-order (%comparator 'comparator-ordered? comparator)) %lacks-order)))

(public comparator-hashable? (srfi 128) (-> (Comparator a) Bool)
  "Whether a comparator has a hash function." (comparator-hashable? real-comparator) "#t")
(define (comparator-hashable? comparator)
  (not (eq? (%comparator-hash (%comparator 'comparator-hashable? comparator)) %lacks-hash)))

(public comparator-type-test-predicate (srfi 128) (-> (Comparator a) (-> Any Bool))
  "A comparator's type test." ((comparator-type-test-predicate real-comparator) "1") "#f")
(define (comparator-type-test-predicate comparator)
  (%comparator-type-test (%comparator 'comparator-type-test-predicate comparator)))

(public comparator-equality-predicate (srfi 128) (-> (Comparator a) (-> a a Bool))
  "A comparator's equality." ((comparator-equality-predicate string-ci-comparator) "a" "A") "#t")
(define (comparator-equality-predicate comparator)
  (%comparator-equality (%comparator 'comparator-equality-predicate comparator)))

(public comparator-ordering-predicate (srfi 128) (-> (Comparator a) (-> a a Bool))
  "A comparator's order."
  (list-sort (comparator-ordering-predicate default-comparator) '(b a)) "(a b)")
(define (comparator-ordering-predicate comparator)
  (%comparator-order (%comparator 'comparator-ordering-predicate comparator)))

(public comparator-hash-function (srfi 128) (-> (Comparator a) (-> a Int))
  "A comparator's hash function." ((comparator-hash-function char-comparator) #\a) "97")
(define (comparator-hash-function comparator)
  (%comparator-hash (%comparator 'comparator-hash-function comparator)))

(public comparator-test-type (srfi 128) (-> (Comparator a) Any Bool)
  "Whether a value passes a comparator's type test." (comparator-test-type real-comparator 1) "#t")
(define (comparator-test-type comparator value)
  ((%comparator-type-test (%comparator 'comparator-test-type comparator)) value))

(public comparator-check-type (srfi 128) (-> (Comparator a) Any Bool)
  "Gives #t if a value passes a comparator's type test, and otherwise raises an error."
  (comparator-check-type real-comparator 1) "#t")
(define (comparator-check-type comparator value)
  (unless ((%comparator-type-test (%comparator 'comparator-check-type comparator)) value)
    (%raise-error 'comparator-check-type "the comparator's type test refuses" value))
  #t)

(public comparator-hash (srfi 128) (-> (Comparator a) a Int)
  "A value's hash by a comparator." (comparator-hash char-comparator #\a) "97")
(define (comparator-hash comparator value)
  ((%comparator-hash (%comparator 'comparator-hash comparator)) value))

;;; Comparing

(define-syntax %define-comparisons
  (syntax-rules ()
    ((_ (same? less? left right) (name holds sentence result) ...)
     (begin
       (begin
         (public name (srfi 128) (-> (Comparator a) a a #:rest a Bool)
           sentence (name default-comparator 1 2 2) result)
         (define (name comparator left right . more)
           (let ((same? (%comparator-equality (%comparator 'name comparator)))
                 (less? (%comparator-order comparator)))
             (let loop ((left left) (right right) (more more))
               (and holds (or (null? more) (loop right (car more) (cdr more))))))))
       ...))))

(%define-comparisons (same? less? left right)
 (=? (same? left right) "Whether values are all equal by a comparator." "#f")
 (<? (less? left right) "Whether values increase by a comparator." "#f")
 (>? (less? right left) "Whether values decrease by a comparator." "#f")
 (<=? (or (same? left right) (less? left right)) "Whether values never decrease." "#t")
 (>=? (or (same? left right) (less? right left)) "Whether values never increase." "#f"))

(public comparator-if<=> (srfi 128) syntax
  "Evaluates the form for less, equal or greater, as an optional comparator orders two values."
  (comparator-if<=> "b" "a" 'less 'equal 'greater) "greater")
(define-syntax comparator-if<=>
  (syntax-rules ()
    ((_ left right less same greater)
     (comparator-if<=> (make-default-comparator) left right less same greater))
    ((_ comparator left right less same greater)
     (let ((by comparator) (one left) (other right))
       (cond ((=? by one other) same) ((<? by one other) less) (else greater))))))

(define (%foremost who better? comparator items)
  (%comparator who comparator)
  (when (eq? (%list-length who items) 0) (%raise-error who "the list is empty"))
  (reduce (lambda (item best) (if (better? comparator item best) item best)) #f items))

(public comparator-min (srfi 128) (-> (Comparator a) a #:rest a a)
  "The least of some values." (comparator-min string-comparator "b" "a") "\"a\"")
(define (comparator-min comparator item . more)
  (%foremost 'comparator-min <? comparator (cons item more)))

(public comparator-max (srfi 128) (-> (Comparator a) a #:rest a a)
  "The greatest of some values." (comparator-max string-comparator "b" "a") "\"b\"")
(define (comparator-max comparator item . more)
  (%foremost 'comparator-max >? comparator (cons item more)))

(public comparator-min-in-list (srfi 128) (-> (Comparator a) (List a) a)
  "The least element of a list." (comparator-min-in-list default-comparator '(2 1)) "1")
(define (comparator-min-in-list comparator items) (%foremost 'comparator-min-in-list <? comparator items))

(public comparator-max-in-list (srfi 128) (-> (Comparator a) (List a) a)
  "The greatest element of a list." (comparator-max-in-list default-comparator '(2 1)) "2")
(define (comparator-max-in-list comparator items) (%foremost 'comparator-max-in-list >? comparator items))

;;; Comparators of structures, which go by their parts from the left

(define-inline (%mix-hashes so-far next)
  (%scramble (%fixnum+ (%fixnum* so-far 1000003) (%eqv-hash next))))

;; `(parts value)` lists a value's parts. `comparators` has one for each part, and may be circular.
(define (%comparator-by-parts components type-test parts comparators shorter-first?)
  (define (less? lefts rights by)
    (cond ((null? rights) #f)
          ((null? lefts) #t)
          ((=? (car by) (car lefts) (car rights)) (less? (cdr lefts) (cdr rights) (cdr by)))
          (else (<? (car by) (car lefts) (car rights)))))
  (make-comparator
   (lambda (value) (and (type-test value) (every comparator-test-type comparators (parts value)) #t))
   (lambda (left right)
     (let ((lefts (parts left)) (rights (parts right)))
       (and (= (length lefts) (length rights)) (every =? comparators lefts rights))))
   (and (every comparator-ordered? components)
        (lambda (left right)
          (let ((lefts (parts left)) (rights (parts right)))
            (if (and shorter-first? (not (= (length lefts) (length rights))))
                (< (length lefts) (length rights))
                (less? lefts rights comparators)))))
   (and (every comparator-hashable? components)
        (lambda (value)
          (fold (lambda (by part result) (%mix-hashes result (comparator-hash by part)))
                0 comparators (parts value))))))

(public make-pair-comparator (srfi 128) (-> (Comparator a) (Comparator b) (Comparator (Pair a b)))
  "A comparator of pairs, by their cars and then their cdrs."
  (<? (make-pair-comparator char-comparator string-comparator) '(#\a . "x") '(#\a . "y")) "#t")
(define (make-pair-comparator cars cdrs)
  (let ((both (list (%comparator 'make-pair-comparator cars) (%comparator 'make-pair-comparator cdrs))))
    (%comparator-by-parts both pair? (lambda (pair) (list (car pair) (cdr pair))) both #f)))

(public make-list-comparator (srfi 128)
  (-> (Comparator a) (-> Any Bool) (-> s Bool) (-> s a) (-> s s) (Comparator s))
  "A comparator of list-like values, given their elements' comparator, type test, null?, car and cdr."
  (<? (make-list-comparator real-comparator list? null? car cdr) '(1 9) '(2)) "#t")
(define (make-list-comparator elements type-test empty? head tail)
  (%comparator-by-parts (list (%comparator 'make-list-comparator elements))
                        type-test
                        (lambda (value) (unfold empty? head tail value))
                        (circular-list elements)
                        #f))

(public make-vector-comparator (srfi 128)
  (-> (Comparator a) (-> Any Bool) (-> s Int) (-> s Int a) (Comparator s))
  "A comparator of vector-like values, given a type test, length and ref; the shorter comes first."
  (<? (make-vector-comparator real-comparator vector? vector-length vector-ref) #(9) #(1 2)) "#t")
(define (make-vector-comparator elements type-test size-of element-of)
  (%comparator-by-parts (list (%comparator 'make-vector-comparator elements))
                        type-test
                        (lambda (value)
                          (list-tabulate (size-of value) (lambda (index) (element-of value index))))
                        (circular-list elements)
                        #t))
