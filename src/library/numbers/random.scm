;;; Pseudo-random numbers, which differ from run to run unless a seed is given.

(public random (sicp) (-> num num)
  "A random number from zero up to, but not including, an Int or Float limit." (random 1) "0")
(traits random random)
(define (random limit)
  (cond ((not (and (rational? (%expect 'real limit)) (positive? limit)))
         (%raise-error 'random "expected a finite limit above zero, but found" limit))
        ((%is? 'float limit) (%random-float limit))
        (else (%random-below (%expect 'integer limit)))))

;; A product can round up to a very small limit, which is then drawn again.
(define (%random-float limit)
  (let ((drawn (* limit (%float-scale (%fixnum->float (%random-integer 53)) -53))))
    (if (< drawn limit) drawn (%random-float limit))))

;; Drawing again, rather than taking a remainder, keeps every result equally likely.
(define (%random-below limit)
  (let ((drawn (%random-integer (integer-length (- limit 1)))))
    (if (< drawn limit) drawn (%random-below limit))))

(define (%random-integer width)
  (if (<= width 60)
      (%fixnum-shift-right (%random-bits) (- 60 width))
      (let ((half (quotient width 2)))
        (+ (arithmetic-shift (%random-integer (- width half)) half) (%random-integer half)))))

(public random-seed! (splisp) (-> Int Unit)
  "Restarts the random numbers, so that the same seed gives the same ones."
  (let ((draw (lambda () (random-seed! 7) (random 1000000)))) (= (draw) (draw))) "#t")
(define (random-seed! seed)
  (%random-seed! (bitwise-and (%expect 'integer seed) #xfffffffffffffff)))
