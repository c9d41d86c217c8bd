;;; How a run starts, and the ways in which it ends. Each of them flushes all output.

(define %run
  (case-lambda
    ((thunk) (%run thunk %show))
    ((thunk irritant-printer)
     (set! %irritant-printer irritant-printer)
     (%reset-dynamic-state)
     (%open-console!)
     (set! %runs-started (%fixnum+ %runs-started 1))
     (let* ((run %runs-started)
            (result (thunk)))
       (set! %run-finished run)
       (%flush-or-raise)
       result))))

;; Runs are numbered, since one that calls a continuation ends in the run that made it.
(define %runs-started 0)
(define %run-finished 0)
(define (%last-run-started) %runs-started)
(define (%last-run-finished) %run-finished)

;; Gives #f, or a string that says why some output was lost. It never raises.
(define (%flush)
  (%return-unread-input!)
  (%drain-console!)
  (%flush-c-output)
  (%park-files!))

(define (%flush-or-raise) (%raise-if-failed (%flush)))

;; The host takes a backtrace from the stack as it stands, and never answers.
(define (%report-uncaught condition)
  (%flush)
  (%host 'uncaught (list (condition/report-string condition))))

(define (%exit-with status)
  (%flush-or-raise)
  (%host 'exit (list (cond ((exact-integer? status) (modulo status 256))
                           (status 0)
                           (else 1)))))

(public exit (scheme process-context) (-> #:optional Any a)
  "Ends the program, after leaving every `dynamic-wind`; the status is an integer, or 1 for #f."
  (if (< 1 2) 'fine (exit 1)) "fine")
(define exit
  (case-lambda
    (() (exit 0))
    ((status) (%wind-to #f) (%exit-with status))))

(public emergency-exit (scheme process-context) (-> #:optional Any a)
  "As `exit`, but runs no thunk of any `dynamic-wind`."
  (if (< 1 2) 'fine (emergency-exit #f)) "fine")
(define emergency-exit
  (case-lambda
    (() (%exit-with 0))
    ((status) (%exit-with status))))
