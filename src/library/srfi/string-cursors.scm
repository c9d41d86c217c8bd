;;; SRFI 130: SRFI 13 with cursors in place of indices. Any index of a string is found at once here,
;;; so a cursor is an index, and most of the procedures are SRFI 13's own.

(traits _ needs-import)

(re-export (srfi 130) reverse-list->string string-any string-concatenate string-concatenate-reverse
  srfi-13:string-contains string-count string-drop string-drop-right string-every string-filter
  string-fold string-fold-right srfi-13:string-join string-null? srfi-13:string-pad
  srfi-13:string-pad-right string-prefix-length srfi-13:string-prefix? srfi-13:string-replace
  srfi-13:string-reverse string-suffix-length srfi-13:string-suffix? string-tabulate string-take
  string-take-right srfi-13:string-trim srfi-13:string-trim-both srfi-13:string-trim-right
  string-unfold string-unfold-right
  (rename exact-nonnegative-integer? string-cursor?) (rename string-length string-cursor-end)
  (rename = string-cursor=?) (rename < string-cursor<?) (rename > string-cursor>?)
  (rename <= string-cursor<=?) (rename >= string-cursor>=?)
  (rename string->list string->list/cursors) (rename string->vector string->vector/cursors)
  (rename string-copy string-copy/cursors) (rename string-ref string-ref/cursor)
  (rename substring substring/cursors) (rename string-delete string-remove)
  (rename string-for-each-index string-for-each-cursor) (rename xsubstring string-replicate))

;;; Cursors

(define (%cursor who text index) (%check-string-range who text index (%string-length text)) index)

(define (%moved-cursor who text cursor distance)
  (let ((moved (+ (%cursor who text cursor) distance)))
    (if (<= 0 moved (%string-length text))
        moved
        (%raise-error who "the cursor would leave the string, for index" moved))))

(public string-index->cursor (srfi 130) (-> String Int Int)
  "The cursor at an index, which is that index." (string-index->cursor "abc" 3) "3")
(define (string-index->cursor text index) (%cursor 'string-index->cursor text index))

(public string-cursor->index (srfi 130) (-> String Int Int)
  "The index at a cursor; the #f of a search that failed stays #f." (string-cursor->index "abc" 3) "3")
(: string-cursor->index (-> String (OrFalse Int) (OrFalse Int)))
(define (string-cursor->index text cursor) (and cursor (%cursor 'string-cursor->index text cursor)))

(public string-cursor-start (srfi 130) (-> String Int)
  "The cursor at a string's first character." (string-cursor-start "abc") "0")
(define (string-cursor-start text) (%cursor 'string-cursor-start text 0))

(public string-cursor-next (srfi 130) (-> String Int Int)
  "The cursor after another." (string-cursor-next "abc" 0) "1")
(define (string-cursor-next text cursor) (%moved-cursor 'string-cursor-next text cursor 1))

(public string-cursor-prev (srfi 130) (-> String Int Int)
  "The cursor before another." (string-cursor-prev "abc" 3) "2")
(define (string-cursor-prev text cursor) (%moved-cursor 'string-cursor-prev text cursor -1))

(public string-cursor-forward (srfi 130) (-> String Int Int Int)
  "The cursor so many characters after another." (string-cursor-forward "abc" 0 2) "2")
(define (string-cursor-forward text cursor count)
  (%moved-cursor 'string-cursor-forward text cursor (%natural 'string-cursor-forward count)))

(public string-cursor-back (srfi 130) (-> String Int Int Int)
  "The cursor so many characters before another." (string-cursor-back "abc" 3 2) "1")
(define (string-cursor-back text cursor count)
  (%moved-cursor 'string-cursor-back text cursor (- (%natural 'string-cursor-back count))))

(public string-cursor-diff (srfi 130) (-> String Int Int Int)
  "How many characters lie between two cursors." (string-cursor-diff "abc" 1 3) "2")
(define (string-cursor-diff text start end)
  (- (%check-string-range 'string-cursor-diff text start end) start))

;;; Searching. One that fails gives the edge of the range at which it stopped.

(public srfi-130:string-index (srfi 130) (-> String Any #:optional Int Int Int)
  "The cursor at the first character that satisfies a predicate, or else the end."
  (string-index "abc" char-numeric?) "3")
(define (srfi-130:string-index text criterion #:optional (start 0) (end (%string-length text)))
  (or (string-index text criterion start end) end))

(public srfi-130:string-skip (srfi 130) (-> String Any #:optional Int Int Int)
  "The cursor at the first character that fails a predicate, or else the end."
  (string-skip "  a" char-whitespace?) "2")
(define (srfi-130:string-skip text criterion #:optional (start 0) (end (%string-length text)))
  (or (string-skip text criterion start end) end))

(public srfi-130:string-index-right (srfi 130) (-> String Any #:optional Int Int Int)
  "The cursor after the last character that satisfies a predicate, or else the start."
  (string-index-right "a1b" char-numeric?) "2")
(define (srfi-130:string-index-right text criterion #:optional (start 0) (end (%string-length text)))
  (cond ((string-index-right text criterion start end) => add1) (else start)))

(public srfi-130:string-skip-right (srfi 130) (-> String Any #:optional Int Int Int)
  "The cursor after the last character that fails a predicate, or else the start."
  (string-skip-right "a  " char-whitespace?) "1")
(define (srfi-130:string-skip-right text criterion #:optional (start 0) (end (%string-length text)))
  (cond ((string-skip-right text criterion start end) => add1) (else start)))

(define (%last-occurrence ignore-case? text text-start text-end pattern start end)
  (let ((from-end (string-contains (srfi-13:string-reverse text text-start text-end)
                                   (srfi-13:string-reverse pattern start end))))
    (and from-end (- text-end from-end (- end start)))))

(public string-contains-right (srfi 130) (-> String String #:optional Int Int Int Int (OrFalse Int))
  "The cursor at which the second string last occurs in the first, or #f."
  (string-contains-right "banana" "an") "3")
(define (string-contains-right text pattern . ranges)
  (%on-two-ranges 'string-contains-right %last-occurrence #f text pattern ranges))

;;; Splitting

;; An empty delimiter lies between any two characters.
(define (%pieces text delimiter most-splits)
  (define end (%string-length text))
  (define width (%string-length delimiter))
  (define find (%substring-finder delimiter))
  (let loop ((start 0) (splits 0) (pieces '()))
    (let ((index (cond ((eqv? splits most-splits) #f)
                       ((> width 0) (find text start end))
                       (else (and (< (+ start 1) end) (+ start 1))))))
      (if index
          (loop (+ index width) (+ splits 1) (cons (%substring text start index) pieces))
          (reverse (cons (%substring text start end) pieces))))))

(public srfi-130:string-split (srfi 130)
  (-> String String #:optional Symbol (OrFalse Int) Int Int (List String))
  "The pieces between a delimiter, by one of `string-join`'s grammars, with a limit on the splits."
  (string-split "a,b,c" "," 'infix 1) "(\"a\" \"b,c\")")
(define (srfi-130:string-split text delimiter
                               #:optional (grammar 'infix) (limit #f) (start 0) (end (%string-length text)))
  (let ((pieces (%pieces (%string-range 'string-split text start end)
                         (%checked-string 'string-split delimiter)
                         (and limit (%natural 'string-split limit)))))
    (%check-grammar 'string-split grammar)
    (cond ((< start end)
           (cond ((and (eq? grammar 'prefix) (string-null? (car pieces))) (cdr pieces))
                 ((and (eq? grammar 'suffix) (string-null? (last pieces))) (drop-right pieces 1))
                 (else pieces)))
          ((eq? grammar 'strict-infix) (%raise-error 'string-split "strict-infix cannot split an empty string"))
          (else '()))))
