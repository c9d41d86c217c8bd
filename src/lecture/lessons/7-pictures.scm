;; SICP's picture language
;; Look at the Result, and change the 3.
;; Then try flip-vert on smaller.
(import (sicp-pict))

(define (right-split painter n)
  (if (= n 0)
      painter
      (let ((smaller
             (right-split painter (- n 1))))
        (beside painter
                (below smaller smaller)))))

(paint (right-split wave 3))
