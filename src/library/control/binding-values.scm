;;; The forms that bind several values. Values on their way to `call-with-values` are one object,
;;; so a temporary variable can hold them.

(public receive (srfi 8) syntax
  "Binds the values of an expression as a lambda binds its arguments."
  (receive (low high) (values 1 9) (- high low)) "8")
(define-syntax receive
  (syntax-rules ()
    ((_ formals expression body more ...)
     (call-with-values (lambda () expression) (lambda formals body more ...)))))

(public let*-values (scheme base) syntax
  "Binds the values of each expression in turn, so that later ones see the earlier."
  (let*-values (((a b) (values 1 2)) ((c) (values (+ a b)))) c) "3")
(define-syntax let*-values
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((formals expression) binding ...) body more ...)
     (receive formals expression (let*-values (binding ...) body more ...)))))

(public let-values (scheme base) syntax
  "Binds the values of several expressions, each of which may return more than one."
  (let-values (((a b) (values 1 2)) ((c) (values 3))) (+ a b c)) "6")
(define-syntax let-values
  (syntax-rules ()
    ((_ (binding) body more ...) (let*-values (binding) body more ...))
    ((_ ((formals expression) ...) body more ...)
     (%evaluate-then-bind ((formals expression) ...) () body more ...))))

(define-syntax %evaluate-then-bind
  (syntax-rules ()
    ((_ () evaluated body ...) (let*-values evaluated body ...))
    ((_ ((formals expression) binding ...) (evaluated ...) body ...)
     (let ((held expression))
       (%evaluate-then-bind (binding ...) (evaluated ... (formals held)) body ...)))))

(public define-values (scheme base) syntax
  "Defines a variable for each value of an expression."
  (let () (define-values (a b) (values 1 2)) (+ a b)) "3")
(define-syntax define-values
  (syntax-rules ()
    ((_ () expression) (define %held-values (receive () expression #f)))
    ((_ (name ...) expression) (%define-each (name ...) (name ...) expression))
    ((_ (name ... . rest) expression) (%define-each (name ... rest) (name ... . rest) expression))))

(define-syntax %define-each
  (syntax-rules ()
    ((_ (name ...) formals expression)
     (begin
       (define %held-values expression)
       (define name (receive formals %held-values name))
       ...))))
