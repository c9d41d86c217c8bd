;;; Guile's clocks, random numbers, paths and ports.

(traits _ needs-import)

(public gettimeofday (guile) (-> (Pair Int Int))
  "The seconds and the microseconds since the start of 1970."
  (> (car (gettimeofday)) 1000000000) "#t")
(define (gettimeofday)
  (call-with-values (lambda () (floor/ (exact (floor (* (current-second) 1e6))) 1000000)) cons))

(public usleep (guile) (-> Int Unit)
  "Waits for a number of microseconds."
  (usleep 1) "#<unit>")
(define (usleep microseconds) (sleep (/ microseconds 1000000)))

(public internal-time-units-per-second (guile) Int
  "How many of `get-internal-real-time`'s units make a second."
  internal-time-units-per-second "1000000")
(define internal-time-units-per-second 1000000)

;;; Random numbers. There is one generator, so a state only stands for it.

(public *random-state* (guile) Symbol
  "Stands for the generator."
  *random-state* "random-state")
(define *random-state* 'random-state)

(public seed->random-state (guile) (-> Any Symbol)
  "Restarts the generator from a number or a string."
  (let ((draw (lambda () (random 1000000 (seed->random-state 7))))) (= (draw) (draw))) "#t")
(define (seed->random-state seed)
  (random-seed! (if (exact-integer? seed) seed (hash seed)))
  *random-state*)

(public random-state-from-platform (guile) (-> Symbol)
  "Restarts the generator from the clock."
  (random 1 (random-state-from-platform)) "0")
(define (random-state-from-platform) (seed->random-state (exact (floor (* (current-second) 1e6)))))

(public guile:random (guile) (-> num #:optional Symbol num)
  "A random number from zero up to a limit."
  (random 1 *random-state*) "0")
(traits guile:random random)
(define (guile:random limit #:optional state) (random limit))

(public random:uniform (guile) (-> #:optional Symbol Float)
  "A random Float from 0 up to 1."
  (< (random:uniform) 1) "#t")
(traits random:uniform random)
(define (random:uniform #:optional state) (random 1.0))

;;; Paths.

(public current-filename (guile) syntax
  "The absolute path of the file in which it is written."
  (absolute-path? (current-filename)) "#t")
(define-syntax current-filename (syntax-rules () ((_) (%source-name))))

(public dirname (guile) (-> String String)
  "A path without its last part."
  (dirname "src/main.scm") "\"src\"")
(define (dirname path)
  (let* ((trimmed (string-trim-right path #\/))
         (folder (string-trim-right (substring trimmed 0 (or (string-index-right trimmed #\/) 0)) #\/)))
    (cond ((not (string-null? folder)) folder)
          ((string-prefix? "/" path) "/")
          (else "."))))

(public basename (guile) (-> String #:optional String String)
  "The last part of a path, without a suffix that it has."
  (basename "src/main.scm" ".scm") "\"main\"")
(define (basename path #:optional (suffix ""))
  (let ((name (last (string-split (string-trim-right path #\/) #\/))))
    (if (string-suffix? suffix name) (string-drop-right name (string-length suffix)) name)))

;;; Ports.

(public open-file (guile) (-> String String Port)
  "A port on a file, for the mode \"r\", \"w\" or \"a\"."
  (guard (e ((file-error? e) 'absent)) (open-file "/no/such/file" "r") 'open) "absent")
(define (open-file path mode)
  (cond ((member mode '("r" "rb")) (open-input-file path))
        ((member mode '("w" "wb")) (open-output-file path))
        ((member mode '("a" "ab")) (%open-file 'open-file 'textual-output path 'append))
        (else (%raise-error 'open-file "expected the mode \"r\", \"w\" or \"a\", found" mode))))

(public call-with-input-string (guile) (-> String (-> Port a) a)
  "Calls a procedure with a port that reads a string."
  (call-with-input-string "12 a" read) "12")
(define (call-with-input-string text procedure) (procedure (open-input-string text)))

(public unread-char (guile) (-> Char #:optional Port Char)
  "Puts a character back, to be the next that a port gives."
  (let ((p (open-input-string "b"))) (unread-char #\a p) (read-line p)) "\"ab\"")
(define (unread-char char #:optional (port (current-input-port)))
  (let* ((rest (substring (%port-buffer (%usable 'unread-char 'textual-input port))
                          (%port-position port)
                          (%port-limit port)))
         (buffer (string-append (string char) rest)))
    (%set-port-buffer! port buffer)
    (%set-port-position! port 0)
    (%set-port-limit! port (string-length buffer))
    char))
