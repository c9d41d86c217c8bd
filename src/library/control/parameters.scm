;;; Parameters. Each keeps its current value in a cell, which `parameterize` sets as control enters
;;; and leaves its body, so reading one takes constant time.

(define-record-type parameter
  (%make-cell value converter)
  %cell?
  (value %cell-value %set-cell-value!)
  (converter %cell-converter))

(public make-parameter (scheme base) (-> a #:optional (-> a a) (-> #:optional a a))
  "A procedure that gives a value, which `parameterize` or an argument changes, through a converter."
  ((make-parameter 10)) "10")
(traits make-parameter makes-state (typed parameter))
(define make-parameter
  (case-lambda
    ((value) (%cell->parameter (%make-cell value identity)))
    ((value converter) (%cell->parameter (%make-cell (converter value) converter)))))

;; The procedure is known by its name, and gives up its cell only to the library's own marker.
(define (%cell->parameter cell)
  (define %parameter
    (case-lambda
      (() (%cell-value cell))
      ((value) (if (eq? value %vacant) cell (%assign-cell! cell value)))))
  %parameter)

;; Gives the old value, so that the parameter's result has one type.
(define (%assign-cell! cell value)
  (%exchange-cell! cell ((%cell-converter cell) value)))

(define (%exchange-cell! cell value)
  (let ((old (%cell-value cell)))
    (%set-cell-value! cell value)
    old))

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
(traits %parameter-binding mutates)
(define (%parameter-binding parameter value)
  (let ((cell (%parameter->cell parameter)))
    (cons cell ((%cell-converter cell) value))))

;; Each binding holds the value that is not in force, so an assignment on either side of the body
;; is still there when control comes back.
(: %parameterize (-> (-> a) #:rest Any a))
(define (%parameterize body . bindings)
  (%call-within (lambda () (%exchange-all! bindings))
                body
                (lambda () (%exchange-all! (reverse bindings)))
                #t))

(define (%exchange-all! bindings)
  (for-each (lambda (binding) (set-cdr! binding (%exchange-cell! (car binding) (cdr binding))))
            bindings))
