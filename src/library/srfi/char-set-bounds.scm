;;; How a char-set is kept, and SRFI 14's standard sets.
;;;
;;; A set is an inversion list: a vector of the rising code points at which membership changes. So
;;; the digits are #(48 58), and a character is a member if an odd number of bounds are at or below it.

(traits _ needs-import)

(public CharSet (srfi 14) syntax
  "The type of a set of characters."
  (char-set-size (the CharSet char-set:blank)) "18")
(define-record-type CharSet
  (%make-char-set bounds standard)
  char-set?
  ;; #f for a standard set that Unicode's tables have not yet been asked about.
  ((bounds : Any) %known-bounds %set-known-bounds!)
  ;; For a standard set, its members as a regular expression's class, and its bounds within ASCII.
  ((standard : Any) %char-set-standard))

(public char-set? (srfi 14) (-> Any Bool)
  "Whether a value is a char-set." (char-set? char-set:digit) "#t")
(traits char-set? (tests other))

(define-inline (%char-set who value)
  (if (char-set? value) value (%wrong-type who 'char-set value)))

(define (%bounds->char-set bounds) (%make-char-set bounds #f))

(define (%bounds who set)
  (unless (%known-bounds (%char-set who set))
    (%set-known-bounds! set
                        (list->vector (%host 'unicode-bounds (list (car (%char-set-standard set)))))))
  (%known-bounds set))

;; The result of a linear-update procedure. A standard set is never changed.
(define (%reuse-char-set! set result)
  (cond ((%char-set-standard set) result)
        (else (%set-known-bounds! set (%known-bounds result)) set)))

;; How many bounds are at or below a code point.
(define (%bounds-up-to bounds code)
  (let loop ((low 0) (high (%vector-length bounds)))
    (if (%fixnum< low high)
        (let ((middle (%fixnum-shift-right (%fixnum+ low high) 1)))
          (if (%fixnum<= (%vector-ref bounds middle) code)
              (loop (%fixnum+ middle 1) high)
              (loop low middle)))
        low)))

(public char-set-contains? (srfi 14) (-> CharSet Char Bool)
  "Whether a character is in a set." (char-set-contains? char-set:letter #\é) "#t")
(define (char-set-contains? set char)
  (let* ((standard (%char-set-standard (%char-set 'char-set-contains? set)))
         (bounds (if (and standard (%ascii? char)) (cdr standard) (%bounds 'char-set-contains? set))))
    (eq? (%fixnum-and (%bounds-up-to bounds (%char->fixnum char)) 1) 1)))

;; What a set prints as: each lone member, and the first and last of each run.
(define (%char-set-runs set)
  (define (run bounds)
    (let ((first (integer->char (car bounds))) (last (integer->char (- (cadr bounds) 1))))
      (if (char=? first last) first (list first last))))
  (unfold null? run cddr (vector->list (%bounds #f set))))

;; The code points for which `keep?` is true, given whether they are in each set.
(define (%combine-bounds keep? left right)
  (define (bound-at bounds index)
    (if (< index (%vector-length bounds)) (%vector-ref bounds index) #x200000))
  (let loop ((i 0) (j 0) (inside? #f) (found '()))
    (let ((code (min (bound-at left i) (bound-at right j))))
      (if (= code #x200000)
          (reverse-list->vector found)
          (let* ((i (if (= code (bound-at left i)) (+ i 1) i))
                 (j (if (= code (bound-at right j)) (+ j 1) j))
                 (kept? (keep? (odd? i) (odd? j))))
            (loop i j kept? (if (eq? kept? inside?) found (cons code found))))))))

(define (%in-either? left? right?) (or left? right?))
(define (%in-both? left? right?) (and left? right?))
(define (%in-left-only? left? right?) (and left? (not right?)))
(define (%in-just-one? left? right?) (not (eq? left? right?)))

;; Surrogates are no characters.
(define-inline (%full-bounds) '#(0 #xd800 #xe000 #x110000))

(define (%chars->bounds who chars)
  (define (code-of char) (%require-kind who 'char char) (%char->fixnum char))
  (%list-length who chars)
  (let loop ((codes (sort (%map-as who code-of chars '()) >)) (bounds '()))
    (cond ((null? codes) (list->vector bounds))
          ((and (pair? bounds) (>= (+ (car codes) 1) (car bounds)))
           (loop (cdr codes) (cons (car codes) (cdr bounds))))
          (else (loop (cdr codes) (cons* (car codes) (+ (car codes) 1) bounds))))))

;; Start-up makes only a record for each. The tables are read when a set is needed beyond ASCII.
(define-syntax %define-standard-sets
  (syntax-rules ()
    ((_ (name sentence member known class ascii) ...)
     (begin
       (begin (public name (srfi 14) CharSet sentence (char-set-contains? name member) "#t")
              (define name (%make-char-set 'known '(class . ascii))))
       ...))))

(%define-standard-sets
 (char-set:lower-case "The small letters." #\λ #f "\\p{Lowercase}" #(97 123))
 (char-set:upper-case "The capital letters." #\Λ #f "\\p{Uppercase}" #(65 91))
 (char-set:title-case "The letters that are a capital and a small one." #\ǅ #f "\\p{Lt}" #())
 (char-set:letter "The letters." #\é #f "\\p{Alphabetic}" #(65 91 97 123))
 (char-set:digit "The decimal digits of every script." #\7 #f "\\p{Nd}" #(48 58))
 (char-set:letter+digit "The letters and the digits." #\7
                        #f "\\p{Alphabetic}\\p{Nd}" #(48 58 65 91 97 123))
 (char-set:graphic "The characters that put ink on paper." #\!
                   #f "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}" #(33 127))
 (char-set:printing "The graphic characters and whitespace." #\space
                    #f "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{White_Space}" #(9 14 32 127))
 (char-set:whitespace "Spaces, tabs, line breaks and the like." #\newline
                      #f "\\p{White_Space}" #(9 14 32 33))
 (char-set:blank "Spaces and the tab." #\tab #f "\\p{Zs}\\t" #(9 10 32 33))
 (char-set:punctuation "The punctuation marks." #\?
                       #f "\\p{P}" #(33 36 37 43 44 48 58 60 63 65 91 94 95 96 123 124 125 126))
 (char-set:symbol "Mathematical, currency and other signs." #\+
                  #f "\\p{S}" #(36 37 43 44 60 63 94 95 96 97 124 125 126 127))
 (char-set:iso-control "The control characters." #\delete #(0 32 127 160) #f #(0 32 127 128))
 (char-set:hex-digit "The digits of base 16, in either case." #\F
                     #(48 58 65 71 97 103) #f #(48 58 65 71 97 103))
 (char-set:ascii "The first 128 characters." #\~ #(0 128) #f #(0 128))
 (char-set:full "Every character." #\λ #(0 #xd800 #xe000 #x110000) #f #(0 128)))

(public char-set:empty (srfi 14) CharSet "No characters." (char-set-size char-set:empty) "0")
(define char-set:empty (%make-char-set '#() '(#f . #())))
