;;; Taking strings apart and putting them together, for scripts.

;; The pieces between separators of a fixed width, which `find` locates in a range of the text.
(define (%split-string text find width)
  (let ((end (%string-length text)))
    (let loop ((start 0) (pieces '()))
      (let* ((index (find text start end))
             (pieces (cons (%substring text start (or index end)) pieces)))
        (if index (loop (+ index width) pieces) (reverse pieces))))))

(define (%split-at-substring who text separator)
  (when (string-null? separator) (%raise-error who "the string to look for is empty"))
  (%split-string text (%substring-finder separator) (%string-length separator)))

(public string-split (splisp) (-> String #:optional Any (List String))
  "The words of a string, or its pieces between each character, string or match of a predicate."
  (string-split "a,b,,c" #\,) "(\"a\" \"b\" \"\" \"c\")")
(define string-split
  (case-lambda
    ((text)
     (filter (lambda (piece) (not (string-null? piece))) (string-split text char-whitespace?)))
    ((text separator)
     (%expect 'string text)
     (if (%is? 'string separator)
         (%split-at-substring 'string-split text separator)
         (let ((matches? (%criterion->predicate 'string-split separator)))
           (%split-string text
                          (lambda (text start end) (%first-char-index text matches? start end))
                          1))))))

(public string-join (splisp) (-> (List String) #:optional String String)
  "A new string of those in a list, with a space or another string between them."
  (string-join '("a" "b") ", ") "\"a, b\"")
(define string-join
  (case-lambda
    ((texts) (string-join texts " "))
    ((texts separator)
     (unless (list? texts) (%wrong-type 'string-join 'list texts))
     (%join-strings 'string-join texts (%expect 'string separator)))))

(public string-replace (splisp) (-> String String String String)
  "A copy of a string with every occurrence of one string replaced by another."
  (string-replace "a-b-c" "-" "+") "\"a+b+c\"")
(define (string-replace text old new)
  (%join-strings 'string-replace
                 (%split-at-substring 'string-replace (%expect 'string text) (%expect 'string old))
                 (%expect 'string new)))

(define (%trim who text criterion left right)
  (%require-kind who 'string text)
  (let* ((matches? (%criterion->predicate who criterion))
         (kept? (lambda (char) (not (matches? char))))
         (count (%string-length text))
         (start (if left (or (%first-char-index text kept? 0 count) count) 0))
         (last (if right (%last-char-index text kept? start count) (- count 1))))
    (%substring text start (if last (+ last 1) start))))

(define-syntax %trimmer
  (syntax-rules ()
    ((_ who left right)
     (case-lambda
       ((text) (%trim who text char-whitespace? left right))
       ((text criterion) (%trim who text criterion left right))))))

(public string-trim (splisp) (-> String #:optional Any String)
  "A string without the whitespace, or other given characters, at either end."
  (string-trim "  hi ") "\"hi\"")
(define string-trim (%trimmer 'string-trim #t #t))

(public string-trim-both (splisp) (-> String #:optional Any String)
  "Another name for string-trim." (string-trim-both "--hi-" #\-) "\"hi\"")
(define string-trim-both (%trimmer 'string-trim-both #t #t))

(public string-trim-left (splisp) (-> String #:optional Any String)
  "A string without the whitespace, or other given characters, at its start."
  (string-trim-left "  hi ") "\"hi \"")
(define string-trim-left (%trimmer 'string-trim-left #t #f))

(public string-trim-right (splisp) (-> String #:optional Any String)
  "A string without the whitespace, or other given characters, at its end."
  (string-trim-right "  hi ") "\"  hi\"")
(define string-trim-right (%trimmer 'string-trim-right #f #t))

(define (%pad who text width fill at-start)
  (%require-kind who 'string text)
  (%require-kind who 'char fill)
  (let* ((padded (%make-string (%checked-length who width) fill))
         (count (%string-length text))
         (kept (min count width)))
    (if at-start
        (%string-move! padded (- width kept) text (- count kept) count)
        (%string-move! padded 0 text 0 kept))
    padded))

(define-syntax %padder
  (syntax-rules ()
    ((_ who at-start)
     (case-lambda
       ((text width) (%pad who text width #\space at-start))
       ((text width fill) (%pad who text width fill at-start))))))

(public string-pad (splisp) (-> String Int #:optional Char String)
  "A string filled or cut at its start to a length." (string-pad "42" 4 #\0) "\"0042\"")
(define string-pad (%padder 'string-pad #t))

(public string-pad-left (splisp) (-> String Int #:optional Char String)
  "Another name for string-pad." (string-pad-left "42" 4) "\"  42\"")
(define string-pad-left (%padder 'string-pad-left #t))

(public string-pad-right (splisp) (-> String Int #:optional Char String)
  "A string filled or cut at its end to a length." (string-pad-right "42" 4) "\"42  \"")
(define string-pad-right (%padder 'string-pad-right #f))
