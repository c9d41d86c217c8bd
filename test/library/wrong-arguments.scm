;;; Calls procedures with wrong and extreme arguments. The test appends a `survey` of each built-in.

(define-record-type point (make-point x) point? (x point-x))

(define (closed port) (close-port port) port)

;; Thunks, since a call may change its arguments.
(define-syntax makers
  (syntax-rules () ((_ value ...) (vector (lambda () value) ...))))

(define specimens
  (makers 0 1 2 -1 256 #xd800 (- (expt 2 60) 1) (- (expt 2 60)) (expt 10 30) (- (expt 10 30))
          1/2 2.0 -0.0 1e308 +inf.0 +nan.0 1+2i
          #t #f #\a #\x10ffff 'name (string) (string-copy "aλ1") (void) (eof-object)
          '() (list 1 2) (cons 1 2) (list (list 1) (cons 'a 2)) (list #\a "b")
          (vector) (vector 1 #\a) (bytevector 255 0) (make-point 1) (alist->hash-table '((1 . 2)))
          (delay 1) (stream 1 2) (range 0 2) (values 1 2) list car
          (open-input-string "x (") (open-output-string) (open-input-bytevector (bytevector 1))
          (open-output-bytevector) (closed (open-input-string ""))))

(define state 1)
(define (some-specimen)
  (set! state (modulo (* state 48271) #x7fffffff))
  ((vector-ref specimens (modulo state (vector-length specimens)))))

;; Whatever comes back must print, and the marker for an unset variable must never leak out.
(define (attempt name procedure arguments)
  (let ((text (guard (raised (else (condition/report-string raised)))
                (let ((result #f))
                  (parameterize ((current-output-port (open-output-string))
                                 (current-error-port (open-output-string)))
                    (set! result (apply procedure arguments)))
                  (format "~s" result)))))
    (when (string-contains text "#<undefined>")
      (format (current-error-port) "~a gave ~a\n" name text))))

(define (survey name procedure)
  (display name)
  (flush-output-port)
  (attempt name procedure '())
  (vector-for-each
   (lambda (first)
     (attempt name procedure (list (first)))
     (vector-for-each (lambda (second) (attempt name procedure (list (first) (second)))) specimens))
   specimens)
  (do ((round 0 (+ round 1)))
      ((= round 1500))
    (attempt name procedure (list-tabulate (+ 3 (modulo round 3)) (lambda (i) (some-specimen)))))
  (display " survived\n"))
