;;; SRFI 158: consuming generators, and accumulators, which take values until the end-of-file object.

(traits _ needs-import)

(public generator-fold (srfi 158) (-> (-> Any a a) a (-> Any) a)
  "Combines each value, or those of several generators side by side, with the result so far."
  (generator-fold + 0 (generator 1 2 3)) "6")
(: generator-fold (-> Any Any (-> Any) (-> Any) #:rest (-> Any) Any))
(define (generator-fold combine initial next . more)
  (%check-procedures 'generator-fold (cons* combine next more))
  (if (null? more)
      (let loop ((result initial))
        (let ((value (next))) (if (eof-object? value) result (loop (combine value result)))))
      (generator-fold (lambda (row result) (apply combine (append row (list result))))
                      initial
                      (apply gmap list next more))))

;; The values, last first, and at most so many unless the count is #f.
(define (%gathered who next count)
  (%require-kind who 'procedure next)
  (let loop ((left (if count (%natural who count) -1)) (items '()))
    (let ((value (if (eq? left 0) (eof-object) (next))))
      (if (eof-object? value) items (loop (%fixnum- left 1) (cons value items))))))

(public generator->reverse-list (srfi 158) (-> (-> Any) #:optional Int (List Any))
  "As `generator->list`, last first." (generator->reverse-list (generator 1 2)) "(2 1)")
(define (generator->reverse-list next #:optional (count #f))
  (%gathered 'generator->reverse-list next count))

(public generator->list (srfi 158) (-> (-> Any) #:optional Int (List Any))
  "A list of a generator's values, or of at most so many." (generator->list (generator 1 2 3) 2) "(1 2)")
(define (generator->list next #:optional (count #f)) (reverse (%gathered 'generator->list next count)))

(public generator->vector (srfi 158) (-> (-> Any) #:optional Int (Vector Any))
  "A vector of a generator's values, or of at most so many." (generator->vector (generator 1 2)) "#(1 2)")
(define (generator->vector next #:optional (count #f))
  (reverse-list->vector (%gathered 'generator->vector next count)))

(public generator->vector! (srfi 158) (-> (Vector Any) Int (-> Any) (Vector Any))
  "Fills a vector from an index on, until it or the generator ends, and gives it."
  (generator->vector! (make-vector 3 0) 1 (generator 7)) "#(0 7 0)")
(traits generator->vector! mutates)
(define (generator->vector! elements at next)
  (let ((end (%check-vector-range 'generator->vector! elements at (%vector-length elements))))
    (vector-copy! elements at (generator->vector (%expect 'procedure next) (- end at)))
    elements))

(public generator->string (srfi 158) (-> (-> Any) #:optional Int String)
  "A string of a generator's characters, or of at most so many."
  (generator->string (generator #\a #\b)) "\"ab\"")
(define (generator->string next #:optional (count #f))
  (%chars->string 'generator->string (reverse (%gathered 'generator->string next count))))

(public generator-map->list (srfi 158) (-> (-> Any a) (-> Any) (List a))
  "A list of a procedure's results for each value, or for those of several generators side by side."
  (generator-map->list number->string (generator 1 2)) "(\"1\" \"2\")")
(: generator-map->list (-> Any (-> Any) (-> Any) #:rest (-> Any) (List Any)))
(define (generator-map->list transform next . more)
  (%check-procedures 'generator-map->list (cons* transform next more))
  (reverse (generator-fold (lambda (row results) (cons (apply transform row) results))
                           '()
                           (apply gmap list next more))))

(public generator-for-each (srfi 158) (-> (-> Any a) (-> Any) Unit)
  "Calls a procedure on each value, or on those of several generators side by side."
  (with-output-to-string (lambda () (generator-for-each display (generator 1 2)))) "\"12\"")
(: generator-for-each (-> Any (-> Any) (-> Any) #:rest (-> Any) Unit))
(define (generator-for-each visit next . more)
  (%check-procedures 'generator-for-each (cons* visit next more))
  (if (null? more)
      (generator-fold (lambda (value unit) (visit value) unit) (%unit) next)
      (generator-for-each (%on-rows visit) (apply gmap list next more))))

(public generator-find (srfi 158) (-> (-> Any Bool) (-> Any) Any)
  "The first value that satisfies a predicate, or #f." (generator-find even? (generator 1 2 4)) "2")
(define (generator-find satisfies? next)
  (%check-procedures 'generator-find (list satisfies? next))
  (let ((value ((gfilter satisfies? next)))) (and (not (eof-object? value)) value)))

(public generator-count (srfi 158) (-> (-> Any Bool) (-> Any) Int)
  "How many values satisfy a predicate." (generator-count even? (generator 1 2 4)) "2")
(define (generator-count satisfies? next)
  (%check-procedures 'generator-count (list satisfies? next))
  (generator-fold (lambda (value sum) (if (satisfies? value) (+ sum 1) sum)) 0 next))

;; Tries each value while the results are as true as `initial`, and gives the last.
(define (%try-values who satisfies? next initial)
  (%check-procedures who (list satisfies? next))
  (let loop ((result initial))
    (let ((value (if (eq? (not result) (not initial)) (next) (eof-object))))
      (if (eof-object? value) result (loop (satisfies? value))))))

(public generator-any (srfi 158) (-> (-> Any (OrFalse a)) (-> Any) (OrFalse a))
  "The first true result of a predicate on the values, or #f." (generator-any even? (generator 1 2)) "#t")
(define (generator-any satisfies? next) (%try-values 'generator-any satisfies? next #f))

(public generator-every (srfi 158) (-> (-> Any (OrFalse a)) (-> Any) (OrFalse a))
  "The last result of a predicate if it is true of all the values, or else #f."
  (generator-every even? (generator 2 4)) "#t")
(traits generator-every (typed every))
(define (generator-every satisfies? next) (%try-values 'generator-every satisfies? next #t))

(public generator-unfold (srfi 158) (-> (-> Any) Any #:rest Any Any)
  "What a procedure such as `unfold` or `string-unfold` makes of a generator's values."
  (generator-unfold (generator 1 2) unfold) "(1 2)")
(define (generator-unfold next unfold . arguments)
  (apply unfold eof-object? identity (lambda (value) (next)) (next) arguments))

;;; Accumulators

(public make-accumulator (srfi 158) (-> (-> Any s s) s (-> s a) (-> Any Any))
  "An accumulator that combines each value with a state, and at the end gives a procedure's result for that."
  (let ((add! (make-accumulator + 0 -))) (add! 1) (add! 2) (add! (eof-object))) "-3")
(traits make-accumulator makes-state)
(define (make-accumulator combine state finish)
  (%check-procedures 'make-accumulator (list combine finish))
  (lambda (value)
    (if (eof-object? value) (finish state) (set! state (combine value state)))))

(define-syntax %define-accumulators
  (syntax-rules ()
    ((_ (name sentence (item ...) result combine initial finish) ...)
     (begin
       (begin
         (public name (srfi 158) (-> (-> Any Any)) sentence
           (let ((add! (name))) (add! item) ... (add! (eof-object))) result)
         (traits name makes-state)
         (define (name) (make-accumulator combine initial finish)))
       ...))))

(%define-accumulators
 (count-accumulator "An accumulator of how many values there are." ('a 'b) "2"
  (lambda (value sum) (+ sum 1)) 0 identity)
 (sum-accumulator "An accumulator of a sum." (2 3) "5" + 0 identity)
 (product-accumulator "An accumulator of a product." (2 3) "6" * 1 identity)
 (list-accumulator "An accumulator of a list." (1 2) "(1 2)" cons '() reverse)
 (reverse-list-accumulator "An accumulator of a list, last first." (1 2) "(2 1)" cons '() identity)
 (vector-accumulator "An accumulator of a vector." (1 2) "#(1 2)" cons '() reverse-list->vector)
 (reverse-vector-accumulator "An accumulator of a vector, last first." (1 2) "#(2 1)"
  cons '() list->vector)
 (string-accumulator "An accumulator of a string." (#\a #\b) "\"ab\"" cons '() reverse-list->string)
 (bytevector-accumulator "An accumulator of a bytevector." (1 2) "#u8(1 2)"
  cons '() (lambda (bytes) (apply bytevector (reverse bytes)))))

(define (%filling-accumulator store! target at)
  (make-accumulator (lambda (value index) (store! target index value) (+ index 1))
                    at
                    (lambda (index) target)))

(public vector-accumulator! (srfi 158) (-> (Vector Any) Int (-> Any Any))
  "An accumulator that fills a vector from an index on."
  (let ((add! (vector-accumulator! (make-vector 2 0) 1))) (add! 7) (add! (eof-object))) "#(0 7)")
(traits vector-accumulator! makes-state mutates)
(define (vector-accumulator! elements at)
  (%filling-accumulator vector-set! (%expect 'vector elements) (%natural 'vector-accumulator! at)))

(public bytevector-accumulator! (srfi 158) (-> Bytevector Int (-> Any Any))
  "An accumulator that fills a bytevector from an index on."
  (let ((add! (bytevector-accumulator! (make-bytevector 2 0) 1))) (add! 7) (add! (eof-object)))
  "#u8(0 7)")
(traits bytevector-accumulator! makes-state mutates)
(define (bytevector-accumulator! bytes at)
  (%filling-accumulator bytevector-u8-set! (%expect 'bytevector bytes)
                        (%natural 'bytevector-accumulator! at)))
