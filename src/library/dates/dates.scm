;;; SRFI 19's dates, in the Gregorian calendar, which is carried back to a year 0 and beyond.

(traits _ recent)

(public Date (splisp) syntax
  "The type of SRFI 19's dates: a moment, and the zone in which it is read."
  (date-year (the Date (seconds->date 0 0))) "1970")
;; The second in UTC; 1 in the leap second after it, or else 0; the nanosecond; the zone's offset.
;; As a variant with these fields, a date is ordered by `compare`, and can be a table's key.
(define-type Date (%Date Int Int Int Int))

(define-inline (%date who value) (if (date? value) value (%wrong-type who 'date value)))
(define-inline (%date-instant date) (%field-ref date 0))
(define-inline (%date-leap date) (%field-ref date 1))
(define-inline (%day-length) 86400)

(public date? (srfi 19) (-> Any Bool) "Whether a value is a date." (date? (current-date)) "#t")
(traits date? (tests other))
(define (date? value) (match value ((%Date _ _ _ _) #t) (_ #f)))

;;; Days are numbered from 1 January 1970. A year is taken to start in March, which puts the leap day
;;; last and makes every five months 153 days long: see Hinnant, "chrono-Compatible Low-Level Date
;;; Algorithms". So 2 May 1970 is in month 2 from March, which starts on day (153 × 2 + 2) / 5 = 61.

(define (%first-of-march year)
  (+ (* year 365) (floor-quotient year 4) (- (floor-quotient year 100)) (floor-quotient year 400)
     -719468))

(define (%days-before-month from-march) (quotient (+ (* 153 from-march) 2) 5))

(define (%day-number year month day)
  (+ (%first-of-march (if (< month 3) (- year 1) year))
     (%days-before-month (modulo (- month 3) 12))
     day
     -1))

;; The year, month and day.
(define (%calendar-day number)
  (let* ((most (floor-quotient (* (+ number 719470) 400) 146097))
         (year (if (< number (%first-of-march most)) (- most 1) most))
         (days (- number (%first-of-march year)))
         (from-march (quotient (+ (* 5 days) 2) 153)))
    (values (if (< from-march 10) year (+ year 1))
            (+ (modulo (+ from-march 2) 12) 1)
            (+ (- days (%days-before-month from-march)) 1))))

(define (%days-in-month year month)
  (if (= month 12) 31 (- (%day-number year (+ month 1) 1) (%day-number year month 1))))

;;; Making dates.

;; The system's offset at a time in UTC. Its rules end 270,000 years away.
(define (%local-offset seconds)
  (%host 'zone-offset (list (max -8000000000000 (min (floor seconds) 8000000000000)))))

(define (%date-at who seconds offset)
  (let ((time (%time-from 'time-utc seconds)))
    (%Date (time-second time) 0 (time-nanosecond time)
           (if offset (%date-part who "zone offset" offset -86400 86400) (%local-offset seconds)))))

(define (%date-part who part value least most)
  (unless (and (exact-integer? value) (<= least value most))
    (%raise-error who (format "the ~a must be from ~a to ~a, but is" part least most) value))
  value)

;; `check` is called as `%date-part` is, less its first argument. Without an offset the date is local.
(define (%assemble-date check nanosecond second minute hour day month year offset)
  (check "month" month 1 12)
  (check "day" day 1 (%days-in-month year month))
  (let ((clock (+ (* (%day-number year month day) (%day-length))
                  (* (check "hour" hour 0 23) 3600)
                  (* (check "minute" minute 0 59) 60)
                  (min (check "second" second 0 60) 59))))
    (let ((offset (if offset
                      (check "zone offset" offset -86400 86400)
                      (%local-offset (- clock (%local-offset clock))))))
      (%Date (- clock offset) (quotient second 60) (check "nanosecond" nanosecond 0 999999999) offset))))

(public make-date (srfi 19) (-> Int Int Int Int Int Int Int #:optional Int Date)
  "A date from its nanosecond, second, minute, hour, day, month, year and seconds east of UTC, or else in the local zone."
  (make-date 0 0 30 9 29 2 2024 3600) "#<date \"2024-02-29T09:30:00+01:00\">")
(define (make-date nanosecond second minute hour day month year #:optional offset)
  (%assemble-date (partial %date-part 'make-date)
                  nanosecond second minute hour day month (%whole 'make-date year) offset))

(public current-date (srfi 19) (-> #:optional Int Date) "The date now, in the local zone or at an offset."
  (date-zone-offset (current-date 0)) "0")
(define (current-date #:optional offset) (%date-at 'current-date (%now) offset))

;;; Their parts.

(public date-nanosecond (srfi 19) (-> Date Int) "A date's nanoseconds."
  (date-nanosecond (seconds->date 1/2)) "500000000")
(define (date-nanosecond date) (%field-ref (%date 'date-nanosecond date) 2))

(public date-zone-offset (srfi 19) (-> Date Int) "The seconds by which a date's zone is east of UTC."
  (date-zone-offset (seconds->date 0 3600)) "3600")
(define (date-zone-offset date) (%field-ref (%date 'date-zone-offset date) 3))

(define (%date-clock who date) (+ (%date-instant (%date who date)) (date-zone-offset date)))
(define (%date-day-number who date) (floor-quotient (%date-clock who date) (%day-length)))

(define-syntax %define-date-parts
  (syntax-rules ()
    ((_ (date clock number year month day) (name sentence result body) ...)
     (begin
       (begin
         (public name (srfi 19) (-> Date Int) sentence (name (make-date 0 5 30 9 29 2 2024 0)) result)
         (define (name date)
           (let*-values (((number clock) (floor/ (%date-clock 'name date) (%day-length)))
                         ((year month day) (%calendar-day number)))
             body)))
       ...))))

(%define-date-parts (date clock number year month day)
  (date-second "A date's second, which is 60 in a leap second." "5"
               (+ (modulo clock 60) (%date-leap date)))
  (date-minute "A date's minute." "30" (modulo (quotient clock 60) 60))
  (date-hour "A date's hour, from 0 to 23." "9" (quotient clock 3600))
  (date-day "A date's day of the month, from 1." "29" day)
  (date-month "A date's month, from 1." "2" month)
  (date-year "A date's year." "2024" year)
  (date-year-day "A date's day of the year, from 1." "60" (- number (%day-number year 1 0)))
  (date-week-day "A date's day of the week, from 0 for Sunday." "4" (modulo (+ number 4) 7)))

(public date-week-number (srfi 19) (-> Date Int Int)
  "How many weeks that start on a given day, 0 for Sunday, have begun in a date's year."
  (date-week-number (make-date 0 0 0 0 29 2 2024 0) 1) "9")
(define (date-week-number date first-day)
  (%date-part 'date-week-number "first day" first-day 0 6)
  (quotient (- (+ (date-year-day (%date 'date-week-number date)) 6)
               (modulo (- (date-week-day date) first-day) 7))
            7))

;; ISO 8601's week belongs to the year of its Thursday.
(define (%iso-week date)
  (let ((thursday (+ (%date-day-number #f date) 3 (- (modulo (- (date-week-day date) 1) 7)))))
    (receive (year month day) (%calendar-day thursday)
      (+ (quotient (- thursday (%day-number year 1 1)) 7) 1))))

;;; Racket's names for times as plain numbers, which is how files give them.

(public current-seconds (splisp) (-> Int) "The whole seconds since the start of 1970, in UTC."
  (> (current-seconds) 1000000000) "#t")
(define (current-seconds) (floor (%now)))

(public seconds->date (splisp) (-> Number #:optional Int Date)
  "The date some seconds after the start of 1970, in the local zone or at an offset."
  (seconds->date 86400 0) "#<date \"1970-01-02T00:00:00Z\">")
(define (seconds->date seconds #:optional offset)
  (%date-at 'seconds->date (%exact-real 'seconds->date seconds) offset))

(public date->seconds (splisp) (-> Date Int) "The whole seconds from the start of 1970 to a date."
  (date->seconds (make-date 0 0 0 0 2 1 1970 0)) "86400")
(define (date->seconds date) (+ (%date-instant (%date 'date->seconds date)) (%date-leap date)))

(define (%exact-real who number)
  (if (and (real? number) (finite? number)) (exact number) (%wrong-type who '|finite number| number)))
