;;; Applying a procedure along one list or several. Several lists end with the shortest.

;; The first element of each list, followed by `tail`; or #f if one of them has ended.
(define (%heads who lists tail)
  (cond ((null? lists) tail)
        ((pair? (car lists))
         (let ((others (%heads who (cdr lists) tail)))
           (and others (cons (caar lists) others))))
        ((null? (car lists)) #f)
        (else (%not-a-list who (car lists)))))

(define (%tails lists) (map (lambda (items) (cdr items)) lists))

;; Adds a value to a list that is being built from `anchor`, a spare pair, up to `end`, and rebinds
;; both. If `end` has a successor already, a continuation has returned here again: the work then
;; goes on in a copy, since the first result must not change.
(define-syntax %after-adding
  (syntax-rules ()
    ((_ (anchor end) value body)
     (let* ((added (cons value '()))
            (anchor (if (null? (cdr end))
                        (begin (set-cdr! end added) anchor)
                        (%expect 'pair (%copy-through anchor end added))))
            (end added))
       body))))

(define (%copy-through items end tail)
  (cons (car items)
        (if (and (pair? (cdr items)) (not (eq? items end)))
            (%copy-through (cdr items) end tail)
            tail)))

(public map (scheme base) (-> (-> a b) (List a) (List b))
  "The results of a procedure on each element of a list, or on those of several side by side."
  (map + '(1 2) '(10 20)) "(11 22)")
(traits map takes-sequences)
(define-inline map
  (case-lambda
    ((procedure items)
     (let ((anchor (cons #f '())))
       (let loop ((rest items) (anchor anchor) (end anchor))
         (cond ((pair? rest)
                (%after-adding (anchor end) (procedure (car rest))
                  (loop (cdr rest) anchor end)))
               (else (%expect 'null rest) (cdr anchor))))))
    ((procedure lefts rights)
     (let ((anchor (cons #f '())))
       (let loop ((lefts lefts) (rights rights) (anchor anchor) (end anchor))
         (cond ((and (pair? lefts) (pair? rights))
                (%after-adding (anchor end) (procedure (car lefts) (car rights))
                  (loop (cdr lefts) (cdr rights) anchor end)))
               (else (%expect 'list lefts) (%expect 'list rights) (cdr anchor))))))
    ((procedure lefts middles rights) (%map-three procedure lefts middles rights))
    ((procedure items . more) (%map-across 'map procedure (cons items more)))))

(define (%map-three procedure lefts middles rights)
  (if (and (pair? lefts) (pair? middles) (pair? rights))
      (let ((head (procedure (car lefts) (car middles) (car rights))))
        (cons head (%map-three procedure (cdr lefts) (cdr middles) (cdr rights))))
      (%map-across 'map procedure (list lefts middles rights))))

(define (%map-across who procedure lists)
  (let ((arguments (%heads who lists '())))
    (if arguments
        (let ((head (apply procedure arguments)))
          (cons head (%map-across who procedure (%tails lists))))
        '())))

;; `map` for a procedure that takes one list or several, and is to be blamed for a bad one.
(define (%map-as who procedure items more)
  (if (null? more)
      (let loop ((rest items))
        (cond ((pair? rest)
               (let ((head (procedure (car rest))))
                 (cons head (loop (cdr rest)))))
              ((null? rest) '())
              (else (%not-a-list who items))))
      (%map-across who procedure (cons items more))))

(public map-in-order (srfi 1) (-> (-> a b) (List a) (List b))
  "Another name for `map`, which also works from left to right."
  (map-in-order - '(1 2)) "(-1 -2)")
(traits map-in-order takes-sequences)
(define (map-in-order procedure items . more) (%map-as 'map-in-order procedure items more))

(public for-each (scheme base) (-> (-> a b) (List a) Unit)
  "Calls a procedure on each element of a list in order, or on those of several side by side."
  (with-output-to-string (lambda () (for-each display '(1 2 3)))) "\"123\"")
(traits for-each takes-sequences)
(define-inline for-each
  (case-lambda
    ((procedure items)
     (let loop ((rest items))
       (cond ((pair? rest) (procedure (car rest)) (loop (cdr rest)))
             (else (%expect 'null rest) (%unit)))))
    ((procedure lefts rights)
     (let loop ((lefts lefts) (rights rights))
       (cond ((and (pair? lefts) (pair? rights))
              (procedure (car lefts) (car rights))
              (loop (cdr lefts) (cdr rights)))
             (else (%expect 'list lefts) (%expect 'list rights) (%unit)))))
    ((procedure items . more) (%for-each-across procedure (cons items more)))))

(define (%for-each-across procedure lists)
  (let ((arguments (%heads 'for-each lists '())))
    (when arguments
      (apply procedure arguments)
      (%for-each-across procedure (%tails lists)))))

(public pair-for-each (srfi 1) (-> (-> (List a) b) (List a) Unit)
  "Calls a procedure on a list and on each of its tails that is not empty."
  (with-output-to-string (lambda () (pair-for-each display '(1 2)))) "\"(1 2)(2)\"")
(traits pair-for-each wider-than-signature)
(define (pair-for-each procedure items . more)
  (let loop ((lists (cons items more)))
    (when (%heads 'pair-for-each lists '())
      (let ((tails (%tails lists)))
        (apply procedure lists)
        (loop tails)))))

(public append-map (srfi 1) (-> (-> a (List b)) (List a) (List b))
  "Appends the lists that a procedure gives for each element."
  (append-map (lambda (n) (list n n)) '(1 2)) "(1 1 2 2)")
(traits append-map takes-sequences)
(define (append-map procedure items . more)
  (%append-all 'append-map (%map-as 'append-map procedure items more)))

(public filter-map (srfi 1) (-> (-> a (OrFalse b)) (List a) (List b))
  "The results of a procedure on each element, leaving out those that are #f."
  (filter-map string->number '("1" "x" "3")) "(1 3)")
(traits filter-map takes-sequences)
(define (filter-map procedure items . more)
  (filter (lambda (result) result) (%map-as 'filter-map procedure items more)))

(public zip (srfi 1) (-> (List a) #:rest (List a) (List (List a)))
  "A list of the lists' first elements, then one of their second elements, and so on."
  (zip '(1 2) '(10 20)) "((1 10) (2 20))")
(traits zip (lenient mixed-elements))
(define (zip items . more) (%map-across 'zip list (cons items more)))

(define (%unzip who rows width)
  (%list->values
   (list-tabulate width
                  (lambda (index)
                    (%map-as who (lambda (row) (%element-at who row index)) rows '())))))

(public unzip1 (srfi 1) (-> (List (List a)) (List a))
  "The first element of each list."
  (unzip1 '((1 2) (3 4))) "(1 3)")
(define (unzip1 rows) (%unzip 'unzip1 rows 1))

(public unzip2 (srfi 1) (-> (List (List a)) (Values (List a) (List a)))
  "The first and the second elements of each list, as two lists."
  (call-with-values (lambda () (unzip2 '((1 2) (3 4)))) list) "((1 3) (2 4))")
(define (unzip2 rows) (%unzip 'unzip2 rows 2))

(public unzip3 (srfi 1) (-> (List (List a)) (Values (List a) (List a) (List a)))
  "The first three elements of each list, as three lists."
  (call-with-values (lambda () (unzip3 '((1 2 3)))) list) "((1) (2) (3))")
(define (unzip3 rows) (%unzip 'unzip3 rows 3))

(public unzip4 (srfi 1) (-> (List (List a)) (Values (List a) (List a) (List a) (List a)))
  "The first four elements of each list, as four lists."
  (call-with-values (lambda () (unzip4 '((1 2 3 4)))) list) "((1) (2) (3) (4))")
(define (unzip4 rows) (%unzip 'unzip4 rows 4))

(public unzip5 (srfi 1) (-> (List (List a)) (Values (List a) (List a) (List a) (List a) (List a)))
  "The first five elements of each list, as five lists."
  (call-with-values (lambda () (unzip5 '((1 2 3 4 5)))) list) "((1) (2) (3) (4) (5))")
(define (unzip5 rows) (%unzip 'unzip5 rows 5))
