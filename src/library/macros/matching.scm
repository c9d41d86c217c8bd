;;; `syntax-case` and its templates. The expander describes each pattern and template as data: see
;;; `expand/macros/syntax-case.ts`. In both, a pair or () stands for itself, a number for a slot of
;;; a vector, and a vector for what its first item says. In a pattern, #t matches anything.

(traits _ recent)

(public syntax-case (rnrs syntax-case) syntax
  "Takes a form apart by the first pattern that matches it, and whose fender, if it has one, holds."
  (syntax-case #'(1 2 3) () ((a b ...) (syntax->datum #'(b ... a)))) "(2 3 1)")
(public syntax (rnrs syntax-case) syntax
  "A template, with the pattern variables filled in; #'x is short for (syntax x)."
  (let-syntax ((twice (lambda (form) (syntax-case form () ((_ e) #'(list e e)))))) (twice 1))
  "(1 1)")
(public quasisyntax (rnrs syntax-case) syntax
  "A template with holes that are evaluated; #`x is short for (quasisyntax x)."
  (let-syntax ((size (lambda (form) #`(+ 0 #,(length form))))) (size a b)) "3")
(public unsyntax (rnrs syntax-case) syntax
  "Inside a quasisyntax, #,x puts in the value of x."
  (syntax->datum #`(a #,(+ 1 2))) "(a 3)")
(public unsyntax-splicing (rnrs syntax-case) syntax
  "Inside a quasisyntax, #,@x puts in each element of the list x."
  (syntax->datum #`(a #,@(list 1 2))) "(a 1 2)")
(re-export (rnrs syntax-case) _ ...)

(public with-syntax (rnrs syntax-case) syntax
  "Binds pattern variables, by matching each pattern with a value."
  (with-syntax (((a ...) (list 1 2))) (syntax->datum #'((a) ...))) "((1) (2))")
(define-syntax with-syntax
  (syntax-rules ()
    ((_ ((pattern value)) body more ...)
     (syntax-case value () (pattern (let () body more ...))))
    ((_ ((pattern value) ...) body more ...)
     (syntax-case (%forms value ...) () ((pattern ...) (let () body more ...))))))

;; Unlike `list`, it has no type, so its items may differ in theirs.
(define (%forms . forms) forms)

(define (%introduce description)
  (%make-syntax (vector-ref description 1)
                (%host 'introduce-identifier (list (vector-ref description 2)))))

;; A vector of what the variables matched, or #f.
(define (%match-syntax form pattern size)
  (let ((slots (make-vector size #f)))
    (and (%syntax-matches? form pattern slots) slots)))

(define (%matched slots index) (vector-ref slots index))

(define (%syntax-matches? form pattern slots)
  (cond ((pair? pattern)
         (and (pair? form)
              (%syntax-matches? (car form) (car pattern) slots)
              (%syntax-matches? (cdr form) (cdr pattern) slots)))
        ((null? pattern) (null? form))
        ((boolean? pattern) #t)
        ((number? pattern) (vector-set! slots pattern form) #t)
        (else
         (let ((part (vector-ref pattern 1)))
           (case (vector-ref pattern 0)
             ((constant) (equal? form part))
             ((vector) (and (vector? form) (%syntax-matches? (vector->list form) part slots)))
             ((identifier)
              (and (or (symbol? form) (%wrapped-identifier? form))
                   (free-identifier=? form (%introduce pattern))))
             (else (apply %repetition-matches? form slots (vector->list pattern 1))))))))

;; `item` binds the slots from `first` up to `end`, and `rest` starts with `reserved` patterns.
(define (%repetition-matches? form slots item first end reserved rest)
  (define (pairs form count) (if (pair? form) (pairs (cdr form) (+ count 1)) count))
  (let loop ((form form) (left (- (pairs form 0) reserved)) (rows '()))
    (cond ((> left 0)
           (and (%syntax-matches? (car form) item slots)
                (loop (cdr form) (- left 1) (cons (vector->list slots first end) rows))))
          (else
           (do ((index first (+ index 1))
                (rows (reverse rows) (map cdr rows)))
               ((= index end))
             (vector-set! slots index (map car rows)))
           (%syntax-matches? form rest slots)))))

(: %no-pattern-matches (-> Any Any a))
(traits %no-pattern-matches never-returns)
(define (%no-pattern-matches form patterns)
  (raise (%make-error (cons 'patterns patterns) "no pattern of syntax-case matches" (list form))))

(define (%fill-template template . holes)
  (%fill-syntax template (list->vector holes)))

(define (%fill-syntax template holes)
  (cond ((pair? template)
         (let ((items (%fill-items (car template) holes)))
           (append items (%fill-syntax (cdr template) holes))))
        ((null? template) '())
        ((number? template) (vector-ref holes template))
        (else
         (case (vector-ref template 0)
           ((constant) (vector-ref template 1))
           ((vector) (list->vector (%fill-syntax (vector-ref template 1) holes)))
           (else (%introduce template))))))

;; An item that an ellipsis follows gives one filling for each element of the holes that it steps.
(define (%fill-items template holes)
  (if (and (vector? template) (eq? (vector-ref template 0) 'repeated))
      (let* ((stepped (vector-ref template 2))
             (columns (map (lambda (hole) (vector-ref holes hole)) stepped))
             (inner (vector-copy holes)))
        (%check-repetition columns)
        (apply append-map
               (lambda row
                 (for-each (lambda (hole value) (vector-set! inner hole value)) stepped row)
                 (%fill-items (vector-ref template 1) inner))
               columns))
      (list (%fill-syntax template holes))))

(define (%check-repetition columns)
  (for-each (lambda (column)
              (unless (list? column)
                (%raise-error 'unsyntax-splicing "expected a list, found" column))
              (unless (= (length column) (length (car columns)))
                (%raise-error #f "a template repeats lists of different lengths together:"
                              (car columns) column)))
            columns))
