;;; A parser for a script's command line, by the conventions of GNU's `getopt_long`.

(traits _ recent)

(public define-options (splisp) syntax
  "Defines variables from the command line, and answers --help. After the operands and a sentence come options, each (name type default help)."
  (let ()
    (define-options ((folder String ".") . others) "Lists files."
      ((top #\n) Int 10 "How many to show")
      (all Bool "Show hidden ones too"))
    (tuple folder top all))
  "(tuple \".\" 10 #f)")
(define-syntax define-options
  (syntax-rules ()
    ((_ (operand ... . rest) sentence option ...)
     (begin
       (define settings
         (%parse-command-line sentence
                              (list (%operand-of operand) ...)
                              'rest
                              (list (%option-of option) ...)))
       (%define-operand settings operand)
       ...
       (%define-rest settings rest)
       (%define-option settings option)
       ...))))

(define-syntax %operand-of
  (syntax-rules ()
    ((_ (name type default)) (%make-option 'name #f 'type (list (the type default)) ""))
    ((_ (name type)) (%make-option 'name #f 'type '() ""))
    ((_ name) (%operand-of (name String)))))

(define-syntax %define-operand
  (syntax-rules ()
    ((_ settings (name type default ...)) (define name (the type (%setting settings 'name))))
    ((_ settings name) (%define-operand settings (name String)))))

(define-syntax %define-rest
  (syntax-rules ()
    ((_ settings ()) (begin))
    ((_ settings name) (%define-operand settings (name (List String))))))

(define-syntax %option-of
  (syntax-rules ()
    ((_ ((name letter) type default ... help))
     (%make-option 'name letter 'type (list (the type default) ...) help))
    ((_ (name type default ... help)) (%option-of ((name #f) type default ... help)))
    ((_ other) (syntax-error "expected an option such as ((top #\\n) Int 10 \"How many\"), found" other))))

;; Without a default, a flag is #f, an option that may be repeated is (), and any other is #f.
(define-syntax %define-option
  (syntax-rules (Bool List)
    ((_ settings ((name letter) . parts)) (%define-option settings (name . parts)))
    ((_ settings (name Bool help)) (%define-operand settings (name Bool)))
    ((_ settings (name (List type) help)) (%define-operand settings (name (List type))))
    ((_ settings (name type help)) (%define-operand settings (name (OrFalse type))))
    ((_ settings (name type default help)) (%define-operand settings (name type)))
    ((_ settings other) (begin))))

(: %make-option (-> Symbol (OrFalse Char) Any (List a) String Any))
(define (%make-option name letter type defaults help)
  (unless (member type '(Bool String Int Float Number
                         (List String) (List Int) (List Float) (List Number)))
    (%raise-error 'define-options "expected Bool, String, Int, Float, Number or a List, found" type))
  (%option (symbol->string name) letter type defaults help))

(define-record-type option
  (%option name letter type defaults help)
  #f
  (name %option-name)
  (letter %option-letter)
  (type %option-type)
  ;; A list of the default, if there is one.
  (defaults %option-defaults)
  (help %option-help))

(define (%flag? option) (eq? (%option-type option) 'Bool))
(define (%repeats? option) (pair? (%option-type option)))
(define (%value-type option) (if (%repeats? option) (cadr (%option-type option)) (%option-type option)))
(define (%long-name option) (string-append "--" (%option-name option)))

(: %setting (-> (Table String Any) Symbol Any))
(define (%setting settings name) (hash-table-ref settings (symbol->string name)))

(: %parse-command-line (-> String (List Any) Any (List Any) (Table String Any)))
(define (%parse-command-line sentence operands rest own-options)
  (define program (file-name-from-path (car (command-line))))
  (define help
    (%option "help" (and (not (memv #\h (map %option-letter own-options))) #\h) 'Bool '() "Show this"))
  (define options (append own-options (list help)))
  (define usage (%usage-line program operands rest))
  (define settings (make-hash-table))

  (define (refuse template . details)
    (format (current-error-port) "~a: ~a~%~a~%Run it with --help for the options.~%"
            program (apply format template details) usage)
    (exit 2))
  (define (give! option label text)
    (let ((value (or (%option-value (%value-type option) text)
                     (refuse "~a needs ~a, but got ~s" label
                             (if (eq? (%value-type option) 'Int) "a whole number" "a number") text))))
      (hash-table-update!/default settings (%option-name option)
                                  (lambda (old) (if (%repeats? option) (append old (list value)) value))
                                  '())))
  (define (raise-flag! option truth)
    (when (eq? option help)
      (%show-help usage sentence options)
      (exit 0))
    (hash-table-set! settings (%option-name option) truth))

  ;; These three give the words that are left.
  (define (take-value! option label words)
    (when (null? words) (refuse "~a needs a value" label))
    (give! option label (car words))
    (cdr words))
  (define (take-long! label attached words)
    (define (named label) (find (lambda (option) (string=? (%long-name option) label)) options))
    (let* ((plain (named label))
           (option (or plain (named (regexp-replace "^--no-" label "--")))))
      (cond ((not (and option (or plain (%flag? option)))) (refuse "there is no option ~a" label))
            ((not (%flag? option)) (take-value! option label (if attached (cons attached words) words)))
            (attached (refuse "~a takes no value" label))
            (else (raise-flag! option (and plain #t)) words))))
  (define (take-short! letters words)
    (let* ((letter (string-ref letters 0))
           (more (substring letters 1))
           (label (string #\- letter))
           (option (or (find (lambda (option) (eqv? (%option-letter option) letter)) options)
                       (refuse "there is no option ~a" label))))
      (cond ((not (%flag? option))
             (take-value! option label (if (string-null? more) words (cons more words))))
            (else (raise-flag! option #t)
                  (if (string-null? more) words (take-short! more words))))))

  ;; Takes the options, and gives the other words. A negative number is no option.
  (define (take-options! words)
    (cond ((null? words) '())
          ((string=? (car words) "--") (cdr words))
          ((regexp-match "(?s)^(--[^=]*)(?:=(.*))?" (car words))
           => (lambda (parts) (take-options! (take-long! (second parts) (third parts) (cdr words)))))
          ((regexp-match? "^-[^0-9.]" (car words))
           (take-options! (take-short! (substring (car words) 1) (cdr words))))
          (else (cons (car words) (take-options! (cdr words))))))

  (let loop ((wanted operands) (words (take-options! (cdr (command-line)))))
    (cond ((null? wanted)
           (cond ((symbol? rest) (hash-table-set! settings (symbol->string rest) words))
                 ((pair? words) (refuse "~s is one argument too many" (car words)))))
          ((pair? words)
           (give! (car wanted) (%placeholder (car wanted)) (car words))
           (loop (cdr wanted) (cdr words)))
          ((null? (%option-defaults (car wanted))) (refuse "~a is missing" (%placeholder (car wanted))))
          (else (loop (cdr wanted) words))))
  (for-do ((option (append operands own-options)))
    (unless (hash-table-exists? settings (%option-name option))
      (hash-table-set! settings (%option-name option)
                       (cond ((pair? (%option-defaults option)) (car (%option-defaults option)))
                             (else (and (%repeats? option) '()))))))
  settings)

;; Gives #f if the text is not of the type.
(define (%option-value type text)
  (let ((number (string->number text)))
    (case type
      ((String) text)
      ((Int) (and (exact-integer? number) number))
      ((Float) (and (real? number) (inexact number)))
      (else (and (real? number) number)))))

;;; Help.

(define (%placeholder option) (string-upcase (%option-name option)))

(define (%usage-line program operands rest)
  (string-join
   `("Usage:" ,program "[OPTION...]"
     ,@(map (lambda (operand)
              (format (if (null? (%option-defaults operand)) "~a" "[~a]") (%placeholder operand)))
            operands)
     ,@(if (symbol? rest) (list (format "[~a...]" (string-upcase (symbol->string rest)))) '()))
   " "))

(define (%show-help usage sentence options)
  (define (spelling option)
    (string-append (if (%option-letter option) (format "-~a, " (%option-letter option)) "    ")
                   (if (and (%flag? option) (memq #t (%option-defaults option))) "--[no-]" "--")
                   (%option-name option)
                   (case (%value-type option) ((Bool) "") ((String) " TEXT") (else " N"))))
  (define width (apply max (map (compose string-length spelling) options)))
  (printf "~a~%~a~%~%" usage sentence)
  (for-do ((option options))
    (printf "  ~va  ~a~a~%" width (spelling option) (%option-help option)
            (match (%option-defaults option)
              ((list default) #:when (not (%flag? option)) (format " (default: ~s)" default))
              (_ (if (%repeats? option) " (may be repeated)" ""))))))
