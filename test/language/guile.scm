;;; Guile's modules, syntax and procedures.

(use-modules (ice-9 match) (ice-9 rdelim) (ice-9 regex) (ice-9 textual-ports) (ice-9 pretty-print)
             (srfi srfi-9)
             ((srfi srfi-1) #:select ((fold . fold-in)) #:prefix list:))

(check (list:fold-in + 0 '(1 2)) 3)

(define* (scale x #:optional (by 2) #:key (plus 0)) (+ (* x by) plus))
(check (list (scale 1) (scale 1 3) (scale 1 #:plus 5) ((λ (x) x) 4)) '(2 3 7 4))

(define-record-type <point> (point x y) point? (x point-x) (y point-y))
(define (classify value)
  (match value
    (() 'empty)
    (('add a b) (+ a b))
    ((x x) 'twins)
    (((key . item) ..1) (list key item))
    (("n" (? number? n) ... end) (list n end))
    (`(let ,name ,@body) (list name body))
    (#(a _ ...) a)
    (($ <point> 0 y) y)
    ((or 'one "one" (and (? number?) (= abs 1))) 1)
    ((or (a) (_ _ a)) a)
    ((? symbol?) (=> next) (if (eq? value 'skip) (next) 'symbol))
    ((not (_ . _)) 'atom)))
(check (map classify `(() (add 1 2) (a a) ((a . 1) (b . 2)) ("n" 1 2 z) (let f 1 2) #(7 8) ,(point 0 5)))
       '(empty 3 twins ((a b) (1 2)) ((1 2) z) (f (1 2)) 7 5))
(check (map classify `("one" -1 (9) (x y z) name skip ,(point 1 5))) '(1 1 9 z symbol atom atom))
(check-error (classify '(a b)) "no clause matches (a b)")
(check (match '((1 2) (3)) (((n ...) ...) n)) '((1 2) (3)))
(check (let ((car cdr) (fail 1)) (match '(2 3) ((part . _) (+ part fail)))) 3)
(check (match-let loop (((first . rest) '(1 2 3))) (if (null? rest) first (loop rest))) 3)

(check (let ((n 0) (seen '()))
         (while #t
           (set! n (+ n 1))
           (when (even? n) (continue))
           (when (> n 5) (break))
           (set! seen (cons n seen)))
         seen)
       '(5 3 1))

(define counts (make-hash-table 31))
(for-each (lambda (word) (hash-set! counts word (1+ (hash-ref counts word 0)))) '("a" "b" "a"))
(check (list (hash-ref counts "a") (hash-ref counts "z") (hash-count (const #t) counts)) '(2 #f 2))
(check (let ((table (make-hash-table)) (key (list 1)))
         (hashq-set! table key 'found)
         (set-car! key 2)
         (list (hashq-ref table key) (hashq-ref table (list 2))))
       '(found #f))
(check (assoc-ref (assoc-set! (list (cons "a" 1)) "a" 2) "a") 2)

(check (catch 'outer (lambda () (catch 'inner (lambda () (throw 'outer 1 2)) list)) list) '(outer 1 2))
(check (catch #t
         (lambda () (error "too big:" 7))
         (lambda (key who template arguments data) (list key (apply format #f template arguments))))
       '(misc-error "too big: 7"))

(define grid (make-array 0 2 '(-1 1)))
(array-set! grid 5 1 -1)
(check (list (array->list grid) (array-dimensions grid)) '(((0 0 0) (5 0 0)) (2 (-1 1))))
(check-error (array-ref grid 0 2) "array-ref: the indices (0 2) are out of range")

(check (let* ((port (open-input-string "a,b\nc\nd"))
              (field (read-delimited "," port))
              (line (read-line port 'split)))
         (list field line (get-line port) (get-string-all port) (eof-object? (read-line port))))
       '("a" ("b" . #\newline) "c" "d" #t))
(check (map (lambda (found) (match:substring found 1)) (list-matches "([[:digit:]]+)x" "1x 2 34x"))
       '("1" "34"))
(check (with-output-to-string
        (lambda () (pretty-print '(define (f x) (if (g 'x) (h x x) '(1 2 3))) #:width 24)))
       "(define (f x)\n  (if (g 'x)\n      (h x x)\n      '(1 2 3)))\n")

(check (let* ((rows (list->array 2 '((1 2 3) (4 5 6)))) (columns (transpose-array rows 1 0)))
         (array-fill! (array-cell-ref columns 1) 0)
         (list (array->list rows) (array-dimensions columns)))
       '(((1 0 3) (4 0 6)) (3 2)))

(check (list (string-join '("a" "b") "/" 'prefix) (string-trim " a ")) '("/a/b" "a "))
(check (map dirname '("/a" "a" "a/b/" "/a//b")) '("/" "." "a" "/a"))

(check (let* ((table (make-hash-table)) (handle (hash-create-handle! table "a" 1)))
         (hash-set! table "a" 2)
         (set-cdr! (hash-get-handle table "a") (+ (cdr handle) 1))
         (list handle (hash-ref table "a") (hash-map->list list table)))
       '(("a" . 3) 3 (("a" 3))))

(use-modules (ice-9 format) (ice-9 getopt-long) (srfi srfi-42))
(check (format #f "~r, ~:r, ~:r, ~@r, ~3r" 1021 12 40 1994 5 'unused)
       "one thousand, twenty-one, twelfth, fortieth, MCMXCIV, 12")

(define (options . words)
  (getopt-long (cons "tool" words) '((all (single-char #\a)) (input (single-char #\i) (value #t)))))
(check (options "x" "-aif" "--" "-y") '((() "x" "-y") (input . "f") (all . #t)))
(check (option-ref (options "--input=a" "--input" "b") 'input #f) "b")
(check-error (options "--input") "a value must follow the option input")
(check-error (options "-z") "there is no option \"-z\"")

(check (list-ec (: n 1 4) (:list c (index i) '(a b)) (if (odd? n)) (list n c i)) '((1 a 0) (1 b 1) (3 a 0) (3 b 1)))
(check (list (list-ec (:until (:integers n) (= n 2)) n) (sum-ec (:do ((n 1)) (< n 9) ((* n 2))) n)) '((0 1 2) 15))

(define* (sized #:key (size 1) #:allow-other-keys) size)
(check (list (sized #:colour 'red #:size 2) (sized #:colour 'red)) '(2 1))
