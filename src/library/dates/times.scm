;;; SRFI 19's times: a number of seconds and nanoseconds on some clock, or a duration.

(traits _ recent)

(public Time (splisp) syntax
  "The type of SRFI 19's times and durations."
  (time-second (the Time (make-time time-duration 0 90))) "90")
(define-record-type Time
  (%make-time type nanosecond second)
  time?
  ((type : Symbol) time-type %set-time-type!)
  ((nanosecond : Int) time-nanosecond %set-time-nanosecond!)
  ((second : Int) time-second %set-time-second!))

(define-syntax %define-time-types
  (syntax-rules ()
    ((_ (name sentence) ...)
     (begin
       (begin (public name (srfi 19) Symbol sentence (symbol? name) "#t")
              (define name 'name))
       ...
       (define (%time-type who type)
         (if (memq type '(name ...)) type (%wrong-type who '|type of time, such as time-utc| type)))))))

(%define-time-types
 (time-utc "The type of a time since the start of 1970, without leap seconds.")
 (time-tai "The type of a time since the start of 1970, with leap seconds.")
 (time-monotonic "The type of a time that has no leaps. It is the same as atomic time.")
 (time-duration "The type of a difference between times.")
 (time-process "The type of the processor time that the process has used.")
 (time-thread "The same, since a program has one thread."))

(define-inline (%time who value) (if (time? value) value (%wrong-type who 'time value)))
(define-inline (%billion) 1000000000)

(public make-time (srfi 19) (-> Symbol Int Int Time) "A time from its type, nanoseconds and seconds."
  (make-time time-duration 0 90) "#<time time-duration 0 90>")
(define (make-time type nanosecond second)
  (%make-time (%time-type 'make-time type) (%whole 'make-time nanosecond) (%whole 'make-time second)))

(public time? (srfi 19) (-> Any Bool) "Whether a value is a time." (time? (srfi-19:current-time)) "#t")
(traits time? (tests other))
(public time-type (srfi 19) (-> Time Symbol) "A time's type." (time-type (srfi-19:current-time)) "time-utc")
(public time-second (srfi 19) (-> Time Int) "A time's whole seconds."
  (time-second (make-time time-utc 5 7)) "7")
(public time-nanosecond (srfi 19) (-> Time Int) "A time's nanoseconds beyond those."
  (time-nanosecond (make-time time-utc 5 7)) "5")

(public set-time-type! (srfi 19) (-> Time Symbol Unit) "Replaces a time's type."
  (set-time-type! (srfi-19:current-time) time-tai) "#<unit>")
(traits set-time-type! mutates)
(define (set-time-type! time type)
  (%set-time-type! (%time 'set-time-type! time) (%time-type 'set-time-type! type)))

(public set-time-second! (srfi 19) (-> Time Int Unit) "Replaces a time's seconds."
  (set-time-second! (srfi-19:current-time) 0) "#<unit>")
(traits set-time-second! mutates)
(define (set-time-second! time second)
  (%set-time-second! (%time 'set-time-second! time) (%whole 'set-time-second! second)))

(public set-time-nanosecond! (srfi 19) (-> Time Int Unit) "Replaces a time's nanoseconds."
  (set-time-nanosecond! (srfi-19:current-time) 0) "#<unit>")
(traits set-time-nanosecond! mutates)
(define (set-time-nanosecond! time nanosecond)
  (%set-time-nanosecond! (%time 'set-time-nanosecond! time) (%whole 'set-time-nanosecond! nanosecond)))

(public copy-time (srfi 19) (-> Time Time) "A new time with the same parts."
  (time-second (copy-time (make-time time-utc 5 7))) "7")
(define (copy-time time) (apply %make-time (%time-parts (%time 'copy-time time))))

(define (%time-parts time) (list (time-type time) (time-nanosecond time) (time-second time)))

;; A time of this type, as an exact number of seconds.
(define (%seconds-of who type time)
  (unless (eq? (time-type (%time who time)) type)
    (%raise-error who (format "expected a time of the type ~a, found" type) time))
  (+ (time-second time) (/ (time-nanosecond time) (%billion))))

;; Both parts of a duration have its sign.
(define (%time-from type seconds)
  (receive (second nanosecond)
      ((if (eq? type 'time-duration) truncate/ floor/) (round (* seconds (%billion))) (%billion))
    (%make-time type nanosecond second)))

(define (%now) (/ (exact-round (* (current-second) 1000)) 1000))

(public srfi-19:current-time (srfi 19) (-> #:optional Symbol Time)
  "The time now, in UTC or of another type. After (import (srfi 19)) it is `current-time`."
  (> (time-second (srfi-19:current-time)) 1000000000) "#t")
(define (srfi-19:current-time #:optional (type 'time-utc))
  (%time-from type
              (case (%time-type 'current-time type)
                ((time-utc) (%now))
                ((time-tai time-monotonic) (%utc->tai (%now)))
                ((time-process time-thread) (/ (%host 'processor-microseconds '()) 1000000))
                (else (%raise-error 'current-time "no clock tells" type)))))

(public time-resolution (srfi 19) (-> #:optional Symbol Int) "The nanoseconds in one tick of a clock."
  (time-resolution) "1000000")
(define (time-resolution #:optional (type 'time-utc))
  (if (memq (%time-type 'time-resolution type) '(time-process time-thread)) 1000 1000000))

;;; Comparisons and arithmetic.

(define (%seconds-between who later earlier)
  (let ((type (time-type (%time who later))))
    (- (%seconds-of who type later) (%seconds-of who type earlier))))

(define-syntax %define-time-orders
  (syntax-rules ()
    ((_ (name holds? sentence result) ...)
     (begin
       (begin (public name (srfi 19) (-> Time Time Bool) sentence
                (name (make-time time-utc 0 1) (make-time time-utc 0 2)) result)
              (define (name one other) (holds? (%seconds-between 'name one other) 0)))
       ...))))

(%define-time-orders
 (time=? = "Whether two times of one type are the same." "#f")
 (time<? < "Whether a time is before another of its type." "#t")
 (time>? > "Whether a time is after another of its type." "#f")
 (time<=? <= "Whether a time is not after another of its type." "#t")
 (time>=? >= "Whether a time is not before another of its type." "#f"))

(define (%time-after who sign time duration)
  (let ((type (time-type (%time who time))))
    (%time-from type (sign (%seconds-of who type time) (%seconds-of who 'time-duration duration)))))

;; The SRFI lets a procedure that ends in ! reuse its argument. None here does.
(define-syntax %define-time-arithmetic
  (syntax-rules ()
    ((_ (name name! one other) sentence (operand ...) result body)
     (begin
       (public name (srfi 19) (-> Time Time Time) sentence (time-second (name operand ...)) result)
       (define (name one other) body)
       (public name! (srfi 19) (-> Time Time Time) "The same as without the `!`."
         (time-second (name! operand ...)) result)
       (define (name! one other) (name one other))))))

(%define-time-arithmetic (time-difference time-difference! later earlier)
  "The duration from the second time to the first."
  ((make-time time-utc 0 9) (make-time time-utc 0 2)) "7"
  (%time-from 'time-duration (%seconds-between 'time-difference later earlier)))

(%define-time-arithmetic (add-duration add-duration! time duration)
  "A time that is later by a duration."
  ((make-time time-utc 0 9) (make-time time-duration 0 2)) "11"
  (%time-after 'add-duration + time duration))

(%define-time-arithmetic (subtract-duration subtract-duration! time duration)
  "A time that is earlier by a duration."
  ((make-time time-utc 0 9) (make-time time-duration 0 2)) "7"
  (%time-after 'subtract-duration - time duration))
