;;; Compiling and running code at run time. The host compiles; the code runs here, in a tail call.

(define-record-type environment
  (%make-environment description)
  %environment?
  ;; A serial number and the import sets, or #f for the session's own environment.
  (description %environment-description))

(define %environment-count 0)

(define (%compile-and-run request subject environment)
  (unless (%environment? environment) (%wrong-type request 'environment environment))
  (let ((reply (%host request (list subject (%environment-description environment)))))
    (if (string? reply)
        (%raise-categorised (if (and (eq? request 'load) (not (file-exists? subject))) 'file 'other)
                            #f reply '())
        (reply))))

(public eval (scheme eval) (-> Any #:optional Any Any)
  "Compiles a datum as code and runs it, by default among the session's own definitions."
  (eval '(* 6 7) (environment '(scheme base))) "42")
(traits eval tail-calls captures-stack runs-new-code)
(define eval
  (case-lambda
    ((datum) (eval datum (interaction-environment)))
    ((datum environment) (%compile-and-run 'eval datum environment))))

(public load (scheme load) (-> String #:optional Any Any)
  "Compiles a file and runs it, by default among the session's own definitions."
  (guard (e ((file-error? e) 'absent)) (load "/no/such/file.scm") 'loaded) "absent")
(traits load captures-stack runs-new-code)
(define load
  (case-lambda
    ((path) (load path (interaction-environment)))
    ((path environment) (%compile-and-run 'load (%expect 'string path) environment))))

(public environment (scheme eval) (-> #:rest Any Any)
  "An environment for `eval` that holds just what some import sets name."
  (eval '(s 3) (environment '(rename (scheme base) (square s)))) "9")
(define (environment . import-sets)
  (set! %environment-count (+ %environment-count 1))
  (%make-environment (cons %environment-count import-sets)))

(public interaction-environment (scheme repl) (-> Any)
  "The environment of the session's own definitions."
  (eval '(+ 1 2) (interaction-environment)) "3")
(define (interaction-environment) (%make-environment #f))

(define (%report-environment who version library)
  (if (eqv? version 5)
      (environment library)
      (%raise-error who "expected the version 5, found" version)))

(public scheme-report-environment (scheme r5rs) (-> Int Any)
  "An environment for `eval` that holds R5RS; the version must be 5."
  (eval '(* 6 7) (scheme-report-environment 5)) "42")
(define (scheme-report-environment version)
  (%report-environment 'scheme-report-environment version '(scheme r5rs)))

(public null-environment (scheme r5rs) (-> Int Any)
  "An environment for `eval` that holds only R5RS's syntax; the version must be 5."
  (eval '(if #t 1 2) (null-environment 5)) "1")
(define (null-environment version)
  (%report-environment 'null-environment version '(scheme r5rs syntax)))
