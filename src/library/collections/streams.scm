;;; SICP's streams: pairs whose cdr is a promise. Such a type contains itself, so it is `Any`.

(public cons-stream (sicp) syntax
  "A stream of a first element and a rest, which is evaluated only when it is needed."
  (stream-car (cons-stream 1 (error "not yet"))) "1")
(define-syntax cons-stream
  (syntax-rules ()
    ((_ head tail) (%cons-stream head (lambda () tail)))))

(: %cons-stream (-> a (-> b) Any))
(define-inline (%cons-stream head thunk) (cons head (%delay thunk)))

(public the-empty-stream (sicp) Any
  "The stream with no elements, which is the empty list."
  the-empty-stream "()")
(define the-empty-stream '())

(public stream-nil (sicp) Any
  "Another name for `the-empty-stream`."
  stream-nil "()")
(define stream-nil '())

(public stream-null? (sicp) (-> Any Bool)
  "Whether a stream is empty."
  (stream-null? the-empty-stream) "#t")
(define-inline (stream-null? value) (null? value))

(public empty-stream? (sicp) (-> Any Bool)
  "Another name for `stream-null?`."
  (empty-stream? (stream 1)) "#f")
(define-inline (empty-stream? value) (null? value))

(public stream-pair? (sicp) (-> Any Bool)
  "Whether a value is a stream that is not empty."
  (stream-pair? (stream 1)) "#t")
(define-inline (stream-pair? value) (and (pair? value) (promise? (cdr value))))

(define-inline (%stream-pair who value)
  (if (stream-pair? value) value (%wrong-type who '|stream that is not empty| value)))

(define-inline (%stream-ended? who value)
  (cond ((stream-pair? value) #f)
        ((null? value) #t)
        (else (%wrong-type who 'stream value))))

(public stream-car (sicp) (-> Any Any)
  "The first element of a stream."
  (stream-car (stream 1 2)) "1")
(define-inline (stream-car items) (car (%stream-pair 'stream-car items)))

(public stream-cdr (sicp) (-> Any Any)
  "The rest of a stream, computed the first time that it is asked for."
  (stream-car (stream-cdr (stream 1 2))) "2")
(define-inline (stream-cdr items) (force (cdr (%stream-pair 'stream-cdr items))))

(public stream (sicp) (-> #:rest Any Any)
  "A stream of its arguments."
  (stream->list (stream 1 2)) "(1 2)")
(define (stream . items) (list->stream items))

(public list->stream (sicp) (-> (List a) Any)
  "A stream of a list's elements."
  (stream-ref (list->stream '(a b)) 1) "b")
(define (list->stream items)
  (if (pair? items)
      (cons-stream (car items) (list->stream (cdr items)))
      (%expect 'null items)))

(public stream->list (sicp) (-> Any #:optional Int (List Any))
  "A list of a stream's elements, or of at most a number of them."
  (stream->list (stream 1 2 3) 2) "(1 2)")
(define (stream->list items . limits)
  (let loop ((rest items)
             (remaining (and (pair? limits) (%natural 'stream->list (car limits))))
             (result '()))
    (cond ((or (eq? remaining 0) (%stream-ended? 'stream->list rest)) (reverse result))
          ((eq? remaining 1) (reverse (cons (car rest) result)))
          (else
           (loop (stream-cdr rest) (and remaining (- remaining 1)) (cons (car rest) result))))))

(define (%stream-tail who items size)
  (if (eq? (%natural who size) 0)
      items
      (%stream-tail who (stream-cdr (%stream-pair who items)) (- size 1))))

(public stream-tail (sicp) (-> Any Int Any)
  "What remains of a stream after a number of elements."
  (stream->list (stream-tail (stream 1 2 3) 2)) "(3)")
(define (stream-tail items size) (%stream-tail 'stream-tail items size))

(public stream-ref (sicp) (-> Any Int Any)
  "The element of a stream at an index, counted from 0."
  (stream-ref (stream 'a 'b) 1) "b")
(define (stream-ref items index)
  (car (%stream-pair 'stream-ref (%stream-tail 'stream-ref items index))))

(public stream-head (sicp) (-> Any Int Any)
  "A stream of the first elements of a stream, which must have that many."
  (stream->list (stream-head (stream 1 2 3) 2)) "(1 2)")
(define (stream-head items size)
  (let ((front (stream->list items (%natural 'stream-head size))))
    (if (= (length front) size)
        (list->stream front)
        (%raise-error 'stream-head "the stream has too few elements:" (length front)))))

(define (%some-stream-ended? who streams)
  (any (lambda (items) (%stream-ended? who items)) streams))

(public stream-map (sicp) (-> Any Any #:rest Any Any)
  "A stream of a procedure's results on the elements of one stream, or of several side by side."
  (stream->list (stream-map + (stream 1 2) (stream 10 20))) "(11 22)")
(traits stream-map wider-than-signature)
(define (stream-map procedure items . more)
  (let next ((streams (cons items more)))
    (if (%some-stream-ended? 'stream-map streams)
        '()
        (cons-stream (apply procedure (map car streams)) (next (%stream-cdrs streams))))))

;; Unlike `map`, it holds nothing that leads to the promise which it is forcing.
(define (%stream-cdrs streams)
  (if (null? streams)
      '()
      (let* ((others (cdr streams))
             (first (stream-cdr (car streams))))
        (cons first (%stream-cdrs others)))))

(public stream-for-each (sicp) (-> (-> Any a) Any Unit)
  "Calls a procedure on each element of a stream in order."
  (with-output-to-string (lambda () (stream-for-each display (stream 1 2)))) "\"12\"")
(traits stream-for-each wider-than-signature)
(define (stream-for-each procedure items)
  (unless (%stream-ended? 'stream-for-each items)
    (procedure (car items))
    (stream-for-each procedure (stream-cdr items))))

(public stream-filter (sicp) (-> (-> Any Bool) Any Any)
  "A stream of the elements that satisfy a predicate."
  (stream->list (stream-filter odd? (stream 1 2 3))) "(1 3)")
(define (stream-filter satisfies? items)
  (cond ((%stream-ended? 'stream-filter items) '())
        ((satisfies? (car items))
         (cons-stream (car items) (stream-filter satisfies? (stream-cdr items))))
        (else (stream-filter satisfies? (stream-cdr items)))))

(public stream-append (sicp) (-> #:rest Any Any)
  "A stream of the elements of all the streams in order."
  (stream->list (stream-append (stream 1) (stream 2))) "(1 2)")
(define (stream-append . streams)
  (let next ((items '()) (later streams))
    (cond ((not (%stream-ended? 'stream-append items))
           (cons-stream (car items) (next (stream-cdr items) later)))
          ((null? later) '())
          (else (next (car later) (cdr later))))))
