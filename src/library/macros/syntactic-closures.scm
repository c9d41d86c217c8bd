;;; Syntactic closures (Bawden and Rees, 1988), as MIT Scheme has them. A transformer can get hold of
;;; only two environments, so each is a symbol. A closed identifier is an alias.

(traits _ recent)

(define (%in-macro? who environment)
  (case environment
    ((macro-environment) #t)
    ((use-environment) #f)
    (else (%raise-error who "expected a transformer's environment, found" environment))))

(public sc-macro-transformer (srfi 211 syntactic-closures) (-> (-> Any Any Any) Any)
  "A transformer that is given the use's environment, and whose result is closed in the macro's."
  (let-syntax ((inc (sc-macro-transformer (lambda (form e) (list '+ 1 (close-syntax (cadr form) e))))))
    (let ((+ *)) (inc (+ 2 3))))
  "7")
(define (sc-macro-transformer procedure)
  (%expect 'procedure procedure)
  (%make-transformer
   'explicit
   (lambda (form) (%make-syntactic-closure (procedure form 'use-environment) #t '()))))

(public rsc-macro-transformer (srfi 211 syntactic-closures) (-> (-> Any Any Any) Any)
  "A transformer that is given the macro's environment, and whose result is closed in the use's."
  (let-syntax ((inc (rsc-macro-transformer (lambda (form e) (list (close-syntax '+ e) 1 (cadr form))))))
    (let ((+ *)) (inc (+ 2 3))))
  "7")
(define (rsc-macro-transformer procedure)
  (%expect 'procedure procedure)
  (%make-transformer 'explicit (lambda (form) (procedure form 'macro-environment))))

(public make-syntactic-closure (srfi 211 syntactic-closures) (-> Any Any Any Any)
  "A form whose names mean what they do in an environment, but for a list that are left free."
  (let-syntax ((with-it (sc-macro-transformer
                         (lambda (form e) (list 'let '((it 7)) (make-syntactic-closure e '(it) (cadr form)))))))
    (with-it it))
  "7")
(define (make-syntactic-closure environment free-names form)
  (let ((in-macro? (%in-macro? 'make-syntactic-closure environment)))
    (unless (list? free-names) (%wrong-type 'make-syntactic-closure 'list free-names))
    (cond ((or (pair? form) (vector? form)) (%make-syntactic-closure form in-macro? free-names))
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
  (%same-meaning? (close-syntax one one-environment) (close-syntax other other-environment)))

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

(re-export (srfi 211 syntactic-closures) identifier?)
(re-export (srfi 211 explicit-renaming) identifier?)
(re-export (srfi 211 implicit-renaming) identifier? strip-syntax)
