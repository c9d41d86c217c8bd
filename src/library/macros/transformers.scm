;;; The kinds of transformer, and how the expander calls one. Its *style* says how identifiers arrive:
;;;
;;;   syntax      as syntax objects: this is the style of a bare procedure
;;;   variable    likewise, and it is also called for `set!`
;;;   explicit    as symbols, with an alias such as tmp#3 for each that another macro introduced
;;;   implicit    as aliases, all of them
;;;   unhygienic  as symbols, with an alias only where two identifiers have one name

(traits _ recent)

(define-record-type transformer
  (%make-transformer style procedure)
  %transformer?
  (style %style-of)
  (procedure %transformer-procedure))

(define (%transformer-style value)
  (cond ((procedure? value) 'syntax)
        ((%transformer? value) (%style-of value))
        (else #f)))

(define (%transform transformer form)
  (let ((procedure (if (procedure? transformer) transformer (%transformer-procedure transformer))))
    (%run-for-expander (lambda () (procedure (%wrap-syntax! form))))))

;; In place, since the expander knows the lists of a use by their addresses.
(define (%wrap-syntax! form)
  (cond ((pair? form)
         (set-car! form (%wrap-syntax! (car form)))
         (set-cdr! form (%wrap-syntax! (cdr form)))
         form)
        ((not (vector? form)) form)
        ((and (= (vector-length form) 3) (%is? 'unit (vector-ref form 0)))
         (%make-syntax (vector-ref form 1) (vector-ref form 2)))
        (else (vector-copy! form 0 (vector-map %wrap-syntax! form)) form)))

(define (%run-for-expander thunk)
  (set! %handlers (list %report-to-expander))
  (let ((result (%call-with-barrier thunk)))
    (when (%detour? result) (error "it called exit, or jumped to a continuation outside it"))
    (%flush)
    result))

;; The host never answers. It blames the first of the forms that it finds in the macro's use.
(define (%report-to-expander condition)
  (let* ((category (and (error-object? condition) (%error-category condition)))
         (irritants (if category (error-object-irritants condition) '()))
         (violation? (eq? category 'syntax)))
    (%host 'transformer-failed
           (list (cond (violation? (error-object-message condition))
                       ((any %holds-syntax? irritants)
                        (condition/report-string
                         (%make-error 'other (error-object-message condition) (syntax->datum irritants))))
                       (else (condition/report-string condition)))
                 violation?
                 (reverse (if (%rejects-syntax? condition) irritants (filter %may-be-form? irritants)))
                 (%unmatched-patterns condition)))))

(define (%unmatched-patterns condition)
  (let ((category (and (error-object? condition) (%error-category condition))))
    (and (pair? category) (eq? (car category) 'patterns) (cdr category))))

(define (%rejects-syntax? condition)
  (or (%unmatched-patterns condition)
      (and (error-object? condition) (eq? (%error-category condition) 'syntax))))

(define (%holds-syntax? value)
  (or (%syntax? value) (and (list? value) (any %holds-syntax? value))))

;; A number may be an index that the use happens to hold too.
(define (%may-be-form? value)
  (or (%syntax? value) (symbol? value) (and (pair? value) (list? value))))

;; A program may be waiting in `eval`, and a transformer that fails or is interrupted tidies nothing.
(define (%suspend-program)
  (%flush)
  (cons %winds %handlers))

(define (%resume-program state)
  (let ((current %winds))
    (cond ((and current (not (eq? current (car state))))
           (when (%wind-parameters? current) ((%wind-leave current)))
           (set! %winds (%wind-parent current))
           (%resume-program state))
          (else (set! %handlers (cdr state))))))

(public make-variable-transformer (rnrs syntax-case) (-> (-> Any Any) Any)
  "A transformer that is also called for (set! name value)."
  (let-syntax ((x (make-variable-transformer (lambda (form) (length form))))) (set! x 0)) "3")
(define (make-variable-transformer procedure)
  (%make-transformer 'variable (%expect 'procedure procedure)))

(public identifier-syntax (rnrs syntax-case) syntax
  "A transformer that puts a template in place of the macro's name, and perhaps another for set!."
  (let ((pair (cons 1 2))) (let-syntax ((head (identifier-syntax (car pair)))) head)) "1")
(define-syntax identifier-syntax
  (syntax-rules (set!)
    ((_ template)
     (lambda (form)
       (syntax-case form ()
         ((_ . operands) #'(template . operands))
         (_ #'template))))
    ((_ (name template) ((set! target value) assignment))
     (make-variable-transformer
      (lambda (form)
        (syntax-case form (set!)
          ((set! target value) #'assignment)
          ((name . operands) #'(template . operands))
          (name #'template)))))))

(public syntax-parameterize (srfi 139) syntax
  "Gives macros other transformers throughout a body, even where another macro names them."
  (let () (define-syntax-parameter it (identifier-syntax 0))
    (syntax-parameterize ((it (identifier-syntax 5))) it))
  "5")

(public define-syntax-parameter (srfi 139) syntax
  "Defines a macro that is meant for `syntax-parameterize`."
  (let () (define-syntax-parameter zero (syntax-rules () ((_) 0))) (zero)) "0")
(define-syntax define-syntax-parameter
  (syntax-rules () ((_ name transformer) (define-syntax name transformer))))

(define (%rename name)
  (%host 'alias (list (%expect 'symbol name) 'macro)))

(define (%inject form)
  (%map-leaves (lambda (leaf) (if (%plain-identifier? leaf) (%host 'alias (list leaf 'use)) leaf))
               form))

(define (%same-meaning? left right)
  (if (and (symbol? left) (symbol? right)) (free-identifier=? left right) (eqv? left right)))

(public er-macro-transformer (srfi 211 explicit-renaming) (-> (-> Any Any Any Any) Any)
  "A transformer of plain lists, which is given the form and procedures to rename and to compare."
  (let-syntax ((inc (er-macro-transformer (lambda (form r c) (list (r '+) 1 (cadr form))))))
    (let ((+ *)) (inc 5)))
  "6")
(define (er-macro-transformer procedure)
  (%expect 'procedure procedure)
  (%make-transformer 'explicit (lambda (form) (procedure form %rename %same-meaning?))))

(public ir-macro-transformer (srfi 211 implicit-renaming) (-> (-> Any Any Any Any) Any)
  "As `er-macro-transformer`, but every new symbol is renamed unless it is injected."
  (let-syntax ((inc (ir-macro-transformer (lambda (form i c) (list '+ 1 (cadr form))))))
    (let ((+ *)) (inc 5)))
  "6")
(define (ir-macro-transformer procedure)
  (define (rename value) (if (and (symbol? value) (eq? value (syntax->datum value))) (%rename value) value))
  (define (compare left right) (%same-meaning? (rename left) (rename right)))
  (%expect 'procedure procedure)
  (%make-transformer
   'implicit
   (lambda (form) (%make-syntactic-closure (procedure form %inject compare) #t '()))))

(public strip-syntax (srfi 211 explicit-renaming) (-> Any Any)
  "Chicken's name for `syntax->datum`, which also takes the aliases out of a plain list."
  (strip-syntax #'(a b)) "(a b)")
(define (strip-syntax form) (syntax->datum form))

(public define-macro (srfi 211 define-macro) syntax
  "Defines an unhygienic macro, by a procedure from its operands to its expansion."
  (let () (define-macro (backwards . form) (reverse form)) (backwards 1 3 -)) "2")
(define-syntax define-macro
  (syntax-rules ()
    ((_ (name . parameters) body more ...)
     (define-syntax name (%operands-transformer (lambda parameters body more ...))))
    ((_ name procedure) (define-syntax name (%operands-transformer procedure)))))

(public defmacro (srfi 211 define-macro) syntax
  "As `define-macro`, with the name before the parameters."
  (let () (defmacro first-of (a b) a) (first-of 1 (car '()))) "1")
(define-syntax defmacro
  (syntax-rules ()
    ((_ name parameters body more ...) (define-macro (name . parameters) body more ...))))

(define (%operands-transformer procedure)
  (%expect 'procedure procedure)
  (%make-transformer 'unhygienic (lambda (form) (apply procedure (cdr form)))))
