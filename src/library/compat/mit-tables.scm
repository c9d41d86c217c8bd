;;; MIT Scheme's association lists and tables.

(traits _ needs-import)

(synonyms (mit)
  (del-assq del-assv) (del-assq! del-assv) (del-assv! del-assv) (del-assoc! del-assoc)
  (delq! delq) (make-string-hash-table make-equal-hash-table)
  (make-key-weak-eqv-hash-table make-strong-eqv-hash-table)
  (make-eqv-hash-table make-strong-eqv-hash-table) (make-eq-hash-table make-strong-eqv-hash-table)
  (hash-table/remove! hash-table-delete!) (hash-table/count hash-table-size)
  (hash-table/clear! hash-table-clear!) (hash-table/key-list hash-table-keys)
  (hash-table/datum-list hash-table-values)
  (1d-table? hash-table?) (1d-table/put! hash-table-set!) (1d-table/get hash-table-ref/default)
  (1d-table/remove! hash-table-delete!) (1d-table/alist hash-table->alist))

(public del-assv (mit) (-> k (List (Pair k v)) (List (Pair k v)))
  "An association list without the entries whose key is `eqv?` to one."
  (del-assv 'a '((a . 1) (b . 2))) "((b . 2))")
(define (del-assv key entries) (alist-delete key entries eqv?))

(public del-assoc (mit) (-> k (List (Pair k v)) (List (Pair k v)))
  "An association list without the entries whose key is `equal?` to one."
  (del-assoc "a" '(("a" . 1))) "()")
(define (del-assoc key entries) (alist-delete key entries equal?))

(public delq (mit) (-> a (List a) (List a))
  "A list without the elements that are `eq?` to a value."
  (delq 'a '(a b a)) "(b)")
(define (delq value items) (delete value items eq?))

(public association-procedure (mit) (-> (-> k k Bool) (-> a k) (-> k (List a) (OrFalse a)))
  "A procedure like `assoc`, which compares by a predicate and finds keys by a selector."
  ((association-procedure = cdr) 2 '((a . 1) (b . 2))) "(b . 2)")
(define (association-procedure same? key-of)
  (lambda (key items) (find (lambda (item) (same? key (key-of item))) items)))

(public make-1d-table (mit) (-> (Table k v))
  "An empty table whose keys are compared by `eqv?`."
  (1d-table/get (make-1d-table) 'a 0) "0")
(define (make-1d-table) (make-hash-table eqv?))

(public 1d-table/lookup (mit) (-> (Table k v) k (-> v a) (-> a) a)
  "Calls the first procedure with the value for a key, or else the second."
  (1d-table/lookup (make-1d-table) 'a list (lambda () '(none))) "(none)")
(define (1d-table/lookup table key found missing)
  (if (hash-table-exists? table key) (found (hash-table-ref table key)) (missing)))

;;; The association table: from each first key to a table by the second.

(define (%association-table) (cdr (%session-entry '2d-table make-1d-table)))

(define (%association-row x) (hash-table-ref (%association-table) x make-1d-table))

(public 2d-put! (mit) (-> Any Any Any Unit)
  "Files a value in the one global table under two keys, which are compared by `eqv?`."
  (begin (2d-put! 'x 'y 1) (2d-get 'x 'y)) "1")
(traits 2d-put! mutates)
(define (2d-put! x y value)
  (let ((row (%association-row x)))
    (hash-table-set! row y value)
    (hash-table-set! (%association-table) x row)))

(public 2d-get (mit) (-> Any Any Any)
  "The value that `2d-put!` filed under two keys, or #f."
  (2d-get 'x 'z) "#f")
(define (2d-get x y) (hash-table-ref/default (%association-row x) y #f))

(public 2d-remove! (mit) (-> Any Any Unit)
  "Removes what `2d-put!` filed under two keys."
  (begin (2d-put! 'x 'y 1) (2d-remove! 'x 'y) (2d-get 'x 'y)) "#f")
(traits 2d-remove! mutates)
(define (2d-remove! x y) (hash-table-delete! (%association-row x) y))

(public 2d-get-alist-x (mit) (-> Any (List (Pair Any Any)))
  "The second keys and the values that go with a first key, latest first."
  (begin (2d-put! 'x 'y 1) (2d-get-alist-x 'x)) "((y . 1))")
(define (2d-get-alist-x x) (reverse (hash-table->alist (%association-row x))))

(public 2d-get-alist-y (mit) (-> Any (List (Pair Any Any)))
  "The first keys and the values that go with a second key, latest first."
  (begin (2d-put! 'x 'y 1) (2d-get-alist-y 'y)) "((x . 1))")
(define (2d-get-alist-y y)
  (hash-table-fold (%association-table)
                   (lambda (x row found)
                     (if (hash-table-exists? row y) (alist-cons x (hash-table-ref row y) found) found))
                   '()))
