;;; SRFI 1's linear-update procedures. Each makes its result of the pairs that it is given, so the
;;; caller must go on with the result, and not with the list that it passed.

(traits _ mutates)

(define (%opposite satisfies?) (lambda (value) (not (satisfies? value))))

;; The first so many pairs, cut loose, and the rest.
(define (%cut! who items size)
  (let ((back (%tail-at who items size)))
    (cond ((eq? size 0) (values '() back))
          (else (set-cdr! (list-tail items (- size 1)) '())
                (values items back)))))

(define (%reverse-onto! who items tail)
  (%list-length who items)
  (let loop ((rest items) (result tail))
    (if (pair? rest)
        (let ((next (cdr rest)))
          (set-cdr! rest result)
          (loop next rest))
        result)))

;; Links the pairs into two lists, each after a spare pair: those that satisfy a predicate, and the rest.
(define (%divide! who satisfies? items)
  (%list-length who items)
  (let ((kept (cons #f '())) (others (cons #f '())))
    (define (link! end pair) (unless (eq? (cdr end) pair) (set-cdr! end pair)) pair)
    (let loop ((rest items) (kept-end kept) (others-end others))
      (cond ((not (pair? rest))
             (link! kept-end '())
             (link! others-end '())
             (values (cdr kept) (cdr others)))
            ((satisfies? (car rest)) (loop (cdr rest) (link! kept-end rest) others-end))
            (else (loop (cdr rest) kept-end (link! others-end rest)))))))

;; A pair that is dropped keeps its cdr, so a walk that is under way goes on.
(define (%keep! who satisfies? items)
  (%list-length who items)
  (let ((anchor (cons #f items)))
    (let loop ((end anchor) (rest items))
      (cond ((not (pair? rest)) (cdr anchor))
            ((satisfies? (car rest)) (loop rest (cdr rest)))
            (else (set-cdr! end (cdr rest)) (loop end (cdr rest)))))))

;; A list of some elements, in another list's pairs for as long as those last.
(define (%refill! pairs elements)
  (let ((anchor (cons #f pairs)))
    (let loop ((end anchor) (rest elements))
      (cond ((and (pair? rest) (pair? (cdr end)))
             (set-car! (cdr end) (car rest))
             (loop (cdr end) (cdr rest)))
            (else (set-cdr! end rest) (cdr anchor))))))

;; The result may share the sets' pairs, so it is read from a copy.
(define (%refill-sets! sets result)
  (if (null? sets) result (%refill! (car sets) (list-copy result))))

(public take! (srfi 1) (-> (List a) Int (List a))
  "As `list-head`, reusing the pairs that it is given."
  (take! (list 1 2 3) 2) "(1 2)")
(define (take! items size) (receive (front back) (%cut! 'take! items size) front))

(public drop-right! (srfi 1) (-> (List a) Int (List a))
  "As `drop-right`, reusing the pairs that it is given."
  (drop-right! (list 1 2 3) 2) "(1)")
(define (drop-right! items size) (take! items (%count-before-last 'drop-right! items size)))

(public split-at! (srfi 1) (-> (List a) Int (Values (List a) (List a)))
  "As `split-at`, reusing the pairs that it is given."
  (receive (front back) (split-at! (list 1 2) 1) back) "(2)")
(define (split-at! items index) (%cut! 'split-at! items index))

(public concatenate! (srfi 1) (-> (List (List a)) (List a))
  "As `concatenate`, reusing the pairs that it is given."
  (concatenate! (list (list 1) (list 2))) "(1 2)")
(define (concatenate! lists)
  (%list-length 'concatenate! lists)
  (apply append! lists))

(public reverse! (srfi 1) (-> (List a) (List a))
  "As `reverse`, reusing the pairs that it is given."
  (reverse! (list 1 2)) "(2 1)")
(define (reverse! items) (%reverse-onto! 'reverse! items '()))

(public append-reverse! (srfi 1) (-> (List a) (List a) (List a))
  "As `append-reverse`, reusing the pairs that it is given."
  (append-reverse! (list 2 1) (list 3)) "(1 2 3)")
(traits append-reverse! shares-list)
(define (append-reverse! items tail) (%reverse-onto! 'append-reverse! items tail))

(public map! (srfi 1) (-> (-> a a) (List a) (List a))
  "As `map`, reusing the pairs that it is given."
  (map! - (list 1 2)) "(-1 -2)")
(traits map! takes-sequences)
(define (map! procedure items . more)
  (if (null? more)
      (do ((rest items (cdr rest)))
          ((null? rest) items)
        (set-car! rest (procedure (car rest))))
      (%refill! items (%map-as 'map! procedure items more))))

(public append-map! (srfi 1) (-> (-> a (List b)) (List a) (List b))
  "As `append-map`, reusing the pairs that it is given."
  (append-map! list (list 1 2)) "(1 2)")
(traits append-map! takes-sequences)
(define (append-map! procedure items . more)
  (concatenate! (%map-as 'append-map! procedure items more)))

(public filter! (srfi 1) (-> (-> a Bool) (List a) (List a))
  "As `filter`, reusing the pairs that it is given."
  (filter! odd? (list 1 2)) "(1)")
(define (filter! satisfies? items) (%keep! 'filter! satisfies? items))

(public remove! (srfi 1) (-> (-> a Bool) (List a) (List a))
  "As `remove`, reusing the pairs that it is given."
  (remove! odd? (list 1 2)) "(2)")
(define (remove! satisfies? items) (%keep! 'remove! (%opposite satisfies?) items))

(public partition! (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "As `partition`, reusing the pairs that it is given."
  (receive (odds evens) (partition! odd? (list 1 2)) evens) "(2)")
(define (partition! satisfies? items) (%divide! 'partition! satisfies? items))

(public take-while! (srfi 1) (-> (-> a Bool) (List a) (List a))
  "As `take-while`, reusing the pairs that it is given."
  (take-while! odd? (list 1 2)) "(1)")
(define (take-while! satisfies? items) (receive (front back) (span! satisfies? items) front))

(public span! (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "As `span`, reusing the pairs that it is given."
  (receive (front back) (span! odd? (list 1 2)) back) "(2)")
(define (span! satisfies? items)
  (let loop ((rest items) (size 0))
    (if (and (pair? (%expect 'list rest)) (satisfies? (car rest)))
        (loop (cdr rest) (+ size 1))
        (%cut! 'span! items size))))

(public break! (srfi 1) (-> (-> a Bool) (List a) (Values (List a) (List a)))
  "As `break`, reusing the pairs that it is given."
  (receive (front back) (break! even? (list 1 2)) back) "(2)")
(define (break! satisfies? items) (span! (%opposite satisfies?) (%expect 'list items)))

(public delete! (srfi 1) (-> a (List a) #:optional (-> a a Bool) (List a))
  "As `delete`, reusing the pairs that it is given."
  (delete! 1 (list 1 2)) "(2)")
(define (delete! value items #:optional (same? equal?))
  (%keep! 'delete! (lambda (element) (not (same? value element))) items))

(public delete-duplicates! (srfi 1) (-> (List a) #:optional (-> a a Bool) (List a))
  "As `delete-duplicates`, reusing the pairs that it is given."
  (delete-duplicates! (list 1 1)) "(1)")
(define (delete-duplicates! items #:optional (same? equal?))
  (%refill! items (delete-duplicates items same?)))

(public alist-delete! (srfi 1) (-> a (List (Pair a b)) #:optional (-> a a Bool) (List (Pair a b)))
  "As `alist-delete`, reusing the pairs that it is given."
  (alist-delete! 'a (list (cons 'a 1))) "()")
(define (alist-delete! key entries #:optional (same? equal?))
  (%keep! 'alist-delete! (lambda (entry) (not (same? key (%car entry)))) entries))

(public lset-union! (srfi 1) (-> (-> a a Bool) #:rest (List a) (List a))
  "As `lset-union`, reusing the pairs that it is given."
  (lset-union! = (list 1) (list 2)) "(2 1)")
(define (lset-union! same? . sets) (%refill-sets! sets (apply lset-union same? sets)))

(public lset-intersection! (srfi 1) (-> (-> a a Bool) (List a) #:rest (List a) (List a))
  "As `lset-intersection`, reusing the pairs that it is given."
  (lset-intersection! = (list 1 2) (list 2)) "(2)")
(define (lset-intersection! same? items . sets)
  (%refill! items (apply lset-intersection same? items sets)))

(public lset-difference! (srfi 1) (-> (-> a a Bool) (List a) #:rest (List a) (List a))
  "As `lset-difference`, reusing the pairs that it is given."
  (lset-difference! = (list 1 2) (list 2)) "(1)")
(define (lset-difference! same? items . sets)
  (%refill! items (apply lset-difference same? items sets)))

(public lset-xor! (srfi 1) (-> (-> a a Bool) #:rest (List a) (List a))
  "As `lset-xor`, reusing the pairs that it is given."
  (lset-xor! = (list 1 2) (list 2)) "(1)")
(define (lset-xor! same? . sets) (%refill-sets! sets (apply lset-xor same? sets)))

(public lset-diff+intersection! (srfi 1)
  (-> (-> a a Bool) (List a) #:rest (List a) (Values (List a) (List a)))
  "As `lset-diff+intersection`, reusing the pairs that it is given."
  (receive (only both) (lset-diff+intersection! = (list 1 2) (list 2)) both) "(2)")
(define (lset-diff+intersection! same? items . sets)
  (%divide! 'lset-diff+intersection! (lambda (value) (not (%in-any? same? value sets))) items))
