/** Each public name has one home library. These are the names that other libraries export too. */

const R5RS_SYNTAX = `... => _ and begin case cond define define-syntax delay do else if lambda let let*
  let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules unquote unquote-splicing`;

const CXR = `caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar
  caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr`;

const LISTS = `${CXR} append assoc assq assv car cdr cons for-each length list list-ref map member
  memq memv null? pair? reverse set-car! set-cdr!`;

const R5RS_PROCEDURES = `${LISTS} * + - / < <= = > >= abs acos angle apply asin atan boolean?
  call-with-current-continuation call-with-input-file call-with-output-file call-with-values ceiling
  char->integer char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
  char-lower-case? char-numeric? char-ready? char-upcase char-upper-case? char-whitespace? char<=?
  char<? char=? char>=? char>? char? close-input-port close-output-port complex? cos
  current-input-port current-output-port denominator display dynamic-wind eof-object? eq? equal? eqv?
  eval even? exact->inexact exact? exp expt floor force gcd imag-part inexact->exact inexact?
  input-port? integer->char integer? interaction-environment lcm list->string list->vector list-tail
  list? load log magnitude make-polar make-rectangular make-string make-vector max min modulo
  negative? newline not null-environment number->string number? numerator odd? open-input-file
  open-output-file output-port? peek-char positive? procedure? quotient rational? rationalize read
  read-char real-part real? remainder round scheme-report-environment sin sqrt string string->list
  string->number string->symbol string-append string-ci<=? string-ci<? string-ci=? string-ci>=?
  string-ci>? string-copy string-fill! string-length string-ref string-set! string<=? string<?
  string=? string>=? string>? string? substring symbol->string symbol? tan truncate values vector
  vector->list vector-fill! vector-length vector-ref vector-set! vector? with-input-from-file
  with-output-to-file write write-char zero?`;

/** R7RS-large's names for SRFIs that we have. */
export const ALIASES: Readonly<Record<string, string>> = {
  '(scheme list)': '(srfi 1)',
  '(scheme bitwise)': '(srfi 151)',
};

export const SHARED_NAMES: Readonly<Record<string, string>> = {
  '(scheme r5rs)': `${R5RS_SYNTAX} ${R5RS_PROCEDURES}`,
  '(scheme r5rs syntax)': R5RS_SYNTAX,
  '(srfi 1)': `${LISTS} list-copy make-list`,
  '(srfi 6)': 'open-input-string open-output-string get-output-string',
  '(srfi 8)': 'receive',
  '(srfi 9)': 'define-record-type',
  '(srfi 11)': 'let-values let*-values',
  '(srfi 16)': 'case-lambda',
  '(srfi 23)': 'error',
  '(srfi 28)': 'format',
  '(srfi 39)': 'make-parameter parameterize',
};
