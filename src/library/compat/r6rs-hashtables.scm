;;; R6RS's hashtables, which are the built-in tables.

(traits _ needs-import)

(synonyms (rnrs hashtables)
  (make-eq-hashtable make-strong-eqv-hash-table) (make-eqv-hashtable make-strong-eqv-hash-table)
  (hashtable? hash-table?) (hashtable-size hash-table-size)
  (hashtable-delete! hash-table-delete!)
  (hashtable-contains? hash-table-exists?)
  (hashtable-equivalence-function hash-table-equivalence-function)
  (hashtable-hash-function hash-table-hash-function) (equal-hash hash))

(re-export (rnrs hashtables) string-hash string-ci-hash symbol-hash)

(public make-hashtable (rnrs hashtables) (-> (-> k Int) (-> k k Bool) #:optional Int (Table k v))
  "An empty table with a hash function and a predicate for its keys; a size is only a hint."
  (make-hashtable equal-hash equal?) "#<table>")
(define (make-hashtable hash-function same? #:optional size) (make-hash-table same? hash-function))

(public hashtable-ref (rnrs hashtables) (-> (Table k v) k v v)
  "The value for a key, or a default."
  (hashtable-ref (make-eq-hashtable) 'a 0) "0")
(traits hashtable-ref (typed default) looks-up)
(define (hashtable-ref table key default)
  (%held-value (%look-up (%table 'hashtable-ref table) key default)))

(public hashtable-set! (rnrs hashtables) (-> (Table k v) k v Unit)
  "Sets the value for a key."
  (let ((t (make-eq-hashtable))) (hashtable-set! t 'a 1) t) "#<table (a . 1)>")
(traits hashtable-set! mutates)
(define (hashtable-set! table key value) (%hold! 'hashtable-set! table key value))

(public hashtable-update! (rnrs hashtables) (-> (Table k v) k (-> v v) v Unit)
  "Replaces the value for a key with a function of it, or of a default."
  (let ((t (make-eq-hashtable))) (hashtable-update! t 'a add1 0) t) "#<table (a . 1)>")
(traits hashtable-update! mutates)
(define (hashtable-update! table key update default)
  (%table 'hashtable-update! table)
  (if %handles-exist?
      (hashtable-set! table key (update (hashtable-ref table key default)))
      (hash-table-update!/default table key update default)))

(public hashtable-copy (rnrs hashtables) (-> (Table k v) #:optional Bool (Table k v))
  "A new table with the same entries; it is mutable whatever the second argument says."
  (hashtable-copy (alist->hash-table '((a . 1))) #t) "#<table (a . 1)>")
(define (hashtable-copy table #:optional mutable?)
  (let ((copy (hash-table-copy (%table 'hashtable-copy table))))
    (when %handles-exist? (hash-for-each (lambda (key value) (hash-table-set! copy key value)) table))
    copy))

(public hashtable-clear! (rnrs hashtables) (-> (Table k v) #:optional Int Unit)
  "Removes every entry; a size is only a hint."
  (let ((t (alist->hash-table '((a . 1))))) (hashtable-clear! t 8) t) "#<table>")
(traits hashtable-clear! mutates)
(define (hashtable-clear! table #:optional size) (hash-table-clear! (%table 'hashtable-clear! table)))

(public hashtable-keys (rnrs hashtables) (-> (Table k v) (Vector k))
  "A vector of a table's keys."
  (hashtable-keys (alist->hash-table '((a . 1)))) "#(a)")
(define (hashtable-keys table) (list->vector (hash-table-keys (%table 'hashtable-keys table))))

(public hashtable-values (chezscheme) (-> (Table k v) (Vector v))
  "A vector of a table's values."
  (hashtable-values (alist->hash-table '((a . 1)))) "#(1)")
(define (hashtable-values table)
  (list->vector (hash-map->list (lambda (key value) value) (%table 'hashtable-values table))))

(public hashtable-entries (rnrs hashtables) (-> (Table k v) (Values (Vector k) (Vector v)))
  "A vector of a table's keys, and one of their values."
  (let-values (((keys vals) (hashtable-entries (alist->hash-table '((a . 1)))))) vals) "#(1)")
(define (hashtable-entries table) (values (hashtable-keys table) (hashtable-values table)))

(public hashtable-cells (chezscheme) (-> (Table k v) (Vector (Pair k v)))
  "A vector of the pairs of a table's keys and values, whose cdrs may be set."
  (hashtable-cells (alist->hash-table '((a . 1)))) "#((a . 1))")
(traits hashtable-cells mutates)
(define (hashtable-cells table) (list->vector (%handles 'hashtable-cells table)))

(synonyms (chezscheme)
  (hashtable-cell hash-create-handle!) (eq-hashtable-cell hash-create-handle!)
  (eq-hashtable-ref hashtable-ref) (eq-hashtable-set! hashtable-set!)
  (eq-hashtable-update! hashtable-update!) (eq-hashtable-contains? hash-table-exists?)
  (eq-hashtable-delete! hash-table-delete!) (symbol-hashtable-ref hashtable-ref)
  (symbol-hashtable-set! hashtable-set!) (symbol-hashtable-update! hashtable-update!)
  (symbol-hashtable-contains? hash-table-exists?) (symbol-hashtable-delete! hash-table-delete!)
  (chezscheme:hash-table-for-each hash-table-walk) (put-hash-table! hashtable-set!)
  (get-hash-table hashtable-ref))
