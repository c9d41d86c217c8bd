;; Integer arithmetic in a tight loop.
(define (chain-length start)
  (let loop ((n start) (steps 1))
    (cond ((= n 1) steps)
          ((even? n) (loop (quotient n 2) (+ steps 1)))
          (else (loop (+ (* 3 n) 1) (+ steps 1))))))

(display (do ((start 1 (+ start 1))
              (longest 0 (max longest (chain-length start))))
             ((> start 1000000) longest)))
(newline)
