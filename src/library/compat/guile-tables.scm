;;; Guile's hash tables. There the procedure, and not the table, says how keys are compared.

(traits _ needs-import)

(synonyms (guile)
  (hashq-ref hash-ref) (hashv-ref hash-ref) (hashq-remove! hash-table-delete!)
  (hashv-remove! hash-table-delete!)
  (hashv-set! hashq-set!) (hash-remove! hash-table-delete!) (hash-clear! hash-table-clear!)
  (make-weak-key-hash-table make-equal-hash-table))

(re-export (ice-9 hash-table) alist->hash-table)
(synonyms (ice-9 hash-table) (alist->hashq-table alist->hash-table) (alist->hashv-table alist->hash-table))

(public hash-ref (guile) (-> (Table k v) k #:optional v (OrFalse v))
  "The value for a key, or else a default or #f."
  (hash-ref (make-hash-table) 'a) "#f")
(define-inline hash-ref
  (case-lambda
    ((table key) (hash-table-ref/default table key #f))
    ((table key default) (hash-table-ref/default table key default))))

(public hash-set! (guile) (-> (Table k v) k v v)
  "Sets the value for a key, and gives the value."
  (hash-set! (make-hash-table) 'a 1) "1")
(traits hash-set! mutates)
(define-inline (hash-set! table key value)
  (hash-table-set! table key value)
  value)

(public hashq-set! (guile) (-> (Table k v) k v v)
  "As `hash-set!`. A table that is empty then compares its keys by `eqv?`."
  (let ((t (make-hash-table))) (hashq-set! t (list 1) 1) (hashq-ref t (list 1))) "#f")
(traits hashq-set! mutates)
(define (hashq-set! table key value)
  (when (eq? (hash-table-size (%table 'hashq-set! table)) 0)
    (%set-table-method! table 'eqv))
  (hash-set! table key value))

(public hash-get-handle (guile) (-> (Table k v) k (OrFalse (Pair k v)))
  "A new pair of a key and its value, or #f."
  (hash-get-handle (alist->hash-table '((a . #f))) 'a) "(a . #f)")
(define (hash-get-handle table key)
  (and (hash-table-exists? table key) (cons key (hash-table-ref table key))))

(public hash-fold (guile) (-> (-> k v a a) a (Table k v) a)
  "Combines each key and value with the result so far."
  (hash-fold (lambda (k v sum) (+ v sum)) 0 (alist->hash-table '((a . 1) (b . 2)))) "3")
(define (hash-fold combine initial table) (%fold-table 'hash-fold table combine initial))

(public hash-for-each (guile) (-> (-> k v a) (Table k v) Unit)
  "Calls a procedure on each key and value."
  (with-output-to-string
   (lambda () (hash-for-each (lambda (k v) (display v)) (alist->hash-table '((a . 1))))))
  "\"1\"")
(define (hash-for-each procedure table) (hash-table-walk (%table 'hash-for-each table) procedure))

(public hash-map->list (guile) (-> (-> k v a) (Table k v) (List a))
  "A list of a procedure's results on each key and value."
  (hash-map->list cons (alist->hash-table '((a . 1)))) "((a . 1))")
(define (hash-map->list procedure table) (%map-table 'hash-map->list table procedure))

(public hash-count (guile) (-> (-> k v Bool) (Table k v) Int)
  "How many keys and their values satisfy a predicate."
  (hash-count (const #t) (alist->hash-table '((a . 1)))) "1")
(define (hash-count satisfies? table)
  (%fold-table 'hash-count table (lambda (key value sum) (if (satisfies? key value) (+ sum 1) sum)) 0))
