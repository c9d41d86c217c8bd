;;; Writing characters and bytes.

(public write-char (scheme base) (-> Char #:optional Port Unit)
  "Writes a character."
  (with-output-to-string (lambda () (write-char #\a))) "\"a\"")
(define-inline write-char
  (case-lambda
    ((char port)
     (%put-char! (%usable 'write-char 'textual-output port) (%expect 'char char))
     (%settle! port))
    ((char) (%write-current-char char))))

(define (%write-current-char char) (write-char char (current-output-port)))

(public newline (scheme base) (-> #:optional Port Unit)
  "Ends a line."
  (with-output-to-string newline) "\"\\n\"")
(define newline
  (%port-lambda newline () (port textual-output current-output-port)
    (%put-char! port #\newline)
    (%settle! port)))

(public write-string (scheme base) (-> String #:optional Port Int Int Unit)
  "Writes the characters of a string, or of a range of it."
  (with-output-to-string (lambda () (write-string "hi"))) "\"hi\"")
(define write-string
  (%port-range-lambda write-string (%string-length text start end)
                      (port textual-output current-output-port)
    (%put-range! port text start end)
    (%settle! port)))

(public write-u8 (scheme base) (-> Int #:optional Port Unit)
  "Writes a byte."
  (let ((p (open-output-bytevector))) (write-u8 7 p) (get-output-bytevector p)) "#u8(7)")
(define write-u8
  (%port-lambda write-u8 (byte) (port binary-output current-output-port)
    (when (eq? (%port-position port) (%bytevector-length (%port-buffer port)))
      (%make-room! port))
    (%bytevector-set! (%port-buffer port) (%port-position port) (%byte 'write-u8 byte))
    (%advance! port)))

(public write-bytevector (scheme base) (-> Bytevector #:optional Port Int Int Unit)
  "Writes the bytes of a bytevector, or of a range of it."
  (let ((p (open-output-bytevector))) (write-bytevector #u8(1 2) p) (get-output-bytevector p))
  "#u8(1 2)")
(define write-bytevector
  (%port-range-lambda write-bytevector (%byte-count bytes start end)
                      (port binary-output current-output-port)
    (%put-range! port (%plain-bytes bytes) start end)))

(public flush-output-port (scheme base) (-> #:optional Port Unit)
  "Sends on whatever a port has buffered."
  (flush-output-port) "#<unit>")
(define flush-output-port
  (case-lambda
    (() (flush-output-port (current-output-port)))
    ((port)
     (%flush-port! (%usable 'flush-output-port
                            (if (binary-port? port) 'binary-output 'textual-output)
                            port)))))
