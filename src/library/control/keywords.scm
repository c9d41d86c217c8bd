;;; What a procedure with #:optional or #:key parameters calls: see src/simplify/parameters.ts.

;; A keyword is a symbol whose name starts with #:.
(define (%keyword? value)
  (and (symbol? value) (string-prefix? "#:" (%symbol->string value))))

(define-inline (%starts-with-positional? arguments)
  (and (%is? 'pair arguments) (not (%keyword? (%car arguments)))))

(define (%before-first-keyword arguments)
  (take-while (lambda (argument) (not (%keyword? argument))) arguments))

(define (%from-first-keyword arguments)
  (or (find-tail %keyword? arguments) '()))

;; The arguments from the keyword's value on, or #f. They are known to alternate.
(define (%after-keyword arguments keyword)
  (cond ((null? arguments) #f)
        ((eq? (car arguments) keyword) (cdr arguments))
        (else (%after-keyword (cddr arguments) keyword))))

(define (%check-keywords who arguments known)
  (let loop ((rest arguments))
    (when (pair? rest)
      (let ((keyword (car rest)))
        (cond ((not (or (memq keyword known) (and (%keyword? keyword) (memq '#:allow-other-keys known))))
               (%raise-error who
                             (string-append "expected "
                                            (string-join (map symbol->string known) " or ")
                                            ", but found")
                             keyword))
              ((null? (cdr rest)) (%raise-error who "expected a value after" keyword))
              ((not (eq? (%after-keyword arguments keyword) (cdr rest)))
               (%raise-error who "a keyword is given twice:" keyword))
              (else (loop (cddr rest))))))))

(traits %too-many-arguments never-returns)
(define (%too-many-arguments who most extra)
  (%raise-error who
                (string-append "expected at most " (number->string most)
                               (if (eq? most 1) " argument" " arguments")
                               ", but got " (number->string (+ most (length extra))))))
