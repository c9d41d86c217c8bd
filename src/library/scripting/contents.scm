;;; The contents of a file or a port, whole or as a generator.

(traits _ recent)

;; A reader's source is a port, or the path of a file that it opens and in the end closes.
(define (%open-source who source)
  (cond ((string? source) (%open-file who 'textual-input source))
        ((port? source) (%usable who 'textual-input source))
        (else (%wrong-type who '|path or a port| source))))

(define (%close-source source port)
  (when (string? source) (close-port port)))

;; The generator of what `next` gives, until that is the eof object.
(define (%generate-from source port next)
  (define (reader)
    (let ((element (next)))
      (unless (%element? element) (%close-source source port))
      element))
  (define content
    (case-lambda
      (() (let ((element (reader)))
            (if (%element? element) (cons element (%make-generator content)) '())))
      ((request) reader)))
  (%make-generator content))

;; A loop over such a generator, when that is new, calls its reader: see simplify/generators/producers.ts.
(define (%reader-of generator) ((%generator-content generator) 'reader))
(define-inline (%element? value) (not (eof-object? value)))

;; For a file of data, which another program may have saved in any encoding: see host/encodings.ts.
(define (%open-data who source encoding)
  (let ((port (%open-source who source)))
    (when (and (%host-port? port) (or encoding (eq? (%port-limit port) 0)))
      (%file-request who 'set-encoding (%port-device port)
                     (if encoding (%checked-string who encoding) "")))
    port))

;; The category is that of `read`, so that `read-error?` knows bad data of any kind.
(define (%bad-data who port place message)
  (%raise-categorised 'read who
                      (if (%port-name port)
                          (format "~a of ~s: ~a" place (%port-name port) message)
                          (format "~a: ~a" place message))
                      '()))

(public port->string (splisp) (-> #:optional Port String)
  "Takes all the remaining text of a port."
  (port->string (open-input-string "one\ntwo")) "\"one\\ntwo\"")
(define port->string
  (%port-lambda port->string () (port textual-input current-input-port)
    (let loop ((pieces '()))
      (if (%has-input? port)
          (let ((piece (%substring (%port-buffer port) (%port-position port) (%port-limit port))))
            (%set-port-position! port (%port-limit port))
            (loop (cons piece pieces)))
          (begin (%take-eof! port) (string-join (reverse pieces) ""))))))

(public file->string (splisp) (-> String String)
  "The text of a file."
  (file->string "/dev/null") "\"\"")
(define (file->string path) (%call-with-file 'file->string 'textual-input path port->string))

(public file->lines (splisp) (-> String (List String))
  "The lines of a file, without their endings."
  (file->lines "/dev/null") "()")
(define (file->lines path) (%call-with-file 'file->lines 'textual-input path port->lines))

(public display-to-file (splisp) (-> a String #:key (exists Symbol) Unit)
  "Displays a value in a file, replacing any that has the name unless `#:exists` is 'append or 'error."
  (display-to-file "unseen" "/dev/null") "#<unit>")
(define (display-to-file value path #:key (exists 'replace))
  (unless (memq exists '(replace truncate append error))
    (%raise-error 'display-to-file "expected 'replace, 'append or 'error for #:exists, found" exists))
  (%call-with-file 'display-to-file 'textual-output path (lambda (port) (display value port)) exists))

(public call-with-append-file (splisp) (-> String (-> Port a) a)
  "Calls a procedure with a port that adds to the end of a file, and then closes it."
  (call-with-append-file "/dev/null" output-port?) "#t")
(define (call-with-append-file path procedure)
  (%call-with-file 'call-with-append-file 'textual-output path procedure 'append))

(public in-lines (splisp) (-> #:optional Any (Gen String))
  "The lines of a port or of the file at a path, each read when it is wanted."
  (gen->list (in-lines (open-input-string "one\ntwo\n"))) "(\"one\" \"two\")")
(traits in-lines (produces reader) makes-state)
(define (in-lines #:optional (source (current-input-port)))
  (let ((port (%open-source 'in-lines source)))
    (%generate-from source port (lambda () (read-line port)))))
