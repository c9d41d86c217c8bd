;;; SRFI 42's eager comprehensions. All rest on `do-ec`, which nests a loop for each generator.

(traits _ needs-import)

(public do-ec (srfi 42) syntax
  "Evaluates a command for each binding of qualifiers such as (:list x l), (:range i 9) and (if test)."
  (with-output-to-string (lambda () (do-ec (:range i 3) (display i)))) "\"012\"")
(define-syntax do-ec
  (syntax-rules (nested if not and or begin)
    ((_ command) (begin command (void)))
    ((_ (nested qualifier ...) later ...) (do-ec qualifier ... later ...))
    ((_ (if test) later ...) (when test (do-ec later ...)))
    ((_ (not test) later ...) (do-ec (if (not test)) later ...))
    ((_ (and test ...) later ...) (do-ec (if (and test ...)) later ...))
    ((_ (or test ...) later ...) (do-ec (if (or test ...)) later ...))
    ((_ (begin command ...) later ...) (begin command ... (do-ec later ...)))
    ((_ generator later ...) (%ec-generate (%ec-loop (do-ec later ...)) generator))))

(define-syntax %ec-loop
  (syntax-rules ()
    ((_ body (outer before ...) bindings test (inner within ...) again? (step ...))
     (let outer
       before ...
       (let loop bindings
         (when test (let inner within ... body (when again? (loop step ...)))))))))

(public fold-ec (srfi 42) syntax
  "Combines each value of an expression with the result so far, which comes second."
  (fold-ec '() (:range i 3) i cons) "(2 1 0)")
(define-syntax fold-ec
  (syntax-rules ()
    ((_ initial qualifier ... expression combine)
     (let ((result (the Any initial)))
       (do-ec qualifier ... (set! result (combine expression result)))
       result))))

(public fold3-ec (srfi 42) syntax
  "As `fold-ec`, but starts with a procedure's result for the first value; a default stands for none."
  (fold3-ec 'none (:range i 1 4) i - +) "4")
(define-syntax fold3-ec
  (syntax-rules ()
    ((_ default qualifier ... expression start combine)
     (let ((started? #f) (result (the Any #f)))
       (do-ec qualifier ...
              (let ((value expression))
                (set! result (if started? (combine value result) (start value)))
                (set! started? #t)))
       (if started? result (the Any default))))))

(public list-ec (srfi 42) syntax
  "A list of the values of an expression."
  (list-ec (: i 4) (if (odd? i)) (* i i)) "(1 9)")
(define-syntax list-ec
  (syntax-rules ()
    ((_ qualifier ... expression)
     (let ((items '()))
       (do-ec qualifier ... (set! items (cons expression items)))
       (reverse items)))))

(public vector-of-length-ec (srfi 42) syntax
  "As `vector-ec`, for so many values." (vector-of-length-ec 2 (:range i 2) i) "#(0 1)")
(define-syntax vector-of-length-ec
  (syntax-rules ()
    ((_ size part ...)
     (let ((expected size) (elements (vector-ec part ...)))
       (unless (= (vector-length elements) expected)
         (error "vector-of-length-ec: the number of values is not" expected))
       elements))))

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
     (let ((otherwise (the Any default)))
       (let/ec return (do-ec qualifier ... (return (the Any expression))) otherwise)))))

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
