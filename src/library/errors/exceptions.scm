;;; Raising and handling. Nothing here copies the stack: a handler runs on top of the code that
;;; raised, and `guard` leaves by an escape.

;; The handlers in force, innermost first.
(define %handlers '())

(public with-exception-handler (scheme base) (-> (-> Any b) (-> a) a)
  "Calls a thunk with a handler for the values that it raises."
  (with-exception-handler (lambda (e) 10) (lambda () (+ 1 (raise-continuable 'more)))) "11")
(traits with-exception-handler (lenient escape))
(define (with-exception-handler handler thunk)
  (let ((outer %handlers))
    (%expect 'procedure thunk)
    (set! %handlers (cons (%expect 'procedure handler) outer))
    (let ((result (thunk)))
      (set! %handlers outer)
      result)))

(public raise (scheme base) (-> Any a)
  "Passes a value to the current handler, which must not return."
  (guard (e ((symbol? e) e)) (raise 'oops)) "oops")
(traits raise never-returns)
(define (raise condition)
  (%call-handler condition)
  (%raise-error #f
                (string-append "an exception handler returned from an error that cannot continue: "
                               (condition/report-string condition))))

(public raise-continuable (scheme base) (-> Any Any)
  "Passes a value to the current handler, and gives what the handler returns."
  (with-exception-handler (lambda (e) 42) (lambda () (raise-continuable 'question))) "42")
(define (raise-continuable condition)
  (let* ((handlers %handlers)
         (result (%call-handler condition)))
    (set! %handlers handlers)
    result))

;; Leaves the outer handlers in force, as they must be while the handler runs.
(define (%call-handler condition)
  (let ((handlers %handlers))
    (cond ((pair? handlers)
           (set! %handlers (cdr handlers))
           ((car handlers) condition))
          (else (%report-uncaught condition)))))

(public guard (scheme base) syntax
  "Evaluates a body; if that raises, binds the value and tries clauses as `cond` does."
  (guard (e ((string? e) e)) (raise "caught")) "\"caught\"")
(define-syntax guard
  (syntax-rules ()
    ((_ (variable clause ...) body more ...)
     (%guard (lambda () body more ...)
             (lambda (variable) (%guard-clauses clause ...))))))

;; Gives the body of the first clause that applies as a thunk, or else `%no-clause`.
(define-syntax %guard-clauses
  (syntax-rules (else =>)
    ((_) %no-clause)
    ((_ (else body more ...)) (lambda () body more ...))
    ((_ (test => receiver) clause ...)
     (cond (test => (lambda (value) (lambda () (receiver value))))
           (else (%guard-clauses clause ...))))
    ((_ (test) clause ...)
     (cond (test => (lambda (value) (lambda () value)))
           (else (%guard-clauses clause ...))))
    ((_ (test body more ...) clause ...)
     (if test (lambda () body more ...) (%guard-clauses clause ...)))))

(: %no-clause (-> a))
(define (%no-clause) (%fell-through))

;; The clauses' tests run in the guard's dynamic environment, but with the raiser's frames still on
;; the stack. So if none applies, winding back in is all it takes to raise again from there.
(: %guard (-> (-> a) (-> Any (-> a)) a))
(traits %guard (typed guard))
(define (%guard body choose-clause)
  (let* ((winds %winds)
         (outer %handlers)
         (outcome
          (%call-with-escape
           (lambda (mark)
             (define (handler condition)
               (let ((raised-within %winds))
                 (%wind-to winds)
                 (set! %handlers outer)
                 (let ((clause (choose-clause condition)))
                   (unless (eq? clause %no-clause)
                     (%escape mark (%make-caught clause)))
                   (%wind-to raised-within)
                   (set! %handlers outer)
                   (raise-continuable condition))))
             (set! %handlers (cons handler outer))
             (body)))))
    (set! %handlers outer)
    (if (%caught? outcome) ((%caught-clause outcome)) outcome)))

(define-record-type caught
  (%make-caught clause)
  %caught?
  (clause %caught-clause))
