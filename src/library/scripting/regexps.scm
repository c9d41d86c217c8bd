;;; Regular expressions: Racket's names, and Perl's syntax. The runtime compiles each pattern once
;;; and finds it again by its text, so a string serves as well as a Regexp.

(traits _ recent)

(public Regexp (splisp) syntax
  "The type of what regexp makes."
  (the Regexp (regexp "a+")) "#<regexp \"a+\">")
(define-record-type Regexp
  (%make-regexp text)
  regexp?
  ((text : String) %regexp-text))

(public regexp? (splisp) (-> Any Bool)
  "Whether a value was made by `regexp`."
  (regexp? "a+") "#f")
(traits regexp? (tests other))

(public regexp (splisp) (-> String Regexp)
  "Checks and compiles a pattern in Perl's syntax. Wherever one is wanted, its string will do too."
  (regexp-match? (regexp "(?i)^colou?r$") "Color") "#t")
(define (regexp text)
  (%find-match 'regexp (%expect 'string text) "" 0 #f)
  (%make-regexp (string-copy text)))

;; Gives #f, or a vector of the start and the end of the match and of each group.
(define (%find-match who pattern text start refuses-empty?)
  (let* ((source (cond ((string? pattern) pattern)
                       ((regexp? pattern) (%regexp-text pattern))
                       (else (%wrong-type who '|regexp or a string| pattern))))
         (reply (%regexp-search source (%checked-string who text) start refuses-empty?)))
    (cond ((not (pair? reply)) reply)
          ((cdr reply)
           (%raise-error who
                         (format "bad pattern: ~a, at index ~a of" (car reply) (cdr reply))
                         source))
          (else (%raise-error who (format "the match is too complex (~a) for" (car reply)) source)))))

(define (%find-match-from who pattern text start)
  (let ((size (%string-length (%checked-string who text))))
    (unless (eq? start 0) (%range-end who text start size size))
    (%find-match who pattern text start #f)))

;; As in Perl, no empty match is found twice, though one may follow a match that is not empty.
(define (%fold-matches who pattern text combine initial)
  (let loop ((start 0) (refuses-empty? #f) (result initial))
    (let ((offsets (%find-match who pattern text start refuses-empty?)))
      (if offsets
          (let ((end (%vector-ref offsets 1)))
            (loop end (eq? end (%vector-ref offsets 0)) (combine offsets start result)))
          (values start result)))))

(define-inline (%map-groups offsets present absent)
  (let loop ((index (%fixnum- (%vector-length offsets) 2)) (groups '()))
    (if (%fixnum< index 0)
        groups
        (let ((start (%vector-ref offsets index)))
          (loop (%fixnum- index 2)
                (cons (if start (present start (%vector-ref offsets (%fixnum+ index 1))) absent)
                      groups))))))

(define (%group-texts text offsets absent)
  (%map-groups offsets (lambda (start end) (%substring text start end)) absent))

(public regexp-match (splisp) (-> Any String #:optional Int (OrFalse (List String)))
  "The first match and then its groups, or #f. A group that took no part is \"\", or in Scheme #f."
  (regexp-match "(\\d+)-(\\d+)" "pages 10-20") "(\"10-20\" \"10\" \"20\")")
(define (regexp-match pattern text #:optional (start 0))
  (let ((offsets (%find-match-from 'regexp-match pattern text start)))
    (and offsets (%group-texts text offsets #f))))

(define (typed/regexp-match pattern text #:optional (start 0))
  (let ((offsets (%find-match-from 'regexp-match pattern text start)))
    (and offsets (%group-texts text offsets ""))))

(public regexp-match? (splisp) (-> Any String #:optional Int Bool)
  "Whether a pattern matches anywhere in a string."
  (regexp-match? "^\\w+$" "größe") "#t")
(define (regexp-match? pattern text #:optional (start 0))
  (vector? (%find-match-from 'regexp-match? pattern text start)))

(public regexp-match-positions (splisp)
  (-> Any String #:optional Int (OrFalse (List (OrFalse (Pair Int Int)))))
  "The start and end of the first match and of its groups; #f for a group that took no part."
  (regexp-match-positions "(a)|(b)" "cb") "((1 . 2) #f (1 . 2))")
(define (regexp-match-positions pattern text #:optional (start 0))
  (let ((offsets (%find-match-from 'regexp-match-positions pattern text start)))
    (and offsets (%map-groups offsets cons #f))))

(define (%map-matches who pattern text procedure)
  (receive (end found)
      (%fold-matches who pattern text
                     (lambda (offsets start found) (cons (procedure offsets) found))
                     '())
    (reverse found)))

(public regexp-match* (splisp) (-> Any String (List String))
  "Every match, from left to right."
  (regexp-match* "[a-z]+" "one, two") "(\"one\" \"two\")")
(define (regexp-match* pattern text)
  (%map-matches 'regexp-match* pattern text
                (lambda (offsets) (%substring text (vector-ref offsets 0) (vector-ref offsets 1)))))

(public regexp-match-groups* (splisp) (-> Any String (List (List String)))
  "Every match, each with its groups; a group that took no part is \"\"."
  (regexp-match-groups* "(\\w)=(\\d)" "a=1 b=2") "((\"a=1\" \"a\" \"1\") (\"b=2\" \"b\" \"2\"))")
(define (regexp-match-groups* pattern text)
  (%map-matches 'regexp-match-groups* pattern text
                (lambda (offsets) (%group-texts text offsets ""))))

(public regexp-split (splisp) (-> Any String (List String))
  "The parts of a string that lie between matches."
  (regexp-split " *, *" "a , b,c") "(\"a\" \"b\" \"c\")")
(define (regexp-split pattern text)
  (receive (end parts)
      (%fold-matches 'regexp-split pattern text
                     (lambda (offsets start parts)
                       (cons (%substring text start (vector-ref offsets 0)) parts))
                     '())
    (reverse (cons (substring text end) parts))))

;;; Replacing.

;; Writes the text from `start` to the match, and then what replaces the match.
(define (%put-replacement! who port text start offsets replacement)
  (let ((groups (%group-texts text offsets "")))
    (%put-range! port text start (vector-ref offsets 0))
    (if (string? replacement)
        (%put-template! who port replacement groups)
        (%put-string! port (%checked-string who (apply replacement groups))))
    port))

(define (%put-template! who port template groups)
  (define size (string-length template))
  (define (put-group number)
    (unless (< number (length groups))
      (%raise-error who (format "the pattern has no group ~a for the replacement" number) template))
    (%put-string! port (list-ref groups number)))
  (let loop ((index 0))
    (when (< index size)
      (let* ((char (string-ref template index))
             (escaped (and (eq? char #\\) (< (+ index 1) size) (string-ref template (+ index 1)))))
        (cond ((and escaped (%ascii-digit escaped))
               (put-group (%ascii-digit escaped))
               (loop (+ index 2)))
              (else (%put-char! port char) (loop (+ index (if (eq? escaped #\\) 2 1)))))))))

(define (%replacement-port who replacement)
  (if (or (string? replacement) (procedure? replacement))
      (open-output-string)
      (%wrong-type who '|string or a procedure| replacement)))

(define (%finish-replacing port text start)
  (%put-range! port text start (string-length text))
  (get-output-string port))

(public regexp-replace (splisp) (-> Any String Any String)
  "Replaces the first match with a string, in which \\0 is the match and \\1 a group, or with the result of a procedure of those."
  (regexp-replace "(\\w+) (\\w+)" "Ada Lovelace" "\\2, \\1") "\"Lovelace, Ada\"")
(define (regexp-replace pattern text replacement)
  (let ((port (%replacement-port 'regexp-replace replacement))
        (offsets (%find-match 'regexp-replace pattern text 0 #f)))
    (when offsets (%put-replacement! 'regexp-replace port text 0 offsets replacement))
    (%finish-replacing port text (if offsets (vector-ref offsets 1) 0))))

(public regexp-replace* (splisp) (-> Any String Any String)
  "As `regexp-replace`, for every match."
  (regexp-replace* "\\b\\w" "one two" string-upcase) "\"One Two\"")
(define (regexp-replace* pattern text replacement)
  (receive (end port)
      (%fold-matches 'regexp-replace* pattern text
                     (lambda (offsets start port)
                       (%put-replacement! 'regexp-replace* port text start offsets replacement))
                     (%replacement-port 'regexp-replace* replacement))
    (%finish-replacing port text end)))

(public regexp-quote (splisp) (-> String String)
  "A pattern that matches exactly this text."
  (regexp-quote "1+1") "\"1\\\\+1\"")
(define (regexp-quote text)
  (regexp-replace* "[][\\\\^$.|?*+(){}#\\s-]" (%expect 'string text) "\\\\\\0"))

(public regexp-replace-quote (splisp) (-> String String)
  "A replacement that stands for exactly this text."
  (regexp-replace "x" "x" (regexp-replace-quote "\\1")) "\"\\\\1\"")
(define (regexp-replace-quote text) (string-replace (%expect 'string text) "\\" "\\\\"))
