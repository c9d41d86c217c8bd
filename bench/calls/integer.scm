(load-shared-object "libc.so.6")
(define c-abs (foreign-procedure "abs" (int) int))
(display (do ((i 0 (+ i 1)) (sum 0 (+ sum (c-abs (- i 1000))))) ((= i 500000000) sum)))
