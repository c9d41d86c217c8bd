;;; SRFI 13: folding, mapping and searching a string character by character.

(traits _ needs-import)

(public string-fold (srfi 13) (-> (-> Char a a) a String #:optional Int Int a)
  "Combines from the left, calling the procedure with a character and then the result so far."
  (string-fold cons '() "ab") "(#\\b #\\a)")
(define (string-fold combine initial text #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string-fold text start end)
  (do ((index start (%fixnum+ index 1))
       (result initial (combine (%string-ref text index) result)))
      ((%fixnum= index end) result)))

(public string-fold-right (srfi 13) (-> (-> Char a a) a String #:optional Int Int a)
  "As `string-fold`, from the right." (string-fold-right cons '() "ab") "(#\\a #\\b)")
(define (string-fold-right combine initial text #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string-fold-right text start end)
  (do ((index (%fixnum- end 1) (%fixnum- index 1))
       (result initial (combine (%string-ref text index) result)))
      ((%fixnum< index start) result)))

;; These take further strings as R7RS's do, so that a program may import both libraries.
(define (%range-or-strings who text more)
  (if (or (null? more) (string? (car more)))
      (cons (%checked-string who text) more)
      (receive (start end) (string-parse-final-start+end who text more)
        (list (%substring text start end)))))

(public srfi-13:string-map (srfi 13) (-> (-> Char Char) String #:optional Int Int String)
  "A new string of a procedure's results for a range of characters, or for two strings or more."
  (string-map char-upcase "abc" 1) "\"BC\"")
(: srfi-13:string-map (-> (-> Char Char Char) String String String))
(define (srfi-13:string-map transform text . more)
  (apply string-map transform (%range-or-strings 'string-map text more)))

(public srfi-13:string-for-each (srfi 13) (-> (-> Char a) String #:optional Int Int Unit)
  "Calls a procedure on a range of characters, or on those of two strings or more."
  (with-output-to-string (lambda () (string-for-each display "abc" 1))) "\"bc\"")
(: srfi-13:string-for-each (-> (-> Char Char a) String String Unit))
(define (srfi-13:string-for-each visit text . more)
  (apply string-for-each visit (%range-or-strings 'string-for-each text more)))

(public string-for-each-index (srfi 13) (-> (-> Int a) String #:optional Int Int Unit)
  "Calls a procedure on each index of a string."
  (with-output-to-string (lambda () (string-for-each-index display "abc"))) "\"012\"")
(define (string-for-each-index visit text #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string-for-each-index text start end)
  (do ((index start (%fixnum+ index 1)))
      ((%fixnum= index end) (%unit))
    (visit index)))

(public string-map! (srfi 13) (-> (-> Char Char) String #:optional Int Int Unit)
  "Replaces each character with a procedure's result for it."
  (let ((text (string-copy "abc"))) (string-map! char-upcase text 1) text) "\"aBC\"")
(traits string-map! mutates)
(define (string-map! transform text #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string-map! text start end)
  (string-for-each-index (lambda (at) (%string-set! text at (transform (%string-ref text at))))
                         text start end))

;;; Searching. A criterion is a character, a char-set or a predicate.

;; Tries each character while the results are as true as `initial`, and gives the last.
(define (%try-chars who criterion text start end initial)
  (%check-string-range who text start end)
  (let ((satisfies? (%criterion->predicate who criterion)))
    (let loop ((index start))
      (cond ((= index end) initial)
            ((= index (- end 1)) (satisfies? (%string-ref text index)))
            (else (let ((result (satisfies? (%string-ref text index))))
                    (if (eq? (not result) (not initial)) (loop (+ index 1)) result)))))))

(public string-any (srfi 13) (-> (-> Char (OrFalse a)) String #:optional Int Int (OrFalse a))
  "The first true result of a predicate on the characters, or #f; a character or a char-set also serves."
  (string-any digit-value "a7") "7")
(: string-any (-> Any String #:optional Int Int Bool))
(define (string-any criterion text #:optional (start 0) (end (%string-length text)))
  (%try-chars 'string-any criterion text start end #f))

(public string-every (srfi 13) (-> (-> Char Bool) String #:optional Int Int Bool)
  "The last result of a predicate if it is true of all the characters; a character or a char-set also serves."
  (string-every char-numeric? "42") "#t")
(: string-every (-> Any String #:optional Int Int Bool))
(define (string-every criterion text #:optional (start 0) (end (%string-length text)))
  (%try-chars 'string-every criterion text start end #t))

(public string-skip (srfi 13) (-> String Any #:optional Int Int (OrFalse Int))
  "The index of the first character that `string-index` would pass over, or #f."
  (string-skip "  hi" #\space) "2")
(define (string-skip text criterion #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string-skip text start end)
  (%first-char-index text (%opposite (%criterion->predicate 'string-skip criterion)) start end))

(public string-skip-right (srfi 13) (-> String Any #:optional Int Int (OrFalse Int))
  "The index of the last character that `string-index` would pass over, or #f."
  (string-skip-right "hi  " #\space) "1")
(define (string-skip-right text criterion #:optional (start 0) (end (%string-length text)))
  (%check-string-range 'string-skip-right text start end)
  (%last-char-index text (%opposite (%criterion->predicate 'string-skip-right criterion)) start end))

;;; Case and order. As the SRFI asks, each character becomes exactly one.

(define (%titlecased text)
  (let ((in-word? #f))
    (string-map (lambda (char)
                  (let ((changed (if in-word? (char-downcase char) (char-upcase char))))
                    (set! in-word? (or (char-upper-case? char) (char-lower-case? char)))
                    changed))
                text)))

(define (%upcased text) (string-map char-upcase text))
(define (%downcased text) (string-map char-downcase text))

;; Each makes a new string, and has a twin that writes it over the range that it came from.
(define-syntax %define-string-conversions
  (syntax-rules ()
    ((_ (name who twin convert sentence twin-sentence example result) ...)
     (begin
       (begin
         (public name (srfi 13) (-> String #:optional Int Int String) sentence (who example) result)
         (define (name text #:optional (start 0) (end (%string-length text)))
           (convert (%string-range 'who text start end)))
         (public twin (srfi 13) (-> String #:optional Int Int Unit) twin-sentence
           (let ((text (string-copy example))) (twin text) text) result)
         (traits twin mutates)
         (define (twin text #:optional (start 0) (end (%string-length text)))
           (string-copy! text start (convert (%string-range 'twin text start end)))))
       ...))))

(%define-string-conversions
 (srfi-13:string-upcase string-upcase string-upcase! %upcased
  "A string in upper case, character by character." "Puts a string in upper case."
  "Hello" "\"HELLO\"")
 (srfi-13:string-downcase string-downcase string-downcase! %downcased
  "A string in lower case, character by character." "Puts a string in lower case."
  "Hello" "\"hello\"")
 (string-titlecase string-titlecase string-titlecase! %titlecased
  "A string whose words start with their only capital." "Puts a string in title case."
  "one tWO" "\"One Two\"")
 (srfi-13:string-reverse string-reverse string-reverse! string-reverse
  "A new string of a range of characters, last first." "Reverses a string in place."
  "abc" "\"cba\""))

;;; What the SRFI offers to those who write such procedures

(define (%name-of procedure)
  (cond ((symbol? procedure) procedure)
        ((procedure? procedure) (%blamed (%procedure-name procedure)))
        (else #f)))

(public substring-spec-ok? (srfi 13) (-> Any Any Any Bool)
  "Whether two values are a start and an end within a string." (substring-spec-ok? "abc" 1 4) "#f")
(define (substring-spec-ok? text start end)
  (and (string? text) (exact-integer? start) (exact-integer? end)
       (<= 0 start end (%string-length text))))

(public check-substring-spec (srfi 13) (-> Any String Int Int Unit)
  "Raises an error that blames a procedure, unless a range is within a string."
  (check-substring-spec 'mine "abc" 1 3) "#<unit>")
(define (check-substring-spec procedure text start end)
  (%check-string-range (%name-of procedure) text start end)
  (%unit))

(public string-parse-start+end (srfi 13) (-> Any String (List a) (Values (List a) Int Int))
  "The arguments that follow an optional start and end, and those two."
  (receive (rest start end) (string-parse-start+end 'mine "abc" '(1)) (list start end)) "(1 3)")
(define (string-parse-start+end procedure text arguments)
  (let* ((given (min 2 (%list-length 'string-parse-start+end arguments)))
         (start (if (> given 0) (car arguments) 0))
         (end (if (> given 1) (cadr arguments) (%string-length text))))
    (check-substring-spec procedure text start end)
    (values (list-tail arguments given) start end)))

(public string-parse-final-start+end (srfi 13) (-> Any String (List Int) (Values Int Int))
  "An optional start and end, which must be the last arguments."
  (receive (start end) (string-parse-final-start+end 'mine "abc" '()) (list start end)) "(0 3)")
(define (string-parse-final-start+end procedure text arguments)
  (receive (rest start end) (string-parse-start+end procedure text arguments)
    (unless (null? rest)
      (%raise-error (%name-of procedure) "expected no arguments after the range, found" rest))
    (values start end)))

(public let-string-start+end (srfi 13) syntax
  "Binds a start and an end, and perhaps the rest, as `string-parse-start+end` finds them."
  (let-string-start+end (start end) 'mine "abc" '(1) (- end start)) "2")
(define-syntax let-string-start+end
  (syntax-rules ()
    ((_ (start end) procedure text arguments body ...)
     (receive (start end) (string-parse-final-start+end procedure text arguments) body ...))
    ((_ (start end rest) procedure text arguments body ...)
     (receive (rest start end) (string-parse-start+end procedure text arguments) body ...))))
