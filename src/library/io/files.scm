;;; Ports on files. Text is UTF-8.

(define (%open-file who kind path #:optional (if-exists 'replace))
  (unless (string? path) (%wrong-type who 'string path))
  (let* ((output? (memq kind '(textual-output binary-output)))
         (buffer (if (memq kind '(textual-input textual-output)) "" #u8()))
         (handle (or (%file-request who 'open path output? if-exists #t)
                     (begin
                       (%free-descriptors!)
                       (%file-request who 'open path output? if-exists #f))))
         (port (%new-port kind (string-copy path) handle buffer 0)))
    (cond ((not output?) (%set-port-buffer! port (%new-buffer port)))
          ((%console-port? port) (%set-port-flushing! port 'always)))
    port))

;; Parking lets go of the ports that only their unwritten output was keeping.
(define (%free-descriptors!)
  (%raise-if-failed (%park-files!))
  (%host 'close-unreachable '()))

(define (%release-file! port)
  (set! %file-writers (delete port %file-writers eq?))
  (%file-request #f 'close (%port-device port)))

(public open-input-file (scheme file) (-> String Port)
  "A port that reads the text of a file."
  (read-line (open-input-file "/dev/null")) "#<eof>")
(define (open-input-file path) (%open-file 'open-input-file 'textual-input path))

(public open-binary-input-file (scheme file) (-> String Port)
  "A port that reads the bytes of a file."
  (read-u8 (open-binary-input-file "/dev/null")) "#<eof>")
(define (open-binary-input-file path) (%open-file 'open-binary-input-file 'binary-input path))

(public open-output-file (scheme file) (-> String Port)
  "A port that writes text to a file, replacing any that has the name."
  (open-output-file "/dev/null") "#<textual output port /dev/null>")
(define (open-output-file path) (%open-file 'open-output-file 'textual-output path))

(public open-binary-output-file (scheme file) (-> String Port)
  "A port that writes bytes to a file, replacing any that has the name."
  (open-binary-output-file "/dev/null") "#<binary output port /dev/null>")
(define (open-binary-output-file path) (%open-file 'open-binary-output-file 'binary-output path))

(define (%call-with-file who kind path procedure #:optional (if-exists 'replace))
  (unless (procedure? procedure) (%wrong-type who 'procedure procedure))
  (call-with-port (%open-file who kind path if-exists) procedure))

(public call-with-input-file (scheme file) (-> String (-> Port a) a)
  "Calls a procedure with a port that reads a file, and then closes it."
  (call-with-input-file "/dev/null" port->lines) "()")
(define (call-with-input-file path procedure)
  (%call-with-file 'call-with-input-file 'textual-input path procedure))

(public call-with-output-file (scheme file) (-> String (-> Port a) a)
  "Calls a procedure with a port that writes a file, and then closes it."
  (call-with-output-file "/dev/null" (lambda (port) (write '(1 2) port) 'saved)) "saved")
(define (call-with-output-file path procedure)
  (%call-with-file 'call-with-output-file 'textual-output path procedure))

(public with-input-from-file (scheme file) (-> String (-> a) a)
  "Calls a thunk with the current input port reading a file."
  (with-input-from-file "/dev/null" read) "#<eof>")
(define (with-input-from-file path thunk)
  (%expect 'procedure thunk)
  (%call-with-file 'with-input-from-file 'textual-input path
                   (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

(public with-output-to-file (scheme file) (-> String (-> a) a)
  "Calls a thunk with the current output port writing a file."
  (with-output-to-file "/dev/null" (lambda () (display "unseen") 'saved)) "saved")
(define (with-output-to-file path thunk)
  (%expect 'procedure thunk)
  (%call-with-file 'with-output-to-file 'textual-output path
                   (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(public file-exists? (scheme file) (-> String Bool)
  "Whether there is a file or folder at a path."
  (file-exists? "/") "#t")
(define (file-exists? path) (%host 'file-exists? (list (%expect 'string path))))

(public delete-file (scheme file) (-> String Unit)
  "Deletes a file."
  (guard (e ((file-error? e) 'absent)) (delete-file "/no/such/file") 'deleted) "absent")
(define (delete-file path)
  (%file-request 'delete-file 'delete-file (%expect 'string path))
  (%unit))
