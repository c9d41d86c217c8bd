;;; The equivalence predicates.
;;;
;;; `equal?` follows Adams and Dybvig, "Efficient Nondestructive Equality Checking for Trees and
;;; Graphs". It alternates long stretches of plain recursion with short ones that record, in a
;;; union-find structure, which objects it has assumed equal. Small trees never reach a recording
;;; stretch and large ones spend little time there, while on a cycle each such stretch either ends
;;; the descent or merges classes, of which there are only finitely many.

(public eq? (scheme base) (-> a b Bool)
  "Whether two values are the same object."
  (eq? 'a 'a) "#t")
(define-inline (eq? left right) (%eq? left right))

(public eqv? (scheme base) (-> a b Bool)
  "Whether two values are the same object, or equal numbers of the same exactness."
  (eqv? 2 2.0) "#f")
(define-inline (eqv? left right) (%eqv? left right))

;; Whether `equal?` can say no more of a value than `eq?` does.
(define-inline (%identity-only? value)
  (or (%is? 'fixnum value) (%is? 'symbol value) (%is? 'char value) (%is? 'null value)
      (%is? 'boolean value) (%is? 'enum value)))

(public equal? (scheme base) (-> a b Bool)
  "Whether two values have the same structure and contents; it terminates on cycles."
  (equal? (list 1 2) (list 1 2)) "#t")
(define-inline (equal? left right)
  (or (eq? left right)
      (and (not (%identity-only? left))
           (not (%identity-only? right))
           (%structures-equal? left right))))

(define-syntax %plain-steps (syntax-rules () ((_) 2000)))
(define-syntax %last-recording-step (syntax-rules () ((_) -20)))

(define-record-type comparison
  (%make-comparison classes)
  %comparison?
  ;; From each recorded object to its node in the union-find forest, or #f before the first.
  (classes %comparison-classes %set-comparison-classes!))

(define (%structures-equal? left right)
  (if (%compare left right (%plain-steps) (%make-comparison #f)) #t #f))

;; Each comparing procedure gives #f for a difference, or else the steps that remain. Steps above
;; zero are plain, and the others record.
(define-inline (%compare-part left right steps comparison)
  (if (eq? left right) steps (%compare left right steps comparison)))

;; Evaluates `descent` with `steps` counted down, unless the two are already assumed equal.
(define-syntax %descend
  (syntax-rules ()
    ((_ left right steps comparison descent)
     (let ((next (if (%fixnum< 0 steps)
                     (%fixnum- steps 1)
                     (%record-step left right steps comparison))))
       (if next (let ((steps next)) descent) 0)))))

(define (%compare left right steps comparison)
  (cond ((eq? left right) steps)
        ((pair? left)
         (and (pair? right)
              (%descend left right steps comparison
                (let ((steps (%compare-part (car left) (car right) steps comparison)))
                  (and steps (%compare (cdr left) (cdr right) steps comparison))))))
        ((%is? 'string left) (and (%is? 'string right) (%same-string? left right) steps))
        ((vector? left)
         (and (vector? right)
              (eq? (%vector-length left) (%vector-length right))
              (%descend left right steps comparison
                (%compare-elements left right steps comparison))))
        ((%is? 'record left)
         (and (%is? 'record right)
              (eq? (%shape left) (%shape right))
              (%descend left right steps comparison
                (cond ((hash-table? left) (%compare-tables left right steps comparison))
                      ((%transparent-record? left) (%compare-fields left right steps comparison))
                      (else #f)))))
        ((bytevector? left) (and (bytevector? right) (%same-bytes? left right) steps))
        (else (and (eqv? left right) steps))))

(define (%compare-elements left right steps comparison)
  (let loop ((index 0) (steps steps))
    (if (and steps (%fixnum< index (%vector-length left)))
        (loop (%fixnum+ index 1)
              (%compare-part (%vector-ref left index) (%vector-ref right index) steps comparison))
        steps)))

(define (%compare-fields left right steps comparison)
  (let loop ((index 0) (steps steps))
    (if (and steps (%fixnum< index (%field-count left)))
        (loop (%fixnum+ index 1)
              (%compare-part (%field-ref left index) (%field-ref right index) steps comparison))
        steps)))

(define (%compare-tables left right steps comparison)
  (and (eq? (hash-table-size left) (hash-table-size right))
       (eq? (hash-table-equivalence-function left) (hash-table-equivalence-function right))
       (hash-table-fold left
                        (lambda (key value steps)
                          (let ((other (and steps (hash-table-ref/default right key %vacant))))
                            (and steps
                                 (not (eq? other %vacant))
                                 (%compare value other steps comparison))))
                        steps)))

(define (%same-string? left right)
  (let ((size (%string-length left)))
    (and (eq? size (%string-length right))
         (let loop ((index 0))
           (or (not (%fixnum< index size))
               (and (eq? (%string-ref left index) (%string-ref right index))
                    (loop (%fixnum+ index 1))))))))

(define (%same-bytes? left right)
  (let ((size (%bytevector-length left)))
    (and (eq? size (%bytevector-length right))
         (let loop ((index 0))
           (or (not (%fixnum< index size))
               (and (eq? (%bytevector-ref left index) (%bytevector-ref right index))
                    (loop (%fixnum+ index 1))))))))

;; Gives #f if the two were in one class. Otherwise merges theirs and gives the next count of steps.
(define (%record-step left right steps comparison)
  (unless (%comparison-classes comparison)
    (%set-comparison-classes! comparison (make-hash-table eq?)))
  (let* ((classes (%comparison-classes comparison))
         (left-root (%class-root classes left))
         (right-root (%class-root classes right)))
    (and (not (eq? left-root right-root))
         (begin
           (vector-set! left-root 0 right-root)
           (if (eq? steps (%last-recording-step)) (%plain-steps) (%fixnum- steps 1))))))

;; A node is a vector that holds its parent, or #f at a root. Each search halves its path.
(define (%class-root classes object)
  (let climb ((node (hash-table-ref/default classes object #f)))
    (cond ((not node)
           (let ((root (vector #f)))
             (hash-table-set! classes object root)
             root))
          ((vector-ref node 0)
           => (lambda (parent)
                (let ((next (or (vector-ref parent 0) parent)))
                  (vector-set! node 0 next)
                  (climb next))))
          (else node))))
