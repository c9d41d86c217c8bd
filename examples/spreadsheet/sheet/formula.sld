;;; Formulas: their trees, their parser, and their text.

(define-library (sheet formula)
  (export Formula Literal Cell Negation Operation Call Argument Single Block parse-formula references)
  (import (splisp) (sheet address) (sheet value) (sheet tokens))
  (begin
    (define-type Formula
      (Literal Value)
      (Cell Address)
      (Negation Formula)
      (Operation (sign : Char) (left : Formula) (right : Formula))
      (Call (name : String) (arguments : (List Argument))))

    (define-type Argument (Single Formula) (Block Address Address))

    ;; What was read, and the tokens after it.
    (define-type-alias (Parsed a) (Result (Tuple a (List Token)) String))

    (define (precedence sign)
      (match sign
        ((or #\< #\> #\=) 1)
        ((or #\+ #\-) 2)
        ((or #\* #\/) 3)
        (_ 0)))

    (define (expected what tokens)
      (match tokens
        ('() (Err (format "expected ~a, but the formula ends" what)))
        ((cons token _) (Err (format "expected ~a, but found ~a" what (show token))))))

    (define (after parsed continue)
      (and-then parsed (match-lambda ((tuple found rest) (continue found rest)))))

    (define (closing found tokens)
      (match tokens
        ((cons (Sign #\)) rest) (Ok (tuple found rest)))
        (_ (expected ")" tokens))))

    (: parse-operations (-> (List Token) #:optional Int (Parsed Formula)))
    (define (parse-operations tokens #:optional (above 0))
      (define (extend left tokens)
        (match tokens
          ((cons (Sign sign) rest) #:when (> (precedence sign) above)
           (after (parse-operations rest (precedence sign))
                  (lambda (right rest) (extend (Operation sign left right) rest))))
          (_ (Ok (tuple left tokens)))))
      (after (parse-operand tokens) extend))

    (define (parse-operand tokens)
      (match tokens
        ((cons (Numeral x) rest) (Ok (tuple (Literal (Figure x)) rest)))
        ((cons (Quoted text) rest) (Ok (tuple (Literal (Text text)) rest)))
        ((cons (Sign #\() rest) (after (parse-operations rest) closing))
        ((cons (Sign #\-) rest)
         (after (parse-operand rest) (lambda (operand rest) (Ok (tuple (Negation operand) rest)))))
        ((list (Word name) (Sign #\() . rest)
         (after (parse-arguments rest) (lambda (arguments rest) (closing (Call name arguments) rest))))
        ((cons (Word word) rest)
         (match (string->address word)
           ((Some address) (Ok (tuple (Cell address) rest)))
           (None (expected "a cell" tokens))))
        (_ (expected "a value" tokens))))

    (define (parse-argument tokens)
      (match tokens
        ((list (Word from) (Sign #\:) (Word to) . rest)
         (match (list (string->address from) (string->address to))
           ((list (Some first) (Some last)) (Ok (tuple (Block first last) rest)))
           ((or (list None _) (list _ None)) (expected "a block of cells" tokens))))
        (_ (after (parse-operations tokens) (lambda (formula rest) (Ok (tuple (Single formula) rest)))))))

    (define (parse-arguments tokens)
      (after (parse-argument tokens)
             (lambda (first rest)
               (match rest
                 ((cons (Sign #\,) more)
                  (after (parse-arguments more) (lambda (others rest) (Ok (tuple (cons first others) rest)))))
                 (_ (Ok (tuple (list first) rest)))))))

    (: parse-formula (-> String (Result Formula String)))
    (define (parse-formula text)
      (after (and-then (tokenise text) parse-operations)
             (lambda (formula rest) (if (null? rest) (Ok formula) (expected "an operator" rest)))))

    ;; With only the parentheses that it needs.
    (define (formula->string formula #:key (above 0))
      (match formula
        ((Literal (Text text)) (show text))
        ((Literal value) (show value))
        ((Cell address) (show address))
        ((Negation operand) (string-append "-" (formula->string operand #:above 3)))
        ((Call name arguments) (string-append name "(" (string-join (map show arguments) ", ") ")"))
        ((Operation sign left right)
         (let* ((own (precedence sign))
                (text (format "~a ~a ~a" (formula->string left #:above (- own 1)) sign
                              (formula->string right #:above own))))
           (if (> own above) text (string-append "(" text ")"))))))

    (define-instance (Show Formula)
      (define show formula->string))

    (define-instance (Show Argument)
      (define (show argument)
        (match argument
          ((Single formula) (show formula))
          ((Block first last) (string-append (show first) ":" (show last))))))

    (define (references formula)
      (match formula
        ((Literal _) '())
        ((Cell address) (list address))
        ((Negation operand) (references operand))
        ((Operation _ left right) (append (references left) (references right)))
        ((Call _ arguments)
         (append-map (match-lambda
                       ((Single formula) (references formula))
                       ((Block first last) (addresses-between first last)))
                     arguments))))))
