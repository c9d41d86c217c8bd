;;; Each public name has one home library. These are the names that other libraries export too.

(re-export (scheme r5rs syntax) ... => _ and begin case cond define define-syntax delay do else if
  lambda let let* let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules unquote
  unquote-splicing)

(re-export (scheme r5rs) (library (scheme r5rs syntax)) (library (scheme cxr)) caar cadr cdar cddr
  append assoc assq assv car cdr cons for-each length list list-ref map member memq memv null? pair?
  reverse set-car! set-cdr! * + - / < <= = > >= abs acos angle apply asin atan boolean?
  call-with-current-continuation call-with-input-file call-with-output-file call-with-values ceiling
  char->integer char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
  char-lower-case? char-numeric? char-ready? char-upcase char-upper-case? char-whitespace? char<=?
  char<? char=? char>=? char>? char? close-input-port close-output-port complex? cos
  current-input-port current-output-port denominator display dynamic-wind eof-object? eq? equal?
  eqv? eval even? exact->inexact exact? exp expt floor force gcd imag-part inexact->exact inexact?
  input-port? integer->char integer? interaction-environment lcm list->string list->vector list-tail
  list? load log magnitude make-polar make-rectangular make-string make-vector max min modulo
  negative? newline not null-environment number->string number? numerator odd? open-input-file
  open-output-file output-port? peek-char positive? procedure? quotient rational? rationalize read
  read-char real-part real? remainder round scheme-report-environment sin sqrt string string->list
  string->number string->symbol string-append string-ci<=? string-ci<? string-ci=? string-ci>=?
  string-ci>? string-copy string-fill! string-length string-ref string-set! string<=? string<?
  string=? string>=? string>? string? substring symbol->string symbol? tan truncate values vector
  vector->list vector-fill! vector-length vector-ref vector-set! vector? with-input-from-file
  with-output-to-file write write-char zero?)

(re-export (srfi 1) (library (scheme cxr)) caar cadr cdar cddr append assoc assq assv car cdr cons
  for-each length list list-ref map member memq memv null? pair? reverse set-car! set-cdr! list-copy
  make-list)

(re-export (srfi 0) cond-expand)
(re-export (srfi 6) open-input-string open-output-string get-output-string)
(re-export (srfi 9) define-record-type)
(re-export (srfi 11) let-values let*-values)
(re-export (srfi 16) case-lambda)
(re-export (srfi 23) error)
(re-export (srfi 28) format)
(re-export (srfi 31) rec)
(re-export (srfi 34) guard raise with-exception-handler)
(re-export (srfi 38) (rename write-shared write-with-shared-structure) (rename write-shared write/ss)
  (rename read read-with-shared-structure) (rename read read/ss))
(re-export (srfi 39) make-parameter parameterize)
(re-export (srfi 46) syntax-rules)
(re-export (srfi 87) case)
(re-export (srfi 98) get-environment-variable get-environment-variables)

;; The reader has these two, which are the comments #| |# and #;.
(re-export (srfi 30))
(re-export (srfi 62))

(re-export (sicp) (library (splisp)))

;; R7RS-large's names for SRFIs.
(re-export (scheme list) (library (srfi 1)))
(re-export (scheme bitwise) (library (srfi 151)))
