;;; SRFI 60: SLIB's names for what SRFI 151 does. Its lists of bits start with the highest.

(traits _ needs-import)

(re-export (srfi 60) arithmetic-shift ash bit-count bit-field bit-set? bitwise-and bitwise-if
  bitwise-ior bitwise-not bitwise-xor copy-bit first-set-bit integer-length logand logbit? logcount
  logior lognot logtest logxor
  (rename any-bit-set? any-bits-set?) (rename bit-field-replace copy-bit-field)
  (rename bit-field-reverse reverse-bit-field) (rename bit-field-rotate rotate-bit-field)
  (rename bitwise-if bitwise-merge) (rename first-set-bit log2-binary-factors))

(public integer->list (srfi 60) (-> Int #:optional Int (List Bool))
  "The bits of an integer, or so many of its low ones, highest first." (integer->list 6) "(#t #t #f)")
(define (integer->list number #:optional (size (integer-length (%whole 'integer->list number))))
  (reverse (bits->list (%whole 'integer->list number) (%checked-length 'integer->list size))))

(public list->integer (srfi 60) (-> (List Bool) Int)
  "The integer that has some bits, highest first." (list->integer '(#t #t #f)) "6")
(define (list->integer truths) (list->bits (%reverse-onto 'list->integer truths '())))

(public booleans->integer (srfi 60) (-> #:rest Bool Int)
  "As `list->integer`, of its arguments." (booleans->integer #t #f) "2")
(define (booleans->integer . truths) (list->integer truths))
