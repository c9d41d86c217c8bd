;; Procedures that are made at run time, and called without being known.
(define (compose-two f g) (lambda (x) (f (g x))))
(define (adder n) (lambda (x) (+ x n)))
(define (wrapper limit) (lambda (x) (if (> x limit) (- x limit) x)))

(define (chain size)
  (if (= size 0)
      (lambda (x) x)
      (compose-two (wrapper 1000003) (compose-two (adder size) (chain (- size 1))))))

(define (make-counter)
  (let ((count 0))
    (lambda (step)
      (set! count (+ count step))
      count)))

(define (run rounds)
  (let ((counter (make-counter)))
    (do ((i 0 (+ i 1))
         (value 1 ((chain 20) value)))
        ((= i rounds) (counter 0))
      (counter value))))

(display (run 3000000))
(newline)
