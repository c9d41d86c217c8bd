;;; Numbers as text.

(define (%checked-radix who radix)
  (%require-kind who 'integer radix)
  (if (<= 2 radix 36) radix (%raise-error who "expected a radix from 2 to 36, but found" radix)))

(public number->string (scheme base) (-> Number #:optional Int String)
  "The text of a number, in decimal or another radix." (number->string 255 16) "\"ff\"")
(define number->string
  (case-lambda
    ((z) (number->string z 10))
    ((z radix)
     (%number->text (%expect 'number z) (%checked-radix 'number->string radix) %with-point))))

;; What `write` prints.
(define (%number->string z)
  (%number->text z 10 (lambda (decimal) decimal)))

;; R7RS has `number->string` put a point in every decimal, so there 1e21 is 1.0e21.
(define (%with-point decimal)
  (let ((marker (string-index decimal #\e)))
    (if (and marker (not (string-index decimal #\.)))
        (string-append (string-copy decimal 0 marker) ".0" (string-copy decimal marker))
        decimal)))

(define (%number->text z radix finish-decimal)
  (define (real->text x)
    (cond ((%is? 'integer x) (%integer->string x radix))
          ((%is? 'ratio x)
           (string-append (real->text (%numerator x)) "/" (real->text (%denominator x))))
          ((or (= radix 10) (not (%float-finite? x))) (finish-decimal (%float->string x)))
          ((or (negative? x) (eqv? x -0.0))
           (string-append "-" (%float->positional (- x) radix)))
          (else (%float->positional x radix))))
  (define (imaginary->text y)
    (case y
      ((1) "+i")
      ((-1) "-i")
      (else (let ((text (real->text y)))
              (string-append (if (%sign-at? text 0) "" "+") text "i")))))
  (cond ((%is? 'real z) (real->text z))
        ((%eq? (real-part z) 0) (imaginary->text (imag-part z)))
        (else (string-append (real->text (real-part z)) (imaginary->text (imag-part z))))))

;; Takes more places after the point until they read back as the same float.
(define (%float->positional x radix)
  (let ((value (exact x)))
    (let loop ((places 1) (scale radix))
      (let ((scaled (round (* value scale))))
        (if (= (%fraction->float scaled scale) x)
            (string-append (%integer->string (quotient scaled scale) radix)
                           "."
                           (string-pad (%integer->string scaled radix) places #\0))
            (loop (+ places 1) (* scale radix)))))))
