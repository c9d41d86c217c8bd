;;; The lexical level of `read`: comments, tokens, characters and quoted text. It is the syntax of
;;; source text, src/read/tokens.ts, and test/read/agreement.test.ts holds the two together.

(define (%read-error message . irritants)
  (%raise-categorised 'read 'read message irritants))

(define (%blank? char)
  (or (char-whitespace? char)
      (case char ((#\x1a #\x200b #\x2060 #\xfeff) #t) (else #f))))

(define (%delimiter? char)
  (case char
    ((#\space #\newline #\( #\) #\[ #\] #\" #\; #\| #\, #\`) #t)
    (else (or (eof-object? char) (%blank? char)))))

;; Whether a character is a sign of text that was never a program's: a word processor's, or binary.
(define (%foreign-character? char)
  (or (%control-character? char) (case char ((#\“ #\” #\„) #t) (else #f))))

(define (%foreign-opening? char)
  (case char ((#\{ #\} #\‘ #\’) #t) (else #f)))

;; A return, with or without a line feed after it, ends a line as a line feed does.
(define (%next-source-char! port)
  (let ((char (%next-char! port)))
    (cond ((eq? char #\return)
           (when (eq? (%peek port) #\newline) (%advance! port))
           #\newline)
          (else char))))

(define (%skip-line! port)
  (let ((char (%next-char! port)))
    (unless (or (eof-object? char) (eq? char #\newline) (eq? char #\return))
      (%skip-line! port))))

;; Starts after the opening #|.
(define (%skip-block-comment! port)
  (let loop ((depth 1))
    (unless (= depth 0)
      (let ((char (%next-char! port)))
        (cond ((eof-object? char) (%read-error "the input ended inside a #| comment"))
              ((and (eq? char #\|) (eq? (%peek port) #\#)) (%advance! port) (loop (- depth 1)))
              ((and (eq? char #\#) (eq? (%peek port) #\|)) (%advance! port) (loop (+ depth 1)))
              (else (loop depth)))))))

;; `opening` and the characters after it up to a delimiter, in a string of the right size.
(define (%read-token opening port)
  (let loop ((chars (list opening)) (size 1))
    (let ((char (%peek port)))
      (cond ((or (%delimiter? char) (and (eq? char #\') (%quote-opens-datum? port)))
             (%reversed-chars->string chars size))
            (else (%advance! port) (loop (cons char chars) (%fixnum+ size 1)))))))

;; A quote ends the token in (eq? x'a), but belongs to it in (f x'). The port is at the quote.
(define (%quote-opens-datum? port)
  (let ((after (%peek-second port)))
    (not (or (eof-object? after) (%blank? after) (memq after '(#\) #\] #\'))))))

;; Filling the buffer drops what it held, so the first character may have to be put back in front.
(define (%peek-second port)
  (let* ((first (%next-char! port))
         (second (%peek port)))
    (cond ((%fixnum< 0 (%port-position port))
           (%set-port-position! port (%fixnum- (%port-position port) 1)))
          (else
           (%set-port-buffer! port (string-append (string first) (%port-buffer port)))
           (%set-port-limit! port (%fixnum+ (%port-limit port) 1))))
    second))

;; `string->number` takes a point in any radix, but the syntax of data has only decimals. The token
;; is in lower case.
(define (%prefixed->number token)
  (define (without word text) (string-join (string-split text word) ""))
  (and (not (and (any (lambda (radix) (string-contains token radix)) '("#b" "#o" "#x"))
                 (string-index (without "inf.0" (without "nan.0" token)) #\.)))
       (string->number token)))

;; Whether a token would be a number, but for a denominator of zero.
(define (%divides-by-zero? token)
  (and (string-contains token "/0")
       (string->number (string-join (string-split token #\/) "/1"))
       #t))

(define (%reversed-chars->string chars size)
  (let ((text (%make-string size #\space)))
    (fold (lambda (char index) (%string-set! text index char) (%fixnum- index 1))
          (%fixnum- size 1)
          chars)
    text))

(define (%hex->char digits)
  (let ((code (and (not (string-index digits (lambda (char) (memq char '(#\+ #\- #\# #\/)))))
                   (string->number digits 16))))
    (and (exact-integer? code) (%is? 'fixnum code) (%scalar-value? code) (integer->char code))))

;; Starts after the #\.
(define (%read-character port)
  (let ((opening (%next-source-char! port)))
    (when (eof-object? opening) (%read-error "the input ended after #\\"))
    (let ((name (if (or (%delimiter? opening) (eq? opening #\'))
                    (string opening)
                    (%read-token opening port))))
      (cond ((= (string-length name) 1) opening)
            ((find (lambda (entry) (string-ci=? (cdr entry) name)) (%character-names)) => car)
            ((and (char-ci=? opening #\x) (%hex->char (string-copy name 1))))
            (else (%read-error (string-append "there is no character #\\" name)))))))

;; The inside of a string or a |symbol|. Starts after the opening delimiter.
(define (%read-quoted delimiter port)
  (let ((text (open-output-string)))
    (let loop ()
      (let ((char (%next-quoted-char! port)))
        (unless (eq? char delimiter)
          (if (eq? char #\\) (%read-escape port text) (%put-char! text char))
          (loop))))
    (get-output-string text)))

(define (%next-quoted-char! port)
  (let ((char (%next-source-char! port)))
    (if (eof-object? char) (%read-error "the input ended inside quoted text") char)))

;; Starts after the backslash.
(define (%read-escape port text)
  (let ((char (%next-quoted-char! port)))
    (case char
      ((#\" #\| #\\) (%put-char! text char))
      ((#\x #\X) (%put-char! text (%read-hex-escape port)))
      ((#\space #\tab #\newline) (%skip-line-continuation! char port))
      (else
       (let ((entry (find (lambda (entry) (eq? (cdr entry) char)) (%escape-letters))))
         (unless entry (%read-error (format "there is no escape \\~a" char)))
         (%put-char! text (car entry)))))))

(define (%read-hex-escape port)
  (let ((token (%read-token #\x port)))
    (or (and (eq? (%next-char! port) #\;) (%hex->char (string-copy token 1)))
        (%read-error (format "expected a character's hexadecimal code and ; in \\~a" token)))))

(define (%skip-line-continuation! char port)
  (case char
    ((#\space #\tab) (%skip-line-continuation! (%next-quoted-char! port) port))
    ((#\newline)
     (do () ((not (memq (%peek port) '(#\space #\tab))))
       (%advance! port)))
    (else (%read-error "expected the end of the line after \\ and a space"))))
