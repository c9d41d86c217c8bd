;;; Values ↔ the wire form in which they go to JavaScript and come back: see src/javascript/wire.ts.

;; The host makes these, outside the heap.
(define-record-type js-object
  (%make-js-object class)
  js-object?
  (class %js-object-class))

(public js-object? (splisp) (-> Any Bool)
  "Whether a value is the handle of a JavaScript object."
  (js-object? (js-global "Math")) "#t")
(traits js-object? (tests other))

;; A value that the host is to take as it is.
(define-record-type js-parcel
  (%parcel value)
  %parcel?
  (value %parcel-value))

;; A JavaScript function gives its handle when it is called with a parcel.
(define (%js-procedure handle)
  (define (%js-function . operands)
    (if (and (pair? operands) (%parcel? (car operands)))
        handle
        (%js 'apply (cons handle operands))))
  %js-function)

(define (%js-procedure? procedure)
  (eq? (%procedure-name procedure) '%js-function))

(define (%to-wire value) (%wire-within value 1000))

(define (%wire-within value room)
  (define (tagged tag parts)
    (when (eq? room 0)
      (%raise-error #f "a value for JavaScript is cyclic, or nested more than 1000 deep"))
    (list->vector (cons tag (map (lambda (part) (%wire-within part (%fixnum- room 1))) parts))))
  (define (table entries)
    (tagged 'table (append-map (lambda (entry) (list (car entry) (cdr entry))) entries)))
  (cond ((or (%is? 'integer value) (%is? 'float value) (string? value) (boolean? value)
             (char? value) (symbol? value) (%is? 'unit value) (js-object? value))
         value)
        ((%is? 'ratio value) (inexact value))
        ((list? value) (if (%object-alist? value) (table value) (tagged 'list value)))
        ((pair? value)
         (when (circular-list? value) (%wire-within (vector) 0))
         (tagged 'tail (append (drop-right value 0) (list (take-right value 0)))))
        ((vector? value) (tagged 'vector (vector->list value)))
        ((%is? 'values value) (tagged 'list (%fields-of value)))
        ((hash-table? value) (table (hash-table->alist value)))
        ((or (bytevector? value) (%packed? value))
         (or (%packed-owner value)
             (vector 'packed (%packed-kind value) (%parcel value) (%identity-hash value)
                     (%packed-size value) (%packed-address value))))
        ((procedure? value)
         (if (%js-procedure? value)
             (value (%parcel #f))
             (vector 'procedure (%parcel value) (%identity-hash value) (%procedure-name value))))
        ((%is? 'enum value) (vector 'enum (%shape value)))
        ((%transparent-record? value) (tagged 'record (cons (%shape value) (%fields-of value))))
        (else (vector 'lisp (%parcel value)))))

(define (%fields-of compound)
  (list-tabulate (%field-count compound) (lambda (index) (%field-ref compound index))))

;; An association list, unless it is just as well a list of lists.
(define (%object-alist? items)
  (and (every (lambda (item) (and (pair? item) (or (string? (car item)) (symbol? (car item))))) items)
       (not (every list? items))))

(define (%from-wire wire)
  (if (vector? wire)
      (let ((first (and (%fixnum< 1 (vector-length wire)) (vector-ref wire 1)))
            (parts (lambda () (map %from-wire (vector->list wire 1)))))
        (case (vector-ref wire 0)
          ((list) (parts))
          ((vector) (list->vector (parts)))
          ((tail) (apply cons* (parts)))
          ((table) (%table-of-alternating (parts)))
          ((record) (%make-shaped first (cdr (parts))))
          ((enum) (%make-shaped first #f))
          ((view) (apply %packed-view (parts)))
          ((function) (%js-procedure first))
          (else first)))
      wire))

(define (%table-of-alternating parts)
  (let ((table (make-hash-table)))
    (do ((rest parts (cddr rest)))
        ((null? rest) table)
      (hash-table-set! table (car rest) (cadr rest)))))
