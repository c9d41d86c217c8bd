;;; What `#lang sicp` has beyond R5RS, and the tables that the book takes for granted.

(traits _ needs-import)

(public #%require (sicp) syntax
  "Imports from a file, named in quotes, or from one of Racket's libraries."
  (begin (#%require (only racket/base foldl)) (foldl + 0 '(1 2))) "3")

(public #%provide (sicp) syntax
  "Says which names a file gives to those that require it."
  (begin (#%provide x) (define x 1) x) "1")

;; What a Racket module does with the value of each expression at its top level.
(: %print-result (-> a Unit))
(define (%print-result result)
  (call-with-values (lambda () result)
    (lambda results
      (for-each (lambda (value) (unless (%is? 'unit value) (write-line value))) results))))

;;; Nondeterminism, from section 4.3.

(public amb (sicp) syntax
  "Evaluates its first operand; (amb) goes back to the latest one that has another to try."
  (let ((n (amb 1 2 3))) (if (odd? n) (amb) n)) "2")
(define-syntax amb
  (syntax-rules ()
    ((_ choice ...) (%amb (lambda () choice) ...))))

;; The session's entry holds the thunk that takes up the latest open choice.
(: %amb (-> #:rest (-> a) a))
(traits %amb captures-stack mutates (lenient escape))
(define (%amb . choices)
  (let* ((entry (%session-entry 'amb (lambda () %no-more-choices)))
         (earlier (cdr entry)))
    (define (choose rest)
      (set-cdr! entry earlier)
      (cond ((null? rest) (earlier))
            ((null? (cdr rest)) ((car rest)))
            (else
             ((call/cc
               (lambda (return)
                 (set-cdr! entry (lambda () (return (lambda () (choose (cdr rest))))))
                 (car rest)))))))
    (choose choices)))

(define (%no-more-choices) (%raise-error #f "amb tree exhausted"))

;;; Data-directed programming, from sections 2.4.3 and 2.5.2.

(define (%session-table key) (cdr (%session-entry key make-hash-table)))

(public put (sicp) (-> Any Any Any Unit)
  "Files an item under an operation and a type, which are compared by `equal?`."
  (begin (put 'area '(square) square) (get 'area '(square))) "#<procedure square>")
(traits put mutates)
(define (put operation type item)
  (hash-table-set! (%session-table 'operations) (cons operation type) item))

(public get (sicp) (-> Any Any Any)
  "The item that `put` filed under an operation and a type, or #f."
  (get 'area 'blob) "#f")
(define (get operation type)
  (hash-table-ref/default (%session-table 'operations) (cons operation type) #f))

(public put-coercion (sicp) (-> Any Any Any Unit)
  "Files the procedure that turns one type into another."
  (begin (put-coercion 'a 'b list) (procedure? (get-coercion 'a 'b))) "#t")
(traits put-coercion mutates)
(define (put-coercion from to coercion)
  (hash-table-set! (%session-table 'coercions) (cons from to) coercion))

(public get-coercion (sicp) (-> Any Any Any)
  "The procedure that `put-coercion` filed for two types, or #f."
  (get-coercion 'b 'a) "#f")
(define (get-coercion from to)
  (hash-table-ref/default (%session-table 'coercions) (cons from to) #f))
