;;; R7RS 6.6 and 6.7, and the string procedures for scripts.

;; Characters
(check (map char-upcase '(#\a #\1 #\λ #\ß)) '(#\A #\1 #\Λ #\ß))
(check (map char-foldcase '(#\A #\ς #\Σ #\ı)) '(#\a #\σ #\σ #\ı))
(check (map digit-value '(#\3 #\x664 #\x1d7d9 #\. #\½)) '(3 4 1 #f #f))
(check (map char-alphabetic? '(#\z #\Z #\@ #\[ #\語)) '(#t #t #f #f #t))
(check (map char-whitespace? '(#\newline #\x1680 #\_)) '(#t #t #f))
(check (list (char-upper-case? #\Λ) (char-lower-case? #\Λ)) '(#t #f))
(check (list (char<? #\a #\b #\c) (char<? #\a #\c #\b) (char-ci=? #\λ #\Λ #\λ)) '(#t #f #t))
(check-error (integer->char #xd800) "code point")
(check-error (integer->char #x110000) "code point")
(check-error (char<? #\a 1) "char<?")

;; Strings
(check (string-length "a😀é") 3)
(check (list (string<? "" "a" "ab" "b") (string>? "a" "ab") (string=? "a" "a" "b")) '(#t #f #f))
(check (string-ci=? "Straße" "STRASSE") #t)
(check (list (string-downcase "ΓΛΏΣΣΑΣ") (string-foldcase "Σς")) '("γλώσσας" "σσ"))
(check (list (string-append) (string-append "a") (string-append "a" "" "bc")) '("" "a" "abc"))
(check (list (string->list "abc" 1) (string->vector "abc" 1 2)) '((#\b #\c) #(#\b)))
(check (vector->string #(#\a #\b #\c) 1) "bc")
(check (let ((text (string-copy "abcde"))) (string-copy! text 1 text 0 3) text) "aabce")
(check (string-map (lambda (a b) (if (char<? a b) a b)) "adc" "bb") "ab")
(check-error (substring "abc" 2 1) "ends before")
(check-error (substring "abc" 0 4) "substring")
(check-error (string-copy! (make-string 1) 0 "ab") "string-copy!")
(check-error (make-string -1) "negative")
(check-error (list->string '(#\a 1)) "list->string")
(check-error (string-append "a" "b" 'c) "string-append")

;; UTF-8
(check (string->utf8 "aé€😀") #u8(97 195 169 226 130 172 240 159 152 128))
(check (utf8->string (string->utf8 "aé€😀") 1) "é€😀")
(check (utf8->string #u8(97 255 195)) "a\xfffd;\xfffd;")
(check (utf8->string #u8(192 128 237 160 128)) (make-string 5 #\xfffd))

;; Searching
(check (map (lambda (part) (string-contains "aabaabaaa" part)) '("aabaaa" "" "c" "aabaabaaaa")) '(3 0 #f #f))
(check (list (string-index "a1" char-numeric?) (string-index "aba" #\a 1) (string-index "" #\a)) '(1 2 #f))
(check (string-search-all "aa" "aaaa") '(0 1 2))
(check (list (string-prefix? "abc" "ab") (string-suffix? "abc" "bc") (string-suffix? "" "")) '(#f #f #t))

;; Editing
(check (string-split "  to be\tor \n") '("to" "be" "or"))
(check (list (string-split "a, b, " ", ") (string-split "" #\,)) '(("a" "b" "") ("")))
(check (list (string-join '()) (string-join '("a" "b")) (string-join '("" "") "--")) '("" "a b" "--"))
(check (list (string-trim "   ") (string-trim-right "  ") (string-trim "12a3" char-numeric?)) '("" "" "a"))
(check (list (string-pad "12345" 3) (string-pad-right "12345" 3)) '("345" "123"))
(check (string-replace "aaa" "aa" "b") "ba")
(check-error (string-split "a" "") "empty")
(check (map char-upcase '(#\x1fb3 #\x1f80 #\x1ff3 #\x1fb2 #\x1c5)) '(#\x1fbc #\x1f88 #\x1ffc #\x1fb2 #\x1c4))
(check (map char-downcase '(#\x1fbc #\x130 #\x10400 #\x10ffff)) '(#\x1fb3 #\i #\x10428 #\x10ffff))
(check (map char-foldcase '(#\x1fbc #\x1e9e #\x130 #\xab70)) '(#\x1fb3 #\ß #\x130 #\x13a0))
(check (map char-alphabetic? '(#\x20000 #\x3134a #\xe0001 #\xd7ff)) '(#t #t #f #f))
