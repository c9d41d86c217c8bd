;;; SRFI 64's tests. Each may have a name first. One whose expressions raise anything fails.

(traits _ recent)

;; The call is never a tail call, so the stack shows the host where the test is written.
(define-syntax %test
  (syntax-rules ()
    ((_ name form (judge operand ...))
     (begin (%run-test name 'form (lambda (runner) (judge runner operand ...))) (void)))))

(: %run-test (-> Any Any (-> TestRunner Bool) Unit))
(define (%run-test name form passes?)
  (let ((runner (%runner-in-use)))
    (%runner-set! runner 'result
                  (append (if name (list (cons 'test-name name)) '())
                          (list (cons 'source-form form))
                          (map cons '(source-file source-line source-column) (%host 'caller '()))))
    (%runner-count! runner 'members)
    (let* ((chosen? (or (null? (%runner-ref runner 'choices)) (%any-matches? runner 'choices)))
           (skips? (or (not chosen?) (%any-matches? runner 'skips)))
           (should-fail? (%any-matches? runner 'failures)))
      (test-result-set! runner 'result-kind (cond (skips? 'skip) (should-fail? 'xfail) (else #f)))
      (%notify runner 'test-begin)
      (%record-kind! runner
                     (cond (skips? 'skip)
                           ((guard (raised (else (%noting runner 'actual-error raised) #f))
                              (passes? runner))
                            (if should-fail? 'xpass 'pass))
                           (else (if should-fail? 'xfail 'fail))))
      (%notify runner 'test-end)
      (%unit))))

(define (%noting runner key value)
  (test-result-set! runner key value)
  value)

(: %judge-truth (-> TestRunner Any Bool))
(define (%judge-truth runner value) (and (%noting runner 'actual-value value) #t))

(public test-assert (srfi 64) syntax "Tests that a value is not #f."
  (test-with-runner (test-runner-null) (test-assert "order" (< 1 2)) (test-result-kind)) "pass")
(define-syntax test-assert
  (syntax-rules ()
    ((_ expression) (test-assert #f expression))
    ((_ name expression) (%test name expression (%judge-truth expression)))))

(: %judge-pair (-> TestRunner (-> Any Any Bool) Any (-> Any) Bool))
(define (%judge-pair runner same? expected find)
  (%noting runner 'expected-value expected)
  (same? expected (%noting runner 'actual-value (find))))

(define-syntax %test-pair
  (syntax-rules ()
    ((_ same? expected actual) (%test-pair same? #f expected actual))
    ((_ same? name expected actual)
     (%test name actual (%judge-pair same? expected (lambda () actual))))))

(public test-equal (srfi 64) syntax "Tests that the expected value, which comes first, is `equal?` to another."
  (test-with-runner (test-runner-null) (test-equal '(1) (list 1)) (test-result-kind)) "pass")
(define-syntax test-equal
  (syntax-rules ()
    ((_ expected actual) (%test-pair equal? expected actual))
    ((_ name expected actual) (%test-pair equal? name expected actual))))

(public test-eqv (srfi 64) syntax "As `test-equal`, by `eqv?`."
  (test-with-runner (test-runner-null) (test-eqv 2 2.0) (test-result-kind)) "fail")
(define-syntax test-eqv
  (syntax-rules ()
    ((_ expected actual) (%test-pair eqv? expected actual))
    ((_ name expected actual) (%test-pair eqv? name expected actual))))

(public test-eq (srfi 64) syntax "As `test-equal`, by `eq?`."
  (test-with-runner (test-runner-null) (test-eq 'a 'a) (test-result-kind)) "pass")
(define-syntax test-eq
  (syntax-rules ()
    ((_ expected actual) (%test-pair eq? expected actual))
    ((_ name expected actual) (%test-pair eq? name expected actual))))

(: %judge-nearness (-> TestRunner Number (-> Number) Number Bool))
(define (%judge-nearness runner expected find tolerance)
  (%noting runner 'tolerance tolerance)
  (%judge-pair runner
               (lambda (one other) (or (= one other) (<= (magnitude (- one other)) tolerance)))
               expected find))

(public test-approximate (srfi 64) syntax "Tests that two numbers differ by no more than a third."
  (test-with-runner (test-runner-null) (test-approximate 3.14 pi 0.01) (test-result-kind)) "pass")
(define-syntax test-approximate
  (syntax-rules ()
    ((_ expected actual tolerance) (test-approximate #f expected actual tolerance))
    ((_ name expected actual tolerance)
     (%test name actual (%judge-nearness expected (lambda () actual) tolerance)))))

(: %judge-error (-> TestRunner Any (-> Any) Bool))
(define (%judge-error runner wanted find)
  (%noting runner 'expected-error wanted)
  (guard (raised (else (%noting runner 'actual-error raised)
                       (or (not (procedure? wanted)) (and (wanted raised) #t))))
    (%noting runner 'actual-value (find))
    #f))

(public test-error (srfi 64) syntax
  "Tests that an expression raises something. Before it may come #t, or a predicate on what is raised."
  (test-with-runner (test-runner-null) (test-error file-error? (file-size "")) (test-result-kind))
  "pass")
(define-syntax test-error
  (syntax-rules ()
    ((_ expression) (test-error #f #t expression))
    ;; Many suites put a name where the SRFI has the kind of error.
    ((_ wanted expression)
     (let ((given (the Any wanted)))
       (test-error (and (string? given) given) (if (string? given) (the Any #t) given) expression)))
    ((_ name wanted expression) (%test name expression (%judge-error wanted (lambda () expression))))))

(public test-read-eval-string (srfi 64) (-> String Any) "Evaluates the one expression in a string."
  (test-read-eval-string "(+ 1 2)") "3")
(traits test-read-eval-string runs-new-code)
(define (test-read-eval-string text)
  (let* ((port (open-input-string (%expect 'string text)))
         (form (read port)))
    (unless (eof-object? (read-char port))
      (%raise-error 'test-read-eval-string "there is more than one expression in" text))
    (eval form (interaction-environment))))
