;;; Parameters. Each keeps its current value in a cell, which `parameterize` sets as control enters
;;; and leaves its body, so reading one takes constant time.

(define-record-type parameter
  (%make-cell value converter)
  %cell?
  (value %cell-value %set-cell-value!)
  (converter %cell-converter))

(public make-parameter (scheme base) (-> a #:optional (-> a a) (-> a))
  "A procedure that gives a value, which `parameterize` can change; a converter filters each one."
  ((make-parameter 10)) "10")
(define make-parameter
  (case-lambda
    ((value) (%cell->parameter (%make-cell value identity)))
    ((value converter) (%cell->parameter (%make-cell (converter value) converter)))))

;; The procedure is known by its name, and gives up its cell only to the library's own marker.
(define (%cell->parameter cell)
  (define %parameter
    (case-lambda
      (() (%cell-value cell))
      ((key) (if (eq? key %vacant) cell (%wrong-argument-count %parameter 1 0 0)))))
  %parameter)

(define (%parameter-procedure? value)
  (and (procedure? value) (eq? (%procedure-name value) '%parameter)))

(define (%parameter->cell parameter)
  (cond ((eq? parameter current-output-port) %output-cell)
        ((eq? parameter current-input-port) %input-cell)
        ((eq? parameter current-error-port) %error-cell)
        ((%parameter-procedure? parameter) (parameter %vacant))
        (else (%wrong-type 'parameterize 'parameter parameter))))

(public parameterize (scheme base) syntax
  "Evaluates a body with parameters set to other values."
  (let ((radix (make-parameter 10))) (parameterize ((radix 2)) (radix))) "2")
(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) body more ...)
     (%parameterize (lambda () body more ...) (%parameter-binding parameter value) ...))))

(: %parameter-binding (-> (-> a) a Any))
(define (%parameter-binding parameter value)
  (let ((cell (%parameter->cell parameter)))
    (cons cell ((%cell-converter cell) value))))

(: %parameterize (-> (-> a) #:rest Any a))
(define (%parameterize body . inner)
  (let ((outer (map (lambda (binding) (cons (car binding) (%cell-value (car binding)))) inner)))
    (%call-within (lambda () (%set-cells! inner)) body (lambda () (%set-cells! outer)) #t)))

(define (%set-cells! bindings)
  (for-each (lambda (binding) (%set-cell-value! (car binding) (cdr binding))) bindings))
