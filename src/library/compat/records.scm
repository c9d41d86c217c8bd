;;; What R6RS, Chez Scheme and Guile add to records. See also src/expand/compat/records.ts.

(traits _ needs-import)

;; The record along a chain of parents that satisfies a predicate, or else the value itself.
(define (%inherited-part value is-wanted?)
  (let loop ((part value))
    (cond ((not (%has-parent-part? part)) value)
          ((is-wanted? (%field-ref part 0)) (%field-ref part 0))
          (else (loop (%field-ref part 0))))))

(define (%has-parent-part? value)
  (and (%is? 'record value)
       (> (%field-count value) 0)
       (%is? 'record (%field-ref value 0))
       (let ((names (%shape-field-names (%shape-of value))))
         (and (pair? names) (string-prefix? "as " (car names))))))

;; The last arguments fill a child's own fields, and those before them go to its parent.
(define (%extending-constructor who make-parent make field-count)
  (lambda arguments
    (let ((inherited (- (length arguments) field-count)))
      (when (< inherited 0) (%raise-error who "too few arguments:" arguments))
      (apply make (apply make-parent (list-head arguments inherited)) (list-tail arguments inherited)))))

;;; Descriptors: a type as a value.

(define-record-type record-type
  (%make-record-type name predicate)
  %record-type?
  (name %record-type-name)
  (predicate %record-type-predicate))

(public record-type-descriptor (rnrs records inspection) syntax
  "The descriptor of the record type that has a name."
  (let () (define-record-type point (fields x)) (record-type-name (record-type-descriptor point))) "point")
(define-syntax record-type-descriptor
  (syntax-rules () ((_ name) (%record-type 'name (lambda (value) (%of-record-type? name value))))))

(: %record-type (-> Symbol (-> Any Bool) Any))
(define (%record-type name predicate) (%make-record-type name predicate))

(define (%descriptor who value) (if (%record-type? value) value (%wrong-type who 'record-type value)))

(synonyms (chezscheme) (type-descriptor record-type-descriptor))

(public record? (rnrs records inspection) (-> Any #:optional Any Bool)
  "Whether a value is a record, of the type that a descriptor gives or of any."
  (record? '(1)) "#f")
(define (record? value #:optional type)
  (and (%transparent-record? value)
       (or (not type)
           (let ((is-exact? (%record-type-predicate (%descriptor 'record? type))))
             (or (is-exact? value) (is-exact? (%inherited-part value is-exact?)))))))

(public record-rtd (rnrs records inspection) (-> Any Any)
  "A descriptor of a record's type."
  (let () (define-record-type point (fields x)) (record-rtd (make-point 1))) "#<record-type>")
(define (record-rtd record)
  (unless (record? record) (%wrong-type 'record-rtd 'record record))
  (%make-record-type (string->symbol (%shape-name (%shape-of record)))
                     (lambda (value) (and (record? value) (eq? (%shape value) (%shape record))))))

(public record-type-name (rnrs records inspection) (-> Any Symbol)
  "The name of the type that a descriptor stands for."
  (let () (define-record-type point (fields x)) (record-type-name (record-rtd (make-point 1)))) "point")
(define (record-type-name type) (%record-type-name (%descriptor 'record-type-name type)))

;;; Printers. The session's entry pairs each type's predicate with a procedure of a record and a port.

(define (%record-printers) (%session-entry 'record-printers list))

(define (%own-printer record)
  (any (lambda (entry) (and ((car entry) record) (cdr entry))) (cdr (%record-printers))))

(: %set-record-printer! (-> Any (-> Any Port Any) Unit))
(define (%set-record-printer! type print)
  (let ((printers (%record-printers)))
    (set-cdr! printers (alist-cons (%record-type-predicate type) (%expect 'procedure print) (cdr printers)))))

(public record-writer (chezscheme) (-> Any Any Unit)
  "Has the records of a type printed by a procedure of a record, a port and `write`."
  (let ()
    (define-record-type point (fields x))
    (record-writer (type-descriptor point) (lambda (point port write) (write 'here port)))
    (format "~a" (make-point 1)))
  "\"here\"")
(traits record-writer mutates)
(define (record-writer type print)
  (%expect 'procedure print)
  (%set-record-printer! (%descriptor 'record-writer type) (lambda (record port) (print record port write))))

(public set-record-type-printer! (guile) syntax
  "Has the records of the type with a name printed by a procedure of a record and a port."
  (let ()
    (define-record-type <point> (point x) point? (x point-x))
    (set-record-type-printer! <point> (lambda (point port) (write 'here port)))
    (format "~a" (point 1)))
  "\"here\"")
(define-syntax set-record-type-printer!
  (syntax-rules () ((_ name print) (%set-record-printer! (record-type-descriptor name) print))))

;;; Guile's immutable records.

(public define-immutable-record-type (guile) syntax
  "As `define-record-type`, but a modifier gives a changed copy."
  (let ()
    (define-immutable-record-type <point> (point x y) point? (x point-x with-x) (y point-y))
    (point-x (with-x (point 1 2) 3)))
  "3")
(define-syntax define-immutable-record-type
  (syntax-rules ()
    ((_ name (maker field ...) predicate (listed accessor modifier ...) ...)
     (begin
       (define-record-type name (maker field ...) predicate (listed accessor) ...)
       (%define-copiers (maker field ...) ((listed accessor) ...) (listed modifier ...) ...)))))

(define-syntax %define-copiers
  (syntax-rules ()
    ((_ construction fields) (begin))
    ((_ construction fields (changed) later ...) (%define-copiers construction fields later ...))
    ((_ construction ((field accessor) ...) (changed modifier) later ...)
     (begin
       (define (modifier record value)
         (let ((field (accessor record)) ...)
           (let ((changed value)) construction)))
       (%define-copiers construction ((field accessor) ...) later ...)))))
