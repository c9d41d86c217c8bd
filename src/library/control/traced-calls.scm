;;; What a procedure that is named in `:trace` does when it is called: see src/session/tracer.ts.

;; The innermost traced call that is in progress, as (depth . height), or #f. The height is that of
;; the stack when the call began. Being a parameter, it follows errors and continuations.
(define %innermost-traced (%make-cell #f identity))

;; An escape's mark ends in how deep its frame lies.
(define (%stack-height)
  (bitwise-and (%call-with-escape (lambda (mark) mark)) #xffffffff))

;; `stand-in` is the procedure that the program called in place of `original`. A call that finds the
;; stack as high as the innermost traced call did is in tail position, and takes that call's place.
;; Any other first makes a frame to await the result, and calls again from there.
(define (%call-through-stand-in stand-in original number arguments)
  (let ((height (%stack-height))
        (innermost (%cell-value %innermost-traced)))
    (cond ((not number) (%apply original arguments))
          ((and innermost (or (not (cdr innermost)) (eq? (cdr innermost) height)))
           (set-cdr! innermost height)
           (%report-traced 'traced-call (cons (car innermost) (cons number arguments)))
           (%apply original arguments))
          (else
           (let* ((depth (if innermost (+ (car innermost) 1) 0))
                  (result (%parameterize (lambda () (%apply stand-in arguments))
                                         (cons %innermost-traced (cons depth #f)))))
             (%report-traced 'traced-result (list depth result))
             result)))))

(define (%report-traced event details)
  (%drain-console!)
  (%host event details))
