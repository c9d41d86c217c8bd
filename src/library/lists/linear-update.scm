;;; SRFI 1's linear-update procedures, which are allowed but not required to reuse their arguments'
;;; pairs. These leave them alone: new pairs are cheap here, and changing old ones is not.

(public take! (srfi 1) (-> (List a) Int (List a))
  "As `list-head`; the caller gives up the lists that it passes."
  (take! (list 1 2 3) 2) "(1 2)")
(define (take! . arguments) (apply list-head arguments))

(public drop-right! (srfi 1) (-> (List a) Int (List a))
  "As `drop-right`; the caller gives up the lists that it passes."
  (drop-right! (list 1 2 3) 2) "(1)")
(define (drop-right! . arguments) (apply drop-right arguments))

(public split-at! (srfi 1) (-> (List a) Int (Values (List a) (List a)))
  "As `split-at`; the caller gives up the lists that it passes."
  (receive (front back) (split-at! (list 1 2) 1) back) "(2)")
(define (split-at! . arguments) (apply split-at arguments))

(public concatenate! (srfi 1) (-> (List (List a)) (List a))
  "As `concatenate`; the caller gives up the lists that it passes."
  (concatenate! (list (list 1) (list 2))) "(1 2)")
(define (concatenate! . arguments) (apply concatenate arguments))

(public reverse! (srfi 1) (-> (List a) (List a))
  "As `reverse`; the caller gives up the lists that it passes."
  (reverse! (list 1 2)) "(2 1)")
(define (reverse! . arguments) (apply reverse arguments))

(public append-reverse! (srfi 1) (-> (List a) (List a) (List a))
  "As `append-reverse`; the caller gives up the lists that it passes."
  (append-reverse! (list 2 1) (list 3)) "(1 2 3)")
(traits append-reverse! shares-list)
(define (append-reverse! . arguments) (apply append-reverse arguments))

(public map! (srfi 1) (-> (-> a a) (List a) (List a))
  "As `map`; the caller gives up the lists that it passes."
  (map! - (list 1 2)) "(-1 -2)")
(traits map! takes-sequences)
(define (map! . arguments) (apply map arguments))

(public append-map! (srfi 1) (-> (-> a (List b)) (List a) (List b))
  "As `append-map`; the caller gives up the lists that it passes."
  (append-map! list (list 1 2)) "(1 2)")
(traits append-map! takes-sequences)
(define (append-map! . arguments) (apply append-map arguments))

(public filter! (srfi 1) (-> (-> a Bool) (List a) (List a))
  "As `filter`; the caller gives up the lists that it passes."
  (filter! odd? (list 1 2)) "(1)")
(define (filter! . arguments) (apply filter arguments))

(public remove! (srfi 1) (-> (-> a Bool) (List a) (List a))
  "As `remove`; the caller gives up the lists that it passes."
  (remove! odd? (list 1 2)) "(2)")
(define (remove! . arguments) (apply remove arguments))

(public partition! (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "As `partition`; the caller gives up the lists that it passes."
  (receive (odds evens) (partition! odd? (list 1 2)) evens) "(2)")
(define (partition! . arguments) (apply partition arguments))

(public take-while! (srfi 1) (-> (-> a Bool) (List a) (List a))
  "As `take-while`; the caller gives up the lists that it passes."
  (take-while! odd? (list 1 2)) "(1)")
(define (take-while! . arguments) (apply take-while arguments))

(public span! (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "As `span`; the caller gives up the lists that it passes."
  (receive (front back) (span! odd? (list 1 2)) back) "(2)")
(define (span! . arguments) (apply span arguments))

(public break! (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "As `break`; the caller gives up the lists that it passes."
  (receive (front back) (break! even? (list 1 2)) back) "(2)")
(define (break! . arguments) (apply break arguments))

(public delete! (srfi 1) (-> a (List a) #:optional (-> a a Bool) (List a))
  "As `delete`; the caller gives up the lists that it passes."
  (delete! 1 (list 1 2)) "(2)")
(define (delete! . arguments) (apply delete arguments))

(public delete-duplicates! (srfi 1) (-> (List a) #:optional (-> a a Bool) (List a))
  "As `delete-duplicates`; the caller gives up the lists that it passes."
  (delete-duplicates! (list 1 1)) "(1)")
(define (delete-duplicates! . arguments) (apply delete-duplicates arguments))

(public alist-delete! (srfi 1) (-> a (List (Pair a b)) #:optional (-> a a Bool) (List (Pair a b)))
  "As `alist-delete`; the caller gives up the lists that it passes."
  (alist-delete! 'a (list (cons 'a 1))) "()")
(define (alist-delete! . arguments) (apply alist-delete arguments))

(public lset-union! (srfi 1) (-> (-> a a Bool) #:rest (List a) (List a))
  "As `lset-union`; the caller gives up the lists that it passes."
  (lset-union! = (list 1) (list 2)) "(2 1)")
(define (lset-union! . arguments) (apply lset-union arguments))

(public lset-intersection! (srfi 1) (-> (-> a a Bool) (List a) #:rest (List a) (List a))
  "As `lset-intersection`; the caller gives up the lists that it passes."
  (lset-intersection! = (list 1 2) (list 2)) "(2)")
(define (lset-intersection! . arguments) (apply lset-intersection arguments))

(public lset-difference! (srfi 1) (-> (-> a a Bool) (List a) #:rest (List a) (List a))
  "As `lset-difference`; the caller gives up the lists that it passes."
  (lset-difference! = (list 1 2) (list 2)) "(1)")
(define (lset-difference! . arguments) (apply lset-difference arguments))

(public lset-xor! (srfi 1) (-> (-> a a Bool) #:rest (List a) (List a))
  "As `lset-xor`; the caller gives up the lists that it passes."
  (lset-xor! = (list 1 2) (list 2)) "(1)")
(define (lset-xor! . arguments) (apply lset-xor arguments))

(public lset-diff+intersection! (srfi 1)
  (-> (-> a a Bool) (List a) #:rest (List a) (Values (List a) (List a)))
  "As `lset-diff+intersection`; the caller gives up the lists that it passes."
  (receive (only both) (lset-diff+intersection! = (list 1 2) (list 2)) both) "(2)")
(define (lset-diff+intersection! . arguments) (apply lset-diff+intersection arguments))
