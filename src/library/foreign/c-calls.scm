;;; Calls of C and from it, with Chez Scheme's interface. expand/forms/foreign.ts writes the calls.

(public foreign-procedure (splisp) syntax
  "A C function as a procedure, given its name or address and the C types of its arguments and result."
  ((foreign-procedure "strlen" (string) size_t) "λ") "2")

(public foreign-callable (splisp) syntax
  "A procedure as a C function, given the C types of its arguments and result."
  (let ((entry (foreign-callable-entry-point (foreign-callable - (int) int))))
    ((foreign-procedure entry (int) int) 5))
  "-5")

(public load-shared-object (splisp) (-> String Unit)
  "Makes a C library's functions known. A name without a slash is sought where the system keeps them."
  (begin (load-shared-object "libm.so.6") (foreign-entry? "hypot")) "#t")
(traits load-shared-object loads)
(define (load-shared-object path)
  (let ((failure (%load-shared-object (%c-name 'load-shared-object path))))
    (when failure (%raise-categorised 'file 'load-shared-object (utf8->string failure) '()))))

(define (%c-name who name)
  (or (%c-text (if (string? name) name (%wrong-type who 'string name)))
      (%raise-error who "expected a name without a null character, found" name)))

(public foreign-entry? (splisp) (-> String Bool)
  "Whether the C library, or one that has been loaded, has this name."
  (foreign-entry? "no_such_function") "#f")
(define (foreign-entry? name)
  (not (eq? (%foreign-address (%c-name 'foreign-entry? name)) 0)))

(public foreign-entry (splisp) (-> String Int)
  "The address of a C function or variable."
  (positive? (foreign-entry "strlen")) "#t")
(define (foreign-entry name) (%c-entry 'foreign-entry name))

(define (%c-entry who name)
  (let ((address (%foreign-address (%c-name who name))))
    (when (eq? address 0)
      (%raise-error who (format "no loaded library has ~s: `load-shared-object` loads one" name)))
    address))

;; Gives the address of the stub through which the function is called.
(define (%link-foreign entry stack-words)
  (%required-stub
   (cond ((string? entry)
          (let ((address (%c-entry 'foreign-procedure entry)))
            (%foreign-stub (string->symbol entry) stack-words address)))
         ((and (%is? 'fixnum entry) (> entry 0))
          (%foreign-stub (string->symbol (format "#x~a" (number->string entry 16))) stack-words entry))
         (else (%raise-error 'foreign-procedure "expected a name or an address, found" entry)))))

(define (%required-stub stub)
  (if (eq? stub 0) (%raise-error #f "there is no room for more C functions and callbacks") stub))

(public get-errno (splisp) (-> Int)
  "The value that errno had when the last call of C returned."
  (begin ((foreign-procedure "close" (int) int) -1) (get-errno)) "9")
(define (get-errno) (%foreign-errno))

;; The runtime calls this in place of the code that crashed.
(define (%foreign-fault culprit cause address)
  (%raise-error culprit
                (format "C was stopped by ~a~a"
                        (utf8->string cause)
                        (if address (string-append " at address #x" (number->string address 16)) ""))))

;;; Callbacks

;; `entry` is #f until its address is asked for.
(define-record-type code-object
  (%make-code-object answer entry)
  %code-object?
  (answer %code-object-answer)
  (entry %code-object-entry %set-code-object-entry!))

(: %make-callable (-> Any Any Any))
(define (%make-callable procedure answer)
  (unless (procedure? procedure) (%wrong-type 'foreign-callable 'procedure procedure))
  (%make-code-object answer #f))

;; An entry is a stub's address and its token. This has the code object of each token in use.
(define %callables #f)
(define %entries-made 0)
(define %spare-entries '())

(public foreign-callable-entry-point (splisp) (-> Any Int)
  "The address by which C calls a `foreign-callable`. It holds until that is unlocked."
  (positive? (foreign-callable-entry-point (foreign-callable + (int int) int))) "#t")
(define (foreign-callable-entry-point code)
  (unless (%code-object? code) (%wrong-type 'foreign-callable-entry-point 'code-object code))
  (unless (%code-object-entry code)
    (unless %callables (set! %callables (make-hash-table)))
    (let ((entry (%take-entry!)))
      (hash-table-set! %callables (cdr entry) code)
      (%set-code-object-entry! code entry)))
  (car (%code-object-entry code)))

(define (%take-entry!)
  (if (pair? %spare-entries)
      (let ((entry (car %spare-entries)))
        (set! %spare-entries (cdr %spare-entries))
        entry)
      (let ((token %entries-made))
        (set! %entries-made (+ token 1))
        (cons (%required-stub (%callback-stub token)) token))))

(define (%release-entry! code)
  (let ((entry (%code-object-entry code)))
    (when entry
      (%set-code-object-entry! code #f)
      (hash-table-delete! %callables (cdr entry))
      (set! %spare-entries (cons entry %spare-entries)))))

(public foreign-callable-code-object (splisp) (-> Int Any)
  "The `foreign-callable` that has this entry point."
  (let ((code (foreign-callable + (int int) int)))
    (eq? (foreign-callable-code-object (foreign-callable-entry-point code)) code))
  "#t")
(define (foreign-callable-code-object address)
  (or (find (lambda (code) (eqv? (car (%code-object-entry code)) address))
            (if %callables (hash-table-values %callables) '()))
      (%raise-error 'foreign-callable-code-object "no callable has the entry point" address)))

;; What control was about to do when it met C's frames.
(define %detour #f)

;; Gives whether the callback returned. If not, C gets zero from this and from all further
;; callbacks, and the runtime calls `%take-detour` when C has returned.
(define (%run-callback token)
  (let ((outcome (%call-with-barrier
                  (lambda ()
                    (let ((code (hash-table-ref/default %callables token #f)))
                      (unless code (%raise-error #f "C called a callable that has been unlocked"))
                      ((%code-object-answer code))
                      (%yield-console!))))))
    (or (not (%detour? outcome))
        (begin (set! %detour outcome) #f))))

(define (%take-detour)
  (let ((detour %detour))
    (set! %detour #f)
    (%resume-detour detour)))
