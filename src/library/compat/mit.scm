;;; MIT Scheme's syntax and procedures. Those that every dialect sees are in system/mit.scm.

(traits _ needs-import)

(synonyms (mit)
  (define-integrable define) (merge-sort sort) (merge-sort! sort!) (quick-sort sort)
  (quick-sort! sort!) (list* cons*) (make-initialized-list list-tabulate) (intern string->symbol)
  (generate-uninterned-symbol gensym) (identity-procedure identity) (flush-output flush-output-port)
  (call-with-escape-continuation call/cc) (ceiling->exact exact-ceiling)
  (truncate->exact exact-truncate) (integer-floor floor-quotient)
  (integer-truncate truncate-quotient) (bit-and bitwise-and) (bit-or bitwise-ior)
  (bit-xor bitwise-xor) (bit-not bitwise-not) (shift-left arithmetic-shift)
  (error-message error-object-message) (error-irritants error-object-irritants)
  (error-message-string condition/report-string) (load-option void) (gc-flip void)
  (nearest-repl/environment interaction-environment) (the-environment interaction-environment)
  (fix:+ +) (fix:- -) (fix:* *) (fix:quotient quotient) (fix:remainder remainder) (fix:= =)
  (fix:< <) (fix:> >) (fix:<= <=) (fix:>= >=) (fix:zero? zero?) (fix:1+ 1+) (fix:-1+ -1+)
  (int:+ +) (int:- -) (int:* *) (int:quotient quotient) (int:remainder remainder) (int:= =)
  (int:< <) (int:> >) (int:->flonum inexact)
  (flo:+ +) (flo:- -) (flo:* *) (flo:/ /) (flo:= =) (flo:< <) (flo:> >) (flo:flonum? float?)
  (fix:min min) (fix:max max) (int:abs abs) (flo:sqrt sqrt) (flo:->exact exact)
  (with-values call-with-values) (constant-procedure const) (char-code char->integer)
  (except-last-pair! except-last-pair) (subvector->list vector->list) (stream-accumulate stream-reduce)
  (make-cell box) (cell? box?) (cell-contents unbox) (set-cell-contents! set-box!)
  (process-time-clock real-time-clock) (pwd current-directory) (cd current-directory)
  (set-working-directory-pathname! current-directory))

;;; Syntax.

;; The value of an #!optional parameter that was given no argument.
(: %default-object (-> Any))
(define-inline (%default-object) '#!default)

(public default-object? (mit) (-> Any Bool)
  "Whether a value is that of an #!optional parameter which was given no argument."
  ((lambda (a #!optional b) (default-object? b)) 1) "#t")
(define-inline (default-object? value) (eq? value (%default-object)))

(public named-lambda (mit) syntax
  "A `lambda` whose list of parameters starts with a name to print it by."
  (named-lambda (twice n) (* 2 n)) "#<procedure twice>")
(define-syntax named-lambda
  (syntax-rules ()
    ((_ (name . parameters) body ...) (let ((name (lambda parameters body ...))) name))))

(public define-structure (mit) syntax
  "Defines a record type with make-NAME, NAME?, NAME-FIELD and set-NAME-FIELD!."
  (let () (define-structure point x y) (point-y (make-point 1 2))) "2")
(define-syntax define-structure
  (syntax-rules ()
    ;; This is how Chez Scheme writes it.
    ((_ (name field ...)) (%define-structure name () (field ...)))
    ((_ (name option ...) field ...) (%define-structure name (option ...) (field ...)))
    ((_ name field ...) (%define-structure name () (field ...)))))

(public declare (mit) syntax
  "Does nothing: it holds advice for MIT Scheme's compiler."
  (begin (declare (usual-integrations)) 1) "1")
(define-syntax declare (syntax-rules () ((_ advice ...) (begin))))

(public unspecific (mit) Unit
  "The unit value."
  (list unspecific) "(#<unit>)")
(define unspecific (%unit))

;;; Lists, vectors and streams.

(public reduce-left (mit) (-> (-> a a a) a (List a) a)
  "As `fold-left`, starting from the first element; the default is the result for an empty list."
  (reduce-left - 0 '(10 1 2)) "7")
(define (reduce-left combine default items)
  (if (null? items) default (fold-left combine (car items) (cdr items))))

(public list-search-positive (mit) (-> (List a) (-> a Bool) (OrFalse a))
  "`find`, with the list first."
  (list-search-positive '(1 2) even?) "2")
(define (list-search-positive items satisfies?) (find satisfies? items))

(public list-transform-positive (mit) (-> (List a) (-> a Bool) (List a))
  "`filter`, with the list first."
  (list-transform-positive '(1 2) even?) "(2)")
(define (list-transform-positive items satisfies?) (filter satisfies? items))

(public list-transform-negative (mit) (-> (List a) (-> a Bool) (List a))
  "`remove`, with the list first."
  (list-transform-negative '(1 2) even?) "(1)")
(define (list-transform-negative items satisfies?) (remove satisfies? items))

(public tree-copy (mit) (-> a a)
  "A tree of new pairs with the same leaves."
  (tree-copy '((1) (2))) "((1) (2))")
(define (tree-copy tree)
  (if (pair? tree) (cons (tree-copy (car tree)) (tree-copy (cdr tree))) tree))

(public vector-head (mit) (-> (Vector a) Int (Vector a))
  "A new vector of the elements before an index."
  (vector-head #(1 2 3) 2) "#(1 2)")
(define (vector-head elements end) (vector-copy elements 0 end))

(public vector-tail (mit) (-> (Vector a) Int (Vector a))
  "A new vector of the elements from an index on."
  (vector-tail #(1 2 3) 2) "#(3)")
(define (vector-tail elements start) (vector-copy elements start))

(public vector-first (mit) (-> (Vector a) a)
  "The first element of a vector."
  (vector-first #(1 2 3)) "1")
(define (vector-first elements) (vector-ref elements 0))

(public vector-last (mit) (-> (Vector a) a)
  "The last element of a vector."
  (vector-last #(1 2 3)) "3")
(define (vector-last elements) (vector-ref elements (- (vector-length elements) 1)))

(public vector-grow (mit) (-> (Vector a) Int (Vector Any))
  "A longer vector that starts with the same elements."
  (vector-grow #(1) 2) "#(1 #f)")
(define (vector-grow elements size)
  (let ((grown (make-vector size #f)))
    (vector-copy! grown 0 elements)
    grown))

(public mit:stream-length (mit) (-> Any Int)
  "The number of elements of a stream that ends."
  (stream-length (stream 1 2)) "2")
(define (mit:stream-length items) (length (stream->list items)))

(public stream-reduce (mit) (-> (-> Any Any Any) Any Any Any)
  "`reduce-left` on a stream."
  (stream-reduce + 0 (stream 1 2)) "3")
(define (stream-reduce combine default items) (reduce-left combine default (stream->list items)))

(public stream-last-pair (mit) (-> Any Any)
  "The stream that has only the last element of one."
  (stream->list (stream-last-pair (stream 1 2))) "(2)")
(define (stream-last-pair items)
  (if (stream-pair? (stream-cdr items)) (stream-last-pair (stream-cdr items)) items))

(public stream-append-map (mit) (-> Any Any Any)
  "A stream of the elements of the streams that a procedure gives for those of one."
  (stream->list (stream-append-map (lambda (n) (stream n n)) (stream 1 2))) "(1 1 2 2)")
(define (stream-append-map procedure items)
  (let next ((inner '()) (rest (delay items)))
    (cond ((not (%stream-ended? 'stream-append-map inner))
           (cons-stream (car inner) (next (stream-cdr inner) rest)))
          ((%stream-ended? 'stream-append-map (force rest)) '())
          (else (next (procedure (car (force rest))) (delay (stream-cdr (force rest))))))))

;;; Text.

(public symbol (mit) (-> #:rest Any Symbol)
  "The symbol whose name is the text that `display` gives for some values."
  (symbol 'x 1) "x1")
(define (symbol . parts) (string->symbol (apply ~a parts)))

(public char-ascii? (mit) (-> Char Bool)
  "Whether a character's code is below 128."
  (char-ascii? #\a) "#t")
(define (char-ascii? char) (< (char->integer char) 128))

(public burst-string (mit) (-> String Char Bool (List String))
  "The parts of a string between a delimiter's occurrences, without the empty ones for #t."
  (burst-string "a  b" #\space #t) "(\"a\" \"b\")")
(define (burst-string text delimiter allow-runs?)
  (let ((parts (string-split text delimiter)))
    (if allow-runs? (remove string-null? parts) parts)))

(public read-from-string (mit) (-> String Any)
  "The first datum in a string."
  (read-from-string "(a) b") "(a)")
(define (read-from-string text) (read (open-input-string text)))

(public string-head (mit) (-> String Int String)
  "The characters before an index."
  (string-head "abc" 2) "\"ab\"")
(define (string-head text end) (substring text 0 end))

(public string-tail (mit) (-> String Int String)
  "The characters from an index on."
  (string-tail "abc" 2) "\"c\"")
(define (string-tail text start) (substring text start))

(public substring? (mit) (-> String String Bool)
  "Whether the first string occurs in the second."
  (substring? "an" "banana") "#t")
(define (substring? pattern text) (and (string-contains text pattern) #t))

(public string-search-backward (mit) (-> String String Int (OrFalse Int))
  "The index just after the last occurrence of a pattern that ends by an index, or #f."
  (string-search-backward "an" "banana" 6) "5")
(define (string-search-backward pattern text end)
  (let ((starts (string-search-all pattern (substring text 0 end))))
    (and (pair? starts) (+ (last starts) (string-length pattern)))))

(public char->digit (mit) (-> Char #:optional Int (OrFalse Int))
  "The value of a digit in a radix, or in 10; or #f."
  (char->digit #\e 16) "14")
(define (char->digit char #:optional (radix 10))
  (let ((value (string-index (%digit-characters) (char-downcase char))))
    (and value (< value radix) value)))

(public digit->char (mit) (-> Int #:optional Int (OrFalse Char))
  "The digit for a value in a radix, or in 10; or #f."
  (digit->char 14 16) "#\\e")
(define (digit->char value #:optional (radix 10))
  (and (< -1 value radix) (string-ref (%digit-characters) value)))

(define-inline (%digit-characters) "0123456789abcdefghijklmnopqrstuvwxyz")

(public write-to-string (mit) (-> a String)
  "The text that `write` gives."
  (write-to-string '(a "b")) "\"(a \\\"b\\\")\"")
(define (write-to-string value) (%show value #f))

(public fresh-line (mit) (-> #:optional Port Unit)
  "Ends the line, unless nothing has been written on it."
  (with-output-to-string (lambda () (display 1) (fresh-line) (fresh-line))) "\"1\\n\"")
(define (fresh-line #:optional (port (current-output-port)))
  (when (%within-line? (%usable 'fresh-line 'textual-output port)) (newline port)))

;;; The rest.

(public exact-positive-integer? (mit) (-> Any Bool)
  "Whether a value is an Int above zero."
  (exact-positive-integer? 0) "#f")
(define (exact-positive-integer? value) (and (exact-integer? value) (> value 0)))

(public shift-right (mit) (-> Int Int Int)
  "An integer without so many of its lowest bits."
  (shift-right 12 2) "3")
(define-inline (shift-right integer count) (arithmetic-shift integer (- count)))

(public warn (mit) (-> Any #:rest Any Unit)
  "Writes a message and irritants to the error port."
  (call-with-output-string (lambda (p) (parameterize ((current-error-port p)) (warn "odd:" 1))))
  "\"Warning: odd: 1\\n\"")
(define (warn message . irritants)
  (eprintf "Warning: ~a~{ ~s~}~%" message irritants))

(public with-timings (mit) (-> (-> a) (-> Int Int Int b) a)
  "Calls a thunk, and then a receiver with the milliseconds that it ran, 0, and the same again."
  (with-timings (lambda () 'done) (lambda (run gc real) real)) "done")
(define (with-timings thunk receiver)
  (let* ((start (real-time-clock))
         (result (thunk))
         (elapsed (- (real-time-clock) start)))
    (receiver elapsed 0 elapsed)
    result))

(public internal-time/ticks->seconds (mit) (-> Number Float)
  "The seconds in a number of milliseconds."
  (internal-time/ticks->seconds 1500) "1.5")
(define (internal-time/ticks->seconds ticks) (/ ticks 1000.0))

(public access-condition (mit) (-> Any Symbol Any)
  "The `message` or the `irritants` of an error object."
  (guard (e (else (access-condition e 'irritants))) (error "odd:" 1)) "(1)")
(define (access-condition condition field)
  (case field
    ((message) (error-object-message condition))
    ((irritants) (error-object-irritants condition))
    (else (%raise-error 'access-condition "expected message or irritants, found" field))))

(public show-time (mit) (-> (-> a) a)
  "Calls a thunk, and prints how many milliseconds it took."
  (string-prefix? ";process" (with-output-to-string (lambda () (show-time void)))) "#t")
(define (show-time thunk)
  (with-timings thunk
                (lambda (run collection real)
                  (printf "~&;process time: ~a; real time: ~a~%" run real))))

(public environment-bound? (mit) (-> Any Symbol Bool)
  "Whether a name is that of a variable in an environment."
  (environment-bound? system-global-environment 'car) "#t")
(traits environment-bound? runs-new-code)
(define (environment-bound? environment name)
  (%expect 'symbol name)
  (false-if-exception (begin (eval name environment) #t)))
