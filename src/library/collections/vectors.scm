;;; Vectors.

(public vector? (scheme base) (-> Any Bool)
  "Whether a value is a vector."
  (vector? #(1 2)) "#t")
(traits vector? (tests vector))
(define-inline (vector? value) (%is? 'vector value))

(public vector (scheme base) (-> #:rest a (Vector a))
  "A new vector of its arguments."
  (vector 1 2 3) "#(1 2 3)")
(traits vector (open-coded vector) (typed vector) (lenient mixed-elements))
(define (vector . items) (list->vector items))

(public make-vector (scheme base) (-> Int #:optional a (Vector a))
  "A new vector of a length, filled with a value (0)."
  (make-vector 3 'x) "#(x x x)")
(traits make-vector (typed filled))
(define-inline make-vector
  (case-lambda
    ((size) (%make-vector (%natural 'make-vector size) 0))
    ((size fill) (%make-vector (%natural 'make-vector size) fill))))

(public vector-length (scheme base) (-> (Vector a) Int)
  "The number of elements in a vector."
  (vector-length #(7 8)) "2")
(define-inline (vector-length elements) (%vector-length elements))

(public vector-ref (scheme base) (-> (Vector a) Int a)
  "The element of a vector at an index, counted from 0."
  (vector-ref #(7 8) 1) "8")
(traits vector-ref looks-up)
(define-inline (vector-ref elements index) (%vector-ref elements index))

(public vector-set! (scheme base) (-> (Vector a) Int a Unit)
  "Replaces the element of a vector at an index."
  (let ((v (vector 7 8))) (vector-set! v 0 1) v) "#(1 8)")
(traits vector-set! mutates)
(define-inline (vector-set! elements index value) (%vector-set! elements index value))

(public vector-swap! (splisp) (-> (Vector a) Int Int Unit)
  "Exchanges two elements of a vector."
  (let ((v (vector 7 8))) (vector-swap! v 0 1) v) "#(8 7)")
(traits vector-swap! mutates)
(define-inline (vector-swap! elements here there)
  (let ((held (%vector-ref elements here)))
    (%vector-set! elements here (%vector-ref elements there))
    (%vector-set! elements there held)))

(public list->vector (scheme base) (-> (List a) (Vector a))
  "A new vector of a list's elements."
  (list->vector '(1 2)) "#(1 2)")
(define (list->vector items)
  (let ((result (%make-vector (%list-length 'list->vector items) 0)))
    (let loop ((rest items) (index 0))
      (cond ((pair? rest)
             (%vector-set! result index (car rest))
             (loop (cdr rest) (%fixnum+ index 1)))
            (else result)))))

(public vector->list (scheme base) (-> (Vector a) #:optional Int Int (List a))
  "A list of a vector's elements, or of those from a start up to an end."
  (vector->list #(1 2 3) 1) "(2 3)")
(define vector->list
  (%range-lambda vector->list (elements) (%vector-length elements start end)
    (%tabulate (%fixnum- end start)
               (lambda (offset) (%vector-ref elements (%fixnum+ start offset))))))

(public vector-copy (scheme base) (-> (Vector a) #:optional Int Int (Vector a))
  "A new vector of a vector's elements, or of those from a start up to an end."
  (vector-copy #(1 2 3) 1) "#(2 3)")
(define vector-copy
  (%range-lambda vector-copy (elements) (%vector-length elements start end)
    (let ((result (%make-vector (%fixnum- end start) 0)))
      (%vector-move! result 0 elements start end)
      result)))

(public vector-copy! (scheme base) (-> (Vector a) Int (Vector a) #:optional Int Int Unit)
  "Copies into a vector, at an index, the elements of another or a range of them."
  (let ((v (vector 1 2 3))) (vector-copy! v 1 #(8 9)) v) "#(1 8 9)")
(traits vector-copy! mutates)
(define vector-copy!
  (%range-lambda vector-copy! (target at source) (%vector-length source start end)
    (unless (%vector-move! target at source start end)
      (%range-end 'vector-copy! target at (+ at (- end start)) (%vector-length target)))))

(public vector-append (scheme base) (-> #:rest (Vector a) (Vector a))
  "A new vector of the elements of all the vectors in order."
  (vector-append #(1) #(2 3)) "#(1 2 3)")
(define (vector-append . parts)
  (let* ((size (fold (lambda (part size) (+ size (%vector-length part))) 0 parts))
         (result (%make-vector size 0)))
    (fold (lambda (part at)
            (%vector-move! result at part 0 (%vector-length part))
            (%fixnum+ at (%vector-length part)))
          0
          parts)
    result))

(public vector-fill! (scheme base) (-> (Vector a) a #:optional Int Int Unit)
  "Stores a value throughout a vector, or from a start up to an end."
  (let ((v (vector 1 2 3))) (vector-fill! v 0 1) v) "#(1 0 0)")
(traits vector-fill! mutates)
(define vector-fill!
  (%range-lambda vector-fill! (elements fill) (%vector-length elements start end)
    (%vector-fill! elements fill start end)))

;; A place that is already filled means that a continuation has returned here again. The work then
;; goes on in a copy, since the first result must not change.
(define-inline (%tabulate-vector size element)
  (let loop ((result (%make-vector size %vacant)) (index 0))
    (if (%fixnum< index size)
        (let* ((value (element index))
               (result (if (eq? (%vector-ref result index) %vacant)
                           result
                           (%vector-restarted result index))))
          (%vector-set! result index value)
          (loop result (%fixnum+ index 1)))
        result)))

(define (%vector-restarted elements index)
  (let ((copy (%make-vector (%vector-length elements) %vacant)))
    (%vector-move! copy 0 elements 0 index)
    copy))

(public vector-tabulate (splisp) (-> Int (-> Int a) (Vector a))
  "A new vector of a procedure's results for each index below a count."
  (vector-tabulate 4 (lambda (i) (* i i))) "#(0 1 4 9)")
(define-inline (vector-tabulate size element)
  (%tabulate-vector (%natural 'vector-tabulate size) element))

(define (%vectors->lists who vectors)
  (map (lambda (elements)
         (if (vector? elements) (vector->list elements) (%wrong-type who 'vector elements)))
       vectors))

(public vector-map (scheme base) (-> (-> a b) (Vector a) (Vector b))
  "The results of a procedure on each element of a vector, or on those of several side by side."
  (vector-map + #(1 2) #(10 20)) "#(11 22)")
(traits vector-map takes-sequences)
(define-inline vector-map
  (case-lambda
    ((procedure elements)
     (%tabulate-vector (%vector-length elements)
                       (lambda (index) (procedure (%vector-ref elements index)))))
    ((procedure lefts rights)
     (%tabulate-vector (min (%vector-length lefts) (%vector-length rights))
                       (lambda (index)
                         (procedure (%vector-ref lefts index) (%vector-ref rights index)))))
    ((procedure elements . more)
     (list->vector
      (%map-across 'vector-map procedure (%vectors->lists 'vector-map (cons elements more)))))))

(public vector-fold (splisp) (-> (-> b a b) b (Vector a) b)
  "Combines from the left, calling the procedure with the result so far and then an element."
  (vector-fold - 10 #(1 2 3)) "4")
(traits vector-fold takes-sequences recent)
(define-inline vector-fold
  (case-lambda
    ((combine initial elements)
     (let ((size (%vector-length elements)))
       (let loop ((index 0) (result initial))
         (if (%fixnum< index size)
             (loop (%fixnum+ index 1) (combine result (%vector-ref elements index)))
             result))))
    ((combine initial elements . more)
     (%fold-left-across combine initial (%vectors->lists 'vector-fold (cons elements more))))))

(public vector-for-each (scheme base) (-> (-> a b) (Vector a) Unit)
  "Calls a procedure on each element of a vector in order, or on those of several side by side."
  (with-output-to-string (lambda () (vector-for-each display #(1 2 3)))) "\"123\"")
(traits vector-for-each takes-sequences)
(define-inline vector-for-each
  (case-lambda
    ((procedure elements)
     (let ((size (%vector-length elements)))
       (let loop ((index 0))
         (when (%fixnum< index size)
           (procedure (%vector-ref elements index))
           (loop (%fixnum+ index 1))))))
    ((procedure elements . more)
     (%for-each-across procedure (%vectors->lists 'vector-for-each (cons elements more))))))
