;; Macros and hygiene, in Scheme
;; Play Core. The macro's t never
;; captures the program's own t.
(define-syntax my-or
  (syntax-rules ()
    ((_) #f)
    ((_ e) e)
    ((_ e rest ...)
     (let ((t e))
       (if t t (my-or rest ...))))))

(define (first-true t)
  (my-or #f (> t 9) t))

(first-true 5)
