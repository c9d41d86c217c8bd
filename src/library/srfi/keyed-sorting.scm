;;; SRFI 95: sorting lists, vectors and strings, by a key that is found once for each element.

(traits _ needs-import)

(define (%sequence->list who sequence)
  (cond ((vector? sequence) (vector->list sequence))
        ((string? sequence) (string->list sequence))
        (else (%list-length who sequence) sequence)))

(define (%with-keys who key sequence)
  (%require-kind who 'procedure key)
  (map (lambda (item) (cons (key item) item)) (%sequence->list who sequence)))

(define (%by-key less?) (lambda (one other) (less? (car one) (car other))))

;; The elements as a list.
(define (%sorted-by-key who sequence less? key)
  (%require-kind who 'procedure less?)
  (if key
      (map cdr (sort (%with-keys who key sequence) (%by-key less?)))
      (sort (%sequence->list who sequence) less?)))

(public sorted? (srfi 95) (-> (Seq a) (-> a a Bool) Bool)
  "Whether no element, or no element's key, is less than the one before it."
  (sorted? '("b" "aa") < string-length) "#t")
(: sorted? (-> (Seq a) (-> b b Bool) (-> a b) Bool))
(define (sorted? sequence less? #:optional (key identity))
  (%ordered-list? 'sorted? (%by-key less?) (%with-keys 'sorted? key sequence)))

(public srfi-95:sort (srfi 95) (-> (List a) (-> a a Bool) (List a))
  "A new list, vector or string in the order of its elements, or of their keys."
  (sort '("ccc" "a" "bb") < string-length) "(\"a\" \"bb\" \"ccc\")")
(: srfi-95:sort (-> (Vector a) (-> a a Bool) (Vector a)))
(: srfi-95:sort (-> String (-> Char Char Bool) String))
(: srfi-95:sort (-> (List a) (-> b b Bool) (-> a b) (List a)))
(: srfi-95:sort (-> (Vector a) (-> b b Bool) (-> a b) (Vector a)))
(: srfi-95:sort (-> String (-> b b Bool) (-> Char b) String))
(define (srfi-95:sort sequence #:optional (less? %default<?) (key #f))
  (let ((sorted (%sorted-by-key 'sort sequence less? key)))
    (cond ((vector? sequence) (list->vector sorted))
          ((string? sequence) (list->string sorted))
          (else sorted))))

(public srfi-95:sort! (srfi 95) (-> (List a) (-> a a Bool) (List a))
  "As `sort`, in place." (sort! (vector -3 1 -2) < abs) "#(1 -2 -3)")
(: srfi-95:sort! (-> (Vector a) (-> a a Bool) (Vector a)))
(: srfi-95:sort! (-> String (-> Char Char Bool) String))
(: srfi-95:sort! (-> (List a) (-> b b Bool) (-> a b) (List a)))
(: srfi-95:sort! (-> (Vector a) (-> b b Bool) (-> a b) (Vector a)))
(: srfi-95:sort! (-> String (-> b b Bool) (-> Char b) String))
(traits srfi-95:sort! mutates)
(define (srfi-95:sort! sequence #:optional (less? %default<?) (key #f))
  (let ((sorted (%sorted-by-key 'sort! sequence less? key)))
    (cond ((vector? sequence) (vector-copy! sequence 0 (list->vector sorted)))
          ((string? sequence) (string-copy! sequence 0 (list->string sorted)))
          (else (%refill! sequence sorted)))
    sequence))

(define (%merged-by-key who lefts rights less? key)
  (define (keyed items) (%list-length who items) (%with-keys who key items))
  (map cdr (%merge-pairs! who (%by-key less?) (keyed lefts) (keyed rights))))

(public srfi-95:merge (srfi 95) (-> (List a) (List a) (-> a a Bool) (List a))
  "Merges two lists that are sorted by their elements, or by their keys."
  (merge '(1 -4) '(-2 3) < abs) "(1 -2 3 -4)")
(: srfi-95:merge (-> (List a) (List a) (-> b b Bool) (-> a b) (List a)))
(define (srfi-95:merge lefts rights less? #:optional (key identity))
  (%merged-by-key 'merge lefts rights less? key))

(public merge! (srfi 95) (-> (List a) (List a) (-> a a Bool) (List a))
  "As `merge`, reusing the lists' pairs." (merge! (list 1 4) (list 2) <) "(1 2 4)")
(: merge! (-> (List a) (List a) (-> b b Bool) (-> a b) (List a)))
(traits merge! mutates)
(define (merge! lefts rights less? #:optional (key #f))
  (if key
      (let ((merged (%merged-by-key 'merge! lefts rights less? key)))
        (%refill! (append! lefts rights) merged))
      (%merge-pairs! 'merge! less? lefts rights)))
