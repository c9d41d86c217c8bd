;;; SRFI 2's and-let*, SRFI 26's cut and cute, SRFI 111's boxes and SRFI 145's assume.

(traits _ needs-import)

(public and-let* (srfi 2) syntax
  "As `let*`, but gives #f at the first value that is #f; a clause may be (test) or a variable."
  (and-let* ((entry (assv 2 '((2 . 5)))) ((odd? (cdr entry)))) (* 2 (cdr entry))) "10")
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name value))) value)
    ((_ ((test))) test)
    ((_ (name)) name)
    ((_ ((name value) clause ...) body ...)
     (let ((name value)) (and name (and-let* (clause ...) body ...))))
    ((_ ((test) clause ...) body ...) (and test (and-let* (clause ...) body ...)))
    ((_ (name clause ...) body ...) (and name (and-let* (clause ...) body ...)))))

(public cut (srfi 26) syntax
  "A call as a procedure, with a parameter for each <> in it, and with <...> for any more."
  (map (cut * 2 <>) '(1 2 3)) "(2 4 6)")
(define-syntax cut
  (syntax-rules ()
    ((_ operator operand ...) (%cut each-call () () () operator operand ...))))

(public cute (srfi 26) syntax
  "As `cut`, but the other parts of the call are evaluated once, when the procedure is made."
  (map (cute + (* 5 2) <>) '(1 2)) "(11 12)")
(define-syntax cute
  (syntax-rules ()
    ((_ operator operand ...) (%cut once () () () operator operand ...))))

;; Gathers the bindings to make at once, the parameters, and the parts of the call.
(define-syntax %cut
  (syntax-rules (<> <...> once)
    ((_ mode bindings parameters call) (let bindings (lambda parameters call)))
    ((_ mode bindings (parameter ...) (part ...) <...>)
     (let bindings (lambda (parameter ... . rest) (apply part ... rest))))
    ((_ mode bindings parameters call <...> more ...)
     (syntax-error "<...> must come last, but is followed by" more ...))
    ((_ mode bindings (parameter ...) (part ...) <> more ...)
     (%cut mode bindings (parameter ... slot) (part ... slot) more ...))
    ((_ once (binding ...) parameters (part ...) next more ...)
     (%cut once (binding ... (value next)) parameters (part ... value) more ...))
    ((_ mode bindings parameters (part ...) next more ...)
     (%cut mode bindings parameters (part ... next) more ...))))

(re-export (scheme box) (library (srfi 111)))

(public Box (srfi 111) syntax
  "(Box a) is the type of a place that holds one value."
  (the (Box Int) (box 1)) "#<box 1>")
(define-record-type (Box a)
  (%make-box content)
  box?
  ((content : Any) %box-content %set-box-content!))

(define-inline (%box who value) (if (box? value) value (%wrong-type who 'box value)))

(public box (srfi 111) (-> a (Box a)) "A new box that holds a value." (box 'a) "#<box a>")
(define-inline (box value) (%make-box value))

(public box? (srfi 111) (-> Any Bool) "Whether a value is a box." (box? (box 1)) "#t")
(traits box? (tests other))

(public unbox (srfi 111) (-> (Box a) a) "The value in a box." (unbox (box 1)) "1")
(traits unbox looks-up)
(define-inline (unbox place) (%box-content (%box 'unbox place)))

(public set-box! (srfi 111) (-> (Box a) a Unit)
  "Replaces the value in a box."
  (let ((place (box 1))) (set-box! place 2) (unbox place)) "2")
(traits set-box! mutates)
(define-inline (set-box! place value) (%set-box-content! (%box 'set-box! place) value))

(public assume (srfi 145) syntax
  "A test's value if that is true, and otherwise an error that shows the test and any further values."
  (assume (< 1 2) "one comes first") "#t")
(define-syntax assume
  (syntax-rules ()
    ((_ test detail ...)
     (let ((value test))
       (unless value (error "this was assumed, but is false:" 'test detail ...))
       value))))
