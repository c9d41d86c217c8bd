;;; The two forms in which test/language states its facts, in either Lisp dialect. One that does not
;;; hold is reported on the error port.

(define facts-that-held 0)

(: judge-fact (-> Bool Any Any Any Unit))
(define (judge-fact held? expression expected found)
  (if held?
      (set! facts-that-held (+ facts-that-held 1))
      (write-string (format "~s\n  expected ~s\n  found ~s\n" expression expected found)
                    (current-error-port))))

(: check-value (-> Any (-> Any) Any Unit))
(define (check-value expression thunk expected)
  (let ((found (guard (raised (else (the Any (condition/report-string raised)))) (thunk))))
    (judge-fact (equal? found expected) expression expected found)))

(: check-message (-> Any (-> Any) String Unit))
(define (check-message expression thunk part)
  (let ((report (guard (raised (else (condition/report-string raised))) (thunk) "")))
    (judge-fact (if (string-contains report part) (not (string-null? report)) #f)
                expression
                part
                report)))

;; The expression's value is `equal?` to that of `expected`.
(define-syntax check
  (syntax-rules ()
    ((_ expression expected)
     (check-value 'expression (lambda () (the Any expression)) expected))))

;; The expression raises something whose report contains `part`.
(define-syntax check-error
  (syntax-rules ()
    ((_ expression part)
     (check-message 'expression (lambda () (the Any expression)) part))))
