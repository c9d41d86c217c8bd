;;; Reading JSON (RFC 8259) by recursive descent, straight from a port's buffer.

(traits _ recent)

(define-record-type json-reader
  (%make-json-reader who port line line-start text keys)
  #f
  (who %json-who)
  (port %json-port)
  (line %json-line %set-json-line!)
  ;; Where the line starts, as an index of the port's buffer. It is negative in an earlier filling.
  (line-start %json-line-start %set-json-line-start!)
  ;; An output port that collects a token which has escapes, or which spans two fillings.
  (text %json-text)
  ;; Recent keys, by their hash. Objects repeat their keys, and sharing those saves much memory.
  (keys %json-keys))

(define (%new-json-reader who port key-count)
  (%make-json-reader who port 1 (%port-position port) (open-output-string)
                     (%make-vector key-count "")))

(define (%json-refill! reader)
  (let* ((port (%json-port reader))
         (size (%port-limit port))
         (more? (%fill! port)))
    (%set-json-line-start! reader (+ (%json-line-start reader) (- (%port-position port) size)))
    more?))

(define-inline (%json-peek reader)
  (let ((port (%json-port reader)))
    (if (or (%fixnum< (%port-position port) (%port-limit port)) (%json-refill! reader))
        (%string-ref (%port-buffer port) (%port-position port))
        (%eof))))

(define-inline (%json-advance! reader) (%advance! (%json-port reader)))

(define-inline (%json-take? reader char)
  (and (eq? (%json-peek reader) char) (begin (%json-advance! reader) #t)))

;; Skips white space, and gives the character after it without taking that.
(define-inline (%json-next reader)
  (let ((char (%json-peek reader)))
    (if (and (char? char) (%fixnum<= (%char->fixnum char) 32)) (%skip-json-space! reader) char)))

(define (%skip-json-space! reader)
  (let loop ((after-return? #f))
    (let ((char (%json-peek reader)))
      (case char
        ((#\space #\tab) (%json-advance! reader) (loop #f))
        ((#\newline #\return)
         (%json-advance! reader)
         (unless (and after-return? (eq? char #\newline))
           (%set-json-line! reader (%fixnum+ (%json-line reader) 1)))
         (%set-json-line-start! reader (%port-position (%json-port reader)))
         (loop (eq? char #\return)))
        (else char)))))

(define (%bad-json reader message)
  (let ((port (%json-port reader)))
    (%bad-data (%json-who reader) port
               (format "line ~a, column ~a"
                       (%json-line reader)
                       (+ (- (%port-position port) (%json-line-start reader)) 1))
               message)))

(define (%unexpected-json reader wanted)
  (let ((char (%json-peek reader)))
    (%bad-json reader
               (format "expected ~a, found ~a~a" wanted
                       (cond ((eof-object? char) "the end of the text")
                             ((char<? #\space char #\delete) (format "`~a`" char))
                             (else (format "U+~a" (string-upcase (format "~4,'0x" (char->integer char))))))
                       (case char
                         ((#\/ #\#) " (JSON has no comments)")
                         ((#\' #\x201c) " (JSON's strings are in plain double quotes)")
                         ((#\`) " (is it still in a Markdown code fence?)")
                         ((#\N #\I) " (JSON has no NaN, None or Infinity)")
                         (else ""))))))

;;; Values.

;; Reads what lies between an opening bracket and its closer, by `read-part` at each comma.
(define-syntax %read-json-group
  (syntax-rules ()
    ((_ reader depth closer wanted read-part)
     (begin
       (when (%fixnum<= (%deepest-json) depth)
         (%bad-json reader "arrays and objects nest more than 10,000 deep"))
       (%json-advance! reader)
       (if (eq? (%json-next reader) closer)
           (begin (%json-advance! reader) '())
           (let loop ((parts '()))
             (let* ((parts (cons read-part parts))
                    (char (%json-next reader)))
               (cond ((eq? char closer) (%json-advance! reader) (%finish-list parts))
                     ((not (eq? char #\,)) (%unexpected-json reader wanted))
                     (else
                      (%json-advance! reader)
                      (when (eq? (%json-next reader) closer)
                        (%bad-json reader "JSON allows no comma after the last item"))
                      (loop parts))))))))))

(define (%read-json-value reader depth)
  (case (%json-next reader)
    ((#\") (JsonString (%read-json-string reader #f)))
    ((#\{) (JsonObject (%read-json-group reader depth #\} "`,` or `}`"
                                         (%read-json-entry reader (%fixnum+ depth 1)))))
    ((#\[) (JsonArray (%read-json-group reader depth #\] "`,` or `]`"
                                        (%read-json-value reader (%fixnum+ depth 1)))))
    ((#\- #\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9) (JsonNumber (%read-json-number reader)))
    ((#\t) (%read-json-word reader "true") (JsonBool #t))
    ((#\f) (%read-json-word reader "false") (JsonBool #f))
    ((#\n) (%read-json-word reader "null") JsonNull)
    (else (%unexpected-json reader "a value"))))

(define-inline (%read-json-entry reader depth)
  (unless (eq? (%json-next reader) #\") (%unexpected-json reader "a key in double quotes"))
  (let ((key (%read-json-string reader #t)))
    (unless (eq? (%json-next reader) #\:) (%unexpected-json reader "`:`"))
    (%json-advance! reader)
    (cons key (%read-json-value reader depth))))

(define (%read-json-word reader word)
  (do ((index 0 (%fixnum+ index 1)))
      ((eq? index (%string-length word)))
    (unless (%json-take? reader (%string-ref word index)) (%unexpected-json reader word))))

;;; Strings. Most have no escape and lie within the buffer, and are copied from there at once.

(define (%read-json-string reader key?)
  (let* ((port (%json-port reader))
         (buffer (%port-buffer port))
         (limit (%port-limit port))
         (start (%fixnum+ (%port-position port) 1))
         (end (%string-scan buffer start limit #\space #\" #\\)))
    (cond ((and (%fixnum< end limit) (eq? (%string-ref buffer end) #\"))
           (%set-port-position! port (%fixnum+ end 1))
           (if key? (%shared-key (%json-keys reader) buffer start end) (%substring buffer start end)))
          (else (%set-port-position! port start) (%read-json-string-slowly reader)))))

;; A key's length and its two ends make a hash that is good enough for a cache.
(define-inline (%shared-key keys buffer start end)
  (let* ((first (%char->fixnum (%string-ref buffer start)))
         (last (%char->fixnum (%string-ref buffer (%fixnum- end 1))))
         (code (%fixnum+ (%fixnum* (%fixnum+ (%fixnum* first 31) last) 31) (%fixnum- end start)))
         (slot (%bucket-index keys code))
         (known (%vector-ref keys slot)))
    (if (and (eq? (%string-length known) (%fixnum- end start))
             (let same? ((index start))
               (or (eq? index end)
                   (and (eq? (%string-ref buffer index) (%string-ref known (%fixnum- index start)))
                        (same? (%fixnum+ index 1))))))
        known
        (let ((key (%substring buffer start end)))
          (%vector-set! keys slot key)
          key))))

(define (%read-json-string-slowly reader)
  (define text (%json-text reader))
  (%set-port-position! text 0)
  ;; `high` is the first half of a surrogate pair, which is U+FFFD unless the second half follows.
  (let loop ((high #f))
    (let* ((char (%json-peek reader))
           (code (cond ((eof-object? char) (%unexpected-json reader "the `\"` that ends the string"))
                       ((%plain-in-json? char) (%json-advance! reader) (%char->fixnum char))
                       ((%json-take? reader #\") #f)
                       ((%json-take? reader #\\) (%read-json-escape reader))
                       (else (%unexpected-json reader "an escape in place of a control character"))))
           (half (and code (%fixnum-shift-right code 10))))
      (cond ((and high (eq? half #x37))
             (%put-char! text (%fixnum->char (+ #x10000 (* (- high #xd800) 1024) (- code #xdc00))))
             (loop #f))
            (else
             (when high (%put-char! text #\xfffd))
             (cond ((not code) (%substring (%port-buffer text) 0 (%port-position text)))
                   ((eq? half #x36) (loop code))
                   (else (%put-char! text (if (eq? half #x37) #\xfffd (%fixnum->char code)))
                         (loop #f))))))))

;; Gives a code point, or half of one.
(define (%read-json-escape reader)
  (if (%json-take? reader #\u)
      (do ((count 0 (+ count 1))
           (code 0 (+ (* code 16) (%read-json-hex-digit reader))))
          ((= count 4) code))
      (let* ((char (%json-peek reader))
             (meant (case char
                      ((#\" #\\ #\/) char)
                      ((#\n) #\newline)
                      ((#\t) #\tab)
                      ((#\r) #\return)
                      ((#\b) #\backspace)
                      ((#\f) #\xc)
                      (else (%unexpected-json reader "one of \" \\ / b f n r t u after \\")))))
        (%json-advance! reader)
        (%char->fixnum meant))))

(define (%read-json-hex-digit reader)
  (let* ((char (%json-peek reader))
         (index (and (char? char) (string-index "0123456789abcdefABCDEF" char))))
    (unless index (%unexpected-json reader "a hexadecimal digit"))
    (%json-advance! reader)
    (if (< index 16) index (- index 6))))

;;; Numbers.

;; Takes the next character, and adds it to the token.
(define-inline (%json-keep? reader char)
  (and (%json-take? reader char) (begin (%put-char! (%json-text reader) char) #t)))

;; Takes one or more digits. Gives `value` with them appended, which wraps around after 18 digits.
(define (%read-json-digits reader value)
  (let loop ((value value) (any? #f))
    (let* ((char (%json-peek reader))
           (digit (and (char? char) (%ascii-digit char))))
      (cond (digit
             (%json-advance! reader)
             (%put-char! (%json-text reader) char)
             (loop (%fixnum+ (%fixnum* value 10) digit) #t))
            (any? value)
            (else (%unexpected-json reader "a digit"))))))

(define (%read-json-number reader)
  (define text (%json-text reader))
  (%set-port-position! text 0)
  (let* ((negative? (%json-take? reader #\-))
         (whole (if (%json-keep? reader #\0) 0 (%read-json-digits reader 0)))
         (point (%port-position text))
         (digits (if (%json-keep? reader #\.) (%read-json-digits reader whole) whole))
         (exponent? (or (%json-keep? reader #\e) (%json-keep? reader #\E))))
    (when exponent?
      (or (%json-keep? reader #\+) (%json-keep? reader #\-))
      (%read-json-digits reader 0))
    (let* ((end (%port-position text))
           (magnitude
            (cond ((eq? end point)
                   (if (%fixnum<= end 18) whole (%digits->integer (%port-buffer text) 0 end 10)))
                  ((and (not exponent?) (%fixnum<= end 16)) (%short-decimal digits (- end point 1)))
                  (else (%finite-json reader (%decimal->float (%port-buffer text) 0 end))))))
      (if negative? (- magnitude) magnitude))))

(define (%finite-json reader float)
  (if (finite? float) float (%bad-json reader "the number is too large for a Float")))

;;; The public faces.

(define (%read-whole-json reader)
  (%json-take? reader #\xfeff)
  (let ((json (%read-json-value reader 0)))
    (case (%json-next reader)
      ((#\{ #\[) (%bad-json reader "a second value starts here; `in-json-lines` reads several"))
      (else (unless (eof-object? (%json-peek reader))
              (%unexpected-json reader "the end of the text"))))
    json))

(public string->json (splisp) (-> String Json)
  "The JSON value that a string holds."
  (string->json "[null, 2.5]") "(JsonArray (JsonNull (JsonNumber 2.5)))")
(define (string->json text)
  (%read-whole-json (%new-json-reader 'string->json (open-input-string (%expect 'string text))
                                      (if (< (string-length text) 4096) 1 1024))))

(public read-json (splisp) (-> #:optional Any #:key (encoding String) Any)
  "The Json in the file at a path; or the next Json of a port, which at its end is the eof object."
  (read-json (open-input-string "1 2")) "(JsonNumber 1)")
(traits read-json (typed json-source))
(define (read-json #:optional (source (current-input-port)) #:key encoding)
  (let* ((port (%open-data 'read-json source encoding))
         (reader (%new-json-reader 'read-json port 256))
         (json (if (string? source) (%read-whole-json reader) (%read-next-json reader))))
    (%close-source source port)
    json))

(define (%read-next-json reader)
  (if (eof-object? (%json-next reader))
      (%take-eof! (%json-port reader))
      (%read-json-value reader 0)))

(public in-json-lines (splisp) (-> #:optional Any #:key (encoding String) (Gen Json))
  "The values of a port or a file, as in JSON Lines, each read when it is wanted."
  (map json-number (gen->list (in-json-lines (open-input-string "1\n2\n")))) "(1 2)")
(traits in-json-lines (produces reader) makes-state)
(define (in-json-lines #:optional (source (current-input-port)) #:key encoding)
  (let* ((port (%open-data 'in-json-lines source encoding))
         (reader (%new-json-reader 'in-json-lines port 1024)))
    (%generate-from source port (lambda () (%read-next-json reader)))))
