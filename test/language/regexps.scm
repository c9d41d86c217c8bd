;;; Regular expressions.

(check (regexp-match "(\\d+)-(\\d+)" "größe 10-20") '("10-20" "10" "20"))
(check (regexp-match "(a)|(b)" "b") '("b" #f "b"))
(check (regexp-match "(a)(b)?" "a") '("a" "a" #f))
(check (regexp-match "x" "abc") #f)
(check (regexp-match (regexp "\\d") "1 2" 1) '("2"))
(check (regexp-match "^.$" "😀") '("😀"))
(check (regexp-match-positions "b" "😀b") '((1 . 2)))
(check (regexp-match "(?i)É\\w+" "un éléphant") '("éléphant"))
(check (regexp-match "(?<=\\$)(?<n>\\d)\\k<n>" "11 $22") '("22" "2"))
(check (regexp-match "(*CRLF)(?m)a$" "a\r\n") '("a"))
(check (regexp-match? "a\x0;b" "a\x0;b") #t)
(check (regexp-match? "^(?:a|b)*$" (make-string 1000000 #\a)) #t)
;; This takes more steps than the quick form of a pattern is allowed.
(check (regexp-match "^(?:(a+)+b|a+(c))" (string-append (make-string 22 #\a) "c"))
       (list (string-append (make-string 22 #\a) "c") #f "c"))

(check (regexp-match* "x*" "12x4") '("" "" "x" "" ""))
(check (regexp-match* "^a" "aaa") '("a"))
(check (regexp-match-groups* "(a)|b" "ab") '(("a" "a") ("b" "")))
(check (regexp-split "," ",a,,b,") '("" "a" "" "b" ""))
(check (regexp-split "," "") '(""))
(check (regexp-split "" "ab") '("" "a" "b" ""))

(check (regexp-replace "a" "banana" "<\\0&>") "b<a&>nana")
(check (regexp-replace "x" "abc" "y") "abc")
(check (regexp-replace* "(a)|b" "abc" "[\\1\\\\1]") "[a\\1][\\1]c")
(check (regexp-replace* "" "ab" "-") "-a-b-")
(check (regexp-replace* "(\\w)(\\d)" "a1 b2" (lambda (all letter digit) (regexp-replace "$" digit letter)))
       "1a 2b")

(define punctuation "a\\^$.|?*+()[]{}# -\n")
(check (regexp-match (string-append "(?x)" (regexp-quote punctuation)) punctuation) (list punctuation))

;; A pattern is known by its text as it was.
(check (let* ((text (string #\a)) (pattern (regexp text)))
         (string-set! text 0 #\b)
         (list (regexp-match? pattern "a") (regexp-match? text "a")))
       '(#t #f))
(check (every (lambda (n) (regexp-match? (format "^~a$" n) (number->string n))) (iota 4200)) #t)

(check-error (regexp "ab(c") "missing closing parenthesis, at index 4 of \"ab(c\"")
(check-error (regexp-match "*" "") "at index 0")
(check-error (regexp-replace "a" "a" "\\1") "no group 1")
(check-error (regexp-match 'a "a") "expected a regexp or a string")
(check-error (regexp-match "a" "a" 2) "out of range")

;; A pattern that is used often is compiled again for ASCII text, and must give the same answers.
(define every-ascii (list->string (map integer->char (iota 128))))
(check (remove (lambda (pattern)
                 (let* ((answers (lambda () (map (lambda (text) (regexp-match pattern text))
                                                 (list every-ascii "é٣ K"))))
                        (first (answers)))
                   (every (lambda (turn) (equal? (answers) first)) (iota 60))))
               '("(\\w+)\\W+(\\w+)" "\\s+(\\S+)\\s" "\\d+\\b" "(?i)[[:lower:]]+" "(?i)\\x{212a}" "\\p{Lu}+"))
       '())
