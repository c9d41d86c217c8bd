;;; R7RS 6.1, 6.3 and 6.5: equivalence, booleans and symbols.

(check (list (eqv? 'a 'a) (eqv? 2 2.0) (eqv? 0.0 -0.0) (eqv? '() '())) '(#t #f #f #t))
(check (list (eqv? (expt 10 30) (expt 10 30)) (eqv? 1/2 (/ 2 4)) (eqv? 1e300 (* 1e300 1))) '(#t #t #t))
(check (list (eqv? (list 1) (list 1)) (eqv? (string #\a) (string #\a)) (eq? car car)) '(#f #f #t))
(check (equal? (list 1 "a" #(2 #u8(3))) (list 1 "a" (vector 2 (bytevector 3)))) #t)
(check (map equal? '((1 2) #(1) "ab" #u8(1) 1) '((1 3) #(1 2) "ac" #u8(2) 1.0)) '(#f #f #f #f #f))
(check (equal? (iota 5000) (iota 5000)) #t)
(check (equal? (iota 5000) (append (iota 4999) '(0))) #f)

(check (equal? (circular-list 1 2) (circular-list 1 2 1 2)) #t)
(check (equal? (circular-list 1 2) (circular-list 1 2 1 3)) #f)
(define (holding-itself) (let ((v (vector 1 #f))) (vector-set! v 1 v) v))
(check (equal? (holding-itself) (holding-itself)) #t)
(define (doubled depth) (if (= depth 0) '() (let ((half (doubled (- depth 1)))) (cons half half))))
(check (equal? (doubled 100) (doubled 100)) #t)

(define-record-type node (make-node value next) node? (value node-value) (next node-next set-next!))
(define (ring value) (let ((node (make-node value #f))) (set-next! node node) node))
(check (list (equal? (ring 1) (ring 1)) (equal? (ring 1) (ring 2))) '(#t #f))
(check (equal? (alist->hash-table '((a . 1) (b . 2))) (alist->hash-table '((b . 2) (a . 1)))) #t)
(check (equal? (alist->hash-table '((a . 1))) (alist->hash-table '((a . 2)))) #f)
(check (equal? (alist->hash-table '((a . 1))) (alist->hash-table '((b . 1)))) #f)
(check (equal? (make-promise 1) (make-promise 1)) #f)

(check (map not '(#f #t 0 ())) '(#t #f #f #f))
(check (map boolean? '(#f #t 0 ())) '(#t #t #f #f))
(check (list (boolean=? #t #t #t) (boolean=? #f #f #t)) '(#t #f))
(check (list (xor) (xor #t #t) (xor #f #t) (xor #t #t #t)) '(#f #f #t #t))

(check (list (symbol? 'a) (symbol? "a") (symbol=? 'a 'a 'b)) '(#t #f #f))
(check (eq? (string->symbol "Mixed") 'Mixed) #t)
(check (symbol->string (string->symbol "λ x")) "λ x")
(check (let* ((name (string #\a)) (symbol (string->symbol name))) (string-set! name 0 #\b) symbol) 'a)
