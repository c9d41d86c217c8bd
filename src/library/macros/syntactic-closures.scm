;;; Syntactic closures (Bawden and Rees, 1988), as MIT Scheme has them. A transformer can get hold of
;;; only three environments: the `use`'s, the `macro`'s, and that `around` a place in its result.
;;; A closed identifier is an alias.

(traits _ recent)

(define (%place-of who environment)
  (let ((place (and (%environment? environment) (%environment-description environment))))
    (unless (symbol? place) (%raise-error who "expected a transformer's environment, found" environment))
    place))

(public sc-macro-transformer (srfi 211 syntactic-closures) (-> (-> Any Any Any) Any)
  "A transformer that is given the use's environment, and whose result is closed in the macro's."
  (let-syntax ((inc (sc-macro-transformer (lambda (form e) (list '+ 1 (close-syntax (cadr form) e))))))
    (let ((+ *)) (inc (+ 2 3))))
  "7")
(define (sc-macro-transformer procedure)
  (%expect 'procedure procedure)
  (%make-transformer
   'explicit
   (lambda (form) (%make-syntactic-closure (procedure form (%make-environment 'use)) #t '()))))

(public rsc-macro-transformer (srfi 211 syntactic-closures) (-> (-> Any Any Any) Any)
  "A transformer that is given the macro's environment, and whose result is closed in the use's."
  (let-syntax ((inc (rsc-macro-transformer (lambda (form e) (list (close-syntax '+ e) 1 (cadr form))))))
    (let ((+ *)) (inc (+ 2 3))))
  "7")
(define (rsc-macro-transformer procedure)
  (%expect 'procedure procedure)
  (%make-transformer 'explicit (lambda (form) (procedure form (%make-environment 'macro)))))

(public make-syntactic-closure (srfi 211 syntactic-closures) (-> Any Any Any Any)
  "A form whose names mean what they do in an environment, but for a list that are left free."
  (let-syntax ((with-it (sc-macro-transformer
                         (lambda (form e) (list 'let '((it 7)) (make-syntactic-closure e '(it) (cadr form)))))))
    (with-it it))
  "7")
(define (make-syntactic-closure environment free-names form)
  (let* ((place (%place-of 'make-syntactic-closure environment))
         (in-macro? (eq? place 'macro)))
    (unless (list? free-names) (%wrong-type 'make-syntactic-closure 'list free-names))
    (cond ((eq? place 'around) form)
          ((or (pair? form) (vector? form)) (%make-syntactic-closure form in-macro? free-names))
          ((or (not (%plain-identifier? form)) (memq form free-names)) form)
          (else (%host 'alias (list form (if in-macro? 'closure 'use)))))))

(public close-syntax (srfi 211 syntactic-closures) (-> Any Any Any)
  "A syntactic closure that leaves no name free."
  (let-syntax ((same (sc-macro-transformer (lambda (form e) (close-syntax (cadr form) e)))))
    (let ((x 1)) (same x)))
  "1")
(define (close-syntax form environment) (make-syntactic-closure environment '() form))

(public identifier=? (srfi 211 syntactic-closures) (-> Any Any Any Any Bool)
  "Whether one identifier in its environment means what another does in its own."
  (let-syntax ((else? (sc-macro-transformer (lambda (form e) (identifier=? e (cadr form) e 'else)))))
    (else? else))
  "#t")
(define (identifier=? one-environment one other-environment other)
  (define (closed form environment)
    (if (eq? (%place-of 'identifier=? environment) 'around)
        (close-syntax form (%make-environment 'macro))
        (close-syntax form environment)))
  (%same-meaning? (closed one one-environment) (closed other other-environment)))

(public capture-syntactic-environment (srfi 211 syntactic-closures) (-> (-> Any Any) Any)
  "The form that a procedure makes from the environment in which that form will stand."
  (let-syntax ((one (sc-macro-transformer
                     (lambda (form e)
                       (list 'let '((x 1)) (capture-syntactic-environment (lambda (e) (close-syntax 'x e))))))))
    (one))
  "1")
(define (capture-syntactic-environment procedure) (procedure (%make-environment 'around)))

(public syntactic-closure? (srfi 211 syntactic-closures) (-> Any Bool)
  "Whether a value is a closed form or an alias."
  (syntactic-closure? 'x) "#f")
(define (syntactic-closure? value)
  (or (%syntactic-closure? value) (and (symbol? value) (not (eq? value (syntax->datum value))))))

(public strip-syntactic-closures (srfi 211 syntactic-closures) (-> Any Any)
  "MIT Scheme's name for `syntax->datum`."
  (strip-syntactic-closures '(a b)) "(a b)")
(define (strip-syntactic-closures form) (syntax->datum form))

(public identifier->symbol (srfi 211 syntactic-closures) (-> Any Symbol)
  "The name of an identifier."
  (identifier->symbol #'x) "x")
(define (identifier->symbol identifier)
  (%host 'identifier-name (list (%identifier-key 'identifier->symbol identifier))))

(public make-synthetic-identifier (splisp macros) (-> Any Symbol)
  "An identifier that is like no other, as in MIT Scheme."
  (eq? (make-synthetic-identifier 'x) (make-synthetic-identifier 'x)) "#f")
(traits make-synthetic-identifier needs-import)
(define (make-synthetic-identifier name) (gensym (identifier->symbol name)))

(public syntax-match? (splisp macros) (-> Any Any Bool)
  "Whether a form has a shape, in MIT Scheme's notation: kinds such as identifier and expression, after *, + or ?."
  (syntax-match? '(symbol * expression) '(x 1 2)) "#t")
(traits syntax-match? needs-import)
(define (syntax-match? pattern form)
  (define (then item rest)
    (and (pair? form) (syntax-match? item (car form)) (syntax-match? rest (cdr form))))
  (cond ((procedure? pattern) (and (pattern form) #t))
        ((symbol? pattern) (%is-kind-of-form? pattern form))
        ((not (pair? pattern)) (eqv? pattern form))
        (else
         (case (car pattern)
           ((quote) (eqv? (cadr pattern) form))
           ((*) (or (then (cadr pattern) pattern) (syntax-match? (cddr pattern) form)))
           ((+) (then (cadr pattern) (cons '* (cdr pattern))))
           ((?) (or (then (cadr pattern) (cddr pattern)) (syntax-match? (cddr pattern) form)))
           (else (then (car pattern) (cdr pattern)))))))

(define (%is-kind-of-form? kind form)
  (define (name? form) (or (%plain-identifier? form) (%wrapped-identifier? form)))
  (case kind
    ((datum form _) #t)
    ((symbol identifier keyword) (name? form))
    ((string) (string? form))
    ((expression) (if (pair? form) (list? form) (not (null? form))))
    ((r4rs-bvl mit-bvl) (or (null? form) (pair? form) (name? form)))
    (else (%raise-error 'syntax-match? "unknown kind of form:" kind))))

(public ill-formed-syntax (splisp macros) (-> Any a)
  "Rejects a macro's use, as in MIT Scheme."
  (guard (e (else (error-object-message e))) (ill-formed-syntax '(swap! 1)))
  "\"swap!: ill-formed special form\"")
(traits ill-formed-syntax needs-import never-returns)
(define (ill-formed-syntax form) (syntax-violation #f "ill-formed special form" form))

(public syntax-check (splisp macros) (-> Any Any Unit)
  "Rejects a macro's use unless its operands match those of a pattern of `syntax-match?`."
  (begin (syntax-check '(_ expression) '(delay 1)) 'fits) "fits")
(traits syntax-check needs-import)
(define (syntax-check pattern form)
  (unless (syntax-match? (cdr pattern) (cdr form)) (ill-formed-syntax form)))

(re-export (srfi 211 syntactic-closures) identifier?)
(re-export (srfi 211 explicit-renaming) identifier?)
(re-export (srfi 211 implicit-renaming) identifier? strip-syntax)
