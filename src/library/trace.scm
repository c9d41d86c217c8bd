;;; The hooks that src/explain/trace/instrument.ts writes into a program for `:step`.

;; How many more steps the host wants to hear of. Traced code can outlive its recording, in a
;; closure that was stored, and then it only passes through.
(define %trace-steps-left 0)

;; How many calls may still go unrecorded before the host is asked to end the run, or #f for any.
(define %trace-calls-left #f)

;; How many traced calls are in progress.
(define %trace-depth 0)

;; The procedure that a traced one is about to call in its own place, or #f.
(define %trace-successor #f)

(define (%trace-start steps calls)
  (set! %trace-steps-left steps)
  (set! %trace-calls-left calls)
  (%trace-before-call 0 #f))

(define (%trace-stop)
  (%trace-start 0 #f))

;; Every call restates its caller's depth, which keeps the count true after an escape.
(define (%trace-before-call depth successor)
  (set! %trace-depth depth)
  (set! %trace-successor successor))

(define (%trace-report event details)
  (when (> %trace-steps-left 0)
    (set! %trace-steps-left (- %trace-steps-left 1))
    (%host event details)))

;; Runs the body of a traced procedure, which takes its depth. Only the first of a chain of tail
;; calls waits for the result, so the chain still runs in constant space.
(define (%trace-enter self number arguments body)
  (let ((caller %trace-depth))
    (cond ((%eq? %trace-steps-left 0)
           (%trace-count-call)
           (body caller))
          ((%eq? %trace-successor self)
           (%trace-before-call caller #f)
           (%trace-report 'trace-tail-call (cons caller (cons number arguments)))
           (body caller))
          (else
           (let ((depth (+ caller 1)))
             (%trace-before-call depth #f)
             (%trace-report 'trace-call (cons depth (cons number arguments)))
             (let ((result (body depth)))
               (%trace-before-call caller #f)
               (%trace-report 'trace-return (list depth result))
               result))))))

(define (%trace-count-call)
  (cond ((%eq? %trace-calls-left 0) (%host 'trace-give-up '()))
        (%trace-calls-left (set! %trace-calls-left (- %trace-calls-left 1)))))
