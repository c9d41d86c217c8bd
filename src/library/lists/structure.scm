;;; Measuring, joining, copying and indexing lists.
;;;
;;; Throughout the list procedures, `(%expect 'null rest)` ends a walk: it gives the empty list, or
;;; blames the public procedure for an argument that was not a proper list.

(public list (scheme base) (-> #:rest a (List a))
  "A new list of its arguments."
  (list 1 2 3) "(1 2 3)")
(traits list (open-coded list) (typed list) (lenient mixed-elements))
(define (list . items) items)

;; Brent's cycle test: along a walk, the object reached after each power of two steps is the mark
;; that later ones are compared with. A walk that cycles must meet its mark.
(define-inline (%next-mark mark object steps)
  (if (eq? (%fixnum-and steps (%fixnum- steps 1)) 0) object mark))

;; The length of a proper list, or else the symbol `dotted` or `circular`.
(define-inline (%measure items)
  (let loop ((rest items) (size 0) (mark #f))
    (cond ((not (pair? rest)) (if (null? rest) size 'dotted))
          ((eq? rest mark) 'circular)
          (else (loop (cdr rest) (%fixnum+ size 1) (%next-mark mark rest size))))))

(define (%finite-length who items)
  (let ((size (%measure items)))
    (if (%is? 'fixnum size) size (%not-a-list who items))))

;; A walk thinks of cycles only once it has come this far, and then measures the list once.
(define-inline (%long-walk) 65536)

(define (%list-length who items)
  (let loop ((rest items) (size 0))
    (cond ((null? rest) size)
          ((not (pair? rest)) (%not-a-list who items))
          ((null? (cdr rest)) (%fixnum+ size 1))
          ((and (pair? (cdr rest)) (%fixnum< size (%long-walk)))
           (loop (cddr rest) (%fixnum+ size 2)))
          (else (%finite-length who items)))))

(define (%not-a-list who value)
  (%wrong-type who (if (pair? value) 'finite-list 'list) value))

(public length (scheme base) (-> (List a) Int)
  "The number of elements in a list."
  (length '(a b c)) "3")
(traits length checks-list)
(define-inline (length items) (%expect 'fixnum (%list-length 'length items)))

(public length+ (srfi 1) (-> (List a) (OrFalse Int))
  "The length of a list, or #f if it is circular."
  (length+ (circular-list 1 2)) "#f")
(define (length+ items)
  (and (not (circular-list? items)) (%list-length 'length+ items)))

(public list? (scheme base) (-> Any Bool)
  "Whether a value is a chain of pairs that ends in the empty list."
  (list? '(1 . 2)) "#f")
(traits list? (tests list))
(define (list? value) (%is? 'fixnum (%measure value)))

(public proper-list? (srfi 1) (-> Any Bool)
  "Another name for `list?`."
  (proper-list? '(1 2)) "#t")
(traits proper-list? (tests list))
(define (proper-list? value) (list? value))

(public dotted-list? (srfi 1) (-> Any Bool)
  "Whether following a value's cdrs ends in something other than the empty list."
  (dotted-list? '(1 . 2)) "#t")
(define (dotted-list? value) (eq? (%measure value) 'dotted))

(public circular-list? (srfi 1) (-> Any Bool)
  "Whether following a value's cdrs never ends."
  (circular-list? (circular-list 1)) "#t")
(define (circular-list? value) (eq? (%measure value) 'circular))

(public not-pair? (srfi 1) (-> Any Bool)
  "Whether a value is anything but a pair."
  (not-pair? '()) "#t")
(traits not-pair? (tests not-pair))
(define-inline (not-pair? value) (not (pair? value)))

(public null-list? (srfi 1) (-> (List a) Bool)
  "Whether a list is empty; anything but a list is an error."
  (null-list? '(1)) "#f")
(define-inline (null-list? items) (null? (%expect 'list items)))

(public append (scheme base) (-> #:rest (List a) (List a))
  "The elements of all the lists in order; the last list is shared, not copied."
  (append '(1) '(2 3) '(4)) "(1 2 3 4)")
(traits append (typed append) shares-list)
(define-inline append
  (case-lambda
    ((front back) (if (null? front) back (%append-two 'append front back)))
    ((front middle back) (%append-two 'append front (%append-two 'append middle back)))
    (lists (%append-all 'append lists))))

(define (%append-two who front back)
  (if (pair? front)
      (let ((result (cons (car front) back)))
        (let loop ((rest (cdr front)) (end result) (size 1))
          (cond ((null? rest) result)
                ((pair? rest)
                 (when (eq? size (%long-walk)) (%finite-length who front))
                 (let ((next (cons (car rest) back)))
                   (set-cdr! end next)
                   (loop (cdr rest) next (%fixnum+ size 1))))
                (else (%not-a-list who front)))))
      (if (null? front) back (%not-a-list who front))))

(define (%append-all who lists)
  (cond ((null? lists) '())
        ((null? (cdr lists)) (car lists))
        (else (%append-two who (car lists) (%append-all who (cdr lists))))))

(public append! (srfi 1) (-> #:rest (List a) (List a))
  "Joins lists by changing the last pair of each."
  (append! (list 1) (list 2 3)) "(1 2 3)")
(traits append! mutates shares-list)
(define (append! . lists)
  (reduce-right (lambda (front back)
                  (cond ((null? front) back)
                        (else (set-cdr! (%last-pair 'append! front) back) front)))
                '()
                lists))

(public concatenate (srfi 1) (-> (List (List a)) (List a))
  "Appends the lists in a list."
  (concatenate '((1 2) (3))) "(1 2 3)")
(define (concatenate lists)
  (%list-length 'concatenate lists)
  (%append-all 'concatenate lists))

(define (%reverse-onto who items tail)
  (let loop ((rest items) (result tail) (size 0))
    (cond ((pair? rest)
           (when (eq? size (%long-walk)) (%finite-length who items))
           (loop (cdr rest) (cons (car rest) result) (%fixnum+ size 1)))
          ((null? rest) result)
          (else (%not-a-list who items)))))

(public reverse (scheme base) (-> (List a) (List a))
  "A new list of the elements in the opposite order."
  (reverse '(1 2 3)) "(3 2 1)")
(traits reverse checks-list)
(define-inline (reverse items) (%reverse-onto 'reverse items '()))

(public append-reverse (srfi 1) (-> (List a) (List a) (List a))
  "The first list reversed, followed by the second."
  (append-reverse '(2 1) '(3 4)) "(1 2 3 4)")
(traits append-reverse shares-list)
(define (append-reverse items tail) (%reverse-onto 'append-reverse items tail))

(public list-copy (scheme base) (-> (List a) (List a))
  "A list with the same elements in new pairs."
  (list-copy '(1 2)) "(1 2)")
(traits list-copy shares-list)
(define (list-copy items)
  (when (circular-list? items) (%not-a-list 'list-copy items))
  (let copy ((rest items))
    (if (pair? rest) (cons (car rest) (copy (cdr rest))) rest)))

(define (%tail-at who items index)
  (let loop ((rest items) (remaining (%natural who index)))
    (cond ((eq? remaining 0) rest)
          ((pair? rest) (loop (cdr rest) (%fixnum- remaining 1)))
          (else (%bad-list-index who items index)))))

(define-inline (%pair-at who items index)
  (let ((rest (%tail-at who items index)))
    (if (pair? rest) rest (%bad-list-index who items index))))

(define (%element-at who items index) (car (%pair-at who items index)))

(define (%bad-list-index who items index)
  (if (%is? 'list items) (%bad-index who items index) (%not-a-list who items)))

(public list-tail (scheme base) (-> (List a) Int (List a))
  "What remains of a list after a number of elements."
  (list-tail '(a b c) 2) "(c)")
(traits list-tail shares-list)
(define-inline (list-tail items index) (%tail-at 'list-tail items index))

(public list-ref (scheme base) (-> (List a) Int a)
  "The element of a list at an index, counted from 0."
  (list-ref '(a b c) 1) "b")
(traits list-ref looks-up)
(define-inline (list-ref items index) (%element-at 'list-ref items index))

(public list-set! (scheme base) (-> (List a) Int a Unit)
  "Replaces the element of a list at an index."
  (let ((l (list 1 2))) (list-set! l 1 9) l) "(1 9)")
(traits list-set! mutates)
(define (list-set! items index value)
  (set-car! (%pair-at 'list-set! items index) value))

(public last-pair (srfi 1) (-> (List a) (List a))
  "The last pair of a list that is not empty."
  (last-pair '(1 2 3)) "(3)")
(traits last-pair shares-list)
(define (last-pair items) (%last-pair 'last-pair items))

(define (%last-pair who items)
  (unless (pair? items) (%wrong-type who 'pair items))
  (let loop ((rest items) (size 0) (mark #f))
    (cond ((not (pair? (cdr rest))) rest)
          ((eq? rest mark) (%not-a-list who items))
          (else (loop (cdr rest) (%fixnum+ size 1) (%next-mark mark rest size))))))
