;;; Calls to JavaScript and from it. src/javascript/crossing.ts is the other side.

(public js-import (splisp) (-> String Any)
  "A module of Node's, an npm package or a file, as a JavaScript file beside this one would find it."
  (js-call (js-import "node:path") "basename" "a/b.txt") "\"b.txt\"")
(define (js-import name) (%js 'js-import (list (%expect 'string name))))

(public js-global (splisp) (-> #:optional String Any)
  "One of JavaScript's globals, or without a name the object that holds them."
  ((js-global "parseInt") "ff" 16) "255")
(define js-global
  (case-lambda
    (() (%js 'js-global '()))
    ((name) (%js 'js-global (list (%expect 'string name))))))

(public js-get (splisp) (-> Any Any #:rest Any Any)
  "A property of a JavaScript value, and with more keys a property of that."
  (js-get (js-global "Math") "PI") "3.141592653589793")
(define (js-get object key . keys) (%js 'js-get (cons* object key keys)))

(public js-set! (splisp) (-> Any Any Any Unit)
  "Sets a property of a JavaScript object."
  (let ((point (js-object))) (js-set! point "x" 1) (js-get point "x")) "1")
(traits js-set! mutates)
(define (js-set! object key value)
  (unless (or (js-object? object) (and (procedure? object) (%js-procedure? object)))
    (%wrong-type 'js-set! '|JavaScript object| object))
  (%js 'js-set! (list object key value)))

(public js-call (splisp) (-> Any Any #:rest Any Any)
  "Calls a method of a JavaScript value."
  (js-call "abc" "padStart" 5 ".") "\"..abc\"")
(define (js-call object method . operands) (%js 'js-call (cons* object method operands)))

(public js-new (splisp) (-> Any #:rest Any Any)
  "Calls a JavaScript constructor."
  (js-get (js-new (js-global "URL") "https://example.org/a") "pathname") "\"/a\"")
(define (js-new class . operands) (%js 'js-new (cons class operands)))

(public js-object (splisp) (-> #:rest Any Any)
  "A plain JavaScript object, from keys and values in turn."
  (js-call (js-global "JSON") "stringify" (js-object "a" '(1 2))) "\"{\\\"a\\\":[1,2]}\"")
(define (js-object . keys-and-values)
  (unless (even? (length keys-and-values))
    (%raise-error 'js-object "expected a value after the key" (last keys-and-values)))
  (%js 'js-object (list (%table-of-alternating keys-and-values))))

(public js-await (splisp) (-> Any Any)
  "Lets Node's event loop run until a promise is settled, and gives its value or raises its reason."
  (js-await 7) "7")
(define (js-await promise) (%js 'js-await (list promise)))

(public js->lisp (splisp) (-> Any Any)
  "Converts in depth: arrays to lists, plain objects and maps to tables, typed arrays to SRFI 4's."
  (js->lisp (js-call (js-global "JSON") "parse" "[1, [2.5]]")) "(1 (2.5))")
(define (js->lisp value) (%js 'js->lisp (list value)))

(public lisp->js (splisp) (-> Any Any)
  "The JavaScript value that an argument would become, so that it can be kept and changed."
  (js-get (lisp->js '(1 2 3)) "length") "3")
(define (lisp->js value) (%js 'lisp->js (list value)))

(public js-exception (splisp) (-> Any Any)
  "What JavaScript threw, given the error object that it became, or else #f."
  (guard (e (#t (js-get (js-exception e) "name"))) (js-call (js-global "JSON") "parse" "{"))
  "\"SyntaxError\"")
(define (js-exception condition)
  (and (%js-error? condition) (%parcel-value (%error-category condition))))

(define (%js-error? condition)
  (and (error-object? condition) (%parcel? (%error-category condition))))

(define (%js operation operands)
  (let ((wire (list->vector (cons 'list (map %to-wire operands))))
        (winds %winds)
        (handlers %handlers))
    (%yield-console!)
    (let ((reply (%host 'js (list operation wire (pair? handlers)))))
      ;; A callback that threw has left its own.
      (set! %winds winds)
      (set! %handlers handlers)
      (let* ((parts (%from-wire reply))
             (value (cadr parts)))
        (case (car parts)
          ((value) value)
          ((again) (if (%detour? value) (%resume-detour value) (raise value)))
          (else (raise (%make-error (%parcel value) (caddr parts) '()))))))))

;; A script lasts while JavaScript has timers, servers or the like, as one of Node's does.
(define (%finish-javascript) (%js 'finish '()))

;;; From JavaScript. A call is a run of its own, which the host ends if it has something to throw.

(define (%enter-from-js procedure operands)
  (%run (lambda () (%call-from-js procedure operands))))

(define (%call-from-js procedure operands)
  (let ((outcome (%call-with-barrier
                  (lambda ()
                    (%throw-errors-to-js)
                    (%to-wire (apply procedure (%from-wire operands)))))))
    (%yield-console!)
    (when (%detour? outcome)
      (%prepare-js-throw outcome "a continuation or `exit` cannot leave this call from JavaScript")
      (%host 'js-throw '()))
    outcome))

(define (%throw-errors-to-js)
  (let ((winds %winds))
    (define (throw condition)
      (set! %handlers (list throw))
      (cond ((%js-error? condition) (%prepare-js-throw (js-exception condition) #f))
            ((js-object? condition) (%prepare-js-throw condition #f))
            (else (%prepare-js-throw condition (condition/report-string condition))))
      (%wind-to winds)
      (%yield-console!)
      (%host 'js-throw '()))
    (set! %handlers (list throw))))

;; With a message, the exception is a LispError that carries the value. Without, it is the value.
(define (%prepare-js-throw value message)
  (%host 'js-prepare-throw
         (list (if message (vector 'lisp (%parcel value)) (%to-wire value))
               (or message "")
               message
               (%detour? value))))

(define (%begin-quick-calls)
  (%reset-dynamic-state)
  (%open-console!)
  (%throw-errors-to-js))

(define (%end-quick-call)
  (when (or %console-writer %console-reader (pair? %file-writers))
    (%yield-console!)
    (%flush-or-raise)))
