;;; UTF-8, as RFC 3629 defines it.

(define-inline (%utf8-width code)
  (cond ((%fixnum< code #x80) 1)
        ((%fixnum< code #x800) 2)
        ((%fixnum< code #x10000) 3)
        (else 4)))

;; Stores a code point's bytes at an index, and gives the index after them.
(define (%utf8-encode! bytes at code)
  (let ((width (%utf8-width code)))
    (let loop ((index (%fixnum+ at (%fixnum- width 1))) (rest code))
      (cond ((%fixnum< at index)
             (%bytevector-set! bytes index (%fixnum-or #x80 (%fixnum-and rest #x3f)))
             (loop (%fixnum- index 1) (%fixnum-shift-right rest 6)))
            ((%fixnum= width 1) (%bytevector-set! bytes at rest))
            (else (%bytevector-set! bytes at (%fixnum-or (%fixnum-shift-right #xf00 width) rest)))))
    (%fixnum+ at width)))

;; The code point that starts at an index, or #f if no well-formed sequence does.
(define (%utf8-code-at bytes start end)
  (let* ((lead (%bytevector-ref bytes start))
         (width (cond ((< lead #xc0) #f) ((< lead #xe0) 2) ((< lead #xf0) 3) ((< lead #xf8) 4)
                      (else #f))))
    (and width
         (<= (+ start width) end)
         (let loop ((index (+ start 1))
                    (code (%fixnum-and lead (%fixnum-shift-right #x7f width))))
           (if (= index (+ start width))
               (and (%scalar-value? code) (= (%utf8-width code) width) code)
               (let ((low-bits (%fixnum-xor (%bytevector-ref bytes index) #x80)))
                 (and (< low-bits #x40) (loop (+ index 1) (+ (* code #x40) low-bits)))))))))

;; Each byte that belongs to no well-formed sequence becomes the replacement character.
(define (%utf8-decode bytes start end)
  (let ((text (%make-string (%fixnum- end start) #\xfffd)))
    (let loop ((index start) (count 0))
      (cond ((%fixnum= index end)
             (if (%fixnum= count (%string-length text)) text (%substring text 0 count)))
            ((%fixnum< (%bytevector-ref bytes index) #x80)
             (%string-set! text count (%fixnum->char (%bytevector-ref bytes index)))
             (loop (%fixnum+ index 1) (%fixnum+ count 1)))
            ((%utf8-code-at bytes index end)
             => (lambda (code)
                  (%string-set! text count (%fixnum->char code))
                  (loop (%fixnum+ index (%utf8-width code)) (%fixnum+ count 1))))
            (else (loop (%fixnum+ index 1) (%fixnum+ count 1)))))))

(public utf8->string (scheme base) (-> Bytevector #:optional Int Int String)
  "The text that a bytevector, or a range of it, encodes in UTF-8."
  (utf8->string #u8(206 187)) "\"λ\"")
(define utf8->string
  (%range-lambda utf8->string (bytes) (%byte-count bytes start end)
    (%utf8-decode (%plain-bytes bytes) start end)))

(public string->utf8 (scheme base) (-> String #:optional Int Int Bytevector)
  "The UTF-8 encoding of a string, or of a range of it." (string->utf8 "λ") "#u8(206 187)")
(define string->utf8
  (%range-lambda string->utf8 (text) (%string-length text start end)
    (let* ((size (do ((index start (%fixnum+ index 1))
                      (size 0 (+ size (%utf8-width (char->integer (string-ref text index))))))
                     ((%fixnum= index end) size)))
           (bytes (%make-bytevector size 0)))
      (do ((index start (%fixnum+ index 1))
           (at 0 (%utf8-encode! bytes at (char->integer (string-ref text index)))))
          ((%fixnum= index end) bytes)))))
