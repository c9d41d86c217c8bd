;;; The two forms in which test/language states its facts, in either Lisp dialect. One that does not
;;; hold is reported on the error port.

;; The text of each, and a thunk that tries it again.
(: facts-that-held (List (Pair Any (-> Bool))))
(define facts-that-held '())

(define facts-ended? #f)
(define (note-end-of-facts) (set! facts-ended? #t))

(: judge-fact (-> Any (-> Any) (-> Any Bool) Any Unit))
(define (judge-fact expression find right? expected)
  (let ((found (find)))
    (if (right? found)
        (set! facts-that-held
              (cons (cons expression (lambda () (right? (find)))) facts-that-held))
        (write-string (format "~s\n  expected ~s\n  found ~s\n" expression expected found)
                      (current-error-port)))))

;; Tries each fact that held so many times more.
(define (facts-that-stop-holding times)
  (define (keeps-holding? fact left)
    (or (= left 0) (and ((cdr fact)) (keeps-holding? fact (- left 1)))))
  (map car (remove (lambda (fact) (keeps-holding? fact times)) facts-that-held)))

(: check-value (-> Any (-> Any) Any Unit))
(define (check-value expression thunk expected)
  (judge-fact expression
              (lambda () (guard (raised (else (the Any (condition/report-string raised)))) (thunk)))
              (lambda (found) (equal? found expected))
              expected))

(: check-message (-> Any (-> Any) String Unit))
(define (check-message expression thunk part)
  (judge-fact expression
              (lambda () (guard (raised (else (the Any (condition/report-string raised)))) (thunk) (the Any #f)))
              (lambda (report) (if (and (string? report) (string-contains report part)) #t #f))
              part))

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
