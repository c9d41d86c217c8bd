;; Pairs that are shared, in Scheme
;; Play the Stack. Why does one set-car!
;; change both halves?
(define (doubled items)
  (cons items items))

(define (rename-first! both name)
  (set-car! (car both) name)
  both)

(rename-first! (doubled (list 'a 'b)) 'z)
