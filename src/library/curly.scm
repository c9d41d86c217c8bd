;;; What Curly's operators and notation need beyond Lisp's procedures.

;;; Operators.

(: %truncating-divide (-> num num num))
(traits %truncating-divide (typed arithmetic))
(define-inline (%truncating-divide dividend divisor)
  (if (and (%is? 'integer dividend) (%is? 'integer divisor))
      (%quotient dividend divisor)
      (%divide dividend divisor)))

(: %curly-remainder (-> Int Int Int))
(define-inline (%curly-remainder dividend divisor)
  (%remainder dividend divisor))

(: %curly-shift-right (-> Int Int Int))
(define-inline (%curly-shift-right value places)
  (%shift value (%subtract 0 places)))

(: %curly-equal? (-> a b Bool))
(define-inline (%curly-equal? left right)
  (if (and (%is? 'number left) (%is? 'number right))
      (%equal left right)
      (equal? left right)))

(define-syntax %define-curly-comparison
  (syntax-rules ()
    ((_ name compare)
     (define-inline (name left right)
       (if (%is? 'real left)
           (compare left right)
           (compare (%curly-order left right) 0))))))

(: %curly-less? (-> a a Bool))
(%define-curly-comparison %curly-less? %less)
(: %curly-at-most? (-> a a Bool))
(%define-curly-comparison %curly-at-most? %less-or-equal)
(: %curly-greater? (-> a a Bool))
(%define-curly-comparison %curly-greater? %greater)
(: %curly-at-least? (-> a a Bool))
(%define-curly-comparison %curly-at-least? %greater-or-equal)

;; Below, at or above zero. Lists and products are ordered by their first difference.
(define (%curly-order left right)
  (define (both? kind?) (and (kind? left) (kind? right)))
  (define (by less?) (cond ((less? left right) -1) ((less? right left) 1) (else 0)))
  (define (list-end? value) (%is? 'list value))
  (cond ((both? real?) (by <))
        ((both? string?) (by string<?))
        ((both? char?) (by char<?))
        ((both? boolean?) (by (lambda (one other) (and other (not one)))))
        ((both? pair?)
         (let ((first (%curly-order (car left) (car right))))
           (if (eq? first 0) (%curly-order (cdr left) (cdr right)) first)))
        ((both? list-end?) (by (lambda (one other) (pair? other))))
        ((and (both? %curly-product?) (eq? (%shape left) (%shape right)))
         (%curly-order (vector->list (%parts left)) (vector->list (%parts right))))
        (else (%curly-error "cannot order " left " and " right))))

(define (%curly-product? value)
  (and (%transparent-record? value) (not (%shape-variant? (%shape-of value)))))

(: %curly-int (-> Number Int))
(define (%curly-int number) (exact (truncate number)))

(: %curly-float (-> Number Float))
(define-inline (%curly-float number) (typed/inexact number))

;;; Ranges. With a negative step, Curly walks the same interval from its top.

(define-inline (%curly-integers? start end step)
  (and (%is? 'integer start) (%is? 'integer end) (%is? 'integer step)))

(: %curly-range-start (-> num num num num))
(define-inline (%curly-range-start start end step)
  (cond ((not (%less step 0)) (%add start (%multiply 0 (%add end step))))
        ((%curly-integers? start end step) (%subtract end 1))
        (else (%add (%add end step) (%multiply 0 start)))))

(: %curly-range-end (-> Number Number Number Number))
(define-inline (%curly-range-end start end step)
  (cond ((not (%less step 0)) end)
        ((%curly-integers? start end step) (%subtract start 1))
        ;; A little below the start, so that rounding cannot lose it.
        (else (%add start (%multiply step 1e-9)))))

(: %curly-range (-> num num #:optional num (Gen num)))
(define %curly-range
  (case-lambda
    ((start end) (%curly-range start end 1))
    ((start end step)
     (range (%curly-range-start start end step) (%curly-range-end start end step) step))))

;;; Sequences.

(: %curly-length (-> (Seq a) Int))
(define (%curly-length sequence)
  (cond ((vector? sequence) (vector-length sequence))
        ((string? sequence) (string-length sequence))
        ((%is? 'list sequence) (length sequence))
        (else (length (gen->list sequence)))))

(: %curly-cons (-> a (List a) (List a)))
(define-inline (%curly-cons head tail) (%cons head tail))

(: %curly-head (-> (Seq a) a))
(define-inline (%curly-head sequence)
  (if (%is? 'pair sequence) (%car sequence) (%curly-other-head sequence)))

(define (%curly-other-head sequence)
  (let ((heads (take sequence 1)))
    (if (pair? heads) (car heads) (%curly-error "an empty sequence has no head and tail"))))

;; The head has been taken first, so the sequence is not empty.
(: %curly-tail (-> sequence sequence))
(define-inline (%curly-tail sequence)
  (if (%is? 'pair sequence) (%cdr sequence) (%curly-other-tail sequence)))

(define (%curly-other-tail sequence)
  (cond ((string? sequence) (string-copy sequence 1))
        ((vector? sequence) (vector-copy sequence 1))
        (else (%generator-rest sequence))))

(: %curly-index (-> (Seq a) Int a))
(define (%curly-index sequence index)
  (let ((source (%cursor-source #f sequence)))
    (if (or (vector? source) (string? source))
        (%cursor-element source (%curly-checked-index sequence index))
        (let loop ((cursor (%cursor-first source sequence)) (left (%expect 'integer index)))
          (cond ((or (< left 0) (not (%cursor-more? source cursor)))
                 (%curly-bad-index sequence index))
                ((eq? left 0) (%cursor-element source cursor))
                (else (loop (%cursor-next source cursor) (- left 1))))))))

(: %curly-part (-> a Int b))
(traits %curly-part (typed position))
(define (%curly-part whole position)
  (if (%curly-product? whole) (%field-ref whole position) (%curly-index whole position)))

(define (%curly-checked-index sequence index)
  (if (< -1 (%expect 'integer index) (%curly-length sequence))
      index
      (%curly-bad-index sequence index)))

(define (%curly-bad-index sequence index)
  (%curly-error "index " index " is out of range for " sequence))

(: %curly-replace (-> (List a) Int a (List a)))
(define (%curly-replace items index item)
  (let ((at (%curly-checked-index items index)))
    (append (take items at) (cons item (list-tail items (+ at 1))))))

;; A rising range keeps to the indices that exist, so `items.(from 1)` is all but the first.
(: %curly-slice (-> (Seq a) (Seq Int) (List a)))
(define (%curly-slice sequence indices)
  (if (and (%integer-range? indices) (> (%range-stride indices) 0))
      (let ((source (%cursor-source #f sequence)))
        (let loop ((cursor #f) (index 0) (gathered '()))
          (let ((cursor (and (%range-reaches? indices index)
                             (if cursor (%cursor-next source cursor) (%cursor-first source sequence)))))
            (if (and cursor (%cursor-more? source cursor))
                (loop cursor
                      (+ index 1)
                      (if (%in-integer-range? index indices)
                          (cons (%cursor-element source cursor) gathered)
                          gathered))
                (%finish-list gathered)))))
      (let ((items (if (list? sequence) (list->vector sequence) sequence)))
        (map (lambda (index) (%curly-index items index)) (gen->list indices)))))

(: %curly-spread (-> (List a) Int (List a)))
(define (%curly-spread items count)
  (if (= (length items) count)
      items
      (%curly-error "expected a list of length " count " to spread, but found " items)))

(: %curly-no-part (-> a String b))
(define (%curly-no-part value part)
  (%raise-error #f (string-append (%curly-show value (%irritant-limit)) " has no part " part)))

;; The parts alternate: text, value, text, …
(define (%curly-error . parts)
  (%raise-error #f (apply string-append
                          (map (lambda (part index)
                                 (if (even? index) part (%curly-show part (%irritant-limit))))
                               parts
                               (iota (length parts))))))

;;; Notation.

(: %curly-text (-> a String))
(define (%curly-text value)
  (cond ((string? value) value)
        ((char? value) (string value))
        (else (%curly-show value #f))))

(: %curly-print (-> a Unit))
(define (%curly-print value)
  (write-string (%curly-text value))
  (newline))

(: %curly-debug (-> a String String a))
(define (%curly-debug value text place)
  (%report-debug value (%curly-show value #f) text place))

;; As `%show`. Only Lisp can make a cycle, and only Lisp's notation can write one.
(define (%curly-show value limit)
  (if (and (not limit) (%has-parts? value) (%cyclic? value 0 #f))
      (%show value limit)
      (%call-with-text limit (lambda (port) (%curly-write value port)))))

(define (%curly-outline value limit)
  (%call-with-outline limit (lambda (port) (%curly-write value port))))

(define (%curly-write value port)
  (cond ((boolean? value) (%put-string! port (if value "true" "false")))
        ((string? value) (%curly-write-quoted value #\" port))
        ((char? value) (%curly-write-quoted (string value) #\' port))
        ((%is? 'list value) (%curly-write-list value port))
        ((vector? value) (%curly-write-list (vector->list value) port))
        ((%is? 'unit value) (%put-string! port "()"))
        ((procedure? value) (%put-string! port "<function>"))
        ((%generator? value) (%put-string! port "<generator>"))
        ((%transparent-record? value) (%curly-write-record value (%shape-of value) port))
        (else (write value port))))

(define (%curly-write-quoted text delimiter port)
  (%put-char! port delimiter)
  (string-for-each
   (lambda (char)
     (cond ((or (eq? char delimiter) (eq? char #\\)) (%put-string! port (string #\\ char)))
           ((assq char '((#\newline . "\\n") (#\tab . "\\t") (#\return . "\\r")))
            => (lambda (escape) (%put-string! port (cdr escape))))
           ((%control-character? char) (%put-string! port (format "\\u{~x}" (char->integer char))))
           (else (%put-char! port char))))
   text)
  (%put-char! port delimiter))

(define (%curly-write-list items port)
  (%put-char! port #\[)
  (%open-group! port #\])
  (let loop ((rest items) (first? #t))
    (cond ((pair? rest)
           (unless first? (%curly-write-comma port))
           (%curly-write (car rest) port)
           (loop (cdr rest) #f))
          ((not (null? rest))
           (%put-string! port "..")
           (%curly-write rest port))))
  (%close-group! port #\]))

(define (%curly-write-comma port)
  (%put-char! port #\,)
  (%put-break! port))

;; A union's variant bears the name of its one field, and a field without a label is a number.
(define (%curly-write-record record shape port)
  (define names (%shape-field-names shape))
  (define parts (vector->list (%parts record)))
  (define (label? name) (not (string->number name)))
  (define (write-fields)
    (%put-char! port #\{)
    (%open-group! port #\})
    (for-each (lambda (name part index)
                (unless (eq? index 0) (%curly-write-comma port))
                (when (label? name) (%put-string! port (string-append name " = ")))
                (%curly-write part port))
              names parts (iota (length parts)))
    (%close-group! port #\}))
  (cond ((not (%shape-variant? shape)) (write-fields))
        ((not (equal? names (list (%shape-name shape))))
         (%put-char! port #\()
         (%open-group! port #\))
         (%put-string! port (%shape-name shape))
         (for-each (lambda (part) (%put-break! port) (%curly-write part port)) parts)
         (%close-group! port #\)))
        ((label? (car names)) (write-fields))
        (else (%curly-write (car parts) port))))
