;; Sorting lists without mutation: deep recursion, and pairs that live for a while.
(define (random-list size seed)
  (do ((i 0 (+ i 1))
       (state seed (modulo (* state 48271) 2147483647))
       (items '() (cons state items)))
      ((= i size) items)))

(define (merge-two left right)
  (cond ((null? left) right)
        ((null? right) left)
        ((< (car right) (car left)) (cons (car right) (merge-two left (cdr right))))
        (else (cons (car left) (merge-two (cdr left) right)))))

(define (merge-pairs runs)
  (if (or (null? runs) (null? (cdr runs)))
      runs
      (cons (merge-two (car runs) (cadr runs)) (merge-pairs (cddr runs)))))

(define (mergesort items)
  (let pass ((runs (map list items)))
    (if (null? (cdr runs))
        (car runs)
        (pass (merge-pairs runs)))))

(display (do ((seed 1 (+ seed 1))
              (total 0 (+ total (list-ref (mergesort (random-list 100000 seed)) 50000))))
             ((> seed 20) total)))
(newline)
