;;; R7RS chapter 4: expressions.

(check ((lambda x x) 3 4 5) '(3 4 5))
(check ((lambda (x y . z) z) 3 4 5 6) '(5 6))
(check ((lambda (a b c d e f g) (list g f e d c b a)) 1 2 3 4 5 6 7) '(7 6 5 4 3 2 1))
(check (if '() 'true 'false) 'true)
(check (let ((x 2)) (set! x (+ x 1)) x) 3)
(check (cond ((assv 'b '((a 1) (b 2))) => cadr) (else #f)) 2)
(check (cond (#f 1) (7)) 7)
(check (case (* 2 3) ((2 3 5 7) 'prime) ((1 4 6 8 9) 'composite)) 'composite)
(check (case 'z ((a) 1) (else => list)) '(z))
(check (list (and) (and 1 2) (or) (or #f 3)) '(#t 2 #f 3))
(check (let ((x 1)) (let ((x 2) (y x)) (list x y))) '(2 1))
(check (let* ((x 1) (x (+ x 1))) x) 2)
(check (letrec ((e? (lambda (n) (or (= n 0) (o? (- n 1))))) (o? (lambda (n) (and (> n 0) (e? (- n 1)))))) (e? 88)) #t)
(check (letrec* ((a 1) (b (+ a 1))) b) 2)
(check (do ((v (make-vector 3)) (i 0 (+ i 1))) ((= i 3) v) (vector-set! v i i)) #(0 1 2))
(check (map (lambda (f) (f)) (do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((= i 3) fs))) '(2 1 0))

;; Several values.
(check (let-values (((a b) (values 1 2)) ((c . d) (values 3 4))) (list a b c d)) '(1 2 3 (4)))
(check (let ((a 'outer)) (let-values (((a) (values 1)) ((b) (values a))) b)) 'outer)
(check (let-values ((all (values))) all) '())
(check (let-values () 1) 1)
(check (let*-values (((a b) (values 1 2)) ((a b) (values b a))) (list a b)) '(2 1))
(check (receive (a . b) (values 1 2 3) (list a b)) '(1 (2 3)))
(check-error (let-values (((a b) (values 1 2 3))) a) "expected 2")

;; Promises.
(define (countdown n) (if (= n 0) (delay 'done) (delay-force (countdown (- n 1)))))
(check (force (countdown 2000)) 'done)
(check (let* ((n 0) (p (delay (begin (set! n (+ n 1)) n)))) (force p) (force p)) 1)
(check (letrec ((n 0) (p (delay (begin (set! n (+ n 1)) (if (> n 3) n (+ 100 (force p))))))) (force p)) 4)
(check (let* ((n 0) (p (delay (begin (set! n (+ n 1)) n))) (q (delay-force p))) (force q) (force p)) 1)
(check (list (force 3) (force (make-promise 4)) (promise? (force (delay (delay 5))))) '(3 4 #t))
(check (let ((p (delay 1))) (eq? p (make-promise p))) #t)

;; Parameters.
(define width (make-parameter 1 (lambda (n) (* n 10))))
(check (list (width) (parameterize ((width 2)) (width))) '(10 20))
(check (parameterize ((width 2)) (parameterize ((width (width))) (width))) 200)
(check (begin (call/cc (lambda (k) (parameterize ((width 2)) (k 0)))) (width)) 10)
(check (guard (e (else (width))) (parameterize ((width 2)) (raise 'out))) 10)
(check (parameterize () 1) 1)
(check-error (parameterize ((car 1)) 1) "expected a parameter")
(check-error (parameterize ((current-output-port 1)) 1) "expected a port")

;; Quasiquotation.
(check `(1 ,(+ 1 1) ,@(list 3 4) . 5) '(1 2 3 4 . 5))
(check `#(1 ,@(list 2 3)) #(1 2 3))
(check `(a `(b ,(c ,(+ 1 2)))) '(a `(b ,(c 3))))

;; case-lambda.
(define arity (case-lambda (() 'none) ((a) 'one) ((a b . c) 'many)))
(check (list (arity) (arity 1) (arity 1 2 3 4 5 6)) '(none one many))
(check-error (apply (case-lambda ((a) 1) ((a b c) 3)) '(1 2)) "found 2")

;; Macros.
(define-syntax swap! (syntax-rules () ((_ a b) (let ((held a)) (set! a b) (set! b held)))))
(check (let ((held 1) (other 2)) (swap! held other) (list held other)) '(2 1))
(check (let ((=> #f)) (cond (#t => 'ok))) 'ok)
(check (let ((x 'outer)) (let-syntax ((m (syntax-rules () ((_) x)))) (let ((x 'inner)) (m)))) 'outer)
(check (letrec-syntax ((n (syntax-rules () ((_) 0) ((_ a b ...) (+ 1 (n b ...)))))) (n x y z)) 3)
(check (let-syntax ((m (syntax-rules () ((_ (a b ...) ... z) '(z (b ... a) ...))))) (m (1 2 3) (4) 5)) '(5 (2 3 1) (4)))
(check (let-syntax ((m (syntax-rules etc () ((_ a etc) '(a etc ...))))) (m 1 2)) '(1 2 ...))
(check (cond-expand ((and r7rs (not no-such-feature)) 'yes) (else 'no)) 'yes)
