;;; Checks and markers that the rest of the library shares.

;; Stands for the absence of a value where any value may occur. It is never called or handed out.
(define (%vacant) #f)

;; Gives `value` if it can be a size, a count or a position.
(define-inline (%natural who value)
  (if (and (%is? 'fixnum value) (%fixnum<= 0 value))
      value
      (%wrong-type who 'natural value)))

(define-inline (%byte who value)
  (if (and (%is? 'fixnum value) (%fixnum<= 0 value) (%fixnum<= value 255))
      value
      (%wrong-type who 'byte value)))

(define-inline (%whole who value) (if (exact-integer? value) value (%wrong-type who 'integer value)))

(define-inline (%checked-string who value)
  (if (%is? 'string value) value (%wrong-type who 'string value)))
