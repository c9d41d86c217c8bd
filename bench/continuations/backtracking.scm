;; Counts Pythagorean triples by backtracking: each continuation is resumed many times.
(define fail #f)

(define (between low high)
  (let ((previous fail))
    (call/cc
     (lambda (choose)
       (do ((n low (+ n 1))) ((> n high))
         (call/cc (lambda (next) (set! fail next) (choose n))))
       (set! fail previous)
       (previous #f)))))

(define (count-triples limit)
  (let ((count 0))
    (call/cc
     (lambda (done)
       (set! fail done)
       (let* ((a (between 1 limit)) (b (between a limit)) (c (between b limit)))
         (when (= (* c c) (+ (* a a) (* b b))) (set! count (+ count 1)))
         (fail #f))))
    count))

(display (count-triples 600))
(newline)
