;;; Guile's arrays of any rank. One of rank 1 that starts at 0 is a vector.

(traits _ needs-import)

(define-record-type array
  (%make-array shape elements locator)
  %array?
  ;; The least and the greatest index of each dimension, as lists of two.
  (shape %array-shape)
  ;; A vector, which other arrays may share.
  (elements %array-elements)
  ;; Gives the offset in that vector for a list of indices that are within the shape.
  (locator %array-locator))

;; The elements are in row-major order.
(define (%new-array shape elements)
  (define (locate indices)
    (fold (lambda (bounds index offset) (+ (* offset (%dimension-size bounds)) (- index (car bounds))))
          0 shape indices))
  (if (and (= (length shape) 1) (= (caar shape) 0)) elements (%make-array shape elements locate)))

(define (%elements-of who array)
  (cond ((%array? array) (%array-elements array))
        ((vector? array) array)
        (else (%wrong-type who 'array array))))

(define (%dimension-size bounds) (max 0 (- (cadr bounds) (car bounds) -1)))

(define (%dimensions->shape who dimensions)
  (map (lambda (each)
         (if (pair? each)
             (list (%whole who (car each)) (%whole who (cadr each)))
             (list 0 (- (%natural who each) 1))))
       dimensions))

(define (%within-shape? shape indices)
  (if (and (pair? shape) (pair? indices))
      (and (<= (caar shape) (car indices) (cadar shape)) (%within-shape? (cdr shape) (cdr indices)))
      (and (null? shape) (null? indices))))

(define (%checked-offset who array indices)
  (unless (%within-shape? (array-shape array) indices)
    (%raise-error who (format "the indices ~s are out of range for the shape" indices)
                  (array-shape array)))
  (if (%array? array) ((%array-locator array) indices) (car indices)))

;; Gives nested lists of a procedure's results on each list of indices, row by row.
(define (%map-indices array procedure)
  (let nest ((shape (array-shape array)) (reversed '()))
    (if (null? shape)
        (procedure (reverse reversed))
        (list-tabulate (%dimension-size (car shape))
                       (lambda (step) (nest (cdr shape) (cons (+ (caar shape) step) reversed)))))))

(public array? (guile) (-> Any Bool)
  "Whether a value is an array or a vector."
  (array? (make-array 0 2 2)) "#t")
(define (array? value) (or (%array? value) (vector? value)))

(public make-array (guile) (-> Any #:rest Any Any)
  "An array of one value, with a size or a list of the least and greatest index for each dimension."
  (array->list (make-array 0 2 '(1 3))) "((0 0 0) (0 0 0))")
(define (make-array fill . dimensions)
  (let ((shape (%dimensions->shape 'make-array dimensions)))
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

(public list->typed-array (guile) (-> Any Int Any Any)
  "As `list->array`, after a type of elements, which is ignored."
  (list->typed-array 'u8 1 '(1 2)) "#(1 2)")
(define (list->typed-array type rank nested) (list->array rank nested))

(public array->list (guile) (-> Any Any)
  "The elements of an array, in nested lists."
  (array->list (make-array 'a 1 2)) "((a a))")
(define (array->list array) (%map-indices array (lambda (indices) (apply array-ref array indices))))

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
(define (array-in-bounds? array . indices) (%within-shape? (array-shape array) indices))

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
(define (array-fill! array value) (array-index-map! array (const value)))

;; A procedure that takes indices, and calls another on the elements that some arrays have there.
(define (%on-elements who procedure model arrays)
  (for-each (lambda (array)
              (unless (equal? (array-shape array) (array-shape model))
                (%raise-error who "the shapes differ:" (array-shape model) (array-shape array))))
            arrays)
  (lambda (indices) (apply procedure (map (lambda (array) (apply array-ref array indices)) arrays))))

(public array-for-each (guile) (-> Any Any #:rest Any Unit)
  "Calls a procedure on the elements of arrays side by side, row by row."
  (with-output-to-string (lambda () (array-for-each display (make-array 1 2 1)))) "\"11\"")
(define (array-for-each procedure array . others)
  (void (%map-indices array (%on-elements 'array-for-each procedure array (cons array others)))))

(public array-map! (guile) (-> Any Any Any #:rest Any Unit)
  "Fills an array with a procedure's results on the elements of others."
  (let ((a (make-array 1 1 2))) (array-map! a + a a) (array->list a)) "((2 2))")
(traits array-map! mutates)
(define (array-map! target procedure . sources)
  (let ((value-at (%on-elements 'array-map! procedure target sources)))
    (array-index-map! target (lambda indices (value-at indices)))))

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
  (void (%map-indices array (lambda (indices) (apply array-set! array (apply procedure indices) indices)))))

;;; Arrays that share another's elements.

(public make-shared-array (guile) (-> Any Any #:rest Any Any)
  "An array with some dimensions, for whose indices a procedure lists those of another's element."
  (array->list (make-shared-array #(a b c d) (lambda (i j) (list (+ i i j))) 2 2)) "((a b) (c d))")
(define (make-shared-array array mapper . dimensions)
  (%make-array (%dimensions->shape 'make-shared-array dimensions)
               (%elements-of 'make-shared-array array)
               (lambda (indices) (%checked-offset 'make-shared-array array (apply mapper indices)))))

(public transpose-array (guile) (-> Any #:rest Int Any)
  "An array that shares another's elements, given the new place of each of its dimensions."
  (array->list (transpose-array (list->array 2 '((a b))) 1 0)) "((a) (b))")
(define (transpose-array array . places)
  (unless (equal? (sort places <) (iota (array-rank array)))
    (%raise-error 'transpose-array "expected each dimension's number once, found" places))
  (apply make-shared-array
         array
         (lambda indices (map (lambda (place) (list-ref indices place)) places))
         (map cdr (sort (map cons places (array-shape array)) (lambda (one other) (< (car one) (car other)))))))

(public array-cell-ref (guile) (-> Any #:rest Int Any)
  "The element at some indices, or for fewer an array that shares those which start with them."
  (array->list (array-cell-ref (list->array 2 '((a b) (c d))) 1)) "(c d)")
(define (array-cell-ref array . indices)
  (if (< (length indices) (array-rank array))
      (apply make-shared-array array (lambda rest (append indices rest))
             (drop (array-shape array) (length indices)))
      (apply array-ref array indices)))
