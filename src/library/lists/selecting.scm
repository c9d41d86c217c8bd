;;; Keeping some elements of a list: by a predicate, or by position.

;; A new list of the elements of `items` that make `test` true.
(define-syntax %keep
  (syntax-rules ()
    ((_ (element items) test)
     (let loop ((rest items))
       (if (pair? rest)
           (let ((element (car rest)))
             (if test (cons element (loop (cdr rest))) (loop (cdr rest))))
           (%expect 'null rest))))))

(public filter (srfi 1) (-> (-> a Bool) (List a) (List a))
  "The elements that satisfy a predicate, in order."
  (filter odd? '(1 2 3)) "(1 3)")
(define-inline (filter satisfies? items) (%keep (element items) (satisfies? element)))

(public remove (srfi 1) (-> (-> a Bool) (List a) (List a))
  "The elements that do not satisfy a predicate, in order."
  (remove odd? '(1 2 3)) "(2)")
(define-inline (remove satisfies? items) (%keep (element items) (not (satisfies? element))))

(public partition (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "The elements that satisfy a predicate and those that do not, as two lists."
  (call-with-values (lambda () (partition odd? '(1 2 3))) list) "((1 3) (2))")
(define (partition satisfies? items)
  (let loop ((rest items) (kept '()) (others '()))
    (cond ((not (pair? rest)) (%expect 'null rest) (values (reverse kept) (reverse others)))
          ((satisfies? (car rest)) (loop (cdr rest) (cons (car rest) kept) others))
          (else (loop (cdr rest) kept (cons (car rest) others))))))

(public delete (srfi 1) (-> a (List a) #:optional (-> a a Bool) (List a))
  "A list without the elements that equal a value."
  (delete 2 '(1 2 3 2)) "(1 3)")
(traits delete (lenient search-key))
(define delete
  (case-lambda
    ((value items) (%keep (element items) (not (equal? value element))))
    ((value items same?) (%keep (element items) (not (same? value element))))))

(public delete-duplicates (srfi 1) (-> (List a) #:optional (-> a a Bool) (List a))
  "A list with only the first of each group of equal elements."
  (delete-duplicates '(a b a c b)) "(a b c)")
(define delete-duplicates
  (case-lambda
    ((items) (delete-duplicates items equal?))
    ((items same?)
     (if (and (> (%list-length 'delete-duplicates items) 16) (%standard-hash same?))
         (%first-occurrences items (make-hash-table same?))
         (reverse (fold (lambda (element kept) (%adjoin same? element kept)) '() items))))))

(define (%first-occurrences items seen)
  (%keep (element items)
         (and (not (hash-table-exists? seen element))
              (begin (hash-table-set! seen element #t) #t))))

(public alist-cons (srfi 1) (-> a b (List (Pair a b)) (List (Pair a b)))
  "An association list with one more entry in front."
  (alist-cons 'a 1 '((b . 2))) "((a . 1) (b . 2))")
(define-inline (alist-cons key value entries) (cons (cons key value) entries))

(public alist-copy (srfi 1) (-> (List (Pair a b)) (List (Pair a b)))
  "A copy of an association list, with new pairs for its entries too."
  (alist-copy '((a . 1))) "((a . 1))")
(define (alist-copy entries)
  (%map-as 'alist-copy (lambda (entry) (cons (%car entry) (%cdr entry))) entries '()))

(public alist-delete (srfi 1) (-> a (List (Pair a b)) #:optional (-> a a Bool) (List (Pair a b)))
  "An association list without the entries for a key."
  (alist-delete 'a '((a . 1) (b . 2))) "((b . 2))")
(define alist-delete
  (case-lambda
    ((key entries) (alist-delete key entries equal?))
    ((key entries same?) (%keep (entry entries) (not (same? key (%car entry)))))))

(define (%front who items size)
  (%tail-at who items size)
  (let copy ((rest items) (remaining size))
    (if (eq? remaining 0)
        '()
        (cons (car rest) (copy (cdr rest) (%fixnum- remaining 1))))))

(public list-head (splisp) (-> (List a) Int (List a))
  "The first elements of a list, which must have that many."
  (list-head '(a b c) 2) "(a b)")
(define (list-head items size) (%front 'list-head items size))

(public drop (srfi 1) (-> (List a) Int (List a))
  "What remains of a list after a number of elements."
  (drop '(a b c) 2) "(c)")
(traits drop shares-list)
(define (drop items size) (%tail-at 'drop items size))

(public split-at (srfi 1) (-> (List a) Int (Values (List a) (List a)))
  "The elements before an index and those from it on, as two lists."
  (call-with-values (lambda () (split-at '(a b c) 1)) list) "((a) (b c))")
(define (split-at items index)
  (values (%front 'split-at items index) (%tail-at 'split-at items index)))

;; How many pairs come before the last `size` of a list, which may be dotted.
(define (%count-before-last who items size)
  (when (circular-list? items) (%not-a-list who items))
  (let loop ((lead (%tail-at who items size)) (total 0))
    (if (pair? lead) (loop (cdr lead) (%fixnum+ total 1)) total)))

(public take-right (srfi 1) (-> (List a) Int (List a))
  "The last elements of a list."
  (take-right '(a b c) 2) "(b c)")
(traits take-right shares-list)
(define (take-right items size)
  (list-tail items (%count-before-last 'take-right items size)))

(public drop-right (srfi 1) (-> (List a) Int (List a))
  "All but the last elements of a list."
  (drop-right '(a b c) 2) "(a)")
(define (drop-right items size)
  (list-head items (%count-before-last 'drop-right items size)))

(public span (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "The leading elements that satisfy a predicate and the rest, as two lists."
  (call-with-values (lambda () (span odd? '(1 3 4 5))) list) "((1 3) (4 5))")
(define (span satisfies? items)
  (let loop ((rest items) (front '()))
    (if (and (pair? (%expect 'list rest)) (satisfies? (car rest)))
        (loop (cdr rest) (cons (car rest) front))
        (values (reverse front) rest))))

(public break (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "The elements before the first that satisfies a predicate and the rest, as two lists."
  (call-with-values (lambda () (break even? '(1 3 4 5))) list) "((1 3) (4 5))")
(define (break satisfies? items)
  (span (lambda (element) (not (satisfies? element))) (%expect 'list items)))

(public take-while (srfi 1) (-> (-> a Bool) (List a) (List a))
  "The leading elements that satisfy a predicate."
  (take-while odd? '(1 3 4 5)) "(1 3)")
(define (take-while satisfies? items)
  (if (and (pair? (%expect 'list items)) (satisfies? (car items)))
      (cons (car items) (take-while satisfies? (cdr items)))
      '()))

(public drop-while (srfi 1) (-> (-> a Bool) (List a) (List a))
  "What remains after the leading elements that satisfy a predicate."
  (drop-while odd? '(1 3 4 5)) "(4 5)")
(traits drop-while shares-list)
(define (drop-while satisfies? items)
  (if (and (pair? (%expect 'list items)) (satisfies? (car items)))
      (drop-while satisfies? (cdr items))
      items))

(public group-by (splisp) (-> (-> a k) (Seq a) #:optional (-> k k Bool) (List (List a)))
  "The elements in lists of those whose keys are `equal?`, or the same by a predicate, all in their order."
  (group-by even? '(1 2 3 4 5)) "((1 3 5) (2 4))")
(traits group-by recent)
(define (group-by key sequence #:optional (same? equal?))
  (%expect 'procedure key)
  (%cursor-source 'group-by sequence)
  ;; Nothing is known of a stranger's predicate, so all of its keys must have one hash.
  (let ((groups (make-hash-table same? (or (%standard-hash same?) (lambda (key) 0)))))
    (for-do ((element sequence))
      (hash-table-update!/default groups (key element) (lambda (group) (cons element group)) '()))
    (map reverse (hash-table-values groups))))
