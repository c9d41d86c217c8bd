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
(define (printf template . arguments)
  (write-string (apply format (%expect 'string template) arguments)))
