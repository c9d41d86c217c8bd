;;; SRFI 64's groups, and its ways to choose tests.

(traits _ recent)

;; A runner that was made for a suite stays current after it, for its counts to be read.
(define (%runner-in-use)
  (let ((runner (test-runner-current)))
    (if (and runner (not (%runner-ref runner 'spent?)))
        runner
        (let ((runner (test-runner-create)))
          (%runner-set! runner 'automatic? #t)
          (test-runner-current runner)))))

;; Tells `splisp test`.
(define (%tally runner kind)
  (unless (%runner-ref runner 'inner?) (%host 'test-result (list kind))))

(public test-begin (srfi 64) (-> String #:optional Int Unit)
  "Opens a group of tests. The number of its tests may be stated."
  (test-with-runner (test-runner-null) (test-begin "a") (test-runner-group-path (test-runner-get)))
  "(\"a\")")
(define (test-begin name #:optional count)
  (%checked-string 'test-begin name)
  (let ((runner (%runner-in-use)))
    (%notify runner 'group-begin name count)
    (%runner-count! runner 'members)
    (%runner-push! runner 'groups
                   (cons* name count
                          (map (lambda (key) (cons key (%runner-ref runner key)))
                               '(members skips failures))))
    (%runner-set! runner 'members 0)))

(public test-end (srfi 64) (-> #:optional String Unit)
  "Closes the innermost group, whose name may be repeated."
  (with-output-to-string
   (lambda () (test-with-runner (test-runner-simple) (test-begin "a") (test-eq 1 1) (test-end "a"))))
  "\"a: 1 passed, 0 failed\\n\"")
(define (test-end #:optional name)
  (let* ((runner (test-runner-current))
         (groups (if runner (%runner-ref runner 'groups) '())))
    (when (null? groups) (%raise-error 'test-end "no group is open"))
    (match (car groups)
      ((cons begun (cons count saved))
       (when (and name (not (equal? name begun))) (%notify runner 'bad-end-name begun name))
       (when (and count (not (equal? count (%runner-ref runner 'members))))
         (%tally runner 'fail)
         (%notify runner 'bad-count (%runner-ref runner 'members) count))
       (%notify runner 'group-end)
       (for-each (lambda (entry) (%runner-set! runner (car entry) (cdr entry))) saved)
       (%runner-set! runner 'groups (cdr groups))
       (when (null? (cdr groups))
         (%runner-set! runner 'suite begun)
         (%runner-set! runner 'spent? (%runner-ref runner 'automatic?))
         (%notify runner 'final))))
    (%unit)))

(public test-group (srfi 64) syntax "Evaluates a body as a named group, unless that is to be skipped."
  (test-with-runner (test-runner-null) (test-group "a" (test-eq 1 1)) (test-result-kind)) "pass")
(define-syntax test-group
  (syntax-rules ()
    ((_ name body ...) (%run-group name (lambda () body ... (void))))))

(public test-group-with-cleanup (srfi 64) syntax
  "As `test-group`; the last form is evaluated however the others end."
  (with-output-to-string
   (lambda () (test-with-runner (test-runner-null) (test-group-with-cleanup "a" (test-eq 1 2) (display 0)))))
  "\"0\"")
(define-syntax test-group-with-cleanup
  (syntax-rules ()
    ((_ name form ...) (test-group name (%with-cleanup () form ...)))))

;; The last form sees the definitions that the body starts with.
(define-syntax %with-cleanup
  (syntax-rules (define)
    ((_ () (define . definition) form ...) (let () (define . definition) (%with-cleanup () form ...)))
    ((_ () form ... cleanup)
     (dynamic-wind void (lambda () form ... (void)) (lambda () cleanup)))))

(: %run-group (-> String (-> Unit) Unit))
(define (%run-group name thunk)
  (let ((runner (%runner-in-use)))
    (%runner-set! runner 'result (list (cons 'test-name name)))
    (if (%any-matches? runner 'skips)
        (begin (%runner-count! runner 'members) (%record-kind! runner 'skip))
        (dynamic-wind (lambda () (test-begin name)) thunk (lambda () (test-end name))))
    (%unit)))

(define (%record-kind! runner kind)
  (test-result-set! runner 'result-kind kind)
  (%runner-count! runner kind)
  (%tally runner kind))

;;; A specifier is a predicate on a runner. Some count their calls, so every one is always called.

(define (%specifier given)
  (cond ((procedure? given) given)
        ((string? given) (test-match-name given))
        ((exact-integer? given) (test-match-nth 1 given))
        (else (%wrong-type #f '|test's name, a count or a procedure| given))))

(define (%answers runner specifiers) (map (lambda (specifier) (specifier runner)) specifiers))
(define (%any-matches? runner key) (any identity (%answers runner (%runner-ref runner key))))

(public test-match-name (srfi 64) (-> String (-> TestRunner Bool)) "Specifies the tests of a name."
  ((test-match-name "a") (test-runner-null)) "#f")
(define (test-match-name name) (lambda (runner) (equal? name (test-runner-test-name runner))))

(public test-match-nth (srfi 64) (-> Int #:optional Int (-> TestRunner Bool))
  "Specifies the nth test from now, or a number of tests from that one."
  ((test-match-nth 1) (test-runner-null)) "#t")
(define (test-match-nth n #:optional (count 1))
  (let ((calls 0))
    (lambda (runner)
      (set! calls (+ calls 1))
      (<= n calls (+ n count -1)))))

(define (%joined-specifier quantifier given)
  (let ((specifiers (map %specifier given)))
    (lambda (runner) (and (quantifier identity (%answers runner specifiers)) #t))))

(public test-match-any (srfi 64) (-> #:rest Any (-> TestRunner Bool))
  "Specifies the tests that any of these do."
  ((test-match-any "a" 1) (test-runner-null)) "#t")
(define (test-match-any . specifiers) (%joined-specifier any specifiers))

(public test-match-all (srfi 64) (-> #:rest Any (-> TestRunner Bool))
  "Specifies the tests that all of these do."
  ((test-match-all "a" 1) (test-runner-null)) "#f")
(define (test-match-all . specifiers) (%joined-specifier every specifiers))

(public test-skip (srfi 64) (-> Any Unit)
  "Until the group ends, skips the tests of a name, the next so many, or those of a specifier."
  (test-with-runner (test-runner-null) (test-skip 1) (test-assert #f) (test-result-kind)) "skip")
(define (test-skip specifier) (%runner-push! (%runner-in-use) 'skips (%specifier specifier)))

(public test-expect-fail (srfi 64) (-> Any Unit) "As `test-skip`, for tests that run and should fail."
  (test-with-runner (test-runner-null) (test-expect-fail 1) (test-assert #f) (test-result-kind))
  "xfail")
(define (test-expect-fail specifier)
  (%runner-push! (%runner-in-use) 'failures (%specifier specifier)))

(public test-apply (srfi 64) (-> Any #:rest Any Unit)
  "Calls a thunk, which comes last, and runs only the tests specified. A runner may come first."
  (test-apply (test-runner-null) "a" (lambda () (test-assert "b" (error "skipped")))) "#<unit>")
(define (test-apply first . rest)
  (if (and (test-runner? first) (pair? rest))
      (%call-with-runner first (lambda () (apply test-apply rest)))
      (let* ((arguments (cons first rest))
             (runner (%runner-in-use))
             (outer (%runner-ref runner 'choices))
             (chosen (append (map %specifier (drop-right arguments 1)) outer)))
        (dynamic-wind (lambda () (%runner-set! runner 'choices chosen))
                      (last arguments)
                      (lambda () (%runner-set! runner 'choices outer)))
        (%unit))))
