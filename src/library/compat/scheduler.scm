;;; Threads that take turns at random. Each one that is not running is a captured stack. They change
;;; over when one waits, and at the switch points that src/expand/compat/interleave.ts adds.

(define-record-type suspension
  (%make-suspension stack winds handlers readiness)
  %suspension?
  (stack %suspension-stack)
  (winds %suspension-winds)
  (handlers %suspension-handlers)
  ;; A thunk that gives #t if the thread can go on, `soon` if it only sleeps, and otherwise #f.
  (readiness %suspension-readiness))

;; Latest first. Threads last no longer than the run that started them.
(define %suspended '())
(define %run-of-threads 0)

(define (%other-threads?)
  (unless (eq? %run-of-threads %runs-started)
    (set! %run-of-threads %runs-started)
    (set! %suspended '()))
  (pair? %suspended))

(: %switch (-> Unit))
(define-inline (%switch)
  (when (pair? %suspended) (%wait-until #f %always-ready)))

(: %switch-after (-> a a))
(define-inline (%switch-after value) (%switch) value)

(define (%always-ready) #t)

;; Lets any thread go on, and returns once `readiness` holds.
(define (%wait-until who readiness)
  (%other-threads?)
  (unless (%capture %suspend readiness)
    (%raise-error who "deadlock: every thread is waiting for another")))

(define (%suspend stack readiness)
  (%add-suspension stack readiness)
  (%give-way))

(define (%add-suspension stack readiness)
  (set! %suspended (cons (%make-suspension stack %winds %handlers readiness) %suspended))
  #f)

;; The new thread starts on a copy of this stack, so it has the same handlers and parameters.
(define (%start-thread thunk)
  (%other-threads?)
  (when (%capture %add-suspension %always-ready)
    (thunk)
    (%give-way)))

;; Each thread has its own values of parameters, but changing over calls no thunk of `dynamic-wind`.
(define (%give-way)
  (for-each (lambda (wind) ((%wind-leave wind))) (%parameter-winds))
  (let wait ()
    (let* ((states (map (lambda (each) ((%suspension-readiness each))) %suspended))
           (ready (filter-map (lambda (each state) (and (eq? state #t) each)) %suspended states)))
      (cond ((pair? ready) (%resume (list-ref ready (random (length ready))) #t))
            ((memq 'soon states) (%sleep-process 1/1000) (wait))
            ((pair? %suspended) (%resume (car %suspended) #f))
            (else (%raise-error #f "a thread has outlived the program that started it"))))))

(define (%resume suspension ready?)
  (set! %suspended (delete suspension %suspended eq?))
  (set! %winds (%suspension-winds suspension))
  (for-each (lambda (wind) ((%wind-enter wind))) (reverse (%parameter-winds)))
  (set! %handlers (%suspension-handlers suspension))
  (%resume-stack (%suspension-stack suspension) ready?))

;; Innermost first.
(define (%winds-from wind) (unfold not values %wind-parent wind))

(define (%parameter-winds)
  (if %winds (filter %wind-parameters? (%winds-from %winds)) '()))

(define (%drop-threads-within! wind)
  (set! %suspended
        (remove (lambda (each) (memq wind (%winds-from (%suspension-winds each)))) %suspended)))

(define (%sleep-in-thread seconds)
  (let ((end (+ (current-jiffy) (* seconds (jiffies-per-second)))))
    (%wait-until 'sleep (lambda () (or (>= (current-jiffy) end) 'soon)))))
