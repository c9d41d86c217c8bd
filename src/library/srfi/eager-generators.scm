;;; SRFI 42's generators. Each is a macro in continuation-passing style: the comprehension puts a
;;; macro call before its operands, and it ends in `:do`, which adds the six parts of a loop to that
;;; call. A user's generator passes the call on to one of these.
;;;
;;;   (outer-bindings command ...) loop-bindings test (inner-bindings command ...) again? steps

(traits _ needs-import)

;; `:` also declares types, so it is no macro, and is known here by its name.
(re-export (srfi 42) :)

(define-syntax %ec-generate
  (syntax-rules (:)
    ((_ next (: name . operands)) (%ec-indexed %ec-by-type next name . operands))
    ((_ next (generator . operands)) (generator next . operands))))

(define-syntax %ec-indexed
  (syntax-rules (index)
    ((_ generator next name (index position) . operands)
     (:parallel next (generator name . operands) (:integers position)))
    ((_ generator next name . operands) (generator next name . operands))))

(public :do (srfi 42) syntax
  "A generator that is a loop of bindings, a test and steps."
  (list-ec (:do ((n 1)) (< n 9) ((* n 2))) n) "(1 2 4 8)")
(define-syntax :do
  (syntax-rules ()
    ((_ next bindings test steps) (:do next (let ()) bindings test (let ()) #t steps))
    ((_ (macro ...) (_ . outer) bindings test (_ . inner) again? steps)
     (macro ... outer bindings test inner again? steps))))

;;; Generators of generators

(public :parallel (srfi 42) syntax
  "Steps generators together, until one ends."
  (list-ec (:parallel (:list x '(1 2)) (:integers i)) (+ x i)) "(1 3)")
(define-syntax :parallel
  (syntax-rules ()
    ((_ next generator) (%ec-generate next generator))
    ((_ next generator . others) (%ec-generate (%ec-beside next others) generator))))

(define-syntax %ec-beside
  (syntax-rules ()
    ((_ next others . parts) (:parallel (%ec-merge next . parts) . others))))

(define-syntax %ec-merge
  (syntax-rules ()
    ((_ next ((outer ...) before ...) (binding ...) test ((inner ...) within ...) again? (step ...)
        (outers . befores) bindings other-test (inners . withins) other-again? steps)
     (:do next (let (outer ... . outers) before ... . befores) (binding ... . bindings) (and test other-test)
          (let (inner ... . inners) within ... . withins) (and again? other-again?) (step ... . steps)))))

(public :until (srfi 42) syntax
  "Ends a generator after the first binding for which a test holds."
  (list-ec (:until (:integers n) (= n 2)) n) "(0 1 2)")
(define-syntax :until
  (syntax-rules () ((_ next generator stop?) (%ec-generate (%ec-until next stop?) generator))))

(define-syntax %ec-until
  (syntax-rules ()
    ((_ next stop? outer bindings test inner again? steps)
     (:do next (let . outer) bindings test (let . inner) (and again? (not stop?)) steps))))

(public :while (srfi 42) syntax
  "Ends a generator before the first binding for which a test fails."
  (list-ec (:while (:integers n) (< n 2)) n) "(0 1)")
(define-syntax :while
  (syntax-rules () ((_ next generator go-on?) (%ec-generate (%ec-while next go-on?) generator))))

;; The test needs the inner bindings, so it makes them, and hands their values on in a list.
(define-syntax %ec-while
  (syntax-rules ()
    ((_ next go-on? (outer . before) bindings test (((name value) ...) within ...) again? steps)
     (:do next (let ((saved (the (List Any) '())) . outer) . before) bindings
          (and test (let ((name value) ...) within ... (set! saved (list (the Any name) ...)) go-on?))
          (let ((name (let ((first (car saved))) (set! saved (cdr saved)) first)) ...))
          again? steps))))

;;; Generators of one variable, which may have an (index name) after it

(define-syntax %define-ec-generators
  (syntax-rules ()
    ((_ (name plain sentence (operand ...) result) ...)
     (begin
       (begin
         (public name (srfi 42) syntax sentence (list-ec (name x operand ...) x) result)
         (define-syntax name (syntax-rules () ((_ . parts) (%ec-indexed plain . parts)))))
       ...))))

(%define-ec-generators
 (:let %ec-let "Generates one value." (5) "(5)")
 (:list %ec-list "Generates the elements of lists." ('(1) '(2)) "(1 2)")
 (:vector %ec-vector "Generates the elements of vectors." (#(1 2)) "(1 2)")
 (:string %ec-string "Generates the characters of strings." ("ab") "(#\\a #\\b)")
 (:range %ec-range "Generates integers up to an end, from 0 or a start, by 1 or a step." (1 7 2) "(1 3 5)")
 (:real-range %ec-real-range "As `:range`, for any real numbers." (0 1 0.5) "(0.0 0.5)")
 (:char-range %ec-char-range "Generates the characters from one to another." (#\a #\b) "(#\\a #\\b)")
 (:port %ec-port "Generates what `read`, or another procedure, takes from a port."
  ((open-input-string "1 b")) "(1 b)")
 (:dispatched %ec-dispatched "Generates what a dispatcher makes of some values, as `:` does."
  ((make-initial-:-dispatch) 2) "(0 1)"))

(public :integers (srfi 42) syntax
  "Generates 0, 1, 2 and so on." (first-ec #f (:integers n) (if (> n 2)) n) "3")
(define-syntax :integers (syntax-rules () ((_ . parts) (%ec-indexed %ec-integers . parts))))

(define-syntax %ec-integers (syntax-rules () ((_ next name) (:do next ((name 0)) #t ((+ name 1))))))

(define-syntax %ec-let
  (syntax-rules () ((_ next name value) (:do next (let ((name value))) () #t (let ()) #f ()))))

(define-syntax %ec-list
  (syntax-rules ()
    ((_ next name items)
     (:do next (let ()) ((rest items)) (not (null? rest)) (let ((name (car rest)))) #t ((cdr rest))))
    ((_ next name items ...) (%ec-list next name (append items ...)))))

(define-syntax %ec-elements
  (syntax-rules ()
    ((_ next name size element join sequence)
     (:do next (let ((all sequence))) ((at 0)) (< at (size all)) (let ((name (element all at)))) #t ((+ at 1))))
    ((_ next name size element join sequence ...)
     (%ec-elements next name size element join (join sequence ...)))))

(define-syntax %ec-vector
  (syntax-rules ()
    ((_ next name . vectors) (%ec-elements next name vector-length vector-ref vector-append . vectors))))

(define-syntax %ec-string
  (syntax-rules ()
    ((_ next name . texts) (%ec-elements next name string-length string-ref string-append . texts))))

(define-syntax %ec-range
  (syntax-rules ()
    ((_ next name end) (%ec-range next name 0 end))
    ((_ next name start end) (:do next (let ((stop end))) ((name start)) (< name stop) (let ()) #t ((+ name 1))))
    ((_ next name start end step)
     (:do next (let ((stop end) (stride (%ec-step step)))) ((name start))
          (if (> stride 0) (< name stop) (> name stop)) (let ()) #t ((+ name stride))))))

(: %ec-step (-> num num))
(define (%ec-step step) (if (zero? step) (%raise-error ':range "the step is zero") step))

;; Multiplying keeps the errors of rounding from adding up.
(define-syntax %ec-real-range
  (syntax-rules ()
    ((_ next name end) (%ec-real-range next name 0 end))
    ((_ next name start end) (%ec-real-range next name start end 1))
    ((_ next name start end step)
     (:do next (let ((from start) (stop end) (stride (%ec-step step)))) ((count 0))
          (< count (/ (- stop from) stride))
          (let ((name (%ec-real-at from stop stride count)))) #t ((+ count 1))))))

(: %ec-real-at (-> Number Number Number Int Number))
(define (%ec-real-at start end step count)
  (+ (if (exact? end) start (inexact start)) (* step count)))

(define-syntax %ec-char-range
  (syntax-rules ()
    ((_ next name first last)
     (:do next (let ((stop (char->integer last)))) ((code (char->integer first))) (<= code stop)
          (let ((name (integer->char code)))) #t ((+ code 1))))))

(define-syntax %ec-port
  (syntax-rules ()
    ((_ next name port) (%ec-port next name port read))
    ((_ next name port reader)
     (:do next (let ((source port) (take reader))) ((name (take source))) (not (eof-object? name))
          (let ()) #t ((take source))))))

;;; Dispatch. A dispatcher takes a list of values, and gives #f or a generator procedure, which
;;; gives its next value, or at the end its own argument. For no values it gives a description.

(define-syntax %ec-dispatched
  (syntax-rules ()
    ((_ next name dispatcher operand ...)
     (:do next (let ((take (%ec-dispatch dispatcher (list (the Any operand) ...))) (end (the Any (list 0)))))
          ((name (take end))) (not (eq? name end)) (let ()) #t ((take end))))))

(define-syntax %ec-by-type
  (syntax-rules () ((_ next name . operands) (%ec-dispatched next name (:-dispatch-ref) . operands))))

(: %ec-dispatch (-> (-> (List Any) Any) (List Any) (-> Any Any)))
(define (%ec-dispatch dispatcher operands)
  (or (dispatcher operands) (%raise-error ': "no generator takes" operands)))

(public :generator-proc (srfi 42) syntax
  "A generator, written without its variable, as a procedure for a dispatcher to give."
  ((:generator-proc (:list '(1 2))) 'end) "1")
(define-syntax :generator-proc
  (syntax-rules ()
    ((_ (generator . operands)) (%ec-generate (%ec-procedure value) (generator value . operands)))))

(define-syntax %ec-procedure
  (syntax-rules ()
    ((_ value (outer before ...) ((name initial) ...) test (inner within ...) again? (step ...))
     (let outer
       before ...
       (let ((resume (lambda (end) (the Any end))))
         (define (resume-at! name ...)
           (set! resume
                 (lambda (end)
                   (set! resume (lambda (end) end))
                   (if test
                       (let inner
                         within ...
                         (let ((result (the Any value))) (when again? (resume-at! step ...)) result))
                       end))))
         (resume-at! initial ...)
         (lambda (end) (resume end)))))))

(public make-initial-:-dispatch (srfi 42) (-> (-> (List Any) Any))
  "The dispatcher for lists, strings, vectors, ranges and ports."
  ((make-initial-:-dispatch) '()) "SRFI42")
(define (make-initial-:-dispatch) %dispatch-by-type)

(define (%dispatch-by-type operands)
  (define count (%list-length ': operands))
  (define (range-part index default)
    (if (= count 1) (if (= index 1) (car operands) default) (if (< index count) (list-ref operands index) default)))
  (cond ((= count 0) 'SRFI42)
        ((every list? operands) (:generator-proc (:list (concatenate operands))))
        ((every string? operands) (:generator-proc (:string (apply string-append operands))))
        ((every vector? operands) (:generator-proc (:vector (apply vector-append operands))))
        ((and (<= count 3) (every exact-integer? operands))
         (:generator-proc (:range (range-part 0 0) (range-part 1 0) (range-part 2 1))))
        ((and (<= count 3) (every real? operands))
         (:generator-proc (:real-range (range-part 0 0) (range-part 1 0) (range-part 2 1))))
        ((and (= count 2) (every char? operands))
         (:generator-proc (:char-range (car operands) (cadr operands))))
        ((and (<= count 2) (input-port? (car operands)) (every procedure? (cdr operands)))
         (:generator-proc (:port (car operands) (if (= count 2) (cadr operands) read))))
        (else #f)))

(define %current-dispatcher %dispatch-by-type)

(public :-dispatch-ref (srfi 42) (-> (-> (List Any) Any))
  "The dispatcher that `:` uses." ((:-dispatch-ref) '(a)) "#f")
(define (:-dispatch-ref) %current-dispatcher)

(public :-dispatch-set! (srfi 42) (-> (-> (List Any) Any) Unit)
  "Has `:` use another dispatcher." (:-dispatch-set! (make-initial-:-dispatch)) "#<unit>")
(traits :-dispatch-set! mutates)
(define (:-dispatch-set! dispatcher) (set! %current-dispatcher (%expect 'procedure dispatcher)))

(public dispatch-union (srfi 42) (-> (-> (List Any) Any) (-> (List Any) Any) (-> (List Any) Any))
  "A dispatcher for what either of two takes; it is an error if both do."
  ((dispatch-union (:-dispatch-ref) (lambda (operands) #f)) '(a)) "#f")
(define (dispatch-union one other)
  (%check-procedures 'dispatch-union (list one other))
  (lambda (operands)
    (let ((first (one operands)) (second (other operands)))
      (cond ((not (and first second)) (or first second))
            ((null? operands)
             (append-map (lambda (names) (if (list? names) names (list names))) (list first second)))
            (else (%raise-error 'dispatch-union "both dispatchers take" operands))))))
