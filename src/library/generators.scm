;;; Generators, and the procedures that consume any sequence.

;; A generator is a lazy list. Its content is a thunk until it is forced, and from then on either
;; the empty list or a pair of an element and the next generator.
(define-record-type generator
  (%make-generator content)
  %lazy-generator?
  (content %generator-content %set-generator-content!))

(define (%generator-force generator)
  (let ((content (%generator-content generator)))
    (if (%is? 'procedure content)
        ;; Through an update, this frame keeps the generator but not the thunk's variables.
        (let* ((update (%make-update generator))
               (cell (content))
               (generator (%update-target update)))
          ;; Computing the element may have forced this very generator: the first answer stands.
          (unless (%is? 'list (%generator-content generator))
            (%set-generator-content! generator cell))
          (%generator-content generator))
        content)))

;;; Ranges. Their elements have no effects, so they are worked out afresh on each walk.

;; The end of an endless range is #f.
(define-record-type range-generator
  (%make-range start end step)
  %range?
  (start %range-start)
  (end %range-limit)
  (step %range-stride))

(define (%generator? value)
  (or (%lazy-generator? value) (%range? value)))

(define-inline (%range-bound who value)
  (if (%is? 'real value) value (%wrong-type who 'real value)))

;; Where `(range end)` starts, so that its elements are the kind of number that `end` is.
(define-inline (%range-origin end)
  (if (%is? 'float end) 0.0 0))

(define-inline (%range-step step)
  (if (if (%is? 'real step) (or (%greater step 0) (%less step 0)) #f)
      step
      (%bad-range-step step)))

(define (%bad-range-step step)
  (%range-bound 'range step)
  (%raise-error 'range "the step must be above or below zero, but is" step))

;; With an exact step the cursor is the element. With a float it counts the steps taken, since
;; adding 0.1 ten times does not give 1.0.
(define-inline (%range-first start step)
  (if (%is? 'float step) 0 start))

(define-inline (%range-at start step cursor)
  (if (%is? 'float step) (%add start (%multiply cursor step)) cursor))

(define-inline (%range-next step cursor)
  (%add cursor (if (%is? 'float step) 1 step)))

(define-inline (%range-within? element end step)
  (if (%greater step 0) (%less element end) (%greater element end)))

(define (%range-element range cursor)
  (%range-at (%range-start range) (%range-stride range) cursor))

(define (%range-reaches? range element)
  (or (not (%range-limit range))
      (%range-within? element (%range-limit range) (%range-stride range))))

(public range (splisp) (-> num #:optional Number num (Gen num))
  "The numbers from a start up to, but not including, an end, by a step or 1; (range n) starts at 0."
  (gen->list (range 10 0 -3)) "(10 7 4 1)")
(traits range (produces range))
(define range
  (case-lambda
    ((end) (range (%range-origin end) end 1))
    ((start end) (range start end 1))
    ((start end step)
     (%make-range (%range-bound 'range start) (%range-bound 'range end) (%range-step step)))))

(public from (splisp) (-> num (Gen num))
  "The endless generator that counts up from a number."
  (take (from 7) 3) "(7 8 9)")
(traits from (produces from))
(define (from start)
  (%make-range (%range-bound 'from start) #f 1))

;;; Cursors walk any sequence without allocating; compiled loops call these too.
;;; A vector, string or range is the walk's source, and its cursor is a number. A list is its own
;;; cursor and has the source #f, so that a walk lets go of what is behind it. So has a lazy generator,
;;; which is forced as the cursor arrives: a walk must not step to an element that it does not want.

(define-inline (%cursor-source who sequence)
  (cond ((%is? 'list sequence) #f)
        ((%is? 'vector sequence) sequence)
        ((%is? 'string sequence) sequence)
        (else (%generator-source who sequence))))

(define (%generator-source who sequence)
  (cond ((%lazy-generator? sequence) #f)
        ((%range? sequence) sequence)
        (else (%not-a-sequence who sequence))))

(define (%not-a-sequence who value)
  (%raise-error who "expected a generator, list, vector or string, but found" value))

(define-inline (%cursor-first source sequence)
  (cond ((%is? 'false source) (%cursor-at sequence))
        ((%is? 'record source) (%generator-first source))
        (else 0)))

(define-inline (%cursor-at rest)
  (if (%is? 'record rest) (%generator-cursor rest) rest))

(define (%generator-cursor rest)
  (if (%lazy-generator? rest) (%generator-force rest) rest))

(define (%generator-first range)
  (%range-first (%range-start range) (%range-stride range)))

(define-inline (%cursor-more? source cursor)
  (cond ((%is? 'vector source) (%fixnum< cursor (%vector-length source)))
        ((%is? 'string source) (%fixnum< cursor (%string-length source)))
        ((%is? 'pair cursor) #t)
        ((%is? 'null cursor) #f)
        (else (%generator-more? source cursor))))

(define (%generator-more? range cursor)
  (if range
      (%range-reaches? range (%range-element range cursor))
      (%raise-error #f "expected a proper list, but it ends in" cursor)))

(define-inline (%cursor-element source cursor)
  (cond ((%is? 'vector source) (%vector-ref source cursor))
        ((%is? 'string source) (%string-ref source cursor))
        ((%is? 'pair cursor) (%car cursor))
        (else (%range-element source cursor))))

(define-inline (%cursor-next source cursor)
  (cond ((or (%is? 'vector source) (%is? 'string source)) (%fixnum+ cursor 1))
        ((%is? 'pair cursor) (%cursor-at (%cdr cursor)))
        (else (%generator-next source cursor))))

(define (%generator-next range cursor)
  (%range-next (%range-stride range) cursor))

;; What follows the first element of a generator that is not empty.
(define (%generator-rest generator)
  (if (%range? generator)
      (let ((step (%range-stride generator)))
        (%make-range (%add (%range-start generator) step) (%range-limit generator) step))
      (%cdr (%generator-force generator))))

;;; `pass` and `stop` where no jump can reach, as inside a lambda.

(define %pass (%cons 'pass '()))
(define %stop (%cons 'stop '()))

(define (%call-loop-body body)
  (let* ((running #t)
         (outcome
          (call-with-current-continuation
           (lambda (leave)
             (body (lambda (signal)
                     (if running
                         (leave signal)
                         (%raise-error (%car signal) "the body that it belongs to has ended"))))))))
    (set! running #f)
    outcome))

;;; Consumers.

;; Reverses, in place, the pairs that a consumer has gathered.
(define (%finish-list gathered)
  (let loop ((rest gathered) (result '()))
    (if (%is? 'pair rest)
        (let ((next (%cdr rest)))
          (%set-cdr! rest result)
          (loop next rest))
        result)))

(public gen->list (splisp) (-> (Seq a) (List a))
  "All the elements of a generator, or of any other sequence, as a list."
  (gen->list (range 0 3)) "(0 1 2)")
(traits gen->list (consumes list))
(define (gen->list sequence)
  (let ((source (%cursor-source 'gen->list sequence)))
    (let loop ((cursor (%cursor-first source sequence)) (gathered '()))
      (if (%cursor-more? source cursor)
          (loop (%cursor-next source cursor) (%cons (%cursor-element source cursor) gathered))
          (%finish-list gathered)))))

(define (%take-count count)
  (cond ((not (%is? 'integer count)) (%wrong-type 'take 'integer count))
        ((%less count 0) (%raise-error 'take "the count must not be negative, but is" count))
        ((%is? 'fixnum count) count)
        ;; More than memory could hold, so any huge count will do.
        (else #xfffffffffffffff)))

(public take (srfi 1) (-> (Seq a) Int (List a))
  "The first elements of a sequence, as a list: fewer, if the sequence ends before the count."
  (take (from 1) 3) "(1 2 3)")
(traits take (consumes take))
(define (take sequence count)
  (let* ((source (%cursor-source 'take sequence))
         (wanted (%take-count count)))
    (if (%eq? wanted 0)
        '()
        (let loop ((cursor (%cursor-first source sequence)) (left wanted) (gathered '()))
          (if (%cursor-more? source cursor)
              (let ((gathered (%cons (%cursor-element source cursor) gathered)))
                (if (%eq? left 1)
                    (%finish-list gathered)
                    (loop (%cursor-next source cursor) (%fixnum- left 1) gathered)))
              (%finish-list gathered))))))

(define (%no-last)
  (%raise-error 'last "the sequence is empty"))

(public last (srfi 1) (-> (Seq a) a)
  "The last element of a sequence that is not empty."
  (last (range 0 5)) "4")
(traits last (consumes last))
(define (last sequence)
  (if (%is? 'pair sequence)
      (let loop ((pair sequence))
        (if (%is? 'pair (%cdr pair)) (loop (%cdr pair)) (%car pair)))
      (let ((source (%cursor-source 'last sequence)))
        (let loop ((cursor (%cursor-first source sequence)) (latest #f) (found #f))
          (cond ((%cursor-more? source cursor)
                 (loop (%cursor-next source cursor) (%cursor-element source cursor) #t))
                (found latest)
                (else (%no-last)))))))

(define (%integer-range? value)
  (and (%range? value)
       (%is? 'integer (%range-start value))
       (%is? 'integer (%range-stride value))))

(define (%in-integer-range? value range)
  (and (%is? 'integer value)
       (%range-reaches? range value)
       (let ((distance (%subtract value (%range-start range)))
             (step (%range-stride range)))
         (and (%eq? (%remainder distance step) 0)
              (%greater-or-equal (%quotient distance step) 0)))))

(public in? (splisp) (-> a (Seq a) Bool)
  "Whether a sequence has an element that is equal? to a value."
  (in? 4 (range 0 10 2)) "#t")
(traits in? (consumes search) (lenient search-key))
(define (in? value sequence)
  (if (%integer-range? sequence)
      (%in-integer-range? value sequence)
      (let ((source (%cursor-source 'in? sequence)))
        (let loop ((cursor (%cursor-first source sequence)))
          (and (%cursor-more? source cursor)
               (or (equal? value (%cursor-element source cursor))
                   (loop (%cursor-next source cursor))))))))

(public partial (splisp) (-> (-> a b c) a (-> b c))
  "A procedure that calls another with the given arguments first, and then its own."
  ((partial + 1 2) 3) "6")
(traits partial (typed partial) wider-than-signature)
(define partial
  (case-lambda
    ((procedure given)
     (%expect 'procedure procedure)
     (case-lambda
       ((only) (procedure given only))
       (rest (%apply procedure (%cons given rest)))))
    ((procedure . given)
     (%expect 'procedure procedure)
     (lambda rest (%apply procedure (append given rest))))))

;; What `(debug e)` calls under --debug. `place` is FILE:LINE:COL.
(: %debug (-> a String String a))
(define (%debug value text place)
  (%report-debug value (%show value #f) text place))

(define (%report-debug value shown text place)
  (let ((port (current-error-port)))
    (write-string (string-append "(db) " text " evaluated to " shown " on " place "\n") port)
    (flush-output-port port)
    value))
