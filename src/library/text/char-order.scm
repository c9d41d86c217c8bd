;;; The order of characters, which is that of their code points. The -ci forms fold case first.

(define-syntax %compare-chars
  (syntax-rules ()
    ((_ compare key)
     (case-lambda
       ((a b) (compare (key a) (key b)))
       ((a . rest)
        (%chain-operands (lambda (x y) (compare (key x) (key y))) (%expect 'char a) rest))))))

(define-inline (%folded-code char)
  (%char->fixnum (char-foldcase char)))

(public char=? (scheme base) (-> Char #:rest Char Bool)
  "Whether characters are all the same." (char=? #\a #\a) "#t")
(define-inline char=? (%compare-chars = %char->fixnum))

(public char<? (scheme base) (-> Char #:rest Char Bool)
  "Whether characters are in increasing order." (char<? #\a #\b) "#t")
(define-inline char<? (%compare-chars < %char->fixnum))

(public char>? (scheme base) (-> Char #:rest Char Bool)
  "Whether characters are in decreasing order." (char>? #\b #\a) "#t")
(define-inline char>? (%compare-chars > %char->fixnum))

(public char<=? (scheme base) (-> Char #:rest Char Bool)
  "Whether characters never decrease." (char<=? #\a #\a) "#t")
(define-inline char<=? (%compare-chars <= %char->fixnum))

(public char>=? (scheme base) (-> Char #:rest Char Bool)
  "Whether characters never increase." (char>=? #\b #\a) "#t")
(define-inline char>=? (%compare-chars >= %char->fixnum))

(public char-ci=? (scheme char) (-> Char #:rest Char Bool)
  "Whether characters are all the same, ignoring case." (char-ci=? #\a #\A) "#t")
(define char-ci=? (%compare-chars = %folded-code))

(public char-ci<? (scheme char) (-> Char #:rest Char Bool)
  "Whether characters are in increasing order, ignoring case." (char-ci<? #\a #\B) "#t")
(define char-ci<? (%compare-chars < %folded-code))

(public char-ci>? (scheme char) (-> Char #:rest Char Bool)
  "Whether characters are in decreasing order, ignoring case." (char-ci>? #\b #\A) "#t")
(define char-ci>? (%compare-chars > %folded-code))

(public char-ci<=? (scheme char) (-> Char #:rest Char Bool)
  "Whether characters never decrease, ignoring case." (char-ci<=? #\a #\A) "#t")
(define char-ci<=? (%compare-chars <= %folded-code))

(public char-ci>=? (scheme char) (-> Char #:rest Char Bool)
  "Whether characters never increase, ignoring case." (char-ci>=? #\b #\A) "#t")
(define char-ci>=? (%compare-chars >= %folded-code))
