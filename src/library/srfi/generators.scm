;;; SRFI 158: making generators. One is a thunk that gives the next value, or at last the end-of-file
;;; object. No type says "a value or the end", so its type is (-> Any), as `read`'s is.

(traits _ needs-import makes-state)

(re-export (scheme generator) (library (srfi 158)))
;; Its forerunner, which has fewer names.
(re-export (srfi 121) (library (srfi 158)))

;; A generator that is not asked again once its body has given the end.
(define-syntax %until-end
  (syntax-rules ()
    ((_ body ...)
     (let ((ended? #f))
       (lambda ()
         (let ((value (if ended? (eof-object) (let () body ...))))
           (when (eof-object? value) (set! ended? #t))
           value))))))

(define (%check-procedures who procedures)
  (for-each (lambda (each) (%require-kind who 'procedure each)) procedures))

;; A value from each generator, or #f if one has ended.
(define (%next-row generators)
  (let ((row (map (lambda (next) (next)) generators)))
    (and (not (any eof-object? row)) row)))

;;; From values

(public list->generator (srfi 158) (-> (List a) (-> Any))
  "A generator of a list's elements." ((list->generator '(1 2))) "1")
(define (list->generator items)
  (%expect 'list items)
  (lambda ()
    (if (null? items) (eof-object) (let ((item (car items))) (set! items (cdr items)) item))))

(public generator (srfi 158) (-> #:rest Any (-> Any))
  "A generator of its arguments." (generator->list (generator 1 2)) "(1 2)")
(define (generator . items) (list->generator items))

(public circular-generator (srfi 158) (-> Any #:rest Any (-> Any))
  "A generator that repeats its arguments without end."
  (generator->list (circular-generator 1 2) 3) "(1 2 1)")
(define (circular-generator item . more) (list->generator (apply circular-list item more)))

;; Of `(element index)` from one index up to another, by a step of 1 or -1.
(define (%index-generator element index stop step)
  (lambda ()
    (if (eqv? index stop)
        (eof-object)
        (let ((current index)) (set! index (+ index step)) (element current)))))

;; The first number is inexact if the step is.
(define (%progression start step)
  (let ((start (- (+ start step) step)))
    (lambda (index) (+ start (* index step)))))

(public make-iota-generator (srfi 158) (-> Int #:optional Number Number (-> Any))
  "A generator of so many numbers, from a start or 0, by a step or 1."
  (generator->list (make-iota-generator 3 10 2)) "(10 12 14)")
(define (make-iota-generator count #:optional (start 0) (step 1))
  (%index-generator (%progression (%expect 'number start) (%expect 'number step))
                    0 (%natural 'make-iota-generator count) 1))

(public make-range-generator (srfi 158) (-> Number #:optional Number Number (-> Any))
  "A generator of the numbers from a start that are below an end, if there is one, by a step or 1."
  (generator->list (make-range-generator 3 8 2)) "(3 5 7)")
(define (make-range-generator start #:optional (end +inf.0) (step 1))
  (%expect 'real end)
  (gtake-while (lambda (number) (< number end))
               (%index-generator (%progression (%expect 'real start) (%expect 'real step)) 0 #f 1)))

(public vector->generator (srfi 158) (-> (Vector a) #:optional Int Int (-> Any))
  "A generator of a range of a vector." (generator->list (vector->generator #(1 2 3) 1)) "(2 3)")
(define (vector->generator elements #:optional (start 0) (end (%vector-length elements)))
  (%check-vector-range 'vector->generator elements start end)
  (%index-generator (lambda (index) (%vector-ref elements index)) start end 1))

(public reverse-vector->generator (srfi 158) (-> (Vector a) #:optional Int Int (-> Any))
  "A generator of a vector's elements from before an end down to a start."
  (generator->list (reverse-vector->generator #(1 2 3) 2)) "(2 1)")
(define (reverse-vector->generator elements #:optional (end (%vector-length elements)) (start 0))
  (%check-vector-range 'reverse-vector->generator elements start end)
  (%index-generator (lambda (index) (%vector-ref elements index)) (- end 1) (- start 1) -1))

(public string->generator (srfi 158) (-> String #:optional Int Int (-> Any))
  "A generator of a range of a string." (generator->list (string->generator "ab")) "(#\\a #\\b)")
(define (string->generator text #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string->generator text start end)
  (%index-generator (lambda (index) (%string-ref text index)) start end 1))

(public bytevector->generator (srfi 158) (-> Bytevector #:optional Int Int (-> Any))
  "A generator of a range of a bytevector." (generator->list (bytevector->generator #u8(1 2))) "(1 2)")
(define (bytevector->generator bytes #:optional (start 0) (end (%bytevector-length bytes)))
  (%range-end 'bytevector->generator bytes start end (%bytevector-length bytes))
  (%index-generator (lambda (index) (%bytevector-ref bytes index)) start end 1))

;;; From procedures

(public make-unfold-generator (srfi 158) (-> (-> s Bool) (-> s a) (-> s s) s (-> Any))
  "A generator made from successive seeds, given when to stop, a seed's value and the next seed."
  (generator->list (make-unfold-generator zero? square sub1 3)) "(9 4 1)")
(define (make-unfold-generator stop? element next seed)
  (%check-procedures 'make-unfold-generator (list stop? element next))
  (%until-end
   (if (stop? seed) (eof-object) (let ((value (element seed))) (set! seed (next seed)) value))))

(public make-coroutine-generator (srfi 158) (-> (-> (-> Any Unit) a) (-> Any))
  "A generator of the values that a procedure passes to its argument, pausing it at each."
  (generator->list (make-coroutine-generator (lambda (yield) (yield 1) (yield 2)))) "(1 2)")
(traits make-coroutine-generator captures-stack)
(define (make-coroutine-generator body)
  (define return #f)
  (define (yield value)
    (call/cc (lambda (paused)
               (set! resume paused)
               (return value))))
  (define resume
    (lambda (unit)
      (body yield)
      (set! resume (lambda (unit) (eof-object)))
      (return (eof-object))))
  (%expect 'procedure body)
  (lambda ()
    (call/cc (lambda (caller)
               (set! return caller)
               (resume (%unit))))))

(public make-for-each-generator (srfi 158) (-> (-> (-> a Unit) s b) s (-> Any))
  "A generator of the elements that a procedure such as `for-each` visits in a collection."
  (generator->list (make-for-each-generator vector-for-each #(1 2))) "(1 2)")
(traits make-for-each-generator captures-stack)
(define (make-for-each-generator walk collection)
  (%expect 'procedure walk)
  (make-coroutine-generator (lambda (yield) (walk yield collection))))

;;; From generators

(public gappend (srfi 158) (-> #:rest (-> Any) (-> Any))
  "The values of each generator in turn." (generator->list (gappend (generator 1) (generator 2))) "(1 2)")
(define (gappend . generators)
  (%check-procedures 'gappend generators)
  (lambda ()
    (let loop ()
      (if (null? generators)
          (eof-object)
          (let ((value ((car generators))))
            (cond ((eof-object? value) (set! generators (cdr generators)) (loop))
                  (else value)))))))

(public gcons* (srfi 158) (-> Any #:rest Any (-> Any))
  "Some values, and then those of a last generator." (generator->list (gcons* 1 (generator 2))) "(1 2)")
(define (gcons* first . more)
  (let ((all (cons first more)))
    (gappend (list->generator (drop-right all 1)) (%expect 'procedure (last all)))))

(public gflatten (srfi 158) (-> (-> Any) (-> Any))
  "The elements of the lists that a generator gives."
  (generator->list (gflatten (generator '(1 2) '() '(3)))) "(1 2 3)")
(define (gflatten next)
  (%expect 'procedure next)
  (let ((items '()))
    (lambda ()
      (let loop ()
        (cond ((eof-object? items) items)
              ((null? (%expect 'list items)) (set! items (next)) (loop))
              (else (let ((item (car items))) (set! items (cdr items)) item)))))))

(public ggroup (srfi 158) (-> (-> Any) Int #:optional Any (-> Any))
  "Lists of so many values each; the last is filled with a padding, if one is given."
  (generator->list (ggroup (generator 1 2 3) 2 0)) "((1 2) (3 0))")
(define (ggroup next size #:optional (padding %vacant))
  (%expect 'procedure next)
  (when (eq? (%natural 'ggroup size) 0) (%raise-error 'ggroup "a group cannot be empty"))
  (%until-end
   (let ((group (generator->list next size)))
     (cond ((null? group) (eof-object))
           ((eq? padding %vacant) group)
           (else (append group (make-list (- size (length group)) padding)))))))

(public gmerge (srfi 158) (-> (-> Any Any Bool) (-> Any) #:rest (-> Any) (-> Any))
  "Merges generators whose values are in the order of a predicate."
  (generator->list (gmerge < (generator 1 4) (generator 2))) "(1 2 4)")
(define (gmerge less? first . more)
  (define (merge-two next-right next-left)
    (let ((left %vacant) (right %vacant))
      (lambda ()
        (when (eq? left %vacant) (set! left (next-left)))
        (when (eq? right %vacant) (set! right (next-right)))
        (let ((one left) (other right))
          (cond ((and (not (eof-object? other)) (or (eof-object? one) (less? other one)))
                 (set! right %vacant)
                 other)
                (else (unless (eof-object? one) (set! left %vacant)) one))))))
  (%check-procedures 'gmerge (cons* less? first more))
  (fold merge-two first more))

(public gmap (srfi 158) (-> (-> Any a) (-> Any) (-> Any))
  "A procedure's results for the values of a generator, or of several side by side."
  (generator->list (gmap + (generator 1 2) (generator 10 20))) "(11 22)")
(: gmap (-> Any (-> Any) (-> Any) #:rest (-> Any) (-> Any)))
(define (gmap transform next . more)
  (%check-procedures 'gmap (cons* transform next more))
  (if (null? more)
      (lambda () (let ((value (next))) (if (eof-object? value) value (transform value))))
      (%until-end (let ((row (%next-row (cons next more)))) (if row (apply transform row) (eof-object))))))

(public gcombine (srfi 158) (-> (-> Any s (Values a s)) s (-> Any) (-> Any))
  "As `gmap`, with a seed: the procedure takes it last, and gives a value and the next seed."
  (generator->list (gcombine (lambda (n sum) (values (+ n sum) (+ n sum))) 0 (generator 1 2 3)))
  "(1 3 6)")
(: gcombine (-> Any Any (-> Any) (-> Any) #:rest (-> Any) (-> Any)))
(define (gcombine combine seed next . more)
  (%check-procedures 'gcombine (cons* combine next more))
  (apply gmap
         (lambda row
           (receive (value later) (apply combine (append row (list seed)))
             (set! seed later)
             value))
         next
         more))

(public gfilter (srfi 158) (-> (-> Any Bool) (-> Any) (-> Any))
  "The values that satisfy a predicate." (generator->list (gfilter odd? (generator 1 2 3))) "(1 3)")
(define (gfilter satisfies? next)
  (%expect 'procedure satisfies?)
  (%expect 'procedure next)
  (lambda ()
    (let loop ((value (next)))
      (if (or (eof-object? value) (satisfies? value)) value (loop (next))))))

(public gremove (srfi 158) (-> (-> Any Bool) (-> Any) (-> Any))
  "The values that fail a predicate." (generator->list (gremove odd? (generator 1 2 3))) "(2)")
(define (gremove satisfies? next)
  (gfilter (%opposite (%expect 'procedure satisfies?)) (%expect 'procedure next)))

(public gstate-filter (srfi 158) (-> (-> Any s (Values Bool s)) s (-> Any) (-> Any))
  "As `gfilter`, with a state: the procedure gives whether to keep a value, and the next state."
  (generator->list (gstate-filter (lambda (n keep?) (values keep? (not keep?))) #t (generator 1 2 3)))
  "(1 3)")
(define (gstate-filter step state next)
  (%expect 'procedure step)
  (gfilter (lambda (value) (receive (keep? later) (step value state) (set! state later) keep?))
           (%expect 'procedure next)))

(public gtake (srfi 158) (-> (-> Any) Int #:optional Any (-> Any))
  "The first so many values; a padding, if one is given, stands for any that are missing."
  (generator->list (gtake (generator 1) 2 0)) "(1 0)")
(define (gtake next count #:optional (padding (eof-object)))
  (let ((next (gappend (%expect 'procedure next) (lambda () padding))))
    (%index-generator (lambda (index) (next)) 0 (%natural 'gtake count) 1)))

(public gdrop (srfi 158) (-> (-> Any) Int (-> Any))
  "All but the first so many values." (generator->list (gdrop (generator 1 2 3) 2)) "(3)")
(define (gdrop next count)
  (%natural 'gdrop count)
  (gdrop-while (lambda (value) (set! count (- count 1)) (>= count 0)) (%expect 'procedure next)))

(public gtake-while (srfi 158) (-> (-> Any Bool) (-> Any) (-> Any))
  "The values before the first that fails a predicate."
  (generator->list (gtake-while odd? (generator 1 2 3))) "(1)")
(define (gtake-while satisfies? next)
  (%check-procedures 'gtake-while (list satisfies? next))
  (%until-end (let ((value (next)))
                (if (or (eof-object? value) (satisfies? value)) value (eof-object)))))

(public gdrop-while (srfi 158) (-> (-> Any Bool) (-> Any) (-> Any))
  "The values from the first that fails a predicate."
  (generator->list (gdrop-while odd? (generator 1 2 3))) "(2 3)")
(define (gdrop-while satisfies? next)
  (%check-procedures 'gdrop-while (list satisfies? next))
  (let ((started? #f))
    (gfilter (lambda (value) (unless (or started? (satisfies? value)) (set! started? #t)) started?)
             next)))

(public gdelete (srfi 158) (-> Any (-> Any) #:optional (-> Any Any Bool) (-> Any))
  "The values that are not `equal?` to one, or the same by a predicate."
  (generator->list (gdelete 1 (generator 1 2 1))) "(2)")
(define (gdelete unwanted next #:optional (same? equal?))
  (%check-procedures 'gdelete (list next same?))
  (gremove (lambda (value) (same? unwanted value)) next))

(public gdelete-neighbor-dups (srfi 158) (-> (-> Any) #:optional (-> Any Any Bool) (-> Any))
  "The first of each run of values that are `equal?`, or the same by a predicate."
  (generator->list (gdelete-neighbor-dups (generator 1 1 2 1))) "(1 2 1)")
(define (gdelete-neighbor-dups next #:optional (same? equal?))
  (%check-procedures 'gdelete-neighbor-dups (list next same?))
  (gfilter (%starts-run? same?) next))

(public gindex (srfi 158) (-> (-> Any) (-> Any) (-> Any))
  "The values of the first generator at the rising indices that the second gives."
  (generator->list (gindex (generator 'a 'b 'c) (generator 0 2))) "(a c)")
(define (gindex next next-index)
  (%check-procedures 'gindex (list next next-index))
  (let ((taken 0))
    (%until-end
     (let ((index (next-index)))
       (if (eof-object? index)
           index
           (let ((skipped (- (%natural 'gindex index) taken)))
             (when (< skipped 0) (%raise-error 'gindex "expected a higher index, found" index))
             (set! taken (+ index 1))
             ((gdrop next skipped))))))))

(public gselect (srfi 158) (-> (-> Any) (-> Any) (-> Any))
  "The values of the first generator for which the second gives a true one."
  (generator->list (gselect (generator 'a 'b 'c) (generator #t #f #t))) "(a c)")
(define (gselect next next-truth)
  (%check-procedures 'gselect (list next next-truth))
  (gmap car (gfilter cdr (gmap cons next next-truth))))
