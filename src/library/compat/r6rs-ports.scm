;;; R6RS's ports, which come before what is read or written.

(traits _ needs-import)

(synonyms (rnrs io ports)
  (get-char read-char) (lookahead-char peek-char) (get-line read-line) (get-datum read)
  (get-string-all port->string) (get-u8 read-u8) (lookahead-u8 peek-u8)
  (open-string-input-port open-input-string) (call-with-string-output-port call-with-output-string)
  (i/o-error? file-error?))

(public get-string-n (rnrs io ports) (-> Port Int Any)
  "Takes a number of characters from a port, or as many as remain."
  (get-string-n (open-input-string "abc") 2) "\"ab\"")
(define (get-string-n port count) (read-string count port))

(public port-eof? (rnrs io ports) (-> Port Bool)
  "Whether a port has nothing more to read."
  (port-eof? (open-input-string "")) "#t")
(define (port-eof? port) (eof-object? (if (binary-port? port) (peek-u8 port) (peek-char port))))

(public put-string (rnrs io ports) (-> Port String #:optional Int Int Unit)
  "Writes the characters of a string, from a start and up to a count."
  (call-with-output-string (lambda (p) (put-string p "ab"))) "\"ab\"")
(define (put-string port text #:optional (start 0) (count (- (string-length text) start)))
  (write-string text port start (+ start count)))

(public put-char (rnrs io ports) (-> Port Char Unit)
  "Writes a character."
  (call-with-output-string (lambda (p) (put-char p #\a))) "\"a\"")
(define (put-char port char) (write-char char port))

(public put-datum (rnrs io ports) (-> Port a Unit)
  "Writes a value as `write` does."
  (call-with-output-string (lambda (p) (put-datum p '(a)))) "\"(a)\"")
(define (put-datum port value) (write value port))

(public put-u8 (rnrs io ports) (-> Port Int Unit)
  "Writes a byte."
  (let ((p (open-output-bytevector))) (put-u8 p 7) (get-output-bytevector p)) "#u8(7)")
(define (put-u8 port byte) (write-u8 byte port))

(public open-string-output-port (rnrs io ports) (-> (Values Port (-> String)))
  "A port that collects characters, and a thunk that takes out those it has so far."
  (let-values (((p text) (open-string-output-port))) (write 1 p) (text) (write 2 p) (text)) "\"2\"")
(define (open-string-output-port)
  (let ((port (open-output-string)))
    (values port
            (lambda ()
              (let ((text (get-output-string port)))
                (%set-port-position! port 0)
                text)))))

(public unget-char (rnrs io ports) (-> Port Char Unit)
  "Puts a character back, to be the next that a port gives."
  (let ((p (open-input-string "b"))) (unget-char p #\a) (get-line p)) "\"ab\"")
(define (unget-char port char) (void (unread-char char port)))

(public get-bytevector-all (rnrs io ports) (-> Port Any)
  "Takes all the remaining bytes of a port, which as in Guile may be a textual one."
  (get-bytevector-all (open-input-string "a")) "#u8(97)")
(define (get-bytevector-all port)
  (cond ((port-eof? port) (eof-object))
        ((textual-port? port) (string->utf8 (port->string port)))
        (else (%remaining-bytes port))))

(define (%remaining-bytes port)
  (let loop ((chunks '()))
    (let ((chunk (read-bytevector 65536 port)))
      (if (eof-object? chunk)
          (apply bytevector-append (reverse chunks))
          (loop (cons chunk chunks))))))

;;; Files. Text is always UTF-8, so a transcoder says only that a port is textual.

(public file-options (rnrs io ports) syntax
  "A list of options for opening a file, of which only `append` has an effect."
  (file-options no-fail) "(no-fail)")
(define-syntax file-options (syntax-rules () ((_ option ...) '(option ...))))

(synonyms (rnrs io ports) (buffer-mode quote) (make-transcoder identity) (utf-8-codec native-transcoder))

(public native-transcoder (rnrs io ports) (-> Symbol)
  "Stands for UTF-8."
  (native-transcoder) "utf-8")
(define (native-transcoder) 'utf-8)

(public open-file-input-port (rnrs io ports) (-> String #:optional Any Any Any Port)
  "A port that reads a file's bytes, or with options, a buffer mode and a transcoder its text."
  (textual-port? (open-file-input-port "/dev/null" (file-options) 'block (native-transcoder))) "#t")
(define (open-file-input-port path #:optional options mode transcoder)
  (%open-file 'open-file-input-port (if transcoder 'textual-input 'binary-input) path))

(public open-file-output-port (rnrs io ports) (-> String #:optional Any Any Any Port)
  "As `open-file-input-port`, for writing."
  (binary-port? (open-file-output-port "/dev/null")) "#t")
(define (open-file-output-port path #:optional (options '()) mode transcoder)
  (%open-file 'open-file-output-port
              (if transcoder 'textual-output 'binary-output)
              path
              (if (memq 'append options) 'append 'replace)))
