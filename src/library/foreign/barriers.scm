;;; Control cannot jump over the frames of C or JavaScript, which may hold locks or memory. So a
;;; barrier stops a jump or an uncaught error, and keeps it as a *detour*, to be taken once those
;;; frames have ended in their own way.

(define-record-type detour
  (%make-detour stack winds handlers)
  %detour?
  (stack %detour-stack)
  (winds %detour-winds)
  (handlers %detour-handlers))

;; Gives the thunk's value or a detour, and returns only once.
(define (%call-with-barrier thunk)
  (let* ((winds %winds)
         (handlers %handlers)
         (open? #t)
         (outcome
          (%call-with-escape
           (lambda (mark)
             (define (hold)
               (when open?
                 (set! open? #f)
                 (%capture (lambda (stack mark) (%escape mark (%make-detour stack %winds %handlers)))
                           mark)))
             (define (report condition)
               (hold)
               (%report-uncaught condition))
             (set! %winds (%make-wind void hold #f handlers winds (%fixnum+ (%depth-of winds) 1)))
             (when (null? handlers) (set! %handlers (list report)))
             (let ((result (thunk)))
               (unless open? (%raise-error #f "cannot return from a callback whose call is over"))
               (set! open? #f)
               result)))))
    (set! %winds winds)
    (set! %handlers handlers)
    outcome))

(define (%resume-detour detour)
  (set! %winds (%detour-winds detour))
  (set! %handlers (%detour-handlers detour))
  (%resume-stack (%detour-stack detour) #f))
