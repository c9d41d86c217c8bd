;;; Reading characters and bytes. At the end of the input each of these gives the eof object, so
;;; their results have the type `Any`.

(public eof-object (scheme base) (-> Any)
  "The value that marks the end of the input."
  (eof-object) "#<eof>")
(define-inline (eof-object) (%eof))

(public eof-object? (scheme base) (-> Any Bool)
  "Whether a value marks the end of the input."
  (eof-object? (read-char (open-input-string ""))) "#t")
(traits eof-object? (tests other))
(define-inline (eof-object? value) (%is? 'eof value))

;; A procedure whose last parameter is an open port of a kind, by default the current one.
(define-syntax %port-lambda
  (syntax-rules ()
    ((_ who (parameter ...) (port kind current) body ...)
     (case-lambda
       ((parameter ... port) (%usable 'who 'kind port) body ...)
       ((parameter ...) (who parameter ... (current)))))))

(public read-char (scheme base) (-> #:optional Port Any)
  "Takes the next character of a port."
  (read-char (open-input-string "hi")) "#\\h")
(define-inline read-char
  (case-lambda
    ((port) (%usable 'read-char 'textual-input port) (%next-char! port))
    (() (%read-current-char))))

(define (%read-current-char) (read-char (current-input-port)))

(public peek-char (scheme base) (-> #:optional Port Any)
  "The next character of a port, which is left there."
  (peek-char (open-input-string "hi")) "#\\h")
(define peek-char
  (%port-lambda peek-char () (port textual-input current-input-port)
    (%peek port)))

(define (%ready? port)
  (or (%fixnum< (%port-position port) (%port-limit port))
      (not (%host-port? port))
      (%port-ended? port)
      (%device-ready? port)))

(public char-ready? (scheme base) (-> #:optional Port Bool)
  "Whether `read-char` would return without waiting."
  (char-ready? (open-input-string "hi")) "#t")
(define char-ready?
  (%port-lambda char-ready? () (port textual-input current-input-port)
    (%ready? port)))

(public read-line (scheme base) (-> #:optional Port Any)
  "Takes the next line of a port, and gives it without its ending."
  (read-line (open-input-string "one\ntwo")) "\"one\"")
(define read-line
  (%port-lambda read-line () (port textual-input current-input-port)
    (if (%has-input? port) (%read-rest-of-line port '()) (%take-eof! port))))

;; `pieces` are the parts of the line that earlier fillings of the buffer held, latest first.
(define (%read-rest-of-line port pieces)
  (let* ((buffer (%port-buffer port))
         (start (%port-position port))
         (limit (%port-limit port))
         (end (%string-scan buffer start limit #\null #\newline #\return))
         (piece (%substring buffer start end)))
    (%set-port-position! port end)
    (if (and (eq? end limit) (%fill! port))
        (%read-rest-of-line port (cons piece pieces))
        (begin
          (when (%fixnum< end limit) (%skip-line-ending! port))
          (if (null? pieces) piece (apply string-append (reverse (cons piece pieces))))))))

(define (%skip-line-ending! port)
  (when (and (eq? (%next-char! port) #\return) (eq? (%peek port) #\newline))
    (%advance! port)))

(public port->lines (splisp) (-> #:optional Port (List String))
  "Takes all the remaining lines of a port."
  (port->lines (open-input-string "one\ntwo\n")) "(\"one\" \"two\")")
(define port->lines
  (%port-lambda port->lines () (port textual-input current-input-port)
    (unfold eof-object? identity (lambda (line) (read-line port)) (read-line port))))

;; Passes characters or bytes through `sink`, a port in memory, so that room is taken only for
;; those that arrive, however many are wanted.
(define (%read-up-to who wanted port sink)
  (let loop ((remaining (%natural who wanted)))
    (cond ((and (> remaining 0) (%has-input? port))
           (let* ((start (%port-position port))
                  (size (min remaining (- (%port-limit port) start))))
             (%put-range! sink (%port-buffer port) start (+ start size))
             (%set-port-position! port (+ start size))
             (loop (- remaining size))))
          ((and (> wanted 0) (= remaining wanted)) (%take-eof! port))
          (else (%collected who (%port-kind sink) sink)))))

(public read-string (scheme base) (-> Int #:optional Port Any)
  "Takes a number of characters from a port, or as many as remain."
  (read-string 2 (open-input-string "hello")) "\"he\"")
(define read-string
  (%port-lambda read-string (wanted) (port textual-input current-input-port)
    (%read-up-to 'read-string wanted port (open-output-string))))

(define-inline (%peek-byte port)
  (if (%has-input? port) (%bytevector-ref (%port-buffer port) (%port-position port)) (%eof)))

(public read-u8 (scheme base) (-> #:optional Port Any)
  "Takes the next byte of a port."
  (read-u8 (open-input-bytevector #u8(7 8))) "7")
(define read-u8
  (%port-lambda read-u8 () (port binary-input current-input-port)
    (let ((byte (%peek-byte port)))
      (if (eof-object? byte) (%take-eof! port) (%advance! port))
      byte)))

(public peek-u8 (scheme base) (-> #:optional Port Any)
  "The next byte of a port, which is left there."
  (peek-u8 (open-input-bytevector #u8(7 8))) "7")
(define peek-u8
  (%port-lambda peek-u8 () (port binary-input current-input-port)
    (%peek-byte port)))

(public u8-ready? (scheme base) (-> #:optional Port Bool)
  "Whether `read-u8` would return without waiting."
  (u8-ready? (open-input-bytevector #u8(7))) "#t")
(define u8-ready?
  (%port-lambda u8-ready? () (port binary-input current-input-port)
    (%ready? port)))

(public read-bytevector (scheme base) (-> Int #:optional Port Any)
  "Takes a number of bytes from a port, or as many as remain."
  (read-bytevector 2 (open-input-bytevector #u8(1 2 3))) "#u8(1 2)")
(define read-bytevector
  (%port-lambda read-bytevector (wanted) (port binary-input current-input-port)
    (%read-up-to 'read-bytevector wanted port (open-output-bytevector))))

;; As `%port-lambda`, for a subject, a port, and then a range within the subject.
(define-syntax %port-range-lambda
  (syntax-rules ()
    ((_ who (size-of subject start end) (port kind current) body ...)
     (case-lambda
       ((subject) (who subject (current)))
       ((subject port) (who subject port 0 (size-of subject)))
       ((subject port start) (who subject port start (size-of subject)))
       ((subject port start end)
        (%usable 'who 'kind port)
        (unless (and (eq? start 0) (eq? end (size-of subject)))
          (%range-end 'who subject start end (size-of subject)))
        body ...)))))

(public read-bytevector! (scheme base) (-> Bytevector #:optional Port Int Int Any)
  "Fills a bytevector, or a range of it, from a port, and gives the number of bytes read."
  (read-bytevector! (make-bytevector 5) (open-input-bytevector #u8(1 2))) "2")
(traits read-bytevector! mutates)
(define read-bytevector!
  (%port-range-lambda read-bytevector! (%byte-count bytes start end)
                      (port binary-input current-input-port)
    (let ((source (read-bytevector (- end start) port)))
      (cond ((eof-object? source) source)
            (else (bytevector-copy! bytes start source) (bytevector-length source))))))
