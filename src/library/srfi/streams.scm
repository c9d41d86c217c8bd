;;; SRFI 41's streams, in which the elements are delayed too. They are not SICP's, whose procedures
;;; have many of the same names, so no name here is seen without an import.

(traits _ needs-import)

(re-export (scheme stream) (library (srfi 41)))

(public Stream (srfi 41) syntax
  "(Stream a) is the type of a stream of values of type a."
  (stream->list (the (Stream Int) (stream 1))) "(1)")
(define-record-type (Stream a)
  (%make-stream promise)
  %stream?
  ;; Of the empty list, or of a pair of an element's promise and a stream.
  ((promise : Any) %stream-promise))

(define-inline (%stream who value) (if (%stream? value) value (%wrong-type who '|stream of SRFI 41| value)))

(define (%stream-cell who stream) (force (%stream-promise (%stream who stream))))

(define-inline (%ready-stream cell) (%make-stream (%make-promise 'ready cell)))

;; As with `delay-force`, a chain of these is forced in constant space.
(: %lazy-stream (-> (-> (Stream a)) (Stream a)))
(define (%lazy-stream thunk) (%make-stream (delay-force (%stream-promise (%stream #f (thunk))))))

(: %stream-cons (-> (-> a) (-> (Stream a)) (Stream a)))
(define (%stream-cons head tail) (%ready-stream (cons (%delay head) (%lazy-stream tail))))

(public srfi-41:stream-null (srfi 41) (Stream a)
  "The stream with no elements." (stream->list stream-null) "()")
(define srfi-41:stream-null (%ready-stream '()))

(public srfi-41:stream-cons (srfi 41) syntax
  "A stream of a first element and a rest, each evaluated only when it is needed."
  (stream-length (stream-cons (error "never") stream-null)) "1")
(define-syntax srfi-41:stream-cons
  (syntax-rules ()
    ((_ head tail) (%stream-cons (lambda () head) (lambda () tail)))))

(public srfi-41:stream? (srfi 41) (-> Any Bool) "Whether a value is a stream." (stream? '()) "#f")
(traits srfi-41:stream? (tests other))
(define-inline (srfi-41:stream? value) (%stream? value))

(public srfi-41:stream-null? (srfi 41) (-> a Bool)
  "Whether a value is a stream with no elements." (stream-null? (stream)) "#t")
(define (srfi-41:stream-null? value) (and (%stream? value) (null? (%stream-cell #f value))))

(public srfi-41:stream-pair? (srfi 41) (-> a Bool)
  "Whether a value is a stream with an element." (stream-pair? (stream 1)) "#t")
(define (srfi-41:stream-pair? value) (and (%stream? value) (pair? (%stream-cell #f value))))

(define (%first-cell who stream)
  (let ((cell (%stream-cell who stream)))
    (if (pair? cell) cell (%raise-error who "the stream is empty"))))

(public srfi-41:stream-car (srfi 41) (-> (Stream a) a)
  "The first element of a stream." (stream-car (stream 1 2)) "1")
(define (srfi-41:stream-car stream) (force (car (%first-cell 'stream-car stream))))

(public srfi-41:stream-cdr (srfi 41) (-> (Stream a) (Stream a))
  "A stream without its first element." (stream-car (stream-cdr (stream 1 2))) "2")
(define (srfi-41:stream-cdr stream) (cdr (%first-cell 'stream-cdr stream)))

(public srfi-41:stream-lambda (srfi 41) syntax
  "A procedure that gives a stream, and whose body runs only when that is needed."
  (stream? ((stream-lambda () (error "not yet")))) "#t")
(define-syntax srfi-41:stream-lambda
  (syntax-rules ()
    ((_ parameters body more ...) (lambda parameters (%lazy-stream (lambda () body more ...))))))

(public srfi-41:define-stream (srfi 41) syntax
  "Defines a procedure as `stream-lambda` makes one."
  (let () (define-stream (up n) (stream-cons n (up (+ n 1)))) (stream-ref (up 0) 5)) "5")
(define-syntax srfi-41:define-stream
  (syntax-rules ()
    ((_ (name . parameters) body more ...)
     (define (name . parameters) (%lazy-stream (lambda () body more ...))))))

(public srfi-41:stream-let (srfi 41) syntax
  "A named `let` whose procedure is made by `stream-lambda`."
  (stream->list 3 (stream-let loop ((n 1)) (stream-cons n (loop (* n 2))))) "(1 2 4)")
(define-syntax srfi-41:stream-let
  (syntax-rules ()
    ((_ loop bindings body more ...) (let loop bindings (%lazy-stream (lambda () body more ...))))))

(public srfi-41:stream (srfi 41) syntax
  "A stream of some elements, each evaluated only when it is needed."
  (stream-ref (stream (error "never") 2) 1) "2")
(define-syntax srfi-41:stream
  (syntax-rules ()
    ((_) srfi-41:stream-null)
    ((_ head more ...) (srfi-41:stream-cons head (srfi-41:stream more ...)))))

(public srfi-41:stream-match (srfi 41) syntax
  "Chooses by (pattern result) or (pattern test result), where a pattern is a list of names or _."
  (stream-match (stream 1 2 3) (() 0) ((a b . _) (+ a b))) "3")
(define-syntax srfi-41:stream-match
  (syntax-rules ()
    ((_ subject clause ...) (let ((stream (%matched-stream subject))) (%stream-clauses stream clause ...)))))

(: %matched-stream (-> (Stream a) (Stream a)))
(define (%matched-stream value) (%stream 'stream-match value))

(: %no-stream-clause (-> a))
(traits %no-stream-clause never-returns)
(define (%no-stream-clause) (%raise-error 'stream-match "no clause matches the stream"))

(define-syntax %stream-clauses
  (syntax-rules ()
    ((_ stream) (%no-stream-clause))
    ((_ stream (pattern result) clause ...)
     (let ((next (lambda () (%stream-clauses stream clause ...))))
       (%stream-pattern stream pattern result (next))))
    ((_ stream (pattern test result) clause ...)
     (let ((next (lambda () (%stream-clauses stream clause ...))))
       (%stream-pattern stream pattern (if test result (next)) (next))))))

(define-syntax %stream-pattern
  (syntax-rules (_)
    ((match stream () yes no) (if (srfi-41:stream-null? stream) yes no))
    ((match stream (head . tail) yes no)
     (if (srfi-41:stream-pair? stream)
         (let ((rest (srfi-41:stream-cdr stream)))
           (%stream-pattern (srfi-41:stream-car stream) head (%stream-pattern rest tail yes no) no))
         no))
    ((match value _ yes no) yes)
    ((match value name yes no) (let ((name value)) yes))))

(public srfi-41:stream-of (srfi 41) syntax
  "A stream of an expression's values, under clauses: (name in stream), (name is value), or a test."
  (stream->list (stream-of (* n n) (n in (stream-range 0 6)) (odd? n))) "(1 9 25)")
(define-syntax srfi-41:stream-of
  (syntax-rules ()
    ((_ element clause ...) (%stream-of element srfi-41:stream-null clause ...))))

;; `after` is the stream that follows the elements that the clauses give.
(define-syntax %stream-of
  (syntax-rules (in is)
    ((_ element after) (srfi-41:stream-cons element after))
    ((_ element after (name in source) clause ...)
     (srfi-41:stream-let loop ((rest source))
       (if (srfi-41:stream-null? rest)
           after
           (let ((name (srfi-41:stream-car rest)))
             (%stream-of element (loop (srfi-41:stream-cdr rest)) clause ...)))))
    ((_ element after (name is value) clause ...)
     (let ((name value)) (%stream-of element after clause ...)))
    ((_ element after test clause ...) (if test (%stream-of element after clause ...) after))))
