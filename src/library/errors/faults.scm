;;; The hooks that compiled code and the runtime call when a check fails. None of them returns.

(traits %wrong-type never-returns)
(define (%wrong-type who expected value)
  (%raise-error (%blamed who)
                (string-append "expected " (%describe-expected expected value) ", found")
                value))

;; A private helper's name would mean nothing to the user.
(define (%blamed who)
  (and who
       (let ((name (symbol->string who)))
         (not (and (> (string-length name) 1) (eq? (string-ref name 0) #\%))))
       who))

(define (%describe-expected expected value)
  (case expected
    ((fixnum) (if (%is? 'bignum value) "a smaller integer" "an exact integer"))
    ((natural)
     (if (and (%is? 'bignum value) (> value 0))
         "a smaller integer"
         "an exact integer that is not negative"))
    ((integer bignum) "an exact integer")
    ((rational) "an exact number")
    ((real) "a real number")
    ((byte) "an integer from 0 to 255")
    ((char) "a character")
    ;; A walk along a list checks that what it stops at is the empty list.
    ((null) "a list")
    ((finite-list) "a list that ends in ()")
    ((compound shaped) "a record")
    (else (%with-article (%without-angle-brackets (symbol->string expected))))))

(define (%with-article noun)
  ;; Before a digit a letter is spoken by its name: an f64vector, and a u8vector.
  (if (and (> (string-length noun) 0)
           (memv (string-ref noun 0)
                 (string->list (if (and (> (string-length noun) 1) (char<=? #\0 (string-ref noun 1) #\9))
                                   "aefhilmnorsxAEFHILMNORSX"
                                   "aeiouAEIOU"))))
      (string-append "an " noun)
      (string-append "a " noun)))

(traits %bad-index never-returns)
(define (%bad-index who object index)
  (%raise-error (%blamed who)
                (format "index ~a is out of range for ~a"
                        (%show-irritant index)
                        (%describe-extent object))))

(define (%describe-extent object)
  (cond ((vector? object) (format "a vector of length ~a" (vector-length object)))
        ((string? object) (format "a string of length ~a" (string-length object)))
        ((%is? 'bytevector object) (format "a bytevector of length ~a" (bytevector-length object)))
        ((%packed? object)
         (format "~a of length ~a"
                 (%with-article (%packed-name (%packed-kind object)))
                 (%packed-length object)))
        ((list? object) (format "a list of length ~a" (length object)))
        (else (%show-irritant object))))

(define (%wrong-argument-count procedure given minimum maximum)
  (let ((expected (cond ((and (<= minimum given) (or (not maximum) (<= given maximum)))
                         "another number of arguments")
                        ((not maximum) (string-append "at least " (%count-arguments minimum)))
                        ((= minimum maximum) (%count-arguments minimum))
                        (else (format "~a to ~a arguments" minimum maximum))))
        (name (%blamed (%procedure-name procedure))))
    (%raise-error name
                  (format "~aexpected ~a, found ~a" (if name "" "a procedure ") expected given))))

(define (%count-arguments amount)
  (format "~a argument~a" amount (if (= amount 1) "" "s")))

(define (%not-a-procedure value)
  (%raise-error #f "expected a procedure to call, found" value))

(define (%undefined name)
  (%raise-error #f "undefined variable:" name))

(traits %no-match never-returns)
(define (%no-match value)
  (%raise-error #f "no clause matches" value))

(traits %no-instance never-returns)
(define (%no-instance who class)
  (%raise-error who (string-append "the types here choose no instance of " class)))

(traits %fell-through never-returns)
(define (%fell-through)
  (%raise-error #f "no clause applies, and there is no else to give a value"))

(define (%stack-overflow)
  (%raise-error #f "stack overflow: the recursion is too deep, or never ends"))

(define (%out-of-memory)
  (%raise-error #f "out of memory: the heap would grow beyond its limit"))
