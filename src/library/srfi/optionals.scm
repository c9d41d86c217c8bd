;;; SRFI 227: optional parameters, each written as (name default).

(traits _ needs-import)

(public opt-lambda (srfi 227) syntax
  "A procedure whose last parameters may be (name default); a default sees none of the parameters."
  ((opt-lambda (a (b 10)) (+ a b)) 1) "11")
(define-syntax opt-lambda
  (syntax-rules ()
    ((_ parameters body more ...) (%optionals apart parameters () () () (let () body more ...)))))

(public opt*-lambda (srfi 227) syntax
  "As `opt-lambda`, but a default sees the parameters before it."
  ((opt*-lambda (a (b (* a 2))) (+ a b)) 1) "3")
(define-syntax opt*-lambda
  (syntax-rules ()
    ((_ parameters body more ...) (%optionals in-turn parameters () () () (let () body more ...)))))

;; Gathers the required and the optional parameters. The defaults of `#:optional` see those before
;; them, so to be kept apart each parameter has a new name until the body binds its own.
(define-syntax %optionals
  (syntax-rules (apart)
    ((_ apart ((name default) . later) required (optional ...) (binding ...) body)
     (%optionals apart later required (optional ... (new default)) (binding ... (name new)) body))
    ((_ mode ((name default) . later) required (optional ...) bindings body)
     (%optionals mode later required (optional ... (name default)) bindings body))
    ((_ apart (name . later) (required ...) () (binding ...) body)
     (%optionals apart later (required ... new) () (binding ... (name new)) body))
    ((_ mode (name . later) (required ...) () bindings body)
     (%optionals mode later (required ... name) () bindings body))
    ((_ mode (name . later) required optional bindings body)
     (syntax-error "a parameter after an optional one needs a default:" name))
    ((_ mode rest (required ...) () bindings body) (lambda (required ... . rest) (let bindings body)))
    ((_ mode rest (required ...) (optional ...) bindings body)
     (lambda (required ... #:optional optional ... . rest) (let bindings body)))))

(public let-optionals (srfi 227) syntax
  "Binds a list's elements as `opt-lambda` binds arguments."
  (let-optionals '(1) (a (b 10)) (+ a b)) "11")
(define-syntax let-optionals
  (syntax-rules ()
    ((_ items parameters body more ...) (apply (opt-lambda parameters body more ...) items))))

(public let-optionals* (srfi 227) syntax
  "Binds a list's elements as `opt*-lambda` binds arguments."
  (let-optionals* '(1) (a (b (* a 2))) (+ a b)) "3")
(define-syntax let-optionals*
  (syntax-rules ()
    ((_ items parameters body more ...) (apply (opt*-lambda parameters body more ...) items))))

(public define-optionals (srfi 227 definition) syntax
  "Defines a procedure as `opt-lambda` makes one."
  (let () (define-optionals (f a (b 10)) (+ a b)) (f 1)) "11")
(define-syntax define-optionals
  (syntax-rules ()
    ((_ (name . parameters) body more ...) (define name (opt-lambda parameters body more ...)))))

(public define-optionals* (srfi 227 definition) syntax
  "Defines a procedure as `opt*-lambda` makes one."
  (let () (define-optionals* (f a (b a)) (+ a b)) (f 1)) "2")
(define-syntax define-optionals*
  (syntax-rules ()
    ((_ (name . parameters) body more ...) (define name (opt*-lambda parameters body more ...)))))
