;;; The SRFIs that are imported. Each name's example is run too, so these are the edges.

(import (scheme base) (scheme box) (scheme charset) (scheme comparator) (scheme generator)
        (scheme hash-table) (scheme sort) (scheme vector) (srfi 2) (srfi 13) (srfi 26) (srfi 27)
        (srfi 42) (srfi 60) (srfi 95) (srfi 145) (srfi 227)
        (prefix (srfi 41) lazy-) (prefix (srfi 43) indexed-) (prefix (srfi 130) cursor-))

(define (all-values thunk) (call-with-values thunk list))

;;; SRFI 1's linear-update procedures

(define (pairs-of items) (pair-fold cons '() items))
(define (reuses? change)
  (let* ((items (list 1 2 3 4 4)) (pairs (pairs-of items)) (result (change items)))
    (and (pair? result) (every (lambda (pair) (and (memq pair pairs) #t)) (pairs-of result)))))

(check (map reuses?
            (list reverse! delete-duplicates! (cut take! <> 2) (cut drop-right! <> 2) (cut map! - <>)
                  (cut map! + <> '(1 1 1 1 1)) (cut filter! even? <>) (cut remove! even? <>)
                  (cut delete! 1 <>) (cut take-while! odd? <>) (cut append-reverse! <> '())
                  (cut lset-difference! = <> '(2)) (cut lset-intersection! = <> '(2))
                  (lambda (items) (apply append! (all-values (cut partition! even? items))))
                  (lambda (items) (apply append! (all-values (cut split-at! items 2))))
                  (lambda (items) (apply append! (all-values (cut break! even? items))))))
       (make-list 16 #t))
(check (reuses? reverse) #f)
(check (all-values (cut partition! even? (iota 5))) '((0 2 4) (1 3)))
(check (lset-xor! eq? (list 'a 'b) (list 'b 'c)) (lset-xor eq? '(a b) '(b c)))
(check-error (reverse! (circular-list 1)) "reverse!")

;;; SRFI 2, 26, 111, 145 and 227

(check (list (and-let* ()) (and-let* ((x 1))) (and-let* ((x 1) (y #f)) 2) (and-let* ((x 1) x ((odd? x))) 2))
       '(#t 1 #f 2))
(check ((cut <> 1 <> <...>) list 2 3 4) '(1 2 3 4))
(check (let* ((n 0) (late (cut list n)) (early (cute list n))) (set! n 1) (list (late) (early))) '((1) (0)))
(check (let ((slot 1)) ((cut list slot <>) 2)) '(1 2))
(check (list (equal? (box '(1)) (box '(1))) (equal? (box 1) (box 2)) (= (hash (box "a")) (hash (box "a"))))
       '(#t #f #t))
(check (let ((place (box 0))) (set-box! place place) (format "~s" place)) "#0=#<box #0#>")
(check-error (unbox (car (list 1 (box 1)))) "unbox: expected a box")
(check-error (assume (> 1 2) "why") "(> 1 2)")
(check (let ((a 5)) (list ((opt-lambda (a (b a)) b) 1) ((opt*-lambda (a (b a)) b) 1))) '(5 1))
(check (let-optionals '(1 2 3) ((a 0) . rest) (list a rest)) '(1 (2 3)))

;;; SRFI 13 and 130

(check (string-map char-upcase "abc" 1 2) "B")
(check (string-map (lambda (a b) b) "abc" "xy") "xy")
(check (list (string-pad "12345" 3) (string-pad-right "12345" 3) (string-trim " a ")) '("345" "123" "a "))
(check (string-tokenize "où est-il?" char-set:letter) '("où" "est" "il"))
(check (list (string-contains "abab" "ab" 1) (string-contains-ci "xÄb" "äB") (string-contains "a" "")) '(2 1 0))
(check (list (string-prefix? "b" "ab" 0 1 1) (string-suffix? "a" "ab" 0 1 0 1) (string< "ab" "abc")) '(#t #t #t))
(check (list (string-every char-numeric? "") (string-any char-set:digit "a1")) '(#t #t))
(check (list (string-delete #\a "banana" 2) (string-filter "a1b2" char-set:digit 0 2)) '("nn" "1"))
(check (string-join '("a" "b") ";" 'suffix) "a;b;")
(check-error (string-join '() " " 'strict-infix) "cannot join an empty list")
(check-error (string-take "abc" 4) "string-take")
(check (list (cursor-string-index "ab" char-numeric?) (cursor-string-index-right "ab" char-numeric? 1)) '(2 1))
(check (list (cursor-string-contains-right "abab" "ab" 0 3) (cursor-string-contains-right "ab" "")) '(0 2))
(check (map (cut cursor-string-split ",a," "," <>) '(infix prefix suffix)) '(("" "a" "") ("a" "") ("" "a")))
(check (list (cursor-string-split "abc" "" 'infix 1) (cursor-string-split "" ",")) '(("a" "bc") ()))
(check-error (cursor-string-cursor-prev "a" 0) "would leave the string")

;;; SRFI 14

(check (char-set-size char-set:full) (- #x110000 #x800))
(check (char-set= (char-set-complement (char-set-complement char-set:letter)) char-set:letter) #t)
(check (char-set->string (char-set-xor (->char-set "abc") (->char-set "bcd") (->char-set "c"))) "acd")
(check (begin (char-set-adjoin! char-set:digit #\x) (char-set-contains? char-set:digit #\x)) #f)
(check (format "~s" (->char-set "abcx")) "#<char-set (#\\a #\\c) #\\x>")
(check (list (equal? (char-set #\a #\b) (ucs-range->char-set 97 99)) (equal? (char-set #\a) (char-set))
             (= (hash char-set:blank) (hash (char-set-copy char-set:blank))))
       '(#t #f #t))
(check-error (ucs-range->char-set #xd7ff #xd801 #t) "not every code point")

;;; SRFI 27

(define (source-for row)
  (let ((source (make-random-source))) (random-source-pseudo-randomize! source row 0) source))
(define (draws source limit count)
  (let ((draw (random-source-make-integers source))) (list-tabulate count (lambda (i) (draw limit)))))

(check (map (lambda (row) (equal? (draws (source-for 1) 1000 5) (draws (source-for row) 1000 5))) '(1 2))
       '(#t #f))
(check (list-delete-neighbor-dups = (list-sort < (draws (source-for 1) 4 60))) '(0 1 2 3))
(check (< (expt 10 29) (apply max (draws (source-for 1) (expt 10 30) 10)) (expt 10 30)) #t)
(check (let ((one (source-for 3)) (other (make-random-source)))
         (random-source-state-set! other (random-source-state-ref one))
         (equal? (draws one 1000 5) (draws other 1000 5)))
       #t)
(check-error (random-integer 0) "above zero")

;;; SRFI 41

(check (let* ((count 0) (s (lazy-stream-cons (begin (set! count (+ count 1)) 'a) lazy-stream-null)))
         (let ((before count)) (lazy-stream-car s) (lazy-stream-car s) (list before count)))
       '(0 1))
(check (lazy-stream-car (lazy-stream-filter (cut = 500 <>) (lazy-stream-from 0))) 500)
(check (lazy-stream->list (lazy-stream-of (list a b) (a in (lazy-stream 1 2)) (b is (- a)))) '((1 -1) (2 -2)))
(check (lazy-stream-match (lazy-stream 1 2) ((a) 'one) ((a b) (> a b) 'down) ((_ . _) 'other)) 'other)
(check-error (lazy-stream-car lazy-stream-null) "the stream is empty")

;;; SRFI 42

(define-syntax :backwards (syntax-rules () ((_ next name items) (:list next name (reverse items)))))

(check (list-ec (:parallel (:backwards x '(a b c)) (:while (: i 9) (< i 2))) (list x i)) '((c 0) (b 1)))
(check (list-ec (:while (:list x '(1 2 3 1)) (< x 3)) (:until (:range y x 0 -1) (= y 1)) y) '(1 2 1))
(check (list-ec (:vector x (index i) #(a) #() #(b)) (cons i x)) '((0 . a) (1 . b)))
(check (list (list-ec (: x 0 1 0.5) x) (string-ec (: c "a" "b") c) (fold3-ec 'none (: x '()) x - +))
       '((0.0 0.5) "ab" none))
(check (list-ec (:dispatched x (lambda (arguments) (:generator-proc (:range 2))) 'any) x) '(0 1))
(check-error (list-ec (:range i 0 1 0) i) "the step is zero")
(check-error (list-ec (: x 'what) x) "no generator takes")

;;; SRFI 95 and 132

(check (sort '((b . 1) (a . 0) (c . 1) (d . 0)) < cdr) '((a . 0) (d . 0) (b . 1) (c . 1)))
(check (let ((calls 0)) (sort '(3 1 2 5 4) < (lambda (n) (set! calls (+ calls 1)) n)) calls) 5)
(check (list-merge (lambda (a b) (< (car a) (car b))) '((1 . left)) '((1 . right))) '((1 . left) (1 . right)))
(check (let ((v (vector 4 3 2 1))) (vector-sort! < v 1 3) v) #(4 2 3 1))
(check (let ((numbers (draws (source-for 4) 9 25)))
         (equal? (list-tabulate 25 (lambda (rank) (vector-select! < (list->vector numbers) rank)))
                 (list-sort < numbers)))
       #t)
(check-error (vector-select! < (vector 1) 1) "no element of rank")

;;; SRFI 125 and 128

(define any-value (make-default-comparator))
(define-record-type point (make-point x y) point? (x point-x) (y point-y))

(check (list-sort (cut <? any-value <> <>) (list #(1) 2 'a "s" #\c #t '(1) '() 1.5))
       (list '() '(1) #t #\c "s" 'a 1.5 2 #(1)))
(check (hash-table-ref/default (hash-table any-value (make-point 1 '(2)) 'found) (make-point 1.0 '(2)) #f) 'found)
(check (hash-table-ref (hash-table string-ci-comparator "Key" 1) "kEY" (lambda () 0) -) -1)
(check (let ((table (hash-table any-value 1 'a 2 'b)))
         (hash-table-pop! table)
         (hash-table-set! table 3 'c 4 'd)
         (list (hash-table-delete! table 4 5) (hash-table->alist table)))
       '(1 ((1 . a) (3 . c))))
(check (hash-table-ref (hash-table-map - string-ci-comparator (hash-table any-value "a" 1)) "A") -1)
(check-error (make-hash-table (make-comparator #t eq? #f #f)) "no hash function")
(check-error (<? (make-comparator #t eq? #f #f) 1 2) "no order")

;;; SRFI 133, 43 and 60

(check (map (cut vector-binary-search #(1 3 5) <> -) '(0 1 4 5)) '(#f 0 #f 2))
(check (vector-unfold (lambda (i a b) (values a b (+ a b))) 6 0 1) #(0 1 1 2 3 5))
(check (let ((v (vector 1 2 3 4))) (vector-reverse-copy! v 1 v 0 3) v) #(1 3 2 1))
(check (vector-index < #(3 1 0) #(1 2)) 1)
(check (indexed-vector-fold (lambda (i rest a b) (cons (list i a b) rest)) '() #(a b) #(c d e))
       '((1 b d) (0 a c)))
(check (list (integer->list 5 4) (copy-bit-field #b1111 0 1 3) (logcount -2)) '((#f #t #f #t) #b1001 1))

;;; SRFI 158

(check (let ((next (make-coroutine-generator (lambda (yield) (yield 1)))))
         (list (next) (eof-object? (next)) (eof-object? (next))))
       '(1 #t #t))
(check (generator->list (gmap cons (make-for-each-generator for-each '(a b)) (make-for-each-generator for-each '(1 2))))
       '((a . 1) (b . 2)))
(check (let ((next (make-range-generator 0))) (generator->list (gtake next 2)) (next)) 2)
(check (generator->list (make-iota-generator 2 0 0.5)) '(0.0 0.5))
(check (let ((add! (string-accumulator))) (generator-for-each add! (string->generator "ab")) (add! (eof-object)))
       "ab")
