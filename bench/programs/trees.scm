;; Many short-lived binary trees beside one that lives throughout.
(define (make-tree depth)
  (if (= depth 0)
      '()
      (cons (make-tree (- depth 1)) (make-tree (- depth 1)))))

(define (tree-size tree)
  (if (pair? tree)
      (+ 1 (tree-size (car tree)) (tree-size (cdr tree)))
      0))

(define (total-size depth trees)
  (do ((i 0 (+ i 1))
       (total 0 (+ total (tree-size (make-tree depth)))))
      ((= i trees) total)))

(define lasting (make-tree 21))

(do ((depth 4 (+ depth 4)))
    ((> depth 20))
  (display (total-size depth (expt 2 (- 24 depth))))
  (newline))
(display (tree-size lasting))
(newline)
