;;; SRFI 14's linear-update procedures. Each leaves its result in the set that it is given.

(traits _ needs-import mutates)

(define-syntax %define-char-set-updates
  (syntax-rules ()
    ((_ ((name . parameters) target call type sentence example result) ...)
     (begin
       (begin (public name (srfi 14) type sentence (char-set->string example) result)
              (define (name . parameters) (%reuse-char-set! (%char-set 'name target) call)))
       ...))))

(%define-char-set-updates
 ((list->char-set! chars base) base (list->char-set chars base)
  (-> (List Char) CharSet CharSet) "Adds a list's characters to a set, and gives the set."
  (list->char-set! '(#\a) (char-set #\b)) "\"ab\"")
 ((string->char-set! text base) base (string->char-set text base)
  (-> String CharSet CharSet) "Adds a string's characters to a set, and gives the set."
  (string->char-set! "a" (char-set #\b)) "\"ab\"")
 ((ucs-range->char-set! lower upper strict? base) base (ucs-range->char-set lower upper strict? base)
  (-> Int Int Bool CharSet CharSet) "As `ucs-range->char-set`, adding to the base set."
  (ucs-range->char-set! 97 99 #f (char-set #\z)) "\"abz\"")
 ((char-set-filter! satisfies? set base) base (char-set-filter satisfies? set base)
  (-> (-> Char Bool) CharSet CharSet CharSet) "As `char-set-filter`, adding to the base set."
  (char-set-filter! char-numeric? (->char-set "a1") (char-set #\z)) "\"1z\"")
 ((char-set-unfold! stop? element next seed base) base (char-set-unfold stop? element next seed base)
  (-> (-> a Bool) (-> a Char) (-> a a) a CharSet CharSet)
  "As `char-set-unfold`, adding to the base set."
  (char-set-unfold! null? car cdr '(#\a) (char-set #\z)) "\"az\"")
 ((char-set-adjoin! set . chars) set (apply char-set-adjoin set chars)
  (-> CharSet #:rest Char CharSet) "Adds characters to a set, and gives the set."
  (char-set-adjoin! (char-set #\a) #\b) "\"ab\"")
 ((char-set-delete! set . chars) set (apply char-set-delete set chars)
  (-> CharSet #:rest Char CharSet) "Removes characters from a set, and gives the set."
  (char-set-delete! (char-set #\a #\b) #\a) "\"b\"")
 ((char-set-complement! set) set (char-set-complement set)
  (-> CharSet CharSet) "As `char-set-complement`, reusing the set."
  (char-set-complement! (char-set-complement (char-set #\a))) "\"a\"")
 ((char-set-union! set . others) set (apply char-set-union set others)
  (-> CharSet #:rest CharSet CharSet) "As `char-set-union`, reusing the first set."
  (char-set-union! (char-set #\a) (char-set #\b)) "\"ab\"")
 ((char-set-intersection! set . others) set (apply char-set-intersection set others)
  (-> CharSet #:rest CharSet CharSet) "As `char-set-intersection`, reusing the first set."
  (char-set-intersection! (char-set #\a #\1) char-set:digit) "\"1\"")
 ((char-set-difference! set . others) set (apply char-set-difference set others)
  (-> CharSet #:rest CharSet CharSet) "As `char-set-difference`, reusing the first set."
  (char-set-difference! (char-set #\a #\1) char-set:digit) "\"a\"")
 ((char-set-xor! set . others) set (apply char-set-xor set others)
  (-> CharSet #:rest CharSet CharSet) "As `char-set-xor`, reusing the first set."
  (char-set-xor! (char-set #\a #\b) (char-set #\b #\c)) "\"ac\""))

(public char-set-diff+intersection! (srfi 14)
  (-> CharSet CharSet #:rest CharSet (Values CharSet CharSet))
  "As `char-set-diff+intersection`, reusing the first two sets."
  (receive (only both) (char-set-diff+intersection! (->char-set "a1") (->char-set "12"))
    (char-set->string only))
  "\"a\"")
(define (char-set-diff+intersection! set other . others)
  (receive (only both) (apply char-set-diff+intersection set other others)
    (values (%reuse-char-set! set only) (if (eq? set other) both (%reuse-char-set! other both)))))
