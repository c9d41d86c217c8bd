;;; SRFI 64's simple runner, which shows each failure and in the end the counts.

(traits _ recent)

(public test-runner-simple (srfi 64) (-> TestRunner)
  "A runner that shows each failure with its place and its values, and in the end the counts."
  (test-runner? (test-runner-simple)) "#t")
(define (test-runner-simple)
  (let ((runner (test-runner-null)))
    (test-runner-on-test-end! runner test-on-test-end-simple)
    (test-runner-on-final! runner test-on-final-simple)
    (test-runner-on-bad-count! runner test-on-bad-count-simple)
    (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
    runner))

(define-syntax %define-simple-callback
  (syntax-rules ()
    ((_ (name parameter ...) (detail ...) sentence body ...)
     (begin
       (public name (srfi 64) (-> TestRunner detail ... Unit) sentence (procedure? name) "#t")
       (define (name parameter ...) body ...)))))

(%define-simple-callback (test-on-test-begin-simple runner) () "Does nothing." (%unit))
(%define-simple-callback (test-on-group-end-simple runner) () "Does nothing." (%unit))
(%define-simple-callback (test-on-group-begin-simple runner name count) (String (OrFalse Int))
  "Does nothing."
  (%unit))

(%define-simple-callback (test-on-test-end-simple runner) () "Shows the latest test, if it went wrong."
  (define (show label key describe)
    (let ((property (assq key (test-result-alist runner))))
      (when property (printf "  ~10a~a~%" label (describe (cdr property))))))
  (define (written value) (%show value 2000))
  (when (memq (test-result-kind runner) '(fail xpass))
    (printf "~a:~a:~a: ~a ~a~%"
            (test-result-ref runner 'source-file "?")
            (test-result-ref runner 'source-line "?")
            (test-result-ref runner 'source-column "?")
            (if (test-passed? runner) "UNEXPECTED PASS" "FAIL")
            (string-join (append (test-runner-group-path runner)
                                 (list (if (test-result-ref runner 'test-name)
                                           (test-runner-test-name runner)
                                           (%show (test-result-ref runner 'source-form) 200))))
                         " > "))
    (show "expected:" 'expected-value written)
    (show "within:" 'tolerance written)
    (show "expected:" 'expected-error
          (lambda (wanted) (if (eq? wanted #t) "an error" (format "an error that fits ~s" wanted))))
    (show "actual:" 'actual-value written)
    (show "raised:" 'actual-error condition/report-string)))

(%define-simple-callback (test-on-bad-count-simple runner actual stated) (Int Int)
  "Shows that a group had another number of tests than was stated."
  (printf "FAIL ~a: expected ~a tests, but there were ~a~%"
          (string-join (test-runner-group-path runner) " > ") stated actual))

(%define-simple-callback (test-on-bad-end-name-simple runner begun ended) (String String)
  "Raises an error."
  (%raise-error 'test-end (format "the open group is ~s, not" begun) ended))

(%define-simple-callback (test-on-final-simple runner) () "Shows the counts."
  (printf "~a: ~a passed, ~a failed" (%runner-ref runner 'suite)
          (test-runner-pass-count runner) (test-runner-fail-count runner))
  (for-each (lambda (key words)
              (when (> (%runner-ref runner key) 0) (printf ", ~a ~a" (%runner-ref runner key) words)))
            '(xfail xpass skip)
            '("failed as expected" "passed unexpectedly" "skipped"))
  (newline)
  (%show-customary-counts runner))
