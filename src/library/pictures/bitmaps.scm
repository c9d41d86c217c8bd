;;; Images made of pixels, which SVG holds as the text of a file in base 64.

(define (%bitmap-image media-type bytes)
  (%new-image (string-append "<image width=\"1\" height=\"1\" preserveAspectRatio=\"none\" xlink:href=\"data:"
                             media-type ";base64," (%base-64 bytes) "\"/>")))

;; By the signature that the file starts with, or #f.
(define (%media-type bytes)
  (let ((start (bytevector-copy bytes 0 (min 3 (bytevector-length bytes)))))
    (cond ((equal? start #u8(#x89 #x50 #x4e)) "image/png")
          ((equal? start #u8(#xff #xd8 #xff)) "image/jpeg")
          ((equal? start #u8(#x47 #x49 #x46)) "image/gif")
          (else #f))))

;; RFC 4648: six bits to a digit.
(define (%base-64 bytes)
  (define digits "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
  (define size (bytevector-length bytes))
  (define (byte index) (if (< index size) (bytevector-u8-ref bytes index) 0))
  (let ((text (make-string (* 4 (quotient (+ size 2) 3)) #\=)))
    (do ((place 0 (+ place 1)))
        ((>= (* place 6) (* size 8)) text)
      (let* ((index (quotient (* place 6) 8))
             (window (+ (* 256 (byte index)) (byte (+ index 1))))
             (shift (- (remainder (* place 6) 8) 10)))
        (string-set! text place (string-ref digits (bitwise-and (arithmetic-shift window shift) 63)))))))

;; A square PNG file (RFC 2083). Each row is a list of colours, and becomes one block of a zlib
;; stream (RFC 1950) that is stored rather than compressed.
(define (%png rows)
  (define (chunk name data)
    (let ((body (bytevector-append (string->utf8 name) data)))
      (bytevector-append (%big-endian (bytevector-length data)) body (%big-endian (%crc-32 body)))))
  (define (stored-block data)
    (let ((low (remainder (bytevector-length data) 256))
          (high (quotient (bytevector-length data) 256)))
      (bytevector-append (bytevector 0 low high (- 255 low) (- 255 high)) data)))
  (let ((lines (map (lambda (row) (apply bytevector 0 (concatenate row))) rows))
        (size (%big-endian (length rows))))
    (bytevector-append
     #u8(#x89 #x50 #x4e #x47 13 10 26 10)
     (chunk "IHDR" (bytevector-append size size #u8(8 2 0 0 0)))
     (chunk "IDAT" (bytevector-append #u8(#x78 1)
                                      (apply bytevector-append (map stored-block lines))
                                      #u8(1 0 0 255 255)
                                      (%big-endian (%adler-32 (apply bytevector-append lines)))))
     (chunk "IEND" #u8()))))

(define (%big-endian word)
  (apply bytevector (map (lambda (shift) (bitwise-and (arithmetic-shift word shift) 255)) '(-24 -16 -8 0))))

(define (%crc-32 bytes)
  (define (add-byte crc byte)
    (do ((bit 0 (+ bit 1))
         (crc (bitwise-xor crc byte) (bitwise-xor (arithmetic-shift crc -1) (if (odd? crc) #xedb88320 0))))
        ((= bit 8) crc)))
  (do ((index 0 (+ index 1))
       (crc #xffffffff (add-byte crc (bytevector-u8-ref bytes index))))
      ((= index (bytevector-length bytes)) (bitwise-xor crc #xffffffff))))

(define (%adler-32 bytes)
  (let loop ((index 0) (sum 1) (sum-of-sums 0))
    (if (= index (bytevector-length bytes))
        (+ (* 65536 sum-of-sums) sum)
        (let ((sum (remainder (+ sum (bytevector-u8-ref bytes index)) 65521)))
          (loop (+ index 1) sum (remainder (+ sum-of-sums sum) 65521))))))
