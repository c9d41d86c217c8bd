;;; RackUnit's checks. One that fails says so on the error port, and ends the test case around it.

(traits _ needs-import)

;; What a failure calls after its report. Outside a test case the program goes on.
(define %on-check-failure (%cell->parameter (%make-cell void identity)))

(define %test-case-name (%cell->parameter (%make-cell #f identity)))

;; How many test cases have passed, failed and raised, while `run-tests` counts them.
(define %test-case-counts (%cell->parameter (%make-cell #f identity)))

(define (%report-check heading lines)
  (eprintf "--------------------~%~@[~a~%~]~a~%~{~a~%~}--------------------~%"
           (%test-case-name) heading lines))

(define (%count-test! outcome)
  (let ((counts (%test-case-counts)))
    (when counts (vector-set! counts outcome (+ (vector-ref counts outcome) 1)))))

;; `details` alternate labels and values. Straight inside a suite, a check counts as a test case.
(define (%judge-check name holds? message . details)
  (%count-test! (if holds? 0 1))
  (unless holds?
    (%report-check "FAILURE"
                   (%detail-lines `(name: ,name ,@(if message `(message: ,message) '()) ,@details)))
    ((%on-check-failure))))

(define (%detail-lines details)
  (if (null? details)
      '()
      (cons (format "~12a~s" (car details) (cadr details)) (%detail-lines (cddr details)))))

(define-syntax %define-check
  (syntax-rules ()
    ((_ (name (parameter type argument) ...) sentence test detail ...)
     (begin
       (public name (rackunit) (-> type ... #:optional String Unit) sentence
         (begin (name argument ...) 'passed) "passed")
       (define (name parameter ... #:optional message) (%judge-check 'name test message detail ...))))))

(define-syntax %define-comparison
  (syntax-rules ()
    ((_ name same? sentence other)
     (%define-check (name (actual Any 1) (expected Any other)) sentence
       (same? actual expected) 'actual: actual 'expected: expected))))

(%define-comparison check-equal? equal? "Checks that a value is `equal?` to the expected one." 1)
(%define-comparison check-eqv? eqv? "Checks that a value is `eqv?` to the expected one." 1)
(%define-comparison check-eq? eq? "Checks that a value is `eq?` to the expected one." 1)
(%define-comparison check-not-equal? (negate equal?) "Checks that two values are not `equal?`." 2)
(%define-comparison check-not-eq? (negate eq?) "Checks that two values are not `eq?`." 2)

(%define-check (check-true (value Any #t)) "Checks that a value is #t." (eq? value #t) 'value: value)
(%define-check (check-false (value Any #f)) "Checks that a value is #f." (not value) 'value: value)
(%define-check (check-not-false (value Any 1)) "Checks that a value is not #f." value 'value: value)

(%define-check (check-pred (satisfies? (-> a Bool) odd?) (value a 1))
  "Checks that a value satisfies a predicate."
  (satisfies? value) 'predicate: satisfies? 'value: value)

(%define-check (check-= (actual Number 1) (expected Number 1.01) (tolerance Number 0.1))
  "Checks that two numbers differ by no more than a tolerance."
  (%within? actual expected tolerance) 'actual: actual 'expected: expected 'tolerance: tolerance)

(%define-check (check-within (actual Any '(1)) (expected Any '(1.01)) (tolerance Number 0.1))
  "As `check-equal?`, but the numbers in lists and vectors may differ by a tolerance."
  (%within? actual expected tolerance) 'actual: actual 'expected: expected 'tolerance: tolerance)

(define (%within? one other tolerance)
  (cond ((and (number? one) (number? other)) (<= (magnitude (- one other)) tolerance))
        ((and (pair? one) (pair? other))
         (and (%within? (car one) (car other) tolerance) (%within? (cdr one) (cdr other) tolerance)))
        ((and (vector? one) (vector? other)) (%within? (vector->list one) (vector->list other) tolerance))
        (else (equal? one other))))

(%define-check (check-exn (expected Any number?) (thunk (-> Any) (lambda () (raise 1))))
  "Checks that a thunk raises a value that satisfies a predicate, or whose report has a pattern."
  (guard (raised ((procedure? expected) (expected raised))
                 (else (regexp-match? expected (condition/report-string raised))))
    (thunk)
    #f)
  'expected: expected)

(%define-check (check-not-exn (thunk (-> Any) (lambda () 1))) "Checks that a thunk raises nothing."
  (false-if-exception (begin (thunk) #t)))

(public rackunit:check (rackunit) (-> (-> a b Bool) a b #:optional String Unit)
  "Checks that two values satisfy a predicate."
  (begin (check < 1 2) 'passed) "passed")
(define (rackunit:check holds? one other #:optional message)
  (%judge-check 'check (holds? one other) message 'values: (list one other)))

(public rackunit:fail (rackunit) (-> #:optional String Unit)
  "A check that fails."
  (procedure? fail) "#t")
(define (rackunit:fail #:optional message) (%judge-check 'fail #f message))

;;; Cases and suites.

(public test-case (rackunit) syntax
  "Evaluates a body under a name, up to the first check that fails or the first error."
  (begin (test-case "sums" (check-equal? (+ 1 1) 2)) 'passed) "passed")
(define-syntax test-case
  (syntax-rules () ((_ name body ...) (%run-test-case name (lambda () body ... (void))))))

(public rackunit:test-begin (rackunit) syntax
  "A `test-case` with no name."
  (begin (test-begin (check-true #t)) 'passed) "passed")
(define-syntax rackunit:test-begin (syntax-rules () ((_ body ...) (test-case #f body ...))))

(public around (rackunit) syntax
  "Evaluates tests between its first operand and its last, which it evaluates even if they raise."
  (with-output-to-string (lambda () (around (display 1) (check-true #t) (display 2)))) "\"12\"")
(define-syntax around
  (syntax-rules ()
    ((_ before test ... after)
     (dynamic-wind (lambda () before) (lambda () test ... (void)) (lambda () after)))))

(public test-equal? (rackunit) syntax
  "A `test-case` of one `check-equal?`."
  (begin (test-equal? "sums" (+ 1 1) 2) 'passed) "passed")
(define-syntax test-equal?
  (syntax-rules () ((_ name actual expected) (test-case name (check-equal? actual expected)))))

(: %run-test-case (-> Any (-> Unit) Unit))
(define (%run-test-case name body)
  (let ((outcome
         (let/ec end
           (parameterize ((%test-case-name name) (%on-check-failure (lambda () (end 1))))
             (guard (raised (else (%report-check "ERROR" (list (condition/report-string raised))) 2))
               (parameterize ((%test-case-counts #f)) (body))
               0)))))
    (%count-test! outcome)))

(define-record-type test-suite
  (%make-test-suite body)
  %test-suite?
  (body %test-suite-body))

(public test-suite (rackunit) syntax
  "Gathers tests, checks and other suites under a name, for `run-tests`."
  (test-suite "all" (check-true #t)) "#<test-suite>")
(define-syntax test-suite
  (syntax-rules ()
    ((_ name test ...) (%make-test-suite (lambda () (%in-test-suite test) ... (void))))))

(define-syntax %in-test-suite
  (syntax-rules (define)
    ((_ (define part ...)) (define part ...))
    ((_ test) (%run-suite-member (lambda () test)))))

(: %run-suite-member (-> (-> a) Unit))
(define (%run-suite-member thunk)
  (let ((result (thunk)))
    (when (%test-suite? result) ((%test-suite-body result)))))

(public run-tests (rackunit text-ui) (-> Any #:optional Symbol Int)
  "Runs a suite, prints how its tests went, and gives the number that did not pass."
  (procedure? run-tests) "#t")
(define (run-tests suite #:optional verbosity)
  (let ((counts (vector 0 0 0)))
    (parameterize ((%test-case-counts counts)) ((%test-suite-body suite)))
    (let ((total (vector-fold + 0 counts)))
      (format (if (= total (vector-ref counts 0)) (current-output-port) (current-error-port))
              "~{~a success(es) ~a failure(s) ~a error(s)~} ~a test(s) run~%"
              (vector->list counts) total)
      (- total (vector-ref counts 0)))))
