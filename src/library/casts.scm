;;; What the checker writes into programs: the run-time checks that let an Any into a declared type,
;;; and the constructors of quasiquote, which it types more freely than cons and list.

;; A test is a symbol or a list, as check/casts.ts makes it. A procedure's result can be tested
;; only once there is one, so the procedure is exchanged for a wrapper.
(define (%cast value test type)
  (cond ((and (pair? test) (eq? (car test) 'wrapped) (procedure? value))
         (lambda arguments
           (let ((result (apply value arguments)))
             (if (%passes? result (cadr test))
                 result
                 (%raise-error #f
                               (string-append "a procedure of type " type " returned")
                               result)))))
        ((%passes? value test) value)
        (else (%raise-error #f (string-append "expected " type ", but found") value))))

(define (%passes? value test)
  (if (pair? test)
      (%passes-compound? value (car test) (cdr test))
      (case test
        ((any) #t)
        ((integer) (%is? 'integer value))
        ((float) (%is? 'float value))
        ((number) (%is? 'number value))
        ((boolean) (%is? 'boolean value))
        ((char) (%is? 'char value))
        ((string) (%is? 'string value))
        ((symbol) (%is? 'symbol value))
        ((unit) (%is? 'unit value))
        ((bytevector) (bytevector? value))
        ((procedure) (%is? 'procedure value))
        ((sequence) (or (list? value) (vector? value) (string? value) (%generator? value)))
        ((Gen) (%generator? value))
        ((Port) (port? value))
        ((Promise) (promise? value))
        ((Table) (hash-table? value))
        (else #f))))

(define (%passes-compound? value name tests)
  (case name
    ((or-false) (or (not value) (%passes? value (car tests))))
    ((list) (and (list? value) (%elements-pass? value (car tests))))
    ((vector) (and (vector? value) (%items-pass? value (car tests))))
    ((pair) (and (pair? value) (%parts-pass? value tests)))
    ((pair-or-empty) (or (null? value) (and (pair? value) (%parts-pass? value tests))))
    ((packed) (%packed-of? (car tests) value))
    ((shapes) (and (%is? 'shaped value) (pair? (memq (%shape value) tests))))
    (else #f)))

(define (%parts-pass? pair tests)
  (and (%passes? (car pair) (car tests))
       (%passes? (cdr pair) (cadr tests))))

(define (%elements-pass? elements test)
  (or (null? elements)
      (and (%passes? (car elements) test)
           (%elements-pass? (cdr elements) test))))

(define (%items-pass? items test)
  (or (eq? test 'any)
      (let loop ((index 0))
        (or (%fixnum= index (%vector-length items))
            (and (%passes? (%vector-ref items index) test)
                 (loop (%fixnum+ index 1)))))))

(traits %quasi-cons (typed quasi-cons))
(define-inline (%quasi-cons head tail) (%cons head tail))

(traits %quasi-list (typed quasi-list))
(define (%quasi-list . elements) elements)

(traits %quasi-append (typed quasi-append))
(define-inline (%quasi-append spliced tail) (append spliced tail))

(traits %quasi-vector (typed quasi-vector))
(define-inline (%quasi-vector elements) (list->vector elements))
