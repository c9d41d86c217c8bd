;;; Tuples, and the sum types that every program has.

(public Tuple (splisp) syntax
  "(Tuple a b …) is the type of what tuple makes; its pattern is (tuple p q …)."
  (match (the (Tuple Int String) (tuple 1 "a")) ((tuple n _) n)) "1")

;; The expander turns each call of `tuple` into a construction, these included.
(public tuple (splisp) (-> a b (Tuple a b))
  "A fixed number of values, each of its own type; a call may give any number but none."
  (tuple 1 "a") "(tuple 1 \"a\")")
(traits tuple makes-tuples recent)
(define tuple
  (case-lambda
    ((a) (tuple a))
    ((a b) (tuple a b))
    ((a b c) (tuple a b c))
    ((a b c d) (tuple a b c d))
    ((a b c d e) (tuple a b c d e))
    ((a b c d e f) (tuple a b c d e f))
    ((a b c d e f g) (tuple a b c d e f g))
    ((a b c d e f g h) (tuple a b c d e f g h))))

(public Option (splisp) syntax
  "(Option a) is the type of a value that may be absent: None or (Some a)."
  (the (Option Int) None) "None")
(public None (splisp) (Option a)
  "The Option that holds nothing."
  (match None ((Some n) n) (None 0)) "0")
(public Some (splisp) (-> a (Option a))
  "The Option that holds a value."
  (Some 1) "(Some 1)")
(traits None recent)
(traits Some recent)
(define-type (Option a) None (Some a))

(public Result (splisp) syntax
  "(Result a b) is the type of what may fail: (Ok a) or (Err b)."
  (the (Result Int String) (Ok 1)) "(Ok 1)")
(public Ok (splisp) (-> a (Result a b))
  "The Result of something that succeeded, with its value."
  (Ok 1) "(Ok 1)")
(public Err (splisp) (-> b (Result a b))
  "The Result of something that failed, with the reason."
  (Err "no") "(Err \"no\")")
(traits Ok recent)
(traits Err recent)
(define-type (Result a b) (Ok a) (Err b))
