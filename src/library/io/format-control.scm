;;; The directives of `format` that choose, repeat or skip, as Chez Scheme and Guile have them.

;; The arguments of one use of a template. `rest` is #f once ~^ has ended it.
(define-record-type format-arguments
  (%make-format-arguments all rest)
  %format-arguments?
  (all %all-arguments)
  (rest %arguments-left %set-arguments-left!))

(define (%format-arguments items)
  (%list-length 'format items)
  (%make-format-arguments items items))

;; `parameter` is the directive's first, or #f. Gives #f for a letter that it does not know.
(define (%format-control port source arguments template letter parameter colon? at?)
  (define (next!) (%next-argument! arguments template))
  (define (run section) (%format-section port section arguments))
  (define (move-by! count)
    (let* ((all (%all-arguments arguments))
           (index (+ (- (length all) (length (%arguments-left arguments))) count)))
      (unless (<= 0 index (length all)) (%raise-error 'format "too few arguments for" template))
      (%set-arguments-left! arguments (list-tail all index))))
  (case letter
    ((#\{)
     (let ((body (car (%read-sections source #\} template))))
       (%format-each port body (if at? arguments (%format-arguments (next!))) colon?)))
    ((#\^) (when (null? (%arguments-left arguments)) (%set-arguments-left! arguments #f)))
    ((#\[)
     (let ((sections (%read-sections source #\] template))
           (choice (or parameter (next!))))
       (cond (at? (when choice (move-by! -1) (run (car sections))))
             (else (run (%chosen-section sections (if colon? (if choice 1 0) choice)))))))
    ((#\()
     (let* ((body (car (%read-sections source #\) template)))
            (text (call-with-output-string (lambda (inner) (%format-section inner body arguments)))))
       (%put-string! port (%converted-case text colon? at?))))
    ((#\?) (let ((inner (next!))) (%format port (%expect 'string inner) (next!))))
    ((#\*) (move-by! (* (or parameter 1) (if colon? -1 1))))
    ((#\p)
     (when colon? (move-by! -1))
     (%put-string! port (if (eqv? (next!) 1) (if at? "y" "") (if at? "ies" "s"))))
    ((#\c) (if at? (write (next!) port) (write-char (next!) port)))
    ((#\r) (%put-string! port (%spelt-number (%whole 'format (next!)) parameter colon? at?)))
    ((#\g) (display (inexact (next!)) port))
    ((#\y) (pretty-print (next!) port))
    ((#\&) (fresh-line port))
    ((#\_) (%put-string! port (make-string (or parameter 1) #\space)))
    ((#\/) (%put-string! port (make-string (or parameter 1) #\tab)))
    ((#\t) (%put-string! port (make-string (max 1 (- (or parameter 0) (%column-of port))) #\space)))
    ((#\!) #t)
    ((#\newline) (do () ((not (memv (%peek source) '(#\space #\tab))) #t) (%advance! source)))
    (else #f)))

;; A turn that takes no argument is the last.
(define (%format-each port body arguments sublists?)
  (let loop ((left (%arguments-left arguments)))
    (when (pair? left)
      (%format-section port
                       body
                       (if sublists? (%format-arguments (%next-argument! arguments body)) arguments))
      (unless (eq? left (%arguments-left arguments)) (loop (%arguments-left arguments)))))
  (%set-arguments-left! arguments '()))

;; The parts of the template up to a closing directive, which ~; divides. The symbol `else` comes
;; before one that follows ~:;.
(define (%read-sections source closer template)
  (define text (open-output-string))
  (let loop ((depth 0))
    (let ((char (read-char source)))
      (cond ((eof-object? char) (%raise-error 'format (format "~~~a is missing in" closer) template))
            ((not (eq? char #\~)) (write-char char text) (loop depth))
            (else
             (let* ((directive (%read-directive-text source))
                    (letter (string-ref directive (- (string-length directive) 1))))
               (cond ((and (= depth 0) (eq? letter closer)) (list (get-output-string text)))
                     ((and (= depth 0) (eq? letter #\;))
                      (cons (get-output-string text)
                            (append (if (string=? directive "~:;") '(else) '())
                                    (%read-sections source closer template))))
                     (else
                      (write-string directive text)
                      (loop (case letter
                              ((#\{ #\[ #\() (+ depth 1))
                              ((#\} #\] #\)) (- depth 1))
                              (else depth)))))))))))

;; Starts after the tilde.
(define (%read-directive-text source)
  (let loop ((chars '(#\~)))
    (let ((char (read-char source)))
      (cond ((eof-object? char) (list->string (reverse chars)))
            ((or (eq? (car chars) #\') (string-index "0123456789,'vV:@" char)) (loop (cons char chars)))
            (else (list->string (reverse (cons char chars))))))))

(define (%chosen-section sections index)
  (receive (numbered otherwise) (span string? sections)
    (cond ((< -1 (%whole 'format index) (length numbered)) (list-ref numbered index))
          ((pair? otherwise) (cadr otherwise))
          (else ""))))

(define (%converted-case text every-word? first-word?)
  (let ((lower (string-downcase text)))
    (cond ((and every-word? first-word?) (string-upcase text))
          (every-word? (regexp-replace* "\\b\\w" lower string-upcase))
          (first-word? (regexp-replace "\\w" lower string-upcase))
          (else lower))))

;; Of the text that is still in a port's buffer.
(define (%column-of port)
  (let ((end (%port-position port)))
    (- end (or (string-index-right (%port-buffer port) #\newline 0 end) -1) 1)))
