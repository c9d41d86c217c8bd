;;; Characters: Unicode scalar values. ASCII is decided inline.

(public char? (scheme base) (-> Any Bool) "Whether a value is a character." (char? #\a) "#t")
(traits char? (tests char))
(define-inline (char? x) (%is? 'char x))

(public char->integer (scheme base) (-> Char Int)
  "The code point of a character." (char->integer #\A) "65")
(define-inline (char->integer char) (%char->fixnum char))

(define-inline (%scalar-value? n)
  (and (%is? 'fixnum n)
       (%fixnum<= 0 n)
       (or (%fixnum< n #xd800) (and (%fixnum< #xdfff n) (%fixnum<= n #x10ffff)))))

(public integer->char (scheme base) (-> Int Char)
  "The character with a code point." (integer->char 955) "#\\λ")
(define-inline (integer->char n)
  (%fixnum->char (if (%scalar-value? n) n (%bad-code-point n))))

(define (%bad-code-point n)
  (%require-kind 'integer->char 'integer n)
  (%raise-error 'integer->char "no character has the code point" n))

(define-inline (%ascii? char)
  (%fixnum< (%char->fixnum char) 128))

(define-inline (%char-between? low char high)
  (and (%fixnum<= (%char->fixnum low) (%char->fixnum char))
       (%fixnum<= (%char->fixnum char) (%char->fixnum high))))

(define-inline (%other-case letter)
  (%fixnum->char (%fixnum-xor (%char->fixnum letter) 32)))

(define-inline (%ascii-upcase char)
  (if (%char-between? #\a char #\z) (%other-case char) char))

(define-inline (%ascii-downcase char)
  (if (%char-between? #\A char #\Z) (%other-case char) char))

(public char-alphabetic? (scheme char) (-> Char Bool)
  "Whether a character is a letter." (char-alphabetic? #\é) "#t")
(define-inline (char-alphabetic? char)
  (if (%ascii? char)
      (%char-between? #\a (%ascii-downcase char) #\z)
      (%unicode-alphabetic? char)))

(public char-numeric? (scheme char) (-> Char Bool)
  "Whether a character is a decimal digit." (char-numeric? #\7) "#t")
(define-inline (char-numeric? char)
  (if (digit-value char) #t #f))

(public char-whitespace? (scheme char) (-> Char Bool)
  "Whether a character is a space, a tab, a line break or the like." (char-whitespace? #\tab) "#t")
(define-inline (char-whitespace? char)
  (if (%ascii? char)
      (or (%eq? char #\space) (%char-between? #\tab char #\return))
      (%unicode-whitespace? char)))

(public char-upper-case? (scheme char) (-> Char Bool)
  "Whether a character is a capital letter." (char-upper-case? #\A) "#t")
(define-inline (char-upper-case? char)
  (if (%ascii? char) (%char-between? #\A char #\Z) (%unicode-upper-case? char)))

(public char-lower-case? (scheme char) (-> Char Bool)
  "Whether a character is a small letter." (char-lower-case? #\A) "#f")
(define-inline (char-lower-case? char)
  (if (%ascii? char) (%char-between? #\a char #\z) (%unicode-lower-case? char)))

(public digit-value (scheme char) (-> Char (OrFalse Int))
  "The value of a decimal digit, or #f." (digit-value #\7) "7")
(traits digit-value looks-up)
(define-inline (digit-value char)
  (if (%ascii? char)
      (and (%char-between? #\0 char #\9) (%fixnum- (%char->fixnum char) 48))
      (%unicode-digit-value char)))

(public char-upcase (scheme char) (-> Char Char)
  "A character in upper case." (char-upcase #\a) "#\\A")
(define-inline (char-upcase char)
  (if (%ascii? char) (%ascii-upcase char) (%unicode-upcase char)))

(public char-downcase (scheme char) (-> Char Char)
  "A character in lower case." (char-downcase #\A) "#\\a")
(define-inline (char-downcase char)
  (if (%ascii? char) (%ascii-downcase char) (%unicode-downcase char)))

(public char-foldcase (scheme char) (-> Char Char)
  "A character in the case that is used to compare without regard to case."
  (char-foldcase #\A) "#\\a")
(define-inline (char-foldcase char)
  (if (%ascii? char) (%ascii-downcase char) (%unicode-foldcase char)))
