;;; Lists as sets. As SRFI 1 asks, the predicate gets its first argument from the earlier list.

(define (%adjoin same? value items)
  (if (any (lambda (element) (same? element value)) items) items (cons value items)))

(define (%subset? same? left right)
  (every (lambda (element) (and (member element right same?) #t)) left))

(define (%in-any? same? value sets)
  (any (lambda (items) (member value items same?)) sets))

(public lset<= (srfi 1) (-> (-> a a Bool) #:rest (List a) Bool)
  "Whether each list's elements are all in the next."
  (lset<= eq? '(a) '(b a)) "#t")
(define (lset<= same? . sets)
  (or (null? sets)
      (every (lambda (left right) (%subset? same? left right)) sets (cdr sets))))

(public lset= (srfi 1) (-> (-> a a Bool) #:rest (List a) Bool)
  "Whether lists have the same elements, in any order."
  (lset= eq? '(a b) '(b a a)) "#t")
(define (lset= same? . sets)
  (and (apply lset<= same? sets)
       (apply lset<= (lambda (right left) (same? left right)) (reverse sets))))

(public lset-adjoin (srfi 1) (-> (-> a a Bool) (List a) #:rest a (List a))
  "A list with those of the values added that it lacks."
  (lset-adjoin eq? '(a b) 'c 'a) "(c a b)")
(define (lset-adjoin same? items . additions)
  (fold (lambda (value result) (%adjoin same? value result)) items additions))

(public lset-union (srfi 1) (-> (-> a a Bool) #:rest (List a) (List a))
  "The elements that are in any of the lists."
  (lset-union eq? '(a b) '(b c)) "(c a b)")
(define (lset-union same? . sets)
  (reduce (lambda (items result)
            (if (null? result) items (apply lset-adjoin same? result items)))
          '()
          sets))

(public lset-intersection (srfi 1) (-> (-> a a Bool) (List a) #:rest (List a) (List a))
  "The elements of the first list that are in all the others."
  (lset-intersection eq? '(a b c) '(c a)) "(a c)")
(define (lset-intersection same? items . sets)
  (filter (lambda (value) (every (lambda (other) (member value other same?)) sets)) items))

(public lset-difference (srfi 1) (-> (-> a a Bool) (List a) #:rest (List a) (List a))
  "The elements of the first list that are in none of the others."
  (lset-difference eq? '(a b c) '(b)) "(a c)")
(define (lset-difference same? items . sets)
  (remove (lambda (value) (%in-any? same? value sets)) items))

(public lset-xor (srfi 1) (-> (-> a a Bool) #:rest (List a) (List a))
  "The elements that are in an odd number of the lists."
  (lset-xor eq? '(a b) '(b c)) "(a c)")
(define (lset-xor same? . sets)
  (reduce (lambda (right left)
            (append (lset-difference same? left right) (lset-difference same? right left)))
          '()
          sets))

(public lset-diff+intersection (srfi 1)
  (-> (-> a a Bool) (List a) #:rest (List a) (Values (List a) (List a)))
  "The elements of the first list that are in none of the others, and the rest, as two lists."
  (call-with-values (lambda () (lset-diff+intersection eq? '(a b) '(b c))) list) "((a) (b))")
(define (lset-diff+intersection same? items . sets)
  (partition (lambda (value) (not (%in-any? same? value sets))) items))
