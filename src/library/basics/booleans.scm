;;; Booleans, and the constants that textbooks spell as names.

(public not (scheme base) (-> a Bool)
  "Whether a value is #f."
  (not (= 1 2)) "#t")
(traits not (typed not))
(define-inline (not value) (if value #f #t))

(public xor (splisp) (-> #:rest Bool Bool)
  "Whether an odd number of the arguments are true."
  (xor #t #f) "#t")
(define-inline xor
  (case-lambda
    ((left right) (if left (not right) (if right #t #f)))
    (operands (odd? (count values operands)))))

(public boolean? (scheme base) (-> Any Bool)
  "Whether a value is #t or #f."
  (boolean? #f) "#t")
(traits boolean? (tests boolean))
(define-inline (boolean? value) (%is? 'boolean value))

(public boolean=? (scheme base) (-> Bool Bool #:rest Bool Bool)
  "Whether booleans are all true or all false."
  (boolean=? #f #f) "#t")
(define (boolean=? left right . others)
  (%expect 'boolean left)
  (let loop ((rest (cons right others)) (same? #t))
    (if (pair? rest)
        (loop (cdr rest) (and (eq? left (%expect 'boolean (car rest))) same?))
        same?)))

(public true (sicp) Bool
  "Another name for #t."
  true "#t")
(define true #t)

(public false (sicp) Bool
  "Another name for #f."
  false "#f")
(traits false (constant false))
(define false #f)

(public nil (sicp) (List a)
  "Another name for the empty list."
  nil "()")
(define nil '())

(public void (splisp) (-> #:rest Any Unit)
  "Ignores its arguments and gives the unit value."
  (void) "#<unit>")
(define-inline (void . ignored) (%unit))
