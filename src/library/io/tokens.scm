;;; The lexical level of `read`: comments, tokens, characters and quoted text.

(define (%read-error message . irritants)
  (%raise-categorised 'read 'read message irritants))

(define (%delimiter? char)
  (case char
    ((#\space #\newline #\( #\) #\[ #\] #\" #\; #\| #\, #\`) #t)
    (else (or (eof-object? char) (char-whitespace? char)))))

(define (%skip-line! port)
  (let ((char (%next-char! port)))
    (unless (or (eof-object? char) (eq? char #\newline))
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
      (cond ((%delimiter? char) (%reversed-chars->string chars size))
            (else (%advance! port) (loop (cons char chars) (%fixnum+ size 1)))))))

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
  (let ((opening (%next-char! port)))
    (when (eof-object? opening) (%read-error "the input ended after #\\"))
    (let ((name (if (%delimiter? opening) (string opening) (%read-token opening port))))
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
          (cond ((eq? char #\\) (%read-escape port text))
                ((and (eq? char #\return) (eq? (%peek port) #\newline)))
                (else (%put-char! text char)))
          (loop))))
    (get-output-string text)))

(define (%next-quoted-char! port)
  (let ((char (%next-char! port)))
    (if (eof-object? char) (%read-error "the input ended inside quoted text") char)))

;; Starts after the backslash.
(define (%read-escape port text)
  (let ((char (%next-quoted-char! port)))
    (case char
      ((#\" #\| #\\) (%put-char! text char))
      ((#\x #\X) (%put-char! text (%read-hex-escape port)))
      ((#\space #\tab #\newline #\return) (%skip-line-continuation! char port))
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
    ((#\newline #\return)
     (when (and (eq? char #\return) (eq? (%peek port) #\newline)) (%advance! port))
     (do () ((not (memq (%peek port) '(#\space #\tab))))
       (%advance! port)))
    (else (%read-error "expected the end of the line after \\ and a space"))))
