;;; What a record or a variant says about itself at run time. It carries one symbol, whose lines
;;; are its style, serial, name and field names (see `shapeSymbolName` in src/core/layout.ts).

(define-record-type shape
  (%make-shape variant? opaque? name field-names)
  %shape?
  (variant? %shape-variant?)
  ;; The library's own records keep their fields to themselves.
  (opaque? %shape-opaque?)
  (name %shape-name)
  (field-names %shape-field-names))

;; From each symbol that has been decoded to its shape. Made when it is first needed.
(define %known-shapes #f)

(define (%shape-of value)
  (unless %known-shapes
    (set! %known-shapes (make-hash-table eq?)))
  (let ((symbol (%shape value)))
    (or (hash-table-ref/default %known-shapes symbol #f)
        (let ((decoded (%decode-shape symbol)))
          (hash-table-set! %known-shapes symbol decoded)
          decoded))))

(define (%decode-shape symbol)
  (let* ((lines (port->lines (open-input-string (%symbol->string symbol))))
         (variant? (string=? (car lines) "variant")))
    (%make-shape variant?
                 (string=? (cadr lines) "0")
                 (%without-angle-brackets (caddr lines))
                 (cdddr lines))))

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
  (and (%is? 'record value) (not (%shape-opaque? (%shape-of value)))))
