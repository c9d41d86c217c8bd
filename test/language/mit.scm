;;; MIT Scheme's syntax and tables.

(define (pad text #!optional width #!rest more)
  (list text (if (default-object? width) 'none width) more))
(check (pad "a") '("a" none ()))
(check (pad "a" #f 1 2) '("a" #f (1 2)))
(check (pad "a" #!default) '("a" none ()))
(check (write-to-string '(#!optional #!rest #!eof)) "(#!optional #!rest #<eof>)")
(check (read (open-input-string "(a #!optional #%b)")) '(a #!optional #%b))
(check ((named-lambda (car pair) (car pair)) '(1 2)) 1)

(define-structure (node (constructor grow (label))) label children)
(check (let ((node (grow 'a))) (set-node-children! node '()) (list (node? node) (node-children node)))
       '(#t ()))

(check (merge-sort '(3 1 2) <) '(1 2 3))
(check (merge-sort (vector 3 1 2) >) #(3 2 1))
(check (list-index even? '(1 3 4)) 2)
(check (del-assq 'a '((a . 1) (b . 2) (a . 3))) '((b . 2)))
(check ((association-procedure string-ci=? car) "B" '(("a") ("b"))) '("b"))

(define colours (make-1d-table))
(1d-table/put! colours 'sky 'blue)
(check (list (1d-table/get colours 'sky #f) (1d-table/get colours 'sea #f)) '(blue #f))
(2d-put! 'add 'real 1)
(2d-put! 'add 'ratio 2)
(2d-put! 'mul 'real 3)
(check (list (2d-get 'add 'ratio) (2d-get 'mul 'ratio)) '(2 #f))
(check (2d-get-alist-y 'real) '((mul . 3) (add . 1)))

(check (with-output-to-string (lambda () (fresh-line) (display "a") (fresh-line) (fresh-line))) "a\n")
(check (map (lambda (char) (char->digit char 8)) '(#\7 #\8 #\-)) '(7 #f #f))

(define-structure (job (constructor new-job (name)) (constructor full-job) (conc-name job/) copier) name (tries 3))
(check (let* ((job (new-job 'a)) (copy (copy-job job)))
         (set-job/tries! job 2)
         (map job/tries (list job copy (full-job 'b 1))))
       '(2 3 1))
(check (stream->list (stream-append-map (lambda (n) (if (odd? n) (stream) (stream n n)))
                                        (let from ((n 1)) (cons-stream n (from (+ n 1)))))
                     3)
       '(2 2 4))

;; With no import, the operands say whether R6RS's procedure is meant.
(check (list (for-all odd? '(1 3)) (for-all (lambda (n) (> n 1)) '(1 3)) (for-all ((n '(1 3))) (odd? n)))
       '(#t #f #t))
