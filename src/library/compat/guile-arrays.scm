;;; Guile's arrays of any rank. One of rank 1 that starts at 0 is a vector.

(traits _ needs-import)

(define-record-type array
  (%make-array shape elements)
  %array?
  ;; The least and the greatest index of each dimension, as lists of two.
  (shape %array-shape)
  ;; In row-major order.
  (elements %array-elements))

(define (%new-array shape elements)
  (if (and (= (length shape) 1) (= (caar shape) 0)) elements (%make-array shape elements)))

(define (%elements-of who array)
  (cond ((%array? array) (%array-elements array))
        ((vector? array) array)
        (else (%wrong-type who 'array array))))

(define (%dimension-size bounds) (max 0 (- (cadr bounds) (car bounds) -1)))

;; Where the element lies among them all, or #f if there is none.
(define (%array-offset array indices)
  (let loop ((shape (array-shape array)) (indices indices) (offset 0))
    (if (or (null? shape) (null? indices))
        (and (null? shape) (null? indices) offset)
        (let ((low (caar shape)) (high (cadar shape)) (index (car indices)))
          (and (<= low index high)
               (loop (cdr shape) (cdr indices) (+ (* offset (- high low -1)) (- index low))))))))

(define (%checked-offset who array indices)
  (or (%array-offset array indices)
      (%raise-error who (format "the indices ~s are out of range for the shape" indices)
                    (array-shape array))))

(public array? (guile) (-> Any Bool)
  "Whether a value is an array or a vector."
  (array? (make-array 0 2 2)) "#t")
(define (array? value) (or (%array? value) (vector? value)))

(public make-array (guile) (-> Any #:rest Any Any)
  "An array of one value, with a size or a list of the least and greatest index for each dimension."
  (array->list (make-array 0 2 '(1 3))) "((0 0 0) (0 0 0))")
(define (make-array fill . dimensions)
  (let ((shape (map (lambda (each)
                      (if (pair? each)
                          (list (%whole 'make-array (car each)) (%whole 'make-array (cadr each)))
                          (list 0 (- (%natural 'make-array each) 1))))
                    dimensions)))
    (%new-array shape (make-vector (apply * (map %dimension-size shape)) fill))))

(public make-typed-array (guile) (-> Any Any #:rest Any Any)
  "As `make-array`, after a type of elements, which is ignored."
  (make-typed-array 'u8 0 2) "#(0 0)")
(define (make-typed-array type fill . dimensions) (apply make-array fill dimensions))

(public list->array (guile) (-> Int Any Any)
  "An array of a rank, from lists that are nested so deep."
  (array-ref (list->array 2 '((a b) (c d))) 1 0) "c")
(define (list->array rank nested)
  (let loop ((depth (%natural 'list->array rank)) (rows (list nested)) (shape '()))
    (if (= depth 0)
        (%new-array (reverse shape) (list->vector rows))
        (let ((size (length (if (null? rows) nested (car rows)))))
          (unless (every (lambda (row) (= (length row) size)) rows)
            (%raise-error 'list->array "the rows differ in length:" nested))
          (loop (- depth 1) (concatenate rows) (cons (list 0 (- size 1)) shape))))))

(public array->list (guile) (-> Any Any)
  "The elements of an array, in nested lists."
  (array->list (make-array 'a 1 2)) "((a a))")
(define (array->list array)
  (let nest ((shape (array-shape array)) (offset 0))
    (if (null? shape)
        (vector-ref (%elements-of 'array->list array) offset)
        (let ((size (%dimension-size (car shape))))
          (list-tabulate size (lambda (index) (nest (cdr shape) (+ (* offset size) index))))))))

(public array-shape (guile) (-> Any (List (List Int)))
  "The least and the greatest index of each dimension."
  (array-shape (make-array 0 2 3)) "((0 1) (0 2))")
(define (array-shape array)
  (if (%array? array)
      (%array-shape array)
      (list (list 0 (- (vector-length (%elements-of 'array-shape array)) 1)))))

(public array-dimensions (guile) (-> Any (List Any))
  "The dimensions of an array, as `make-array` takes them."
  (array-dimensions (make-array 0 2 3)) "(2 3)")
(define (array-dimensions array)
  (map (lambda (bounds) (if (= (car bounds) 0) (%dimension-size bounds) bounds)) (array-shape array)))

(public array-rank (guile) (-> Any Int)
  "The number of an array's dimensions."
  (array-rank (make-array 0 2 3)) "2")
(define (array-rank array) (length (array-shape array)))

(public array-length (guile) (-> Any Int)
  "The size of an array's first dimension."
  (array-length (make-array 0 2 3)) "2")
(define (array-length array) (%dimension-size (car (array-shape array))))

(public array-in-bounds? (guile) (-> Any #:rest Int Bool)
  "Whether an array has an element at some indices."
  (array-in-bounds? (make-array 0 2 3) 2 0) "#f")
(define (array-in-bounds? array . indices) (and (%array-offset array indices) #t))

(public array-ref (guile) (-> Any #:rest Int Any)
  "The element of an array at some indices."
  (array-ref (make-array 'a 2 3) 1 2) "a")
(define (array-ref array . indices)
  (vector-ref (%elements-of 'array-ref array) (%checked-offset 'array-ref array indices)))

(public array-set! (guile) (-> Any Any #:rest Int Unit)
  "Stores a value in an array, at the indices that follow it."
  (let ((a (make-array 0 1 2))) (array-set! a 7 0 1) (array->list a)) "((0 7))")
(traits array-set! mutates)
(define (array-set! array value . indices)
  (vector-set! (%elements-of 'array-set! array) (%checked-offset 'array-set! array indices) value))

(public array-fill! (guile) (-> Any Any Unit)
  "Stores one value everywhere in an array."
  (let ((a (make-array 0 1 2))) (array-fill! a 7) (array->list a)) "((7 7))")
(traits array-fill! mutates)
(define (array-fill! array value) (vector-fill! (%elements-of 'array-fill! array) value))

;; The elements of arrays that have the same shape as the first.
(define (%parallel-elements who array others)
  (map (lambda (other)
         (unless (equal? (array-shape other) (array-shape array))
           (%raise-error who "the shapes differ:" (array-shape array) (array-shape other)))
         (%elements-of who other))
       others))

(public array-for-each (guile) (-> Any Any #:rest Any Unit)
  "Calls a procedure on the elements of arrays side by side, row by row."
  (with-output-to-string (lambda () (array-for-each display (make-array 1 2 1)))) "\"11\"")
(define (array-for-each procedure array . others)
  (apply vector-for-each procedure (%parallel-elements 'array-for-each array (cons array others))))

(public array-map! (guile) (-> Any Any Any #:rest Any Unit)
  "Fills an array with a procedure's results on the elements of others."
  (let ((a (make-array 1 1 2))) (array-map! a + a a) (array->list a)) "((2 2))")
(traits array-map! mutates)
(define (array-map! target procedure . sources)
  (vector-copy! (%elements-of 'array-map! target)
                0
                (apply vector-map procedure (%parallel-elements 'array-map! target sources))))

(public array-copy! (guile) (-> Any Any Unit)
  "Fills the second array with the elements of the first."
  (let ((a (make-array 0 2))) (array-copy! #(1 2) a) a) "#(1 2)")
(traits array-copy! mutates)
(define (array-copy! source target) (array-map! target values source))

(public array-index-map! (guile) (-> Any Any Unit)
  "Fills an array with a procedure's results on the indices."
  (let ((a (make-array 0 2 2))) (array-index-map! a +) (array->list a)) "((0 1) (1 2))")
(traits array-index-map! mutates)
(define (array-index-map! array procedure)
  (let fill ((shape (array-shape array)) (reversed '()))
    (if (null? shape)
        (let ((indices (reverse reversed)))
          (apply array-set! array (apply procedure indices) indices))
        (do ((index (caar shape) (+ index 1)))
            ((> index (cadar shape)))
          (fill (cdr shape) (cons index reversed))))))
