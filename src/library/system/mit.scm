;;; Names from MIT Scheme that solutions to SICP's exercises often use.

(public false? (sicp) (-> a Bool)
  "Another name for `not`."
  (false? #f) "#t")
(define-inline (false? value) (not value))

(public pp (sicp) (-> a #:optional Port Unit)
  "Writes a value on a line of its own."
  (with-output-to-string (lambda () (pp '(a "b")))) "\"(a \\\"b\\\")\\n\"")
(define (pp value #:optional (port (current-output-port)))
  (write value port)
  (newline port))

(public real-time (sicp) (-> Float)
  "The milliseconds since the process started."
  (> (real-time) 0) "#t")
(define (real-time) (/ (current-jiffy) 1000.0))

(public real-time-clock (sicp) (-> Int)
  "The whole milliseconds since the process started."
  (>= (real-time-clock) 0) "#t")
(define (real-time-clock) (quotient (current-jiffy) 1000))

(public current-time (sicp) (-> Int)
  "The whole seconds since the start of 1970."
  (> (current-time) 1000000000) "#t")
(define (current-time) (exact (floor (current-second))))

(public make-equal-hash-table (sicp) (-> #:optional Int (Table k v))
  "An empty table whose keys are compared by `equal?`; a size is only a hint."
  (make-equal-hash-table) "#<table>")
(define (make-equal-hash-table . size-hints) (make-hash-table equal?))

(public make-strong-eqv-hash-table (sicp) (-> #:optional Int (Table k v))
  "An empty table whose keys are compared by `eqv?`; a size is only a hint."
  (make-strong-eqv-hash-table) "#<table>")
(define (make-strong-eqv-hash-table . size-hints) (make-hash-table eqv?))

(public hash-table/get (sicp) (-> (Table k v) k v v)
  "Another name for `hash-table-ref/default`."
  (hash-table/get (make-equal-hash-table) 'a 0) "0")
(traits hash-table/get looks-up)
(define (hash-table/get table key default) (hash-table-ref/default table key default))

(public hash-table/put! (sicp) (-> (Table k v) k v Unit)
  "Another name for `hash-table-set!`."
  (let ((t (make-equal-hash-table))) (hash-table/put! t 'a 1) t) "#<table (a . 1)>")
(traits hash-table/put! mutates)
(define (hash-table/put! table key value) (hash-table-set! table key value))

(public user-initial-environment (sicp) Any
  "The environment of the session's own definitions."
  (eval '(+ 1 2) user-initial-environment) "3")
(define user-initial-environment (interaction-environment))

(public system-global-environment (sicp) Any
  "Another name for `user-initial-environment`."
  (eval '(+ 1 2) system-global-environment) "3")
(define system-global-environment (interaction-environment))

(public fluid-let (sicp) syntax
  "Assigns variables while control is within a body, and restores them when it leaves."
  (let* ((x 1) (get (lambda () x))) (list (fluid-let ((x 2)) (get)) (get))) "(2 1)")
(define-syntax fluid-let
  (syntax-rules ()
    ((_ ((variable value) ...) body more ...)
     (%with-exchanges (lambda () body more ...) (%exchanger variable value) ...))))

;; A thunk that exchanges the variable's value with one that it holds.
(define-syntax %exchanger
  (syntax-rules ()
    ((_ variable value)
     (let ((held value))
       (lambda ()
         (let ((current variable))
           (set! variable held)
           (set! held current)))))))

(: %with-exchanges (-> (-> a) #:rest (-> Unit) a))
(define (%with-exchanges body . exchangers)
  (define (exchange-all) (for-each (lambda (exchange) (exchange)) exchangers))
  (dynamic-wind exchange-all body exchange-all))

(public write-line (sicp) (-> a #:optional Port Unit)
  "Another name for `pp`."
  (with-output-to-string (lambda () (write-line 'a))) "\"a\\n\"")
(define (write-line value #:optional (port (current-output-port))) (pp value port))

(public sublist (sicp) (-> (List a) Int Int (List a))
  "The elements of a list from one index up to another."
  (sublist '(a b c d) 1 3) "(b c)")
(define (sublist items start end) (list-tail (list-head items end) start))

(public except-last-pair (sicp) (-> (List a) (List a))
  "A new list without the last element."
  (except-last-pair '(a b c)) "(a b)")
(define (except-last-pair items) (drop-right items 1))

(public subvector (sicp) (-> (Vector a) Int Int (Vector a))
  "A new vector of the elements from one index up to another."
  (subvector #(a b c d) 1 3) "#(b c)")
(define (subvector elements start end) (vector-copy elements start end))

(public make-initialized-vector (sicp) (-> Int (-> Int a) (Vector a))
  "A new vector of a procedure's results on each index."
  (make-initialized-vector 3 square) "#(0 1 4)")
(define (make-initialized-vector size procedure) (list->vector (list-tabulate size procedure)))

(public stream-first (sicp) (-> Any Any)
  "Another name for `stream-car`."
  (stream-first (stream 1 2)) "1")
(define (stream-first items) (stream-car items))

(public stream-rest (sicp) (-> Any Any)
  "Another name for `stream-cdr`."
  (stream-first (stream-rest (stream 1 2))) "2")
(define (stream-rest items) (stream-cdr items))

(public round->exact (sicp) (-> Number Int)
  "The nearest exact integer, and the even one of two."
  (round->exact 2.5) "2")
(define (round->exact number) (exact (round number)))

(public floor->exact (sicp) (-> Number Int)
  "The greatest exact integer that is not above a number."
  (floor->exact -2.5) "-3")
(define (floor->exact number) (exact (floor number)))
