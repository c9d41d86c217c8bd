;;; How a hash table keeps its entries.
;;;
;;; They lie in one vector in the order of their insertion, four places each: key, value, hash and
;;; the offset of the next entry in the same bucket. So adding one allocates nothing, and a table
;;; is walked and printed in the same order on every run. A deleted entry has #f for its hash until
;;; the table is next rebuilt. Offsets that lead nowhere are #f.

(define-record-type hash-table
  (%make-table method equivalence hash-function size used buckets entries)
  hash-table?
  ;; `eqv` or `equal` where the table can compare and hash without a call, or else `custom`.
  (method %table-method %set-table-method!)
  (equivalence hash-table-equivalence-function)
  (hash-function hash-table-hash-function)
  (size hash-table-size %set-table-size!)
  ;; The offset at which the next entry goes.
  (used %table-used %set-table-used!)
  ;; The offset of each bucket's first entry. Its length is a power of two.
  (buckets %table-buckets %set-table-buckets!)
  (entries %table-entries %set-table-entries!))

(define-inline (%entry-places) 4)
(define-inline (%entry-key entries offset) (%vector-ref entries offset))
(define-inline (%entry-value entries offset) (%vector-ref entries (%fixnum+ offset 1)))
(define-inline (%entry-hash entries offset) (%vector-ref entries (%fixnum+ offset 2)))
(define-inline (%entry-next entries offset) (%vector-ref entries (%fixnum+ offset 3)))

(define-inline (%set-entry-value! entries offset value)
  (%vector-set! entries (%fixnum+ offset 1) value))

(define-inline (%set-entry-next! entries offset next)
  (%vector-set! entries (%fixnum+ offset 3) next))

(define-inline (%fill-entry! entries offset key value code)
  (%vector-set! entries offset key)
  (%set-entry-value! entries offset value)
  (%vector-set! entries (%fixnum+ offset 2) code))

(define-inline (%bucket-index buckets code)
  (%fixnum-and code (%fixnum- (%vector-length buckets) 1)))

(define-inline (%table who value)
  (if (hash-table? value) value (%wrong-type who 'hash-table value)))

(define (%empty-table method equivalence hash-function)
  (%make-table method equivalence hash-function 0 0
               (%make-vector 4 #f)
               (%make-vector (* 4 (%entry-places)) #f)))

;; Whether a key can be found by `eq?`, as the commonest keys can.
(define-inline (%simple-key? table key)
  (and (or (%is? 'fixnum key) (%is? 'symbol key))
       (not (eq? (%table-method table) 'custom))))

(define-inline (%key-hash table key)
  (if (%simple-key? table key) (%eqv-hash key) (%other-key-hash table key)))

(define (%other-key-hash table key)
  (case (%table-method table)
    ((equal) (%equal-hash key))
    ((eqv) (%eqv-hash key))
    (else
     (let ((code ((hash-table-hash-function table) key)))
       (if (exact-integer? code)
           (%eqv-hash code)
           (%raise-error #f "expected an exact integer from a hash function, found" code))))))

(define-syntax %search-bucket
  (syntax-rules ()
    ((_ (entries offset) table code test)
     (let ((buckets (%table-buckets table))
           (entries (%table-entries table)))
       (let loop ((offset (%vector-ref buckets (%bucket-index buckets code))))
         (cond ((not offset) #f)
               (test offset)
               (else (loop (%entry-next entries offset)))))))))

;; The offset of the entry for a key whose hash is `code`, or #f.
(define-inline (%find-entry table key code)
  (if (%simple-key? table key)
      (%search-bucket (entries offset) table code (eq? key (%entry-key entries offset)))
      (%find-other-entry table key code)))

(define (%find-other-entry table key code)
  (let ((method (%table-method table)))
    (%search-bucket (entries offset) table code
      (and (eq? code (%entry-hash entries offset))
           (let ((other (%entry-key entries offset)))
             (case method
               ((equal) (equal? key other))
               ((eqv) (eqv? key other))
               (else ((hash-table-equivalence-function table) key other))))))))

(define-inline (%link-entry! buckets entries offset key value code)
  (let ((index (%bucket-index buckets code)))
    (%fill-entry! entries offset key value code)
    (%set-entry-next! entries offset (%vector-ref buckets index))
    (%vector-set! buckets index offset)))

(define (%add-entry! table key value code)
  (when (eq? (%table-used table) (%vector-length (%table-entries table)))
    (%rebuild-table! table))
  (let ((offset (%table-used table)))
    (%link-entry! (%table-buckets table) (%table-entries table) offset key value code)
    (%set-table-used! table (%fixnum+ offset (%entry-places)))
    (%set-table-size! table (%fixnum+ (hash-table-size table) 1))))

(define (%remove-entry! table offset)
  (let* ((buckets (%table-buckets table))
         (entries (%table-entries table))
         (index (%bucket-index buckets (%entry-hash entries offset)))
         (next (%entry-next entries offset)))
    (let loop ((previous #f) (current (%vector-ref buckets index)))
      (cond ((not (eq? current offset)) (loop current (%entry-next entries current)))
            (previous (%set-entry-next! entries previous next))
            (else (%vector-set! buckets index next))))
    (%fill-entry! entries offset #f #f #f)
    (%set-table-size! table (%fixnum- (hash-table-size table) 1))))

;; Folds over the offsets of the live entries, oldest first. The body may change the table.
(define-syntax %fold-entries
  (syntax-rules ()
    ((_ (entries offset) table (result initial) body)
     (let ((entries (%table-entries table))
           (used (%table-used table)))
       (let loop ((offset 0) (result initial))
         (if (%fixnum< offset used)
             (loop (%fixnum+ offset (%entry-places))
                   (if (%entry-hash entries offset) body result))
             result))))))

;; Leaves the table at most half full. It changes only at the end, so an interrupt or a lack of
;; memory leaves it whole.
(define (%rebuild-table! table)
  (let* ((capacity (do ((capacity 4 (* capacity 2)))
                       ((>= capacity (* 2 (hash-table-size table))) capacity)))
         (buckets (%make-vector capacity #f))
         (entries (%make-vector (* capacity (%entry-places)) #f))
         (used (%fold-entries (old offset) table (at 0)
                 (begin
                   (%link-entry! buckets entries at
                                 (%entry-key old offset)
                                 (%entry-value old offset)
                                 (%entry-hash old offset))
                   (%fixnum+ at (%entry-places))))))
    (%set-table-buckets! table buckets)
    (%set-table-entries! table entries)
    (%set-table-used! table used)))
