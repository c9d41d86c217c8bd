;;; Names from Racket that programs which otherwise keep to Scheme often use.

(public displayln (splisp) (-> a #:optional Port Unit)
  "Displays a value, and ends the line."
  (with-output-to-string (lambda () (displayln "hi"))) "\"hi\\n\"")
(define (displayln value . port)
  (apply display value port)
  (apply newline port))

(public printf (splisp) (-> String #:rest Any Unit)
  "Writes the string that `format` makes."
  (with-output-to-string (lambda () (printf "~a!" 'hi))) "\"hi!\"")
(traits printf takes-template)
(define (printf template . arguments)
  (write-string (apply format (%expect 'string template) arguments)))

(public eprintf (splisp) (-> String #:rest Any Unit)
  "As `printf`, to the error port."
  (eprintf "") "#<unit>")
(traits eprintf takes-template recent)
(define (eprintf template . arguments)
  (write-string (apply format (%expect 'string template) arguments) (current-error-port)))

(public in-indexed (splisp) (-> (Seq a) #:optional Int (Gen (Tuple a Int)))
  "Each element of a sequence with its index, counted from 0 or from a number."
  (for-list (((tuple c n) (in-indexed "ab" 1))) (make-string n c)) "(\"a\" \"bb\")")
(traits in-indexed recent)
(define (in-indexed sequence #:optional (first 0))
  (%cursor-source 'in-indexed sequence)
  (let ((index (- (%whole 'in-indexed first) 1)))
    (for ((element sequence))
      (set! index (+ index 1))
      (tuple element index))))
