;;; Continuations, and the dynamic extents that they enter and leave.

;; An extent of `dynamic-wind` or `parameterize`. Extents form a tree, whose root is #f.
(define-record-type wind
  (%make-wind enter leave parameters? handlers parent depth)
  %wind?
  (enter %wind-enter)
  (leave %wind-leave)
  ;; Whether entering and leaving only set parameters, and so run none of the user's code.
  (parameters? %wind-parameters?)
  (handlers %wind-handlers)
  (parent %wind-parent)
  (depth %wind-depth))

;; The innermost extent that control is within.
(define %winds #f)

(define-inline (%depth-of wind) (if wind (%wind-depth wind) 0))

(public dynamic-wind (scheme base) (-> (-> b) (-> a) (-> c) a)
  "Calls the middle thunk, the first whenever control enters it and the last whenever it leaves."
  (with-output-to-string
   (lambda ()
     (dynamic-wind (lambda () (display "<")) (lambda () (display 1)) (lambda () (display ">")))))
  "\"<1>\"")
(define (dynamic-wind before thunk after)
  (%call-within (%expect 'procedure before)
                (%expect 'procedure thunk)
                (%expect 'procedure after)
                #f))

(define (%call-within enter thunk leave parameters?)
  (let ((outer %winds))
    (enter)
    (set! %winds
          (%make-wind enter leave parameters? %handlers outer (%fixnum+ (%depth-of outer) 1)))
    (let ((result (thunk)))
      (set! %winds outer)
      (leave)
      result)))

;; Leaves and enters extents until control is within `target`. The caller then sets the handlers.
(define (%wind-to target)
  (let ((current %winds))
    (cond ((eq? current target))
          ((%fixnum< (%depth-of current) (%depth-of target))
           (%wind-to (%wind-parent target))
           (set! %handlers (%wind-handlers target))
           ((%wind-enter target))
           (set! %winds target))
          (else
           (set! %winds (%wind-parent current))
           (set! %handlers (%wind-handlers current))
           ((%wind-leave current))
           (%wind-to target)))))

;; After a run that was abandoned, gives parameters their outer values and forgets the rest.
(define (%reset-dynamic-state)
  (set! %handlers '())
  (let ((current %winds))
    (when current
      (when (%wind-parameters? current) ((%wind-leave current)))
      (set! %winds (%wind-parent current))
      (%reset-dynamic-state))))

(public call-with-current-continuation (scheme base) (-> (-> (-> a b) a) a)
  "Calls a procedure with the rest of the computation, which it may resume any number of times."
  (+ 1 (call-with-current-continuation (lambda (k) (* 10 (k 2))))) "3")
(traits call-with-current-continuation tail-calls captures-stack (open-coded early-exit)
  (typed escape) (lenient escape))
(define (call-with-current-continuation receiver)
  (%call-with-continuation (%expect 'procedure receiver)))

(public call/cc (scheme base) (-> (-> (-> a b) a) a)
  "A short name for `call-with-current-continuation`."
  (call/cc (lambda (return) (for-each return '(7 8)) 0)) "7")
(traits call/cc tail-calls captures-stack (open-coded early-exit) (typed escape) (lenient escape))
(define (call/cc receiver)
  (%call-with-continuation (%expect 'procedure receiver)))

;; Capturing in a tail call leaves no frame of the library's to copy, or to return through.
(define %capture (%capturing-procedure))

(define-inline (%call-with-continuation receiver)
  (%capture %pass-continuation receiver))

;; What `call/cc` becomes where its continuation cannot outlive it, and so needs no copy of the stack.
(define (%call-with-exit receiver) (%mark %pass-continuation receiver))

(define %mark (%marking-procedure))

(define (%pass-continuation stack receiver)
  (receiver (%make-continuation stack %winds %handlers)))

(define-inline (%make-continuation stack winds handlers)
  (define continuation
    (case-lambda
      ((value)
       (unless (eq? %winds winds) (%wind-to winds))
       (set! %handlers handlers)
       (%resume-stack stack value))
      (several (continuation (%list->values several)))))
  continuation)
