;;; The four operations, comparison, and their near relations.

;; The rest-argument clause of an operator, which runs only when the operator is used as a value:
;; the compiler itself turns a call with more than two operands into calls with two.
(define-syntax %fold-operands
  (syntax-rules ()
    ((_ operate first rest)
     (let loop ((total first) (operands rest))
       (if (%is? 'pair operands)
           (loop (operate total (%car operands)) (%cdr operands))
           total)))))

;; Compares every neighbouring pair, so that a wrong operand is reported wherever it stands.
(define-syntax %chain-operands
  (syntax-rules ()
    ((_ compare first rest)
     (let loop ((holds #t) (previous first) (operands rest))
       (if (%is? 'pair operands)
           (loop (and (compare previous (%car operands)) holds) (%car operands) (%cdr operands))
           holds)))))

(public + (scheme base) (-> #:rest num num) "The sum of numbers." (+ 1 2 3) "6")
(traits + (open-coded fold) (typed arithmetic))
(define-inline +
  (case-lambda
    ((a b) (%add a b))
    (() 0)
    ((a . rest) (%fold-operands %add (%expect 'number a) rest))))

(public * (scheme base) (-> #:rest num num) "The product of numbers." (* 2 3.5) "7.0")
(traits * (open-coded fold) (typed arithmetic))
(define-inline *
  (case-lambda
    ((a b) (%multiply a b))
    (() 1)
    ((a . rest) (%fold-operands %multiply (%expect 'number a) rest))))

(public - (scheme base) (-> num #:rest num num)
  "The first number less the others, or the negation of a single one." (- 10 1 2) "7")
(traits - (open-coded fold) (typed arithmetic))
(define-inline -
  (case-lambda
    ((a b) (%subtract a b))
    ((a) (if (%is? 'float a) (%float-negate a) (%subtract 0 a)))
    ((a . rest) (%fold-operands %subtract a rest))))

(public / (scheme base) (-> Number #:rest Number Number)
  "The first number divided by the others, or the reciprocal of a single one." (/ 2 6) "1/3")
(traits / (open-coded fold) (typed division))
(define-inline /
  (case-lambda
    ((a b) (%divide a b))
    ((a) (%divide 1 a))
    ((a . rest) (%fold-operands %divide a rest))))

(public = (scheme base) (-> Number #:rest Number Bool)
  "Whether numbers are all equal." (= 1 1.0) "#t")
(traits = (open-coded chain))
(define-inline =
  (case-lambda
    ((a b) (%equal a b))
    ((a . rest) (%chain-operands %equal (%expect 'number a) rest))))

(public < (scheme base) (-> Number #:rest Number Bool)
  "Whether each number is less than the next." (< 1 2 3) "#t")
(traits < (open-coded chain))
(define-inline <
  (case-lambda
    ((a b) (%less a b))
    ((a . rest) (%chain-operands %less (%expect 'real a) rest))))

(public > (scheme base) (-> Number #:rest Number Bool)
  "Whether each number is greater than the next." (> 3 2 2) "#f")
(traits > (open-coded chain))
(define-inline >
  (case-lambda
    ((a b) (%greater a b))
    ((a . rest) (%chain-operands %greater (%expect 'real a) rest))))

(public <= (scheme base) (-> Number #:rest Number Bool)
  "Whether no number is greater than the next." (<= 1 1 2) "#t")
(traits <= (open-coded chain))
(define-inline <=
  (case-lambda
    ((a b) (%less-or-equal a b))
    ((a . rest) (%chain-operands %less-or-equal (%expect 'real a) rest))))

(public >= (scheme base) (-> Number #:rest Number Bool)
  "Whether no number is less than the next." (>= 3 2 2) "#t")
(traits >= (open-coded chain))
(define-inline >=
  (case-lambda
    ((a b) (%greater-or-equal a b))
    ((a . rest) (%chain-operands %greater-or-equal (%expect 'real a) rest))))

;; `order` is how the first operand compares with the second when it is the one wanted.
(define (%extreme who order a b)
  (let* ((found (%compare-reals who a b))
         (chosen (cond ((not found) +nan.0)
                       ((%eq? found order) a)
                       (else b))))
    (if (%both? 'rational a b) chosen (%real->float who chosen))))

(define-inline (%greater-of a b)
  (cond ((%both? 'fixnum a b) (if (%fixnum< b a) a b))
        ((%both? 'float a b) (if (or (%float<= a b) (not (%float= b b))) b a))
        (else (%extreme 'max 1 a b))))

(define-inline (%lesser-of a b)
  (cond ((%both? 'fixnum a b) (if (%fixnum< a b) a b))
        ((%both? 'float a b) (if (or (%float<= b a) (not (%float= b b))) b a))
        (else (%extreme 'min -1 a b))))

(public max (scheme base) (-> num #:rest num num)
  "The greatest of some numbers, as a Float if any of them is one." (max 1 3 2) "3")
(traits max (open-coded fold) (typed arithmetic))
(define-inline max
  (case-lambda
    ((a b) (%greater-of a b))
    ((a . rest) (%fold-operands %greater-of (%expect 'real a) rest))))

(public min (scheme base) (-> num #:rest num num)
  "The least of some numbers, as a Float if any of them is one." (min 1 2.5) "1.0")
(traits min (open-coded fold) (typed arithmetic))
(define-inline min
  (case-lambda
    ((a b) (%lesser-of a b))
    ((a . rest) (%fold-operands %lesser-of (%expect 'real a) rest))))

(public abs (scheme base) (-> num num) "A number without its sign." (abs -7) "7")
(traits abs (gives magnitude))
(define-inline (abs x)
  (cond ((%is? 'fixnum x) (if (%fixnum< x 0) (%subtract 0 x) x))
        ((%is? 'float x) (%float-abs x))
        (else (%exact-abs x))))

(define (%exact-abs q)
  (if (%eq? (%compare-reals 'abs q 0) -1) (%subtract 0 q) q))

(public square (scheme base) (-> num num) "A number times itself." (square 12) "144")
(define-inline (square z) (%multiply z z))

(public cube (splisp) (-> num num) "A number to the third power." (cube 3) "27")
(define-inline (cube z) (%multiply z (%multiply z z)))

(public inc (sicp) (-> num num) "A number plus one." (inc 41) "42")
(define-inline (inc z) (%add z 1))

(public dec (sicp) (-> num num) "A number less one." (dec 43) "42")
(define-inline (dec z) (%subtract z 1))

(public 1+ (sicp) (-> num num) "A number plus one." (1+ 41) "42")
(define-inline (1+ z) (%add z 1))

(public -1+ (sicp) (-> num num) "A number less one." (-1+ 43) "42")
(define-inline (-1+ z) (%subtract z 1))

(public 1- (splisp) (-> num num) "A number less one." (1- 43) "42")
(define-inline (1- z) (%subtract z 1))

(public add1 (splisp) (-> num num) "A number plus one." (add1 41) "42")
(define-inline (add1 z) (%add z 1))

(public sub1 (splisp) (-> num num) "A number less one." (sub1 43) "42")
(define-inline (sub1 z) (%subtract z 1))
