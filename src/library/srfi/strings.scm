;;; SRFI 13: making strings, and taking them apart. Two last integers select a range of a string.

(traits _ needs-import)

(re-export (srfi 13) list->string make-string string string->list string-append string-copy
  string-copy! string-count string-fill! string-index string-index-right string-length string-null?
  string-ref string-set! string?)

(define (%check-string-range who text start end)
  (%range-end who text start end (%string-length (%checked-string who text))))

(define (%string-range who text start end)
  (%substring text start (%check-string-range who text start end)))

;;; Making strings

(public string-tabulate (srfi 13) (-> (-> Int Char) Int String)
  "A new string of a procedure's results for each index below a count."
  (string-tabulate (lambda (i) (integer->char (+ 97 i))) 3) "\"abc\"")
(define (string-tabulate element size)
  (let ((text (%make-string (%checked-length 'string-tabulate size) #\space)))
    (do ((index 0 (%fixnum+ index 1)))
        ((%fixnum= index size) text)
      (%string-set! text index (element index)))))

(public reverse-list->string (srfi 13) (-> (List Char) String)
  "A new string of the characters in a list, last first." (reverse-list->string '(#\a #\b)) "\"ba\"")
(define (reverse-list->string chars)
  (%chars->string 'reverse-list->string (%reverse-onto 'reverse-list->string chars '())))

;; The characters, last first, and the string that the last seed gives.
(define (%unfold-chars who stop? element next seed final)
  (let loop ((seed seed) (chars '()))
    (if (stop? seed)
        (values chars (%checked-string who (if final (final seed) "")))
        (let ((char (element seed))) (loop (next seed) (cons char chars))))))

(public string-unfold (srfi 13)
  (-> (-> a Bool) (-> a Char) (-> a a) a #:optional String (-> a String) String)
  "A string made from successive seeds as by `unfold`, after a base and before a last seed's string."
  (string-unfold null? car cdr '(#\a #\b) ">") "\">ab\"")
(define (string-unfold stop? element next seed #:optional (base "") (final #f))
  (receive (chars ending) (%unfold-chars 'string-unfold stop? element next seed final)
    (string-append (%expect 'string base) (%chars->string 'string-unfold (reverse chars)) ending)))

(public string-unfold-right (srfi 13)
  (-> (-> a Bool) (-> a Char) (-> a a) a #:optional String (-> a String) String)
  "As `string-unfold`, from right to left."
  (string-unfold-right null? car cdr '(#\a #\b) "<") "\"ba<\"")
(define (string-unfold-right stop? element next seed #:optional (base "") (final #f))
  (receive (chars ending) (%unfold-chars 'string-unfold-right stop? element next seed final)
    (string-append ending (%chars->string 'string-unfold-right chars) (%expect 'string base))))

(define (%joined who texts separator)
  (%list-length who texts)
  (%join-strings who texts separator))

(define (%check-grammar who grammar)
  (unless (memq grammar '(infix strict-infix prefix suffix))
    (%raise-error who "expected infix, strict-infix, prefix or suffix, found" grammar)))

(public srfi-13:string-join (srfi 13) (-> (List String) #:optional String Symbol String)
  "Strings with a delimiter between them, or by the grammar strict-infix, prefix or suffix."
  (string-join '("a" "b") "/" 'prefix) "\"/a/b\"")
(define (srfi-13:string-join texts #:optional (delimiter " ") (grammar 'infix))
  (let ((joined (%joined 'string-join texts (%expect 'string delimiter))))
    (%check-grammar 'string-join grammar)
    (cond ((null? texts)
           (if (eq? grammar 'strict-infix)
               (%raise-error 'string-join "strict-infix cannot join an empty list")
               joined))
          ((eq? grammar 'prefix) (string-append delimiter joined))
          ((eq? grammar 'suffix) (string-append joined delimiter))
          (else joined))))

(public string-concatenate (srfi 13) (-> (List String) String)
  "A new string of those in a list, end to end." (string-concatenate '("a" "bc")) "\"abc\"")
(define (string-concatenate texts) (%joined 'string-concatenate texts ""))

(public string-concatenate-reverse (srfi 13) (-> (List String) #:optional String Int String)
  "A new string of those in a list, last first, and then a final string up to an index."
  (string-concatenate-reverse '("b" "a") "cde" 1) "\"abc\"")
(define (string-concatenate-reverse texts #:optional (final "") (end (%string-length final)))
  (let ((who 'string-concatenate-reverse))
    (%joined who (%reverse-onto who texts (list (%string-range who final 0 end))) "")))

;; Strings never share their characters here.
(re-export (srfi 13) (rename substring substring/shared) (rename string-append string-append/shared)
  (rename string-concatenate string-concatenate/shared)
  (rename string-concatenate-reverse string-concatenate-reverse/shared))

(public srfi-13:string-replace (srfi 13) (-> String String Int Int #:optional Int Int String)
  "A copy of a string with a range of it replaced by another string."
  (string-replace "abcd" "XY" 1 3) "\"aXYd\"")
(define (srfi-13:string-replace text new from to #:optional (start 0) (end (%string-length new)))
  (%check-string-range 'string-replace text from to)
  (string-append (%substring text 0 from)
                 (%string-range 'string-replace new start end)
                 (substring text to)))

(define (%replicated who text from to start end)
  (let* ((size (- (%check-string-range who text start end) start))
         (count (if to (- (%whole who to) (%whole who from)) size)))
    (cond ((< count 0) (%raise-error who "the range ends before it starts:" from to))
          ((and (= size 0) (> count 0)) (%raise-error who "an empty string cannot be repeated"))
          (else (%whole who from)
                (string-tabulate (lambda (i) (%string-ref text (+ start (modulo (+ from i) size))))
                                 count)))))

(public xsubstring (srfi 13) (-> String Int #:optional Int Int Int String)
  "A range of a string that is repeated without end in both directions."
  (xsubstring "abc" -1 4) "\"cabca\"")
(define (xsubstring text from #:optional (to #f) (start 0) (end (%string-length text)))
  (%replicated 'xsubstring text from to start end))

(public string-xcopy! (srfi 13) (-> String Int String Int #:optional Int Int Int Unit)
  "Overwrites a string, from an index on, with what `xsubstring` gives."
  (let ((text (make-string 4 #\-))) (string-xcopy! text 1 "ab" 1 4) text) "\"-bab\"")
(traits string-xcopy! mutates)
(define (string-xcopy! target at text from #:optional (to #f) (start 0) (end (%string-length text)))
  (%overwrite-string! 'string-xcopy! target at (%replicated 'string-xcopy! text from to start end)))

(define (%overwrite-string! who target at text)
  (%check-string-range who target at (+ (%whole who at) (%string-length text)))
  (string-copy! target at text))

;;; Parts of strings

(define (%count-within who text count)
  (%check-string-range who text 0 count))

(public string-take (srfi 13) (-> String Int String)
  "The first so many characters." (string-take "hello" 2) "\"he\"")
(define (string-take text count) (%string-range 'string-take text 0 count))

(public string-drop (srfi 13) (-> String Int String)
  "All but the first so many characters." (string-drop "hello" 2) "\"llo\"")
(define (string-drop text count) (substring text (%count-within 'string-drop text count)))

(public string-take-right (srfi 13) (-> String Int String)
  "The last so many characters." (string-take-right "hello" 2) "\"lo\"")
(define (string-take-right text count)
  (substring text (- (%string-length text) (%count-within 'string-take-right text count))))

(public string-drop-right (srfi 13) (-> String Int String)
  "All but the last so many characters." (string-drop-right "hello" 2) "\"hel\"")
(define (string-drop-right text count)
  (%substring text 0 (- (%string-length text) (%count-within 'string-drop-right text count))))

(public srfi-13:string-pad (srfi 13) (-> String Int #:optional Char Int Int String)
  "A string filled or cut at its start to a length." (string-pad "x42" 4 #\0 1) "\"0042\"")
(define (srfi-13:string-pad text width #:optional (fill #\space) (start 0) (end (%string-length text)))
  (%pad 'string-pad (%string-range 'string-pad text start end) width fill #t))

(public srfi-13:string-pad-right (srfi 13) (-> String Int #:optional Char Int Int String)
  "A string filled or cut at its end to a length." (string-pad-right "42" 4) "\"42  \"")
(define (srfi-13:string-pad-right text width
                                  #:optional (fill #\space) (start 0) (end (%string-length text)))
  (%pad 'string-pad-right (%string-range 'string-pad-right text start end) width fill #f))

(define-syntax %ranged-trimmer
  (syntax-rules ()
    ((_ who left right)
     (lambda (text #:optional (criterion char-whitespace?) (start 0) (end (%string-length text)))
       (%trim who (%string-range who text start end) criterion left right)))))

(public srfi-13:string-trim (srfi 13) (-> String #:optional Any Int Int String)
  "A string without the whitespace, or other given characters, at its start."
  (string-trim "  hi ") "\"hi \"")
(define srfi-13:string-trim (%ranged-trimmer 'string-trim #t #f))

(public srfi-13:string-trim-right (srfi 13) (-> String #:optional Any Int Int String)
  "A string without the whitespace, or other given characters, at its end."
  (string-trim-right "hi--" #\-) "\"hi\"")
(define srfi-13:string-trim-right (%ranged-trimmer 'string-trim-right #f #t))

(public srfi-13:string-trim-both (srfi 13) (-> String #:optional Any Int Int String)
  "A string without the whitespace, or other given characters, at either end."
  (string-trim-both "  hi ") "\"hi\"")
(define srfi-13:string-trim-both (%ranged-trimmer 'string-trim-both #t #t))

(public string-tokenize (srfi 13) (-> String #:optional Any Int Int (List String))
  "The longest runs of graphic characters, or of those in a char-set."
  (string-tokenize " to be, or") "(\"to\" \"be,\" \"or\")")
(define (string-tokenize text
                         #:optional (criterion char-set:graphic) (start 0) (end (%string-length text)))
  (%check-string-range 'string-tokenize text start end)
  (let* ((inside? (%criterion->predicate 'string-tokenize criterion))
         (outside? (%opposite inside?)))
    (let loop ((start start) (tokens '()))
      (let ((from (%first-char-index text inside? start end)))
        (if from
            (let ((to (or (%first-char-index text outside? (+ from 1) end) end)))
              (loop to (cons (%substring text from to) tokens)))
            (reverse tokens))))))

;; The SRFI's first text had the string before the criterion, and some programs still do.
(define (%chars-kept who sense one other range)
  (let ((text (if (string? one) one other))
        (keep? (sense (%criterion->predicate who (if (string? one) other one)))))
    (receive (start end) (string-parse-final-start+end who (%checked-string who text) range)
      (list->string (filter keep? (string->list text start end))))))

(public string-filter (srfi 13) (-> Any String #:optional Int Int String)
  "The characters that are a given one, are in a char-set or satisfy a predicate."
  (string-filter char-numeric? "a1b2") "\"12\"")
(: string-filter (-> String Any #:optional Int Int String))
(define (string-filter one other . range) (%chars-kept 'string-filter identity one other range))

(public string-delete (srfi 13) (-> Any String #:optional Int Int String)
  "The characters that `string-filter` leaves out." (string-delete #\a "banana") "\"bnn\"")
(: string-delete (-> String Any #:optional Int Int String))
(define (string-delete one other . range) (%chars-kept 'string-delete %opposite one other range))
