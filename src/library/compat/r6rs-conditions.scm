;;; R6RS's conditions. Each is an error object, so that R7RS's handlers and the report of an uncaught
;;; one understand it. Its category is then the list of its simple conditions, each a list of a
;;; type and the values of the type's fields.

(traits _ needs-import)

(define-record-type condition-type
  (%make-condition-type name parent field-count)
  %condition-type?
  (name %condition-type-name)
  (parent %condition-type-parent)
  ;; With those of its ancestors, which come first.
  (field-count %condition-field-count))

(define (%derived-condition-type name parent own-count)
  (%make-condition-type name parent (+ (%condition-field-count parent) own-count)))

(define (%simple-condition who type fields)
  (unless (= (length fields) (%condition-field-count type))
    (%raise-error who (format "expected ~a, found" (%count-arguments (%condition-field-count type)))
                  (length fields)))
  (%compound-condition (list (cons type fields))))

(define (%compound-condition parts)
  (define (field type default) (cond ((%part-of-type type parts) => cadr) (else default)))
  (let ((names (map (lambda (part) (%condition-type-name (car part))) parts)))
    (%make-error parts
                 (format "~@[~a: ~]~a" (field &who #f) (field &message (format "condition~{ ~a~}" names)))
                 (field &irritants '()))))

(define (%part-of-type wanted parts)
  (find (lambda (part)
          (let climb ((type (car part)))
            (and type (or (eq? type wanted) (climb (%condition-type-parent type))))))
        parts))

;; Any other error object has only a message, which starts with the culprit's name if there is one.
(define (%condition-parts value)
  (cond ((not (error-object? value)) '())
        ((and (pair? (%error-category value)) (pair? (car (%error-category value))))
         (%error-category value))
        (else
         (let* ((message (error-object-message value))
                (named (regexp-match "(?s)^(\\S+): (.*)" message)))
           `(,(if (%rejects-syntax? value) `(,&syntax ,@(take `(,@(error-object-irritants value) #f #f) 2)) `(,&error))
             ,@(if (eq? (%error-category value) 'fault) `((,&assertion)) '())
             ,@(if named `((,&who ,(string->symbol (cadr named)))) '())
             (,&message ,(if named (caddr named) message))
             (,&irritants ,(error-object-irritants value)))))))

;; `later` is how many fields the type has after this one.
(define (%condition-field who type later value)
  (let ((part (%part-of-type type (%condition-parts value))))
    (unless part (%raise-error who (format "expected a condition of type ~a, found" (%condition-type-name type)) value))
    (list-ref part (- (%condition-field-count type) later))))

(public define-condition-type (rnrs conditions) syntax
  "Defines a type of conditions under another, with a constructor, a predicate and accessors."
  (let () (define-condition-type &odd &error make-odd odd? (n odd-n)) (odd-n (make-odd 3))) "3")
(define-syntax define-condition-type
  (syntax-rules ()
    ((_ name parent maker predicate (field accessor) ...)
     (begin
       (define name (%derived-condition-type 'name parent (length '(field ...))))
       (%define-condition-procedures name maker predicate accessor ...)))))

(define-syntax %define-condition-procedures
  (syntax-rules ()
    ((_ type maker predicate)
     (begin
       (define (maker . fields) (%simple-condition 'maker type fields))
       (define (predicate value) (and (%part-of-type type (%condition-parts value)) #t))))
    ((_ type maker predicate accessor later ...)
     (begin
       (define (accessor value) (%condition-field 'accessor type (length '(later ...)) value))
       (%define-condition-procedures type maker predicate later ...)))))

(define-syntax %define-standard-condition
  (syntax-rules ()
    ((_ type parent count maker predicate (accessor example result) ...)
     (begin
       (public type (rnrs conditions) Any "A standard type of conditions." type "#<condition-type>")
       (define type (%make-condition-type 'type parent count))
       (public maker (rnrs conditions) (-> #:rest Any Any) "A simple condition of a standard type."
         (condition? (maker example ...)) "#t")
       (public predicate (rnrs conditions) (-> Any Bool) "Whether a value is a condition of that type."
         (predicate (maker example ...)) "#t")
       (public accessor (rnrs conditions) (-> Any Any) "The field of a condition of that type."
         (accessor (maker example)) result)
       ...
       (%define-condition-procedures type maker predicate accessor ...)))))

(public &condition (rnrs conditions) Any "The type of all conditions." &condition "#<condition-type>")
(define &condition (%make-condition-type '&condition #f 0))

(%define-standard-condition &warning &condition 0 make-warning warning?)
(%define-standard-condition &serious &condition 0 make-serious-condition serious-condition?)
(%define-standard-condition &error &serious 0 make-error error?)
(%define-standard-condition &violation &serious 0 make-violation violation?)
(%define-standard-condition &assertion &violation 0 make-assertion-violation assertion-violation?)
(%define-standard-condition &message &condition 1 make-message-condition message-condition?
  (condition-message "odd" "\"odd\""))
(%define-standard-condition &who &condition 1 make-who-condition who-condition?
  (condition-who 'pop "pop"))
(%define-standard-condition &irritants &condition 1 make-irritants-condition irritants-condition?
  (condition-irritants '(1) "(1)"))

(public &syntax (rnrs conditions) Any "The type of what `syntax-violation` raises." &syntax "#<condition-type>")
(define &syntax (%make-condition-type '&syntax &violation 2))
(public make-syntax-violation (rnrs conditions) (-> #:rest Any Any) "A `&syntax` of a form, and a part of it or #f."
  (violation? (make-syntax-violation '(if) #f)) "#t")
(public syntax-violation? (rnrs conditions) (-> Any Bool) "Whether a value is a `&syntax`."
  (guard (e (else (syntax-violation? e))) (syntax-violation 'if "too short" '(if))) "#t")
(public syntax-violation-form (rnrs conditions) (-> Any Any) "The form of a `&syntax`."
  (syntax-violation-form (make-syntax-violation '(if) #f)) "(if)")
(public syntax-violation-subform (rnrs conditions) (-> Any Any) "The part that a `&syntax` blames, or #f."
  (guard (e (else (syntax-violation-subform e))) (syntax-violation 'let "no name" '(let (1)) 1)) "1")
(%define-condition-procedures &syntax make-syntax-violation syntax-violation?
                              syntax-violation-form syntax-violation-subform)

(synonyms (rnrs conditions) (condition? error-object?))

(public condition (rnrs conditions) (-> #:rest Any Any)
  "A condition that is all of some others at once."
  (warning? (condition (make-warning) (make-message-condition "odd"))) "#t")
(define (condition . conditions)
  (for-each (lambda (each) (unless (error-object? each) (%wrong-type 'condition 'condition each)))
            conditions)
  (%compound-condition (append-map %condition-parts conditions)))

(public assertion-violation (rnrs base) (-> Any String #:rest Any a)
  "Raises an `&assertion` with a culprit or #f, a message and irritants."
  (guard (e (else (condition/report-string e))) (assertion-violation 'pop "empty")) "\"pop: empty\"")
(traits assertion-violation never-returns)
(define (assertion-violation who message . irritants)
  (raise (%compound-condition
          `((,&assertion) ,@(if who `((,&who ,who)) '()) (,&message ,message) (,&irritants ,irritants)))))
