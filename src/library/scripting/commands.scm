;;; Running other programs. No shell takes part, so every argument arrives as it is.
;;;
;;; Output that is not asked for goes to the current ports: directly if they are the standard ones,
;;; and otherwise when the program has ended.

(traits _ recent)

(define-record-type command
  (%make-command who words input directory)
  #f
  (who %command-who)
  (words %command-words)
  (input %command-input)
  (directory %command-directory))

(define (%parse-command who program arguments)
  (receive (words options) (break %keyword? arguments)
    (define (option keyword)
      (let ((found (%after-keyword options keyword)))
        (and found (%checked-string who (car found)))))
    (%check-keywords who options '(#:input #:directory))
    (%make-command who
                   (map (lambda (word) (%without-null who word))
                        (cons program (append-map (lambda (word) (if (list? word) word (list word)))
                                                  words)))
                   (option '#:input)
                   (%without-null who (or (option '#:directory) "")))))

(define (%own-stream? port descriptor)
  (and (%port-mode port) (eq? (%port-device port) descriptor)))

;; Calls `use` with the running program's id. The program does not outlive the call.
(define (%call-with-child command pipes-input? pipes-output? pipes-errors? use)
  (%flush-all-output)
  (let ((id (%file-request (%command-who command) 'start-command
                           (string-join (%command-words command) (string #\null))
                           (%command-directory command)
                           (or pipes-input? (%command-input command))
                           (or pipes-output? (not (%own-stream? (current-output-port) 1)))
                           (or pipes-errors? (not (%own-stream? (current-error-port) 2))))))
    (dynamic-wind void
                  (lambda ()
                    ;; A program need not read all of its input.
                    (when (%command-input command)
                      (%file-request (%command-who command) 'send-to-command id
                                     (%command-input command)))
                    (use id))
                  (lambda () (%host 'end-command (list id))))))

;; A list of the status, the output and the errors.
(define (%finish-child command id keeps-output? keeps-errors?)
  (define (pass-on text port) (unless (string-null? text) (write-string text port)))
  (let ((outcome (%file-request (%command-who command) 'finish-command id)))
    (unless keeps-output? (pass-on (second outcome) (current-output-port)))
    (unless keeps-errors? (pass-on (third outcome) (current-error-port)))
    outcome))

(define (%run-command command keeps-output? keeps-errors?)
  (%call-with-child command #f keeps-output? keeps-errors?
                    (lambda (id) (%finish-child command id keeps-output? keeps-errors?))))

(define (%require-success command status)
  (unless (eq? status 0)
    (%raise-error (%command-who command)
                  (format "~a ended with status" (%show-irritant (%command-words command)))
                  status)))

(public command-output (splisp)
  (-> String #:rest Any #:key (input String) (directory String) String)
  "What a program writes, which must succeed. Its arguments are strings, or lists of them."
  (command-output "tr" "a-z" "A-Z" #:input "abc") "\"ABC\"")
(traits command-output (typed command))
(define (command-output program . arguments)
  (let* ((command (%parse-command 'command-output program arguments))
         (outcome (%run-command command #t #f)))
    (%require-success command (first outcome))
    (second outcome)))

(public command-status (splisp)
  (-> String #:rest Any #:key (input String) (directory String) Int)
  "Runs a program as `command-output` does, lets its output through, and gives its exit status."
  (command-status "false") "1")
(traits command-status (typed command))
(define (command-status program . arguments)
  (first (%run-command (%parse-command 'command-status program arguments) #f #f)))

(public command-result (splisp)
  (-> String #:rest Any #:key (input String) (directory String) (Tuple Int String String))
  "Runs a program as `command-output` does, and gives its exit status, its output and its errors."
  (command-result "echo" "-n" "hi") "(tuple 0 \"hi\" \"\")")
(traits command-result (typed command))
(define (command-result program . arguments)
  (apply tuple (%run-command (%parse-command 'command-result program arguments) #t #t)))

(public call-with-command (splisp)
  (-> (-> Port Port a) String #:rest Any #:key (input String) (directory String) a)
  "Calls a procedure with a port from a running program and a port to it. The program must succeed."
  (call-with-command (lambda (from to) (display "b\na\n" to) (close-port to) (read-line from)) "sort")
  "\"a\"")
(traits call-with-command (typed command))
(define (call-with-command procedure program . arguments)
  (%expect 'procedure procedure)
  (let ((command (%parse-command 'call-with-command program arguments)))
    (%call-with-child command #t #t #f
      (lambda (id)
        (let* ((handles (%file-request 'call-with-command 'attach-command id))
               (from (%new-port 'textual-input program (first handles) (make-string 8192) 0))
               (to (%new-port 'textual-output program (second handles) "" 0)))
          ;; Whole lines go at once, so that a question is asked before its answer is waited for.
          (%set-port-flushing! to 'line)
          (when (%command-input command) (close-port to))
          (let ((result (procedure from to)))
            (close-port to)
            (close-port from)
            ;; 141 is death by SIGPIPE, which comes of leaving some of its output unread.
            (let ((status (first (%finish-child command id #t #f))))
              (unless (eq? status 141) (%require-success command status)))
            result))))))
