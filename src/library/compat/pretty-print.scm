;;; Laying out lists as code: what does not fit on a line is broken after its head.

(traits _ needs-import)

(public pretty-print (chezscheme) (-> a #:optional Port #:key (width Int) Unit)
  "Writes a value and ends the line, breaking and indenting lists to fit a width or 79."
  (with-output-to-string (lambda () (pretty-print '(if (a) b) #:width 9))) "\"(if (a)\\n    b)\\n\"")
(define (pretty-print value #:optional (port (current-output-port)) #:key (width 79))
  ;; Each of these gives the column at which it ends.
  (define (put text column)
    (write-string text port)
    (+ column (string-length text)))
  (define (new-line column)
    (newline port)
    (put (make-string column #\space) 0))
  (define (fits? value column)
    (<= (+ column (string-length (%show value (+ width 1)))) width))

  (define (lay-out value column)
    (cond ((%abbreviation value) => (lambda (mark) (lay-out (cadr value) (put mark column))))
          ((not (and (pair? value) (list? value))) (put (%show value #f) column))
          (else
           (let* ((head (car value))
                  (after-head (lay-out head (put "(" column))))
             (put ")"
                  (cond ((fits? value column) (fill (cdr value) after-head after-head))
                        ((or (not (symbol? head)) (null? (cdr value)))
                         ((if (any pair? value) stack fill) (cdr value) (+ column 1) after-head))
                        (else
                         (let* ((first (put " " after-head))
                                (end (lay-out (cadr value) first)))
                           (cond ((%has-body? head) (stack (cddr value) (+ column 2) end))
                                 ((any pair? value) (stack (cddr value) first end))
                                 (else (fill (cddr value) first end)))))))))))
  (define (stack items indent column)
    (fold (lambda (item column) (lay-out item (new-line indent))) column items))
  (define (fill items indent column)
    (fold (lambda (item column)
            (lay-out item (if (fits? item (+ column 1)) (put " " column) (new-line indent))))
          column
          items))

  (%natural 'pretty-print width)
  (if (%cyclic? value 0 #f) (write value port) (lay-out value 0))
  (newline port))

(define (%abbreviation value)
  (and (pair? value)
       (pair? (cdr value))
       (null? (cddr value))
       (assq-ref '((quote . "'") (quasiquote . "`") (unquote . ",") (unquote-splicing . ",@"))
                 (car value))))

(define (%has-body? keyword)
  (memq keyword '(define define-syntax lambda let let* letrec letrec* when unless case do syntax-rules)))
