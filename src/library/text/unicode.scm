;;; What Unicode says of the characters beyond ASCII. The host has the tables: it is asked about a
;;; character once, and its answer is kept in a page of 256.

(define %unicode-pages #f)

;; The fields, in the order in which src/host/unicode.ts gives them, are the simple
;; upper, lower and folded cases, the digit value or -1, and then 1 or 0 for each property.
(define (%unicode-field char field)
  (let* ((code (%char->fixnum char))
         (page (%unicode-page (%fixnum-shift-right code 8)))
         (index (%fixnum-and code 255)))
    (unless (%vector-ref page index)
      (%vector-set! page index (list->vector (%host 'unicode-character (list code)))))
    (%vector-ref (%vector-ref page index) field)))

(define (%unicode-page number)
  (unless %unicode-pages
    (set! %unicode-pages (%make-vector #x1100 #f)))
  (unless (%vector-ref %unicode-pages number)
    (%vector-set! %unicode-pages number (%make-vector 256 #f)))
  (%vector-ref %unicode-pages number))

(define (%unicode-upcase char) (%fixnum->char (%unicode-field char 0)))
(define (%unicode-downcase char) (%fixnum->char (%unicode-field char 1)))
(define (%unicode-foldcase char) (%fixnum->char (%unicode-field char 2)))

(define (%unicode-digit-value char)
  (let ((value (%unicode-field char 3)))
    (and (>= value 0) value)))

(define (%unicode-alphabetic? char) (%eq? (%unicode-field char 4) 1))
(define (%unicode-whitespace? char) (%eq? (%unicode-field char 5) 1))
(define (%unicode-upper-case? char) (%eq? (%unicode-field char 6) 1))
(define (%unicode-lower-case? char) (%eq? (%unicode-field char 7) 1))

;; A string's case depends on context and may change its length, so the host converts it whole.
(define (%unicode-case mode text)
  (%host 'unicode-case (list mode text)))
