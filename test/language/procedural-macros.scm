;;; Macros whose transformers are procedures.

;;; syntax-case

(define-syntax swap!
  (lambda (form)
    (syntax-case form ()
      ((_ a b) (and (identifier? #'a) (identifier? #'b)) #'(let ((tmp a)) (set! a b) (set! b tmp)))
      ((_ . rest) #''rejected))))
(check (let ((tmp 1) (let 2)) (swap! tmp let) (list tmp let)) '(2 1))
(check (swap! 1 x) 'rejected)

(define-syntax (rotate form)
  (syntax-case form ()
    ((_ (a b ...) ... . tail) #''((b ... a) ... (b ... ...) tail))))
(check (rotate (1 2 3) (4) . 5) '((2 3 1) (4) (2 3) 5))

(define-syntax ends
  (lambda (form)
    (syntax-case form (to)
      ((_ #(a middle ... z) to "end") #''#(z a))
      ((_ other ...) #''other-form))))
(check (ends #(1 2 3 4) to "end") '#(4 1))
(check (ends #(1) to "end") 'other-form)
(check (let ((to 0)) (ends #(1 2) to "end")) 'other-form)

(define-syntax aif
  (lambda (form)
    (syntax-case form ()
      ((k test yes no)
       (with-syntax ((it (datum->syntax #'k 'it))) #'(let ((it test)) (if it yes no)))))))
(check (aif (+ 1 2) (aif (* it 2) it 0) 0) 6)
;; An `it` that another macro writes beside its `aif` is captured, and the user's is not.
(define-syntax or-else (syntax-rules () ((_ a b) (aif a it b))))
(check (let ((it 'mine)) (list (or-else 1 it) (or-else #f it))) '(1 mine))

(define-syntax parallel-set!
  (lambda (form)
    (syntax-case form ()
      ((_ (name value) ...)
       (with-syntax (((temporary ...) (generate-temporaries #'(name ...))))
         #'(let ((temporary value) ...) (set! name temporary) ...))))))
(check (let ((a 1) (b 2)) (parallel-set! (a b) (b a)) (list a b)) '(2 1))

(define-syntax (all-names? form) (syntax-case form () ((_ x ...) (for-all identifier? #'(x ...)))))
(check (list (all-names? a b) (all-names? a 1)) '(#t #f))

(define-syntax relation
  (lambda (form)
    (syntax-case form ()
      ((_ a b) #`(list #,(bound-identifier=? #'a #'b) #,(free-identifier=? #'a #'b))))))
(define-syntax relation-to-car (syntax-rules () ((_ a) (relation a car))))
(check (relation x x) '(#t #t))
(check (relation-to-car car) '(#f #t))
(check (let ((car 1)) (relation-to-car car)) '(#f #f))

(check (syntax->datum #`(a #,@(list 1 2) (unsyntax 3 4) #(#,@'(5)) . #,(+ 3 3))) '(a 1 2 3 4 #(5) . 6))
(check (syntax->datum #`(a #`(b #,(c #,(+ 1 2))))) '(a #`(b #,(c 3))))
(check (with-syntax (((a ...) '(1 2))) (syntax->datum #`((a #,@'(x y)) ...))) '((1 x y) (2 x y)))
(check (identifier? 'x) #f)
(check (read (open-input-string "(#'a #`(#,b #,@c))"))
       '((syntax a) (quasisyntax ((unsyntax b) (unsyntax-splicing c)))))
(check-error (syntax-case '(1) () ((a b) 'two)) "no pattern")

(define cell (list 0))
(define-syntax contents (identifier-syntax (_ (car cell)) ((set! _ value) (set-car! cell value))))
(define-syntax head (identifier-syntax car))
(check (let ((cell 'other)) (set! contents 5) (list contents (head '(1)) (map head '((2))))) '(5 1 (2)))

;;; Helpers

(define (join context . parts)
  (datum->syntax context (apply symbol-append (map syntax->datum parts))))
(define (binding-of value) #`(shared #,value))
(define-syntax define-getter
  (lambda (form)
    (syntax-case form ()
      ((_ name value) #`(define (#,(join #'name 'get- #'name)) (let (#,(binding-of #'value)) shared))))))
(define-getter size 7)
(check (get-size) 7)
(check (let () (define-getter inner 8) (get-inner)) 8)

(define widths (make-hash-table))
(define (register! name width) (hash-table-set! widths name width))
(register! 'byte 1)
(hash-table-set! widths 'word 8)
(define-macro (width . names) (total-width names))
(define (total-width names) (apply + (map (lambda (name) (hash-table-ref widths name)) names)))
(check (width byte word) 9)

(define-record-type note (make-note text) note? (text note-text))
(define-macro (noted text) (note-text (make-note text)))
(check (noted "kept") "kept")

;; The transformer has a counter of its own, and the program's starts afresh.
(define count 0)
(define-macro (next) (set! count (+ count 1)) count)
(check (list (next) (next) count) '(1 2 0))

(define-library (tests doubling)
  (export doubled)
  (import (scheme base) (rnrs syntax-case))
  (begin
    (define (private value) (* 2 value))
    (define-syntax doubled
      (lambda (form) (syntax-case form () ((_ n) #`(private #,(private (syntax->datum #'n)))))))))
(import (tests doubling))
(check (doubled 3) 12)

;;; Macros that define macros, local macros, and eval

(define-syntax define-lister
  (lambda (form)
    (syntax-case form ()
      ((_ name first)
       #'(define-syntax name
           (lambda (form) (syntax-case form () ((_ item (... ...)) #'(list first item (... ...))))))))))
(define-lister from-zero 0)
(check (from-zero 1 2) '(0 1 2))

(check (let ((x 'outer))
         (let-syntax ((get (lambda (form) #'x))) (let ((x 'inner)) (get))))
       'outer)
(check (letrec-syntax ((any (lambda (form)
                              (syntax-case form ()
                                ((_) #'#f)
                                ((_ a b ...) #'(let ((t a)) (if t t (any b ...))))))))
         (let ((t 5)) (any #f t)))
       5)
(check (eval '(let () (define-macro (m x) (list 'quote x)) (m (a b))) (interaction-environment)) '(a b))
(check (parameterize ((current-output-port (open-output-string)))
         (guard (e (#t (error-object? e)))
           (eval '(let-syntax ((m (lambda (form) (car 5)))) (m)) (interaction-environment))))
       #t)

(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
(define-macro (early expression) (eval expression (interaction-environment)))
(check (early (factorial (width byte byte word))) 3628800)

;; Data that `eval` has yet to read may move while a transformer runs.
(define-macro (wasteful) (length (iota 500000)))
(check (eval (list 'list '(wasteful) (list '+ 1 (list '* 2 3))) (interaction-environment)) '(500000 7))

(define-macro (own-flatten . items) (list 'quote (last-pair items)))
(define (last-pair items) 'hidden)
(check (own-flatten 1 2) 'hidden)

(let-syntax ((define-constant (syntax-rules () ((_ name value) (define name value)))))
  (define-constant spliced-one 1)
  (define-constant spliced-two 2))
(check (+ spliced-one spliced-two) 3)
(check (let ((x 1)) (let-syntax ((id (syntax-rules () ((_ e) e)))) (define x 2) (id x)) x) 1)

(define-syntax-parameter return (syntax-rules () ((_ value) (syntax-error "return outside a function"))))
(define-syntax returning
  (syntax-rules ()
    ((_ body ...)
     (call/cc (lambda (k) (syntax-parameterize ((return (identifier-syntax k))) body ...))))))
(define-syntax give-up (syntax-rules () ((_) (return 'gave-up))))
(check (list (returning (return 1) 2) (returning (give-up) 2) (returning (for-each return '(3)))) '(1 gave-up 3))

;;; Explicit and implicit renaming

(define-syntax er-or
  (er-macro-transformer
   (lambda (form rename compare)
     (cond ((null? (cdr form)) #f)
           ((compare (cadr form) (rename 'else)) ''otherwise)
           (else `(,(rename 'let) ((,(rename 't) ,(cadr form)))
                   (,(rename 'if) ,(rename 't) ,(rename 't) (,(rename 'er-or) ,@(cddr form)))))))))
(check (let ((t 1) (if 2)) (er-or #f t)) 1)
(check (er-or #f else) 'otherwise)
(check (let ((else 3)) (er-or else)) 3)
(define-syntax via-rules (syntax-rules () ((_ a) (let ((t #f)) (er-or t a)))))
(check (let ((t 4)) (via-rules t)) 4)

(define-syntax repeat-until
  (ir-macro-transformer
   (lambda (form inject compare)
     `(let loop ((,(inject 'n) 0)) (if ,(cadr form) ,(inject 'n) (loop (+ ,(inject 'n) 1)))))))
(check (let ((loop 3) (+ *)) (repeat-until (= n loop))) 3)

;;; Syntactic closures

(define-syntax forever
  (sc-macro-transformer
   (lambda (form environment)
     `(call/cc (lambda (exit)
                 (let again ()
                   ,@(map (lambda (part) (make-syntactic-closure environment '(exit) part)) (cdr form))
                   (again)))))))
(check (let ((again 0)) (forever (set! again (+ again 1)) (if (= again 3) (exit again)))) 3)

(define-syntax define-twice
  (sc-macro-transformer
   (lambda (form environment)
     `(define ,(symbol-append (cadr form) '-twice) (* 2 ,(close-syntax (caddr form) environment))))))
(define-twice two 2)
(check two-twice 4)
(check (let () (define-twice two 3) two-twice) 6)
(check two-twice 4)

(define-syntax plus-ten
  (sc-macro-transformer
   (lambda (form environment) `(let () (define x 10) (+ x ,(close-syntax (cadr form) environment))))))
(check (let ((x 1)) (plus-ten x)) 11)

(define-syntax rsc-swap!
  (rsc-macro-transformer
   (lambda (form environment)
     (let ((a (cadr form)) (b (caddr form)) (t (close-syntax 't environment)))
       `(,(close-syntax 'let environment) ((,t ,a)) (set! ,a ,b) (set! ,b ,t))))))
(check (let ((t 1) (let 2)) (rsc-swap! t let) (list t let)) '(2 1))

(define-syntax count-to
  (sc-macro-transformer
   (lambda (form environment)
     (syntax-check '(_ identifier + expression) form)
     (let ((name (cadr form)))
       `(let next ((,name 0))
          ,(capture-syntactic-environment
            (lambda (here)
              `(if ,(make-syntactic-closure environment (list name) (caddr form))
                   ,name
                   (,(close-syntax 'next here) (+ ,name ,(eval (cadddr form) environment)))))))))))
(check (let ((next 5)) (count-to i (> i next) (+ 1 1))) 6)
(check-error (eval '(count-to 5 #t 1)) "ill-formed")
(check (map (lambda (form) (syntax-match? '((* (identifier ? expression)) 'in + form) form))
            '((((a) (b 1)) in 0) (() in 1 2) (((1)) in 0) (() in) (() on 1)))
       '(#t #t #f #f #f))

;;; define-macro

(define-macro (with-it value . body) `(let ((it ,value)) ,@body))
(check (with-it 1 (+ it 1)) 2)
(defmacro kind (word) (case word ((else) ''keyword) (else `',word)))
(define-syntax kind-of-else (syntax-rules () ((_) (kind else))))
(check (kind-of-else) 'keyword)
(define-macro pair-up (lambda (a b) (let ((t (gensym))) `(let ((,t ,a)) (cons ,t ,b)))))
(define-syntax pair-with-own (syntax-rules () ((_ a) (let ((x 'own)) (pair-up x a)))))
(check (let ((x 'users)) (pair-with-own x)) '(own . users))
(define-macro (inline-procedure) (list car ''(1 2)))
(check (inline-procedure) 1)
(check (let ((cycle (with-it 0 '#0=(a . #0#)))) (eq? cycle (cdr cycle))) #t)

(define-syntax documented (syntax-rules () "Guile allows this." ((_ e) (with-it e it))))
(check (list (macroexpand-1 '(documented 1)) (macroexpand '(list (documented 1))) (macroexpand 5))
       '((with-it 1 it) (list (let ((it 1)) it)) 5))
(check-error (macroexpand '(documented)) "no rule")
(check (guard (e ((syntax-violation? e) (syntax->datum (syntax-violation-form e)))) (syntax-case #'x () (() 0))) 'x)
