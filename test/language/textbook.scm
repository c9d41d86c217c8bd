;;; What SICP assumes.

(define (integers n) (cons-stream n (integers (+ n 1))))
(define fibonacci (cons-stream 0 (cons-stream 1 (stream-map + fibonacci (stream-cdr fibonacci)))))
(define (sieve s)
  (cons-stream (stream-car s)
               (sieve (stream-filter (lambda (n) (> (remainder n (stream-car s)) 0)) (stream-cdr s)))))

(check (list true false nil) '(#t #f ()))
(check (stream-ref fibonacci 90) 2880067194370816120)
(check (stream->list (sieve (integers 2)) 6) '(2 3 5 7 11 13))
(check (stream->list (stream-head (stream-append (stream 'a) the-empty-stream (integers 1)) 3)) '(a 1 2))
(check (stream->list (cons-stream 1 (error "never forced")) 1) '(1))
(check (map stream-pair? (list (integers 1) '(1 2) the-empty-stream)) '(#t #f #f))
(check (force (cdr (cons-stream 1 2))) 2)
(check (let ((start (runtime))) (<= start (runtime))) #t)
(check-error (stream-car the-empty-stream) "stream-car: expected a stream that is not empty")

(define depth 0)
(check (list (fluid-let ((depth 1)) (fluid-let ((depth (+ depth 1))) depth)) depth) '(2 0))
(check (guard (e (else depth)) (fluid-let ((depth 1)) (raise 'out))) 0)
