(load-shared-object "libc.so.6")
(define strlen (foreign-procedure "strlen" (string) size_t))
(display (do ((i 0 (+ i 1)) (sum 0 (+ sum (strlen "a short text")))) ((= i 20000000) sum)))
