;;; The special forms, which the expander implements. Here they get their libraries and their docs.

;;; Data

(public quote (scheme base) syntax
  "The datum itself, not evaluated; 'x is short for (quote x)."
  '(+ 1 2) "(+ 1 2)")
(public quasiquote (scheme base) syntax
  "A quoted datum with holes that are evaluated; `x is short for (quasiquote x)."
  `(1 ,(+ 1 1) 3) "(1 2 3)")
(public unquote (scheme base) syntax
  "Inside a quasiquote, ,x puts in the value of x."
  `(1 ,(* 2 3)) "(1 6)")
(public unquote-splicing (scheme base) syntax
  "Inside a quasiquote, ,@x puts in each element of the list x."
  `(1 ,@(list 2 3) 4) "(1 2 3 4)")

;;; Functions and variables

(public lambda (scheme base) syntax
  "A function of the parameters; a name after a dot takes the remaining arguments as a list."
  ((lambda (x y) (+ x y)) 3 4) "7")
(public case-lambda (scheme case-lambda) syntax
  "A function that runs the first clause that takes as many arguments as it is given."
  ((case-lambda ((x) x) ((x y) (+ x y))) 3 4) "7")
(public define (scheme base) syntax
  "Names a value or a function; a string at the start of a function's body documents it."
  (let () (define (twice n) (* 2 n)) (twice 21)) "42")
(public set! (scheme base) syntax
  "Gives a variable a new value."
  (let ((n 1)) (set! n (+ n 1)) n) "2")
(public let (scheme base) syntax
  "Binds names for a body; with a name before the bindings, the body can call itself as a loop."
  (let ((x 2) (y 3)) (* x y)) "6")
(public let* (scheme base) syntax
  "Binds names one after another, so that each value may use those before it."
  (let* ((x 2) (y (+ x 1))) (* x y)) "6")
(public letrec (scheme base) syntax
  "Binds names that are visible in their own values, for local recursive functions."
  (letrec ((down (lambda (n) (if (= n 0) 'done (down (- n 1)))))) (down 3)) "done")
(public letrec* (scheme base) syntax
  "As letrec, with the values computed in order."
  (letrec* ((x 2) (y (+ x 1))) y) "3")

;;; Control

(public if (scheme base) syntax
  "The first result if the condition holds, and otherwise the second."
  (if (< 1 2) "less" "more") "\"less\"")
(public cond (scheme base) syntax
  "The result of the first clause whose condition holds."
  (cond ((> 1 2) 'more) ((< 1 2) 'less) (else 'same)) "less")
(public case (scheme base) syntax
  "The result of the first clause that lists the value, compared with eqv?."
  (case (* 2 3) ((2 3 5 7) 'prime) (else 'composite)) "composite")
(public else (scheme base) syntax
  "Begins the clause of a cond or case that applies when no other does."
  (cond ((> 1 2) 'more) (else 'less)) "less")
(public => (scheme base) syntax
  "In a clause of cond or case, passes the value that was tested to a function."
  (cond ((assv 2 '((1 . one) (2 . two))) => cdr) (else 'none)) "two")
(public when (scheme base) syntax
  "Runs the body if the condition holds."
  (let ((n 0)) (when (< 1 2) (set! n 1)) n) "1")
(public unless (scheme base) syntax
  "Runs the body if the condition does not hold."
  (let ((n 0)) (unless (< 1 2) (set! n 1)) n) "0")
(public and (scheme base) syntax
  "Evaluates from the left until a value is #f, and gives the last value that it reached."
  (and (< 1 2) (< 2 3)) "#t")
(public or (scheme base) syntax
  "Evaluates from the left until a value is not #f, and gives the last value that it reached."
  (or (> 1 2) (< 2 3)) "#t")
(public begin (scheme base) syntax
  "Evaluates in order and gives the last value."
  (let ((n 1)) (begin (set! n (* n 5)) (+ n 1))) "6")
(public do (scheme base) syntax
  "A loop that steps its variables until the condition holds, and then gives the result."
  (do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((= i 5) sum)) "10")

;;; Types

(public : (splisp) syntax
  "Declares the type of a name that is defined beside it."
  (let () (: twice (-> Int Int)) (define (twice n) (* 2 n)) (twice 4)) "8")
(public the (splisp) syntax
  "The expression's value, which must have the given type."
  (the (List Any) (list 1 "two")) "(1 \"two\")")
(public define-type (splisp) syntax
  "Defines a type whose values each take one of several forms, with a constructor for each."
  (let () (define-type Shape Dot (Square Int)) (Square 3)) "(Square 3)")
(public define-record-type (scheme base) syntax
  "Defines a type with named fields, and its constructor, predicate, accessors and modifiers."
  (let ()
    (define-record-type Point (make-point x y) point? (x point-x) (y point-y))
    (point-y (make-point 3 4)))
  "4")
(public define-type-alias (splisp) syntax
  "Gives a type a second name, which may take parameters."
  (let () (define-type-alias Row (Tuple String Int)) (the Row (tuple "a" 1))) "(tuple \"a\" 1)")
(public define-class (splisp) syntax
  "Defines a type class: methods with their types, which instances define for particular types."
  (begin
    (define-class (Sized a) (size (-> a Int)))
    (define-instance (Sized String) (define (size s) (string-length s)))
    (size "four"))
  "4")
(public define-instance (splisp) syntax
  "Defines the methods of a class for one type; (=> constraint … (Class Type)) states what it needs."
  (begin
    (define-type Coin Heads Tails)
    (define-instance (Show Coin) (define (show coin) (match coin (Heads "H") (Tails "T"))))
    (show (list Heads Tails)))
  "\"(H T)\"")
(public match-let (splisp) syntax
  "As let, with a pattern for each name; each must fit every value of its type."
  (match-let (((tuple a b) (tuple 4 5))) (* a b)) "20")
(public match-let* (splisp) syntax
  "As match-let, with each value able to use the names that are bound before it."
  (match-let* (((tuple a b) (tuple 4 5)) (c (+ a b))) c) "9")
(public match-lambda (splisp) syntax
  "A function of one argument, which it matches against the clauses."
  (map (match-lambda ((Some n) n) (None 0)) (list (Some 3) None)) "(3 0)")
(public match (splisp) syntax
  "The result of the first clause whose pattern fits the value and whose #:when condition holds."
  (match (list 1 2) ((list a b) (+ a b)) (_ 0)) "3")

;;; Sequences

(public for (splisp) syntax
  "A lazy generator of the body's values, one for each element; later clauses nest."
  (gen->list (for ((x (range 1 4))) (* x x))) "(1 4 9)")
(public where (splisp) syntax
  "A lazy generator of the elements for which the condition holds."
  (take (where ((n (from 1))) (even? n)) 3) "(2 4 6)")
(public for-all (splisp) syntax
  "Whether the condition holds for every element; it stops at the first that fails."
  (for-all ((n '(2 4 6))) (even? n)) "#t")
(public for-some (splisp) syntax
  "Whether the condition holds for some element; it stops at the first that does."
  (for-some ((n (from 1))) (> (* n n) 50)) "#t")
(public for-fold (splisp) syntax
  "Replaces the accumulator with the body's value for each element, and gives the last."
  (for-fold ((sum 0)) ((n (range 1 5))) (+ sum n)) "10")
(public for-do (splisp) syntax
  "Runs the body for each element, at once, for its effect; later clauses nest."
  (with-output-to-string (lambda () (for-do ((n (range 3))) (display n)))) "\"012\"")
(public for-list (splisp) syntax
  "The list of the body's values for each element, computed at once; later clauses nest."
  (for-list ((n (range 4))) (* n n)) "(0 1 4 9)")
(public while (splisp) syntax
  "Runs the body again and again, for as long as the condition holds."
  (let ((n 1)) (while (< n 100) (set! n (* n 2))) n) "128")
(public pass (splisp) syntax
  "Skips the current element of the nearest comprehension."
  (gen->list (for ((n (range 0 5))) (if (odd? n) (pass) n))) "(0 2 4)")
(public stop (splisp) syntax
  "Ends the nearest comprehension."
  (gen->list (for ((n (from 0))) (if (> n 2) (stop) n))) "(0 1 2)")
(public debug (splisp) syntax
  "The expression's value, which under --debug is also reported on standard error."
  (* 2 (debug (+ 1 2))) "6")

;;; Macros

(public define-syntax (scheme base) syntax
  "Defines a macro."
  (let () (define-syntax twice (syntax-rules () ((_ e) (+ e e)))) (twice 4)) "8")
(public let-syntax (scheme base) syntax
  "Binds macros for a body."
  (let-syntax ((twice (syntax-rules () ((_ e) (+ e e))))) (twice 4)) "8")
(public letrec-syntax (scheme base) syntax
  "Binds macros that may use themselves and each other."
  (letrec-syntax ((size (syntax-rules () ((_) 0) ((_ x y ...) (+ 1 (size y ...)))))) (size a b))
  "2")
(public syntax-rules (scheme base) syntax
  "A hygienic macro: a use is replaced by the template of the first rule whose pattern it fits."
  (let-syntax ((flip (syntax-rules () ((_ f a b) (f b a))))) (flip - 1 10)) "9")
(public ... (scheme base) syntax
  "In syntax-rules, repeats the item before it."
  (let-syntax ((sum (syntax-rules () ((_ n ...) (+ n ...))))) (sum 1 2 3)) "6")
(public _ (scheme base) syntax
  "In a pattern of syntax-rules or match, fits anything and binds nothing."
  (match (list 1 2) ((list _ b) b) (_ 0)) "2")
(public syntax-error (scheme base) syntax
  "In a macro's template, refuses the use with a message."
  (let-syntax ((one (syntax-rules () ((_ x) x) ((_ x ...) (syntax-error "give one"))))) (one 1))
  "1")

;;; Libraries

(public define-library (splisp) syntax
  "Defines a library, whose exported names a program can import."
  (begin
    (define-library (demo answer) (export answer) (import (scheme base)) (begin (define answer 42)))
    (import (demo answer))
    answer)
  "42")
(public import (splisp) syntax
  "Makes a library's names visible; only, except, prefix and rename choose and change them."
  (begin (import (rename (only (srfi 1) first) (first head))) (head '(1 2))) "1")
(public include (scheme base) syntax
  "Stands for the forms in the files, which are looked for beside this one and in the -I folders."
  (cond-expand ((library (demo extras)) (include "extras.scm")) (else 'plain)) "plain")
(public include-ci (scheme base) syntax
  "As include, with names folded to lower case."
  (cond-expand ((library (demo extras)) (include-ci "EXTRAS.SCM")) (else 'plain)) "plain")
(public cond-expand (scheme base) syntax
  "Stands for the body of the first clause whose features or libraries are present."
  (cond-expand (r7rs 'modern) (else 'older)) "modern")

(traits for-do recent)
(traits for-list recent)
(traits while recent)
