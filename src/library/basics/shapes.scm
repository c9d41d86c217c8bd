;;; Descriptors: what a record or a variant says about itself at run time. A value carries its
;;; shape's uid, a symbol whose name spells the descriptor out: see src/core/layout.ts.

(define-record-type shape
  (%make-shape style name position field-names)
  %shape?
  ;; record, variant, or opaque: the library's own records keep their fields to themselves.
  (style %shape-style)
  (name %shape-name)
  ;; Its place among the variants of its type, from 0.
  (position %shape-position)
  (field-names %shape-field-names))

(define-inline (%shape-variant? shape) (eq? (%shape-style shape) 'variant))

;; From uids to descriptors. Made when it is first needed.
(define %descriptors #f)

;; The last uid that was looked up, paired with its descriptor. Sorting and hashing ask for one often.
(define %latest-descriptor '(#f . #f))

(define (%shape-of value)
  (let ((uid (%shape value)))
    (unless (eq? uid (car %latest-descriptor))
      (set! %latest-descriptor (cons uid (%descriptor-for uid))))
    (cdr %latest-descriptor)))

(define (%descriptor-for uid)
  (unless %descriptors
    (set! %descriptors (make-hash-table eq?)))
  (or (hash-table-ref/default %descriptors uid #f)
      (let ((shape (%read-shape (%symbol->string uid))))
        (hash-table-set! %descriptors uid shape)
        shape)))

(define (%read-shape text)
  (if (eq? (string-ref text 0) #\()
      (apply (lambda (style serial name position . fields) (%make-shape style name position fields))
             (read (open-input-string text)))
      (%make-shape 'opaque text 0 '())))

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
