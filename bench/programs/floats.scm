;; Float loops: Simpson's rule on a function that is passed in, and an oscillator.
(define (simpson f from to steps)
  (let ((width (/ (- to from) steps)))
    (do ((i 0 (+ i 1))
         (x from (+ x width))
         (sum 0.0 (+ sum (f x) (* 4.0 (f (+ x (* 0.5 width)))) (f (+ x width)))))
        ((= i steps) (/ (* sum width) 6.0)))))

(define (oscillate steps dt)
  (let loop ((i 0) (x 1.0) (v 0.0))
    (if (= i steps)
        x
        (let ((pull (- (* 0.5 (- 1.0 (* x x)) v) x)))
          (loop (+ i 1) (+ x (* dt v)) (+ v (* dt pull)))))))

(define (show x)
  (display (exact (round (* x 1e6))))
  (newline))

(show (simpson (lambda (x) (/ 4.0 (+ 1.0 (* x x)))) 0.0 1.0 8000000))
(show (simpson (lambda (x) (sqrt (+ 1.0 (* x x x)))) 0.0 2.0 4000000))
(show (oscillate 15000000 1e-5))
