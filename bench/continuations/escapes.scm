;; Searches that hand their way out to a helper. Half of them take it, and half return as usual.
(define (search tree wanted found)
  (cond ((pair? tree) (search (car tree) wanted found) (search (cdr tree) wanted found))
        ((eqv? tree wanted) (found 1))
        (else 0)))

(define (occurrences tree wanted) (call/cc (lambda (found) (search tree wanted found))))

(let ((tree '((0 . 2) . (4 . 6))))
  (do ((i 0 (+ i 1)) (total 0 (+ total (occurrences tree (modulo i 8)))))
      ((= i 30000000) (display total) (newline))))
