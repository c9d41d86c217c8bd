;;; The standard streams and the current ports.

;; These run when the library starts, so they may use only primitives, procedures and each other.
(define %standard-input (%new-port 'textual-input "stdin" 0 (%make-string 8192 #\space) 0))
(define %standard-output (%new-port 'textual-output "stdout" 1 (%make-string 0 #\space) 0))
(define %standard-error (%new-port 'textual-output "stderr" 2 (%make-string 0 #\space) 0))

(define %input-cell (%port-cell %standard-input))
(define %output-cell (%port-cell %standard-output))
(define %error-cell (%port-cell %standard-error))

(define (%port-cell port)
  (%make-cell port
              (lambda (value) (if (port? value) value (%wrong-type #f 'port value)))))

(public current-input-port (scheme base) (-> #:optional Port Port)
  "The parameter that holds the port which input comes from unless another is named."
  (input-port? (current-input-port)) "#t")
(define-inline current-input-port
  (case-lambda
    (() (%cell-value %input-cell))
    ((port) (%assign-cell! %input-cell port))))

(public current-output-port (scheme base) (-> #:optional Port Port)
  "The parameter that holds the port which output goes to unless another is named."
  (output-port? (current-output-port)) "#t")
(define-inline current-output-port
  (case-lambda
    (() (%cell-value %output-cell))
    ((port) (%assign-cell! %output-cell port))))

(public current-error-port (scheme base) (-> #:optional Port Port)
  "The parameter that holds the port for messages about errors."
  (output-port? (current-error-port)) "#t")
(define-inline current-error-port
  (case-lambda
    (() (%cell-value %error-cell))
    ((port) (%assign-cell! %error-cell port))))

;; The library's other state that belongs to one session, as an association list.
(define %session-cell (%make-cell '() #f))

;; The pair whose cdr holds the session's value for a key, which `make` gives at first.
(define (%session-entry key make)
  (or (assq key (%cell-value %session-cell))
      (let ((entry (cons key (make))))
        (%set-cell-value! %session-cell (cons entry (%cell-value %session-cell)))
        entry)))

;; Sessions share the four cells, so each keeps their contents in a list while another runs.
;; Puts a session's list in force, and gives it. A new session has none yet.
(define %ports-in-force #f)

(define (%resume-session-ports! saved)
  (if (eq? saved %ports-in-force)
      saved
      (let ((ports (if (pair? saved) saved (list %standard-input %standard-output %standard-error '()))))
        (%reset-dynamic-state)
        (let ((displaced (map %exchange-cell!
                              (list %input-cell %output-cell %error-cell %session-cell)
                              ports)))
          (when %ports-in-force
            (set-car! %ports-in-force (car displaced))
            (set-cdr! %ports-in-force (cdr displaced))))
        (set! %ports-in-force ports)
        ports)))

;; Closing a standard port lasts for one run. A run's first output goes out at once, and the
;; host's reply says whether the rest should go line by line.
(define (%open-console!)
  (%set-port-mode! %standard-input 'textual-input)
  (%set-port-mode! %standard-output 'textual-output)
  (%set-port-mode! %standard-error 'textual-output)
  (%set-port-flushing! %standard-output 'always)
  (%set-port-flushing! %standard-error 'always))
