;;; SRFI 151's fields, which run from a start bit up to an end bit, and its sequences of booleans,
;;; which start with the lowest bit.

(define (%field-mask who start end)
  (when (> (%bit-index who start) (%bit-index who end))
    (%raise-error who "the field ends before it starts:" start end))
  (- (%shift 1 end) (%shift 1 start)))

(public bit-field (srfi 151) (-> Int Int Int Int)
  "The bits of a field, shifted down." (bit-field #b110100 2 5) "5")
(define (bit-field n start end)
  (let ((mask (%field-mask 'bit-field start end)))
    (%shift (%bit-and n mask) (- start))))

(public bit-field-any? (srfi 151) (-> Int Int Int Bool)
  "Whether any bit of a field is set." (bit-field-any? #b1001 1 3) "#f")
(define (bit-field-any? n start end)
  (any-bit-set? (%field-mask 'bit-field-any? start end) n))

(public bit-field-every? (srfi 151) (-> Int Int Int Bool)
  "Whether every bit of a field is set." (bit-field-every? #b0110 1 3) "#t")
(define (bit-field-every? n start end)
  (every-bit-set? (%field-mask 'bit-field-every? start end) n))

(public bit-field-clear (srfi 151) (-> Int Int Int Int)
  "An integer with a field cleared." (bit-field-clear 15 1 3) "9")
(define (bit-field-clear n start end)
  (bitwise-andc2 n (%field-mask 'bit-field-clear start end)))

(public bit-field-set (srfi 151) (-> Int Int Int Int)
  "An integer with a field set." (bit-field-set 0 1 3) "6")
(define (bit-field-set n start end)
  (%bit-or n (%field-mask 'bit-field-set start end)))

(public bit-field-replace (srfi 151) (-> Int Int Int Int Int)
  "An integer with a field replaced by the low bits of another." (bit-field-replace 0 3 2 4) "12")
(define (bit-field-replace n source start end)
  (let ((mask (%field-mask 'bit-field-replace start end)))
    (bitwise-if mask (%shift source start) n)))

(public bit-field-replace-same (srfi 151) (-> Int Int Int Int Int)
  "An integer with a field replaced by the same field of another."
  (bit-field-replace-same 15 0 1 3) "9")
(define (bit-field-replace-same n source start end)
  (bitwise-if (%field-mask 'bit-field-replace-same start end) source n))

(public bit-field-rotate (srfi 151) (-> Int Int Int Int Int)
  "An integer with a field rotated towards its high end by a count."
  (bit-field-rotate #b0110 1 2 4) "10")
(define (bit-field-rotate n count start end)
  (let* ((field (bit-field n start end))
         (width (- end start))
         (steps (modulo (%expect 'integer count) (max width 1))))
    (bit-field-replace n (%bit-or (%shift field steps) (%shift field (- steps width))) start end)))

(public bit-field-reverse (srfi 151) (-> Int Int Int Int)
  "An integer with the bits of a field in reverse order." (bit-field-reverse 6 0 8) "96")
(define (bit-field-reverse n start end)
  (let ((field (bit-field n start end)))
    (bit-field-replace n (list->bits (reverse (bits->list field (- end start)))) start end)))

(public bits->list (srfi 151) (-> Int #:optional Int (List Bool))
  "The bits of an integer as a list, optionally of a given length." (bits->list 6) "(#f #t #t)")
(define bits->list
  (case-lambda
    ((n) (bits->list n (integer-length (%expect 'integer n))))
    ((n count) (vector->list (bits->vector n count)))))

(public bits->vector (srfi 151) (-> Int #:optional Int (Vector Bool))
  "The bits of an integer as a vector, optionally of a given length." (bits->vector 2) "#(#f #t)")
(define bits->vector
  (case-lambda
    ((n) (bits->vector n (integer-length (%expect 'integer n))))
    ((n count)
     (let ((flags (%make-vector (%bit-index 'bits->vector count) #f)))
       (do ((index 0 (+ index 1)))
           ((= index count) flags)
         (%vector-set! flags index (bit-set? index n)))))))

(public vector->bits (srfi 151) (-> (Vector Bool) Int)
  "The integer whose bits are in a vector." (vector->bits #(#f #t #t)) "6")
(define (vector->bits flags)
  (do ((index (- (%vector-length flags) 1) (- index 1))
       (n 0 (+ n n (if (%vector-ref flags index) 1 0))))
      ((negative? index) n)))

(public list->bits (srfi 151) (-> (List Bool) Int)
  "The integer whose bits are in a list." (list->bits '(#f #t #t)) "6")
(define (list->bits flags) (vector->bits (list->vector flags)))

(public bits (srfi 151) (-> #:rest Bool Int)
  "The integer whose bits are the arguments." (bits #t #f #t) "5")
(define (bits . flags) (list->bits flags))

(public bitwise-fold (srfi 151) (-> (-> Bool a a) a Int a)
  "Combines each bit of an integer with a running value." (bitwise-fold cons '() 6) "(#t #t #f)")
(define (bitwise-fold combine seed n)
  (let ((count (integer-length (%expect 'integer n))))
    (do ((index 0 (+ index 1))
         (state seed (combine (bit-set? index n) state)))
        ((= index count) state))))

(public bitwise-for-each (srfi 151) (-> (-> Bool a) Int Unit)
  "Calls a procedure on each bit of an integer."
  (let ((count 0)) (bitwise-for-each (lambda (bit) (set! count (+ count 1))) 6) count) "3")
(define (bitwise-for-each visit n)
  (bitwise-fold (lambda (bit nothing) (visit bit) nothing) (%unit) n))

(public bitwise-unfold (srfi 151) (-> (-> a Bool) (-> a Bool) (-> a a) a Int)
  "The integer with a bit for each state, from a seed until a test holds."
  (bitwise-unfold (lambda (i) (= i 4)) even? (lambda (i) (+ i 1)) 0) "5")
(define (bitwise-unfold finished? bit-of next seed)
  (let loop ((state seed) (place 1) (n 0))
    (if (finished? state)
        n
        (let ((n (if (bit-of state) (+ n place) n)))
          (loop (next state) (* place 2) n)))))

(public make-bitwise-generator (srfi 151) (-> Int (-> Bool))
  "A procedure that gives the next bit of an integer at each call."
  ((make-bitwise-generator 5)) "#t")
(traits make-bitwise-generator makes-state)
(define (make-bitwise-generator n)
  (let ((remaining (%expect 'integer n)))
    (lambda ()
      (let ((bit (odd? remaining)))
        (set! remaining (%shift remaining -1))
        bit))))
