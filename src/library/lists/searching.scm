;;; Finding an element of a list, or an entry of an association list.

;; The first tail of `items` whose first element makes `test` true, or #f.
(define-syntax %search
  (syntax-rules ()
    ((_ (element items) test)
     (let loop ((rest items))
       (cond ((pair? rest) (if (let ((element (car rest))) test) rest (loop (cdr rest))))
             (else (%expect 'null rest) #f))))))

;; The first entry of `entries` whose key makes `test` true, or #f.
(define-syntax %search-keys
  (syntax-rules ()
    ((_ (key entries) test)
     (let loop ((rest entries))
       (cond ((pair? rest)
              (let* ((entry (car rest))
                     (key (%car entry)))
                (if test entry (loop (cdr rest)))))
             (else (%expect 'null rest) #f))))))

(public memq (scheme base) (-> a (List a) (OrFalse (List a)))
  "The first tail of a list that starts with a value, compared by `eq?`; or #f."
  (memq 'b '(a b c)) "(b c)")
(traits memq (lenient search-key) looks-up shares-list)
(define-inline (memq value items) (%search (element items) (eq? value element)))

(public memv (scheme base) (-> a (List a) (OrFalse (List a)))
  "The first tail of a list that starts with a value, compared by `eqv?`; or #f."
  (memv 2 '(1 2 3)) "(2 3)")
(traits memv (lenient search-key) looks-up shares-list)
(define-inline (memv value items) (%search (element items) (eqv? value element)))

(public member (scheme base) (-> a (List a) #:optional (-> a a Bool) (OrFalse (List a)))
  "The first tail of a list that starts with a value, compared by `equal?` or as given; or #f."
  (member "b" '("a" "b")) "(\"b\")")
(traits member (lenient search-key) looks-up shares-list)
(define member
  (case-lambda
    ((value items)
     (if (%identity-only? value)
         (%search (element items) (eq? value element))
         (%search (element items) (equal? value element))))
    ((value items same?) (%search (element items) (same? value element)))))

(public assq (scheme base) (-> a (List (Pair a b)) (OrFalse (Pair a b)))
  "The first pair in a list whose car is a key, compared by `eq?`; or #f."
  (assq 'b '((a . 1) (b . 2))) "(b . 2)")
(traits assq (lenient search-key) looks-up)
(define-inline (assq wanted entries) (%search-keys (key entries) (eq? wanted key)))

(public assv (scheme base) (-> a (List (Pair a b)) (OrFalse (Pair a b)))
  "The first pair in a list whose car is a key, compared by `eqv?`; or #f."
  (assv 2 '((1 . one) (2 . two))) "(2 . two)")
(traits assv (lenient search-key) looks-up)
(define-inline (assv wanted entries) (%search-keys (key entries) (eqv? wanted key)))

(public assoc (scheme base) (-> a (List (Pair a b)) #:optional (-> a a Bool) (OrFalse (Pair a b)))
  "The first pair in a list whose car is a key, compared by `equal?` or as given; or #f."
  (assoc "b" '(("a" . 1) ("b" . 2))) "(\"b\" . 2)")
(traits assoc (lenient search-key) looks-up)
(define assoc
  (case-lambda
    ((wanted entries)
     (if (%identity-only? wanted)
         (%search-keys (key entries) (eq? wanted key))
         (%search-keys (key entries) (equal? wanted key))))
    ((wanted entries same?) (%search-keys (key entries) (same? wanted key)))))

(public find-tail (srfi 1) (-> (-> a Bool) (List a) (OrFalse (List a)))
  "The first tail of a list whose first element satisfies a predicate, or #f."
  (find-tail even? '(1 2 3)) "(2 3)")
(traits find-tail shares-list)
(define-inline (find-tail satisfies? items) (%search (element items) (satisfies? element)))

(public find (srfi 1) (-> (-> a Bool) (List a) (OrFalse a))
  "The first element that satisfies a predicate, or #f."
  (find even? '(1 2 3)) "2")
(define-inline (find satisfies? items)
  (let ((tail (%search (element items) (satisfies? element))))
    (and tail (car tail))))

(public any (srfi 1) (-> (-> a (OrFalse b)) (List a) (OrFalse b))
  "The first true result of a predicate on the elements, or #f."
  (any even? '(1 2 3)) "#t")
(traits any takes-sequences)
(define-inline any
  (case-lambda
    ((satisfies? items)
     (let loop ((rest items))
       (cond ((pair? rest) (or (satisfies? (car rest)) (loop (cdr rest))))
             (else (%expect 'null rest) #f))))
    ((satisfies? items . more) (%any-across satisfies? (cons items more)))))

(define (%any-across satisfies? lists)
  (let ((arguments (%heads 'any lists '())))
    (and arguments
         (or (apply satisfies? arguments) (%any-across satisfies? (%tails lists))))))

(public every (srfi 1) (-> (-> a (OrFalse b)) (List a) (OrFalse b))
  "The last result of a predicate if it is true of all the elements, or else #f."
  (every even? '(2 4)) "#t")
(traits every (typed every) takes-sequences)
(define-inline every
  (case-lambda
    ((satisfies? items)
     (let loop ((result #t) (rest items))
       (cond ((not result) #f)
             ((pair? rest) (loop (satisfies? (car rest)) (cdr rest)))
             (else (%expect 'null rest) result))))
    ((satisfies? items . more) (%every-across satisfies? #t (cons items more)))))

(define (%every-across satisfies? result lists)
  (let ((arguments (and result (%heads 'every lists '()))))
    (if arguments
        (%every-across satisfies? (apply satisfies? arguments) (%tails lists))
        result)))

(public list-index (srfi 1) (-> (-> a Bool) (List a) (OrFalse Int))
  "The index of the first element that satisfies a predicate, or #f."
  (list-index even? '(1 3 4)) "2")
(traits list-index takes-sequences)
(define list-index
  (case-lambda
    ((satisfies? items)
     (let loop ((index 0) (rest items))
       (cond ((not (pair? rest)) (%expect 'null rest) #f)
             ((satisfies? (car rest)) index)
             (else (loop (%fixnum+ index 1) (cdr rest))))))
    ((satisfies? items . more)
     (let loop ((index 0) (lists (cons items more)))
       (let ((arguments (%heads 'list-index lists '())))
         (cond ((not arguments) #f)
               ((apply satisfies? arguments) index)
               (else (loop (%fixnum+ index 1) (%tails lists)))))))))

(public list= (srfi 1) (-> (-> a a Bool) #:rest (List a) Bool)
  "Whether lists have the same length, and elements that are the same by a predicate."
  (list= = '(1 2) '(1 2)) "#t")
(define (list= same? . lists)
  (or (null? lists)
      (every (lambda (left right)
               (and (eq? (%list-length 'list= left) (%list-length 'list= right))
                    (every same? left right)
                    #t))
             lists
             (cdr lists))))
