;;; The parts of Racket's libraries that `#lang sicp` programs require. Any built-in may be selected
;;; from any of them, so these are only the names that are new or that differ.

(traits _ needs-import)

(re-export (racket) (library (racket base)) (library (racket list)) (library (racket string))
  (library (racket function)) (library (racket math)) (library (racket format))
  (library (racket stream)) pretty-print)
(re-export (racket include) include)
(re-export (racket match) match match-let match-let* match-lambda)
(re-export (racket pretty) pretty-print)
(re-export (racket port) with-output-to-string call-with-output-string port->string port->lines)
(re-export (racket file) file->string file->lines)
(re-export (racket set) set set-add set-member? set->list list->set)
(re-export (racket vector) vector-map vector-append vector-copy)
(re-export (racket function) identity const negate)
(re-export (racket promise) delay force promise?)

(synonyms (racket base)
  (racket-base:require #%require) (racket-base:provide #%provide) (let/cc let/ec)
  (make-hash make-equal-hash-table) (make-hasheq make-strong-eqv-hash-table)
  (make-hasheqv make-strong-eqv-hash-table) (hash? hash-table?) (hash-has-key? hash-table-exists?)
  (hash-keys hash-table-keys) (hash-values hash-table-values) (hash->list hash-table->alist)
  (hash-copy hash-table-copy) (racket-base:hash-set! hash-table-set!)
  (racket-base:hash-count hash-table-size) (racket-base:hash-for-each hash-table-walk)
  (equal-hash-code hash) (eq-hash-code hash-by-identity) (eqv-hash-code hash-by-identity)
  (foldl fold) (foldr fold-right) (build-list list-tabulate) (build-vector make-initialized-vector)
  (findf find) (memf find-tail) (assf assp) (void? unspecified?) (null nil) (print write)
  (writeln write-line) (println write-line) (print-as-expression void)
  (print-mpair-curly-braces void) (print-pair-curly-braces void) (collect-garbage void)
  (current-milliseconds real-time-clock) (current-process-milliseconds real-time-clock)
  (quotient/remainder truncate/) (cons? pair?)
  (integer-sqrt isqrt) (exn? error-object?) (exn:fail? error-object?)
  (exn-message condition/report-string) (mcons cons) (mcar car) (mcdr cdr) (mpair? pair?)
  (set-mcar! set-car!) (set-mcdr! set-cdr!))

;; Every pair is mutable here.
(synonyms (compatibility mlist) (mlist list) (mlist? list?) (list->mlist list-copy)
  (mlist->list list-copy) (mlength length) (mmap map) (mappend append) (mreverse reverse)
  (massoc assoc) (massq assq) (mmemq memq) (mfor-each for-each))
(re-export (racket mpair) (library (compatibility mlist)))

(synonyms (racket list) (empty nil) (empty? null?) (rest cdr) (remove-duplicates delete-duplicates)
  (filter-not remove) (append* concatenate))
(synonyms (racket math) (sqr square))

;; As SRFI 41's, and unlike SICP's, Racket's streams put off their first element too.
(re-export (racket stream) srfi-41:stream-cons srfi-41:stream srfi-41:stream? srfi-41:stream->list
  srfi-41:stream-length srfi-41:stream-ref srfi-41:stream-map srfi-41:stream-filter
  srfi-41:stream-for-each srfi-41:stream-append (rename srfi-41:stream-car stream-first)
  (rename srfi-41:stream-cdr stream-rest) (rename srfi-41:stream-null? stream-empty?)
  (rename srfi-41:stream-null empty-stream))

(public racket-stream:stream-take (racket stream) (-> (Stream a) Int (Stream a))
  "A stream of at most a number of the first elements of one."
  (stream->list (stream-take (stream 1 2) 1)) "(1)")
(define (racket-stream:stream-take items count) (srfi-41:stream-take count items))

(public racket-stream:stream-tail (racket stream) (-> (Stream a) Int (Stream a))
  "What remains of a stream after a number of elements."
  (stream->list (stream-tail (stream 1 2) 1)) "(2)")
(define (racket-stream:stream-tail items count) (srfi-41:stream-drop count items))

;;; racket/base

(public racket-base:random (racket base) (-> #:optional Number Number Number)
  "A random Float below 1, a number below a limit, or an Int from a least one up to a limit."
  (random 3 4) "3")
(traits racket-base:random random)
(define racket-base:random
  (case-lambda
    (() (random 1.0))
    ((limit) (random limit))
    ((least limit) (+ least (random (- limit least))))))

(public racket-base:hash-ref (racket base) (-> (Table k v) k #:optional Any Any)
  "The value for a key; for a missing key a default, the result of a thunk, or else an error."
  (hash-ref (make-hash-table) 'a (lambda () 0)) "0")
(define racket-base:hash-ref
  (case-lambda
    ((table key) (hash-table-ref table key))
    ((table key missing) (hash-table-ref table key (%as-thunk missing)))))

(define (%as-thunk value) (if (procedure? value) value (lambda () value)))

(public hash-ref! (racket base) (-> (Table k v) k Any v)
  "The value for a key, which is first set to a default or a thunk's result if it is missing."
  (hash-ref! (make-hash) 'a 0) "0")
(traits hash-ref! mutates)
(define (hash-ref! table key missing)
  (hash-table-ref table key (lambda () (hash-set! table key ((%as-thunk missing))))))

(public hash-update! (racket base) (-> (Table k v) k (-> v v) #:optional Any Unit)
  "Replaces the value for a key with a function of it, or of a default or a thunk's result."
  (let ((t (make-hash))) (hash-update! t 'a add1 0) t) "#<table (a . 1)>")
(traits hash-update! mutates)
(define (hash-update! table key update . missing)
  (apply hash-table-update! table key update (map %as-thunk missing)))

(public hash-map (racket base) (-> (Table k v) (-> k v a) (List a))
  "A list of a procedure's results on each key and value."
  (hash-map (alist->hash-table '((a . 1))) cons) "((a . 1))")
(define (hash-map table procedure) (%map-table 'hash-map table procedure))

(public racket-base:remove (racket base) (-> a (List a) #:optional (-> a a Bool) (List a))
  "A list without the first element that is `equal?` to a value, or the same as a predicate says."
  (remove 1 '(1 2 1)) "(2 1)")
(define (racket-base:remove value items #:optional (same? equal?))
  (receive (before after) (break (lambda (item) (same? value item)) items)
    (if (null? after) items (append before (cdr after)))))

(public current-inexact-milliseconds (racket base) (-> Float)
  "The milliseconds since the start of 1970."
  (> (current-inexact-milliseconds) 1e12) "#t")
(define (current-inexact-milliseconds) (* 1000 (current-second)))

(public racket-base:time (racket base) syntax
  "The value of a body, after printing how many milliseconds it took."
  (string-prefix? "cpu time" (with-output-to-string (lambda () (time 1)))) "#t")
(define-syntax racket-base:time
  (syntax-rules () ((_ body ...) (with-timings (lambda () body ...) %print-racket-timing))))

(: %print-racket-timing (-> Int Int Int Unit))
(define (%print-racket-timing run collection real)
  (printf "cpu time: ~a real time: ~a gc time: ~a~%" run real collection))

(public define-struct (racket base) syntax
  "As `define-structure`, with the fields in a list."
  (let () (define-struct point (x y)) (point-x (make-point 1 2))) "1")
(define-syntax define-struct
  (syntax-rules () ((_ name (field ...) option ...) (%define-structure name () (field ...)))))

(public struct (racket base) syntax
  "As `define-struct`, but the constructor has the type's name."
  (let () (struct point (x y) #:transparent) (point-x (point 1 2))) "1")
(define-syntax struct
  (syntax-rules ()
    ((_ name (field ...) option ...) (%define-structure name ((constructor name)) (field ...)))))

(public begin0 (racket base) syntax
  "Evaluates expressions in order, and gives the value of the first."
  (begin0 1 2) "1")
(define-syntax begin0
  (syntax-rules () ((_ first later ...) (let ((result first)) later ... result))))

(public with-handlers (racket base) syntax
  "Evaluates a body; if that raises, calls the handler of the first predicate that holds."
  (with-handlers ((number? add1)) (raise 1)) "2")
(define-syntax with-handlers
  (syntax-rules ()
    ((_ ((predicate handler) ...) body ...)
     (guard (raised ((predicate raised) (handler raised)) ...) body ...))))

;;; racket/list, racket/string, racket/function, racket/math and racket/format

(public racket-list:range (racket list) (-> num #:optional Number num (List num))
  "A list of the numbers from a start, or 0, up to an end, by a step or 1."
  (range 3) "(0 1 2)")
(define (racket-list:range . bounds) (gen->list (apply range bounds)))

(public racket-list:flatten (racket list) (-> Any (List Any))
  "The leaves of a tree of pairs."
  (flatten '((1) 2 . 3)) "(1 2 3)")
(define (racket-list:flatten tree)
  (let gather ((tree tree) (later '()))
    (cond ((null? tree) later)
          ((pair? tree) (gather (car tree) (gather (cdr tree) later)))
          (else (cons tree later)))))

(public racket-list:shuffle (racket list) (-> (List a) (List a))
  "The elements of a list in a random order."
  (shuffle '(1 1)) "(1 1)")
(traits racket-list:shuffle random)
(define (racket-list:shuffle items)
  (map cdr (sort (map (lambda (item) (cons (random 1.0) item)) items)
                 (lambda (one other) (< (car one) (car other))))))

(public racket-string:string-prefix? (racket string) (-> String String Bool)
  "Whether the first string starts with the second."
  (string-prefix? "racket" "rack") "#t")
(define (racket-string:string-prefix? text prefix) (string-prefix? prefix text))

(public racket-string:string-suffix? (racket string) (-> String String Bool)
  "Whether the first string ends with the second."
  (string-suffix? "racket" "et") "#t")
(define (racket-string:string-suffix? text suffix) (string-suffix? suffix text))

(public string-contains? (racket string) (-> String String Bool)
  "Whether the second string occurs in the first."
  (string-contains? "racket" "ack") "#t")
(define (string-contains? text pattern) (substring? pattern text))

(public racket-function:thunk (racket function) syntax
  "A procedure of no arguments."
  ((thunk 1)) "1")
(define-syntax racket-function:thunk (syntax-rules () ((_ body ...) (lambda () body ...))))

(public sgn (racket math) (-> Number Int)
  "-1, 0 or 1, for a number below, at or above zero."
  (sgn -5) "-1")
(define (sgn number) (cond ((positive? number) 1) ((negative? number) -1) (else 0)))

(public ~a (racket format) (-> #:rest Any String)
  "The text that `display` gives for some values."
  (~a "n=" 1) "\"n=1\"")
(define (~a . items) (format "~{~a~}" items))
