;;; Guile's syntax, and the procedures that it has without a module.

(traits _ needs-import)

(synonyms (guile)
  (define* define) (lambda* lambda) (λ lambda) (define-inlinable define) (define-once define)
  (acons alist-cons) (delv delete) (quit exit) (primitive-exit emergency-exit)
  (program-arguments command-line) (primitive-eval eval) (primitive-load load)
  (current-module interaction-environment) (force-output flush-output-port) (close close-port)
  (simple-format format) (object->string write-to-string) (make-symbol gensym)
  (raise-exception raise) (logand bitwise-and) (logior bitwise-ior) (logxor bitwise-xor)
  (lognot bitwise-not) (logcount bit-count) (logtest any-bit-set?) (logbit? bit-set?)
  (ash arithmetic-shift) (integer-expt expt) (euclidean-quotient div) (euclidean-remainder mod)
  (inf? infinite?) (stable-sort sort) (stable-sort! sort!) (sort-list sort)
  (get-internal-real-time current-jiffy) (get-internal-run-time current-jiffy)
  (getcwd current-directory) (setlocale void) (set-port-encoding! void) (gc void)
  (read-enable void) (debug-enable void) (with-fluids parameterize)
  (chdir current-directory) (string-rindex string-index-right) (string-capitalize string-titlecase)
  (and-map every) (or-map any) (bit-extract bit-field) (copy-tree tree-copy) (peek pk)
  (substring/read-only substring) (substring/copy substring))

;; Guile has these without a module.
(re-export (guile) (library (srfi 13)) (library (srfi 14)))

;;; Modules.

(public use-modules (guile) syntax
  "Imports modules, each of which may have #:select, #:hide and #:prefix."
  (begin (use-modules ((srfi srfi-1) #:prefix list:)) (list:first '(1 2))) "1")

(public define-module (guile) syntax
  "Makes a file a module, with the options #:use-module and #:export."
  (begin (define-module (example) #:use-module (srfi srfi-1)) (first '(1 2))) "1")

(public export (guile) syntax
  "Adds names to those that a module or an R6RS library exports."
  (begin (export x) (define x 1) x) "1")

(public add-to-load-path (guile) syntax
  "Adds a folder to those in which this file's modules are looked for."
  (begin (add-to-load-path "lib") 1) "1")

(public define-public (guile) syntax
  "Defines a name and exports it."
  (begin (define-public (one) 1) (one)) "1")
(define-syntax define-public
  (syntax-rules ()
    ((_ (name . parameters) body ...) (begin (export name) (define (name . parameters) body ...)))
    ((_ name value) (begin (export name) (define name value)))))

;;; Control.

(public guile:while (guile) syntax
  "Repeats a body for as long as a condition holds; (break) ends the loop, and (continue) a turn."
  (while #t (break)) "#t")
(define-syntax guile:while
  (syntax-rules () ((_ test body ...) (%guile-while test body ...))))

(public const (guile) (-> a (-> #:rest Any a))
  "A procedure that gives one value, whatever its arguments."
  (map (const 0) '(1 2)) "(0 0)")
(define (const value) (lambda arguments value))

(public negate (guile) (-> (-> a Bool) (-> a Bool))
  "The opposite of a predicate."
  (filter (negate odd?) '(1 2)) "(2)")
(traits negate wider-than-signature)
(define (negate satisfies?) (lambda arguments (not (apply satisfies? arguments))))

(public and=> (guile) (-> Any (-> Any Any) Any)
  "A procedure's result on a value, unless that is #f."
  (and=> (assq 'a '((a . 1))) cdr) "1")
(define (and=> value procedure) (and value (procedure value)))

(public throw (guile) (-> Symbol #:rest Any a)
  "Raises an error object that `catch` knows by a key."
  (catch 'odd (lambda () (throw 'odd 1)) (lambda (key n) n)) "1")
(traits throw never-returns)
(define (throw key . arguments)
  (raise (%make-error 'throw "throw to" (cons key arguments))))

(public catch (guile) (-> Any (-> Any) Any Any)
  "Calls a thunk, and a handler with the key and arguments of what it throws to a key, or to any for #t."
  (catch #t (lambda () (/ 1 0)) (lambda (key . details) key)) "numerical-overflow")
(define (catch key thunk handler)
  (guard (raised ((or (eq? key #t) (eq? key (car (%as-thrown raised))))
                  (apply handler (%as-thrown raised))))
    (thunk)))

;; Guile throws an error with its kind, its culprit, a template, the template's arguments and #f.
(define (%as-thrown raised)
  (cond ((not (error-object? raised)) (list '%exception raised))
        ((eq? (%error-category raised) 'throw) (error-object-irritants raised))
        (else
         (let* ((message (error-object-message raised))
                (irritants (error-object-irritants raised))
                (kind (find (lambda (entry) (string-contains message (car entry)))
                            '(("by zero" . numerical-overflow) ("out of range" . out-of-range)
                              ("undefined variable" . unbound-variable)
                              ("no clause matches" . match-error) (": expected " . wrong-type-arg)))))
           (list (cond ((file-error? raised) 'system-error) (kind (cdr kind)) (else 'misc-error))
                 #f
                 (string-join (cons "~A" (map (const "~S") irritants)))
                 (cons message irritants)
                 #f)))))

(public guile:with-exception-handler (guile) (-> (-> Any Any) (-> Any) #:key (unwind? Bool) Any)
  "As R7RS's; with #:unwind? #t, it leaves the thunk and then gives the handler's result."
  (with-exception-handler list (lambda () (raise 1)) #:unwind? #t) "(1)")
(define (guile:with-exception-handler handler thunk #:key unwind?)
  (if unwind?
      (guard (raised (else (handler raised))) (thunk))
      (with-exception-handler handler thunk)))

(public false-if-exception (guile) syntax
  "The value of an expression, or #f if it raises."
  (false-if-exception (raise 1)) "#f")
(define-syntax false-if-exception
  (syntax-rules () ((_ expression) (guard (raised (else #f)) expression))))

(public defined? (guile) (-> Symbol Bool)
  "Whether a name is that of a variable which has been defined."
  (defined? 'no-such-name) "#f")
(traits defined? runs-new-code)
(define (defined? name)
  (guard (raised (else #f)) (eval (%expect 'symbol name)) #t))

(public eval-string (guile) (-> String Any)
  "Evaluates the forms in a string, and gives the value of the last."
  (eval-string "1 (+ 1 2)") "3")
(traits eval-string runs-new-code captures-stack)
(define (eval-string text)
  (let ((port (open-input-string text)))
    (let loop ((result (void)))
      (let ((form (read port)))
        (if (eof-object? form) result (loop (eval form)))))))

(public scm-error (guile) (-> Symbol Any String Any Any a)
  "Throws to a key with a culprit, a template, the template's arguments and further data."
  (catch 'odd (lambda () (scm-error 'odd "f" "~a" '(1) #f)) (lambda (key who . rest) who)) "\"f\"")
(traits scm-error never-returns)
(define (scm-error key who template arguments data) (throw key who template arguments data))

(public make-fluid (guile) (-> #:optional Any (-> Any))
  "A parameter whose value is the one given, or #f."
  (fluid-ref (make-fluid)) "#f")
(traits make-fluid makes-state)
(define (make-fluid #:optional value) (make-parameter value))

(public fluid-set! (guile) (-> Any Any Unit)
  "Sets the value of a fluid."
  (let ((f (make-fluid))) (fluid-set! f 1) (fluid-ref f)) "1")
(traits fluid-set! mutates)
(define (fluid-set! fluid value) (void (fluid value)))

(public fluid-ref (guile) (-> (-> a) a)
  "The value of a fluid, which is a parameter."
  (fluid-ref (make-fluid 1)) "1")
(define (fluid-ref fluid) (fluid))

;;; Association lists. Those that end in ! give the list to keep, which may be a new one.

(define-syntax %define-association-procedures
  (syntax-rules ()
    ((_ search ref set remove)
     (begin
       (public ref (guile) (-> (List (Pair k v)) k (OrFalse v))
         "The value for a key in an association list, or #f."
         (ref '((a . 1)) 'a) "1")
       (define (ref entries key) (cond ((search key entries) => cdr) (else #f)))

       (public set (guile) (-> (List (Pair k v)) k v (List (Pair k v)))
         "An association list with the entry for a key changed, or with a new one in front."
         (set (list (cons 'a 1)) 'b 2) "((b . 2) (a . 1))")
       (traits set mutates)
       (define (set entries key value)
         (cond ((search key entries) => (lambda (entry) (set-cdr! entry value) entries))
               (else (alist-cons key value entries))))

       (public remove (guile) (-> (List (Pair k v)) k (List (Pair k v)))
         "An association list without the first entry for a key."
         (remove (list (cons 'a 1)) 'a) "()")
       (traits remove mutates)
       (define (remove entries key) (delete! (search key entries) entries eq?))))))

(%define-association-procedures assq assq-ref assq-set! assq-remove!)
(%define-association-procedures assv assv-ref assv-set! assv-remove!)
(%define-association-procedures assoc assoc-ref assoc-set! assoc-remove!)

;;; Values.

(public *unspecified* (guile) Unit
  "The unit value."
  (list *unspecified*) "(#<unit>)")
(define *unspecified* (%unit))

(public unspecified? (guile) (-> Any Bool)
  "Whether a value is the unit value."
  (unspecified? (void)) "#t")
(define (unspecified? value) (%is? 'unit value))

(public nil? (guile) (-> Any Bool)
  "Whether a value is #f or the empty list."
  (nil? '()) "#t")
(define (nil? value) (or (not value) (null? value)))

(public keyword? (guile) (-> Any Bool)
  "Whether a value is a symbol such as #:key."
  (keyword? '#:key) "#t")
(define (keyword? value) (%keyword? value))

(public symbol->keyword (guile) (-> Symbol Symbol)
  "The keyword with a symbol's name."
  (symbol->keyword 'key) "#:key")
(define (symbol->keyword name) (symbol-append '|#:| name))

(public keyword->symbol (guile) (-> Symbol Symbol)
  "The symbol with a keyword's name."
  (keyword->symbol '#:key) "key")
(define (keyword->symbol keyword)
  (unless (%keyword? keyword) (%wrong-type 'keyword->symbol 'keyword keyword))
  (string->symbol (substring (symbol->string keyword) 2)))

(public procedure-name (guile) (-> Any Any)
  "The name that a procedure was defined with, or #f."
  (procedure-name car) "car")
(define (procedure-name procedure) (%procedure-name (%expect 'procedure procedure)))

(public nan (guile) (-> Float)
  "The Float that is not a number."
  (nan) "+nan.0")
(define (nan) +nan.0)

(public ceiling-quotient (guile) (-> Int Int Int)
  "A quotient, rounded up."
  (ceiling-quotient 7 2) "4")
(define (ceiling-quotient dividend divisor) (- (floor-quotient (- dividend) divisor)))

(public inf (guile) (-> Float)
  "Positive infinity."
  (inf) "+inf.0")
(define (inf) +inf.0)

(public log10 (guile) (-> Number Float)
  "The logarithm to base 10, which is whole for a power of 10."
  (log10 1000) "3.0")
(define (log10 number)
  (let* ((estimate (/ (log number) (log 10)))
         (whole (and (rational? estimate) (round estimate))))
    (if (and whole (= number (expt 10 (exact whole)))) whole estimate)))

(public modulo-expt (guile) (-> Int Int Int Int)
  "A power of an integer, modulo a third."
  (modulo-expt 2 100 7) "2")
(define (modulo-expt base power modulus)
  (when (< (%whole 'modulo-expt power) 0) (%wrong-type 'modulo-expt 'natural power))
  (let loop ((base base) (power power) (result (modulo 1 modulus)))
    (if (= power 0)
        result
        (loop (modulo (* base base) modulus)
              (quotient power 2)
              (if (odd? power) (modulo (* result base) modulus) result)))))

(public guile:most-positive-fixnum (guile) Int
  "The greatest integer that needs no memory of its own."
  (integer-length most-positive-fixnum) "60")
(define guile:most-positive-fixnum #xfffffffffffffff)

(public guile:most-negative-fixnum (guile) Int
  "The least integer that needs no memory of its own."
  (integer-length most-negative-fixnum) "60")
(define guile:most-negative-fixnum #x-1000000000000000)

(public pk (guile) (-> Any #:rest Any Any)
  "Writes its arguments in a comment, and gives the last."
  (with-output-to-string (lambda () (pk 'n 1))) "\"\\n;;; (n 1)\\n\"")
(define (pk . items)
  (printf "~%;;; ~s~%" items)
  (last items))
