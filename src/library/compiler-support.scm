;;; What the back end calls, apart from the hooks for failed checks.

;; The body of an input that only defines a procedure, and so has nothing left to do.
(define (%nothing) (%unit))

(traits %wrong-value-count never-returns)
(define (%wrong-value-count count wanted)
  (%raise-error 'call-with-values
                (string-append "expected " (number->string wanted)
                               (if (%eq? wanted 1) " value" " values")
                               ", but got " (number->string count))))
