;;; Dates as text, by SRFI 19's templates. Names of days and months are English.

(traits _ recent)

(define-inline (%day-names) '("Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))

(define-inline (%month-names)
  '("January" "February" "March" "April" "May" "June" "July" "August" "September" "October"
    "November" "December"))

(define (%date-abbreviation letter)
  (case letter
    ((#\c) "~a ~b ~d ~H:~M:~S~z ~Y")
    ((#\D #\x) "~m/~d/~y")
    ((#\r) "~I:~M:~S ~p")
    ((#\T #\X #\3) "~H:~M:~S")
    ((#\h) "~b")
    ((#\1) "~Y-~m-~d")
    ((#\2) "~3~z")
    ((#\4) "~1T~3~z")
    ((#\5) "~1T~3")
    (else #f)))

(define (%walk-date-template who template on-character on-directive)
  (let loop ((rest (string->list (%checked-string who template))))
    (cond ((null? rest))
          ((not (eq? (car rest) #\~)) (on-character (car rest)) (loop (cdr rest)))
          ((null? (cdr rest)) (%raise-error who "expected a letter after the last ~ in" template))
          ((%date-abbreviation (cadr rest))
           => (lambda (longer) (loop (append (string->list longer) (cddr rest)))))
          (else (case (cadr rest)
                  ((#\~) (on-character #\~))
                  ((#\n) (on-character #\newline))
                  ((#\t) (on-character #\tab))
                  (else (unless (on-directive (cadr rest))
                          (%raise-error who (format "there is no directive ~~~a, in" (cadr rest))
                                        template))))
                (loop (cddr rest))))))

;;; Writing.

(public date->string (srfi 19) (-> Date #:optional String String)
  "A date as a template says: ~Y ~m ~d ~H ~M ~S are its parts, ~a and ~b names, ~z the zone, and ~4 is ISO 8601."
  (date->string (make-date 0 0 30 9 29 2 2024 0) "~a ~d ~b ~Y, ~H:~M") "\"Thu 29 Feb 2024, 09:30\"")
(define (date->string date #:optional (template "~c"))
  (%date 'date->string date)
  (call-with-output-string
   (lambda (port)
     (%walk-date-template 'date->string template
                          (lambda (char) (%put-char! port char))
                          (lambda (letter)
                            (let ((text (%date-field-text date letter)))
                              (and text (write-string text port))))))))

(define (%date-field-text date letter)
  (define (padded width padding number) (string-pad-left (number->string number) width padding))
  (define (two-digits number) (padded 2 #\0 number))
  (define (hour-of-twelve) (+ (modulo (- (date-hour date) 1) 12) 1))
  (case letter
    ((#\A) (list-ref (%day-names) (date-week-day date)))
    ((#\B) (list-ref (%month-names) (- (date-month date) 1)))
    ((#\a #\b) (substring (%date-field-text date (char-upcase letter)) 0 3))
    ((#\Y) (format "~4,'0d" (date-year date)))
    ((#\y) (two-digits (modulo (date-year date) 100)))
    ((#\m) (two-digits (date-month date)))
    ((#\d) (two-digits (date-day date)))
    ((#\e) (padded 2 #\space (date-day date)))
    ((#\j) (padded 3 #\0 (date-year-day date)))
    ((#\w) (number->string (date-week-day date)))
    ((#\U) (two-digits (date-week-number date 0)))
    ((#\W) (two-digits (date-week-number date 1)))
    ((#\V) (two-digits (%iso-week date)))
    ((#\H) (two-digits (date-hour date)))
    ((#\k) (padded 2 #\space (date-hour date)))
    ((#\I) (two-digits (hour-of-twelve)))
    ((#\l) (padded 2 #\space (hour-of-twelve)))
    ((#\p) (if (< (date-hour date) 12) "AM" "PM"))
    ((#\M) (two-digits (date-minute date)))
    ((#\S) (two-digits (date-second date)))
    ((#\N) (padded 9 #\0 (date-nanosecond date)))
    ((#\f) (string-append (two-digits (date-second date)) (%fraction-text date)))
    ((#\s) (number->string (date->seconds date)))
    ((#\z #\Z) (%zone-text date ""))
    (else #f)))

(define (%fraction-text date)
  (regexp-replace "\\.?0*$" (format ".~9,'0d" (date-nanosecond date)) ""))

(define (%zone-text date separator)
  (let* ((offset (date-zone-offset date))
         (minutes (quotient (abs offset) 60)))
    (if (= offset 0)
        "Z"
        (format "~a~2,'0d~a~2,'0d"
                (if (< offset 0) "-" "+") (quotient minutes 60) separator (remainder minutes 60)))))

;; As RFC 3339 has it, for the printer, JSON and CSV.
(define (%timestamp date) (string-append (date->string date "~1T~H:~M:~f") (%zone-text date ":")))

;;; Reading.

(public string->date (srfi 19) (-> String String Date)
  "The date that a text spells by such a template, in the local zone unless it has one."
  (string->date "29 Feb 2024 +01:00" "~d ~b ~Y ~z") "#<date \"2024-02-29T00:00:00+01:00\">")
(define (string->date text template)
  (define index 0)
  (define parts '())
  (define (note! part value) (set! parts (cons (cons part value) parts)))
  (define (noted part default) (cond ((assq part parts) => cdr) (else default)))
  (define (fail message)
    (%raise-categorised 'read 'string->date (format "~a, reading ~s as" message text) (list template)))
  (define (expected what) (fail (format "expected ~a at index ~a" what index)))

  ;; Takes what a pattern that starts with \G matches, and gives its groups.
  (define (take! pattern what)
    (let ((found (or (regexp-match pattern text index) (expected what))))
      (set! index (+ index (string-length (car found))))
      (cdr found)))
  (define (number! pattern what) (string->number (car (take! pattern what))))
  ;; The SRFI skips whatever comes before a number or a name.
  (define (two-digits! what) (number! "\\G[^0-9]*([0-9]{1,2})" what))
  (define (name! names what)
    (let* ((start index)
           (word (string-downcase (car (take! "\\G\\PL*(\\pL{3,})" what)))))
      (or (list-index (lambda (name) (string-prefix? word (string-downcase name))) names)
          (begin (set! index start) (expected what)))))
  (define (nanoseconds digits) (string->number (string-pad-right (or digits "") 9 #\0)))

  (define (read-field! letter)
    (case letter
      ((#\A #\a) (name! (%day-names) "a day's name"))
      ((#\B #\b) (note! 'month (+ (name! (%month-names) "a month's name") 1)))
      ((#\Y) (note! 'year (number! "\\G[^0-9]*([0-9]{4})" "a year of four digits")))
      ;; The year that is nearest to this one.
      ((#\y) (let ((earliest (- (date-year (current-date)) 49)))
               (note! 'year (+ earliest (modulo (- (two-digits! "a year") earliest) 100)))))
      ((#\m) (note! 'month (two-digits! "a month")))
      ((#\d #\e) (note! 'day (two-digits! "a day")))
      ((#\H #\k #\I #\l) (note! 'hour (two-digits! "an hour")))
      ((#\p) (note! 'half (if (car (take! "(?i)\\G *(?:(a)|p)m" "AM or PM")) 0 12)))
      ((#\M) (note! 'minute (two-digits! "minutes")))
      ((#\S) (note! 'second (two-digits! "seconds")))
      ((#\N) (note! 'nanosecond (nanoseconds (car (take! "\\G([0-9]+)" "digits")))))
      ((#\f) (read-field! #\S)
             (note! 'nanosecond (nanoseconds (car (take! "\\G(?:[.,]([0-9]+))?" "digits")))))
      ((#\z #\Z)
       (match (take! "\\G(?:[Zz]|UTC|GMT|([-+])([0-9]{2})(?::?([0-5][0-9]))?)" "a zone such as Z or +01:00")
         ((list sign hours minutes)
          (note! 'offset (* (if (equal? sign "-") -60 60)
                            (+ (* 60 (string->number (or hours "0"))) (string->number (or minutes "0"))))))))
      (else #f)))
  (define (check part value least most)
    (if (<= least value most)
        value
        (fail (format "the ~a must be from ~a to ~a, but is ~a" part least most value))))

  (%checked-string 'string->date text)
  (%walk-date-template 'string->date template
                       (lambda (char)
                         (if (and (< index (string-length text)) (eq? (string-ref text index) char))
                             (set! index (+ index 1))
                             (expected (format "~s" (string char)))))
                       read-field!)
  (when (< index (string-length text)) (expected "the end"))
  (%assemble-date check (noted 'nanosecond 0) (noted 'second 0) (noted 'minute 0)
                  (if (noted 'half #f)
                      (+ (modulo (check "hour" (noted 'hour 12) 1 12) 12) (noted 'half 0))
                      (noted 'hour 0))
                  (noted 'day 1) (noted 'month 1)
                  (or (noted 'year #f) (fail "the template has no year"))
                  (noted 'offset #f)))
