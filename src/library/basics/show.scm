;;; The class Show, and the text that a type has without an instance: what `write` gives.

(public Show (splisp) syntax
  "The class of the types that show turns into text: all but functions, unless an instance adds them."
  (show (tuple 1 'a)) "\"(tuple 1 a)\"")
(public show (splisp) (=> (Show a) (-> a String))
  "The method of Show: a value as text, which is what write gives unless an instance says otherwise."
  (show (list (Some "a") None)) "\"((Some \\\"a\\\") None)\"")
(traits show recent)
(define-class (Show a) (show (-> a String)))

;; For a type that involves no instance at all.
(define (%structural-show value)
  (%show value #f))

;; `(method variant field)` gives the `show` of a part.
(define (%derived-show form method value)
  (define (show-pair pair)
    (let ((head ((method 0 0) (car pair))))
      (%enclose "(" (list head "." ((method 0 1) (cdr pair))) ")")))
  (case form
    ((list) (%enclose "(" (map (method 0 0) value) ")"))
    ((vector) (%enclose "#(" (map (method 0 0) (vector->list value)) ")"))
    ((pair) (show-pair value))
    ((or-false) (if value ((method 0 0) value) "#f"))
    ((table) (%enclose "#<" (cons "table" (map show-pair (vector->list (%parts value)))) ">"))
    (else (if (%view-of value) (%structural-show value) (%show-shaped method value (%shape-of value))))))

(define (%show-shaped method value shape)
  (let* ((name (%shape-name shape))
         (fields (%shape-field-names shape))
         (texts (map (lambda (field) ((method (%shape-position shape) field) (%field-ref value field)))
                     (iota (length fields))))
         (labelled (lambda (field text) (string-append field ": " text))))
    (cond ((not (%shape-variant? shape)) (%enclose "#<" (cons name (map labelled fields texts)) ">"))
          ((null? fields) (string-copy name))
          (else (%enclose "(" (cons name texts) ")")))))

(define (%enclose opening texts closing)
  (string-append opening (string-join texts " ") closing))
