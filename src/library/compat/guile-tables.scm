;;; Guile's hash tables. There the procedure, and not the table, says how keys are compared.

(traits _ needs-import)

(synonyms (guile)
  (hashq-ref hash-ref) (hashv-ref hash-ref) (hashv-set! hashq-set!)
  (hash-remove! hash-table-delete!) (hashq-remove! hash-table-delete!) (hashv-remove! hash-table-delete!)
  (hashq-get-handle hash-get-handle) (hashv-get-handle hash-get-handle)
  (hashv-create-handle! hashq-create-handle!) (hash-clear! hash-table-clear!)
  (make-weak-key-hash-table make-equal-hash-table))

(re-export (ice-9 hash-table) alist->hash-table)
(synonyms (ice-9 hash-table) (alist->hashq-table alist->hash-table) (alist->hashv-table alist->hash-table))

;; A *handle* is a pair of a key and its value, whose cdr the program may set. A table has no such
;; pairs, so one is made when it is asked for, and is stored in place of the value. Only the
;; procedures of Guile and R6RS see through it.
(define-record-type handle
  (%make-handle pair)
  %handle?
  (pair %handle-pair))

;; Until the first handle is made, a store needs no look-up before it.
(define %handles-exist? #f)

(: %held-value (-> a a))
(define-inline (%held-value stored) (if (%handle? stored) (cdr (%handle-pair stored)) stored))

(define (%hold! who table key value)
  (let ((stored (and %handles-exist? (%look-up (%table who table) key #f))))
    (if (%handle? stored)
        (set-cdr! (%handle-pair stored) value)
        (hash-table-set! (%table who table) key value))))

(define (%compare-by-identity! who table)
  (when (eq? (hash-table-size (%table who table)) 0) (%set-table-method! table 'eqv)))

(public hash-ref (guile) (-> (Table k v) k #:optional v (OrFalse v))
  "The value for a key, or else a default or #f."
  (hash-ref (make-hash-table) 'a) "#f")
(define hash-ref
  (case-lambda
    ((table key) (%held-value (%look-up (%table 'hash-ref table) key #f)))
    ((table key default) (%held-value (%look-up (%table 'hash-ref table) key default)))))

(public hash-set! (guile) (-> (Table k v) k v v)
  "Sets the value for a key, and gives the value."
  (hash-set! (make-hash-table) 'a 1) "1")
(traits hash-set! mutates)
(define (hash-set! table key value)
  (%hold! 'hash-set! table key value)
  value)

(public hashq-set! (guile) (-> (Table k v) k v v)
  "As `hash-set!`. A table that is empty then compares its keys by `eqv?`."
  (let ((t (make-hash-table))) (hashq-set! t (list 1) 1) (hashq-ref t (list 1))) "#f")
(traits hashq-set! mutates)
(define (hashq-set! table key value)
  (%compare-by-identity! 'hashq-set! table)
  (hash-set! table key value))

(public hash-create-handle! (guile) (-> (Table k v) k v (Pair k v))
  "The pair of a key and its value, which is first set if it is missing. Its cdr may be set."
  (let ((t (make-hash-table))) (set-cdr! (hash-create-handle! t 'a 0) 1) (hash-ref t 'a)) "1")
(traits hash-create-handle! mutates)
(define (hash-create-handle! table key initial)
  (let* ((stored (%look-up (%table 'hash-create-handle! table) key initial))
         (handle (if (%handle? stored) stored (%make-handle (cons key stored)))))
    (set! %handles-exist? #t)
    (hash-table-set! table key handle)
    (%handle-pair handle)))

(public hashq-create-handle! (guile) (-> (Table k v) k v (Pair k v))
  "As `hash-create-handle!`. A table that is empty then compares its keys by `eqv?`."
  (hashq-create-handle! (make-hash-table) 'a 0) "(a . 0)")
(traits hashq-create-handle! mutates)
(define (hashq-create-handle! table key initial)
  (%compare-by-identity! 'hashq-create-handle! table)
  (hash-create-handle! table key initial))

(public hash-get-handle (guile) (-> (Table k v) k (OrFalse (Pair k v)))
  "The pair of a key and its value, or #f."
  (hash-get-handle (alist->hash-table '((a . #f))) 'a) "(a . #f)")
(traits hash-get-handle mutates)
(define (hash-get-handle table key)
  (and (hash-table-exists? (%table 'hash-get-handle table) key) (hash-create-handle! table key #f)))

(public hash-for-each-handle (guile) (-> (-> (Pair k v) a) (Table k v) Unit)
  "Calls a procedure on the pair of each key and its value."
  (with-output-to-string (lambda () (hash-for-each-handle write (alist->hash-table '((a . 1))))))
  "\"(a . 1)\"")
(traits hash-for-each-handle mutates)
(define (hash-for-each-handle procedure table)
  (for-each procedure (%handles 'hash-for-each-handle table)))

(define (%handles who table)
  (map (lambda (key) (hash-get-handle table key)) (hash-table-keys (%table who table))))

(public hash-fold (guile) (-> (-> k v a a) a (Table k v) a)
  "Combines each key and value with the result so far."
  (hash-fold (lambda (k v sum) (+ v sum)) 0 (alist->hash-table '((a . 1) (b . 2)))) "3")
(define (hash-fold combine initial table)
  (%fold-table 'hash-fold table (lambda (key stored result) (combine key (%held-value stored) result)) initial))

(public hash-for-each (guile) (-> (-> k v a) (Table k v) Unit)
  "Calls a procedure on each key and value."
  (with-output-to-string
   (lambda () (hash-for-each (lambda (k v) (display v)) (alist->hash-table '((a . 1))))))
  "\"1\"")
(define (hash-for-each procedure table)
  (hash-table-walk (%table 'hash-for-each table) (lambda (key stored) (procedure key (%held-value stored)))))

(public hash-map->list (guile) (-> (-> k v a) (Table k v) (List a))
  "A list of a procedure's results on each key and value."
  (hash-map->list cons (alist->hash-table '((a . 1)))) "((a . 1))")
(define (hash-map->list procedure table)
  (%map-table 'hash-map->list table (lambda (key stored) (procedure key (%held-value stored)))))

(public hash-count (guile) (-> (-> k v Bool) (Table k v) Int)
  "How many keys and their values satisfy a predicate."
  (hash-count (const #t) (alist->hash-table '((a . 1)))) "1")
(define (hash-count satisfies? table)
  (hash-fold (lambda (key value sum) (if (satisfies? key value) (+ sum 1) sum)) 0 (%table 'hash-count table)))
