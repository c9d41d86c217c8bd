;;; Descriptors: what a record or a variant says about itself at run time. A value carries its
;;; shape's uid, which is a symbol, and that keys the descriptor.

(define-record-type shape
  (%make-shape style name field-names)
  %shape?
  ;; record, variant, or opaque: the library's own records keep their fields to themselves.
  (style %shape-style)
  (name %shape-name)
  (field-names %shape-field-names))

(define-inline (%shape-variant? shape) (eq? (%shape-style shape) 'variant))

;; The compiler pushes (uid style name field-names) here: see src/jit/descriptors.ts.
(define %new-descriptors '())

;; From uids to descriptors. Made when it is first needed.
(define %descriptors #f)

(define (%shape-of value)
  (unless %descriptors
    (set! %descriptors (make-hash-table eq?)))
  (let ((uid (%shape value)))
    (or (hash-table-ref/default %descriptors uid #f)
        (let ((new %new-descriptors))
          (set! %new-descriptors '())
          (for-each (lambda (parts)
                      (hash-table-set! %descriptors (car parts) (apply %make-shape (cdr parts))))
                    new)
          (unless (hash-table-exists? %descriptors uid)
            (hash-table-set! %descriptors uid (%make-shape 'opaque (%symbol->string uid) '())))
          (%shape-of value)))))

;; Each run of a define-record-type in a body takes a number, which its records carry.
(define %generation-count 0)

(: %next-generation (-> Int))
(define (%next-generation)
  (set! %generation-count (%fixnum+ %generation-count 1))
  %generation-count)

(traits %other-generation never-returns)
(define (%other-generation record)
  (%raise-error #f
                (string-append "expected " (%with-article (%shape-name (%shape-of record)))
                               ", found one from another run of its define-record-type:")
                record))

;; Record types are often named like <point>.
(define (%without-angle-brackets name)
  (let ((last-index (- (string-length name) 1)))
    (if (and (> last-index 1)
             (eq? (string-ref name 0) #\<)
             (eq? (string-ref name last-index) #\>))
        (substring name 1 last-index)
        name)))

;; Whether a value is a user's record or variant with fields, which print, compare and hash by them.
(define (%transparent-record? value)
  (and (%is? 'record value) (not (eq? (%shape-style (%shape-of value)) 'opaque))))
