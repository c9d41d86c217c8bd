;;; Finding characters and substrings. A criterion is a character, a char-set or a predicate.

(define (%criterion->predicate who criterion)
  (cond ((%is? 'procedure criterion) criterion)
        ((%is? 'char criterion) (lambda (char) (%eq? char criterion)))
        ((char-set? criterion) (lambda (char) (char-set-contains? criterion char)))
        (else (%raise-error who "expected a character or a predicate, but found" criterion))))

(define (%first-char-index text matches? start end)
  (cond ((%fixnum= start end) #f)
        ((matches? (%string-ref text start)) start)
        (else (%first-char-index text matches? (%fixnum+ start 1) end))))

(define (%last-char-index text matches? start end)
  (cond ((%fixnum= start end) #f)
        ((matches? (%string-ref text (%fixnum- end 1))) (%fixnum- end 1))
        (else (%last-char-index text matches? start (%fixnum- end 1)))))

(public string-index (splisp) (-> String Any #:optional Int Int (OrFalse Int))
  "The index of the first character that is a given one or satisfies a predicate, or #f."
  (string-index "banana" #\n) "2")
(define string-index
  (%range-lambda string-index (text criterion) (%string-length text start end)
    (%first-char-index text (%criterion->predicate 'string-index criterion) start end)))

(public string-index-right (splisp) (-> String Any #:optional Int Int (OrFalse Int))
  "The index of the last character that is a given one or satisfies a predicate, or #f."
  (string-index-right "banana" #\n) "4")
(define string-index-right
  (%range-lambda string-index-right (text criterion) (%string-length text start end)
    (%last-char-index text (%criterion->predicate 'string-index-right criterion) start end)))

(public string-count (splisp) (-> String Any #:optional Int Int Int)
  "How many characters are a given one or satisfy a predicate." (string-count "banana" #\a) "3")
(define string-count
  (%range-lambda string-count (text criterion) (%string-length text start end)
    (let ((matches? (%criterion->predicate 'string-count criterion)))
      (do ((index start (+ index 1))
           (count 0 (if (matches? (%string-ref text index)) (+ count 1) count)))
          ((= index end) count)))))

(define (%occurs-at? part text at)
  (let ((count (%string-length part)))
    (and (<= 0 at (- (%string-length text) count))
         (let loop ((index 0))
           (or (= index count)
               (and (%eq? (%string-ref part index) (%string-ref text (+ at index)))
                    (loop (+ index 1))))))))

(public string-prefix? (splisp) (-> String String Bool)
  "Whether the second string starts with the first." (string-prefix? "ba" "banana") "#t")
(define (string-prefix? prefix text)
  (%occurs-at? (%expect 'string prefix) (%expect 'string text) 0))

(public string-suffix? (splisp) (-> String String Bool)
  "Whether the second string ends with the first." (string-suffix? ".scm" "main.scm") "#t")
(define (string-suffix? suffix text)
  (%occurs-at? suffix text (- (%string-length text) (%string-length suffix))))

;; Gives a procedure that finds the pattern in a range of a text, in time linear in the range
;; (Knuth, Morris and Pratt). When `matched` characters agree and the next does not, the search goes
;; on as if only `borders[matched]` had: the longest start of the pattern that also ends them.
(define (%substring-finder pattern)
  (let* ((count (%string-length pattern))
         (borders (%make-vector (+ count 1) 0)))
    (define (extend matched char)
      (cond ((%eq? char (%string-ref pattern matched)) (+ matched 1))
            ((%eq? matched 0) 0)
            (else (extend (%vector-ref borders matched) char))))
    (do ((index 1 (+ index 1)))
        ((>= index count))
      (%vector-set! borders (+ index 1)
                    (extend (%vector-ref borders index) (%string-ref pattern index))))
    (lambda (text start end)
      (let loop ((index start) (matched 0))
        (cond ((= matched count) (- index count))
              ((= index end) #f)
              (else (loop (+ index 1) (extend matched (%string-ref text index)))))))))

(public string-contains (splisp) (-> String String #:optional Int Int (OrFalse Int))
  "The index at which the second string first occurs in the first, or #f."
  (string-contains "banana" "nan") "2")
(traits string-contains looks-up)
(define string-contains
  (%range-lambda string-contains (text pattern) (%string-length text start end)
    ((%substring-finder (%expect 'string pattern)) text start end)))

(public string-search-forward (splisp) (-> String String #:optional Int Int (OrFalse Int))
  "The index at which the first string first occurs in the second, from a start on, or #f."
  (string-search-forward "an" "banana" 2) "3")
(traits string-search-forward looks-up)
(define string-search-forward
  (%range-lambda string-search-forward (pattern text) (%string-length text start end)
    ((%substring-finder (%expect 'string pattern)) text start end)))

(public string-search-all (splisp) (-> String String (List Int))
  "Every index at which the first string occurs in the second."
  (string-search-all "ana" "banana") "(1 3)")
(define (string-search-all pattern text)
  (let ((find (%substring-finder (%expect 'string pattern)))
        (end (%string-length text)))
    (let loop ((start 0) (found '()))
      (let ((index (and (<= start end) (find text start end))))
        (if index
            (loop (+ index 1) (cons index found))
            (reverse found))))))
