;;; The process and its clocks.

(public command-line (scheme process-context) (-> (List String))
  "The name of the program and its arguments."
  (list? (command-line)) "#t")
(define (command-line) (%host 'command-line '()))

(public get-environment-variable (scheme process-context) (-> String (OrFalse String))
  "The value of an environment variable, or #f."
  (get-environment-variable "NO SUCH VARIABLE") "#f")
(define (get-environment-variable name)
  (%host 'environment-variable (list (%expect 'string name))))

(public get-environment-variables (scheme process-context) (-> (List (Pair String String)))
  "An association list of the environment variables."
  (assoc "NO SUCH VARIABLE" (get-environment-variables)) "#f")
(define (get-environment-variables) (%host 'environment-variables '()))

(public features (scheme base) (-> (List Symbol))
  "The names that `cond-expand` takes to be true."
  (in? 'r7rs (features)) "#t")
(define (features) (list-copy (%features)))

(public current-second (scheme time) (-> Float)
  "The seconds since the start of 1970, in UTC."
  (> (current-second) 1e9) "#t")
(define (current-second) (%host 'seconds '()))

(public current-jiffy (scheme time) (-> Int)
  "The microseconds since the process started, by a clock that never goes back."
  (let ((start (current-jiffy))) (<= start (current-jiffy))) "#t")
(define (current-jiffy) (%host 'microseconds '()))

(public jiffies-per-second (scheme time) (-> Int)
  "How many of `current-jiffy`'s units make a second."
  (jiffies-per-second) "1000000")
(define (jiffies-per-second) 1000000)

(public runtime (sicp) (-> Int)
  "The microseconds since the process started."
  (> (runtime) 0) "#t")
(define (runtime) (current-jiffy))
