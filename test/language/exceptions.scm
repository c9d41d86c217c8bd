;;; R7RS 6.11 and `guard`: exceptions.

(check (guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((a . 42)))) 42)
(check (guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((b . 23)))) '(b . 23))
(check (guard (outer (#t (list 'outer outer))) (guard (inner ((string? inner) 'inner)) (raise 1))) '(outer 1))
(check (guard (outer (#t outer)) (guard (inner (#t (raise (+ inner 1)))) (raise 1))) 2)
(check (guard (outer (#t outer)) (guard (inner ((raise 'in-test) 0)) (raise 1))) 'in-test)
(check (call-with-values (lambda () (guard (e (#f 0)) (values 1 2))) list) '(1 2))
(check (guard (e (else e)) (guard (e (else 'finished-guard)) 1) (raise 'later)) 'later)
(check (let loop ((n 500)) (if (= n 0) 'done (guard (e (else (loop (- n 1)))) (raise n)))) 'done)

(check (with-exception-handler (lambda (e) (* e 2)) (lambda () (+ (raise-continuable 1) (raise-continuable 2)))) 6)
(check (with-exception-handler - (lambda () (guard (e ((string? e) 0)) (+ 10 (raise-continuable 1))))) 9)
(check (call/cc (lambda (k) (with-exception-handler k (lambda () (raise 'boom))))) 'boom)
(check (guard (e (else e)) (with-exception-handler (lambda (e) (raise (list e))) (lambda () (raise 1)))) '(1))
(check-error (with-exception-handler (lambda (e) 0) (lambda () (error "first"))) "handler returned")

;; A guard's tests run outside the body's extents, and a raise that it declines goes back in.
(define (wound thunk) (dynamic-wind (lambda () (display "in ")) thunk (lambda () (display "out "))))
(define (declined)
  (guard (e (else (display "outer")))
    (guard (e ((begin (display "test ") #f) 0))
      (wound (lambda () (raise 1))))))
(check (with-output-to-string declined) "in out test in out outer")

(define (reentered-guard)
  (let* ((again #f)
         (result (guard (e (else e))
                   (when (call/cc (lambda (k) (set! again k) #f)) (raise 'second-time))
                   'first-time)))
    (if (eq? result 'first-time) (again #t) result)))
(check (reentered-guard) 'second-time)

(define (parts thunk) (guard (e ((error-object? e) (cons (error-object-message e) (error-object-irritants e)))) (thunk)))
(check (parts (lambda () (error "message" 1 "two"))) '("message" 1 "two"))
(check (parts (lambda () (error 'who "message" 1))) '("who: message" 1))
(check (parts (lambda () (error #f "message"))) '("message"))
(check (parts (lambda () (error 'unknown-request 1))) '("unknown-request" 1))
(check (map (lambda (is?) (is? 'oops)) (list error-object? read-error? file-error?)) '(#f #f #f))
(check-error (raise 'oops) "uncaught exception: oops")
(check-error (error "two values:" "a" #\b) "two values: \"a\" #\\b")
(check-error (error "long" (iota 1000)) "…")
(check-error (quotient 1 0) "division by zero")
(check-error (defined-nowhere) "defined-nowhere")
(check-error (assert (= 1 2) 'why) "assertion failed: (= 1 2) why")

;; A guard with no clause for it leaves the handlers as it found them, so one that returns from
;; `raise` is called again with the error of having returned.
(check (let ((calls '()))
         (guard (e (else (reverse calls)))
           (with-exception-handler
            (lambda (e) (set! calls (cons (if (error-object? e) 'error e) calls)))
            (lambda () (guard (e ((string? e) e)) (raise 'first))))))
       '(first error))
