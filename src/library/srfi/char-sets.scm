;;; SRFI 14: sets of characters. A walk goes in the order of their code points.

(traits _ needs-import)

(re-export (scheme charset) (library (srfi 14)))

;;; Making sets

(define (%combine-char-sets who keep? bounds sets)
  (%bounds->char-set
   (fold (lambda (set bounds) (%combine-bounds keep? bounds (%bounds who set))) bounds sets)))

(define (%chars-added who chars base)
  (%combine-char-sets who %in-either? (%chars->bounds who chars) (list base)))

(public char-set (srfi 14) (-> #:rest Char CharSet)
  "A set of these characters." (char-set->string (char-set #\b #\a)) "\"ab\"")
(define (char-set . chars) (%chars-added 'char-set chars char-set:empty))

(public list->char-set (srfi 14) (-> (List Char) #:optional CharSet CharSet)
  "A set of the characters in a list, and of those in a base set."
  (char-set-size (list->char-set '(#\a #\a #\b))) "2")
(define (list->char-set chars #:optional (base char-set:empty))
  (%chars-added 'list->char-set chars base))

(public string->char-set (srfi 14) (-> String #:optional CharSet CharSet)
  "A set of the characters in a string, and of those in a base set."
  (char-set->string (string->char-set "banana")) "\"abn\"")
(define (string->char-set text #:optional (base char-set:empty))
  (%chars-added 'string->char-set (string->list (%expect 'string text)) base))

(public ->char-set (srfi 14) (-> Any CharSet)
  "A set of a string's characters or of one character; a set is given back as it is."
  (char-set->list (->char-set #\x)) "(#\\x)")
(define (->char-set value)
  (cond ((string? value) (string->char-set value))
        ((char? value) (char-set value))
        ((char-set? value) value)
        (else (%wrong-type '->char-set '|string, a character or a char-set| value))))

(public ucs-range->char-set (srfi 14) (-> Int Int #:optional Bool CharSet CharSet)
  "The characters from one code point up to another; with #t, any that is no character is an error."
  (char-set->string (ucs-range->char-set 97 100)) "\"abc\"")
(define (ucs-range->char-set lower upper #:optional (strict? #f) (base char-set:empty))
  (define who 'ucs-range->char-set)
  (when (> (%natural who lower) (%natural who upper))
    (%raise-error who "the range ends before it starts:" lower upper))
  (let* ((end (min upper #x110001))
         (bounds (%combine-bounds %in-both? (if (< lower end) (vector lower end) '#()) (%full-bounds))))
    (when (and strict? (< lower upper) (not (equal? bounds (vector lower upper))))
      (%raise-error who "not every code point is a character in the range" lower upper))
    (%combine-char-sets who %in-either? bounds (list base))))

(public char-set-copy (srfi 14) (-> CharSet CharSet)
  "A new set of the same characters." (char-set-size (char-set-copy char-set:ascii)) "128")
(define (char-set-copy set) (%bounds->char-set (%bounds 'char-set-copy set)))

(public char-set-filter (srfi 14) (-> (-> Char Bool) CharSet #:optional CharSet CharSet)
  "The characters of a set that satisfy a predicate, and those in a base set."
  (char-set->string (char-set-filter char-upper-case? char-set:hex-digit)) "\"ABCDEF\"")
(define (char-set-filter satisfies? set #:optional (base char-set:empty))
  (%chars-added 'char-set-filter (filter satisfies? (%chars-in 'char-set-filter set)) base))

(public char-set-map (srfi 14) (-> (-> Char Char) CharSet CharSet)
  "A set of a procedure's results for the characters of another."
  (char-set->string (char-set-map char-upcase (char-set #\a #\A))) "\"A\"")
(define (char-set-map transform set)
  (%chars-added 'char-set-map (map transform (%chars-in 'char-set-map set)) char-set:empty))

(public char-set-unfold (srfi 14) (-> (-> a Bool) (-> a Char) (-> a a) a #:optional CharSet CharSet)
  "A set made from successive seeds, given when to stop, a seed's character and the next seed."
  (char-set->string (char-set-unfold null? car cdr '(#\b #\a))) "\"ab\"")
(define (char-set-unfold stop? element next seed #:optional (base char-set:empty))
  (%chars-added 'char-set-unfold (unfold-right stop? element next seed) base))

;;; Asking about them

(define (%chained-char-sets? who differs? sets)
  (let ((all (map (lambda (set) (%bounds who set)) sets)))
    (or (null? all)
        (every (lambda (left right) (vector-empty? (%combine-bounds differs? left right)))
               all
               (cdr all)))))

(public char-set= (srfi 14) (-> #:rest CharSet Bool)
  "Whether sets all have the same characters." (char-set= (char-set #\a) (->char-set "aa")) "#t")
(define (char-set= . sets) (%chained-char-sets? 'char-set= %in-just-one? sets))

(public char-set<= (srfi 14) (-> #:rest CharSet Bool)
  "Whether each set's characters are all in the next." (char-set<= char-set:digit char-set:full) "#t")
(define (char-set<= . sets) (%chained-char-sets? 'char-set<= %in-left-only? sets))

(public char-set-hash (srfi 14) (-> CharSet #:optional Int Int)
  "A number, below a bound other than 0, that is the same for sets that are `char-set=`."
  (< (char-set-hash char-set:ascii 10) 10) "#t")
(define (char-set-hash set #:optional (bound 0))
  (%bounded-hash 'char-set-hash (hash (%bounds 'char-set-hash set)) (delete 0 (list bound))))

(public char-set-size (srfi 14) (-> CharSet Int)
  "How many characters a set has." (char-set-size char-set:hex-digit) "22")
(define (char-set-size set)
  (vector-fold (lambda (size bound) (- bound size)) 0 (%bounds 'char-set-size set)))

;;; Walking them. A cursor is a code point, or -1 at the end.

;; The first member that is not below a code point.
(define (%member-from bounds code)
  (let ((passed (%bounds-up-to bounds code)))
    (cond ((odd? passed) code)
          ((< passed (%vector-length bounds)) (%vector-ref bounds passed))
          (else -1))))

(define (%char-cursor who set cursor)
  (if (and (%scalar-value? cursor) (= (%member-from (%bounds who set) cursor) cursor))
      cursor
      (%raise-error who "expected a cursor at one of the set's characters, found" cursor)))

(public char-set-cursor (srfi 14) (-> CharSet Int)
  "A cursor at a set's first character." (end-of-char-set? (char-set-cursor char-set:empty)) "#t")
(define (char-set-cursor set) (%member-from (%bounds 'char-set-cursor set) 0))

(public char-set-ref (srfi 14) (-> CharSet Int Char)
  "The character at a cursor." (char-set-ref char-set:digit (char-set-cursor char-set:digit)) "#\\0")
(define (char-set-ref set cursor) (integer->char (%char-cursor 'char-set-ref set cursor)))

(public char-set-cursor-next (srfi 14) (-> CharSet Int Int)
  "A cursor at the next character, or at the end."
  (let ((set (char-set #\a))) (end-of-char-set? (char-set-cursor-next set (char-set-cursor set))))
  "#t")
(define (char-set-cursor-next set cursor)
  (%member-from (%bounds 'char-set-cursor-next set)
                (+ (%char-cursor 'char-set-cursor-next set cursor) 1)))

(public end-of-char-set? (srfi 14) (-> Int Bool)
  "Whether a cursor is past the last character."
  (end-of-char-set? (char-set-cursor char-set:ascii)) "#f")
(define (end-of-char-set? cursor) (eq? (%expect 'fixnum cursor) -1))

;; Folds over the members for as long as `go-on?` is true of the result.
(define (%fold-members who combine initial set go-on?)
  (let ((bounds (%bounds who set)))
    (let loop ((code (%member-from bounds 0)) (result initial))
      (if (and (>= code 0) (go-on? result))
          (loop (%member-from bounds (+ code 1)) (combine (%fixnum->char code) result))
          result))))

(define (%always value) #t)

(define (%chars-in who set) (%finish-list (%fold-members who cons '() set %always)))

(public char-set-fold (srfi 14) (-> (-> Char a a) a CharSet a)
  "Combines each character with the result so far."
  (char-set-fold cons '() (char-set #\a #\b)) "(#\\b #\\a)")
(define (char-set-fold combine initial set)
  (%fold-members 'char-set-fold combine initial set %always))

(public char-set-for-each (srfi 14) (-> (-> Char a) CharSet Unit)
  "Calls a procedure on each character."
  (with-output-to-string (lambda () (char-set-for-each display (char-set #\b #\a)))) "\"ab\"")
(define (char-set-for-each visit set)
  (%fold-members 'char-set-for-each (lambda (char unit) (visit char) unit) (%unit) set %always))

(public char-set-count (srfi 14) (-> (-> Char Bool) CharSet Int)
  "How many characters satisfy a predicate." (char-set-count char-numeric? char-set:ascii) "10")
(define (char-set-count satisfies? set)
  (%fold-members 'char-set-count (lambda (char sum) (if (satisfies? char) (+ sum 1) sum)) 0 set %always))

(public char-set-any (srfi 14) (-> (-> Char (OrFalse a)) CharSet (OrFalse a))
  "The first true result of a predicate on the characters, or #f."
  (char-set-any digit-value (char-set #\! #\7)) "7")
(define (char-set-any satisfies? set)
  (%fold-members 'char-set-any (lambda (char result) (satisfies? char)) #f set not))

(public char-set-every (srfi 14) (-> (-> Char (OrFalse a)) CharSet (OrFalse a))
  "The last result of a predicate if it is true of all the characters, or else #f."
  (char-set-every char-numeric? char-set:digit) "#t")
(traits char-set-every (typed every))
(define (char-set-every satisfies? set)
  (%fold-members 'char-set-every (lambda (char result) (satisfies? char)) #t set identity))

(public char-set->list (srfi 14) (-> CharSet (List Char))
  "A list of a set's characters." (char-set->list (->char-set "ba")) "(#\\a #\\b)")
(define (char-set->list set) (%chars-in 'char-set->list set))

(public char-set->string (srfi 14) (-> CharSet String)
  "A string of a set's characters." (char-set->string (->char-set "ba")) "\"ab\"")
(define (char-set->string set) (list->string (%chars-in 'char-set->string set)))

;;; Their algebra

(public char-set-adjoin (srfi 14) (-> CharSet #:rest Char CharSet)
  "A set with more characters." (char-set->string (char-set-adjoin (char-set #\a) #\b)) "\"ab\"")
(define (char-set-adjoin set . chars) (%chars-added 'char-set-adjoin chars set))

(public char-set-delete (srfi 14) (-> CharSet #:rest Char CharSet)
  "A set without some characters." (char-set->string (char-set-delete (->char-set "ab") #\a)) "\"b\"")
(define (char-set-delete set . chars)
  (%bounds->char-set (%combine-bounds %in-left-only?
                                      (%bounds 'char-set-delete set)
                                      (%chars->bounds 'char-set-delete chars))))

(public char-set-complement (srfi 14) (-> CharSet CharSet)
  "The characters that are not in a set." (char-set-size (char-set-complement char-set:full)) "0")
(define (char-set-complement set)
  (%combine-char-sets 'char-set-complement %in-left-only? (%full-bounds) (list set)))

(public char-set-union (srfi 14) (-> #:rest CharSet CharSet)
  "The characters that are in any of the sets."
  (char-set->string (char-set-union (->char-set "ab") (->char-set "bc"))) "\"abc\"")
(define (char-set-union . sets) (%combine-char-sets 'char-set-union %in-either? '#() sets))

(public char-set-intersection (srfi 14) (-> #:rest CharSet CharSet)
  "The characters that are in all the sets."
  (char-set->string (char-set-intersection (->char-set "ab") (->char-set "bc"))) "\"b\"")
(define (char-set-intersection . sets)
  (%combine-char-sets 'char-set-intersection %in-both? (%full-bounds) sets))

(public char-set-difference (srfi 14) (-> CharSet #:rest CharSet CharSet)
  "The characters of the first set that are in none of the others."
  (char-set->string (char-set-difference (->char-set "ab") (->char-set "bc"))) "\"a\"")
(define (char-set-difference set . others)
  (%combine-char-sets 'char-set-difference %in-left-only? (%bounds 'char-set-difference set) others))

(public char-set-xor (srfi 14) (-> #:rest CharSet CharSet)
  "The characters that are in an odd number of the sets."
  (char-set->string (char-set-xor (->char-set "ab") (->char-set "bc"))) "\"ac\"")
(define (char-set-xor . sets) (%combine-char-sets 'char-set-xor %in-just-one? '#() sets))

(public char-set-diff+intersection (srfi 14) (-> CharSet #:rest CharSet (Values CharSet CharSet))
  "The characters of the first set that are in none of the others, and the rest, as two sets."
  (receive (only both) (char-set-diff+intersection (->char-set "a1") char-set:digit)
    (char-set->string both))
  "\"1\"")
(define (char-set-diff+intersection set . others)
  (let* ((who 'char-set-diff+intersection)
         (only (%combine-char-sets who %in-left-only? (%bounds who set) others)))
    (values only (char-set-difference set only))))
