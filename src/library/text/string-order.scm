;;; The order of strings, which is that of their first differing characters. The -ci forms fold
;;; case first.

;; Negative, zero or positive, as the first string comes before, equals or comes after the second.
(define (%string-order a b)
  (let* ((a-length (%string-length a))
         (b-length (%string-length b))
         (shared (min a-length b-length)))
    (let loop ((index 0))
      (cond ((%fixnum= index shared) (%fixnum- a-length b-length))
            ((%eq? (%string-ref a index) (%string-ref b index)) (loop (%fixnum+ index 1)))
            (else (%fixnum- (%char->fixnum (%string-ref a index))
                            (%char->fixnum (%string-ref b index))))))))

(define (%folded-order a b)
  (%string-order (string-foldcase a) (string-foldcase b)))

(define-syntax %compare-strings
  (syntax-rules ()
    ((_ compare order)
     (case-lambda
       ((a b) (compare (order (%expect 'string a) (%expect 'string b)) 0))
       ((a . rest)
        (%chain-operands (lambda (x y) (compare (order x (%expect 'string y)) 0))
                         (%expect 'string a)
                         rest))))))

(public string=? (scheme base) (-> String #:rest String Bool)
  "Whether strings are all the same." (string=? "a" "a") "#t")
(define string=? (%compare-strings = %string-order))

(public string<? (scheme base) (-> String #:rest String Bool)
  "Whether strings are in increasing order." (string<? "a" "b") "#t")
(define string<? (%compare-strings < %string-order))

(public string>? (scheme base) (-> String #:rest String Bool)
  "Whether strings are in decreasing order." (string>? "b" "a") "#t")
(define string>? (%compare-strings > %string-order))

(public string<=? (scheme base) (-> String #:rest String Bool)
  "Whether strings never decrease." (string<=? "a" "a") "#t")
(define string<=? (%compare-strings <= %string-order))

(public string>=? (scheme base) (-> String #:rest String Bool)
  "Whether strings never increase." (string>=? "b" "a") "#t")
(define string>=? (%compare-strings >= %string-order))

(public string-ci=? (scheme char) (-> String #:rest String Bool)
  "Whether strings are all the same, ignoring case." (string-ci=? "a" "A") "#t")
(define string-ci=? (%compare-strings = %folded-order))

(public string-ci<? (scheme char) (-> String #:rest String Bool)
  "Whether strings are in increasing order, ignoring case." (string-ci<? "a" "B") "#t")
(define string-ci<? (%compare-strings < %folded-order))

(public string-ci>? (scheme char) (-> String #:rest String Bool)
  "Whether strings are in decreasing order, ignoring case." (string-ci>? "b" "A") "#t")
(define string-ci>? (%compare-strings > %folded-order))

(public string-ci<=? (scheme char) (-> String #:rest String Bool)
  "Whether strings never decrease, ignoring case." (string-ci<=? "a" "A") "#t")
(define string-ci<=? (%compare-strings <= %folded-order))

(public string-ci>=? (scheme char) (-> String #:rest String Bool)
  "Whether strings never increase, ignoring case." (string-ci>=? "b" "A") "#t")
(define string-ci>=? (%compare-strings >= %folded-order))
