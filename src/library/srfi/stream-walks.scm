;;; SRFI 41's derived procedures. One that only passes an element on leaves it unevaluated.

(traits _ needs-import)

;; A stream whose first cell is worked out when it is needed. The body gives a stream.
(define-syntax %lazily
  (syntax-rules ()
    ((_ body ...) (%lazy-stream (lambda () body ...)))))

;; Likewise from another stream's first cell, and empty if that is.
(define-syntax %from-cell
  (syntax-rules ()
    ((_ (cell stream) body)
     (%lazily (let ((cell (%stream-cell #f stream))) (if (pair? cell) body srfi-41:stream-null))))))

(define-inline (%cell-element cell) (force (car cell)))
(define-inline (%before cell rest) (%ready-stream (cons (car cell) rest)))
(define-inline (%value-before value rest) (%ready-stream (cons (%make-promise 'ready value) rest)))

(define (%check-streams who streams) (for-each (lambda (stream) (%stream who stream)) streams))

;; The first cell of each stream, or #f if one is empty.
(define (%first-cells streams)
  (if (null? streams)
      '()
      (and-let* ((cell (%stream-cell #f (car streams)))
                 ((pair? cell))
                 (others (%first-cells (cdr streams))))
        (cons cell others))))

;;; Making streams

(public srfi-41:list->stream (srfi 41) (-> (List a) (Stream a))
  "A stream of a list's elements." (stream-ref (list->stream '(a b)) 1) "b")
(define (srfi-41:list->stream items)
  (%list-length 'list->stream items)
  (fold-right (lambda (item rest) (%value-before item rest)) srfi-41:stream-null items))

(public srfi-41:port->stream (srfi 41) (-> #:optional Port (Stream Char))
  "A stream of the characters of a port." (stream->list (port->stream (open-input-string "a"))) "(#\\a)")
(traits srfi-41:port->stream makes-state)
(define (srfi-41:port->stream #:optional (port (current-input-port)))
  (unless (input-port? port) (%wrong-type 'port->stream '|input port| port))
  (srfi-41:stream-let loop ()
    (let ((char (read-char port)))
      (if (eof-object? char) srfi-41:stream-null (%value-before char (loop))))))

(public srfi-41:stream-constant (srfi 41) (-> #:rest a (Stream a))
  "The stream that repeats some values without end." (stream->list 3 (stream-constant 1 2)) "(1 2 1)")
(define (srfi-41:stream-constant . items)
  (if (null? items)
      srfi-41:stream-null
      (letrec ((whole (%lazily (fold-right (lambda (item rest) (%value-before item rest)) whole items))))
        whole)))

(public srfi-41:stream-iterate (srfi 41) (-> (-> a a) a (Stream a))
  "The stream of a value, a procedure's result for it, its result for that, and so on."
  (stream->list 3 (stream-iterate (lambda (n) (* n 2)) 1)) "(1 2 4)")
(define (srfi-41:stream-iterate next first)
  (%expect 'procedure next)
  (let loop ((value first)) (%value-before value (%lazily (loop (next value))))))

(public srfi-41:stream-from (srfi 41) (-> num #:optional num (Stream num))
  "The stream that counts from a number, by a step or 1." (stream->list 2 (stream-from 5)) "(5 6)")
(define (srfi-41:stream-from first #:optional (step 1))
  (%expect 'number step)
  (srfi-41:stream-iterate (lambda (number) (+ number step)) (%expect 'number first)))

(public srfi-41:stream-range (srfi 41) (-> num Number #:optional num (Stream num))
  "The numbers from one up or down to, but not including, another, by a step or by 1."
  (stream->list (stream-range 3 0)) "(3 2 1)")
(define (srfi-41:stream-range first past
                              #:optional (step (if (< (%expect 'real first) (%expect 'real past)) 1 -1)))
  (%expect 'real past)
  (srfi-41:stream-take-while (lambda (number) (if (> step 0) (< number past) (> number past)))
                             (srfi-41:stream-from (%expect 'real first) (%expect 'real step))))

(public srfi-41:stream-unfold (srfi 41) (-> (-> s a) (-> s Bool) (-> s s) s (Stream a))
  "A stream made from successive seeds, given a seed's element, whether to go on, and the next seed."
  (stream->list (stream-unfold square (lambda (n) (< n 4)) add1 1)) "(1 4 9)")
(define (srfi-41:stream-unfold element go-on? next seed)
  (srfi-41:stream-map (%expect 'procedure element)
                      (srfi-41:stream-take-while (%expect 'procedure go-on?)
                                                 (srfi-41:stream-iterate (%expect 'procedure next) seed))))

(public srfi-41:stream-unfolds (srfi 41) (-> (-> s Any) s Any)
  "Several streams; a procedure gives the next seed and, for each, (element), #f for none, or () to end."
  (stream->list (stream-unfolds (lambda (n) (values (+ n 1) (if (< n 2) (list n) '()))) 0)) "(0 1)")
(define (srfi-41:stream-unfolds step seed)
  (define (results-of seed) (call-with-values (lambda () (step seed)) list))
  (define (column rows index)
    (%from-cell (cell rows)
      (let ((result (%element-at 'stream-unfolds (%cell-element cell) index)))
        (cond ((not result) (column (cdr cell) index))
              ((null? result) srfi-41:stream-null)
              (else (%value-before (car result) (column (cdr cell) index)))))))
  (let* ((first (results-of seed))
         (rows (srfi-41:stream-iterate (lambda (results) (results-of (car results))) first)))
    (when (null? first) (%raise-error 'stream-unfolds "expected the procedure to give a seed"))
    (apply values (map (lambda (index) (column rows index)) (iota (length (cdr first)) 1)))))

;;; Streams from streams

(public srfi-41:stream-concat (srfi 41) (-> (Stream (Stream a)) (Stream a))
  "The elements of each stream in a stream of them."
  (stream->list (stream-concat (stream (stream 1) (stream 2 3)))) "(1 2 3)")
(define (srfi-41:stream-concat streams)
  (srfi-41:stream-let loop ((front srfi-41:stream-null) (streams (%stream 'stream-concat streams)))
    (let ((cell (%stream-cell 'stream-concat front)))
      (if (pair? cell)
          (%before cell (loop (cdr cell) streams))
          (%from-cell (next streams) (loop (%cell-element next) (cdr next)))))))

(public srfi-41:stream-append (srfi 41) (-> #:rest (Stream a) (Stream a))
  "The elements of all the streams in order."
  (stream->list (stream-append (stream 1) (stream 2))) "(1 2)")
(define (srfi-41:stream-append . streams)
  (define (join front back)
    (%lazily (let ((cell (%stream-cell #f front)))
               (if (pair? cell) (%before cell (join (cdr cell) back)) back))))
  (%check-streams 'stream-append streams)
  (reduce-right join srfi-41:stream-null streams))

(public srfi-41:stream-take (srfi 41) (-> Int (Stream a) (Stream a))
  "The first so many elements, or all if there are fewer."
  (stream->list (stream-take 2 (stream-from 0))) "(0 1)")
(define (srfi-41:stream-take count stream)
  (let loop ((count (%natural 'stream-take count)) (stream (%stream 'stream-take stream)))
    (if (eq? count 0)
        srfi-41:stream-null
        (%from-cell (cell stream) (%before cell (loop (- count 1) (cdr cell)))))))

(public srfi-41:stream-drop (srfi 41) (-> Int (Stream a) (Stream a))
  "A stream without its first so many elements." (stream-car (stream-drop 2 (stream-from 0))) "2")
(define (srfi-41:stream-drop count stream)
  (let loop ((count (%natural 'stream-drop count)) (stream (%stream 'stream-drop stream)))
    (if (eq? count 0) stream (%from-cell (cell stream) (loop (- count 1) (cdr cell))))))

;; The body gives the stream for a first cell, and has `loop` to go on with another stream.
(define-syntax %walk-stream
  (syntax-rules ()
    ((_ who callback stream (loop cell) body)
     (let loop ((rest (begin (%expect 'procedure callback) (%stream who stream))))
       (%from-cell (cell rest) body)))))

(public srfi-41:stream-take-while (srfi 41) (-> (-> a Bool) (Stream a) (Stream a))
  "The elements before the first that fails a predicate."
  (stream->list (stream-take-while odd? (stream 1 2 3))) "(1)")
(define (srfi-41:stream-take-while satisfies? stream)
  (%walk-stream 'stream-take-while satisfies? stream (loop cell)
    (if (satisfies? (%cell-element cell)) (%before cell (loop (cdr cell))) srfi-41:stream-null)))

(public srfi-41:stream-drop-while (srfi 41) (-> (-> a Bool) (Stream a) (Stream a))
  "The elements from the first that fails a predicate."
  (stream->list (stream-drop-while odd? (stream 1 2 3))) "(2 3)")
(define (srfi-41:stream-drop-while satisfies? stream)
  (%walk-stream 'stream-drop-while satisfies? stream (loop cell)
    (if (satisfies? (%cell-element cell)) (loop (cdr cell)) (%ready-stream cell))))

(public srfi-41:stream-filter (srfi 41) (-> (-> a Bool) (Stream a) (Stream a))
  "The elements that satisfy a predicate." (stream->list 2 (stream-filter odd? (stream-from 0))) "(1 3)")
(define (srfi-41:stream-filter satisfies? stream)
  (%walk-stream 'stream-filter satisfies? stream (loop cell)
    (if (satisfies? (%cell-element cell)) (%before cell (loop (cdr cell))) (loop (cdr cell)))))

(define (%map-streams who transform streams)
  (%check-streams who streams)
  (srfi-41:stream-let loop ((streams streams))
    (let ((cells (%first-cells streams)))
      (if cells
          (let ((heads (map car cells)))
            (%ready-stream (cons (delay (apply transform (map force heads))) (loop (map cdr cells)))))
          srfi-41:stream-null))))

(public srfi-41:stream-map (srfi 41) (-> (-> a b) (Stream a) (Stream b))
  "The results of a procedure on each element of a stream, or on those of several side by side."
  (stream->list (stream-map + (stream 1 2) (stream-from 10))) "(11 13)")
(traits srfi-41:stream-map takes-sequences)
(define srfi-41:stream-map
  (case-lambda
    ((transform stream)
     (%walk-stream 'stream-map transform stream (loop cell)
       (let ((head (car cell)))
         (%ready-stream (cons (delay (transform (force head))) (loop (cdr cell)))))))
    ((transform stream . more)
     (%map-streams 'stream-map (%expect 'procedure transform) (cons stream more)))))

(public srfi-41:stream-zip (srfi 41) (-> (Stream a) #:rest (Stream a) (Stream (List a)))
  "A stream of lists, of the elements of several streams side by side."
  (stream->list (stream-zip (stream 1 2) (stream-from 10))) "((1 10) (2 11))")
(traits srfi-41:stream-zip (lenient mixed-elements))
(define (srfi-41:stream-zip stream . more) (%map-streams 'stream-zip list (cons stream more)))

(public srfi-41:stream-scan (srfi 41) (-> (-> b a b) b (Stream a) (Stream b))
  "The successive results of `stream-fold`, from the initial one."
  (stream->list (stream-scan + 0 (stream 1 2))) "(0 1 3)")
(define (srfi-41:stream-scan combine initial stream)
  (%expect 'procedure combine)
  (let loop ((result initial) (stream (%stream 'stream-scan stream)))
    (%value-before result
                   (%from-cell (cell stream) (loop (combine result (%cell-element cell)) (cdr cell))))))

;;; Consuming streams

;; Folds over at most so many cells, or over all for a count of -1.
(define (%fold-cells who combine result stream count)
  (let ((cell (and (not (eq? count 0)) (%stream-cell who stream))))
    (if (pair? cell)
        (%fold-cells who combine (combine result cell) (cdr cell) (max -1 (- count 1)))
        result)))

(public srfi-41:stream-reverse (srfi 41) (-> (Stream a) (Stream a))
  "The elements of a stream that ends, last first." (stream->list (stream-reverse (stream 1 2))) "(2 1)")
(define (srfi-41:stream-reverse stream)
  (%stream 'stream-reverse stream)
  (%lazily (%fold-cells #f (lambda (rest cell) (%before cell rest)) srfi-41:stream-null stream -1)))

(public srfi-41:stream-fold (srfi 41) (-> (-> b a b) b (Stream a) b)
  "Combines from the left, calling the procedure with the result so far and then an element."
  (stream-fold - 10 (stream 1 2)) "7")
(define (srfi-41:stream-fold combine initial stream)
  (%expect 'procedure combine)
  (%fold-cells 'stream-fold (lambda (result cell) (combine result (%cell-element cell)))
               initial stream -1))

(public srfi-41:stream-length (srfi 41) (-> (Stream a) Int)
  "How many elements a stream has." (stream-length (stream 1 2)) "2")
(define (srfi-41:stream-length stream)
  (%fold-cells 'stream-length (lambda (size cell) (+ size 1)) 0 stream -1))

(public srfi-41:stream-for-each (srfi 41) (-> (-> a b) (Stream a) Unit)
  "Calls a procedure on each element in order, or on those of several streams side by side."
  (with-output-to-string (lambda () (stream-for-each display (stream 1 2)))) "\"12\"")
(traits srfi-41:stream-for-each takes-sequences)
(define (srfi-41:stream-for-each visit stream . more)
  (%fold-cells 'stream-for-each (lambda (unit cell) (%cell-element cell) unit) (%unit)
               (%map-streams 'stream-for-each (%expect 'procedure visit) (cons stream more)) -1))

(public srfi-41:stream->list (srfi 41) (-> (Stream a) (List a))
  "A list of a stream's elements, or of at most a number of them that is given first."
  (stream->list 2 (stream-from 0)) "(0 1)")
(: srfi-41:stream->list (-> Int (Stream a) (List a)))
(define srfi-41:stream->list
  (case-lambda
    ((stream) (%stream-elements stream -1))
    ((count stream) (%stream-elements (%stream 'stream->list stream) (%natural 'stream->list count)))))

(define (%stream-elements stream count)
  (reverse (%fold-cells 'stream->list (lambda (items cell) (cons (%cell-element cell) items))
                        '() stream count)))

(public srfi-41:stream-ref (srfi 41) (-> (Stream a) Int a)
  "The element of a stream at an index, counted from 0." (stream-ref (stream-from 5) 2) "7")
(define (srfi-41:stream-ref stream index)
  (let loop ((stream stream) (left (%natural 'stream-ref index)))
    (let ((cell (%stream-cell 'stream-ref stream)))
      (cond ((null? cell) (%raise-error 'stream-ref "the stream ends before index" index))
            ((eq? left 0) (%cell-element cell))
            (else (loop (cdr cell) (- left 1)))))))
