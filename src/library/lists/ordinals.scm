;;; The elements of a list by ordinal.

(public first (srfi 1) (-> (List a) a)
  "The first element of a list."
  (first (iota 10 1)) "1")
(define-inline (first items) (%car items))

(public second (srfi 1) (-> (List a) a)
  "The second element of a list."
  (second (iota 10 1)) "2")
(define-inline (second items) (%car (%cdr items)))

(public third (srfi 1) (-> (List a) a)
  "The third element of a list."
  (third (iota 10 1)) "3")
(define-inline (third items) (%car (%cdr (%cdr items))))

(public fourth (srfi 1) (-> (List a) a)
  "The fourth element of a list."
  (fourth (iota 10 1)) "4")
(define-inline (fourth items) (%car (%cdr (%cdr (%cdr items)))))

(public fifth (srfi 1) (-> (List a) a)
  "The fifth element of a list."
  (fifth (iota 10 1)) "5")
(define-inline (fifth items) (%element-at 'fifth items 4))

(public sixth (srfi 1) (-> (List a) a)
  "The sixth element of a list."
  (sixth (iota 10 1)) "6")
(define-inline (sixth items) (%element-at 'sixth items 5))

(public seventh (srfi 1) (-> (List a) a)
  "The seventh element of a list."
  (seventh (iota 10 1)) "7")
(define-inline (seventh items) (%element-at 'seventh items 6))

(public eighth (srfi 1) (-> (List a) a)
  "The eighth element of a list."
  (eighth (iota 10 1)) "8")
(define-inline (eighth items) (%element-at 'eighth items 7))

(public ninth (srfi 1) (-> (List a) a)
  "The ninth element of a list."
  (ninth (iota 10 1)) "9")
(define-inline (ninth items) (%element-at 'ninth items 8))

(public tenth (srfi 1) (-> (List a) a)
  "The tenth element of a list."
  (tenth (iota 10 1)) "10")
(define-inline (tenth items) (%element-at 'tenth items 9))
