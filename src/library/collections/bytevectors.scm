;;; Bytevectors. One that JavaScript shares is a view (see packed.scm), which all of these take too.

(define-inline (%byte-view? value) (and (%packed? value) (eq? (%packed-element value) 1)))

(define-inline (%byte-count bytes)
  (if (%byte-view? bytes) (%packed-length bytes) (%bytevector-length bytes)))

;; The bytes in the heap, for reading: a view's are copied.
(define-inline (%plain-bytes bytes)
  (if (%byte-view? bytes) (bytevector-copy bytes) bytes))

;; As `%bytevector-move!`, where either may be a view. The source's range has been checked.
(define (%move-bytes! target at source start end)
  (if (or (%byte-view? target) (%byte-view? source))
      (and (<= 0 at (- (%byte-count target) (- end start)))
           (let ((from (if (%byte-view? target) (bytevector-copy source start end) source))
                 (first (if (%byte-view? target) 0 start)))
             (do ((index 0 (%fixnum+ index 1)))
                 ((= index (- end start)) #t)
               (u8vector-set! target (%fixnum+ at index) (u8vector-ref from (%fixnum+ first index))))))
      (%bytevector-move! target at source start end)))

(public bytevector? (scheme base) (-> Any Bool)
  "Whether a value is a bytevector."
  (bytevector? #u8(1 2)) "#t")
(traits bytevector? (tests bytevector))
(define-inline (bytevector? value) (or (%is? 'bytevector value) (%byte-view? value)))

(public bytevector (scheme base) (-> #:rest Int Bytevector)
  "A new bytevector of its arguments."
  (bytevector 1 2 255) "#u8(1 2 255)")
(define (bytevector . bytes) (%list->bytevector bytes))

(define (%list->bytevector bytes)
  (let ((result (%make-bytevector (length bytes) 0)))
    (fold (lambda (byte index)
            (%bytevector-set! result index (%byte 'bytevector byte))
            (%fixnum+ index 1))
          0
          bytes)
    result))

(public make-bytevector (scheme base) (-> Int #:optional Int Bytevector)
  "A new bytevector of a length, filled with a byte (0)."
  (make-bytevector 2 7) "#u8(7 7)")
(define-inline make-bytevector
  (case-lambda
    ((size) (%make-bytevector (%natural 'make-bytevector size) 0))
    ((size fill)
     (%make-bytevector (%natural 'make-bytevector size) (%byte 'make-bytevector fill)))))

(public bytevector-length (scheme base) (-> Bytevector Int)
  "The number of bytes in a bytevector."
  (bytevector-length #u8(7 8)) "2")
(define-inline (bytevector-length bytes) (%byte-count bytes))

(public bytevector-u8-ref (scheme base) (-> Bytevector Int Int)
  "The byte at an index, counted from 0."
  (bytevector-u8-ref #u8(7 8) 1) "8")
(define-inline (bytevector-u8-ref bytes index)
  (if (%byte-view? bytes) (%u8-ref bytes index) (%bytevector-ref bytes index)))

(public bytevector-u8-set! (scheme base) (-> Bytevector Int Int Unit)
  "Replaces the byte at an index."
  (let ((b (bytevector 7 8))) (bytevector-u8-set! b 0 1) b) "#u8(1 8)")
(traits bytevector-u8-set! mutates)
(define-inline (bytevector-u8-set! bytes index byte)
  (let ((byte (%byte 'bytevector-u8-set! byte)))
    (if (%byte-view? bytes) (%u8-set! bytes index byte) (%bytevector-set! bytes index byte))))

(public bytevector-copy (scheme base) (-> Bytevector #:optional Int Int Bytevector)
  "A new bytevector of a bytevector's bytes, or of those from a start up to an end."
  (bytevector-copy #u8(1 2 3) 1) "#u8(2 3)")
(define bytevector-copy
  (%range-lambda bytevector-copy (bytes) (%byte-count bytes start end)
    (let ((result (%make-bytevector (%fixnum- end start) 0)))
      (%move-bytes! result 0 bytes start end)
      result)))

(public bytevector-copy! (scheme base) (-> Bytevector Int Bytevector #:optional Int Int Unit)
  "Copies into a bytevector, at an index, the bytes of another or a range of them."
  (let ((b (bytevector 1 2 3))) (bytevector-copy! b 1 #u8(8 9)) b) "#u8(1 8 9)")
(traits bytevector-copy! mutates)
(define bytevector-copy!
  (%range-lambda bytevector-copy! (target at source) (%byte-count source start end)
    (unless (%move-bytes! target at source start end)
      (%range-end 'bytevector-copy! target at (+ at (- end start)) (%byte-count target)))))

(public bytevector-append (scheme base) (-> #:rest Bytevector Bytevector)
  "A new bytevector of the bytes of all the bytevectors in order."
  (bytevector-append #u8(1) #u8(2 3)) "#u8(1 2 3)")
(define (bytevector-append . parts)
  (let* ((size (fold (lambda (part size) (+ size (%byte-count part))) 0 parts))
         (result (%make-bytevector size 0)))
    (fold (lambda (part at)
            (%move-bytes! result at part 0 (%byte-count part))
            (%fixnum+ at (%byte-count part)))
          0
          parts)
    result))
