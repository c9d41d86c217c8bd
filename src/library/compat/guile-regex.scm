;;; (ice-9 regex), on the built-in regular expressions. Perl's syntax has nearly all of POSIX's.
;;; As in Guile, a match is a vector of the text and then a pair of offsets for each group.

(traits _ needs-import)

(public regexp/icase (guile) Symbol
  "The flag of `make-regexp` that ignores case."
  (regexp-match? (make-regexp "a" regexp/icase) "A") "#t")
(define regexp/icase 'i)

(public regexp/newline (guile) Symbol
  "The flag of `make-regexp` by which ^ and $ match at each line."
  (regexp-match? (make-regexp "^b" regexp/newline) "a\nb") "#t")
(define regexp/newline 'm)

(public make-regexp (guile) (-> String #:rest Symbol Regexp)
  "A regular expression, with flags."
  (make-regexp "a+") "#<regexp \"a+\">")
(define (make-regexp pattern . flags) (regexp (format "~{(?~a)~}~a" flags (%expect 'string pattern))))

(define (%offsets->match text offsets)
  (list->vector (cons text (%map-groups offsets cons '(-1 . -1)))))

(public string-match (ice-9 regex) (-> Any String #:optional Int Any)
  "The first match of a pattern in a string from an index on, or #f."
  (string-match "b+" "abbc") "#(\"abbc\" (1 . 3))")
(define (string-match pattern text #:optional (start 0))
  (let ((offsets (%find-match-from 'string-match pattern text start)))
    (and offsets (%offsets->match text offsets))))

(synonyms (guile) (regexp-exec string-match))

(public fold-matches (ice-9 regex) (-> Any String a (-> Any a a) a)
  "Combines each match with the result so far."
  (fold-matches "a" "banana" 0 (lambda (m n) (+ n 1))) "3")
(define (fold-matches pattern text initial combine)
  (receive (end result)
      (%fold-matches 'fold-matches pattern text
                     (lambda (offsets start result) (combine (%offsets->match text offsets) result))
                     initial)
    result))

(public list-matches (ice-9 regex) (-> Any String (List Any))
  "Every match, from left to right."
  (map match:substring (list-matches "[0-9]+" "1, 23")) "(\"1\" \"23\")")
(define (list-matches pattern text) (reverse (fold-matches pattern text '() cons)))

(public match:start (ice-9 regex) (-> Any #:optional Int Any)
  "Where a match or one of its groups starts, or #f."
  (match:start (string-match "b" "ab")) "1")
(define (match:start found #:optional (group 0))
  (let ((start (car (vector-ref found (+ group 1)))))
    (and (>= start 0) start)))

(public match:end (ice-9 regex) (-> Any #:optional Int Any)
  "Where a match or one of its groups ends, or #f."
  (match:end (string-match "b" "ab")) "2")
(define (match:end found #:optional (group 0))
  (and (match:start found group) (cdr (vector-ref found (+ group 1)))))

(public match:substring (ice-9 regex) (-> Any #:optional Int Any)
  "The text of a match or of one of its groups, or #f."
  (match:substring (string-match "(.)=(.)" "a=1") 2) "\"1\"")
(define (match:substring found #:optional (group 0))
  (and (match:start found group)
       (substring (vector-ref found 0) (match:start found group) (match:end found group))))

(public match:prefix (ice-9 regex) (-> Any String)
  "The text before a match."
  (match:prefix (string-match "b" "abc")) "\"a\"")
(define (match:prefix found) (substring (vector-ref found 0) 0 (match:start found)))

(public match:suffix (ice-9 regex) (-> Any String)
  "The text after a match."
  (match:suffix (string-match "b" "abc")) "\"c\"")
(define (match:suffix found) (substring (vector-ref found 0) (match:end found)))

(public match:count (ice-9 regex) (-> Any Int)
  "The number of a match's groups, with the whole as one."
  (match:count (string-match "(a)" "a")) "2")
(define (match:count found) (- (vector-length found) 1))

(public regexp-substitute/global (ice-9 regex) (-> Any Any String #:rest Any Any)
  "Writes, or for #f gives, items for each match: strings, groups, procedures, `pre` and `post`."
  (regexp-substitute/global #f "a" "banana" 'pre "o" 'post) "\"bonono\"")
(define (regexp-substitute/global destination pattern text . items)
  (define (substitute port matches start)
    (if (null? matches)
        (write-string text port start)
        (let ((found (car matches)))
          (for-each (lambda (item)
                      (cond ((eq? item 'pre) (write-string text port start (match:start found)))
                            ((eq? item 'post) (substitute port (cdr matches) (match:end found)))
                            ((procedure? item) (display (item found) port))
                            ((string? item) (write-string item port))
                            (else (write-string (or (match:substring found item) "") port))))
                    items))))
  (let ((matches (list-matches pattern text)))
    (if destination
        (substitute destination matches 0)
        (call-with-output-string (lambda (port) (substitute port matches 0))))))
