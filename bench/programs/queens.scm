;; Backtracking over lists.
(define (safe? column placed)
  (let check ((rest placed) (distance 1))
    (or (null? rest)
        (and (not (= (car rest) column))
             (not (= (abs (- (car rest) column)) distance))
             (check (cdr rest) (+ distance 1))))))

(define (solutions size row placed)
  (if (= row size)
      1
      (do ((column 0 (+ column 1))
           (found 0 (if (safe? column placed)
                        (+ found (solutions size (+ row 1) (cons column placed)))
                        found)))
          ((= column size) found))))

(display (solutions 13 0 '()))
(newline)
