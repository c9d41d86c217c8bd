;;; `trace`, as Chez Scheme and Racket print it. A tail call takes its caller's place, so that an
;;; iterative process looks flat.

(traits _ needs-import)

;; The depth of the innermost traced call, and where on the stack its procedure was entered.
(define %traced-call (%cell->parameter (%make-cell '(-1 . #f) identity)))

;; A traced procedure's tail call comes here at the same position as its own call did last.
(define (%call-traced name procedure arguments marks entering?)
  (let ((position (%stack-height))
        (caller (%traced-call)))
    (cond ((or entering? (eqv? position (cdr caller)))
           (set-cdr! caller position)
           (%print-traced (car caller) (string-ref marks 0) (list (cons name arguments)))
           (apply procedure arguments))
          (else
           (let* ((depth (+ (car caller) 1))
                  (result (parameterize ((%traced-call (cons depth #f)))
                            (%call-traced name procedure arguments marks #t))))
             (%print-traced depth (string-ref marks 1) (call-with-values (lambda () result) list))
             result)))))

(define (%print-traced depth mark items)
  (define (indent size) (list->string (list-tabulate size (lambda (at) (if (even? at) mark #\space)))))
  (let ((prefix (cond ((< depth 10) (indent (+ depth 1)))
                      ((eq? mark #\|) (format "~a[~a]" (indent 1) depth))
                      (else (format "~a[~a] " (indent 7) depth)))))
    (for-each (lambda (item) (printf "~a~s~%" prefix item)) items)))

;; `marks` has the character that indents a call, and the one that indents a result.
(: %traced (-> Symbol String a a))
(define (%traced name marks procedure)
  (let ((original (%untraced (%expect 'procedure procedure))))
    (define (%tracer . arguments)
      (if (and (pair? arguments) (eq? (car arguments) %vacant))
          original
          (%call-traced name original arguments marks #f)))
    %tracer))

(: %untraced (-> a a))
(define (%untraced procedure)
  (if (and (procedure? procedure) (eq? (%procedure-name procedure) '%tracer))
      (procedure %vacant)
      procedure))

(public trace (chezscheme) syntax
  "Makes the procedures that some variables hold print their calls and results."
  (let ((f (lambda (n) n))) (trace f) (with-output-to-string (lambda () (f 1))))
  "\"|(f 1)\\n|1\\n\"")
(define-syntax trace
  (syntax-rules () ((_ name ...) (begin (set! name (%traced 'name "||" name)) ...))))

(public racket-trace:trace (racket trace) syntax
  "As Chez Scheme's, with > before a call and < before a result."
  (let ((f (lambda (n) n))) (trace f) (with-output-to-string (lambda () (f 1))))
  "\">(f 1)\\n<1\\n\"")
(define-syntax racket-trace:trace
  (syntax-rules () ((_ name ...) (begin (set! name (%traced 'name "><" name)) ...))))

(public untrace (chezscheme) syntax
  "Undoes `trace`."
  (let ((f (lambda (n) n))) (trace f) (untrace f) (with-output-to-string (lambda () (f 1)))) "\"\"")
(define-syntax untrace
  (syntax-rules () ((_ name ...) (begin (set! name (%untraced name)) ...))))

(re-export (racket trace) untrace)

(define-syntax %trace-define
  (syntax-rules ()
    ((_ marks (name . parameters) body ...) (%trace-define marks name (lambda parameters body ...)))
    ((_ marks name value) (define name (%traced 'name marks value)))))

(public trace-define (chezscheme) syntax
  "Defines a procedure that is traced."
  (let () (trace-define (f) 1) (with-output-to-string f)) "\"|(f)\\n|1\\n\"")
(define-syntax trace-define (syntax-rules () ((_ part ...) (%trace-define "||" part ...))))

(public racket-trace:trace-define (racket trace) syntax
  "Defines a procedure that is traced."
  (let () (trace-define (f) 1) (with-output-to-string f)) "\">(f)\\n<1\\n\"")
(define-syntax racket-trace:trace-define (syntax-rules () ((_ part ...) (%trace-define "><" part ...))))

(public trace-lambda (chezscheme) syntax
  "A `lambda` that is traced under a name."
  (with-output-to-string (trace-lambda f () 1)) "\"|(f)\\n|1\\n\"")
(define-syntax trace-lambda
  (syntax-rules () ((_ name parameters body ...) (%traced 'name "||" (lambda parameters body ...)))))

(public trace-let (chezscheme) syntax
  "A named `let` that is traced."
  (with-output-to-string (lambda () (trace-let f ((n 1)) n))) "\"|(f 1)\\n|1\\n\"")
(define-syntax trace-let
  (syntax-rules ()
    ((_ name ((variable value) ...) body ...)
     ((rec name (trace-lambda name (variable ...) body ...)) value ...))))
