;;; Strings: mutable sequences of characters, indexed in constant time.

;; Checks that 0 <= start <= end <= size, and gives the end.
(define (%range-end who object start end size)
  (%require-kind who 'integer start)
  (%require-kind who 'integer end)
  (cond ((not (<= 0 end size)) (%bad-index who object end))
        ((not (<= 0 start size)) (%bad-index who object start))
        ((> start end) (%raise-error who "the range ends before it starts:" start end))
        (else end)))

;; A procedure whose last parameters are an optional start and end within one of the others.
(define-syntax %range-lambda
  (syntax-rules ()
    ((_ who (parameter ...) (size-of subject start end) body ...)
     (case-lambda
       ((parameter ...) (who parameter ... 0 (size-of subject)))
       ((parameter ... start) (who parameter ... start (size-of subject)))
       ((parameter ... start end)
        (%range-end 'who subject start end (size-of subject))
        body ...)))))

(define (%checked-length who count)
  (%require-kind who 'integer count)
  (cond ((negative? count) (%raise-error who "a length cannot be negative:" count))
        ((%is? 'fixnum count) count)
        (else (%out-of-memory))))

(public string? (scheme base) (-> Any Bool) "Whether a value is a string." (string? "a") "#t")
(traits string? (tests string))
(define-inline (string? x) (%is? 'string x))

(public string-length (scheme base) (-> String Int)
  "How many characters a string has." (string-length "naïve") "5")
(define-inline (string-length text) (%string-length text))

(public string-null? (splisp) (-> String Bool) "Whether a string is empty." (string-null? "") "#t")
(define-inline (string-null? text) (%fixnum= (%string-length text) 0))

(public string-ref (scheme base) (-> String Int Char)
  "The character at an index." (string-ref "abc" 1) "#\\b")
(define-inline (string-ref text index) (%string-ref text index))

(public string-set! (scheme base) (-> String Int Char Unit)
  "Replaces the character at an index."
  (let ((text (string-copy "cat"))) (string-set! text 0 #\b) text) "\"bat\"")
(traits string-set! mutates)
(define-inline (string-set! text index char) (%string-set! text index char))

(public make-string (scheme base) (-> Int #:optional Char String)
  "A new string of a length, filled with a character or with spaces." (make-string 3 #\x) "\"xxx\"")
(define make-string
  (case-lambda
    ((count) (make-string count #\space))
    ((count fill) (%make-string (%checked-length 'make-string count) fill))))

(public string (scheme base) (-> #:rest Char String)
  "A new string of these characters." (string #\h #\i) "\"hi\"")
(define (string . chars) (%chars->string 'string chars))

(public substring (scheme base) (-> String Int #:optional Int String)
  "A copy of the characters from a start up to an end." (substring "hello" 1 3) "\"el\"")
(define substring
  (case-lambda
    ((text start) (substring text start (%string-length text)))
    ((text start end)
     (%substring text start (%range-end 'substring text start end (%string-length text))))))

(public string-copy (scheme base) (-> String #:optional Int Int String)
  "A copy of a string, or of a range of it." (string-copy "hello" 3) "\"lo\"")
(define string-copy
  (%range-lambda string-copy (text) (%string-length text start end)
    (%substring text start end)))

(public string-copy! (scheme base) (-> String Int String #:optional Int Int Unit)
  "Overwrites a string, from an index on, with another or a range of it."
  (let ((text (make-string 4 #\-))) (string-copy! text 1 "ab") text) "\"-ab-\"")
(traits string-copy! mutates)
(define string-copy!
  (%range-lambda string-copy! (target at text) (%string-length text start end)
    (%range-end 'string-copy! target at (+ (%expect 'integer at) (- end start))
                (%string-length target))
    (%string-move! target at text start end)
    (%unit)))

(public string-fill! (scheme base) (-> String Char #:optional Int Int Unit)
  "Overwrites a string, or a range of it, with a character."
  (let ((text (string-copy "abc"))) (string-fill! text #\- 1) text) "\"a--\"")
(traits string-fill! mutates)
(define string-fill!
  (%range-lambda string-fill! (text fill) (%string-length text start end)
    (%expect 'char fill)
    (do ((index start (%fixnum+ index 1)))
        ((%fixnum= index end) (%unit))
      (%string-set! text index fill))))

(public string-append (scheme base) (-> #:rest String String)
  "A new string of several, end to end." (string-append "ab" "c") "\"abc\"")
(define string-append
  (case-lambda
    ((a b)
     (let* ((a-length (%string-length a))
            (b-length (%string-length b))
            (joined (%make-string (%fixnum+ a-length b-length) #\space)))
       (%string-move! joined 0 a 0 a-length)
       (%string-move! joined a-length b 0 b-length)
       joined))
    (texts (%join-strings 'string-append texts ""))))

(define (%join-strings who texts separator)
  (let* ((gap (%string-length separator))
         (size (do ((rest texts (cdr rest))
                    (size 0 (+ size gap (%string-length (car rest)))))
                   ((null? rest) (max 0 (- size gap)))
                 (%require-kind who 'string (car rest))))
         (joined (%make-string (%checked-length who size) #\space)))
    (do ((rest texts (cdr rest))
         (at 0 (+ at gap (%string-length (car rest)))))
        ((null? rest) joined)
      (let ((count (%string-length (car rest))))
        (%string-move! joined at (car rest) 0 count)
        (when (and (> gap 0) (pair? (cdr rest)))
          (%string-move! joined (+ at count) separator 0 gap))))))

(public string-reverse (splisp) (-> String String)
  "A new string of the same characters, last first." (string-reverse "abc") "\"cba\"")
(define (string-reverse text)
  (let* ((count (%string-length text))
         (reversed (%make-string count #\space)))
    (do ((index 0 (+ index 1)))
        ((= index count) reversed)
      (%string-set! reversed index (%string-ref text (- count index 1))))))

;;; To and from lists and vectors

(define (%chars->string who chars)
  (let ((text (%make-string (length chars) #\space)))
    (do ((rest chars (cdr rest))
         (index 0 (%fixnum+ index 1)))
        ((null? rest) text)
      (%require-kind who 'char (car rest))
      (%string-set! text index (car rest)))))

(public list->string (scheme base) (-> (List Char) String)
  "A new string of the characters in a list." (list->string '(#\h #\i)) "\"hi\"")
(define (list->string chars)
  (unless (list? chars) (%wrong-type 'list->string 'list chars))
  (%chars->string 'list->string chars))

(public string->list (scheme base) (-> String #:optional Int Int (List Char))
  "The characters of a string, or of a range of it, as a list." (string->list "hi") "(#\\h #\\i)")
(define string->list
  (%range-lambda string->list (text) (%string-length text start end)
    (do ((index (%fixnum- end 1) (%fixnum- index 1))
         (chars '() (cons (%string-ref text index) chars)))
        ((%fixnum< index start) chars))))

(public string->vector (scheme base) (-> String #:optional Int Int (Vector Char))
  "The characters of a string, or of a range of it, as a vector."
  (string->vector "hi") "#(#\\h #\\i)")
(define string->vector
  (%range-lambda string->vector (text) (%string-length text start end)
    (let ((chars (%make-vector (- end start) #\space)))
      (do ((index start (+ index 1)))
          ((= index end) chars)
        (%vector-set! chars (- index start) (%string-ref text index))))))

(public vector->string (scheme base) (-> (Vector Char) #:optional Int Int String)
  "A new string of the characters in a vector, or in a range of it."
  (vector->string #(#\h #\i)) "\"hi\"")
(define vector->string
  (%range-lambda vector->string (chars) (%vector-length chars start end)
    (let ((text (%make-string (- end start) #\space)))
      (do ((index start (+ index 1)))
          ((= index end) text)
        (%string-set! text (- index start) (%vector-ref chars index))))))

;;; Mapping

(define (%strings->lists who texts)
  (map (lambda (text) (%require-kind who 'string text) (string->list text)) texts))

;; The results are gathered in a list, so that a continuation that returns twice changes no string.
(public string-map (scheme base) (-> (-> Char Char) String #:rest String String)
  "A new string of a procedure's results for the characters of one or more strings."
  (string-map char-upcase "abc") "\"ABC\"")
(traits string-map takes-sequences)
(define (string-map transform text . others)
  (%chars->string 'string-map
                  (apply map
                         (%expect 'procedure transform)
                         (%strings->lists 'string-map (cons text others)))))

(public string-for-each (scheme base) (-> (-> Char a) String #:rest String Unit)
  "Calls a procedure on the characters of one or more strings, in order."
  (let ((count 0)) (string-for-each (lambda (char) (set! count (+ count 1))) "abc") count) "3")
(traits string-for-each takes-sequences)
(define-inline string-for-each
  (case-lambda
    ((visit text)
     (let ((count (%string-length text)))
       (do ((index 0 (%fixnum+ index 1)))
           ((%fixnum= index count) (%unit))
         (visit (%string-ref text index)))))
    ((visit text . others)
     (apply for-each visit (%strings->lists 'string-for-each (cons text others))))))

;;; Case

(define-syntax %convert-case
  (syntax-rules ()
    ((_ text convert-ascii mode)
     (let* ((count (%string-length text))
            (converted (%make-string count #\space)))
       (let loop ((index 0))
         (cond ((%fixnum= index count) converted)
               ((%ascii? (%string-ref text index))
                (%string-set! converted index (convert-ascii (%string-ref text index)))
                (loop (%fixnum+ index 1)))
               (else (%unicode-case mode text))))))))

(public string-upcase (scheme char) (-> String String)
  "A string in upper case." (string-upcase "Straße") "\"STRASSE\"")
(define (string-upcase text) (%convert-case text %ascii-upcase 'upper))

(public string-downcase (scheme char) (-> String String)
  "A string in lower case." (string-downcase "Hello") "\"hello\"")
(define (string-downcase text) (%convert-case text %ascii-downcase 'lower))

(public string-foldcase (scheme char) (-> String String)
  "A string in the case that is used to compare without regard to case."
  (string-foldcase "Straße") "\"strasse\"")
(define (string-foldcase text) (%convert-case text %ascii-downcase 'fold))
