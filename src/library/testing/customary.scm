;;; A program that imports (srfi 64) was written for other Schemes too. Tools look there for a line
;;; such as "# of expected passes 2", so its simple runner ends with those lines as well.

(traits _ needs-import)

(: %ask-for-customary-counts! (-> Unit))
(define (%ask-for-customary-counts!) (%runner-set! (%runner-in-use) 'customary? #t))

(define (%show-customary-counts runner)
  (when (%runner-ref runner 'customary?)
    (for-each (lambda (key words)
                (when (> (%runner-ref runner key) 0)
                  (printf "# of ~21a~a~%" words (%runner-ref runner key))))
              '(pass xfail xpass fail skip)
              '("expected passes" "expected failures" "unexpected successes" "unexpected failures"
                "skipped tests"))))

(public srfi-64:test-begin (srfi 64) (-> String #:optional Int Unit)
  "After an import, it also has the simple runner end with the counts in SRFI 64's customary words."
  (with-output-to-string
   (lambda () (test-with-runner (test-runner-simple) (test-begin "a") (test-eq 1 1) (test-end))))
  "\"a: 1 passed, 0 failed\\n# of expected passes      1\\n\"")
(define (srfi-64:test-begin name #:optional count)
  (test-begin name count)
  (%ask-for-customary-counts!))

(public srfi-64:test-group (srfi 64) syntax "After an import, it does as `test-begin` does."
  (test-with-runner (test-runner-null) (test-group "a" (test-eq 1 1)) (test-result-kind)) "pass")
(define-syntax srfi-64:test-group
  (syntax-rules ()
    ((_ name body ...) (test-group name (%ask-for-customary-counts!) (let () body ... (void))))))
