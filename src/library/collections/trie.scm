;;; What sets and hashmaps are made of: a hash trie that is copied in constant time.
;;;
;;; After Bagwell, "Ideal Hash Trees", without its bitmaps. Each level takes the next four bits of a
;;; key's hash, so keys that hash to #x21, #x31 and #x05 lie like this:
;;;
;;;     root ─ 1 ─ branch ─ 2 ─ (#x21)
;;;        │            └── 3 ─ (#x31)
;;;        └── 5 ─ (#x05)
;;;
;;; A node is a branch, or a list of the leaves that have one hash. A branch is a vector of sixteen
;;; nodes and then its owner. A trie changes in place only the branches that it owns, and copies the
;;; others on the path to a key. So to copy a trie is to share its root and own nothing.

(define-record-type trie
  (%make-trie root size next-serial owner)
  #f
  (root %trie-root %set-trie-root!)
  (size %trie-size %set-trie-size!)
  (next-serial %trie-next-serial %set-trie-next-serial!)
  ;; What marks the branches that no other trie can reach, or #f if there are none.
  (owner %trie-owner %set-trie-owner!))

(define-record-type leaf
  (%make-leaf hash key value serial)
  #f
  (hash %leaf-hash)
  (key %leaf-key)
  (value %leaf-value)
  ;; Serial numbers keep the order of insertion.
  (serial %leaf-serial))

(define-inline (%branch-width) 16)
(define-inline (%branch-index code shift) (%fixnum-and (%fixnum-shift-right code shift) 15))

(define (%empty-trie) (%make-trie '() 0 0 #f))

(define (%copy-trie trie)
  (%set-trie-owner! trie #f)
  (%make-trie (%trie-root trie) (%trie-size trie) (%trie-next-serial trie) #f))

(define (%find-leaf trie key code)
  (let descend ((node (%trie-root trie)) (shift 0))
    (cond ((vector? node) (descend (%vector-ref node (%branch-index code shift)) (%fixnum+ shift 4)))
          ((null? node) #f)
          ((and (eq? (%leaf-hash (car node)) code) (equal? (%leaf-key (car node)) key)) (car node))
          (else (descend (cdr node) shift)))))

(define (%trie-leaf trie key) (%find-leaf trie key (%equal-hash key)))

;; Puts the leaf `new` in the place of `old`. Either may be #f.
(define (%exchange-leaf! trie code old new)
  (unless (%trie-owner trie) (%set-trie-owner! trie (list 'owner)))
  (let ((owner (%trie-owner trie))
        (growth (cond ((not old) 1) (new 0) (else -1))))
    (define (owned branch)
      (%vector-set! branch (%branch-width) owner)
      branch)
    (define (exchange node shift)
      (cond ((vector? node)
             (let* ((index (%branch-index code shift))
                    (child (exchange (%vector-ref node index) (%fixnum+ shift 4)))
                    (branch (if (eq? (%vector-ref node (%branch-width)) owner)
                                node
                                (owned (vector-copy node)))))
               (%vector-set! branch index child)
               (if (and (null? child) (%bare-branch? branch)) '() branch)))
            ((or (null? node) (eq? (%leaf-hash (car node)) code))
             (let ((others (if old (remove (lambda (leaf) (eq? leaf old)) node) node)))
               (if new (cons new others) others)))
            (else
             (let ((branch (owned (%make-vector (+ (%branch-width) 1) '()))))
               (%vector-set! branch (%branch-index (%leaf-hash (car node)) shift) node)
               (exchange branch shift)))))
    (%set-trie-root! trie (exchange (%trie-root trie) 0))
    (%set-trie-size! trie (%fixnum+ (%trie-size trie) growth))))

(define (%bare-branch? branch)
  (let loop ((index 0))
    (or (eq? index (%branch-width))
        (and (null? (%vector-ref branch index)) (loop (%fixnum+ index 1))))))

;; This and the next give the trie.
(define (%trie-set! trie key value)
  (let* ((code (%equal-hash key))
         (old (%find-leaf trie key code))
         (serial (if old (%leaf-serial old) (%trie-next-serial trie))))
    (unless (and old (eq? (%leaf-value old) value))
      (%set-trie-next-serial! trie (%fixnum+ (%trie-next-serial trie) 1))
      (%exchange-leaf! trie code old (%make-leaf code key value serial)))
    trie))

(define (%trie-delete! trie key)
  (let ((old (%trie-leaf trie key)))
    (when old (%exchange-leaf! trie (%leaf-hash old) old #f))
    trie))

;; In no particular order.
(define (%trie-leaves trie)
  (let gather ((node (%trie-root trie)) (leaves '()))
    (if (vector? node)
        (do ((index 0 (%fixnum+ index 1))
             (leaves leaves (gather (%vector-ref node index) leaves)))
            ((eq? index (%branch-width)) leaves))
        (append node leaves))))

;; The results of a procedure on each leaf, oldest first.
(define (%map-trie procedure trie)
  (map procedure
       (sort (%trie-leaves trie)
             (lambda (one other) (%fixnum< (%leaf-serial one) (%leaf-serial other))))))

(define (%trie-of value)
  (cond ((set? value) (%set-trie value))
        ((hashmap? value) (%hashmap-trie value))
        (else #f)))
