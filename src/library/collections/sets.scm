;;; Sets, under Racket's names. Members are compared by `equal?`, and kept in the order of insertion.
;;; One type serves both styles: `set-add` gives a new set, and `set-add!` changes only the one given.

(traits _ recent)

(public Set (splisp) syntax
  "(Set a) is the type of what set makes."
  (the (Set Int) (set)) "#<set>")
(define-record-type (Set a)
  (%make-set trie)
  set?
  ((trie : Any) %set-trie))

(define-inline (%members who value)
  (if (set? value) (%set-trie value) (%wrong-type who 'set value)))

(define (%add-members! who trie sequence)
  (%cursor-source who sequence)
  (for-do ((member sequence)) (%trie-set! trie member #t))
  trie)

(public set? (splisp) (-> Any Bool) "Whether a value is a set." (set? (set)) "#t")
(traits set? (tests other))

(public set (splisp) (-> #:rest a (Set a))
  "A new set of its arguments, which are compared by `equal?`."
  (set 3 1 3) "#<set 3 1>")
(traits set makes-state gives-copy)
(define (set . members) (list->set members))

(public list->set (splisp) (-> (Seq a) (Set a))
  "A new set of the elements of a list, or of any other sequence."
  (list->set "noon") "#<set #\\n #\\o>")
(define (list->set sequence) (%make-set (%add-members! 'list->set (%empty-trie) sequence)))

(public set->list (splisp) (-> (Set a) (List a))
  "A set's members, in the order of their insertion."
  (set->list (set 3 1)) "(3 1)")
(define (set->list set) (%map-trie %leaf-key (%members 'set->list set)))

(public set-count (splisp) (-> (Set a) Int) "The number of a set's members." (set-count (set 3 1)) "2")
(define (set-count set) (%trie-size (%members 'set-count set)))

(public set-empty? (splisp) (-> (Set a) Bool) "Whether a set has no members." (set-empty? (set)) "#t")
(define (set-empty? set) (eq? (%trie-size (%members 'set-empty? set)) 0))

(public set-member? (splisp) (-> (Set a) a Bool) "Whether a set has a member."
  (set-member? (set 3 1) 1) "#t")
(define (set-member? set member) (and (%trie-leaf (%members 'set-member? set) member) #t))

(public set-add (splisp) (-> (Set a) a (Set a)) "A new set with one more member."
  (set-add (set 3) 1) "#<set 3 1>")
(traits set-add gives-copy)
(define (set-add set member) (%make-set (%trie-set! (%copy-trie (%members 'set-add set)) member #t)))

(public set-remove (splisp) (-> (Set a) a (Set a)) "A new set without a member."
  (set-remove (set 3 1) 3) "#<set 1>")
(traits set-remove gives-copy)
(define (set-remove set member)
  (%make-set (%trie-delete! (%copy-trie (%members 'set-remove set)) member)))

(public set-add! (splisp) (-> (Set a) a Unit) "Adds a member to a set."
  (let ((seen (set))) (set-add! seen 1) seen) "#<set 1>")
(traits set-add! mutates)
(define (set-add! set member)
  (%trie-set! (%members 'set-add! set) member #t)
  (%unit))

(public set-remove! (splisp) (-> (Set a) a Unit) "Removes a member from a set, if it is there."
  (let ((left (set 1))) (set-remove! left 1) left) "#<set>")
(traits set-remove! mutates)
(define (set-remove! set member)
  (%trie-delete! (%members 'set-remove! set) member)
  (%unit))

(public set-copy (splisp) (-> (Set a) (Set a)) "A new set with the same members, in constant time."
  (set-copy (set 1)) "#<set 1>")
(define (set-copy set) (%make-set (%copy-trie (%members 'set-copy set))))

;; `combine` is given a copy of the members so far, which it may change, and those of the next set.
(define (%combine-sets who combine first others)
  (%make-set (fold (lambda (other trie) (combine trie (%members who other)))
                   (%copy-trie (%members who first))
                   others)))

(define (%has-leaf? trie leaf) (and (%find-leaf trie (%leaf-key leaf) (%leaf-hash leaf)) #t))

(define (%without-leaves! trie leaves)
  (fold (lambda (leaf trie) (%trie-delete! trie (%leaf-key leaf))) trie leaves))

(public set-union (splisp) (-> (Set a) #:rest (Set a) (Set a)) "A new set of what is in any of the sets."
  (set-union (set 1 2) (set 2 3)) "#<set 1 2 3>")
(traits set-union gives-copy)
(define (set-union first . others)
  (%combine-sets 'set-union
                 (lambda (trie other) (%add-members! 'set-union trie (%map-trie %leaf-key other)))
                 first others))

(public set-intersect (splisp) (-> (Set a) #:rest (Set a) (Set a))
  "A new set of what is in all of the sets, in the order of the smallest."
  (set-intersect (set 1 2) (set 2 3)) "#<set 2>")
(traits set-intersect gives-copy)
(define (set-intersect first . others)
  (define (intersect trie other)
    (if (< (%trie-size other) (%trie-size trie))
        (intersect (%copy-trie other) trie)
        (%without-leaves! trie (remove (partial %has-leaf? other) (%trie-leaves trie)))))
  (%combine-sets 'set-intersect intersect first others))

(public set-subtract (splisp) (-> (Set a) #:rest (Set a) (Set a))
  "A new set of what is in the first set and in no other."
  (set-subtract (set 1 2) (set 2 3)) "#<set 1>")
(traits set-subtract gives-copy)
(define (set-subtract first . others)
  (define (subtract trie other)
    (%without-leaves! trie (if (< (%trie-size other) (%trie-size trie))
                               (%trie-leaves other)
                               (filter (partial %has-leaf? other) (%trie-leaves trie)))))
  (%combine-sets 'set-subtract subtract first others))

(public subset? (splisp) (-> (Set a) (Set a) Bool) "Whether the second set has every member of the first."
  (subset? (set 1) (set 1 2)) "#t")
(define (subset? part whole)
  (let ((part (%members 'subset? part))
        (whole (%members 'subset? whole)))
    (and (<= (%trie-size part) (%trie-size whole))
         (every (partial %has-leaf? whole) (%trie-leaves part)))))
