;;; Real numbers to a chosen number of places, for `format`. The arithmetic is exact, so a float is
;;; rounded once, from its true value and to even, as C's printf does.

;; `lay-out` gets the magnitude as an exact number. Where no places were asked for, that is the
;; shortest decimal which reads back as the float, so that 0.1 stays 0.1.
(define (%signed-notation x places lay-out)
  (if (finite? x)
      (string-append (if (or (negative? x) (eqv? x -0.0)) "-" "")
                     (lay-out (if (or places (exact-integer? x))
                                  (exact (abs x))
                                  (%shortest-decimal (abs x)))))
      (number->string x)))

(define (%shortest-decimal x)
  (if (finite? (inexact x))
      (string->number (string-append "#e" (number->string (inexact x))))
      (round x)))

;; The places that a decimal fraction needs, and at least one.
(define (%places-of decimal)
  (do ((places 1 (+ places 1))
       (scaled (* decimal 10) (* scaled 10)))
      ((integer? scaled) places)))

(define (%with-places magnitude places)
  (let* ((digits (number->string (round (* magnitude (expt 10 places)))))
         (padded (string-pad digits (max (string-length digits) (+ places 1)) #\0))
         (point (- (string-length padded) places)))
    (string-append (substring padded 0 point) "." (substring padded point))))

;; The number times ten to the `scale`. `places` may be #f, for as many as it has.
(define (%fixed-notation x places scale)
  (%signed-notation x places
    (lambda (magnitude)
      (let ((scaled (* magnitude (expt 10 scale))))
        (%with-places scaled (or places (%places-of scaled)))))))

(define (%exponent-notation x places exponent-digits)
  (%signed-notation x places
    (lambda (magnitude)
      (let loop ((exponent (%decimal-exponent magnitude)))
        (let* ((mantissa (/ magnitude (expt 10 exponent)))
               (text (%with-places mantissa (or places (%places-of mantissa)))))
          ;; Rounding 9.99 may give 10.0.
          (if (string-prefix? "10" text)
              (loop (+ exponent 1))
              (format "~ae~v,'0@d" text (+ exponent-digits 1) exponent)))))))

(define (%decimal-exponent magnitude)
  (define (digits integer) (string-length (number->string integer)))
  (let ((guess (- (digits (numerator magnitude)) (digits (denominator magnitude)))))
    (if (< 0 magnitude (expt 10 guess)) (- guess 1) guess)))

;; Puts a mark between the groups of digits of a number's whole part.
(define (%group-digits text mark size)
  (let ((start (if (%sign-at? text 0) 1 0)))
    (let loop ((end (or (string-index text (lambda (char) (memv char '(#\. #\/ #\+ #\-))) start)
                        (string-length text)))
               (text text))
      (if (> (- end size) start)
          (loop (- end size)
                (string-append (substring text 0 (- end size)) (string mark)
                               (substring text (- end size))))
          text))))
