;;; (ice-9 getopt-long). A grammar lists options such as (input (single-char #\i) (value #t)).

(traits _ needs-import)

(public getopt-long (ice-9 getopt-long) (-> (List String) Any Any)
  "An association list of the options on a command line, with the other words under the key ()."
  (getopt-long '("cat" "-n" "a") '((number (single-char #\n)))) "((() \"a\") (number . #t))")
(define (getopt-long words grammar)
  (define (property option name) (cond ((assq name (cdr option)) => cadr) (else #f)))
  (define (refuse message option) (%raise-error 'getopt-long message (car option)))
  (define (is-option? word) (and (> (string-length word) 1) (string-prefix? "-" word)))
  (define (option-for word)
    (or (find (lambda (option)
                (or (string=? word (format "--~a" (car option)))
                    (and (eqv? (string-ref word 1) (property option 'single-char)) (= (string-length word) 2))))
              grammar)
        (%raise-error 'getopt-long "there is no option" word)))

  (define (parse words found operands)
    (cond ((null? words) (finish found (reverse operands)))
          ((string=? (car words) "--") (finish found (append-reverse operands (cdr words))))
          ((not (is-option? (car words))) (parse (cdr words) found (cons (car words) operands)))
          (else (parse-option (car words) (cdr words) found operands))))

  ;; The value may be attached, as in --input=a and -ia, and -ab may stand for -a -b.
  (define (parse-option word later found operands)
    (let* ((long? (string-prefix? "--" word))
           (end (if long? (or (string-index word #\=) (string-length word)) 2))
           (option (option-for (substring word 0 end)))
           (attached (and (< end (string-length word)) (substring word (if long? (+ end 1) end))))
           (takes (property option 'value)))
      (define (go-on value rest)
        (when (and (string? value) (not ((or (property option 'predicate) values) value)))
          (refuse "the value does not suit the option" option))
        (parse rest (alist-cons (car option) value found) operands))
      (cond ((and attached takes) (go-on attached later))
            ((and attached long?) (refuse "no value goes with the option" option))
            (attached (go-on #t (cons (string-append "-" attached) later)))
            ((and takes (pair? later) (not (is-option? (car later)))) (go-on (car later) (cdr later)))
            ((eq? takes #t) (refuse "a value must follow the option" option))
            (else (go-on #t later)))))

  (define (finish found operands)
    (for-each (lambda (option)
                (when (and (property option 'required?) (not (assq (car option) found)))
                  (refuse "this option is required:" option)))
              grammar)
    (alist-cons '() operands found))

  (parse (cdr words) '() '()))

(public option-ref (ice-9 getopt-long) (-> Any Any Any Any)
  "The value that `getopt-long` found for an option, or else a default."
  (option-ref '((number . #t)) 'help #f) "#f")
(define (option-ref options name default) (or (assq-ref options name) default))
