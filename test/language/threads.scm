;;; Section 3.4 of SICP. Each experiment is repeated until it is all but certain to show every result.

(random-seed! 1)
(define (results experiment) (sort (delete-duplicates (list-tabulate 500 (lambda (i) (experiment)))) <))

(define (square-and-add protect)
  (let ((x 10))
    (parallel-execute (protect (lambda () (set! x (* x x)))) (protect (lambda () (set! x (+ x 1)))))
    x))
(check (results (lambda () (square-and-add values))) '(11 100 101 110 121))
(check (results (lambda () (square-and-add (make-serializer)))) '(101 121))

(check (results (lambda ()
                  (let* ((cell (list 0))
                         (add! (lambda () (set-car! cell (+ (car cell) 1)))))
                    (parallel-execute add! add!)
                    (car cell))))
       '(1 2))

;; A lock that spins, and is no more atomic than the book's.
(define (spinning-serializer)
  (define cell (list false))
  (define (taken?) (if (car cell) true (begin (set-car! cell true) false)))
  (define (acquire) (if (taken?) (acquire)))
  (lambda (procedure) (lambda () (acquire) (procedure) (set-car! cell false))))
(check (results (lambda () (square-and-add (spinning-serializer)))) '(101 121))

(check (let ((ready? #f) (seen #f))
         (parallel-execute (lambda () (do () (ready?)) (set! seen #t)) (lambda () (set! ready? #t)))
         seen)
       #t)

(check-error (let ((one (make-mutex)) (other (make-mutex)))
               (one 'acquire)
               (parallel-execute (lambda () (other 'acquire) (one 'acquire)) (lambda () (other 'acquire))))
             "deadlock")

;; An error ends the other threads too.
(check (let ((turns 0))
         (guard (e (else (let ((before turns)) (parallel-execute void void) (list e (- turns before)))))
           (parallel-execute (lambda () (let loop () (set! turns (+ turns 1)) (loop)))
                             (lambda () (raise 'out)))))
       '(out 0))

(define setting (make-parameter 0))
(check (results (lambda ()
                  (let ((sum 0) (protect (make-serializer)))
                    (define (add! n)
                      (parameterize ((setting n)) ((protect (lambda () (set! sum (+ sum (setting))))))))
                    (parallel-execute (lambda () (add! 1))
                                      (lambda () (parallel-execute (lambda () (add! 10)) (lambda () (add! 100)))))
                    (+ sum (setting)))))
       '(111))

(check (let* ((log '())
              (slow (thread (lambda () (semaphore-wait (make-semaphore 1)) (sleep 0.01) (set! log (cons 'woke log))))))
         (thread-wait slow)
         log)
       '(woke))

(check (call-with-output-string
        (lambda (port)
          (parameterize ((current-error-port port))
            (guard (e (else (display "caught" port)))
              (thread-wait (thread (lambda () (error "lost:" 1))))
              (display "went on" port)))))
       "error in a thread: lost: 1\nwent on")
