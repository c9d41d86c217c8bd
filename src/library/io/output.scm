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
  (%port-range-lambda write-bytevector (%bytevector-length bytes start end)
                      (port binary-output current-output-port)
    (%put-range! port bytes start end)))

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

(public format (splisp) (-> Any #:rest Any String)
  "A string from a template in which ~a displays an argument, ~s writes one and ~% ends a line."
  (format "~a is ~s" 'greeting "hi") "\"greeting is \\\"hi\\\"\"")
;; As in other Schemes, a destination may come first: #f, or #t or a port to be sent the string too.
(traits format takes-template wider-than-signature)
(define (format template . arguments)
  (cond ((string? template)
         (call-with-output-string (lambda (port) (%format port template arguments))))
        ((and (or (boolean? template) (port? template)) (pair? arguments) (string? (car arguments)))
         (let ((text (apply format arguments)))
           (when template
             (write-string text (if (port? template) template (current-output-port))))
           text))
        (else (%wrong-type 'format 'string template))))

(define (%format port template arguments)
  (let ((source (open-input-string template)))
    (let loop ((rest arguments))
      (let ((char (read-char source)))
        (cond ((eof-object? char)
               (when (pair? rest) (%raise-error 'format "too many arguments for" template)))
              ((eq? char #\~) (loop (%format-directive port (read-char source) rest template)))
              (else (write-char char port) (loop rest)))))))

;; Gives the arguments that remain.
(define (%format-directive port directive arguments template)
  (define (consume write-to)
    (when (null? arguments) (%raise-error 'format "too few arguments for" template))
    (write-to (car arguments) port)
    (cdr arguments))
  (define (consume-number radix)
    (consume (lambda (number port)
               (%require-kind 'format 'number number)
               (write-string (number->string number radix) port))))
  (case (and (char? directive) (char-downcase directive))
    ((#\a) (consume display))
    ((#\s) (consume write))
    ((#\d) (consume-number 10))
    ((#\b) (consume-number 2))
    ((#\o) (consume-number 8))
    ((#\x) (consume-number 16))
    ((#\% #\n) (newline port) arguments)
    ((#\~) (write-char #\~ port) arguments)
    (else (%raise-error 'format "expected one of a s d b o x % n ~ after ~ in" template))))
