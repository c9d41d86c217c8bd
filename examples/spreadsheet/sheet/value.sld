;;; What a cell comes to: a value, or a fault.

(define-library (sheet value)
  (export Value Empty Figure Text Truth Fault Unreadable DivisionByZero WrongKind UnknownFunction Cycle
          Outcome explain and-then try-each)
  (import (splisp) (sheet address))
  (begin
    (define-type Value Empty (Figure Float) (Text String) (Truth Bool))

    (define-type Fault
      (Unreadable (reason : String))
      DivisionByZero
      (WrongKind (wanted : String) (found : Value))
      (UnknownFunction (name : String))
      (Cycle (through : (List Address))))

    (define-type-alias Outcome (Result Value Fault))

    (define-instance (Show Value)
      (define (show value)
        (match value
          (Empty "")
          ((Figure (? integer? x)) (number->string (exact x)))
          ((Figure x) (number->string (/ (round (* x 100.0)) 100.0)))
          ((Text text) text)
          ((Truth #t) "TRUE")
          ((Truth #f) "FALSE"))))

    (define-instance (Show Fault)
      (define show
        (match-lambda
          ((or (Unreadable _) (UnknownFunction _)) "#SYNTAX")
          (DivisionByZero "#DIV/0")
          ((WrongKind _ _) "#VALUE")
          ((Cycle _) "#CYCLE"))))

    (define (explain fault)
      (match fault
        ((Unreadable reason) reason)
        (DivisionByZero "division by zero")
        ((WrongKind wanted found) (format "expected ~a, but found ~s" wanted (show found)))
        ((UnknownFunction name) (format "there is no function ~a of these arguments" name))
        ((Cycle through) (string-append "a cycle through " (string-join (map show through) " and ")))))

    (define (and-then result continue)
      (match result
        ((Ok value) (continue value))
        ((Err reason) (Err reason))))

    ;; The results for all the items, or the first failure.
    (define (try-each attempt items)
      (match items
        ('() (Ok '()))
        ((cons item more)
         (and-then (attempt item)
                   (lambda (first)
                     (and-then (try-each attempt more) (lambda (rest) (Ok (cons first rest)))))))))))
