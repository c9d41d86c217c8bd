;;; R7RS 6.2: the numeric tower.

(define largest-fixnum (- (expt 2 60) 1))
(define least-fixnum (- (expt 2 60)))
(define (both producer) (call-with-values producer list))
(define (near? a b) (< (magnitude (- a b)) 1e-12))

;; Integers pass between fixnums and bignums without wrapping.
(check (+ largest-fixnum 1) 1152921504606846976)
(check (- least-fixnum 1) -1152921504606846977)
(check (eq? (- (+ largest-fixnum 1) 1) largest-fixnum) #t)
(check (list (- least-fixnum) (abs least-fixnum)) '(1152921504606846976 1152921504606846976))
(check (list (quotient least-fixnum -1) (/ least-fixnum -1)) (make-list 2 (expt 2 60)))
(check (* 4294967296 4294967296) 18446744073709551616)
(check (* 1073741824 -1073741824) least-fixnum)
(check (eqv? (expt 10 30) (expt 10 30)) #t)
(check (list (+) (*) (- 5) (/ 5) (apply + '(1 2 3 4)) (apply - '(10 1 2))) '(0 1 -5 1/5 10 7))
(check-error (expt 10 (expt 10 15)) "memory")
(check-error (expt 2 (expt 10 30)) "memory")

;; Division
(check (list (quotient -7 2) (remainder -7 2) (modulo -7 2) (modulo 7 -2)) '(-3 -1 1 -1))
(check (both (lambda () (floor/ 7 -2))) '(-4 -1))
(check (both (lambda () (truncate/ -5.0 2))) '(-2.0 -1.0))
(check (list (modulo (- (expt 10 30)) 7) (remainder (- (expt 10 30)) 7)) '(6 -1))
(check (list (gcd) (gcd 32 -36) (gcd 0 5) (lcm) (lcm 32.0 -36) (lcm 0 3)) '(0 4 5 1 288.0 0))
(check-error (/ 1 0) "division by zero")
(check-error (/ 1/2 0) "division by zero")
(check-error (modulo 5 0) "division by zero")
(check-error (quotient (expt 10 30) 0) "division by zero")
(check-error (remainder 5.5 2) "remainder")

;; Fractions
(check (list (+ 1/3 1/6) (- 1/2 1/2) (* 2/3 3/2) (/ 1/2 -1/4) (/ 6 -4)) '(1/2 0 1 -2 -3/2))
(check (list (numerator 0.75) (denominator 0.75) (denominator 5)) '(3.0 4.0 1))
(check (map round '(1/2 3/2 5/2 -5/2 7/3 -8/3 2.5 -3.5)) '(0 2 2 -2 2 -3 2.0 -4.0))
(check (list (floor -7/2) (ceiling -7/2) (truncate -7/2)) '(-4 -3 -3))
(check (list (rationalize -3/10 1/10) (rationalize 0.3 1/10)) (list -1/3 (/ 1.0 3)))

;; A float operand makes a float.
(check (list (* 0 1.5) (+ 1/2 0.5) (max 1 2.0 3) (min 1 2.0)) '(0.0 1.0 3.0 1.0))
(check (list (/ 1.0 0.0) (/ -1 0.0) (- 0.0)) '(+inf.0 -inf.0 -0.0))
(check (map nan? (list (max 1.0 +nan.0) (max +nan.0 1.0) (min 1 +nan.0))) '(#t #t #t))
(check (list (eqv? 1e300 (* 1e300 1)) (eqv? 0.0 -0.0) (eqv? 1 1.0)) '(#t #f #f))

;; Comparison is exact.
(check (list (= 9007199254740993 9007199254740992.0) (< 9007199254740992.0 9007199254740993)) '(#f #t))
(check (list (< 1/3 0.3333333333333333) (< (expt 10 400) +inf.0) (>= 1/2 +nan.0)) '(#f #t #f))
(check (list (apply < '(1 2 3)) (apply < '(1 3 2)) (apply = '(1 1.0 1))) '(#t #f #t))
(check-error (apply < '(2 1 x)) "x")
(check-error (< 1+i 2) "1+i")

;; Conversion rounds to the nearest float, and a tie to the even one.
(check (inexact (+ (expt 2 70) (expt 2 17))) (expt 2.0 70))
(check (inexact (+ (expt 2 70) (expt 2 17) 1)) (+ (expt 2.0 70) (expt 2.0 18)))
(check (map inexact (list (/ (expt 2 1075)) (/ 3 (expt 2 1076)) (expt 10 400))) '(0.0 5e-324 +inf.0))
(check (inexact (/ (+ (expt 10 400) 1) (* 3 (expt 10 400)))) (/ 1.0 3))
(check (map exact '(0.1 1e20 -2.0)) '(3602879701896397/36028797018963968 100000000000000000000 -2))
(check (inexact (exact 5e-324)) 5e-324)
(check-error (exact +inf.0) "no exact number")

;; Predicates
(check (map integer? '(1 1.0 1.5 1/2 +inf.0 x)) '(#t #t #f #f #f #f))
(check (list (even? 2.0) (odd? (+ (expt 2 80) 1)) (zero? -0.0) (negative? -1/2)) '(#t #t #t #t))
(check (list (exact? 1+2i) (inexact? 1.0+2i) (finite? +nan.0) (infinite? 3.0+inf.0i)) '(#t #t #f #t))
(check-error (zero? 'x) "zero?")
(check-error (even? 1.5) "even?")

;; Roots and powers
(check (map sqrt '(16 1/4 2 2.25 -4 -4.0)) '(4 1/2 1.4142135623730951 1.5 +2i 0.0+2.0i))
(check (list (sqrt (expt 10 400)) (sqrt (+ (expt 10 400) 1))) (list (expt 10 200) 1e200))
(check (list (sqrt -3+4i) (sqrt -1.0-0.0i)) '(1+2i 0.0+1.0i))
(check (both (lambda () (exact-integer-sqrt (+ (expt 10 40) 5)))) (list (expt 10 20) 5))
(check (list (expt 0 0) (expt 0.0 0) (expt 2 -2) (expt -2/3 3) (expt 4 1/2)) '(1 1.0 1/4 -8/27 2))
(check (list (expt 2 0.5) (expt -2.0 3) (expt 0 1.0) (expt -1 (expt 10 30))) (list (sqrt 2) -8.0 0.0 1))
(check (near? (expt -8 1/3) (make-rectangular 1 (sqrt 3))) #t)
(check-error (expt 0 -1) "division by zero")

;; Complex numbers
(check (list (* +i +i) (/ 1+2i 3+4i) (- 1+2i +2i) (expt 1+i 4) (magnitude 3+4i)) '(-1 11/25+2/25i 1 -4 5))
(check (expt +i (+ (expt 10 30) 1)) +i)
(check-error (expt 1+2i largest-fixnum) "memory")
(check (* 1.0+2.0i 3.0+4.0i) -5.0+10.0i)
(check (near? (exp (* +i (acos -1))) -1) #t)
(check (near? (log -1) (* +i (acos -1))) #t)
(check (map near? (list (sin (asin 2)) (cos (acos 1+i)) (tan (atan 1+2i))) '(2 1+i 1+2i)) '(#t #t #t))
(check (list (log 1000 10) (log 4096 2) (atan 0.0 -1)) (list 3.0 12.0 (acos -1)))
(check (near? (/ (log (expt 10 400)) (log 10)) 400) #t)

;; Printing
(check (map number->string '(100.0 0.1 -0.0 0.001 1.5e-7 6.02e23 1e21 +nan.0 -inf.0))
       '("100.0" "0.1" "-0.0" "0.001" "1.5e-7" "6.02e23" "1.0e21" "+nan.0" "-inf.0"))
(check (map number->string '(-1/3 1-i +2i 1.5+inf.0i)) '("-1/3" "1-i" "+2i" "1.5+inf.0i"))
(check (map number->string (list -255 (expt 36 20) 5/8 -0.625) '(16 36 2 2))
       '("-ff" "100000000000000000000" "101/1000" "-0.101"))
(check (string->number (number->string 0.1 3) 3) 0.1)
(check-error (number->string 1 37) "radix")

;; Parsing
(check (map string->number '("+12" "#xFF" "#b-101" "6/4" ".5" "5." "1E2" "1d-1" "-inf.0" "1e999"))
       '(12 255 -5 3/2 0.5 5.0 100.0 0.1 -inf.0 +inf.0))
(check (map string->number '("#e1.25" "#e1e3" "#i1/4" "#x#e10" "#i#x10")) '(5/4 1000 0.25 16 16.0))
(check (map string->number '("+i" "1-2i" "1e-1+1e+1i" "-1e-1i" "2@0")) '(+i 1-2i 0.1+10.0i 0.0-0.1i 2))
(check (filter string->number '("" "+" "." "-." "1/0" "1/" "1e" "e1" "i" "1i" "#x" "#x#x1" " 1" "1.2.3" "٣")) '())
(check (list (string->number "z" 36) (string->number "2" 2) (string->number "1e2" 16)) '(35 #f 482))

;; Random numbers
(define (draws limit) (map (lambda (index) (random limit)) (iota 200)))
(check (map (lambda (n) (and (memv n (draws 3)) #t)) '(-1 0 1 2 3)) '(#f #t #t #t #f))
(check (every (lambda (x) (and (inexact? x) (<= 0 x) (< x 2.5))) (draws 2.5)) #t)
(check (< (expt 10 39) (apply max (draws (expt 10 40))) (expt 10 40)) #t)
(check-error (random 0) "above zero")

(check (gcd (- (expt 2 60)) (- (expt 2 60))) (expt 2 60))
(check (list (gcd -12 18) (gcd 0 -5) (gcd 7 1)) '(6 5 1))

;; An exact operand beyond the range of floats, whose result is within it.
(define vast (expt 10 400))
(define (close? found wanted) (< (magnitude (- found wanted)) (* 1e-12 (magnitude wanted))))
(check (close? (atan vast (* 10 vast)) (atan 1 10)) #t)
(check (close? (atan (/ vast) (/ -2 vast)) (atan 1 -2)) #t)
(check (close? (atan 1e300 vast) 1e-100) #t)
(check (list (atan (/ vast) 0) (atan vast +inf.0) (atan -0.0 (- vast))) (list (atan 1 0) 0.0 (atan -0.0 -1)))
(check (close? (angle (* vast 2+i)) (angle 2+i)) #t)
(check (close? (log (* vast 2+i)) (+ (* 400 (log 10)) (log 2+i))) #t)
(check (close? (log (/ 2+i vast)) (- (log 2+i) (* 400 (log 10)))) #t)
(check (close? (sqrt (* vast 2+i)) (* 1e200 (sqrt 2+i))) #t)
(check (sqrt (* vast 3+4i)) (* (expt 10 200) 2+i))
(check (close? (expt (* vast 2+i) 1/4) (* 1e100 (expt 2+i 1/4))) #t)
(check (close? (expt (expt 10 -320) 0.5) 1e-160) #t)
(check (close? (atan (* vast 2+i)) (atan +inf.0)) #t)
(check (close? (asin vast) 1.5707963267948966-921.7271843781782i) #t)
(check (close? (asin -1e200) -1.5707963267948966+461.2101657793691i) #t)
(check (close? (asin -1e7) -1.5707963267948966+16.811242831518264i) #t)
(check (close? (acos vast) +921.7271843781782i) #t)

;; Short decimals are read by a quicker route than other numbers, which a sign forces.
(check (remove (lambda (text) (eqv? (string->number text) (string->number (string-append "+" text))))
               '("0" "007" "5." "0.1" "1.2.3" "." "999999999999999" "0.0000000000003" "8.4150000000001"))
       '())
