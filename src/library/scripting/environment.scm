;;; Changing the environment, and waiting.

(traits _ recent)

(define (%without-null who text)
  (when (string-index (%checked-string who text) #\null)
    (%raise-error who "the system cannot take a null character in" text))
  text)

(define (%variable-name who name)
  (when (or (string-null? (%without-null who name)) (string-index name #\=))
    (%raise-error who "a variable's name cannot be empty or hold =, but is" name))
  name)

(public getenv (splisp) (-> String (OrFalse String))
  "Racket's name for `get-environment-variable`."
  (getenv "NO SUCH VARIABLE") "#f")
(define (getenv name) (get-environment-variable (%expect 'string name)))

(public putenv (splisp) (-> String String Unit)
  "Sets an environment variable, for this program and for those that it runs."
  (begin (putenv "GREETING" "hi") (getenv "GREETING")) "\"hi\"")
(define (putenv name value)
  (%host 'set-environment-variable
         (list (%variable-name 'putenv name) (%without-null 'putenv value))))

(public delete-environment-variable! (splisp) (-> String Unit)
  "Removes an environment variable."
  (begin (delete-environment-variable! "GREETING") (getenv "GREETING")) "#f")
(define (delete-environment-variable! name)
  (%host 'delete-environment-variable (list (%variable-name 'delete-environment-variable! name))))

(public sleep (splisp) (-> Number Unit)
  "Sends on all output, and waits for a number of seconds."
  (sleep 0.001) "#<unit>")
(define (sleep seconds)
  (unless (and (real? seconds) (>= seconds 0))
    (%raise-error 'sleep "expected a number of seconds that is not negative, found" seconds))
  (if (%other-threads?) (%sleep-in-thread seconds) (%sleep-process seconds)))

(define (%sleep-process seconds)
  (%flush-all-output)
  (%host 'sleep (list (exact (ceiling (* 1000 (min seconds (expt 10 12))))))))

(define (%flush-all-output)
  (%drain-console!)
  (%raise-if-failed (%park-files!)))
