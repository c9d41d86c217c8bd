;;; SRFI 27: sources of random bits, each with a state that can be saved and set.
;;;
;;; The generator is MRG32k3a (L'Ecuyer, "Good parameters and implementations for combined multiple
;;; recursive random number generators", 1999): the difference of two recurrences of order three,
;;; whose products all fit a fixnum. Its period is about 2^191.

(traits _ needs-import)

(public RandomSource (srfi 27) syntax
  "The type of a source of random numbers."
  (random-source? (the RandomSource default-random-source)) "#t")
(define-record-type RandomSource
  (%make-random-source state)
  random-source?
  ;; The last three values of each recurrence, oldest first; or #f if it is yet to be seeded.
  ((state : Any) %known-random-state %set-random-state!))

(define-inline (%first-modulus) 4294967087)
(define-inline (%second-modulus) 4294944443)

(define (%random-source who value)
  (if (random-source? value) value (%wrong-type who '|random source| value)))

(define (%random-state source)
  (unless (%known-random-state source) (random-source-randomize! source))
  (%known-random-state source))

;; A number below the first modulus.
(define (%draw! source)
  (define state (%random-state source))
  (define (at index) (%expect 'fixnum (%vector-ref state index)))
  (define (shift-in! start value)
    (%vector-set! state start (at (%fixnum+ start 1)))
    (%vector-set! state (%fixnum+ start 1) (at (%fixnum+ start 2)))
    (%vector-set! state (%fixnum+ start 2) value))
  (let ((first (modulo (%fixnum- (%fixnum* 1403580 (at 1)) (%fixnum* 810728 (at 0))) (%first-modulus)))
        (second (modulo (%fixnum- (%fixnum* 527612 (at 5)) (%fixnum* 1370589 (at 3))) (%second-modulus))))
    (shift-in! 0 first)
    (shift-in! 3 second)
    (modulo (- first second) (%first-modulus))))

;; Draws are the digits of a number, which is drawn again if it would favour the low remainders.
(define (%draw-below! source limit)
  (let loop ((drawn (%draw! source)) (span (%first-modulus)))
    (cond ((< span limit) (loop (+ (* drawn (%first-modulus)) (%draw! source)) (* span (%first-modulus))))
          ((< drawn (- span (remainder span limit))) (remainder drawn limit))
          (else (%draw-below! source limit)))))

(define (%draw-integer! who source limit)
  (if (and (exact-integer? limit) (> limit 0))
      (%draw-below! source limit)
      (%raise-error who "expected an exact integer above zero, found" limit)))

;; The middle of one of 2^52 equal parts, and so neither 0 nor 1.
(define (%draw-float! source)
  (let* ((high (%draw-below! source #x4000000))
         (low (%draw-below! source #x4000000)))
    (%float-scale (%fixnum->float (+ (* high #x8000000) (* low 2) 1)) -53)))

;; Every digit of every seed goes through SplitMix64's mixing function.
(define (%seeded-state seeds)
  (define (mix word)
    (define (step word shift factor)
      (bitwise-and (* (bitwise-xor word (arithmetic-shift word (- shift))) factor) #xffffffffffffffff))
    (step (step (step (+ word #x9e3779b97f4a7c15) 30 #xbf58476d1ce4e5b9) 27 #x94d049bb133111eb) 31 1))
  (define (absorb seed word)
    (if (= seed 0)
        (mix word)
        (absorb (arithmetic-shift seed -32) (mix (+ word 1 (bitwise-and seed #xffffffff))))))
  (let ((word (fold absorb 0 seeds)))
    (vector-tabulate 6 (lambda (index) (+ 1 (modulo (absorb index word) (- (%second-modulus) 1)))))))

(public default-random-source (srfi 27) RandomSource
  "The source of `random-integer` and `random-real`, which starts differently on each run."
  (random-source? default-random-source) "#t")
(define default-random-source (%make-random-source #f))

(public random-integer (srfi 27) (-> Int Int)
  "A random integer from zero up to, but not including, a limit." (random-integer 1) "0")
(traits random-integer random)
(define (random-integer limit) (%draw-integer! 'random-integer default-random-source limit))

(public random-real (srfi 27) (-> Float)
  "A random number above 0 and below 1." (< 0 (random-real) 1) "#t")
(traits random-real random)
(define (random-real) (%draw-float! default-random-source))

(public make-random-source (srfi 27) (-> RandomSource)
  "A new source, which always starts in the same state."
  (random-source-state-ref (make-random-source)) "(12345 12345 12345 12345 12345 12345)")
(traits make-random-source makes-state)
(define (make-random-source) (%make-random-source (make-vector 6 12345)))

(public random-source? (srfi 27) (-> Any Bool)
  "Whether a value is a source of random numbers." (random-source? 1) "#f")
(traits random-source? (tests other))

(public random-source-state-ref (srfi 27) (-> RandomSource (List Int))
  "A source's state, which can be written and read back."
  (length (random-source-state-ref default-random-source)) "6")
(define (random-source-state-ref source)
  (vector->list (%random-state (%random-source 'random-source-state-ref source))))

(public random-source-state-set! (srfi 27) (-> RandomSource (List Int) Unit)
  "Puts a source in a state that `random-source-state-ref` gave."
  (random-source-state-set! (make-random-source) '(1 2 3 4 5 6)) "#<unit>")
(traits random-source-state-set! mutates)
(define (random-source-state-set! source state)
  (define (recurrence? history modulus)
    (and (every (lambda (value) (and (exact-integer? value) (< -1 value modulus))) history)
         (any positive? history)))
  (unless (and (list? state)
               (= (length state) 6)
               (recurrence? (list-head state 3) (%first-modulus))
               (recurrence? (list-tail state 3) (%second-modulus)))
    (%wrong-type 'random-source-state-set! '|state of a random source| state))
  (%set-random-state! (%random-source 'random-source-state-set! source) (list->vector state)))

(public random-source-randomize! (srfi 27) (-> RandomSource Unit)
  "Puts a source in a state that differs from run to run."
  (random-source-randomize! (make-random-source)) "#<unit>")
(traits random-source-randomize! mutates random)
(define (random-source-randomize! source)
  (%set-random-state! (%random-source 'random-source-randomize! source)
                      (%seeded-state (list (%random-bits) (%random-bits)))))

(public random-source-pseudo-randomize! (srfi 27) (-> RandomSource Int Int Unit)
  "Puts a source in the state that two integers, which are not negative, stand for."
  (random-source-pseudo-randomize! (make-random-source) 1 2) "#<unit>")
(traits random-source-pseudo-randomize! mutates)
(define (random-source-pseudo-randomize! source row column)
  (define who 'random-source-pseudo-randomize!)
  (define (seed value) (if (exact-nonnegative-integer? value) value (%wrong-type who 'natural value)))
  (%set-random-state! (%random-source who source) (%seeded-state (list (seed row) (seed column)))))

(public random-source-make-integers (srfi 27) (-> RandomSource (-> Int Int))
  "A procedure like `random-integer` that draws on a source."
  ((random-source-make-integers default-random-source) 1) "0")
(traits random-source-make-integers makes-state)
(define (random-source-make-integers source)
  (%random-source 'random-source-make-integers source)
  (lambda (limit) (%draw-integer! #f source limit)))

(public random-source-make-reals (srfi 27) (-> RandomSource (-> Float))
  "A procedure like `random-real` that draws on a source; an exact unit gives exact results that close."
  (< 0 ((random-source-make-reals (make-random-source))) 1) "#t")
(: random-source-make-reals (-> RandomSource num (-> num)))
(traits random-source-make-reals makes-state)
(define (random-source-make-reals source #:optional (unit 0.5))
  (%random-source 'random-source-make-reals source)
  (unless (< 0 (%expect 'real unit) 1)
    (%raise-error 'random-source-make-reals "expected a unit between 0 and 1, found" unit))
  (if (exact? unit)
      (let ((parts (ceiling (/ unit))))
        (lambda () (/ (+ 1 (%draw-below! source (- parts 1))) parts)))
      (lambda () (%draw-float! source))))
