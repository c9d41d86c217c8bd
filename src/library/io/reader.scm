;;; `read`: from a port's text to data.

;; A closing bracket or a dot, which only the list around it may accept.
(define-record-type punctuation
  (%make-punctuation char)
  %punctuation?
  (char %punctuation-char))

;; What #0= and its datum are, until the whole datum has been read.
(define-record-type labelled
  (%make-labelled datum)
  %labelled?
  (datum %labelled-datum))

;; What #0# stands for while the datum after #0= is still being read.
(define-record-type placeholder
  (%make-placeholder datum)
  %placeholder?
  (datum %placeholder-datum %set-placeholder-datum!))

(define-record-type reading
  (%make-reading port labels)
  %reading?
  (port %reading-port)
  ;; From each label to its placeholder, or #f before the first.
  (labels %reading-labels %set-reading-labels!))

(public read (scheme read) (-> #:optional Port Any)
  "Takes the next datum from a port's text."
  (read (open-input-string "(a #(1 2) . \"b\") more")) "(a #(1 2) . \"b\")")
(define read
  (%port-lambda read () (port textual-input current-input-port)
    (let* ((reading (%make-reading port #f))
           (item (%read-item reading)))
      (cond ((%punctuation? item) (%unexpected item))
            ((%reading-labels reading) (%resolve-placeholders! item))
            (else item)))))

(define (%unexpected item)
  (if (eof-object? item)
      (%read-error "the input ended inside a datum")
      (%read-error (format "unexpected ~a" (%punctuation-char item)))))

(define (%read-datum reading)
  (let ((item (%read-item reading)))
    (if (or (eof-object? item) (%punctuation? item)) (%unexpected item) item)))

;; A datum, punctuation or the eof object.
(define (%read-item reading)
  (let* ((port (%reading-port reading))
         (char (%next-char! port)))
    (case char
      ((#\space #\newline) (%read-item reading))
      ((#\() (%read-list reading #\) #t))
      ((#\[) (%read-list reading #\] #t))
      ((#\) #\]) (%make-punctuation char))
      ((#\;) (%skip-line! port) (%read-item reading))
      ((#\") (%read-quoted char port))
      ((#\|) (string->symbol (%read-quoted char port)))
      ((#\#) (%read-after-hash reading))
      ((#\' #\` #\,) (%read-abbreviation char reading '(quote quasiquote unquote unquote-splicing)))
      (else
       (cond ((eof-object? char) char)
             ((%blank? char) (%read-item reading))
             (else (%token->item (%read-token char port) port)))))))

(define (%read-abbreviation char reading keywords)
  (let* ((port (%reading-port reading))
         (keyword (cond ((eq? char #\') (first keywords))
                        ((eq? char #\`) (second keywords))
                        ((eq? (%peek port) #\@) (%advance! port) (fourth keywords))
                        (else (third keywords)))))
    (list keyword (%read-datum reading))))

(define (%token->item token port)
  (let* ((opening (string-ref token 0))
         (numeric? (char<=? #\+ opening #\9)))
    (cond ((and (eq? opening #\.) (= (string-length token) 1)) (%make-punctuation #\.))
          ((and numeric? (string->number token)))
          ((and numeric? (%divides-by-zero? token))
           (%read-error (string-append token " divides by zero")))
          ((or (%foreign-opening? opening) (string-index token %foreign-character?))
           (%no-syntax token))
          (else (%token->symbol token port)))))

(define (%token->symbol token port)
  (string->symbol (if (%port-folds-case? port) (string-foldcase token) token)))

(define (%no-syntax token)
  (%read-error (string-append "there is no syntax " token)))

(define (%read-list reading closing dotted?)
  (define (is? item char) (and (%punctuation? item) (eq? (%punctuation-char item) char)))
  (let loop ((items '()))
    (let ((item (%read-item reading)))
      (cond ((not (or (%punctuation? item) (eof-object? item))) (loop (cons item items)))
            ((is? item closing) (reverse items))
            ((and dotted? (is? item #\.) (pair? items))
             (let ((tail (%read-datum reading)))
               (unless (is? (%read-item reading) closing)
                 (%read-error (format "expected ~a after the datum that follows a dot" closing)))
               (append-reverse items tail)))
            (else (%unexpected item))))))

(define (%read-after-hash reading)
  (let* ((port (%reading-port reading))
         (char (%peek port)))
    (case char
      ((#\() (%advance! port) (list->vector (%read-list reading #\) #f)))
      ((#\\) (%advance! port) (%read-character port))
      ((#\|) (%advance! port) (%skip-block-comment! port) (%read-item reading))
      ((#\' #\` #\,)
       (%advance! port)
       (%read-abbreviation char reading '(syntax quasisyntax unsyntax unsyntax-splicing)))
      ((#\;) (%advance! port) (%skip-datum! reading) (%read-item reading))
      ((#\!)
       (let ((token (%read-token #\# port)))
         (cond ((%marker-name? token) (string->symbol token))
               ((string=? token "#!eof") (eof-object))
               ((string=? token "#!unspecific") (%unit))
               (else (%obey-directive! token port) (%read-item reading)))))
      ((#\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9) (%read-label reading))
      (else (%hash-token->item (%read-token #\# port) reading)))))

;; The labels inside a comment end with it.
(define (%skip-datum! reading)
  (let ((labels (%reading-labels reading)))
    (%read-datum (%make-reading (%reading-port reading) (and labels (hash-table-copy labels))))))

(define (%obey-directive! token port)
  (cond ((string-ci=? token "#!fold-case") (%set-port-folds-case! port #t))
        ((string-ci=? token "#!no-fold-case") (%set-port-folds-case! port #f))
        ((member token '("#!r6rs" "#!r7rs" "#!chezscheme") string-ci=?))
        ((or (string=? token "#!") (string-prefix? "#!/" token)) (%skip-line! port))
        (else (%read-error (string-append "there is no directive " token)))))

(define (%hash-token->item token reading)
  (let ((port (%reading-port reading))
        (name (string-downcase token)))
    (cond ((member name '("#t" "#true")) #t)
          ((member name '("#f" "#false")) #f)
          ((and (member name '("#u8" "#vu8")) (eq? (%peek port) #\())
           (%advance! port)
           (%list->bytevector (map %checked-byte (%read-list reading #\) #f))))
          ((and (eq? (%peek port) #\() (assq (string->symbol (substring name 1)) (%element-kinds)))
           => (lambda (entry)
                (%advance! port)
                (%read-packed (car entry) (%read-list reading #\) #f))))
          ((string=? name "#lang") (%skip-line! port) (%read-item reading))
          ((%hash-symbol-name? name) (%token->symbol token port))
          ((%prefixed->number name))
          (else (%no-syntax token)))))

(define (%checked-byte datum)
  (if (and (exact-integer? datum) (<= 0 datum 255))
      datum
      (%read-error "expected an integer from 0 to 255 in #u8(…), found" datum)))

(define (%read-packed kind items)
  (guard (error ((error-object? error)
                 (apply %read-error (format "#~a(…) cannot hold" kind) (error-object-irritants error))))
    (%list->packed #f kind items)))

;;; Labels.

(define (%read-label reading)
  (unless (%reading-labels reading)
    (%set-reading-labels! reading (make-hash-table eqv?)))
  (let ((labels (%reading-labels reading)))
    (let loop ((label 0))
      (let ((char (%next-char! (%reading-port reading))))
        (cond ((eq? char #\=) (%read-labelled label reading))
              ((and (eq? char #\#) (string=? (%read-token char (%reading-port reading)) "#"))
               (hash-table-ref labels label
                               (lambda () (%read-error (format "nothing is labelled #~a=" label)))))
              ((and (char? char) (char<=? #\0 char #\9)) (loop (+ (* label 10) (digit-value char))))
              (else (%read-error (format "expected = or a closing # after #~a" label))))))))

(define (%read-labelled label reading)
  (let ((placeholder (%make-placeholder #f)))
    (hash-table-set! (%reading-labels reading) label placeholder)
    (let* ((item (%read-datum reading))
           (datum (if (%labelled? item) (%labelled-datum item) item)))
      (when (eq? datum placeholder)
        (%read-error (format "#~a= labels nothing but itself" label)))
      (%set-placeholder-datum! placeholder datum)
      (%make-labelled datum))))

;; Until this has run every reference is a placeholder, so the datum is a tree.
(define (%resolve-placeholders! datum)
  (cond ((%placeholder? datum)
         (let follow ((target datum))
           (if (%placeholder? target) (follow (%placeholder-datum target)) target)))
        ((%labelled? datum) (%resolve-placeholders! (%labelled-datum datum)))
        ((pair? datum)
         (set-car! datum (%resolve-placeholders! (car datum)))
         (set-cdr! datum (%resolve-placeholders! (cdr datum)))
         datum)
        ((vector? datum)
         (vector-copy! datum 0 (vector-map %resolve-placeholders! datum))
         datum)
        (else datum)))
