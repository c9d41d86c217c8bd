;;; The class Ord, and the order that a type has without an instance.
;;;
;;; The library is not checked, so its procedures take their dictionaries by hand, before their other
;;; arguments. A dictionary is a procedure from a method's number to the method.

(public Ord (splisp) syntax
  "The class of the types that compare orders: all data, part by part, unless an instance says otherwise."
  (sort-by identity (list (Some 2) None (Some 1))) "(None (Some 1) (Some 2))")
(public compare (splisp) (=> (Ord a) (-> a a Int))
  "The method of Ord: -1, 0 or 1, as the first value comes before the second, with it or after it."
  (compare (tuple "a" 2) (tuple "a" 1)) "1")
(traits compare recent)
(define-class (Ord a) (compare (-> a a Int)))

(define-syntax %order-by
  (syntax-rules ()
    ((_ less? left right) (cond ((less? left right) -1) ((less? right left) 1) (else 0)))))

;; The first of the orders that is not 0.
(define-syntax %then-by
  (syntax-rules ()
    ((_ first second) (let ((order first)) (if (eq? order 0) second order)))))

;; For a type that involves no instance at all.
(define-inline (%structural-compare left right)
  (if (and (%is? 'fixnum left) (%is? 'fixnum right))
      (%order-by %fixnum< left right)
      (%compare-by-kind left right)))

(define (%compare-by-kind left right)
  (define-syntax both? (syntax-rules () ((_ kind?) (and (kind? left) (kind? right)))))
  (define (by-parts form) (%derived-compare form %structural-method left right))
  (cond ((and (%is? 'real left) (%is? 'real right))
         (cond ((< left right) -1)
               ((> left right) 1)
               ;; NaN comes after every number, so that the order is total.
               (else (- (if (= left left) 0 1) (if (= right right) 0 1)))))
        ((both? string?) (%order-by string<? left right))
        ((and (%is? 'list left) (%is? 'list right)) (by-parts 'list))
        ((and (%is? 'shaped left) (%is? 'shaped right)) (%compare-shaped %structural-method left right))
        ((both? char?) (%order-by char<? left right))
        ((both? symbol?) (%order-by string<? (%symbol->string left) (%symbol->string right)))
        ((both? vector?) (by-parts 'vector))
        ((and (or (bytevector? left) (%packed? left)) (%packed-of? (%packed-kind left) right))
         (%compare-by-kind (%packed->list left) (%packed->list right)))
        ((not left) (if right -1 0))
        ((not right) 1)
        ((and (eq? left right) (or (eq? left #t) (eq? left (%unit)))) 0)
        (else (%no-order left right))))

(define (%structural-method variant field) %structural-compare)

;; Compares part by part, from the left. `(method variant field)` gives the `compare` of a part.
(define (%derived-compare form method left right)
  (case form
    ((list)
     (let ((compare (method 0 0)))
       (let loop ((left left) (right right))
         (cond ((and (pair? left) (pair? right))
                (%then-by (compare (%car left) (%car right)) (loop (%cdr left) (%cdr right))))
               ((null? left) (if (null? right) 0 -1))
               ((null? right) 1)
               (else (%compare-by-kind left right))))))
    ((vector) (%derived-compare 'list method (vector->list left) (vector->list right)))
    ((pair) (%then-by ((method 0 0) (car left) (car right)) ((method 0 1) (cdr left) (cdr right))))
    ((or-false) (if (and left right) ((method 0 0) left right) (%compare-by-kind left right)))
    (else (%compare-shaped method left right))))

;; Variants come in the order in which their type lists them.
(define (%compare-shaped method left right)
  (let* ((shape (%shape-of left))
         (variant (%shape-position shape)))
    (cond ((eq? (%shape-style shape) 'opaque) (%no-order left right))
          ((eq? (%shape left) (%shape right))
           (let loop ((names (%shape-field-names shape)) (field 0))
             (if (null? names)
                 0
                 (%then-by ((method variant field) (%field-ref left field) (%field-ref right field))
                           (loop (%cdr names) (%fixnum+ field 1))))))
          (else (%then-by (%order-by < variant (%shape-position (%shape-of right)))
                          (%no-order left right))))))

(traits %no-order never-returns)
(define (%no-order left right)
  (%raise-error 'compare "there is no order between" left right))

(public sort-by (splisp) (=> (Ord b) (-> (-> a b) (List a) (List a)))
  "A list of the elements in the order of their keys, with equal ones kept as they came."
  (sort-by string-length '("ccc" "a" "bb")) "(\"a\" \"bb\" \"ccc\")")
(traits sort-by recent)
(define (sort-by ord key items)
  (%expect-keyed 'sort-by key items)
  (let ((compare (ord 0))
        (keyed (vector-map (lambda (item) (cons (key item) item)) (list->vector items))))
    (%sort-vector! keyed (lambda (one other) (< (compare (%car one) (%car other)) 0)))
    (vector->list (vector-map cdr keyed))))

(public min-by (splisp) (=> (Ord b) (-> (-> a b) (List a) a))
  "The first element with the least key, of a list that is not empty."
  (min-by abs '(3 -1 1)) "-1")
(traits min-by recent)
(define (min-by ord key items)
  (%best-by 'min-by (ord 0) < key items))

(public max-by (splisp) (=> (Ord b) (-> (-> a b) (List a) a))
  "The first element with the greatest key, of a list that is not empty."
  (max-by abs '(1 -3 3)) "-3")
(traits max-by recent)
(define (max-by ord key items)
  (%best-by 'max-by (ord 0) > key items))

(define (%expect-keyed who key items)
  (unless (procedure? key) (%wrong-type who 'procedure key))
  (unless (list? items) (%not-a-list who items)))

(define (%best-by who compare better? key items)
  (%expect-keyed who key items)
  (when (null? items) (%raise-error who "the list is empty"))
  (let loop ((best (car items)) (best-key (key (car items))) (rest (cdr items)))
    (if (null? rest)
        best
        (let ((next-key (key (car rest))))
          (if (better? (compare next-key best-key) 0)
              (loop (car rest) next-key (cdr rest))
              (loop best best-key (cdr rest)))))))
