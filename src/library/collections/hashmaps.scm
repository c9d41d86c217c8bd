;;; Persistent maps, under the names of SRFI 146's hashmaps. They take no comparator: keys are
;;; compared by `equal?`, and kept in the order of insertion.

(traits _ recent)

(public Hashmap (splisp) syntax
  "(Hashmap k v) is the type of a persistent map."
  (the (Hashmap String Int) (hashmap)) "#<hashmap>")
(define-record-type (Hashmap k v)
  (%make-hashmap trie)
  hashmap?
  ((trie : Any) %hashmap-trie))

(define-inline (%associations who value)
  (if (hashmap? value) (%hashmap-trie value) (%wrong-type who 'hashmap value)))

(public hashmap? (splisp) (-> Any Bool) "Whether a value is a hashmap." (hashmap? (hashmap)) "#t")
(traits hashmap? (tests other))

(public hashmap (splisp) (-> (Hashmap k v))
  "The empty hashmap: a table that never changes, so that an update gives a new one."
  (hashmap) "#<hashmap>")
(define (hashmap) (%make-hashmap (%empty-trie)))

(public alist->hashmap (splisp) (-> (List (Pair k v)) (Hashmap k v))
  "A hashmap of the entries of an association list, where the first entry for a key wins."
  (alist->hashmap '((a . 1) (b . 2))) "#<hashmap (a . 1) (b . 2)>")
(define (alist->hashmap entries)
  (%list-length 'alist->hashmap entries)
  (%make-hashmap (fold (lambda (entry trie)
                         (if (%trie-leaf trie (%car entry))
                             trie
                             (%trie-set! trie (car entry) (cdr entry))))
                       (%empty-trie)
                       entries)))

(public hashmap-size (splisp) (-> (Hashmap k v) Int) "The number of entries in a hashmap."
  (hashmap-size (hashmap)) "0")
(define (hashmap-size map) (%trie-size (%associations 'hashmap-size map)))

(public hashmap-contains? (splisp) (-> (Hashmap k v) k Bool) "Whether a hashmap has an entry for a key."
  (hashmap-contains? (hashmap) 'a) "#f")
(define (hashmap-contains? map key) (and (%trie-leaf (%associations 'hashmap-contains? map) key) #t))

(public hashmap-ref (splisp) (-> (Hashmap k v) k #:optional (-> v) v)
  "The value for a key; for a missing key, the result of a thunk or else an error."
  (hashmap-ref (hashmap-set (hashmap) 'a 1) 'a) "1")
(define (hashmap-ref map key #:optional missing)
  (let ((leaf (%trie-leaf (%associations 'hashmap-ref map) key)))
    (if leaf (%leaf-value leaf) (%missing-value 'hashmap-ref key missing))))

(public hashmap-ref/default (splisp) (-> (Hashmap k v) k v v) "The value for a key, or a default."
  (hashmap-ref/default (hashmap) 'a 0) "0")
(traits hashmap-ref/default (typed default) looks-up)
(define (hashmap-ref/default map key default)
  (let ((leaf (%trie-leaf (%associations 'hashmap-ref/default map) key)))
    (if leaf (%leaf-value leaf) default)))

(public hashmap-set (splisp) (-> (Hashmap k v) k v (Hashmap k v)) "A new hashmap with a value for a key."
  (hashmap-set (hashmap) 'a 1) "#<hashmap (a . 1)>")
(traits hashmap-set gives-copy)
(define (hashmap-set map key value)
  (%make-hashmap (%trie-set! (%copy-trie (%associations 'hashmap-set map)) key value)))

(public hashmap-delete (splisp) (-> (Hashmap k v) k (Hashmap k v)) "A new hashmap without a key."
  (hashmap-delete (alist->hashmap '((a . 1))) 'a) "#<hashmap>")
(traits hashmap-delete gives-copy)
(define (hashmap-delete map key)
  (%make-hashmap (%trie-delete! (%copy-trie (%associations 'hashmap-delete map)) key)))

(public hashmap-update/default (splisp) (-> (Hashmap k v) k (-> v v) v (Hashmap k v))
  "A new hashmap in which a key's value is a function of the old one, or of a default."
  (hashmap-update/default (hashmap) 'a add1 0) "#<hashmap (a . 1)>")
(traits hashmap-update/default gives-copy)
(define (hashmap-update/default map key update default)
  (%associations 'hashmap-update/default map)
  (hashmap-set map key (update (hashmap-ref/default map key default))))

(public hashmap->alist (splisp) (-> (Hashmap k v) (List (Pair k v)))
  "An association list of a hashmap's entries, in the order of their insertion."
  (hashmap->alist (hashmap-set (hashmap) 'a 1)) "((a . 1))")
(define (hashmap->alist map)
  (%map-trie (lambda (leaf) (cons (%leaf-key leaf) (%leaf-value leaf)))
             (%associations 'hashmap->alist map)))

(public hashmap-keys (splisp) (-> (Hashmap k v) (List k)) "A hashmap's keys, in that order."
  (hashmap-keys (hashmap-set (hashmap) 'a 1)) "(a)")
(define (hashmap-keys map) (%map-trie %leaf-key (%associations 'hashmap-keys map)))

(public hashmap-values (splisp) (-> (Hashmap k v) (List v)) "A hashmap's values, in that order."
  (hashmap-values (hashmap-set (hashmap) 'a 1)) "(1)")
(define (hashmap-values map) (%map-trie %leaf-value (%associations 'hashmap-values map)))

(public hashmap-fold (splisp) (-> (-> k v a a) a (Hashmap k v) a)
  "Combines each key and value with the result so far, in that order."
  (hashmap-fold (lambda (k v sum) (+ v sum)) 0 (alist->hashmap '((a . 1) (b . 2)))) "3")
(define (hashmap-fold combine initial map)
  (fold (lambda (leaf result) (combine (%leaf-key leaf) (%leaf-value leaf) result))
        initial
        (%map-trie identity (%associations 'hashmap-fold map))))
