;;; SRFI 125: the library's own hash tables, made from comparators. All of them are mutable.

(traits _ needs-import)

(re-export (srfi 125) hash hash-by-identity hash-table->alist hash-table-clear! hash-table-copy
  hash-table-equivalence-function hash-table-exists? hash-table-hash-function hash-table-keys
  hash-table-ref/default hash-table-size hash-table-update!/default hash-table-values hash-table?
  string-ci-hash string-hash)
(re-export (scheme hash-table) (library (srfi 125)))

;;; Making tables. What follows the comparator is a hint, and is ignored.

(define (%table-for who options)
  (let ((same? (and (pair? options) (car options))))
    (cond ((null? options) (make-hash-table))
          ((comparator? same?)
           (unless (comparator-hashable? same?)
             (%raise-error who "the comparator has no hash function"))
           (make-hash-table (%comparator-equality same?) (%comparator-hash same?)))
          ((not (procedure? same?)) (%wrong-type who 'comparator same?))
          ((and (pair? (cdr options)) (procedure? (cadr options)))
           (make-hash-table same? (cadr options)))
          (else (make-hash-table same?)))))

(public srfi-125:make-hash-table (srfi 125) (-> #:optional (Comparator k) #:rest Any (Table k v))
  "An empty table whose keys are compared by a comparator, or by a predicate and its hash function."
  (hash-table-size (make-hash-table equal?)) "0")
(: srfi-125:make-hash-table (-> (-> k k Bool) #:optional (-> k Int) #:rest Any (Table k v)))
(define (srfi-125:make-hash-table . options) (%table-for 'make-hash-table options))

(public hash-table (srfi 125) (-> (Comparator k) #:optional k v (Table k v))
  "A table of keys and values, which alternate after a comparator."
  (hash-table default-comparator 'a 1 'b 2) "#<table (a . 1) (b . 2)>")
(traits hash-table repeats-optional wider-than-signature)
(define (hash-table comparator . entries)
  (let ((table (%table-for 'hash-table (list comparator))))
    (%set-entries! 'hash-table table entries)
    table))

(public srfi-125:alist->hash-table (srfi 125)
  (-> (List (Pair k v)) #:optional (Comparator k) #:rest Any (Table k v))
  "A table of the entries of an association list, where the first entry for a key wins."
  (alist->hash-table '((a . 1) (a . 2)) eq?) "#<table (a . 1)>")
(: srfi-125:alist->hash-table
   (-> (List (Pair k v)) (-> k k Bool) #:optional (-> k Int) #:rest Any (Table k v)))
(define (srfi-125:alist->hash-table entries . options)
  (let ((model (%table-for 'alist->hash-table options)))
    (alist->hash-table entries (hash-table-equivalence-function model) (hash-table-hash-function model))))

(public hash-table-unfold (srfi 125)
  (-> (-> s Bool) (-> s (Values k v)) (-> s s) s (Comparator k) #:rest Any (Table k v))
  "A table made from successive seeds, given when to stop, a seed's key and value, and the next seed."
  (hash-table-unfold zero? (lambda (n) (values n (* n n))) sub1 2 default-comparator)
  "#<table (2 . 4) (1 . 1)>")
(define (hash-table-unfold stop? entry next seed . options)
  (let ((table (%table-for 'hash-table-unfold options)))
    (do ((seed seed (next seed)))
        ((stop? seed) table)
      (receive (key value) (entry seed) (hash-table-set! table key value)))))

(public hash-table-empty-copy (srfi 125) (-> (Table k v) (Table k v))
  "An empty table that compares keys as another does."
  (hash-table-empty-copy (alist->hash-table '((a . 1)))) "#<table>")
(define (hash-table-empty-copy table)
  (%empty-table (%table-method (%table 'hash-table-empty-copy table))
                (hash-table-equivalence-function table)
                (hash-table-hash-function table)))

;;; Asking about them

(public hash-table-contains? (srfi 125) (-> (Table k v) k Bool)
  "Whether a table has an entry for a key." (hash-table-contains? (alist->hash-table '((a . 1))) 'a) "#t")
(define-inline (hash-table-contains? table key)
  (hash-table-exists? (%table 'hash-table-contains? table) key))

(public hash-table-empty? (srfi 125) (-> (Table k v) Bool)
  "Whether a table has no entries." (hash-table-empty? (make-hash-table)) "#t")
(define (hash-table-empty? table) (eq? (hash-table-size (%table 'hash-table-empty? table)) 0))

(public hash-table-mutable? (srfi 125) (-> (Table k v) Bool)
  "Whether a table can be changed, as every one can." (hash-table-mutable? (make-hash-table)) "#t")
(define (hash-table-mutable? table) (hash-table? (%table 'hash-table-mutable? table)))

(public hash-table=? (srfi 125) (-> (Comparator v) (Table k v) (Table k v) Bool)
  "Whether two tables have the same keys, and values that are equal by a comparator."
  (hash-table=? default-comparator (alist->hash-table '((a . 1))) (alist->hash-table '((a . 1)))) "#t")
(define (hash-table=? comparator left right)
  (define (differs? key value)
    (let ((other (hash-table-ref/default right key %vacant)))
      (or (eq? other %vacant) (not (=? comparator value other)))))
  (%comparator 'hash-table=? comparator)
  (and (= (hash-table-size (%table 'hash-table=? left)) (hash-table-size (%table 'hash-table=? right)))
       (not (hash-table-find differs? left (lambda () #f)))))

(public srfi-125:hash-table-ref (srfi 125) (-> (Table k v) k #:optional (-> v) v)
  "The value for a key, or a last procedure's result for it; for a missing key, a thunk's or an error."
  (hash-table-ref (alist->hash-table '((a . 1))) 'a (lambda () '()) list) "(1)")
(: srfi-125:hash-table-ref (-> (Table k v) k (-> a) (-> v a) a))
(traits srfi-125:hash-table-ref looks-up)
(define-inline srfi-125:hash-table-ref
  (case-lambda
    ((table key) (hash-table-ref table key))
    ((table key missing) (hash-table-ref table key missing))
    ((table key missing found)
     (let ((value (hash-table-ref/default (%table 'hash-table-ref table) key %vacant)))
       (if (eq? value %vacant) (missing) (found value))))))

;;; Changing them

(define (%set-entries! who table entries)
  (%table who table)
  (when (odd? (length entries)) (%raise-error who "expected a value after the key" (last entries)))
  (do ((rest entries (cddr rest)))
      ((null? rest) (%unit))
    (hash-table-set! table (car rest) (cadr rest))))

(public srfi-125:hash-table-set! (srfi 125) (-> (Table k v) #:optional k v Unit)
  "Sets the values for any number of keys, which alternate with them."
  (let ((t (make-hash-table))) (hash-table-set! t 'a 1 'b 2) t) "#<table (a . 1) (b . 2)>")
(traits srfi-125:hash-table-set! mutates repeats-optional wider-than-signature)
(define-inline srfi-125:hash-table-set!
  (case-lambda
    ((table key value) (hash-table-set! table key value))
    ((table . entries) (%set-entries! 'hash-table-set! table entries))))

(public srfi-125:hash-table-delete! (srfi 125) (-> (Table k v) #:rest k Int)
  "Removes the entries for some keys, and gives how many there were."
  (hash-table-delete! (alist->hash-table '((a . 1))) 'a 'b) "1")
(traits srfi-125:hash-table-delete! mutates)
(define (srfi-125:hash-table-delete! table . keys)
  (let ((size (hash-table-size (%table 'hash-table-delete! table))))
    (for-each (lambda (key) (hash-table-delete! table key)) keys)
    (- size (hash-table-size table))))

(public hash-table-intern! (srfi 125) (-> (Table k v) k (-> v) v)
  "The value for a key, which is first set to a thunk's result if it is missing."
  (hash-table-intern! (make-hash-table) 'a (lambda () 1)) "1")
(traits hash-table-intern! mutates)
(define (hash-table-intern! table key missing)
  (hash-table-ref (%table 'hash-table-intern! table) key
                  (lambda () (let ((value (missing))) (hash-table-set! table key value) value))))

(public srfi-125:hash-table-update! (srfi 125)
  (-> (Table k v) k (-> v v) #:optional (-> v) (-> v v) Unit)
  "Replaces the value for a key with a function of what `hash-table-ref` gives."
  (let ((t (make-hash-table))) (hash-table-update! t 'a add1 (lambda () 0)) t) "#<table (a . 1)>")
(traits srfi-125:hash-table-update! mutates)
(define-inline srfi-125:hash-table-update!
  (case-lambda
    ((table key update) (hash-table-update! table key update))
    ((table key update missing) (hash-table-update! table key update missing))
    ((table key update missing found)
     (hash-table-set! table key (update (srfi-125:hash-table-ref table key missing found))))))

(public hash-table-pop! (srfi 125) (-> (Table k v) (Values k v))
  "Removes the newest entry, and gives its key and value."
  (receive (key value) (hash-table-pop! (alist->hash-table '((a . 1) (b . 2)))) key) "b")
(traits hash-table-pop! mutates)
(define (hash-table-pop! table)
  (when (hash-table-empty? (%table 'hash-table-pop! table))
    (%raise-error 'hash-table-pop! "the table is empty"))
  (let ((entries (%table-entries table)))
    (let loop ((offset (- (%table-used table) (%entry-places))))
      (if (%entry-hash entries offset)
          (let ((key (%entry-key entries offset)) (value (%entry-value entries offset)))
            (%remove-entry! table offset)
            ;; So the next call need not pass over the same deleted entries.
            (%set-table-used! table offset)
            (values key value))
          (loop (- offset (%entry-places)))))))

;;; Walking them, in the order of their insertion. A table may also come before the procedure.

(define (%walk-table who one other)
  (if (hash-table? one)
      (hash-table-walk one other)
      (hash-table-walk (%table who other) one)))

(public hash-table-for-each (srfi 125) (-> (-> k v a) (Table k v) Unit)
  "Calls a procedure on each key and value."
  (with-output-to-string
   (lambda () (hash-table-for-each (lambda (k v) (display v)) (alist->hash-table '((a . 1))))))
  "\"1\"")
(: hash-table-for-each (-> (Table k v) (-> k v a) Unit))
(define (hash-table-for-each one other) (%walk-table 'hash-table-for-each one other))

(re-export (srfi 125) (rename hash-table-for-each hash-table-walk))

(public srfi-125:hash-table-fold (srfi 125) (-> (-> k v a a) a (Table k v) a)
  "Combines each key and value with the result so far."
  (hash-table-fold (lambda (k v sum) (+ v sum)) 0 (alist->hash-table '((a . 1) (b . 2)))) "3")
(: srfi-125:hash-table-fold (-> (Table k v) (-> k v a a) a a))
(define (srfi-125:hash-table-fold first second third)
  (if (hash-table? first) (hash-table-fold first second third) (hash-table-fold third first second)))

(public hash-table-count (srfi 125) (-> (-> k v Bool) (Table k v) Int)
  "How many entries satisfy a predicate of a key and a value; without one, how many there are."
  (hash-table-count (lambda (k v) (odd? v)) (alist->hash-table '((a . 1) (b . 2)))) "1")
(: hash-table-count (-> (Table k v) #:optional (-> k v Bool) Int))
(define (hash-table-count one #:optional (other (lambda (key value) #t)))
  (let ((table (if (hash-table? one) one (%table 'hash-table-count other)))
        (satisfies? (if (hash-table? one) other one)))
    (hash-table-fold table (lambda (key value sum) (if (satisfies? key value) (+ sum 1) sum)) 0)))

(public hash-table-find (srfi 125) (-> (-> k v (OrFalse a)) (Table k v) (-> a) a)
  "The first true result of a procedure on a key and its value, or else a thunk's result."
  (hash-table-find (lambda (k v) (and (even? v) k)) (alist->hash-table '((a . 1) (b . 2)))
                   (lambda () 'none))
  "b")
(define (hash-table-find try table missing)
  (let ((entries (%table-entries (%table 'hash-table-find table)))
        (used (%table-used table)))
    (let loop ((offset 0))
      (if (< offset used)
          (or (and (%entry-hash entries offset)
                   (try (%entry-key entries offset) (%entry-value entries offset)))
              (loop (+ offset (%entry-places))))
          (missing)))))

(public hash-table-entries (srfi 125) (-> (Table k v) (Values (List k) (List v)))
  "A list of a table's keys, and one of their values."
  (receive (keys items) (hash-table-entries (alist->hash-table '((a . 1)))) items) "(1)")
(define (hash-table-entries table)
  (values (hash-table-keys (%table 'hash-table-entries table)) (hash-table-values table)))

(public hash-table-map->list (srfi 125) (-> (-> k v a) (Table k v) (List a))
  "A list of a procedure's results for each key and value."
  (hash-table-map->list * (alist->hash-table '((2 . 3)))) "(6)")
(define (hash-table-map->list transform table) (%map-table 'hash-table-map->list table transform))

(public hash-table-map! (srfi 125) (-> (-> k v v) (Table k v) Unit)
  "Replaces each value with a procedure's result for its key and it."
  (let ((t (alist->hash-table '((2 . 3))))) (hash-table-map! * t) t) "#<table (2 . 6)>")
(traits hash-table-map! mutates)
(define (hash-table-map! transform table)
  (hash-table-walk (%table 'hash-table-map! table)
                   (lambda (key value) (hash-table-set! table key (transform key value)))))

(public hash-table-map (srfi 125) (-> (-> v w) (Table k v) (Table k w))
  "A new table with the same keys, and a procedure's results for their values."
  (hash-table-map - (alist->hash-table '((a . 1)))) "#<table (a . -1)>")
(: hash-table-map (-> (-> v w) (Comparator k) (Table k v) (Table k w)))
(define hash-table-map
  (case-lambda
    ((transform table) (%map-values-into! (hash-table-empty-copy (%table 'hash-table-map table)) transform table))
    ;; The SRFI's drafts took a comparator too, and its own tests still pass one.
    ((transform comparator table)
     (%map-values-into! (%table-for 'hash-table-map (list comparator)) transform table))))

(define (%map-values-into! target transform table)
  (hash-table-walk (%table 'hash-table-map table)
                   (lambda (key value) (hash-table-set! target key (transform value))))
  target)

(public hash-table-prune! (srfi 125) (-> (-> k v Bool) (Table k v) Unit)
  "Removes the entries that satisfy a predicate of a key and a value."
  (let ((t (alist->hash-table '((1 . 2) (4 . 3))))) (hash-table-prune! < t) t) "#<table (4 . 3)>")
(traits hash-table-prune! mutates)
(define (hash-table-prune! satisfies? table)
  (hash-table-walk (%table 'hash-table-prune! table)
                   (lambda (key value) (when (satisfies? key value) (hash-table-delete! table key)))))

;;; Tables as sets of keys. Each changes the first table, and gives it.

(define-syntax %define-table-algebra
  (syntax-rules ()
    ((_ (table other key value) (name sentence result change) ...)
     (begin
       (begin
         (public name (srfi 125) (-> (Table k v) (Table k v) (Table k v)) sentence
           (name (alist->hash-table '((a . 1) (b . 2))) (alist->hash-table '((b . 3) (c . 4)))) result)
         (traits name mutates)
         (define (name table other) (%table 'name table) (%table 'name other) change table))
       ...))))

(%define-table-algebra (table other key value)
 (hash-table-union! "Adds the entries of the second table whose keys the first lacks."
  "#<table (a . 1) (b . 2) (c . 4)>"
  (hash-table-walk other (lambda (key value) (hash-table-intern! table key (lambda () value)))))
 (hash-table-intersection! "Removes the entries whose keys the second table lacks."
  "#<table (b . 2)>"
  (hash-table-prune! (lambda (key value) (not (hash-table-exists? other key))) table))
 (hash-table-difference! "Removes the entries whose keys the second table has."
  "#<table (a . 1)>"
  (hash-table-prune! (lambda (key value) (hash-table-exists? other key)) table))
 (hash-table-xor! "Leaves the entries whose keys are in just one of the tables."
  "#<table (a . 1) (c . 4)>"
  (hash-table-walk other
                   (lambda (key value)
                     (if (hash-table-exists? table key)
                         (hash-table-delete! table key)
                         (hash-table-set! table key value))))))

(re-export (srfi 125) (rename hash-table-union! hash-table-merge!))
