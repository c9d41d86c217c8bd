;;; SRFI 64's test runners: what counts the results, and whom it tells of them.

(traits _ recent)

(public TestRunner (splisp) syntax
  "The type of SRFI 64's runners."
  (test-runner? (the TestRunner (test-runner-null))) "#t")
(define-record-type TestRunner
  (%make-runner state)
  test-runner?
  ((state : (Table Symbol Any)) %runner-state))

(public test-runner? (srfi 64) (-> Any Bool) "Whether a value is a test runner."
  (test-runner? (test-runner-null)) "#t")
(traits test-runner? (tests other))

(define (%runner-ref runner key) (hash-table-ref/default (%runner-state runner) key #f))
(define (%runner-set! runner key value) (hash-table-set! (%runner-state runner) key value))
(define (%runner-push! runner key value) (%runner-set! runner key (cons value (%runner-ref runner key))))
(define (%runner-count! runner key) (%runner-set! runner key (+ (%runner-ref runner key) 1)))

(define (%notify runner event . details)
  (apply (%runner-callback runner event) runner details))

(define (%runner-callback runner event) (or (%runner-ref runner event) (lambda details (%unit))))

(public test-runner-reset (srfi 64) (-> TestRunner Unit) "Clears a runner's counts and groups."
  (test-runner-reset (test-runner-null)) "#<unit>")
(define (test-runner-reset runner)
  ;; `members` counts the tests and groups directly inside the open group.
  (for-each (lambda (key) (%runner-set! runner key 0)) '(pass fail xpass xfail skip members))
  (for-each (lambda (key) (%runner-set! runner key '())) '(groups skips failures choices result)))

(public test-runner-null (srfi 64) (-> TestRunner) "A runner that counts, and reports nothing."
  (test-runner-pass-count (test-runner-null)) "0")
(define (test-runner-null)
  (let ((runner (%make-runner (make-hash-table eq?))))
    (test-runner-reset runner)
    runner))

;;; The current runner.

(define %current-runner #f)
(define %runner-factory #f)

;; Sessions share the library's variables, so each clears what an earlier one left.
(define (%claim-runner!)
  (when (%host 'first-test? '())
    (set! %current-runner #f)
    (set! %runner-factory #f)))

(public test-runner-current (srfi 64) (-> #:optional TestRunner (OrFalse TestRunner))
  "The current runner or #f, after changing to another if one is given."
  (test-with-runner (test-runner-null) (test-runner? (test-runner-current))) "#t")
(define (test-runner-current #:optional (runner %vacant))
  (%claim-runner!)
  (unless (eq? runner %vacant)
    (when runner (%runner-state runner))
    (set! %current-runner runner))
  %current-runner)

(public test-runner-get (srfi 64) (-> TestRunner) "The current runner, which there must be."
  (test-with-runner (test-runner-null) (test-runner-fail-count (test-runner-get))) "0")
(define (test-runner-get)
  (or (test-runner-current) (%raise-error 'test-runner-get "there is no runner before `test-begin`")))

(public test-runner-factory (srfi 64) (-> #:optional (-> TestRunner) (-> TestRunner))
  "What makes runners, after changing to another procedure if one is given."
  (test-runner? ((test-runner-factory))) "#t")
(define (test-runner-factory #:optional factory)
  (%claim-runner!)
  (when factory (set! %runner-factory (%expect 'procedure factory)))
  (or %runner-factory test-runner-simple))

(public test-runner-create (srfi 64) (-> TestRunner) "A runner from the factory."
  (test-runner? (test-runner-create)) "#t")
(define (test-runner-create) ((test-runner-factory)))

(public test-with-runner (srfi 64) syntax "Evaluates a body with another runner as the current one."
  (test-with-runner (test-runner-null) (test-assert #f) (test-result-kind)) "fail")
(define-syntax test-with-runner
  (syntax-rules ()
    ((_ runner body ...) (%call-with-runner runner (lambda () body ...)))))

(: %call-with-runner (-> TestRunner (-> a) a))
(define (%call-with-runner runner thunk)
  (let ((outer (test-runner-current)))
    ;; A runner used inside another's group is itself under test, and `splisp test` leaves it out.
    (when (and outer (not (eq? outer runner)) (pair? (%runner-ref outer 'groups)))
      (%runner-set! runner 'inner? #t))
    (dynamic-wind (lambda () (test-runner-current runner))
                  thunk
                  (lambda () (test-runner-current outer)))))

;;; What a runner knows.

(define-syntax %define-counts
  (syntax-rules ()
    ((_ (name key sentence) ...)
     (begin
       (begin (public name (srfi 64) (-> TestRunner Int) sentence (name (test-runner-null)) "0")
              (define (name runner) (%runner-ref runner 'key)))
       ...))))

(%define-counts
 (test-runner-pass-count pass "How many tests have passed.")
 (test-runner-fail-count fail "How many tests have failed.")
 (test-runner-xpass-count xpass "How many tests have passed that were expected to fail.")
 (test-runner-xfail-count xfail "How many tests have failed as expected.")
 (test-runner-skip-count skip "How many tests and groups were skipped."))

(define-syntax %define-callbacks
  (syntax-rules ()
    ((_ (getter setter event (detail ...) sentence) ...)
     (begin
       (begin
         (public getter (srfi 64) (-> TestRunner (-> TestRunner detail ... Any)) sentence
           (procedure? (getter (test-runner-null))) "#t")
         (define (getter runner) (%runner-callback runner 'event))
         (public setter (srfi 64) (-> TestRunner (-> TestRunner detail ... a) Unit)
           "Replaces that callback."
           (setter (test-runner-null) (getter (test-runner-simple))) "#<unit>")
         (define (setter runner callback) (%runner-set! runner 'event (%expect 'procedure callback))))
       ...))))

(%define-callbacks
 (test-runner-on-test-begin test-runner-on-test-begin! test-begin ()
                            "What a runner calls before each test.")
 (test-runner-on-test-end test-runner-on-test-end! test-end ()
                          "What a runner calls after each test.")
 (test-runner-on-group-begin test-runner-on-group-begin! group-begin (String (OrFalse Int))
                             "What a runner calls with a new group's name and count.")
 (test-runner-on-group-end test-runner-on-group-end! group-end ()
                           "What a runner calls at the end of each group.")
 (test-runner-on-final test-runner-on-final! final ()
                       "What a runner calls at the end of the outermost group.")
 (test-runner-on-bad-count test-runner-on-bad-count! bad-count (Int Int)
                           "What a runner calls with a group's true count and its stated one.")
 (test-runner-on-bad-end-name test-runner-on-bad-end-name! bad-end-name (String String)
                              "What a runner calls with the names of a begin and an end that differ."))

(public test-runner-test-name (srfi 64) (-> TestRunner String) "The name of the current test, or \"\"."
  (test-runner-test-name (test-runner-null)) "\"\"")
(define (test-runner-test-name runner) (format "~a" (test-result-ref runner 'test-name "")))

(public test-runner-group-stack (srfi 64) (-> TestRunner (List String))
  "The names of the open groups, innermost first."
  (test-runner-group-stack (test-runner-null)) "()")
(define (test-runner-group-stack runner) (map car (%runner-ref runner 'groups)))

(public test-runner-group-path (srfi 64) (-> TestRunner (List String))
  "The names of the open groups, outermost first."
  (test-runner-group-path (test-runner-null)) "()")
(define (test-runner-group-path runner) (reverse (test-runner-group-stack runner)))

(public test-runner-aux-value (srfi 64) (-> TestRunner Any) "A value that a runner holds for its maker."
  (test-runner-aux-value (test-runner-null)) "#f")
(define (test-runner-aux-value runner) (%runner-ref runner 'aux))

(public test-runner-aux-value! (srfi 64) (-> TestRunner Any Unit) "Replaces that value."
  (test-runner-aux-value! (test-runner-null) 1) "#<unit>")
(define (test-runner-aux-value! runner value) (%runner-set! runner 'aux value))

;;; The properties of the current or latest test.

(public test-result-alist (srfi 64) (-> TestRunner (List (Pair Symbol Any)))
  "The latest test's properties, such as expected-value, actual-value and source-line."
  (test-result-alist (test-runner-null)) "()")
(define (test-result-alist runner) (%runner-ref runner 'result))

(public test-result-ref (srfi 64) (-> TestRunner Symbol #:optional Any Any)
  "One of those properties, or else a default or #f."
  (test-result-ref (test-runner-null) 'actual-value 0) "0")
(define (test-result-ref runner key #:optional default)
  (cond ((assq key (test-result-alist runner)) => cdr) (else default)))

(public test-result-remove (srfi 64) (-> TestRunner Symbol Unit) "Removes one of those properties."
  (test-result-remove (test-runner-null) 'note) "#<unit>")
(define (test-result-remove runner key)
  (%runner-set! runner 'result (alist-delete key (test-result-alist runner) eq?)))

(public test-result-set! (srfi 64) (-> TestRunner Symbol Any Unit) "Sets one of those properties."
  (test-result-set! (test-runner-null) 'note 1) "#<unit>")
(define (test-result-set! runner key value)
  (test-result-remove runner key)
  (%runner-push! runner 'result (cons key value)))

(public test-result-clear (srfi 64) (-> TestRunner Unit) "Removes all of those properties."
  (test-result-clear (test-runner-null)) "#<unit>")
(define (test-result-clear runner) (%runner-set! runner 'result '()))

(public test-result-kind (srfi 64) (-> #:optional TestRunner (OrFalse Symbol))
  "What came of the latest test: pass, fail, xpass, xfail or skip."
  (test-result-kind (test-runner-null)) "#f")
(define (test-result-kind #:optional (runner (test-runner-get)))
  (test-result-ref runner 'result-kind))

(public test-passed? (srfi 64) (-> #:optional TestRunner Bool) "Whether the latest test passed."
  (test-passed? (test-runner-null)) "#f")
(define (test-passed? #:optional (runner (test-runner-get)))
  (and (memq (test-result-kind runner) '(pass xpass)) #t))
