;;; Summaries of a list. The type of the summary says how it is made.

(define-library (sheet summary)
  (export Semigroup combine Monoid nothing summarise Span NoSpan Between span-of)
  (import (splisp))
  (begin
    (define-class (Semigroup a)
      (combine (-> a a a)))

    (define-class (=> (Semigroup a) (Monoid a))
      (nothing a))

    (define (summarise measure items)
      (for-fold ((summary nothing)) ((item items))
        (combine summary (measure item))))

    (define-instance (Semigroup Int) (define combine +))
    (define-instance (Monoid Int) (define nothing 0))
    (define-instance (Semigroup Float) (define combine +))
    (define-instance (Monoid Float) (define nothing 0.0))

    ;; Two summaries are made in one pass.
    (define-instance (=> (Semigroup a) (Semigroup b) (Semigroup (Tuple a b)))
      (define (combine one other)
        (match-let (((tuple a b) one) ((tuple c d) other))
          (tuple (combine a c) (combine b d)))))
    (define-instance (=> (Monoid a) (Monoid b) (Monoid (Tuple a b)))
      (define nothing (tuple nothing nothing)))

    ;; The least and the greatest.
    (define-type (Span a) NoSpan (Between (low : a) (high : a)))

    (define (span-of x) (Between x x))

    (define-instance (=> (Ord a) (Semigroup (Span a)))
      (define (combine one other)
        (match (list one other)
          ((or (list NoSpan span) (list span NoSpan)) span)
          ((list (Between a b) (Between c d))
           (Between (min-by identity (list a c)) (max-by identity (list b d)))))))
    (define-instance (=> (Ord a) (Monoid (Span a)))
      (define nothing NoSpan))

    (define-instance (=> (Show a) (Show (Span a)))
      (define (show span)
        (match span
          (NoSpan "none")
          ((Between low high) (format "from ~a to ~a" (show low) (show high))))))))
