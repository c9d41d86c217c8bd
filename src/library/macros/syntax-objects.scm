;;; Syntax objects. Only identifiers are wrapped: a form is an ordinary list with them at its leaves.
;;; The expander keeps what each one means, under its handle.

(traits _ recent)

;; `marshal/syntax.ts` reads the fields of this record, and of the next.
(define-record-type syntax-object
  (%make-syntax datum handle)
  %syntax?
  (datum %syntax-datum)
  (handle %syntax-handle))

(define-record-type syntactic-closure
  (%make-syntactic-closure form in-macro? free-names)
  %syntactic-closure?
  (form %closed-form)
  (in-macro? %closed-in-macro?)
  (free-names %closed-free-names))

(define (%wrapped-identifier? value)
  (and (%syntax? value) (symbol? (%syntax-datum value))))

(define (%plain-identifier? value)
  (and (symbol? value) (not (%keyword? value))))

;; What the host knows an identifier by.
(define (%identifier-key who value)
  (cond ((%wrapped-identifier? value) (%syntax-handle value))
        ((symbol? value) value)
        (else (%raise-error who "expected an identifier, found" value))))

(define (%map-leaves replace form)
  (cond ((pair? form)
         (let ((head (%map-leaves replace (car form))))
           (cons head (%map-leaves replace (cdr form)))))
        ((vector? form) (list->vector (%map-leaves replace (vector->list form))))
        (else (replace form))))

(public identifier? (rnrs syntax-case) (-> Any Bool)
  "Whether a value is an identifier; in a transformer that works on plain lists, a symbol is one."
  (identifier? #'x) "#t")
(define (identifier? value)
  (or (%wrapped-identifier? value)
      (and (%plain-identifier? value) (%host 'symbols-are-identifiers? '()))))

(define (%compare-identifiers who left right)
  (%host who (list (%identifier-key who left) (%identifier-key who right))))

(public bound-identifier=? (rnrs syntax-case) (-> Any Any Bool)
  "Whether a binding of one identifier would capture the other."
  (bound-identifier=? #'x #'y) "#f")
(define (bound-identifier=? left right) (%compare-identifiers 'bound-identifier=? left right))

(public free-identifier=? (rnrs syntax-case) (-> Any Any Bool)
  "Whether two identifiers have the same binding, or have none and are spelt alike."
  (free-identifier=? #'car (let ((car 1)) #'car)) "#f")
(define (free-identifier=? left right) (%compare-identifiers 'free-identifier=? left right))

(public syntax->datum (rnrs syntax-case) (-> Any Any)
  "A form with a symbol in place of each identifier."
  (syntax->datum #'(+ x 1)) "(+ x 1)")
(define (syntax->datum form)
  (%map-leaves (lambda (leaf)
                 (cond ((%syntax? leaf) (%syntax-datum leaf))
                       ((%syntactic-closure? leaf) (syntax->datum (%closed-form leaf)))
                       ((symbol? leaf) (%host 'identifier-name (list leaf)))
                       (else leaf)))
               form))

(public datum->syntax (rnrs syntax-case) (-> Any Any Any)
  "A datum whose symbols mean what they would if they were written where an identifier is."
  (bound-identifier=? (datum->syntax #'here 'x) #'x) "#t")
(define (datum->syntax context datum)
  ;; Guile and Racket also take a whole form, or #f.
  (let ((key (let first ((form context))
               (cond ((pair? form) (first (car form)))
                     ((or (symbol? form) (%wrapped-identifier? form)) (%identifier-key #f form))
                     (else '||)))))
    (%map-leaves (lambda (leaf)
                   (if (%plain-identifier? leaf)
                       (%make-syntax (syntax->datum leaf) (%host 'identifier-like (list key leaf)))
                       leaf))
                 datum)))

(public generate-temporaries (rnrs syntax-case) (-> Any (List Any))
  "A new identifier for each item of a list."
  (length (generate-temporaries #'(a b))) "2")
(define (generate-temporaries items)
  (unless (list? items) (%wrong-type 'generate-temporaries 'list items))
  (map (lambda (item) (datum->syntax #f (gensym "t"))) items))

(public syntax->list (srfi 211 syntax-case) (-> Any (OrFalse (List Any)))
  "The items of a form, or #f if it is no list."
  (syntax->datum (syntax->list #'(a b))) "(a b)")
(define (syntax->list form) (and (list? form) form))

(public syntax-violation (rnrs syntax-case) (-> Any String Any #:optional Any a)
  "Rejects a macro's use, and points at a form or at a part of it; the macro's name may be #f."
  (guard (e (else (error-object-message e))) (syntax-violation #f "needs a name" #'(def 1) 1))
  "\"def: needs a name\"")
(traits syntax-violation never-returns)
(define (syntax-violation who message form #:optional (part #f))
  (let ((name (syntax->datum (or who (if (pair? form) (car form) form))))
        (text (%expect 'string message)))
    (raise (%make-error 'syntax
                        (if (or who (symbol? name)) (format "~a: ~a" name text) text)
                        (if part (list form part) (list form))))))

;; Chez has the form first, and the others the message.
(traits %syntax-error never-returns)
(define (%syntax-error . parts)
  (let* ((forms (remove string? parts))
         (words (append (filter string? parts)
                        (map (lambda (form) (%show-irritant (syntax->datum form))) forms))))
    (raise (%make-error 'syntax (string-join words " ") forms))))
