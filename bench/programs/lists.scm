;; Short-lived lists, through the library's higher-order procedures.
(define (count-up from to)
  (let loop ((n to) (items '()))
    (if (< n from)
        items
        (loop (- n 1) (cons n items)))))

(define (score n)
  (let* ((numbers (count-up n (+ n 100)))
         (squares (map (lambda (x) (* x x)) numbers))
         (evens (filter even? squares)))
    (fold-left + 0 (reverse (append evens numbers)))))

(display (do ((i 0 (+ i 1))
              (total 0 (+ total (score (modulo i 1000)))))
             ((= i 300000) total)))
(newline)
