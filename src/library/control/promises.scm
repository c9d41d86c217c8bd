;;; Promises. A chain of `delay-force` runs in constant space, as R7RS asks.

;; The state says what the content is:
;;   ready    the value
;;   a thunk  nothing yet: the thunk gives the value
;;   chained  a thunk that gives another promise
;;   merged   the promise that took over this one's work
(define-record-type promise
  (%make-promise state content)
  promise?
  (state %promise-state %set-promise-state!)
  (content %promise-content %set-promise-content!))

(public promise? (scheme lazy) (-> Any Bool)
  "Whether a value is a promise."
  (promise? (delay 1)) "#t")
(traits promise? (tests other))

(public delay (scheme lazy) syntax
  "A promise to evaluate an expression, once, when it is forced."
  (force (delay (+ 1 2))) "3")
(define-syntax delay
  (syntax-rules ()
    ((_ expression) (%delay (lambda () expression)))))

(: %delay (-> (-> a) (Promise a)))
(define-inline (%delay thunk) (%make-promise thunk #f))

(public delay-force (scheme lazy) syntax
  "A promise to force the promise that an expression gives, without growing the stack."
  (force (delay-force (delay 3))) "3")
(define-syntax delay-force
  (syntax-rules ()
    ((_ expression) (%delay-force (lambda () expression)))))

(: %delay-force (-> (-> (Promise a)) (Promise a)))
(define-inline (%delay-force thunk) (%make-promise 'chained thunk))

(public make-promise (scheme lazy) (-> a (Promise Any))
  "A promise that already has its value; a promise is given back as it is."
  (force (make-promise 3)) "3")
(traits make-promise (typed promise))
(define (make-promise value)
  (if (promise? value) value (%make-promise 'ready value)))

(public force (scheme lazy) (-> (Promise a) a)
  "The value of a promise, computed the first time that it is asked for."
  (force (delay (* 6 7))) "42")
(traits force tail-calls)
(define (force promise)
  (if (promise? promise)
      (let ((state (%promise-state promise))
            (content (%promise-content promise)))
        (case state
          ((ready) content)
          ((chained) (%take-over! promise (make-promise (content))) (force promise))
          ((merged) (force content))
          ;; Through an update, this frame keeps the promise but not the thunk's variables.
          (else (let* ((update (%make-update promise))
                       (value (state)))
                  (%fulfil! (%update-target update) value)))))
      promise))

(define (%acting-promise promise)
  (if (eq? (%promise-state promise) 'merged)
      (%acting-promise (%promise-content promise))
      promise))

(define-inline (%update-promise! promise state content)
  (%set-promise-content! promise content)
  (%set-promise-state! promise state))

;; The thunk may itself have forced the promise, and then the first value stands.
(define (%fulfil! promise value)
  (let ((acting (%acting-promise promise)))
    (unless (eq? (%promise-state acting) 'ready)
      (%update-promise! acting 'ready value))
    (%promise-content acting)))

(define (%take-over! promise next)
  (let ((acting (%acting-promise promise))
        (next (%acting-promise next)))
    (unless (or (eq? (%promise-state acting) 'ready) (eq? acting next))
      (%update-promise! acting (%promise-state next) (%promise-content next))
      (unless (eq? (%promise-state next) 'ready)
        (%update-promise! next 'merged acting)))))
