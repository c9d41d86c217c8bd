;;; Hash tables, under SRFI 69's names.

(public make-hash-table (srfi 69) (-> #:optional (-> k k Bool) (-> k Int) (Table k v))
  "An empty table whose keys are compared by `equal?`, or by a predicate and its hash function."
  (hash-table-size (make-hash-table)) "0")
(traits make-hash-table wider-than-signature)
(define make-hash-table
  (case-lambda
    (() (%empty-table 'equal equal? hash))
    ;; Guile's takes a size, which is only a hint.
    ((same?)
     (if (exact-integer? same?)
         (make-hash-table)
         (make-hash-table same? (or (%standard-hash same?) hash))))
    ((same? hash-function . size-hints)
     (%empty-table (cond ((or (eq? same? eq?) (eq? same? eqv?)) 'eqv)
                         ((or (eq? same? equal?) (eq? same? string=?)) 'equal)
                         (else 'custom))
                   (%expect 'procedure same?)
                   (%expect 'procedure hash-function)))))

(public alist->hash-table (srfi 69)
  (-> (List (Pair k v)) #:optional (-> k k Bool) (-> k Int) (Table k v))
  "A table of the entries of an association list, where the first entry for a key wins."
  (alist->hash-table '((a . 1) (b . 2))) "#<table (a . 1) (b . 2)>")
(define (alist->hash-table entries . options)
  (%list-length 'alist->hash-table entries)
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry)
                (unless (hash-table-exists? table (%car entry))
                  (hash-table-set! table (car entry) (cdr entry))))
              entries)
    table))

(public hash-table? (srfi 69) (-> Any Bool)
  "Whether a value is a hash table."
  (hash-table? (make-hash-table)) "#t")
(traits hash-table? (tests other))

(public hash-table-size (srfi 69) (-> (Table k v) Int)
  "The number of entries in a table."
  (hash-table-size (alist->hash-table '((a . 1)))) "1")

(public hash-table-equivalence-function (srfi 69) (-> (Table k v) (-> k k Bool))
  "The predicate that compares a table's keys."
  ((hash-table-equivalence-function (make-hash-table)) "a" "a") "#t")

(public hash-table-hash-function (srfi 69) (-> (Table k v) (-> k Int))
  "The function that hashes a table's keys."
  (= ((hash-table-hash-function (make-hash-table)) "a") (hash "a")) "#t")

(define-inline (%look-up table key default)
  (let ((offset (%find-entry table key (%key-hash table key))))
    (if offset (%entry-value (%table-entries table) offset) default)))

(public hash-table-ref/default (srfi 69) (-> (Table k v) k v v)
  "The value for a key, or a default."
  (hash-table-ref/default (make-hash-table) 'a 0) "0")
(traits hash-table-ref/default (typed default) looks-up)
(define (hash-table-ref/default table key default)
  (%look-up (%table 'hash-table-ref/default table) key default))

(public hash-table-ref (srfi 69) (-> (Table k v) k #:optional (-> v) v)
  "The value for a key; for a missing key, the result of a thunk or else an error."
  (hash-table-ref (alist->hash-table '((a . 1))) 'a) "1")
(traits hash-table-ref looks-up)
(define hash-table-ref
  (case-lambda
    ((table key) (hash-table-ref table key #f))
    ((table key missing)
     (let ((value (%look-up (%table 'hash-table-ref table) key %vacant)))
       (if (eq? value %vacant) (%missing-entry table key missing) value)))))

;; A file's columns may be spelt otherwise than a script expects, and then the message says how.
(define (%missing-entry table key missing)
  (define (alike? other) (and (string? other) (string-ci=? (string-trim-both other) key)))
  (let ((alike (and (not missing) (string? key) (<= (hash-table-size table) 100)
                    (find alike? (hash-table-keys table)))))
    (if alike
        (%raise-error 'hash-table-ref (format "there is ~s, but no entry for the key" alike) key)
        (%missing-value 'hash-table-ref key missing))))

(define (%missing-value who key missing)
  (if missing (missing) (%raise-error who "no entry for the key" key)))

(public hash-table-exists? (srfi 69) (-> (Table k v) k Bool)
  "Whether a table has an entry for a key."
  (hash-table-exists? (alist->hash-table '((a . 1))) 'b) "#f")
(define (hash-table-exists? table key)
  (not (eq? (%look-up (%table 'hash-table-exists? table) key %vacant) %vacant)))

(public hash-table-set! (srfi 69) (-> (Table k v) k v Unit)
  "Sets the value for a key."
  (let ((t (make-hash-table))) (hash-table-set! t 'a 1) t) "#<table (a . 1)>")
(traits hash-table-set! mutates)
(define (hash-table-set! table key value)
  (let* ((code (%key-hash (%table 'hash-table-set! table) key))
         (offset (%find-entry table key code)))
    (if offset
        (%set-entry-value! (%table-entries table) offset value)
        (%add-entry! table key value code))))

(public hash-table-delete! (srfi 69) (-> (Table k v) k Unit)
  "Removes the entry for a key, if there is one."
  (let ((t (alist->hash-table '((a . 1))))) (hash-table-delete! t 'a) t) "#<table>")
(traits hash-table-delete! mutates)
(define (hash-table-delete! table key)
  (let ((offset (%find-entry table key (%key-hash (%table 'hash-table-delete! table) key))))
    (when offset (%remove-entry! table offset))))

;; `update` may change the table, so the entry that was found is used only if it still stands.
(define-syntax %update-entry!
  (syntax-rules ()
    ((_ table key update initial)
     (let* ((offset (%find-entry table key (%key-hash table key)))
            (entries (%table-entries table))
            (value (update (if offset (%entry-value entries offset) initial))))
       (if (and offset (eq? entries (%table-entries table)) (%entry-hash entries offset))
           (%set-entry-value! entries offset value)
           (hash-table-set! table key value))))))

(public hash-table-update! (srfi 69) (-> (Table k v) k (-> v v) #:optional (-> v) Unit)
  "Replaces the value for a key with a function of it; a thunk gives the value of a missing key."
  (let ((t (alist->hash-table '((a . 1))))) (hash-table-update! t 'a -) t) "#<table (a . -1)>")
(traits hash-table-update! mutates)
(define hash-table-update!
  (case-lambda
    ((table key update) (hash-table-update! table key update #f))
    ((table key update missing)
     (%table 'hash-table-update! table)
     (%update-entry! table key update (%missing-value 'hash-table-update! key missing)))))

(public hash-table-update!/default (srfi 69) (-> (Table k v) k (-> v v) v Unit)
  "Replaces the value for a key with a function of it, or of a default."
  (let ((t (make-hash-table))) (hash-table-update!/default t 'a - 5) t) "#<table (a . -5)>")
(traits hash-table-update!/default mutates)
(define (hash-table-update!/default table key update default)
  (%table 'hash-table-update!/default table)
  (%update-entry! table key update default))

(define-inline (%fold-table who table combine initial)
  (%table who table)
  (%fold-entries (entries offset) table (result initial)
    (combine (%entry-key entries offset) (%entry-value entries offset) result)))

(define-inline (%map-table who table procedure)
  (reverse (%fold-table who table (lambda (key value rest) (cons (procedure key value) rest)) '())))

(public hash-table-fold (srfi 69) (-> (Table k v) (-> k v a a) a a)
  "Combines each key and value with the result so far, in the order of their insertion."
  (hash-table-fold (alist->hash-table '((a . 1) (b . 2))) (lambda (k v sum) (+ v sum)) 0) "3")
(define (hash-table-fold table combine initial)
  (%fold-table 'hash-table-fold table combine initial))

(public hash-table-walk (srfi 69) (-> (Table k v) (-> k v a) Unit)
  "Calls a procedure on each key and value, in the order of their insertion."
  (with-output-to-string
   (lambda () (hash-table-walk (alist->hash-table '((a . 1))) (lambda (k v) (display k)))))
  "\"a\"")
(define (hash-table-walk table procedure)
  (%fold-table 'hash-table-walk table (lambda (key value unit) (procedure key value) unit) (%unit)))

(public hash-table-keys (srfi 69) (-> (Table k v) (List k))
  "A list of a table's keys, in the order of their insertion."
  (hash-table-keys (alist->hash-table '((a . 1) (b . 2)))) "(a b)")
(define (hash-table-keys table) (%map-table 'hash-table-keys table (lambda (key value) key)))

(public hash-table-values (srfi 69) (-> (Table k v) (List v))
  "A list of a table's values, in the order of their keys."
  (hash-table-values (alist->hash-table '((a . 1) (b . 2)))) "(1 2)")
(define (hash-table-values table) (%map-table 'hash-table-values table (lambda (key value) value)))

(public hash-table->alist (srfi 69) (-> (Table k v) (List (Pair k v)))
  "An association list of a table's entries, in the order of their insertion."
  (hash-table->alist (alist->hash-table '((a . 1)))) "((a . 1))")
(define (hash-table->alist table) (%map-table 'hash-table->alist table cons))

(public hash-table-copy (srfi 69) (-> (Table k v) #:optional Bool (Table k v))
  "A new table with the same entries; it is mutable whatever the second argument says."
  (hash-table-copy (alist->hash-table '((a . 1)))) "#<table (a . 1)>")
(define (hash-table-copy table . mutability)
  (%make-table (%table-method (%table 'hash-table-copy table))
               (hash-table-equivalence-function table)
               (hash-table-hash-function table)
               (hash-table-size table)
               (%table-used table)
               (vector-copy (%table-buckets table))
               (vector-copy (%table-entries table))))

(public hash-table-merge! (srfi 69) (-> (Table k v) (Table k v) (Table k v))
  "Sets in the first table every entry of the second, and gives the first."
  (hash-table-merge! (alist->hash-table '((a . 1))) (alist->hash-table '((b . 2))))
  "#<table (a . 1) (b . 2)>")
(traits hash-table-merge! mutates)
(define (hash-table-merge! target source)
  (%fold-table 'hash-table-merge!
               source
               (lambda (key value target) (hash-table-set! target key value) target)
               (%table 'hash-table-merge! target)))

(public hash-table-clear! (splisp) (-> (Table k v) Unit)
  "Removes every entry of a table."
  (let ((t (alist->hash-table '((a . 1))))) (hash-table-clear! t) t) "#<table>")
(traits hash-table-clear! mutates)
(define (hash-table-clear! table)
  (%set-table-used! (%table 'hash-table-clear! table) 0)
  (%set-table-size! table 0)
  (%rebuild-table! table))
