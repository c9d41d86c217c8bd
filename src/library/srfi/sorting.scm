;;; SRFI 132: sorting, merging and selecting. Every sort is the one merge sort, and so is stable.

(traits _ needs-import)

(re-export (srfi 132) list-sort)
(re-export (scheme sort) (library (srfi 132)))

(define (%ordered-list? who less? items)
  (%list-length who items)
  (or (null? items) (not (any (lambda (left right) (less? right left)) items (cdr items)))))

(public list-sorted? (srfi 132) (-> (-> a a Bool) (List a) Bool)
  "Whether no element of a list is less than the one before it." (list-sorted? < '(1 1 2)) "#t")
(define (list-sorted? less? items) (%ordered-list? 'list-sorted? less? items))

(public vector-sorted? (srfi 132) (-> (-> a a Bool) (Vector a) #:optional Int Int Bool)
  "Whether no element of a range is less than the one before it." (vector-sorted? < #(3 1 2) 1) "#t")
(define (vector-sorted? less? elements #:optional (start 0) (end (%vector-length elements)))
  (%check-vector-range 'vector-sorted? elements start end)
  (let loop ((index (+ start 1)))
    (or (>= index end)
        (and (not (less? (%vector-ref elements index) (%vector-ref elements (- index 1))))
             (loop (+ index 1))))))

(public list-stable-sort (srfi 132) (-> (-> a a Bool) (List a) (List a))
  "Another name for `list-sort`." (list-stable-sort < '(3 1 2)) "(1 2 3)")
(define (list-stable-sort less? items)
  (%sorted-list 'list-stable-sort items (%expect 'procedure less?)))

(public list-sort! (srfi 132) (-> (-> a a Bool) (List a) (List a))
  "Sorts a list in its own pairs, and gives it." (list-sort! < (list 3 1 2)) "(1 2 3)")
(traits list-sort! mutates)
(define (list-sort! less? items) (sort! (%expect 'list items) (%expect 'procedure less?)))

(public list-stable-sort! (srfi 132) (-> (-> a a Bool) (List a) (List a))
  "Another name for `list-sort!`." (list-stable-sort! < (list 3 1 2)) "(1 2 3)")
(traits list-stable-sort! mutates)
(define (list-stable-sort! less? items) (list-sort! less? items))

(public vector-stable-sort (srfi 132) (-> (-> a a Bool) (Vector a) #:optional Int Int (Vector a))
  "Another name for `vector-sort`." (vector-stable-sort < #(3 1 2)) "#(1 2 3)")
(define (vector-stable-sort less? elements #:optional (start 0) (end (%vector-length elements)))
  (%sorted-range 'vector-stable-sort less? elements start end))

(public vector-stable-sort! (srfi 132) (-> (-> a a Bool) (Vector a) #:optional Int Int Unit)
  "Another name for `vector-sort!`." (let ((v (vector 2 1))) (vector-stable-sort! < v) v) "#(1 2)")
(traits vector-stable-sort! mutates)
(define (vector-stable-sort! less? elements #:optional (start 0) (end (%vector-length elements)))
  (vector-copy! elements start (%sorted-range 'vector-stable-sort! less? elements start end)))

(define (%sorted-range who less? elements start end)
  (%require-kind who 'procedure less?)
  (%sort-vector! (%vector-range who elements start end) less?))

(public srfi-132:vector-sort (srfi 132) (-> (-> a a Bool) (Vector a) #:optional Int Int (Vector a))
  "A new vector of a range of elements, in the order of a predicate."
  (vector-sort < #(3 2 1) 1) "#(1 2)")
(: srfi-132:vector-sort (-> (Vector a) (-> a a Bool) (Vector a)))
(define srfi-132:vector-sort
  (case-lambda
    ((one other) (vector-sort one other))
    ((less? elements start) (srfi-132:vector-sort less? elements start (%vector-length elements)))
    ((less? elements start end) (%sorted-range 'vector-sort less? elements start end))))

(public srfi-132:vector-sort! (srfi 132) (-> (-> a a Bool) (Vector a) #:optional Int Int Unit)
  "Sorts a range of a vector in place." (let ((v (vector 3 2 1))) (vector-sort! < v 1) v) "#(3 1 2)")
(: srfi-132:vector-sort! (-> (Vector a) (-> a a Bool) Unit))
(traits srfi-132:vector-sort! mutates)
(define srfi-132:vector-sort!
  (case-lambda
    ((one other) (vector-sort! one other))
    ((less? elements start) (srfi-132:vector-sort! less? elements start (%vector-length elements)))
    ((less? elements start end)
     (vector-copy! elements start (%sorted-range 'vector-sort! less? elements start end)))))

;;; Merging. Of two equal elements, the one from the first sequence comes first.

(define (%merge-pairs! who less? lefts rights)
  (%list-length who lefts)
  (%list-length who rights)
  (when (and (pair? lefts) (pair? rights) (eq? (last-pair lefts) (last-pair rights)))
    (%raise-error who "the two lists share their pairs"))
  (let ((anchor (cons #f '())))
    (let loop ((end anchor) (lefts lefts) (rights rights))
      (cond ((null? lefts) (set-cdr! end rights))
            ((null? rights) (set-cdr! end lefts))
            ((less? (car rights) (car lefts)) (set-cdr! end rights) (loop rights lefts (cdr rights)))
            (else (set-cdr! end lefts) (loop lefts (cdr lefts) rights))))
    (cdr anchor)))

(define (%copy-of who items) (%list-length who items) (list-copy items))

(public list-merge (srfi 132) (-> (-> a a Bool) (List a) (List a) (List a))
  "Merges two sorted lists into one." (list-merge < '(1 4) '(2 3)) "(1 2 3 4)")
(define (list-merge less? lefts rights)
  (%merge-pairs! 'list-merge less? (%copy-of 'list-merge lefts) (%copy-of 'list-merge rights)))

(public list-merge! (srfi 132) (-> (-> a a Bool) (List a) (List a) (List a))
  "As `list-merge`, reusing the lists' pairs." (list-merge! < (list 1 4) (list 2)) "(1 2 4)")
(traits list-merge! mutates)
(define (list-merge! less? lefts rights) (%merge-pairs! 'list-merge! less? lefts rights))

(define (%merged-ranges who less? left right ranges)
  (define (part elements ranges)
    (%vector-range who elements
                   (if (pair? ranges) (car ranges) 0)
                   (if (> (length ranges) 1)
                       (cadr ranges)
                       (%vector-length (%checked-vector who elements)))))
  (when (> (length ranges) 4) (%raise-error who "expected at most two ranges, found" ranges))
  (let* ((first (part left ranges))
         (both (vector-append first (part right (drop ranges (min 2 (length ranges))))))
         (merged (vector-copy both)))
    (%merge-runs! both merged 0 (%vector-length first) (%vector-length both) less?)
    merged))

(public vector-merge (srfi 132)
  (-> (-> a a Bool) (Vector a) (Vector a) #:optional Int Int Int Int (Vector a))
  "Merges two sorted vectors, or a range of each, into a new one."
  (vector-merge < #(1 4) #(2 3)) "#(1 2 3 4)")
(define (vector-merge less? left right . ranges) (%merged-ranges 'vector-merge less? left right ranges))

(public vector-merge! (srfi 132)
  (-> (-> a a Bool) (Vector a) (Vector a) (Vector a) #:optional Int Int Int Int Int Unit)
  "As `vector-merge`, into the first vector from an index on."
  (let ((v (make-vector 3 0))) (vector-merge! < v #(2) #(1) 1) v) "#(0 1 2)")
(traits vector-merge! mutates)
(define (vector-merge! less? target left right #:optional (at 0) . ranges)
  (%overwrite-vector! 'vector-merge! target at (%merged-ranges 'vector-merge! less? left right ranges)))

;;; Neighbours

;; A predicate that is true of a value unless it is the same as the last one that it was true of.
(define (%starts-run? same?)
  (let ((previous %vacant))
    (lambda (value)
      (and (or (eq? previous %vacant) (not (same? previous value)))
           (begin (set! previous value) #t)))))

(define (%drop-repeats! who same? items) (%keep! who (%starts-run? same?) items))

(public list-delete-neighbor-dups (srfi 132) (-> (-> a a Bool) (List a) (List a))
  "A list with only the first of each run of equal elements."
  (list-delete-neighbor-dups = '(1 1 2 1)) "(1 2 1)")
(define (list-delete-neighbor-dups same? items)
  (%drop-repeats! 'list-delete-neighbor-dups same? (%copy-of 'list-delete-neighbor-dups items)))

(public list-delete-neighbor-dups! (srfi 132) (-> (-> a a Bool) (List a) (List a))
  "As `list-delete-neighbor-dups`, reusing the list's pairs."
  (list-delete-neighbor-dups! = (list 1 1 2)) "(1 2)")
(traits list-delete-neighbor-dups! mutates)
(define (list-delete-neighbor-dups! same? items)
  (%drop-repeats! 'list-delete-neighbor-dups! same? items))

(define (%range-without-repeats who same? elements start end)
  (%check-vector-range who elements start end)
  (list->vector (%drop-repeats! who same? (vector->list elements start end))))

(public vector-delete-neighbor-dups (srfi 132)
  (-> (-> a a Bool) (Vector a) #:optional Int Int (Vector a))
  "A new vector with only the first of each run of equal elements."
  (vector-delete-neighbor-dups = #(1 1 2 1)) "#(1 2 1)")
(define (vector-delete-neighbor-dups same? elements
                                     #:optional (start 0) (end (%vector-length elements)))
  (%range-without-repeats 'vector-delete-neighbor-dups same? elements start end))

(public vector-delete-neighbor-dups! (srfi 132) (-> (-> a a Bool) (Vector a) #:optional Int Int Int)
  "Moves the first of each run of equal elements to the front of a range, and gives where they end."
  (vector-delete-neighbor-dups! = (vector 1 1 2 2)) "2")
(traits vector-delete-neighbor-dups! mutates)
(define (vector-delete-neighbor-dups! same? elements
                                      #:optional (start 0) (end (%vector-length elements)))
  (let ((kept (%range-without-repeats 'vector-delete-neighbor-dups! same? elements start end)))
    (vector-copy! elements start kept)
    (+ start (%vector-length kept))))

;;; Selecting

;; Hoare's quickselect: puts at an index the element that sorting would, with none greater before it
;; and none less after. If its pivots keep failing to halve the range, it sorts what is left.
(define (%select! less? elements index start end)
  (let narrow ((start start) (end end) (tries (* 2 (integer-length (- end start)))))
    (if (= tries 0)
        (vector-stable-sort! less? elements start end)
        (let ((pivot (%vector-ref elements (quotient (+ start end) 2))))
          (let divide ((low start) (next start) (high end))
            (cond ((= next high)
                   (cond ((< index low) (narrow start low (- tries 1)))
                         ((>= index high) (narrow high end (- tries 1)))))
                  ((less? (%vector-ref elements next) pivot)
                   (vector-swap! elements low next)
                   (divide (+ low 1) (+ next 1) high))
                  ((less? pivot (%vector-ref elements next))
                   (vector-swap! elements next (- high 1))
                   (divide low next (- high 1)))
                  (else (divide low (+ next 1) high))))))))

(public vector-select! (srfi 132) (-> (-> a a Bool) (Vector a) Int #:optional Int Int a)
  "The element that sorting a range would put so far from its start; the range is reordered."
  (vector-select! < (vector 30 10 20) 1) "20")
(traits vector-select! mutates)
(define (vector-select! less? elements rank #:optional (start 0) (end (%vector-length elements)))
  (%check-vector-range 'vector-select! elements start end)
  (let ((index (+ start (%natural 'vector-select! rank))))
    (unless (< index end) (%raise-error 'vector-select! "the range has no element of rank" rank))
    (%select! less? elements index start end)
    (%vector-ref elements index)))

(public vector-separate! (srfi 132) (-> (-> a a Bool) (Vector a) Int #:optional Int Int Unit)
  "Moves so many of the least elements of a range to its front, in any order."
  (let ((v (vector 3 1 2))) (vector-separate! < v 1) (vector-ref v 0)) "1")
(traits vector-separate! mutates)
(define (vector-separate! less? elements count #:optional (start 0) (end (%vector-length elements)))
  (%check-vector-range 'vector-separate! elements start end)
  (let ((index (+ start (%natural 'vector-separate! count))))
    (when (> index end) (%raise-error 'vector-separate! "the range has fewer elements than" count))
    (when (< index end) (%select! less? elements index start end))
    (%unit)))

(define (%median size element-of-rank empty mean)
  (let ((middle (quotient size 2)))
    (cond ((= size 0) empty)
          ((odd? size) (element-of-rank middle))
          (else (let ((lower (element-of-rank (- middle 1)))) (mean lower (element-of-rank middle)))))))

(define (%mean one other) (/ (+ one other) 2))

(public vector-find-median (srfi 132) (-> (-> Number Number Bool) (Vector Number) Number Number)
  "The middle element, the mean of the middle two by an optional procedure, or a value if there is none."
  (vector-find-median < #(4 1 2 3) 0) "5/2")
(: vector-find-median (-> (-> a a Bool) (Vector a) a (-> a a a) a))
(define (vector-find-median less? elements empty #:optional (mean %mean))
  (let ((copy (vector-copy (%expect 'vector elements))))
    (%median (%vector-length copy) (lambda (rank) (vector-select! less? copy rank)) empty mean)))

(public vector-find-median! (srfi 132) (-> (-> num num Bool) (Vector num) Number Number)
  "As `vector-find-median`, and leaves the vector sorted." (vector-find-median! < (vector 3 1 2) 0) "2")
(: vector-find-median! (-> (-> a a Bool) (Vector a) a (-> a a a) a))
(traits vector-find-median! mutates)
(define (vector-find-median! less? elements empty #:optional (mean %mean))
  (vector-copy! elements 0 (%sorted-range 'vector-find-median! less? elements 0 (%vector-length elements)))
  (%median (%vector-length elements) (lambda (rank) (%vector-ref elements rank)) empty mean))
