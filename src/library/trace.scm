;;; The hooks that src/explain/trace/instrument.ts writes into a program for `:step`. The host
;;; numbers the frames that it records; 0 stands for the top level.

;; The number of the recording under way. Traced code can outlive its own, in a closure that was
;; stored, and then it only passes through.
(define %trace-recording 0)

;; For each procedure, #f while the host wants its calls, and then how many it has missed.
(define %trace-missed '#())

;; Their sum, and the sum at which the host is asked to end the run.
(define %trace-all-missed 0)
(define %trace-most-missed 0)

;; The innermost recorded frame, and the number of the call that is being made in it.
(define %trace-frame 0)
(define %trace-site 0)

;; The procedure that is about to be called in that frame's place, or #f.
(define %trace-successor #f)

;; Ends the last recording, and gives the number of the next.
(define (%trace-next-recording)
  (set! %trace-recording (+ %trace-recording 1))
  %trace-recording)

(define (%trace-start procedures most-missed)
  (set! %trace-missed (make-vector procedures #f))
  (set! %trace-all-missed 0)
  (set! %trace-most-missed most-missed)
  (%trace-before-call 0 0 #f))

(define-inline (%trace-current-frame) %trace-frame)

;; The number of the tail call that has begun but has reached no traced procedure, or 0.
(define (%trace-pending-site) (if %trace-successor %trace-site 0))

(define (%trace-missed-by number) (or (vector-ref %trace-missed number) 0))

;; Every call restates its caller's frame, which keeps that true after an escape or a re-entry.
(define-inline (%trace-before-call frame site successor)
  (set! %trace-frame frame)
  (set! %trace-site site)
  (set! %trace-successor successor))

;; The same for a call that ends its procedure, which is in the frame's tail position if `tail?`.
;; It gives what to call.
(define-inline (%trace-last-callee frame site tail? callee)
  (%trace-before-call frame site (and tail? callee))
  (if (and tail? (%trace-forwards? callee)) (%trace-forwarder frame site callee) callee))

(define (%trace-forwards? callee)
  (or (%eq? callee apply)
      (%eq? callee call-with-values)
      (%eq? callee call/cc)
      (%eq? callee call-with-current-continuation)))

;; Stands for a built-in that tail calls one of its arguments, and makes that one the successor.
(define (%trace-forwarder frame site callee)
  (define (successor procedure) (%trace-last-callee frame site #t procedure))
  (lambda arguments
    (cond ((null? arguments) (callee))
          ((not (%eq? callee call-with-values))
           (apply callee (successor (car arguments)) (cdr arguments)))
          ((= (length arguments) 2)
           (call-with-values (car arguments)
             (lambda results (apply (successor (cadr arguments)) results))))
          (else (apply callee arguments)))))

;; Whether a procedure that is being entered has taken the place of the innermost recorded frame.
(define-inline (%trace-succeeds? self)
  (let ((successor %trace-successor))
    (set! %trace-successor #f)
    (%eq? successor self)))

;; Whether to tell the host of a call. If not, the call is counted.
(define (%trace-wanted? recording number)
  (and (%eq? recording %trace-recording)
       (let ((missed (vector-ref %trace-missed number)))
         (when missed (%trace-miss! number missed))
         (not missed))))

(define-inline (%trace-miss! number missed)
  (vector-set! %trace-missed number (%fixnum+ missed 1))
  (set! %trace-all-missed (%fixnum+ %trace-all-missed 1))
  (when (%eq? %trace-all-missed %trace-most-missed) (%host 'trace-give-up '())))

;; The host hears of an event after all that was printed before it.
(define (%trace-tell event arguments)
  (%raise-if-failed (%drain-console!))
  (%host event arguments))

;; Runs the body of a traced procedure, which takes its frame and whether it is in that frame's
;; tail position. Only the first of a chain of tail calls waits for the result, so the chain still
;; runs in constant space.
(define (%trace-enter self number arguments body)
  (let* ((recording %trace-recording)
         (caller %trace-frame)
         (site %trace-site)
         (tail? (%trace-succeeds? self))
         (frame (%trace-tell 'trace-call (cons* %trace-all-missed caller site tail? number arguments))))
    (cond ((not frame)
           (%trace-miss! number 0)
           (body caller tail?))
          ((%eq? frame caller) (body frame #t))
          (else
           (%trace-before-call frame site #f)
           (let ((result (body frame #t)))
             (%trace-before-call caller site #f)
             (when (%eq? recording %trace-recording)
               (%trace-tell 'trace-return (list %trace-all-missed frame result)))
             result)))))

;; Tells the host the value of a top-level expression.
(define (%trace-value recording number value)
  (%trace-before-call 0 0 #f)
  (when (%eq? recording %trace-recording)
    (%trace-tell 'trace-value (list number value)))
  value)

;; Tells it that the program has finished printing that value.
(define (%trace-echoed recording result)
  (when (%eq? recording %trace-recording) (%trace-tell 'trace-echoed '()))
  result)
