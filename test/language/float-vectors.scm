;;; A vector of nothing but floats holds them raw, and changes in place when it is given anything
;;; else. No program can tell. 1e300 and 1e-300 need boxes when they are not raw.

(define (floats) (vector 1.5 1e300 -0.0 1e-300))
(define (filled size value-at)
  (let ((v (make-vector size 0)))
    (do ((i 0 (+ i 1))) ((= i size) v)
      (vector-set! v i (value-at i)))))
(define (after change! v) (change! v) (vector->list v))

;; Each way of making one.
(check (vector->list (floats)) '(1.5 1e300 -0.0 1e-300))
(check (vector->list #(1.5 1e300 +inf.0)) '(1.5 1e300 +inf.0))
(check (vector->list (make-vector 2 1e300)) '(1e300 1e300))
(check (make-vector 0 1.5) #())
(check (vector->list (filled 3 (lambda (i) (* 1e200 i)))) '(0.0 1e200 2e200))
(check (vector-map (lambda (x) (* 2 x)) (floats)) #(3.0 2e300 -0.0 2e-300))
(check (vector-append (floats) #() #(2.5)) #(1.5 1e300 -0.0 1e-300 2.5))
(check (vector-append #(a) (floats) #(1)) #(a 1.5 1e300 -0.0 1e-300 1))
(check (list (vector-copy (floats) 1 3) (vector-copy (floats) 2 2)) '(#(1e300 -0.0) #()))
(check (read (open-input-string "#(1.5 1e300)")) #(1.5 1e300))

;; Each way of changing one.
(check (after (lambda (v) (vector-set! v 0 'x)) (floats)) '(x 1e300 -0.0 1e-300))
(check (after (lambda (v) (vector-set! v 3 1)) (floats)) '(1.5 1e300 -0.0 1))
(check (after (lambda (v) (vector-set! v 3 (list 1)) (vector-set! v 3 2.5)) (floats)) '(1.5 1e300 -0.0 2.5))
(check (after (lambda (v) (vector-fill! v "s" 1 2)) (floats)) '(1.5 "s" -0.0 1e-300))
(check (after (lambda (v) (vector-fill! v 'x 2 2)) (floats)) '(1.5 1e300 -0.0 1e-300))
(check (after (lambda (v) (vector-fill! v 1e99 2)) (floats)) '(1.5 1e300 1e99 1e99))
(check (after (lambda (v) (vector-fill! v 1e99)) (vector (list 1) 2)) '(1e99 1e99))
(check (after (lambda (v) (vector-fill! v 1e99 1)) (vector (list 1) 2)) '((1) 1e99))
(check (after (lambda (v) (vector-copy! v 1 v 0 3)) (floats)) '(1.5 1.5 1e300 -0.0))
(check (after (lambda (v) (vector-copy! v 1 #(a 2.5 1e99) 1)) (floats)) '(1.5 2.5 1e99 1e-300))
(check (after (lambda (v) (vector-copy! v 2 #(a 2.5))) (floats)) '(1.5 1e300 a 2.5))
(check (after (lambda (v) (vector-copy! v 1 (floats) 0 2)) (vector 'a 'b 'c 'd)) '(a 1.5 1e300 d))
(check (after (lambda (v) (vector-copy! v 0 (floats))) (vector 'a 'b 'c 'd)) '(1.5 1e300 -0.0 1e-300))
(check (after (lambda (v) (sort! v <)) (floats)) '(-0.0 1e-300 1.5 1e300))
(check-error (vector-set! (floats) 4 'x) "index 4 is out of range for a vector of length 4")
(check-error (vector-ref (floats) -1) "index -1")

;; Each reader, against the same elements held as words.
(define (as-words) (let ((v (floats))) (vector-set! v 0 #f) (vector-set! v 0 1.5) v))
(check (list (equal? (floats) (as-words)) (equal? (floats) (vector 1.5 1e300 0.0 1e-300))) '(#t #f))
(check (let ((table (make-hash-table))) (hash-table-set! table (floats) 'found) (hash-table-ref/default table (as-words) #f)) 'found)
(check (with-output-to-string (lambda () (write (floats)))) (with-output-to-string (lambda () (write (as-words)))))
(check (call-with-values (lambda () (apply values '(1.5 1e300))) list) '(1.5 1e300))
(check (eval (list 'vector->list (list 'quote (floats))) (interaction-environment)) '(1.5 1e300 -0.0 1e-300))
(check (eval `(let-syntax ((m (syntax-rules () ((_ #(x ...)) (list x ...))))) (m ,(floats))) (interaction-environment)) '(1.5 1e300 -0.0 1e-300))

;; A call in the middle of a loop changes the vector under it.
(define (sum-calling v visit)
  (do ((i 0 (+ i 1)) (sum 0.0 (+ sum (vector-ref v i)))) ((= i (vector-length v)) sum)
    (visit i)))
(check (let ((v (make-vector 3000 1.0))) (sum-calling v (lambda (i) (when (= i 2500) (vector-set! v 2999 2))))) 3001.0)
(check (let ((v (filled 3000 (lambda (i) (if (< i 2999) 1.0 1))))) (sum-calling v (lambda (i) (when (= i 2500) (vector-set! v 2999 3.0))))) 3002.0)

;; A vector too large to be young has held young objects, and then takes floats whose bits could
;; pass for pointers: these are the words from 2^46 up.
(check (let ((v (filled 10000 list)))
         (do ((i 0 (+ i 1))) ((= i 10000)) (vector-set! v i (* (+ (expt 2 46) i) 5e-324)))
         (filled 1000 list)
         (vector-set! v 0 'x)
         (filled 1000 list)
         (exact (/ (vector-ref v 9999) 5e-324)))
       (+ (expt 2 46) 9999))
