;;; Error objects, and the text that a user sees when one is not caught.

(define-record-type error-object
  (%make-error category message irritants)
  error-object?
  ;; `file`, `read`, `syntax`, `throw`, `fault` for a built-in's complaint, or `other`. Or else
  ;; `(patterns …)`, those of a `syntax-case` that failed, or a list of R6RS's simple conditions.
  (category %error-category)
  (message error-object-message)
  (irritants error-object-irritants))

(public error-object? (scheme base) (-> Any Bool)
  "Whether a value was raised by `error` or by a built-in that failed."
  (guard (e (else (error-object? e))) (vector-ref (vector) 0)) "#t")
(traits error-object? (tests other))

(public error-object-message (scheme base) (-> Any String)
  "The message of an error object."
  (guard (e (else (error-object-message e))) (error "no such key" 'k)) "\"no such key\"")

(public error-object-irritants (scheme base) (-> Any (List Any))
  "The values that came with an error object's message."
  (guard (e (else (error-object-irritants e))) (error "no such key" 'k)) "(k)")

(public file-error? (scheme base) (-> Any Bool)
  "Whether a value was raised because a file could not be opened, read, written or deleted."
  (guard (e (else (file-error? e))) (read-line (open-input-file ""))) "#t")
(define (file-error? value)
  (and (error-object? value) (eq? (%error-category value) 'file)))

(public read-error? (scheme base) (-> Any Bool)
  "Whether a value was raised because `read` met bad syntax."
  (guard (e (else (read-error? e))) (read (open-input-string "(1"))) "#t")
(define (read-error? value)
  (and (error-object? value) (eq? (%error-category value) 'read)))

(public error (scheme base) (-> Any #:rest Any a)
  "Raises an error object with a message and irritants; the name of the culprit may come first."
  (guard (e (else (error-object-message e))) (error 'pop "empty stack")) "\"pop: empty stack\"")
(traits error never-returns)
(define (error message . irritants)
  (cond ((string? message) (raise (%make-error 'other message irritants)))
        ((and (or (symbol? message) (not message)) (pair? irritants) (string? (car irritants)))
         (%raise-categorised 'other message (car irritants) (cdr irritants)))
        (else (raise (%make-error 'other (%show-irritant message) irritants)))))

(traits %raise-error never-returns)
(define (%raise-error who message . irritants)
  (%raise-categorised 'fault who message irritants))

(define (%raise-categorised category who message irritants)
  (raise (%make-error category
                      (if who (string-append (symbol->string who) ": " message) message)
                      irritants)))

;; What shows values in messages, called as `%show` is. Each run sets it to its dialect's notation.
(define %irritant-printer %show)

;; About how many characters of a value a message shows.
(define-inline (%irritant-limit) 200)

(define (%show-irritant value) (%irritant-printer value (%irritant-limit)))

(public condition/report-string (splisp) (-> Any String)
  "The text that would report a raised value if nothing caught it."
  (guard (e (else (condition/report-string e))) (error "too big:" 7)) "\"too big: 7\"")
(define (condition/report-string condition)
  (if (error-object? condition)
      (%call-with-text #f
        (lambda (port)
          (write-string (error-object-message condition) port)
          (%write-irritants (error-object-irritants condition) port)))
      (string-append "uncaught exception: " (%show-irritant condition))))

;; The program may have changed the list, so it need not be proper or finite.
(define (%write-irritants irritants port)
  (let loop ((rest irritants) (room 20))
    (cond ((not (pair? rest)))
          ((= room 0) (write-string " …" port))
          (else
           (write-char #\space port)
           (write-string (%show-irritant (car rest)) port)
           (loop (cdr rest) (- room 1))))))

(public assert (sicp) syntax
  "Raises an error that quotes the test, with any further values, unless the test holds."
  (guard (e (else (condition/report-string e))) (assert (= 1 2)) "held")
  "\"assertion failed: (= 1 2)\"")
(define-syntax assert
  (syntax-rules ()
    ((_ test irritant ...)
     (unless test (%assertion-failed 'test irritant ...)))))

(: %assertion-failed (-> #:rest Any a))
(traits %assertion-failed never-returns)
(define (%assertion-failed . irritants)
  (%raise-categorised 'other #f "assertion failed:" irritants))
