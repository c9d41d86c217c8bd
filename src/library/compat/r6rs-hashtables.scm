;;; R6RS's hashtables, which are the built-in tables.

(traits _ needs-import)

(synonyms (rnrs hashtables)
  (make-eq-hashtable make-strong-eqv-hash-table) (make-eqv-hashtable make-strong-eqv-hash-table)
  (hashtable? hash-table?) (hashtable-size hash-table-size) (hashtable-ref hash-table-ref/default)
  (hashtable-set! hash-table-set!) (hashtable-delete! hash-table-delete!)
  (hashtable-contains? hash-table-exists?) (hashtable-update! hash-table-update!/default)
  (hashtable-copy hash-table-copy) (hashtable-clear! hash-table-clear!)
  (hashtable-equivalence-function hash-table-equivalence-function)
  (hashtable-hash-function hash-table-hash-function) (equal-hash hash))

(re-export (rnrs hashtables) string-hash string-ci-hash symbol-hash)

(public make-hashtable (rnrs hashtables) (-> (-> k Int) (-> k k Bool) #:optional Int (Table k v))
  "An empty table with a hash function and a predicate for its keys; a size is only a hint."
  (make-hashtable equal-hash equal?) "#<table>")
(define (make-hashtable hash-function same? #:optional size) (make-hash-table same? hash-function))

(public hashtable-keys (rnrs hashtables) (-> (Table k v) (Vector k))
  "A vector of a table's keys."
  (hashtable-keys (alist->hash-table '((a . 1)))) "#(a)")
(define (hashtable-keys table) (list->vector (hash-table-keys (%table 'hashtable-keys table))))

(public hashtable-values (chezscheme) (-> (Table k v) (Vector v))
  "A vector of a table's values."
  (hashtable-values (alist->hash-table '((a . 1)))) "#(1)")
(define (hashtable-values table) (list->vector (hash-table-values (%table 'hashtable-values table))))

(public hashtable-entries (rnrs hashtables) (-> (Table k v) (Values (Vector k) (Vector v)))
  "A vector of a table's keys, and one of their values."
  (let-values (((keys vals) (hashtable-entries (alist->hash-table '((a . 1)))))) vals) "#(1)")
(define (hashtable-entries table) (values (hashtable-keys table) (hashtable-values table)))

(public hashtable-cells (chezscheme) (-> (Table k v) (Vector (Pair k v)))
  "A vector of new pairs of a table's keys and values."
  (hashtable-cells (alist->hash-table '((a . 1)))) "#((a . 1))")
(define (hashtable-cells table) (list->vector (hash-table->alist (%table 'hashtable-cells table))))
