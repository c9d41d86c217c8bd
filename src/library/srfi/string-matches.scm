;;; SRFI 13: comparing two strings, and finding one in another. Each may be given a range.

(traits _ needs-import)

;; How many characters agree, counting from two indices by a step of 1 or -1.
(define (%agreement ignore-case? left left-at right right-at step most)
  (let loop ((count 0))
    (if (and (%fixnum< count most)
             (let* ((offset (%fixnum* step count))
                    (one (%string-ref left (%fixnum+ left-at offset)))
                    (other (%string-ref right (%fixnum+ right-at offset))))
               (or (eq? one other) (and ignore-case? (char-ci=? one other)))))
        (loop (%fixnum+ count 1))
        count)))

;; Checks two optional ranges, and calls `(use ignore-case? left start end right start end)`.
(define (%on-two-ranges who use ignore-case? left right ranges)
  (%checked-string who left)
  (%checked-string who right)
  (if (null? ranges)
      (use ignore-case? left 0 (%string-length left) right 0 (%string-length right))
      (receive (rest left-start left-end) (string-parse-start+end who left ranges)
        (receive (start end) (string-parse-final-start+end who right rest)
          (use ignore-case? left left-start left-end right start end)))))

(define (%prefix-length ignore-case? left left-start left-end right start end)
  (%agreement ignore-case? left left-start right start 1 (min (- left-end left-start) (- end start))))

(define (%suffix-length ignore-case? left left-start left-end right start end)
  (%agreement ignore-case? left (- left-end 1) right (- end 1) -1
              (min (- left-end left-start) (- end start))))

(define (%is-prefix? ignore-case? left left-start left-end right start end)
  (= (%prefix-length ignore-case? left left-start left-end right start end) (- left-end left-start)))

(define (%is-suffix? ignore-case? left left-start left-end right start end)
  (= (%suffix-length ignore-case? left left-start left-end right start end) (- left-end left-start)))

(define (%chars-folded text) (string-map char-foldcase text))

(define (%occurrence ignore-case? text text-start text-end pattern start end)
  (let ((as-compared (if ignore-case? %chars-folded identity)))
    ((%substring-finder (as-compared (%substring pattern start end)))
     (as-compared text) text-start text-end)))

;; The order of two ranges, as -1, 0 or 1, and the index in the first at which they differ.
(define (%mismatch ignore-case? left left-start left-end right start end)
  (let ((count (%prefix-length ignore-case? left left-start left-end right start end)))
    (define (code-at text index end)
      (cond ((= index end) -1)
            (ignore-case? (char->integer (char-foldcase (%string-ref text index))))
            (else (char->integer (%string-ref text index)))))
    (let ((one (code-at left (+ left-start count) left-end))
          (other (code-at right (+ start count) end)))
      (values (%order-by < one other) (+ left-start count)))))

(define (%range-order who ignore-case? left right ranges)
  (receive (order index) (%on-two-ranges who %mismatch ignore-case? left right ranges) order))

(define-syntax %define-string-matches
  (syntax-rules ()
    ((_ (name who use ignore-case? type sentence (argument ...) result) ...)
     (begin
       (begin
         (public name (srfi 13) (-> String String #:optional Int Int Int Int type)
           sentence (who argument ...) result)
         (define (name left right . ranges) (%on-two-ranges 'who use ignore-case? left right ranges)))
       ...))))

(%define-string-matches
 (string-prefix-length string-prefix-length %prefix-length #f Int
  "How many characters two strings start with alike." ("abc" "abd") "2")
 (string-prefix-length-ci string-prefix-length-ci %prefix-length #t Int
  "As `string-prefix-length`, ignoring case." ("abc" "ABD") "2")
 (string-suffix-length string-suffix-length %suffix-length #f Int
  "How many characters two strings end with alike." ("abc" "bc") "2")
 (string-suffix-length-ci string-suffix-length-ci %suffix-length #t Int
  "As `string-suffix-length`, ignoring case." ("abc" "BC") "2")
 (srfi-13:string-prefix? string-prefix? %is-prefix? #f Bool
  "Whether the second string starts with the first." ("an" "banana" 0 2 1) "#t")
 (string-prefix-ci? string-prefix-ci? %is-prefix? #t Bool
  "As `string-prefix?`, ignoring case." ("BA" "banana") "#t")
 (srfi-13:string-suffix? string-suffix? %is-suffix? #f Bool
  "Whether the second string ends with the first." ("ana" "banana") "#t")
 (string-suffix-ci? string-suffix-ci? %is-suffix? #t Bool
  "As `string-suffix?`, ignoring case." ("NA" "banana") "#t")
 (srfi-13:string-contains string-contains %occurrence #f (OrFalse Int)
  "The index at which the second string first occurs in the first, or #f." ("banana" "an" 2) "3")
 (string-contains-ci string-contains-ci %occurrence #t (OrFalse Int)
  "As `string-contains`, ignoring case." ("banana" "NAN") "2"))

(define-syntax %define-string-orders
  (syntax-rules ()
    ((_ (name name-ci holds? sentence sentence-ci result) ...)
     (begin
       (begin
         (public name (srfi 13) (-> String String #:optional Int Int Int Int Bool)
           sentence (name "xa" "b" 1) result)
         (define (name left right . ranges) (holds? (%range-order 'name #f left right ranges) 0))
         (public name-ci (srfi 13) (-> String String #:optional Int Int Int Int Bool)
           sentence-ci (name-ci "a" "B") result)
         (define (name-ci left right . ranges)
           (holds? (%range-order 'name-ci #t left right ranges) 0)))
       ...))))

(define-inline (%differs? left right) (not (eq? left right)))

(%define-string-orders
 (string= string-ci= = "Whether two strings are the same." "As `string=`, ignoring case." "#f")
 (string<> string-ci<> %differs? "Whether two strings differ." "As `string<>`, ignoring case." "#t")
 (string< string-ci< < "Whether a string comes before another." "As `string<`, ignoring case." "#t")
 (string> string-ci> > "Whether a string comes after another." "As `string>`, ignoring case." "#f")
 (string<= string-ci<= <= "The opposite of `string>`." "As `string<=`, ignoring case." "#t")
 (string>= string-ci>= >= "The opposite of `string<`." "As `string>=`, ignoring case." "#f"))

(define (%branch-on-order who ignore-case? left right less same greater ranges)
  (receive (order index) (%on-two-ranges who %mismatch ignore-case? left right ranges)
    ((case order ((-1) less) ((0) same) (else greater)) index)))

(public string-compare (srfi 13)
  (-> String String (-> Int a) (-> Int a) (-> Int a) #:optional Int Int Int Int a)
  "Calls the procedure for less, equal or greater, with the index at which two strings differ."
  (string-compare "abc" "abd" - + +) "-2")
(define (string-compare left right less same greater . ranges)
  (%branch-on-order 'string-compare #f left right less same greater ranges))

(public string-compare-ci (srfi 13)
  (-> String String (-> Int a) (-> Int a) (-> Int a) #:optional Int Int Int Int a)
  "As `string-compare`, ignoring case." (string-compare-ci "abc" "ABC" - + -) "3")
(define (string-compare-ci left right less same greater . ranges)
  (%branch-on-order 'string-compare-ci #t left right less same greater ranges))

(public srfi-13:string-hash (srfi 13) (-> String #:optional Int Int Int Int)
  "A number, below a bound other than 0, that is the same for equal strings."
  (= (string-hash "abc" 100 1) (string-hash "bc" 100)) "#t")
(define (srfi-13:string-hash text #:optional (bound 0) (start 0) (end (%string-length text)))
  (apply string-hash (%string-range 'string-hash text start end) (delete 0 (list bound))))

(public string-hash-ci (srfi 13) (-> String #:optional Int Int Int Int)
  "As `string-hash`, ignoring case." (= (string-hash-ci "Key") (string-hash-ci "kEY")) "#t")
(define (string-hash-ci text #:optional (bound 0) (start 0) (end (%string-length text)))
  (apply string-ci-hash (%string-range 'string-hash-ci text start end) (delete 0 (list bound))))

;;; Knuth, Morris and Pratt's search, a step at a time. The state is how many characters have matched.

(public make-kmp-restart-vector (srfi 13)
  (-> String #:optional (-> Char Char Bool) Int Int (Vector Int))
  "For each index of a pattern, where a search goes on in it after a mismatch; -1 is past that character."
  (make-kmp-restart-vector "abdabx") "#(-1 0 0 -1 0 2)")
(define (make-kmp-restart-vector pattern
                                 #:optional (same? char=?) (start 0) (end (%string-length pattern)))
  (let* ((pattern (%string-range 'make-kmp-restart-vector pattern start end))
         (restarts (make-vector (- end start) -1)))
    (let loop ((index 1) (border 0))
      (if (>= index (- end start))
          restarts
          (let ((char (%string-ref pattern index)))
            (vector-set! restarts index
                         (if (same? char (%string-ref pattern border))
                             (vector-ref restarts border)
                             border))
            (loop (+ index 1) (kmp-step pattern restarts char border same? 0)))))))

(public kmp-step (srfi 13) (-> String (Vector Int) Char Int (-> Char Char Bool) Int Int)
  "How many characters of a pattern have matched after one more of the text."
  (kmp-step "ab" (make-kmp-restart-vector "ab") #\a 1 char=? 0) "1")
(define (kmp-step pattern restarts char matched same? start)
  (cond ((same? char (%string-ref pattern (+ start matched))) (+ matched 1))
        ((< -1 (%vector-ref restarts matched) matched)
         (kmp-step pattern restarts char (%vector-ref restarts matched) same? start))
        (else 0)))

(public string-kmp-partial-search (srfi 13)
  (-> String (Vector Int) String Int #:optional (-> Char Char Bool) Int Int Int Int)
  "Searches one piece of a text: gives the state for the next, or minus the index where a match ends."
  (string-kmp-partial-search "ab" (make-kmp-restart-vector "ab") "bc" 1) "-1")
(define (string-kmp-partial-search pattern restarts text matched
                                   #:optional (same? char=?) (pattern-start 0)
                                   (start 0) (end (%string-length text)))
  (%check-string-range 'string-kmp-partial-search text start end)
  (let loop ((index start) (matched matched))
    (cond ((= matched (%vector-length restarts)) (- index))
          ((= index end) matched)
          (else (loop (+ index 1)
                      (kmp-step pattern restarts (%string-ref text index) matched same? pattern-start))))))
