;;; What all ports share, and the ports that live in memory.

(public port? (scheme base) (-> Any Bool)
  "Whether a value is a port."
  (port? (current-output-port)) "#t")
(traits port? (tests other))

(define (%port-of-kind? value one other)
  (and (port? value) (or (eq? (%port-kind value) one) (eq? (%port-kind value) other))))

(public input-port? (scheme base) (-> Any Bool)
  "Whether a value is a port to read from."
  (input-port? (open-input-string "")) "#t")
(define (input-port? value) (%port-of-kind? value 'textual-input 'binary-input))

(public output-port? (scheme base) (-> Any Bool)
  "Whether a value is a port to write to."
  (output-port? (open-input-string "")) "#f")
(define (output-port? value) (%port-of-kind? value 'textual-output 'binary-output))

(public textual-port? (scheme base) (-> Any Bool)
  "Whether a value is a port that carries characters."
  (textual-port? (open-output-string)) "#t")
(define (textual-port? value) (%port-of-kind? value 'textual-input 'textual-output))

(public binary-port? (scheme base) (-> Any Bool)
  "Whether a value is a port that carries bytes."
  (binary-port? (open-output-bytevector)) "#t")
(define (binary-port? value) (%port-of-kind? value 'binary-input 'binary-output))

(define (%port who value)
  (if (port? value) value (%wrong-type who 'port value)))

(public input-port-open? (scheme base) (-> Port Bool)
  "Whether a port can still be read from."
  (input-port-open? (open-input-string "")) "#t")
(define (input-port-open? port)
  (and (%port-mode (%port 'input-port-open? port)) (input-port? port)))

(public output-port-open? (scheme base) (-> Port Bool)
  "Whether a port can still be written to."
  (output-port-open? (open-output-string)) "#t")
(define (output-port-open? port)
  (and (%port-mode (%port 'output-port-open? port)) (output-port? port)))

(public close-port (scheme base) (-> Port Unit)
  "Flushes and closes a port; closing it again does nothing."
  (let ((p (open-input-string ""))) (close-port p) (input-port-open? p)) "#f")
(define (close-port port)
  (when (%port-mode (%port 'close-port port))
    (%set-port-mode! port #f)
    (let ((failure (and (output-port? port) (%drain! port))))
      (when (%host-port? port) (%release-file! port))
      (%raise-if-failed failure))))

(public close-input-port (scheme base) (-> Port Unit)
  "Closes an input port."
  (let ((p (open-input-string ""))) (close-input-port p) (input-port-open? p)) "#f")
(define (close-input-port port)
  (if (input-port? port) (close-port port) (%wrong-type 'close-input-port '|input port| port)))

(public close-output-port (scheme base) (-> Port Unit)
  "Flushes and closes an output port."
  (let ((p (open-output-string))) (close-output-port p) (output-port-open? p)) "#f")
(define (close-output-port port)
  (if (output-port? port) (close-port port) (%wrong-type 'close-output-port '|output port| port)))

(public call-with-port (scheme base) (-> Port (-> Port a) a)
  "Calls a procedure with a port, and closes the port when it returns."
  (call-with-port (open-input-string "hi") read-line) "\"hi\"")
(define (call-with-port port procedure)
  (let ((result (procedure (%port 'call-with-port port))))
    (close-port port)
    result))

(public open-input-string (scheme base) (-> String Port)
  "A port that reads the characters of a string."
  (read-char (open-input-string "hi")) "#\\h")
(traits open-input-string makes-state)
(define (open-input-string text)
  (%new-port 'textual-input #f #f text (%string-length text)))

(public open-output-string (scheme base) (-> Port)
  "A port that collects characters for `get-output-string`."
  (get-output-string (open-output-string)) "\"\"")
(traits open-output-string makes-state)
(define (open-output-string)
  (%new-port 'textual-output #f #f (%make-string 32 #\space) 0))

(define (%collected who kind port)
  (if (and (port? port) (eq? (%port-kind port) kind) (not (%host-port? port)))
      (%buffer-slice (%port-buffer port) 0 (%port-position port))
      (%wrong-type who
                   (if (eq? kind 'textual-output) '|output string port| '|output bytevector port|)
                   port)))

(public get-output-string (scheme base) (-> Port String)
  "The characters that a string port has collected."
  (let ((p (open-output-string))) (write 42 p) (get-output-string p)) "\"42\"")
(define (get-output-string port) (%collected 'get-output-string 'textual-output port))

(public open-input-bytevector (scheme base) (-> Bytevector Port)
  "A port that reads the bytes of a bytevector."
  (read-u8 (open-input-bytevector #u8(7))) "7")
(traits open-input-bytevector makes-state)
(define (open-input-bytevector bytes)
  (%new-port 'binary-input #f #f (%plain-bytes bytes) (%byte-count bytes)))

(public open-output-bytevector (scheme base) (-> Port)
  "A port that collects bytes for `get-output-bytevector`."
  (get-output-bytevector (open-output-bytevector)) "#u8()")
(traits open-output-bytevector makes-state)
(define (open-output-bytevector)
  (%new-port 'binary-output #f #f (%make-bytevector 64 0) 0))

(public get-output-bytevector (scheme base) (-> Port Bytevector)
  "The bytes that a bytevector port has collected."
  (let ((p (open-output-bytevector))) (write-u8 7 p) (get-output-bytevector p)) "#u8(7)")
(define (get-output-bytevector port) (%collected 'get-output-bytevector 'binary-output port))

(public call-with-output-string (splisp) (-> (-> Port a) String)
  "What a procedure writes to the port that it is given."
  (call-with-output-string (lambda (port) (write 'hi port))) "\"hi\"")
(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(public with-output-to-string (splisp) (-> (-> a) String)
  "What a thunk writes to the current output port."
  (with-output-to-string (lambda () (display 42))) "\"42\"")
(define (with-output-to-string thunk)
  (call-with-output-string
   (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(public with-input-from-string (splisp) (-> String (-> a) a)
  "Calls a thunk with the current input port reading a string."
  (with-input-from-string "(1 2)" read) "(1 2)")
(define (with-input-from-string text thunk)
  (parameterize ((current-input-port (open-input-string (%expect 'string text))))
    (thunk)))

;; What `write-to` writes to a port. At `limit` characters, unless that is #f, it is stopped and
;; the text ends in an ellipsis.
(define (%call-with-text limit write-to)
  (if limit
      (%call-with-limited-text #f limit write-to)
      (call-with-output-string write-to)))

(define (%call-with-limited-text port-name limit write-to)
  (%call-with-escape
   (lambda (mark)
     (define buffer (%make-string limit #\space))
     (define (give-up) (%escape mark (string-append buffer "…")))
     (let ((port (%new-port 'textual-output port-name give-up buffer 0)))
       (write-to port)
       (get-output-string port)))))
