;;; What Unicode says of the characters beyond ASCII. The host has the tables, and is asked once for
;;; each property and page of 1,024 code points. A page is a string, since that holds 32 bits an
;;; element, and is #\null where a character lacks the property.

(define %blank-page (%make-string 1024 #\null))

;; A property is its name, and a vector of the pages that have been fetched.
(define (%unicode-property name) (cons name (%make-vector 1088 #f)))

(define %upcase-property (%unicode-property 'upcase))
(define %downcase-property (%unicode-property 'downcase))
(define %foldcase-property (%unicode-property 'foldcase))
(define %digit-property (%unicode-property 'digit))
(define %alphabetic-property (%unicode-property 'alphabetic))
(define %whitespace-property (%unicode-property 'whitespace))
(define %upper-case-property (%unicode-property 'upper-case))
(define %lower-case-property (%unicode-property 'lower-case))

(define-inline (%unicode-entry property char)
  (let* ((code (%char->fixnum char))
         (number (%fixnum-shift-right code 10))
         (page (or (%vector-ref (cdr property) number) (%fetch-page! property number))))
    (%char->fixnum (%string-ref page (%fixnum-and code 1023)))))

(define (%fetch-page! property number)
  (let* ((fresh (%make-string 1024 #\null))
         (used? (%host 'unicode-page (list (car property) (* number 1024) fresh)))
         (page (if used? fresh %blank-page)))
    (%vector-set! (cdr property) number page)
    page))

(define-inline (%mapped-char char entry) (if (%eq? entry 0) char (%fixnum->char entry)))

(define (%unicode-upcase char) (%mapped-char char (%unicode-entry %upcase-property char)))
(define (%unicode-downcase char) (%mapped-char char (%unicode-entry %downcase-property char)))
(define (%unicode-foldcase char) (%mapped-char char (%unicode-entry %foldcase-property char)))

;; A digit's entry is one more than its value.
(define (%unicode-digit-value char)
  (let ((entry (%unicode-entry %digit-property char)))
    (and (> entry 0) (- entry 1))))

(define (%unicode-alphabetic? char) (%eq? (%unicode-entry %alphabetic-property char) 1))
(define (%unicode-whitespace? char) (%eq? (%unicode-entry %whitespace-property char) 1))
(define (%unicode-upper-case? char) (%eq? (%unicode-entry %upper-case-property char) 1))
(define (%unicode-lower-case? char) (%eq? (%unicode-entry %lower-case-property char) 1))

;; A string's case depends on context and may change its length, so the host converts it whole.
(define (%unicode-case mode text)
  (%host 'unicode-case (list mode text)))
