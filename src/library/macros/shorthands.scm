;;; What other Schemes' macro writers lean on. A transformer here may use any earlier definition, so
;;; the forms that ask for one at expansion time have nothing to add.

(traits _ needs-import)

(re-export (srfi 211 syntax-case) (library (rnrs syntax-case)))

(public define-syntax-rule (splisp macros) syntax
  "Defines a macro of one rule, as in Guile and Racket."
  (let () (define-syntax-rule (twice e) (list e e)) (twice 1)) "(1 1)")
(define-syntax define-syntax-rule
  (syntax-rules ()
    ((_ (name . pattern) template) (define-syntax name (syntax-rules () ((_ . pattern) template))))
    ((_ head documentation template) (define-syntax-rule head template))))

(public with-implicit (splisp macros) syntax
  "Chez's way to bind pattern variables to their own names, as written where an identifier is."
  (with-syntax ((k #'here)) (with-implicit (k it) (syntax->datum #'it))) "it")
(define-syntax with-implicit
  (syntax-rules ()
    ((_ (context name ...) body more ...)
     (with-syntax ((name (datum->syntax #'context 'name)) ...) body more ...))))

(public datum (splisp macros) syntax
  "Chez's short way to write (syntax->datum #'template)."
  (with-syntax ((n 1)) (datum (n n))) "(1 1)")
(define-syntax datum
  (syntax-rules () ((_ template) (syntax->datum #'template))))

(public eval-when (splisp macros) syntax
  "As `begin`, after a list of situations, as in Guile and Chez."
  (eval-when (expand load eval) 1) "1")
(define-syntax eval-when
  (syntax-rules () ((_ (situation ...) form ...) (begin form ...))))

(public begin-for-syntax (splisp macros) syntax
  "As `begin`, in the words of Chicken and Racket."
  (begin-for-syntax 1) "1")
(define-syntax begin-for-syntax
  (syntax-rules () ((_ form ...) (begin form ...))))

(public define-for-syntax (splisp macros) syntax
  "As `define`, in the words of Chicken and Racket."
  (let () (define-for-syntax x 1) x) "1")
(define-syntax define-for-syntax
  (syntax-rules () ((_ . parts) (define . parts))))

(public meta (splisp macros) syntax
  "Chez's mark on a definition that transformers use."
  (let () (meta define x 1) x) "1")
(define-syntax meta
  (syntax-rules () ((_ . definition) definition)))

(public fluid-let-syntax (splisp macros) syntax
  "Chez's name for `syntax-parameterize`."
  (let-syntax ((n (identifier-syntax 0))) (fluid-let-syntax ((n (identifier-syntax 1))) n)) "1")
(define-syntax fluid-let-syntax
  (syntax-rules () ((_ . parts) (syntax-parameterize . parts))))

(public datum->syntax-object (splisp macros) (-> Any Any Any)
  "The name that `datum->syntax` had before R6RS."
  (identifier? (datum->syntax-object #'here 'x)) "#t")
(define (datum->syntax-object context datum) (datum->syntax context datum))

(public syntax-object->datum (splisp macros) (-> Any Any)
  "The name that `syntax->datum` had before R6RS."
  (syntax-object->datum #'x) "x")
(define (syntax-object->datum form) (syntax->datum form))

(define (%macroexpand who form once?)
  (let ((reply (%host 'macroexpand (list form once?))))
    (if (string? reply) (%raise-error who reply) (car reply))))

(public macroexpand (splisp macros) (-> Any Any)
  "A form with all its uses of macros expanded, as `:expand` shows it."
  (macroexpand '(let () (define-syntax one (syntax-rules () ((_) 1))) (one)))
  "(let () (define-syntax one (syntax-rules () ((_) 1))) 1)")
(traits macroexpand runs-new-code)
(define (macroexpand form) (%macroexpand 'macroexpand form #f))

(public macroexpand-1 (splisp macros) (-> Any Any)
  "A form with its first use of a macro expanded by one step."
  (macroexpand-1 '(define-for-syntax x 1)) "(define x 1)")
(traits macroexpand-1 runs-new-code)
(define (macroexpand-1 form) (%macroexpand 'macroexpand-1 form #t))
