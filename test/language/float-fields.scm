;;; A record's fields hold floats raw, if those of its type's first record did. No program can tell.
;;; 1e300 and 1e-300 need boxes when they are not raw.

(define-record-type body (make-body x name y) body? (x x set-x!) (name name set-name!) (y y set-y!))
(define (parts body) (list (x body) (name body) (y body)))
(define (churn) (length (map list (iota 300))))
(define first-body (make-body 1.5 "first" 1e300))

(check (parts first-body) '(1.5 "first" 1e300))
(check (list (body? first-body) (body? 1.5)) '(#t #f))
(check (with-output-to-string (lambda () (write (make-body -0.0 'a 1e-300)))) "#<body x: -0.0 name: a y: 1e-300>")
(check (let ((b (make-body 1.5 'a 2.5))) (set-y! b 1e-300) (set-name! b 3.5) (parts b)) '(1.5 3.5 1e-300))

;; Raw bits that could pass for pointers: a little over 2^46, with every tag.
(check (let* ((bits (map (lambda (i) (* (+ (expt 2 46) i) 5e-324)) (iota 16)))
              (bodies (map (lambda (float) (make-body float (list float) float)) bits)))
         (churn)
         (equal? (map parts bodies) (map (lambda (float) (list float (list float) float)) bits)))
       #t)

;; A hot loop meets a record that has been changed under it, and then ones that were made otherwise.
(define (drift! body steps visit)
  (do ((step 0 (+ step 1))) ((= step steps) (parts body))
    (set-x! body (+ (x body) (y body)))
    (visit step)))
(check (drift! (make-body 0.0 'a 0.5) 30000 (lambda (step) #f)) '(15000.0 a 0.5))
(check (let ((b (make-body 0.0 'a 0.5))) (drift! b 30000 (lambda (step) (when (= step 19999) (set-y! b 2))))) '(30000.0 a 2))
(check (drift! (make-body 0 'a 1/2) 30000 (lambda (step) #f)) '(15000 a 1/2))
(check (drift! (make-body 0.0 'a 0.5) 30000 (lambda (step) #f)) '(15000.0 a 0.5))

;; The first record is still raw, and is like any other.
(check (list (equal? first-body (make-body 1.5 "first" 1e300)) (equal? first-body (make-body 1.5 "first" 2e300))) '(#t #f))
(check (let ((table (make-hash-table))) (hash-table-set! table first-body 'found) (hash-table-ref/default table (make-body 1.5 "first" 1e300) #f)) 'found)
(check (begin (churn) (set-x! first-body (list 1 2)) (churn) (parts first-body)) '((1 2) "first" 1e300))
(check (begin (set-x! first-body 2.5) (parts first-body)) '(2.5 "first" 1e300))

;; Only the first twelve fields can be raw.
(define-record-type wide (make-wide a b c d e f g h i j k l m n) wide? (a wide-a) (b wide-b) (c wide-c) (d wide-d) (e wide-e) (f wide-f) (g wide-g) (h wide-h) (i wide-i) (j wide-j) (k wide-k) (l wide-l set-l!) (m wide-m set-m!) (n wide-n))
(define (wide) (apply make-wide (map (lambda (i) (* 1e200 i)) (iota 14))))
(check (let ((w (wide))) (churn) (list (wide-a w) (wide-l w) (wide-m w) (wide-n w))) (map (lambda (i) (* 1e200 i)) '(0 11 12 13)))
(check (let ((w (wide))) (set-l! w "l") (set-m! w "m") (churn) (list (wide? w) (wide-k w) (wide-l w) (wide-m w))) (list #t (* 1e200 10) "l" "m"))

;; A type that a body defines carries its generation after its fields.
(define (local-point value)
  (define-record-type point (make-point x) point? (x point-x))
  (let ((point (make-point value))) (list (point? point) (point-x point))))
(check (map local-point '(1.5 1e300 a 2.5)) '((#t 1.5) (#t 1e300) (#t a) (#t 2.5)))
