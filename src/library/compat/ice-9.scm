;;; Guile's smaller modules.

(traits _ needs-import)

(re-export (ice-9 receive) receive)
(re-export (ice-9 optargs) define* lambda*)
(re-export (ice-9 curried-definitions) define define*)
(re-export (ice-9 syncase) define-syntax syntax-rules)
(re-export (ice-9 r5rs) (library (scheme r5rs)))
(re-export (ice-9 streams) (library (sicp)))
(re-export (ice-9 pretty-print) pretty-print)
(re-export (ice-9 binary-ports) (library (rnrs io ports)))
(re-export (ice-9 textual-ports) (library (rnrs io ports)))
(re-export (ice-9 exceptions) error? raise-exception raise-continuable guard)
(re-export (ice-9 time) time)
(re-export (ice-9 copy-tree) copy-tree)
(synonyms (ice-9 readline) (activate-readline void))

(synonyms (ice-9 exceptions)
  (exception? error-object?) (exception-message condition-message)
  (exception-irritants condition-irritants) (exception-with-message? message-condition?)
  (make-exception condition) (make-exception-with-message make-message-condition)
  (make-exception-with-irritants make-irritants-condition))
(synonyms (ice-9 string-fun) (string-replace-substring string-replace))
(synonyms (ice-9 control) (call/ec call/cc))
(synonyms (ice-9 q) (make-q make-queue) (enq! enqueue!) (deq! dequeue!) (q-empty? queue-empty?)
  (q-length queue-length))

(public let/ec (ice-9 control) syntax
  "Evaluates a body with a name for the procedure that leaves it."
  (let/ec return (return 1) 2) "1")
(define-syntax let/ec
  (syntax-rules () ((_ name body ...) (call/cc (lambda (name) body ...)))))

(public ice-9-format:format (ice-9 format) (-> Any #:rest Any String)
  "As the built-in, but it ignores the arguments that the template does not use."
  (format #f "~a" 1 2) "\"1\"")
(define (ice-9-format:format destination . rest)
  (if (and (pair? rest) (not (string? destination)))
      (format destination
              "~a"
              (call-with-output-string
               (lambda (port) (%format-section port (%expect 'string (car rest)) (%format-arguments (cdr rest))))))
      (apply format destination rest)))

;;; (ice-9 rdelim)

(public read-delimited (ice-9 rdelim) (-> String #:optional Port Symbol Any)
  "Takes text up to any of some characters, which it is to `trim`, `concat`, `peek` or `split` off."
  (read-delimited ",;" (open-input-string "a;b")) "\"a\"")
(define (read-delimited delimiters #:optional (port (current-input-port)) (handling 'trim))
  (let loop ((chars '()))
    (let ((char (peek-char port)))
      (if (and (char? char) (not (string-index delimiters char)))
          (loop (cons (read-char port) chars))
          (let ((text (if (and (null? chars) (eof-object? char)) char (list->string (reverse chars)))))
            (unless (eq? handling 'peek) (read-char port))
            (case handling
              ((trim peek) text)
              ((concat) (if (char? char) (string-append text (string char)) text))
              ((split) (cons text char))
              (else
               (%raise-error 'read-delimited "expected trim, concat, peek or split, found" handling))))))))

(public ice-9-rdelim:read-line (ice-9 rdelim) (-> #:optional Port Symbol Any)
  "Takes the next line, and treats its end as `read-delimited` does."
  (read-line (open-input-string "a\nb") 'concat) "\"a\\n\"")
(define (ice-9-rdelim:read-line #:optional (port (current-input-port)) (handling 'trim))
  (if (eq? handling 'trim) (read-line port) (read-delimited "\n" port handling)))

(public ice-9-rdelim:read-string (ice-9 rdelim) (-> #:optional Port Int String)
  "Takes all the remaining text of a port, or at most a number of characters."
  (read-string (open-input-string "a\nb")) "\"a\\nb\"")
(define (ice-9-rdelim:read-string #:optional (port (current-input-port)) count)
  (let ((text (if count (read-string count port) (port->string port))))
    (if (eof-object? text) "" text)))

(public ice-9-rdelim:write-line (ice-9 rdelim) (-> a #:optional Port Unit)
  "Displays a value, and ends the line."
  (with-output-to-string (lambda () (write-line "a"))) "\"a\\n\"")
(define (ice-9-rdelim:write-line value #:optional (port (current-output-port))) (displayln value port))

;;; (ice-9 match)

(public ice-9-match:match (ice-9 match) syntax
  "Guile's `match`: a pattern looks like the list, and may use ..., _, ?, =, $, and, or, not and `."
  (match '(1 (2 3)) ((a (b ...)) (cons a b))) "(1 2 3)")
(define-syntax ice-9-match:match
  (syntax-rules () ((_ value clause ...) (%guile-match value clause ...))))

(define (%has-pairs? value count)
  (or (eq? count 0) (and (pair? value) (%has-pairs? (cdr value) (- count 1)))))

(define (%record-field record index)
  (if (< index (length (%shape-field-names (%shape-of record))))
      (%field-ref record index)
      (%raise-error 'match "the pattern has more fields than" record)))

(public ice-9-match:match-lambda (ice-9 match) syntax
  "A procedure that matches its argument."
  ((match-lambda ((a . b) b)) '(1 . 2)) "2")
(define-syntax ice-9-match:match-lambda
  (syntax-rules () ((_ clause ...) (lambda (argument) (%guile-match argument clause ...)))))

(public match-lambda* (ice-9 match) syntax
  "A procedure that matches the list of its arguments."
  ((match-lambda* ((a) a) ((a b) b)) 1 2) "2")
(define-syntax match-lambda*
  (syntax-rules () ((_ clause ...) (lambda arguments (%guile-match arguments clause ...)))))

(public ice-9-match:match-let (ice-9 match) syntax
  "A `let`, which may be named, with patterns for its variables."
  (match-let (((a b) '(1 2))) b) "2")
(define-syntax ice-9-match:match-let
  (syntax-rules ()
    ((_ ((pattern value) ...) body ...) (%guile-match (%quasi-list value ...) ((pattern ...) body ...)))
    ((_ name ((pattern value) ...) body ...)
     ((letrec ((name (match-lambda* ((pattern ...) body ...)))) name) value ...))))

(public ice-9-match:match-let* (ice-9 match) syntax
  "A `let*` with patterns for its variables."
  (match-let* (((a b) '(1 (2))) ((c) b)) c) "2")
(define-syntax ice-9-match:match-let*
  (syntax-rules ()
    ((_ () body ...) (let () body ...))
    ((_ ((pattern value) more ...) body ...)
     (%guile-match value (pattern (ice-9-match:match-let* (more ...) body ...))))))
