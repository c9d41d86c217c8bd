;;; Conversions between Lisp's values and C's, one pair for each `Conversion` of core/foreign.ts.
;;; `bits` is the size of C's value. `who` and `place` are for messages.

(traits %unfit-for-c never-returns)
(define (%unfit-for-c value expected who place)
  (%raise-error who (format "expected ~a for ~a, found" expected place) value))

;; As in Chez Scheme, either a signed or an unsigned reading of the bits will do.
(: %to-c-integer (-> Int Int Symbol Symbol Any))
(define-inline (%to-c-integer value bits who place)
  (if (and (%is? 'fixnum value)
           (case bits
             ((8) (and (%fixnum<= -128 value) (%fixnum<= value 255)))
             ((16) (and (%fixnum<= -32768 value) (%fixnum<= value 65535)))
             ((32) (and (%fixnum<= -2147483648 value) (%fixnum<= value 4294967295)))
             (else #t)))
      value
      (%to-c-large-integer value bits who place)))

(define (%to-c-large-integer value bits who place)
  (if (and (%is? 'integer value) (<= (- (expt 2 (- bits 1))) value (- (expt 2 bits) 1)))
      value
      (%unfit-for-c value (format "an exact integer of ~a bits" bits) who place)))

(: %from-c-integer (-> Any Int))
(define-inline (%from-c-integer value) value)

(: %to-c-float (-> Float Int Symbol Symbol Any))
(define-inline (%to-c-float value bits who place)
  (if (%is? 'float value) value (%unfit-for-c value "a float" who place)))

(: %from-c-float (-> Any Float))
(define-inline (%from-c-float value) value)

(: %to-c-boolean (-> Bool Int Symbol Symbol Any))
(define-inline (%to-c-boolean value bits who place) (if value 1 0))

(: %from-c-boolean (-> Any Bool))
(define-inline (%from-c-boolean value) (not (eq? value 0)))

(: %to-c-char (-> Char Int Symbol Symbol Any))
(define-inline (%to-c-char value bits who place)
  (if (and (%is? 'char value) (or (eq? bits 32) (%fixnum< (%char->fixnum value) 256)))
      (%char->fixnum value)
      (%unfit-for-c value (if (eq? bits 32) "a character" "a character of one byte") who place)))

(: %from-c-char (-> Any Char))
(define-inline (%from-c-char value) (integer->char value))

;;; Pointers. `%to-c-` gives what the caller must keep, and `%c-address` gives the address in that.

(define-inline (%c-address held)
  (cond ((%is? 'integer held) held)
        ((%is? 'bytevector held) (%bytevector-address held))
        (else (%packed-address held))))

(: %to-c-pointer (-> Int Int Symbol Symbol Any))
(define-inline (%to-c-pointer value bits who place)
  (if (or (%is? 'fixnum value) (%is? 'bytevector value) (%packed? value))
      value
      (%to-c-large-integer value bits who place)))

(: %from-c-pointer (-> Any Int))
(define-inline (%from-c-pointer value) value)

(: %to-c-bytes (-> Bytevector Int Symbol Symbol Any))
(define-inline (%to-c-bytes value bits who place)
  (cond ((or (%is? 'bytevector value) (%packed? value)) value)
        ((not value) 0)
        (else (%unfit-for-c value "a bytevector" who place))))

;; The expander states its type, which depends on the kind.
(define (%to-c-packed value kind who place)
  (if (%packed-of? kind value)
      value
      (%unfit-for-c value (%with-article (%packed-name kind)) who place)))

(: %from-c-bytes (-> Any Int (OrFalse Bytevector)))
(define (%from-c-bytes address unit-bytes)
  (and (not (eq? address 0)) (%foreign-bytes address unit-bytes)))

(: %to-c-string (-> String Int Symbol Symbol Any))
(define (%to-c-string value bits who place)
  (cond ((not value) 0)
        ((not (string? value)) (%unfit-for-c value "a string" who place))
        ((%c-text value))
        (else (%unfit-for-c value "a string without a null character" who place))))

;; Its UTF-8 and a zero, or #f if C would see only a part of it.
(define (%c-text text)
  (let* ((length (%string-length text))
         (bytes (%make-bytevector (%fixnum+ length 1) 0)))
    (let copy ((index 0))
      (if (%fixnum< index length)
          (let ((code (%char->fixnum (%string-ref text index))))
            (cond ((and (%fixnum< 0 code) (%fixnum< code 128))
                   (%bytevector-set! bytes index code)
                   (copy (%fixnum+ index 1)))
                  (else (%c-text-beyond-ascii text))))
          bytes))))

(define (%c-text-beyond-ascii text)
  (let ((length (%string-length text)))
    (let measure ((index 0) (size 1))
      (if (%fixnum< index length)
          (let ((code (%char->fixnum (%string-ref text index))))
            (and (not (eq? code 0))
                 (measure (%fixnum+ index 1) (%fixnum+ size (%utf8-width code)))))
          (let ((bytes (%make-bytevector size 0)))
            (do ((index 0 (%fixnum+ index 1))
                 (at 0 (%utf8-encode! bytes at (%char->fixnum (%string-ref text index)))))
                ((%fixnum= index length) bytes)))))))

(: %from-c-string (-> Any Int (OrFalse String)))
(define (%from-c-string address unit-bytes)
  (let ((bytes (%from-c-bytes address unit-bytes)))
    (and bytes (utf8->string bytes))))
