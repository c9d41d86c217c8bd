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
(traits eq? (typed equality))
(define-inline (eq? left right) (%eq? left right))

(public eqv? (scheme base) (-> a b Bool)
  "Whether two values are the same object, or equal numbers of the same exactness."
  (eqv? 2 2.0) "#f")
(traits eqv? (typed equality))
(define-inline (eqv? left right) (%eqv? left right))

;; Whether `equal?` can say no more of a value than `eq?` does.
(define-inline (%identity-only? value)
  (or (%is? 'fixnum value) (%is? 'symbol value) (%is? 'char value) (%is? 'null value)
      (%is? 'boolean value) (%is? 'enum value)))

(public equal? (scheme base) (-> a b Bool)
  "Whether two values have the same structure and contents; it terminates on cycles."
  (equal? (list 1 2) (list 1 2)) "#t")
(traits equal? (open-coded equal) (typed equality))
(define-inline (equal? left right)
  (or (eq? left right)
      (and (not (%identity-only? left))
           (not (%identity-only? right))
           (%structures-equal? left right))))

;; The lengths of plain stretches. A recording stretch counts down from zero.
(define-inline (%first-stretch) 8192)
(define-inline (%shortest-stretch) 16)
(define-inline (%longest-stretch) 65536)
(define-inline (%last-recording-step) -16)

(define-record-type comparison
  (%make-comparison parents stretch)
  %comparison?
  ;; The union-find forest, as a table from objects to their parents; #f until it is needed.
  (parents %comparison-parents %set-comparison-parents!)
  (stretch %comparison-stretch %set-comparison-stretch!))

(define (%structures-equal? left right)
  (cond ((%is? 'string left) (and (%is? 'string right) (%same-string? left right)))
        ((%compare left right (%first-stretch) (%make-comparison #f (%first-stretch))) #t)
        (else #f)))

;; Each comparing procedure gives #f for a difference, or else the steps that remain. Steps above
;; zero are plain, and the others record. Only this one may be given the same object twice.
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
  (cond ((and (pair? left) (pair? right))
         (%descend left right steps comparison
           (if (eq? (cdr left) (cdr right))
               (%compare-part (car left) (car right) steps comparison)
               (let ((steps (%compare-part (car left) (car right) steps comparison)))
                 (and steps (%compare (cdr left) (cdr right) steps comparison))))))
        ((%identity-only? left) #f)
        (else (%compare-objects left right steps comparison))))

(define (%compare-objects left right steps comparison)
  (cond ((%is? 'string left) (and (%is? 'string right) (%same-string? left right) steps))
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
                      ((%trie-of left) (%compare-tries (%trie-of left) (%trie-of right) steps comparison))
                      ((char-set? left) (and (char-set= left right) steps))
                      ((or (box? left) (%transparent-record? left)) (%compare-fields left right steps comparison))
                      (else #f)))))
        ((and (%is? 'bytevector left) (%is? 'bytevector right)) (and (%same-bytes? left right) steps))
        ((or (%is? 'bytevector left) (%packed? left)) (and (%same-packed? left right) steps))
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
                                 (%compare-part value other steps comparison))))
                        steps)))

(define (%compare-tries left right steps comparison)
  (and (eq? (%trie-size left) (%trie-size right))
       (fold (lambda (leaf steps)
               (let ((other (and steps (%find-leaf right (%leaf-key leaf) (%leaf-hash leaf)))))
                 (and other (%compare-part (%leaf-value leaf) (%leaf-value other) steps comparison))))
             steps
             (%trie-leaves left))))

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
;; Plain stretches lengthen for as long as recording finds no sharing. They are also uneven, or
;; going round a long cycle could take very many turns to land on a recorded object.
(define (%record-step left right steps comparison)
  (unless (%comparison-parents comparison)
    (%set-comparison-parents! comparison (make-hash-table eq?)))
  (let* ((parents (%comparison-parents comparison))
         (left-root (%class-root parents left))
         (right-root (%class-root parents right))
         (stretch (%comparison-stretch comparison)))
    (cond ((eq? left-root right-root)
           (%set-comparison-stretch! comparison (%shortest-stretch))
           #f)
          (else
           (%add-entry! parents left-root right-root (%identity-hash left-root))
           (cond ((%fixnum< (%last-recording-step) steps) (%fixnum- steps 1))
                 (else
                  (%set-comparison-stretch! comparison (min (* stretch 2) (%longest-stretch)))
                  (+ stretch (modulo (%scramble (hash-table-size parents)) stretch))))))))

(define (%class-root parents object)
  (let ((offset (%find-entry parents object (%identity-hash object))))
    (if offset
        (let* ((entries (%table-entries parents))
               (root (%class-root parents (%entry-value entries offset))))
          (%set-entry-value! entries offset root)
          root)
        object)))
