(load-shared-object "libm.so.6")
(define c-max (foreign-procedure "fmax" (double double) double))
(display (do ((i 0 (+ i 1)) (x 0.0 (c-max (+ x 1.0) 5.0))) ((= i 200000000) x)))
