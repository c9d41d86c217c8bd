;;; Printing values.

(public write (scheme write) (-> a #:optional Port Unit)
  "Writes a value as `read` would read it, with labels where it is cyclic."
  (with-output-to-string (lambda () (write '("a" #\b)))) "\"(\\\"a\\\" #\\\\b)\"")
(define write
  (%port-lambda write (value) (port textual-output current-output-port)
    (%print-labelling-cycles value port #t)
    (%settle! port)))

(public display (scheme write) (-> a #:optional Port Unit)
  "Writes a value for people: strings and characters appear as they are."
  (with-output-to-string (lambda () (display '("a" #\b)))) "\"(a b)\"")
(define display
  (%port-lambda display (value) (port textual-output current-output-port)
    (%print-labelling-cycles value port #f)
    (%settle! port)))

(public write-shared (scheme write) (-> a #:optional Port Unit)
  "As `write`, with labels for every part that occurs more than once."
  (let ((x (list 1))) (with-output-to-string (lambda () (write-shared (list x x)))))
  "\"(#0=(1) #0#)\"")
(define write-shared
  (%port-lambda write-shared (value) (port textual-output current-output-port)
    (%print-structure value port #t (%objects-to-label value #t #f))
    (%settle! port)))

(public write-simple (scheme write) (-> a #:optional Port Unit)
  "As `write`, without labels, so it never ends on a cyclic value."
  (with-output-to-string (lambda () (write-simple '(1 2)))) "\"(1 2)\"")
(define write-simple
  (%port-lambda write-simple (value) (port textual-output current-output-port)
    (%print-structure value port #t #f)
    (%settle! port)))

;; The text that `write` gives, cut at `limit` characters unless that is #f.
(define (%show value limit)
  (%call-with-text limit
    (lambda (port)
      (if limit
          (%print-structure value port #t (%objects-to-label value #f limit))
          (%print-labelling-cycles value port #t)))))

;; The same as an outline, which always has a limit.
(define (%outline value limit)
  (%call-with-outline limit
    (lambda (port) (%print-structure value port #t (%objects-to-label value #f (* 3 limit))))))

(define (%print-labelling-cycles value port escape?)
  (if (%has-parts? value)
      (let ((labels (and (%cyclic? value 0 #f) (%objects-to-label value #f #f))))
        (%print-structure value port escape? labels))
      (%print-atom value port escape?)))

;; `labels` is #f, or a table from each object that needs a label to its number once it has one.
(define (%print-structure root port escape? labels)
  (define label-count 0)
  (define (labelled? value) (and labels (hash-table-exists? labels value)))

  (define (print value)
    (cond ((not (%has-parts? value)) (%print-atom value port escape?))
          ((not (labelled? value)) (print-parts value))
          ((hash-table-ref labels value) => (lambda (label) (print-label label #\#)))
          (else
           (hash-table-set! labels value label-count)
           (print-label label-count #\=)
           (set! label-count (+ label-count 1))
           (print-parts value))))

  (define (print-label label suffix)
    (%put-char! port #\#)
    (%print-atom label port #f)
    (%put-char! port suffix))

  (define (print-parts object)
    (cond ((pair? object) (%put-char! port #\() (%open-group! port #\)) (print-list object))
          ((vector? object) (%put-string! port "#(") (print-group object #\)))
          ((%is? 'values object)
           (if (eq? object root)
               (print-each (%parts object))
               (print-named "#<" "values" (%parts object) #\>)))
          ((%view-of object) => (lambda (view) (print-named "#<" (car view) (%parts object) #\>)))
          ((%own-printer object) => (lambda (print-own) (print-own object port)))
          (else (print-record object (%shape-of object)))))

  (define (print-list pair)
    (print (car pair))
    (let ((rest (cdr pair)))
      (cond ((null? rest) (%close-group! port #\)))
            ((and (pair? rest) (not (labelled? rest))) (%put-break! port) (print-list rest))
            (else (%put-break! port) (%put-string! port ". ") (print rest) (%close-group! port #\))))))

  (define (print-each parts)
    (do ((index 0 (%fixnum+ index 1)))
        ((eq? index (vector-length parts)))
      (unless (eq? index 0) (%put-break! port))
      (print (vector-ref parts index))))

  (define (print-group parts closer)
    (%open-group! port closer)
    (print-each parts)
    (%close-group! port closer))

  (define (print-named opening name parts closer)
    (print-opening opening name parts)
    (print-group parts closer))

  (define (print-opening opening name parts)
    (%put-string! port opening)
    (%put-string! port name)
    (unless (eq? (vector-length parts) 0) (%put-char! port #\space)))

  (define (print-record record shape)
    (let ((parts (%parts record)))
      (cond ((%shape-variant? shape) (print-named "(" (%shape-name shape) parts #\)))
            (else
             (print-opening "#<" (%shape-name shape) parts)
             (%open-group! port #\>)
             (for-each print-field
                       (%shape-field-names shape) (vector->list parts) (iota (vector-length parts)))
             (%close-group! port #\>)))))

  (define (print-field name value index)
    (unless (eq? index 0) (%put-break! port))
    (%put-string! port name)
    (%put-string! port ": ")
    (print value))

  (print root))
