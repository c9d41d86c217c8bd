;;; Calling procedures, and passing several values.

(public procedure? (scheme base) (-> Any Bool)
  "Whether a value can be called."
  (procedure? car) "#t")
(traits procedure? (tests procedure))
(define-inline (procedure? value) (%is? 'procedure value))

(public apply (scheme base) (-> (-> #:rest a b) (List a) b)
  "Calls a procedure with any leading arguments and then the elements of a list."
  (apply + 1 2 '(3 4)) "10")
(traits apply tail-calls (typed apply) wider-than-signature)
(define apply
  (case-lambda
    ((procedure arguments)
     ;; The bound is MAXIMUM_ARGUMENTS in src/core/layout.ts.
     (if (%fixnum< (%list-length 'apply arguments) 16777216)
         (%apply procedure arguments)
         (%raise-error 'apply "too many arguments: the limit is 16777215")))
    ((procedure argument . more) (apply procedure (cons argument (%spread-last more))))))

;; (1 2 (3 4)) becomes (1 2 3 4).
(define (%spread-last items)
  (if (null? (cdr items))
      (car items)
      (cons (car items) (%spread-last (cdr items)))))

(public values (scheme base) (-> #:rest Any Any)
  "Returns all of its arguments at once, for `call-with-values` or `let-values` to receive."
  (call-with-values (lambda () (values 1 2)) +) "3")
(traits values (open-coded values) (typed values))
(define values
  (case-lambda
    ((value) value)
    (several (%list->values several))))

(define (%list->values items)
  (if (and (pair? items) (null? (cdr items)))
      (car items)
      (%vector->values (list->vector items))))

(define (%values->list several)
  (list-tabulate (%field-count several) (lambda (index) (%field-ref several index))))

(public call-with-values (scheme base) (-> (-> Any) (-> #:rest Any a) a)
  "Calls the second procedure with the values that the first returns."
  (call-with-values (lambda () (values 1 2)) cons) "(1 . 2)")
(traits call-with-values tail-calls (open-coded receive-values) (typed receive-values))
(define (call-with-values producer consumer)
  (let ((result (producer)))
    (if (%is? 'values result)
        (%apply consumer (%values->list result))
        (consumer result))))

(public identity (splisp) (-> a a)
  "Gives its argument."
  (map identity '(1 2)) "(1 2)")
(define-inline (identity value) value)

(public compose (splisp) (-> (-> b c) (-> a b) (-> a c))
  "A procedure that calls any number of others in turn, from the last to the first."
  ((compose - string-length) "four") "-4")
(traits compose (typed compose) wider-than-signature recent)
(define (compose . procedures)
  (define (after outer inner)
    (case-lambda
      ((argument) (call-with-values (lambda () (inner argument)) outer))
      (arguments (call-with-values (lambda () (apply inner arguments)) outer))))
  (for-each (lambda (given) (unless (procedure? given) (%wrong-type 'compose 'procedure given)))
            procedures)
  (reduce-right after values procedures))
