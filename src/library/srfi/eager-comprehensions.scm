;;; SRFI 42's eager comprehensions, which Guile's users import. A generator becomes a thunk that
;;; gives its next value, or `%vacant`.

(traits _ needs-import)

(public do-ec (srfi 42) syntax
  "Evaluates a command for each binding of qualifiers such as (:list x l), (:range i 9) and (if test)."
  (with-output-to-string (lambda () (do-ec (:range i 3) (display i)))) "\"012\"")
(define-syntax do-ec
  (syntax-rules (nested if not and or begin :let :parallel :while :until :do)
    ((_ command) (begin command (void)))
    ((_ (nested qualifier ...) later ...) (do-ec qualifier ... later ...))
    ((_ (if test) later ...) (when test (do-ec later ...)))
    ((_ (not test) later ...) (do-ec (if (not test)) later ...))
    ((_ (and test ...) later ...) (do-ec (if (and test ...)) later ...))
    ((_ (or test ...) later ...) (do-ec (if (or test ...)) later ...))
    ((_ (begin command ...) later ...) (begin command ... (do-ec later ...)))
    ((_ (:let name value) later ...) (let ((name value)) (do-ec later ...)))
    ((_ (:while generator test) later ...)
     (let/ec end (do-ec generator (begin (unless test (end (void)))) later ...)))
    ((_ (:until generator test) later ...)
     (let/ec end (do-ec generator (begin (do-ec later ...) (when test (end (void)))))))
    ((_ (:do bindings test steps) later ...) (do-ec (:do (let ()) bindings test (let ()) #t steps) later ...))
    ((_ (:do (_ outer before ...) bindings test (_ inner within ...) again? (step ...)) later ...)
     (let outer
       before ...
       (let loop bindings
         (when test (let inner within ... (do-ec later ...) (when again? (loop step ...)))))))
    ((_ (:parallel generator ...) later ...) (%ec-loop (generator ...) () (do-ec later ...)))
    ((_ generator later ...) (%ec-loop (generator) () (do-ec later ...)))))

(define-syntax %ec-loop
  (syntax-rules (index)
    ((_ () ((name next source) ...) body)
     (let ((next source) ...)
       (let loop ()
         (let ((name (next)) ...)
           (when (and (%ec-goes-on? name) ...) body (loop))))))
    ((_ ((kind name (index position) argument ...) generator ...) done body)
     (%ec-loop ((kind name argument ...) (:integers position) generator ...) done body))
    ((_ ((kind name argument ...) generator ...) (done ...) body)
     (%ec-loop (generator ...) (done ... (name next (%ec-source 'kind argument ...))) body))))

(: %ec-goes-on? (-> a Bool))
(define-inline (%ec-goes-on? value) (not (eq? value %vacant)))

(: %ec-source (-> Symbol #:rest Any (-> Any)))
(define (%ec-source kind . arguments)
  (define (walk items)
    (lambda ()
      (if (null? items) %vacant (let ((item (car items))) (set! items (cdr items)) item))))
  (define (count next end step)
    (when (zero? step) (%raise-error kind "the step is zero"))
    (lambda ()
      (if (and end (if (> step 0) (>= next end) (<= next end)))
          %vacant
          (let ((current next)) (set! next (+ next step)) current))))
  (case (if (eq? kind ':) (%ec-kind-of (car arguments)) kind)
    ((:list) (walk (concatenate arguments)))
    ((:string) (walk (append-map string->list arguments)))
    ((:vector) (walk (append-map vector->list arguments)))
    ((:integers) (count 0 #f 1))
    ((:range :real-range)
     (apply (case-lambda
              ((end) (count 0 end 1))
              ((start end) (count start end 1))
              ((start end step) (count start end step)))
            arguments))
    ((:char-range)
     (let ((first (char->integer (car arguments))) (last (char->integer (cadr arguments))))
       (walk (map integer->char (iota (max 0 (- last first -1)) first)))))
    ((:port)
     (let ((take (if (pair? (cdr arguments)) (cadr arguments) read)))
       (lambda () (let ((item (take (car arguments)))) (if (eof-object? item) %vacant item)))))
    (else (%raise-error 'do-ec "expected a generator such as :list or :range, found" kind))))

(define (%ec-kind-of value)
  (cond ((string? value) ':string)
        ((vector? value) ':vector)
        ((real? value) ':range)
        ((char? value) ':char-range)
        ((port? value) ':port)
        (else ':list)))

(public fold-ec (srfi 42) syntax
  "Combines each value of an expression with the result so far, which comes second."
  (fold-ec '() (:range i 3) i cons) "(2 1 0)")
(define-syntax fold-ec
  (syntax-rules ()
    ((_ initial qualifier ... expression combine)
     (let ((result (the Any initial)))
       (do-ec qualifier ... (set! result (combine expression result)))
       result))))

(public list-ec (srfi 42) syntax
  "A list of the values of an expression."
  (list-ec (: i 4) (if (odd? i)) (* i i)) "(1 9)")
(define-syntax list-ec (syntax-rules () ((_ part ...) (reverse (fold-ec '() part ... cons)))))

(define-syntax %define-comprehension
  (syntax-rules ()
    ((_ name (finish ...) sentence example result)
     (begin
       (public name (srfi 42) syntax sentence example result)
       (define-syntax name (syntax-rules () ((_ . parts) (finish ... (list-ec . parts)))))))))

(%define-comprehension append-ec (concatenate) "The lists that an expression gives, as one."
  (append-ec (: i 2) (list i i)) "(0 0 1 1)")
(%define-comprehension vector-ec (list->vector) "A vector of the values of an expression."
  (vector-ec (: i 2) i) "#(0 1)")
(%define-comprehension string-ec (list->string) "A string of the characters that an expression gives."
  (string-ec (: c #\a #\c) c) "\"abc\"")
(%define-comprehension string-append-ec (apply string-append)
  "The strings that an expression gives, as one." (string-append-ec (: i 2) "ab") "\"abab\"")
(%define-comprehension min-ec (apply min) "The least value of an expression." (min-ec (: i 2) i) "0")
(%define-comprehension max-ec (apply max) "The greatest value of an expression." (max-ec (: i 2) i) "1")

(public sum-ec (srfi 42) syntax "The sum of the values of an expression." (sum-ec (: i 4) i) "6")
(define-syntax sum-ec (syntax-rules () ((_ part ...) (fold-ec 0 part ... +))))

(public product-ec (srfi 42) syntax "The product of the values of an expression."
  (product-ec (: i 1 5) i) "24")
(define-syntax product-ec (syntax-rules () ((_ part ...) (fold-ec 1 part ... *))))

(public first-ec (srfi 42) syntax
  "The first value of an expression, or else a default."
  (first-ec #f (:integers i) (if (> i 2)) i) "3")
(define-syntax first-ec
  (syntax-rules ()
    ((_ default qualifier ... expression)
     (let/ec return (do-ec qualifier ... (return (the Any expression))) (the Any default)))))

(public last-ec (srfi 42) syntax
  "The last value of an expression, or else a default."
  (last-ec #f (: i 3) i) "2")
(define-syntax last-ec
  (syntax-rules () ((_ default part ...) (fold-ec default part ... (lambda (latest earlier) latest)))))

(public any?-ec (srfi 42) syntax "Whether a test holds for some binding." (any?-ec (: i 2) (odd? i)) "#t")
(define-syntax any?-ec
  (syntax-rules () ((_ qualifier ... test) (first-ec #f qualifier ... (if test) #t))))

(public every?-ec (srfi 42) syntax "Whether a test holds for every binding."
  (every?-ec (: i 2) (odd? i)) "#f")
(define-syntax every?-ec
  (syntax-rules () ((_ qualifier ... test) (first-ec #t qualifier ... (not test) #f))))
