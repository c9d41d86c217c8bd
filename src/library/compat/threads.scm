;;; Concurrency as in section 3.4 of SICP, and the threads of Racket and MIT Scheme from which its
;;; readers build that themselves.

(traits _ needs-import interleaves captures-stack)

(public parallel-execute (sicp) (-> #:rest (-> Any) Unit)
  "Calls each thunk in a thread of its own, interleaved at random, and waits for them all."
  (let ((n 0)) (parallel-execute (lambda () (set! n 1)) (lambda () (set! n 1))) n) "1")
(define (parallel-execute . thunks)
  (define unfinished (length thunks))
  (define extent #f)
  (for-each (lambda (thunk) (%expect 'procedure thunk)) thunks)
  ;; A thread that escapes, as an error does to a `guard`, takes the place of them all.
  (dynamic-wind
   void
   (lambda ()
     (set! extent %winds)
     (for-each (lambda (thunk) (%start-thread (lambda () (thunk) (set! unfinished (- unfinished 1)))))
               thunks)
     (%wait-until 'parallel-execute (lambda () (= unfinished 0))))
   (lambda () (when (> unfinished 0) (%drop-threads-within! extent)))))

(public make-serializer (sicp) (-> (-> Any Any))
  "A procedure that wraps others, of which only one at a time is then in progress."
  (((make-serializer) +) 1 2) "3")
(define (make-serializer)
  (let ((semaphore (make-semaphore 1)))
    (lambda (procedure)
      (define (serialized . arguments)
        (%while-holding 'make-serializer semaphore (lambda () (apply procedure arguments))))
      serialized)))

(public make-mutex (sicp) (-> (-> Symbol Unit))
  "A procedure that takes `acquire`, which waits until no thread holds it, and `release`."
  (let ((mutex (make-mutex))) (mutex 'acquire) (mutex 'release) 'free) "free")
(define (make-mutex)
  (define semaphore (make-semaphore 1))
  (define (mutex message)
    (case message
      ((acquire) (%acquire! 'mutex semaphore))
      ((release) (%set-semaphore-count! semaphore 1))
      (else (%raise-error 'mutex "expected acquire or release, found" message))))
  mutex)

(public test-and-set! (sicp) (-> (List Bool) Bool)
  "Gives the car of a cell and sets it to #t, with no other thread in between."
  (let ((cell (list #f))) (test-and-set! cell) (test-and-set! cell)) "#t")
(traits test-and-set! mutates)
(define (test-and-set! cell)
  (or (car cell) (begin (set-car! cell #t) #f)))

(public without-interrupts (mit) (-> (-> a) a)
  "Calls a thunk while no other thread runs."
  (without-interrupts (lambda () 1)) "1")
(define (without-interrupts thunk)
  (let ((held '()))
    (dynamic-wind (lambda () (%other-threads?) (set! held %suspended) (set! %suspended '()))
                  thunk
                  (lambda () (set! %suspended (append %suspended held))))))

;;; Semaphores.

(define-record-type semaphore
  (%make-semaphore count)
  %semaphore?
  (count %semaphore-count %set-semaphore-count!))

(define (%acquire! who semaphore)
  (%wait-until who (lambda () (> (%semaphore-count semaphore) 0)))
  (%set-semaphore-count! semaphore (- (%semaphore-count semaphore) 1)))

(define (%while-holding who semaphore thunk)
  (dynamic-wind (lambda () (%acquire! who semaphore)) thunk (lambda () (semaphore-post semaphore))))

(define (%semaphore who value)
  (if (%semaphore? value) value (%wrong-type who 'semaphore value)))

(public make-semaphore (racket base) (-> #:optional Int Any)
  "A semaphore with a count, or 0."
  (make-semaphore 1) "#<semaphore>")
(define (make-semaphore #:optional (count 0)) (%make-semaphore (%natural 'make-semaphore count)))

(public semaphore-wait (racket base) (-> Any Unit)
  "Waits until a semaphore's count is above zero, and lowers it."
  (begin (semaphore-wait (make-semaphore 1)) 'passed) "passed")
(define (semaphore-wait semaphore) (%acquire! 'semaphore-wait (%semaphore 'semaphore-wait semaphore)))

(public semaphore-post (racket base) (-> Any Unit)
  "Raises a semaphore's count."
  (let ((s (make-semaphore))) (semaphore-post s) (semaphore-wait s) 'passed) "passed")
(define (semaphore-post semaphore)
  (%set-semaphore-count! semaphore (+ (%semaphore-count (%semaphore 'semaphore-post semaphore)) 1)))

(public call-with-semaphore (racket base) (-> Any (-> a) a)
  "Calls a thunk between a wait and a post."
  (call-with-semaphore (make-semaphore 1) (lambda () 1)) "1")
(define (call-with-semaphore semaphore thunk)
  (%while-holding 'call-with-semaphore (%semaphore 'call-with-semaphore semaphore) thunk))

;;; Single threads.

(define-record-type thread
  (%make-thread result)
  %thread?
  (result %thread-result %set-thread-result!))

(public thread (racket base) (-> (-> a) Any)
  "Starts a thread that calls a thunk. An error ends only that thread; the end of the run ends all."
  (thread-wait (thread (lambda () 1))) "#<unit>")
(define (thread thunk)
  (let ((new (%make-thread %vacant)))
    (%expect 'procedure thunk)
    (%start-thread
     (lambda ()
       (%set-thread-result! new
                            (guard (raised
                                    (else (eprintf "error in a thread: ~a~%" (condition/report-string raised)) #f))
                              (thunk)))))
    new))

(public join-thread (ice-9 threads) (-> Any Any)
  "Waits until a thread has ended, and gives the value of its thunk."
  (join-thread (call-with-new-thread (lambda () 1))) "1")
(define (join-thread thread)
  (unless (%thread? thread) (%wrong-type 'join-thread 'thread thread))
  (%wait-until 'join-thread (lambda () (not (eq? (%thread-result thread) %vacant))))
  (%thread-result thread))

(public thread-wait (racket base) (-> Any Unit)
  "Waits until a thread has ended."
  (let ((n 0)) (thread-wait (thread (lambda () (set! n 1)))) n) "1")
(define (thread-wait thread) (void (join-thread thread)))

(public create-thread (mit) (-> Any (-> a) Any)
  "Starts a thread that calls a thunk; the first argument is ignored."
  (create-thread #f (lambda () 1)) "#<thread>")
(define (create-thread continuation thunk) (thread thunk))

(public make-thread-mutex (mit) (-> Any)
  "A mutex for `with-thread-mutex-lock`."
  (with-thread-mutex-lock (make-thread-mutex) (lambda () 1)) "1")
(define (make-thread-mutex) (make-semaphore 1))

(synonyms (mit) (detach-thread void) (with-thread-mutex-lock call-with-semaphore)
  (with-thread-mutex-locked call-with-semaphore))

(synonyms (ice-9 threads) (call-with-new-thread thread) (par-map map) (par-for-each for-each))

;; A future is worked out when it is touched.
(synonyms (ice-9 futures) (future delay) (touch force))
