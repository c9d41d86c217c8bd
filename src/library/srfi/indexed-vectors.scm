;;; SRFI 43, which SRFI 133 replaced. Its walks pass each index before the elements.

(traits _ needs-import)

(re-export (srfi 43) make-vector reverse-list->vector reverse-vector->list vector vector->list
  vector-any vector-append vector-binary-search vector-concatenate vector-copy! vector-empty?
  vector-every vector-fill! vector-index vector-index-right vector-length vector-ref vector-reverse!
  vector-reverse-copy vector-reverse-copy! vector-set! vector-skip vector-skip-right vector-swap!
  vector-unfold vector-unfold-right vector= vector?)

(public srfi-43:vector-copy (srfi 43) (-> (Vector a) #:optional Int Int a (Vector a))
  "A new vector of a range of elements, which is filled with a value where it passes the end."
  (vector-copy #(1 2) 1 3 0) "#(2 0)")
(define (srfi-43:vector-copy elements #:optional (start 0) (end (%vector-length elements)) (fill (%unit)))
  (let ((stop (min (%natural 'vector-copy end) (%vector-length elements))))
    (vector-append (vector-copy elements start stop) (make-vector (- end stop) fill))))

(public srfi-43:list->vector (srfi 43) (-> (List a) #:optional Int Int (Vector a))
  "A new vector of a range of a list's elements." (list->vector '(1 2 3) 1) "#(2 3)")
(define (srfi-43:list->vector items . range) (apply vector-copy (list->vector items) range))

;; SRFI 133's walks take any number of vectors, so the indices go in as the first of them.
(define (%indices-of who elements)
  (vector-tabulate (%vector-length (%checked-vector who elements)) identity))

(define-syntax %define-indexed-walks
  (syntax-rules ()
    ((_ (name walk type sentence example result) ...)
     (begin
       (begin
         (public name (srfi 43) type sentence example result)
         (traits name takes-sequences)
         (define (name procedure elements . more)
           (apply walk procedure (%indices-of 'walk elements) elements more)))
       ...))))

(%define-indexed-walks
 (srfi-43:vector-map vector-map (-> (-> Int a b) (Vector a) (Vector b))
  "A new vector of a procedure's results for each index and its element."
  (vector-map + #(10 10)) "#(10 11)")
 (srfi-43:vector-for-each vector-for-each (-> (-> Int a b) (Vector a) Unit)
  "Calls a procedure on each index and its element."
  (with-output-to-string (lambda () (vector-for-each (lambda (i x) (display i)) #(a b)))) "\"01\"")
 (srfi-43:vector-count vector-count (-> (-> Int a Bool) (Vector a) Int)
  "How many indices and their elements satisfy a predicate." (vector-count = #(0 0 2)) "2"))

(public srfi-43:vector-map! (srfi 43) (-> (-> Int a a) (Vector a) Unit)
  "Replaces each element with a procedure's result for its index and it."
  (let ((v (vector 10 10))) (vector-map! + v) v) "#(10 11)")
(traits srfi-43:vector-map! mutates takes-sequences)
(define (srfi-43:vector-map! transform elements . more)
  (vector-copy! elements 0 (apply srfi-43:vector-map transform elements more)))

(define (%fold-indexed who walk combine initial elements more)
  (apply walk
         (lambda (result index . row) (apply combine index result row))
         initial (%indices-of who elements) elements more))

(public srfi-43:vector-fold (srfi 43) (-> (-> Int b a b) b (Vector a) b)
  "Combines from the left, calling the procedure with an index, the result so far and an element."
  (vector-fold + 0 #(10 10)) "21")
(traits srfi-43:vector-fold takes-sequences)
(define (srfi-43:vector-fold combine initial elements . more)
  (%fold-indexed 'vector-fold vector-fold combine initial elements more))

(public srfi-43:vector-fold-right (srfi 43) (-> (-> Int b a b) b (Vector a) b)
  "As `vector-fold`, from the right."
  (vector-fold-right (lambda (i rest x) (cons x rest)) '() #(a b)) "(a b)")
(traits srfi-43:vector-fold-right takes-sequences)
(define (srfi-43:vector-fold-right combine initial elements . more)
  (%fold-indexed 'vector-fold-right vector-fold-right combine initial elements more))
