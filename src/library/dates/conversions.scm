;;; SRFI 19's conversions between dates, times and Julian days. Each goes by way of exact seconds in UTC.

(traits _ recent)

;;; Atomic time was 10 seconds ahead of UTC when 1972 began, and has gained one before each of these
;;; months, as the IERS announced.

(define (%leaps)
  (map (lambda (month) (* (%day-number (quotient month 100) (remainder month 100) 1) (%day-length)))
       '(197207 197301 197401 197501 197601 197701 197801 197901 198001 198107 198207 198307 198507
         198801 199001 199101 199207 199307 199407 199601 199707 199901 200601 200901 201207 201507
         201701)))

(define (%utc->tai seconds)
  (if (< seconds (* 730 (%day-length)))
      seconds
      (+ seconds 10 (count (lambda (leap) (<= leap seconds)) (%leaps)))))

;; A leap second has the same time in UTC as the second after it.
(define (%tai->utc seconds)
  (if (< seconds (+ (* 730 (%day-length)) 10))
      seconds
      (fold (lambda (leap utc) (if (<= (+ leap 1) utc) (- utc 1) utc)) (- seconds 10) (%leaps))))

(define (%first-julian-day scale) (if (eq? scale 'julian-day) 4881175/2 40587))

;; The seconds in UTC, and whether it is the leap second before those.
(define (%instant-of who scale value)
  (case scale
    ((date) (values (+ (date->seconds (%date who value)) (/ (date-nanosecond value) (%billion)))
                    (eq? (%date-leap value) 1)))
    ((time-utc) (values (%seconds-of who scale value) #f))
    ((time-tai time-monotonic)
     (let* ((atomic (%seconds-of who scale value))
            (utc (%tai->utc atomic)))
       (values utc (= (%utc->tai utc) (+ atomic 1)))))
    (else (values (* (- (%exact-real who value) (%first-julian-day scale)) (%day-length)) #f))))

(define (%convert-time who from to value offset)
  (receive (seconds leap?) (%instant-of who from value)
    (case to
      ((date) (match (%date-at who seconds offset)
                ((%Date second _ nanosecond offset)
                 (%Date (if leap? (- second 1) second) (if leap? 1 0) nanosecond offset))))
      ((time-utc) (%time-from to seconds))
      ((time-tai time-monotonic) (%time-from to (- (%utc->tai seconds) (if leap? 1 0))))
      (else (+ (/ seconds (%day-length)) (%first-julian-day to))))))

(define-syntax %define-conversions
  (syntax-rules ()
    ((_ from type sample clause ...) (begin (%define-conversion from type sample . clause) ...))))

;; Every sample is noon on 1 January 2000.
(define-syntax %define-conversion
  (syntax-rules (date julian-day modified-julian-day time-utc)
    ((_ from type sample date name)
     (begin
       (public name (srfi 19) (-> type #:optional Int Date)
         "The same moment as a date, in the local zone or at an offset."
         (name sample 0) "#<date \"2000-01-01T12:00:00Z\">")
       (define (name value #:optional offset) (%convert-time 'name 'from 'date value offset))))
    ((_ from type sample julian-day name)
     (%define-converter name from julian-day (-> type Number)
                        "The same moment in days since noon on 1 January 4713 BC." (name sample) "2451545"))
    ((_ from type sample modified-julian-day name)
     (%define-converter name from modified-julian-day (-> type Number)
                        "The same moment in days since 17 November 1858." (name sample) "103089/2"))
    ((_ from type sample time-utc name ...)
     (begin (%define-converter name from time-utc (-> type Time) "The same moment in UTC."
                               (time-second (name sample)) "946728000")
            ...))
    ((_ from type sample to name ...)
     (begin (%define-converter name from to (-> type Time) "The same moment in atomic time."
                               (time-second (name sample)) "946728032")
            ...))))

(define-syntax %define-converter
  (syntax-rules ()
    ((_ name from to type sentence example result)
     (begin (public name (srfi 19) type sentence example result)
            (define (name value) (%convert-time 'name 'from 'to value #f))))))

(%define-conversions date Date (make-date 0 0 0 12 1 1 2000 0)
  (julian-day date->julian-day)
  (modified-julian-day date->modified-julian-day)
  (time-monotonic date->time-monotonic)
  (time-tai date->time-tai)
  (time-utc date->time-utc))

(%define-conversions julian-day Number 2451545
  (date julian-day->date)
  (time-monotonic julian-day->time-monotonic)
  (time-tai julian-day->time-tai)
  (time-utc julian-day->time-utc))

(%define-conversions modified-julian-day Number 51544.5
  (date modified-julian-day->date)
  (time-monotonic modified-julian-day->time-monotonic)
  (time-tai modified-julian-day->time-tai)
  (time-utc modified-julian-day->time-utc))

(%define-conversions time-monotonic Time (make-time time-monotonic 0 946728032)
  (date time-monotonic->date)
  (julian-day time-monotonic->julian-day)
  (modified-julian-day time-monotonic->modified-julian-day)
  (time-tai time-monotonic->time-tai time-monotonic->time-tai!)
  (time-utc time-monotonic->time-utc time-monotonic->time-utc!))

(%define-conversions time-tai Time (make-time time-tai 0 946728032)
  (date time-tai->date)
  (julian-day time-tai->julian-day)
  (modified-julian-day time-tai->modified-julian-day)
  (time-monotonic time-tai->time-monotonic time-tai->time-monotonic!)
  (time-utc time-tai->time-utc time-tai->time-utc!))

(%define-conversions time-utc Time (make-time time-utc 0 946728000)
  (date time-utc->date)
  (julian-day time-utc->julian-day)
  (modified-julian-day time-utc->modified-julian-day)
  (time-monotonic time-utc->time-monotonic time-utc->time-monotonic!)
  (time-tai time-utc->time-tai time-utc->time-tai!))

(public current-julian-day (srfi 19) (-> Number) "The Julian day now."
  (> (current-julian-day) 2451545) "#t")
(define (current-julian-day) (time-utc->julian-day (srfi-19:current-time)))

(public current-modified-julian-day (srfi 19) (-> Number) "The modified Julian day now."
  (> (current-modified-julian-day) 51544) "#t")
(define (current-modified-julian-day) (time-utc->modified-julian-day (srfi-19:current-time)))
