;;; SRFI 133: making vectors, and changing them.

(traits _ needs-import)

(re-export (srfi 133) list->vector make-vector string->vector vector vector->list vector->string
  vector-append vector-copy vector-copy! vector-fill! vector-fold vector-for-each vector-length
  vector-map vector-ref vector-set! vector-swap! vector?)
(re-export (scheme vector) (library (srfi 133)))

(define-inline (%checked-vector who value)
  (if (vector? value) value (%wrong-type who 'vector value)))

(define (%check-vector-range who elements start end)
  (%range-end who elements start end (%vector-length (%checked-vector who elements))))

(define (%vector-range who elements start end)
  (vector-copy elements start (%check-vector-range who elements start end)))

;; Fills the places from `index` up to `stop` by a step of 1 or -1, and gives the vector.
(define (%unfold-into! who make elements index stop step seeds)
  (define (results index seeds)
    (let ((found (call-with-values (lambda () (apply make index seeds)) list)))
      (if (= (length found) (+ (length seeds) 1))
          found
          (%raise-error who "expected an element and a value for each seed, found" found))))
  (let loop ((index index) (seeds seeds))
    (cond ((= index stop) elements)
          ((null? seeds) (%vector-set! elements index (make index)) (loop (+ index step) seeds))
          (else (let ((found (results index seeds)))
                  (%vector-set! elements index (car found))
                  (loop (+ index step) (cdr found)))))))

(public vector-unfold (srfi 133) (-> (-> Int a) Int (Vector a))
  "A new vector of a length; a procedure of an index and any seeds gives an element and the next seeds."
  (vector-unfold (lambda (i x) (values x (* x 2))) 4 1) "#(1 2 4 8)")
(: vector-unfold (-> (-> Int s (Values a s)) Int s (Vector a)))
(: vector-unfold (-> (-> Int s t (Values a s t)) Int s t (Vector a)))
(: vector-unfold (-> Any Int #:rest Any (Vector Any)))
(define (vector-unfold make size . seeds)
  (%unfold-into! 'vector-unfold make (%make-vector (%natural 'vector-unfold size) 0) 0 size 1 seeds))

(public vector-unfold-right (srfi 133) (-> (-> Int a) Int (Vector a))
  "As `vector-unfold`, from the last index to the first."
  (vector-unfold-right (lambda (i x) (values x (* x 2))) 4 1) "#(8 4 2 1)")
(: vector-unfold-right (-> (-> Int s (Values a s)) Int s (Vector a)))
(: vector-unfold-right (-> (-> Int s t (Values a s t)) Int s t (Vector a)))
(: vector-unfold-right (-> Any Int #:rest Any (Vector Any)))
(define (vector-unfold-right make size . seeds)
  (let ((elements (%make-vector (%natural 'vector-unfold-right size) 0)))
    (%unfold-into! 'vector-unfold-right make elements (- size 1) -1 -1 seeds)))

(public vector-unfold! (srfi 133) (-> (-> Int a) (Vector a) Int Int Unit)
  "As `vector-unfold`, into a range of a vector."
  (let ((v (make-vector 3 0))) (vector-unfold! (lambda (i) (* i 10)) v 1 3) v) "#(0 10 20)")
(: vector-unfold! (-> (-> Int s (Values a s)) (Vector a) Int Int s Unit))
(: vector-unfold! (-> (-> Int s t (Values a s t)) (Vector a) Int Int s t Unit))
(: vector-unfold! (-> Any (Vector Any) Int Int #:rest Any Unit))
(traits vector-unfold! mutates)
(define (vector-unfold! make elements start end . seeds)
  (%check-vector-range 'vector-unfold! elements start end)
  (%unfold-into! 'vector-unfold! make elements start end 1 seeds)
  (%unit))

(public vector-unfold-right! (srfi 133) (-> (-> Int a) (Vector a) Int Int Unit)
  "As `vector-unfold-right`, into a range of a vector."
  (let ((v (make-vector 3 0))) (vector-unfold-right! (lambda (i x) (values x (+ x 1))) v 1 3 7) v)
  "#(0 8 7)")
(: vector-unfold-right! (-> (-> Int s (Values a s)) (Vector a) Int Int s Unit))
(: vector-unfold-right! (-> (-> Int s t (Values a s t)) (Vector a) Int Int s t Unit))
(: vector-unfold-right! (-> Any (Vector Any) Int Int #:rest Any Unit))
(traits vector-unfold-right! mutates)
(define (vector-unfold-right! make elements start end . seeds)
  (%check-vector-range 'vector-unfold-right! elements start end)
  (%unfold-into! 'vector-unfold-right! make elements (- end 1) (- start 1) -1 seeds)
  (%unit))

(public vector-concatenate (srfi 133) (-> (List (Vector a)) (Vector a))
  "A new vector of the elements of those in a list." (vector-concatenate '(#(1) #(2 3))) "#(1 2 3)")
(define (vector-concatenate parts)
  (%list-length 'vector-concatenate parts)
  (apply vector-append (map (lambda (part) (%expect 'vector part)) parts)))

(public vector-append-subvectors (srfi 133) (-> #:optional (Vector a) Int Int (Vector a))
  "A new vector of ranges, each given as a vector, a start and an end."
  (vector-append-subvectors #(1 2 3) 0 1 #(4 5 6) 1 3) "#(1 5 6)")
(traits vector-append-subvectors repeats-optional wider-than-signature)
(define (vector-append-subvectors . ranges)
  (define who 'vector-append-subvectors)
  (unless (zero? (modulo (length ranges) 3))
    (%raise-error who "expected a start and an end after each vector"))
  (vector-concatenate
   (unfold null? (lambda (rest) (%vector-range who (car rest) (cadr rest) (caddr rest))) cdddr ranges)))

(public vector-cumulate (srfi 133) (-> (-> b a b) b (Vector a) (Vector b))
  "A new vector of the successive results of `vector-fold`." (vector-cumulate + 0 #(1 2 3)) "#(1 3 6)")
(define (vector-cumulate combine initial elements)
  (let ((results (%make-vector (%vector-length elements) 0)))
    (let loop ((index 0) (result initial))
      (if (%fixnum< index (%vector-length elements))
          (let ((result (combine result (%vector-ref elements index))))
            (%vector-set! results index result)
            (loop (%fixnum+ index 1) result))
          results))))

(public vector-partition (srfi 133) (-> (-> a Bool) (Vector a) (Values (Vector a) Int))
  "A new vector with the elements that satisfy a predicate first, and how many those are."
  (receive (sorted count) (vector-partition even? #(1 2 3 4)) sorted) "#(2 4 1 3)")
(define (vector-partition satisfies? elements)
  (receive (kept others) (partition satisfies? (vector->list (%expect 'vector elements)))
    (values (list->vector (append kept others)) (length kept))))

(public vector-map! (srfi 133) (-> (-> a a) (Vector a) Unit)
  "Replaces each element with a procedure's result for it, and for those of further vectors."
  (let ((v (vector 1 2))) (vector-map! - v) v) "#(-1 -2)")
(traits vector-map! mutates takes-sequences)
(define-inline vector-map!
  (case-lambda
    ((transform elements)
     (do ((index 0 (%fixnum+ index 1)))
         ((%fixnum<= (%vector-length elements) index) (%unit))
       (%vector-set! elements index (transform (%vector-ref elements index)))))
    ((transform elements . more)
     (vector-copy! elements 0 (apply vector-map transform (%expect 'vector elements) more)))))

;;; Reversing

(define (%reverse-range! elements start end)
  (do ((low start (%fixnum+ low 1))
       (high (%fixnum- end 1) (%fixnum- high 1)))
      ((%fixnum<= high low) elements)
    (vector-swap! elements low high)))

(define (%reversed-range who elements start end)
  (let ((copy (%vector-range who elements start end)))
    (%reverse-range! copy 0 (%vector-length copy))))

(public vector-reverse! (srfi 133) (-> (Vector a) #:optional Int Int Unit)
  "Reverses a vector, or a range of it, in place."
  (let ((v (vector 1 2 3))) (vector-reverse! v) v) "#(3 2 1)")
(traits vector-reverse! mutates)
(define (vector-reverse! elements #:optional (start 0) (end (%vector-length elements)))
  (%reverse-range! elements start (%check-vector-range 'vector-reverse! elements start end))
  (%unit))

(public vector-reverse-copy (srfi 133) (-> (Vector a) #:optional Int Int (Vector a))
  "A new vector of a range of elements, last first." (vector-reverse-copy #(1 2 3) 1) "#(3 2)")
(define (vector-reverse-copy elements #:optional (start 0) (end (%vector-length elements)))
  (%reversed-range 'vector-reverse-copy elements start end))

(define (%overwrite-vector! who target at elements)
  (%check-vector-range who target at (+ (%whole who at) (%vector-length elements)))
  (vector-copy! target at elements))

(public vector-reverse-copy! (srfi 133) (-> (Vector a) Int (Vector a) #:optional Int Int Unit)
  "As `vector-copy!`, with the elements last first."
  (let ((v (vector 1 2 3))) (vector-reverse-copy! v 1 #(8 9)) v) "#(1 9 8)")
(traits vector-reverse-copy! mutates)
(define (vector-reverse-copy! target at source #:optional (start 0) (end (%vector-length source)))
  (let ((who 'vector-reverse-copy!))
    (%overwrite-vector! who target at (%reversed-range who source start end))))

(public reverse-vector->list (srfi 133) (-> (Vector a) #:optional Int Int (List a))
  "A list of a range of elements, last first." (reverse-vector->list #(1 2 3)) "(3 2 1)")
(define (reverse-vector->list elements #:optional (start 0) (end (%vector-length elements)))
  (vector->list (%reversed-range 'reverse-vector->list elements start end)))

(public reverse-list->vector (srfi 133) (-> (List a) (Vector a))
  "A new vector of a list's elements, last first." (reverse-list->vector '(1 2 3)) "#(3 2 1)")
(define (reverse-list->vector items)
  (let ((size (%list-length 'reverse-list->vector items)))
    (%reverse-range! (list->vector items) 0 size)))
