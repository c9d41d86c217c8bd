;;; Stable sorting, by merging in vectors. Schemes disagree on whether the predicate comes first
;;; or second, so each of these takes its two arguments in either order.

(define-syntax %define-sorter
  (syntax-rules ()
    ((_ (name sequence less?) body)
     (define (name one other)
       (let ((sequence (if (procedure? one) other one))
             (less? (if (procedure? one) one (%expect 'procedure other))))
         body)))))

(public sort (splisp) (-> (List a) (-> a a Bool) (List a))
  "A new list or vector in the order of a predicate, with equal elements kept as they came."
  (sort '(3 1 2) <) "(1 2 3)")
(traits sort (typed sort) shares-list wider-than-signature)
(%define-sorter (sort sequence less?)
  (if (vector? sequence)
      (%sorted-vector sequence less?)
      (%sorted-list 'sort sequence less?)))

(public sort! (splisp) (-> (List a) (-> a a Bool) (List a))
  "Sorts a list or vector in place, and gives it."
  (sort! (list 3 1 2) >) "(3 2 1)")
(traits sort! mutates (typed sort) shares-list wider-than-signature)
(%define-sorter (sort! sequence less?)
  (begin
    (if (vector? sequence)
        (vector-sort! sequence less?)
        (pair-for-each (lambda (place sorted) (set-car! place (car sorted)))
                       sequence
                       (%sorted-list 'sort! sequence less?)))
    sequence))

(public list-sort (splisp) (-> (-> a a Bool) (List a) (List a))
  "A new list in the order of a predicate."
  (list-sort < '(3 1 2)) "(1 2 3)")
(traits list-sort (typed sort) wider-than-signature)
(%define-sorter (list-sort items less?)
  (%sorted-list 'list-sort items less?))

(public vector-sort (splisp) (-> (-> a a Bool) (Vector a) (Vector a))
  "A new vector in the order of a predicate."
  (vector-sort < #(3 1 2)) "#(1 2 3)")
(traits vector-sort (typed sort) wider-than-signature)
(%define-sorter (vector-sort elements less?)
  (%sorted-vector (%expect 'vector elements) less?))

(public vector-sort! (splisp) (-> (Vector a) (-> a a Bool) Unit)
  "Sorts a vector in place; if the predicate fails, the vector is left as it was."
  (let ((v (vector 3 1 2))) (vector-sort! v <) v) "#(1 2 3)")
(traits vector-sort! mutates (typed sort) wider-than-signature)
(%define-sorter (vector-sort! elements less?)
  (vector-copy! elements 0 (%sorted-vector (%expect 'vector elements) less?)))

(public merge (splisp) (-> (List a) (List a) (-> a a Bool) (List a))
  "Merges two sorted lists into one."
  (merge '(1 4) '(2 3) <) "(1 2 3 4)")
(define (merge lefts rights less?)
  (cond ((null? (%expect 'list lefts)) rights)
        ((null? (%expect 'list rights)) lefts)
        ((less? (car rights) (car lefts)) (cons (car rights) (merge lefts (cdr rights) less?)))
        (else (cons (car lefts) (merge (cdr lefts) rights less?)))))

(define (%sorted-list who items less?)
  (unless (list? items) (%not-a-list who items))
  (vector->list (%sort-vector! (list->vector items) less?)))

(define (%sorted-vector elements less?)
  (%sort-vector! (vector-copy elements) less?))

;; The two commonest orders have copies of their own, which compare without a call.
(define (%sort-vector! elements less?)
  (cond ((eq? less? <) (%merge-sort! elements <))
        ((eq? less? >) (%merge-sort! elements >))
        (else (%merge-sort! elements less?)))
  elements)

;; Both vectors start with the same elements in the range, and `target` ends with them in order.
(define-syntax %merge-sort!
  (syntax-rules ()
    ((_ elements less?)
     (let sort-range! ((source (vector-copy elements))
                       (target elements)
                       (start 0)
                       (end (%vector-length elements)))
       (if (%fixnum<= (%fixnum- end start) 4)
           (%insertion-sort! target start end less?)
           (let ((middle (%fixnum-shift-right (%fixnum+ start end) 1)))
             (sort-range! target source start middle)
             (sort-range! target source middle end)
             (%merge-runs! source target start middle end less?)))))))

(define-syntax %insertion-sort!
  (syntax-rules ()
    ((_ elements start end less?)
     (do ((next (%fixnum+ start 1) (%fixnum+ next 1)))
         ((%fixnum<= end next))
       (let ((value (%vector-ref elements next)))
         (let shift ((hole next))
           (let ((before (%fixnum- hole 1)))
             (cond ((and (%fixnum<= start before) (less? value (%vector-ref elements before)))
                    (%vector-set! elements hole (%vector-ref elements before))
                    (shift before))
                   (else (%vector-set! elements hole value))))))))))

(define-syntax %merge-runs!
  (syntax-rules ()
    ((_ source target start middle end less?)
     (let loop ((at start) (left start) (right middle))
       (cond ((eq? left middle) (%vector-move! target at source right end))
             ((eq? right end) (%vector-move! target at source left middle))
             (else
              (let ((left-value (%vector-ref source left))
                    (right-value (%vector-ref source right)))
                (cond ((less? right-value left-value)
                       (%vector-set! target at right-value)
                       (loop (%fixnum+ at 1) left (%fixnum+ right 1)))
                      (else
                       (%vector-set! target at left-value)
                       (loop (%fixnum+ at 1) (%fixnum+ left 1) right))))))))))
