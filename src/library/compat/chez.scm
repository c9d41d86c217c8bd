;;; What Chez Scheme has beyond R6RS.

(traits _ needs-import)

(re-export (chezscheme) (library (rnrs)) (library (splisp macros)) logand logxor lognot ash list* call/ec)
(re-export (scheme) (library (chezscheme)))

(synonyms (chezscheme)
  (andmap every) (ormap any) (call/1cc call/cc) (logor bitwise-ior) (random-seed random-seed!)
  (cpu-time real-time-clock) (collect void) (optimize-level void) (print-gensym void)
  (console-output-port current-output-port) (console-input-port current-input-port)
  (remq! delq) (remv! delete!) (chezscheme:remove! delete!) (string->uninterned-symbol gensym)
  (exclusive-cond cond) (subst! subst) (top-level-value eval)
  (top-level-bound? defined?) (scheme-environment interaction-environment)
  (fx= =) (fx< <) (fx> >) (fx<= <=) (fx>= >=) (fx/ quotient) (fx1+ 1+) (fx1- 1-)
  (fxquotient quotient) (fxremainder remainder) (fxmodulo modulo) (fxlogand bitwise-and)
  (fxlogor bitwise-ior) (fxlogxor bitwise-xor) (fxsll arithmetic-shift) (fxsra shift-right)
  (fl= =) (fl< <) (fl> >) (fl<= <=) (fl>= >=)
  (make-fxvector make-vector) (fxvector vector) (fxvector-ref vector-ref) (fxvector-set! vector-set!)
  (fxvector-length vector-length))

(public module (chezscheme) syntax
  "Keeps all its definitions but some to itself. With a name, it gives those to (import name)."
  (let () (module (two) (define one 1) (define two (+ one one))) two) "2")
(define-syntax module (syntax-rules () ((_ part ...) (%module part ...))))

(public chezscheme:case (chezscheme) syntax
  "A `case` that compares by `equal?`."
  (case "b" (("a" "b") 1) (else 2)) "1")
(define-syntax chezscheme:case (syntax-rules () ((_ part ...) (%equal-case part ...))))

(public rec (chezscheme) syntax
  "A value, usually a procedure, that may refer to itself by a name."
  ((rec count (lambda (n) (if (= n 0) 0 (+ 1 (count (- n 1)))))) 3) "3")
(define-syntax rec
  (syntax-rules ()
    ((_ (name . parameters) body ...) (rec name (lambda parameters body ...)))
    ((_ name value) (letrec ((name value)) name))))

(public define-record (chezscheme) syntax
  "As `define-structure`, with the fields in a list."
  (let () (define-record point (x y)) (point-x (make-point 1 2))) "1")
(define-syntax define-record
  (syntax-rules () ((_ name (field ...)) (%define-structure name () (field ...)))))

(public record-case (chezscheme) syntax
  "A `case` on the car of a list, whose clauses name the rest as a `lambda` does."
  (record-case '(add 1 2) ((neg) (a) (- a)) ((add) (a b) (+ a b)) (else 0)) "3")
(define-syntax record-case
  (syntax-rules ()
    ((_ value clause ...) (let ((items value)) (%record-clauses items clause ...)))))

(define-syntax %record-clauses
  (syntax-rules (else)
    ((_ items) (void))
    ((_ items (else body ...)) (let () body ...))
    ((_ items ((key ...) parameters body ...) clause ...)
     (if (memv (car items) '(key ...))
         (apply (lambda parameters body ...) (cdr items))
         (%record-clauses items clause ...)))
    ((_ items (key parameters body ...) clause ...)
     (%record-clauses items ((key) parameters body ...) clause ...))))

(public time (chezscheme) syntax
  "The value of an expression, after printing how long it took."
  (string-prefix? "(time 1)" (with-output-to-string (lambda () (time 1)))) "#t")
(define-syntax time
  (syntax-rules ()
    ((_ expression)
     (with-timings (lambda () expression) (%timing-printer 'expression)))))

(: %timing-printer (-> Any (-> Int Int Int Unit)))
(define ((%timing-printer expression) run collection real)
  (printf "(time ~a)~%    ~,3fs elapsed real time~%" (%show expression 60) (/ real 1000)))

(public atom? (chezscheme) (-> Any Bool)
  "Whether a value is not a pair."
  (atom? '()) "#t")
(define-inline (atom? value) (not (pair? value)))

(public enumerate (chezscheme) (-> (List a) (List Int))
  "The indices of a list's elements."
  (enumerate '(a b)) "(0 1)")
(define (enumerate items) (iota (length items)))

(public subst (chezscheme) (-> Any Any Any Any)
  "A tree with the first value in place of each part that is `equal?` to the second."
  (subst 'a 'b '(b (c b))) "(a (c a))")
(define (subst new old tree)
  (cond ((equal? tree old) new)
        ((pair? tree) (cons (subst new old (car tree)) (subst new old (cdr tree))))
        (else tree)))

(public most-positive-fixnum (chezscheme) (-> Int)
  "The greatest integer that needs no memory of its own."
  (integer-length (most-positive-fixnum)) "60")
(define-inline (most-positive-fixnum) #xfffffffffffffff)

(public most-negative-fixnum (chezscheme) (-> Int)
  "The least integer that needs no memory of its own."
  (integer-length (most-negative-fixnum)) "60")
(define-inline (most-negative-fixnum) #x-1000000000000000)

(public flonum->fixnum (chezscheme) (-> Float Int)
  "The whole part of a Float."
  (flonum->fixnum 2.5) "2")
(define-inline (flonum->fixnum number) (exact (truncate number)))

(public nonnegative? (chezscheme) (-> Number Bool)
  "Whether a number is zero or above."
  (nonnegative? 0) "#t")
(define-inline (nonnegative? number) (>= number 0))

(public isqrt (chezscheme) (-> Int Int)
  "The greatest integer whose square is not above one."
  (isqrt 10) "3")
(define (isqrt integer) (receive (root rest) (exact-integer-sqrt integer) root))

(public fxsrl (chezscheme) (-> Int Int Int)
  "The 61 bits of an integer, moved right with zeros coming in."
  (fxsrl -1 60) "1")
(define-inline (fxsrl integer count)
  (if (eq? count 0) integer (shift-right (bitwise-and integer #x1fffffffffffffff) count)))

(public char- (chezscheme) (-> Char Char Int)
  "The difference of two characters' codes."
  (char- #\7 #\0) "7")
(define (char- one other) (- (char->integer one) (char->integer other)))

(public chezscheme:merge (chezscheme) (-> (-> a a Bool) (List a) (List a) (List a))
  "Two sorted lists as one, with the predicate first."
  (merge < '(1 4) '(2 3)) "(1 2 3 4)")
(define (chezscheme:merge less? lefts rights) (merge lefts rights less?))

(public getprop (chezscheme) (-> Symbol Symbol #:optional Any Any)
  "The value that `putprop` gave a symbol's property, or else a default or #f."
  (getprop 'apple 'colour 'none) "none")
(define (getprop symbol key #:optional default)
  (hash-table-ref/default (%session-table 'properties) (cons symbol key) default))

(public putprop (chezscheme) (-> Symbol Symbol Any Unit)
  "Gives a symbol's property a value."
  (begin (putprop 'apple 'colour 'red) (getprop 'apple 'colour)) "red")
(traits putprop mutates)
(define (putprop symbol key value)
  (hash-table-set! (%session-table 'properties) (cons symbol key) value))

(public fprintf (chezscheme) (-> Port String #:rest Any Unit)
  "As `printf`, to a port."
  (call-with-output-string (lambda (p) (fprintf p "~a!" 1))) "\"1!\"")
(define (fprintf port template . arguments)
  (write-string (apply format (%expect 'string template) arguments) port))

(public errorf (chezscheme) (-> Any String #:rest Any a)
  "Raises an error with a culprit or #f, and a message that `format` makes."
  (guard (e (else (condition/report-string e))) (errorf 'pop "~s is empty" '())) "\"pop: () is empty\"")
(traits errorf never-returns)
(define (errorf who template . arguments)
  (error who (apply format (%expect 'string template) arguments)))

(public display-condition (chezscheme) (-> Any #:optional Port Unit)
  "Writes the report of a raised value."
  (with-output-to-string (lambda () (display-condition (make-message-condition "odd"))))
  "\"Exception: odd\"")
(define (display-condition raised #:optional (port (current-output-port)))
  (fprintf port "Exception~:[:~; in~] ~a" (who-condition? raised) (condition/report-string raised)))

(public command-line-arguments (chezscheme) (-> (List String))
  "The arguments of the program, without its name."
  (list? (command-line-arguments)) "#t")
(define (command-line-arguments)
  (let ((words (command-line))) (if (pair? words) (cdr words) words)))
