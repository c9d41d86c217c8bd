;;; SRFI 133: folding and searching vectors. Several vectors end with the shortest.

(traits _ needs-import)

(public vector-empty? (srfi 133) (-> (Vector a) Bool)
  "Whether a vector has no elements." (vector-empty? #(1)) "#f")
(define-inline (vector-empty? elements) (eq? (%vector-length elements) 0))

(public vector= (srfi 133) (-> (-> a a Bool) #:rest (Vector a) Bool)
  "Whether vectors have one length, and elements that are the same by a predicate."
  (vector= = #(1 2) #(1 2)) "#t")
(define (vector= same? . vectors)
  (for-each (lambda (elements) (%expect 'vector elements)) vectors)
  (or (null? vectors)
      (every (lambda (left right)
               (and (= (%vector-length left) (%vector-length right))
                    (not (vector-skip same? left right))))
             vectors
             (cdr vectors))))

;; A vector of lists, each of the elements at one index.
(define (%rows who vectors)
  (list->vector (%map-across who list (%vectors->lists who vectors))))

(define (%on-rows procedure) (lambda (row) (apply procedure row)))

;; The case of one vector is inlined where it is called. Several are walked as one, of their rows.
(define-syntax %define-vector-search
  (syntax-rules ()
    ((_ (name test elements) body)
     (define-inline name
       (case-lambda
         ((test elements) body)
         ((test . vectors) (%search-rows 'name name test vectors)))))))

(define (%search-rows who search test vectors)
  (when (null? vectors) (%raise-error who "expected at least 2 arguments, found 1"))
  (search (%on-rows test) (%rows who vectors)))

(define-syntax %first-index
  (syntax-rules ()
    ((_ (element elements) test)
     (let loop ((index 0))
       (and (%fixnum< index (%vector-length elements))
            (let ((element (%vector-ref elements index)))
              (if test index (loop (%fixnum+ index 1)))))))))

(define-syntax %last-index
  (syntax-rules ()
    ((_ (element elements) test)
     (let loop ((index (%fixnum- (%vector-length elements) 1)))
       (and (%fixnum<= 0 index)
            (let ((element (%vector-ref elements index)))
              (if test index (loop (%fixnum- index 1)))))))))

(public vector-index (srfi 133) (-> (-> a Bool) (Vector a) (OrFalse Int))
  "The index of the first element that satisfies a predicate, or #f." (vector-index even? #(1 2 4)) "1")
(traits vector-index takes-sequences)
(%define-vector-search (vector-index satisfies? elements)
  (%first-index (element elements) (satisfies? element)))

(public vector-index-right (srfi 133) (-> (-> a Bool) (Vector a) (OrFalse Int))
  "The index of the last element that satisfies a predicate, or #f."
  (vector-index-right even? #(1 2 4)) "2")
(traits vector-index-right takes-sequences)
(%define-vector-search (vector-index-right satisfies? elements)
  (%last-index (element elements) (satisfies? element)))

(public vector-skip (srfi 133) (-> (-> a Bool) (Vector a) (OrFalse Int))
  "The index of the first element that fails a predicate, or #f." (vector-skip odd? #(1 2 4)) "1")
(traits vector-skip takes-sequences)
(%define-vector-search (vector-skip satisfies? elements)
  (%first-index (element elements) (not (satisfies? element))))

(public vector-skip-right (srfi 133) (-> (-> a Bool) (Vector a) (OrFalse Int))
  "The index of the last element that fails a predicate, or #f."
  (vector-skip-right even? #(1 2 4)) "0")
(traits vector-skip-right takes-sequences)
(%define-vector-search (vector-skip-right satisfies? elements)
  (%last-index (element elements) (not (satisfies? element))))

(public vector-count (srfi 133) (-> (-> a Bool) (Vector a) Int)
  "How many elements satisfy a predicate." (vector-count even? #(1 2 4)) "2")
(traits vector-count takes-sequences)
(%define-vector-search (vector-count satisfies? elements)
  (vector-fold (lambda (sum element) (if (satisfies? element) (%fixnum+ sum 1) sum)) 0 elements))

;; The call on the last element is a tail call.
(define-syntax %try-elements
  (syntax-rules ()
    ((_ and/or test elements)
     (let ((final (%fixnum- (%vector-length elements) 1)))
       (let loop ((index 0))
         (cond ((%fixnum< index final)
                (and/or (test (%vector-ref elements index)) (loop (%fixnum+ index 1))))
               ((eq? index final) (test (%vector-ref elements index)))
               (else (and/or))))))))

(public vector-any (srfi 133) (-> (-> a (OrFalse b)) (Vector a) (OrFalse b))
  "The first true result of a predicate on the elements, or #f." (vector-any even? #(1 2)) "#t")
(traits vector-any takes-sequences)
(%define-vector-search (vector-any satisfies? elements) (%try-elements or satisfies? elements))

(public vector-every (srfi 133) (-> (-> a (OrFalse b)) (Vector a) (OrFalse b))
  "The last result of a predicate if it is true of all the elements, or else #f."
  (vector-every even? #(2 4)) "#t")
(traits vector-every (typed every) takes-sequences)
(%define-vector-search (vector-every satisfies? elements) (%try-elements and satisfies? elements))

(public vector-fold-right (srfi 133) (-> (-> b a b) b (Vector a) b)
  "As `vector-fold`, from the right."
  (vector-fold-right (lambda (tail element) (cons element tail)) '() #(1 2)) "(1 2)")
(traits vector-fold-right takes-sequences)
(define vector-fold-right
  (case-lambda
    ((combine initial elements)
     (do ((index (%fixnum- (%vector-length elements) 1) (%fixnum- index 1))
          (result initial (combine result (%vector-ref elements index))))
         ((%fixnum< index 0) result)))
    ((combine initial elements . more)
     (vector-fold-right (lambda (result row) (apply combine result row))
                        initial
                        (%rows 'vector-fold-right (cons elements more))))))

(public vector-binary-search (srfi 133) (-> (Vector a) b (-> a b Number) (OrFalse Int))
  "The index of a value in a sorted vector, or #f; the sign of a procedure's result orders the two."
  (vector-binary-search #(1 3 5) 5 -) "2")
(define (vector-binary-search elements value order-of)
  (let loop ((low 0) (high (%vector-length elements)))
    (and (%fixnum< low high)
         (let* ((middle (%fixnum-shift-right (%fixnum+ low high) 1))
                (order (%expect 'real (order-of (%vector-ref elements middle) value))))
           (cond ((< order 0) (loop (%fixnum+ middle 1) high))
                 ((> order 0) (loop low middle))
                 (else middle))))))
