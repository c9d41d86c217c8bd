;;; SRFI 151

(define big (expt 2 100))

(check (list (bitwise-and) (bitwise-ior) (bitwise-xor) (apply bitwise-and '(15 6 3))) '(-1 0 0 2))
(check (list (bitwise-and (- big 1) -256) (bitwise-xor big big)) (list (- big 256) 0))
(check (list (bitwise-ior (- big) 1) (bitwise-not big)) (list (- 1 big) (- -1 big)))
(check (list (arithmetic-shift 1 100) (arithmetic-shift big -99)) (list big 2))
(check (list (arithmetic-shift -5 -1) (arithmetic-shift -5 -100) (arithmetic-shift 5 (- big))) '(-3 -1 0))
(check (list (arithmetic-shift 1 60) (arithmetic-shift -1 60)) (list (expt 2 60) (- (expt 2 60))))
(check-error (arithmetic-shift 1 (expt 10 15)) "memory")
(check-error (bitwise-and 1.0 1) "bitwise-and")

(check (map bit-count (list 0 -1 -13 (- big 1))) '(0 0 2 100))
(check (map integer-length (list 0 -1 -256 256 big)) '(0 0 8 9 101))
(check (map first-set-bit (list 0 -4 big)) '(-1 2 100))
(check (list (bit-set? 100 big) (bit-set? 200 -1) (copy-bit 100 big #f)) '(#t #t 0))
(check-error (bit-set? -1 1) "negative")

(check (list (bit-field -1 4 8) (bit-field big 99 102)) '(15 2))
(check (list (bit-field-rotate #b0111 -1 1 4) (bit-field-rotate 5 3 2 2)) '(#b1011 5))
(check (bit-field-reverse 1 0 101) big)
(check (list (bits->list 5 4) (list->bits (bits->list big))) (list '(#t #f #t #f) big))
(check-error (bit-field 1 3 2) "ends before")
