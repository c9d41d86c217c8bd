;;; What SRFI 4's vectors have in common. Each is packed: it reaches raw elements of one kind through
;;; an address, which is that of a bytevector of its own or, for a view, of memory outside the heap.
;;; A u8vector is a bytevector, unless it is a view.

;; Each kind, as src/read/elements.ts numbers them, with the bytes that an element takes.
(define-inline (%element-kinds)
  '((s8 . 1) (u8 . 1) (s16 . 2) (u16 . 2) (s32 . 4) (u32 . 4) (s64 . 8) (u64 . 8) (f32 . 4) (f64 . 8)))

(define (%element-number kind) (list-index (lambda (entry) (eq? (car entry) kind)) (%element-kinds)))
(define (%element-bytes kind) (cdr (assq kind (%element-kinds))))
(define (%packed-name kind) (string-append (symbol->string kind) "vector"))

;; From a bytevector's word to its first byte.
(define-inline (%bytevector-offset) 5)

(define-inline (%packed? value) (%is? 'packed value))

;; The rest of these take a bytevector too.
(define (%packed-kind elements)
  (if (%is? 'bytevector elements) 'u8 (car (list-ref (%element-kinds) (%packed-element elements)))))

(define (%packed-of? kind value)
  (and (or (%packed? value) (%is? 'bytevector value)) (eq? (%packed-kind value) kind)))

(define-inline (%packed-size elements)
  (if (%is? 'bytevector elements) (%bytevector-length elements) (%packed-length elements)))

;; The memory must stay valid for as long as `owner` is alive, which the view keeps it.
(define (%packed-view kind address size owner)
  (%make-packed (%element-number kind) (%natural #f size) 0 (%natural #f address) owner))

(define (%packed-owner elements) (and (%packed? elements) (%packed-keeper elements)))

;; Elements in the heap stay where they are from now on: taking a hash fixes an object in place.
(define (%packed-address elements)
  (let ((base (if (%is? 'bytevector elements) elements (%packed-base elements))))
    (cond ((%is? 'bytevector base) (%identity-hash base) (%bytevector-address base))
          (else (%packed-offset elements)))))

;;; Elements.

(traits %bad-element never-returns)
(define (%bad-element who value low high)
  (%raise-error who (format "expected an integer from ~a to ~a, found" low high) value))

(define-inline (%small-element who value low high)
  (if (and (%is? 'fixnum value) (%fixnum<= low value) (%fixnum<= value high))
      value
      (%bad-element who value low high)))

(define-inline (%large-element who value low high)
  (if (and (%is? 'integer value) (<= low value) (<= value high))
      value
      (%bad-element who value low high)))

;; The masks say nothing new, but they let optimised code keep the whole in a machine word.
(define-inline (%join-halves low high)
  (bitwise-ior (bitwise-and low #xffffffff) (arithmetic-shift (bitwise-and high #xffffffff) 32)))

(define-inline (%join-signed-halves low high)
  (+ low (* (- (bitwise-xor high #x80000000) #x80000000) #x100000000)))

(define-syntax %set-halves!
  (syntax-rules ()
    ((_ set-half! elements index whole)
     (let ((value whole))
       (set-half! elements index 0 (bitwise-and value #xffffffff))
       (set-half! elements index 1 (bitwise-and (arithmetic-shift value -32) #xffffffff))))))

(define (%packed-reader kind)
  (case kind
    ((s8) s8vector-ref) ((u8) u8vector-ref) ((s16) s16vector-ref) ((u16) u16vector-ref)
    ((s32) s32vector-ref) ((u32) u32vector-ref) ((s64) s64vector-ref) ((u64) u64vector-ref)
    ((f32) f32vector-ref) (else f64vector-ref)))

(define (%packed-writer kind)
  (case kind
    ((s8) s8vector-set!) ((u8) u8vector-set!) ((s16) s16vector-set!) ((u16) u16vector-set!)
    ((s32) s32vector-set!) ((u32) u32vector-set!) ((s64) s64vector-set!) ((u64) u64vector-set!)
    ((f32) f32vector-set!) (else f64vector-set!)))

;; Gives the value if it can be an element, and otherwise blames `who`.
(define (%packed-item who kind value)
  (let ((count (expt 256 (%element-bytes kind))))
    (case kind
      ((f32 f64) (%real->float who value))
      ((u8 u16 u32 u64) (%large-element who value 0 (- count 1)))
      (else (%large-element who value (/ count -2) (- (/ count 2) 1))))))

;;; Whole vectors.

(define-inline (%checked-packed who kind value)
  (if (%packed-of? kind value) value (%not-packed who kind value)))

(traits %not-packed never-returns)
(define (%not-packed who kind value) (%wrong-type who (string->symbol (%packed-name kind)) value))

(define (%make-packed-vector who kind size fill)
  (let* ((item (%packed-item who kind fill))
         (each (%element-bytes kind))
         (total (* (%natural who size) each))
         (bytes (if (%is? 'fixnum total) (%make-bytevector total 0) (%out-of-memory)))
         (result (if (eq? kind 'u8)
                     bytes
                     (%make-packed (%element-number kind) size bytes (%bytevector-offset) #f))))
    (unless (or (eq? size 0) (eq? fill 0))
      ((%packed-writer kind) result 0 item)
      (do ((filled each (* 2 filled)))
          ((>= filled total))
        (%bytevector-move! bytes filled bytes 0 (min filled (- total filled)))))
    result))

(define (%list->packed who kind items)
  (let ((result (%make-packed-vector who kind (%list-length who items) 0))
        (set-item! (%packed-writer kind)))
    (fold (lambda (item index)
            (set-item! result index (%packed-item who kind item))
            (%fixnum+ index 1))
          0
          items)
    result))

(define (%packed->list elements)
  (let ((item (%packed-reader (%packed-kind elements))))
    (list-tabulate (%packed-size elements) (lambda (index) (item elements index)))))

(define (%same-packed? left right)
  (let ((kind (%packed-kind left)))
    (and (%packed-of? kind right)
         (eq? (%packed-size left) (%packed-size right))
         (let ((item (%packed-reader kind)))
           (let loop ((index 0))
             (or (eq? index (%packed-size left))
                 (and (eqv? (item left index) (item right index)) (loop (%fixnum+ index 1)))))))))

;; A view of bytes has the hash of an equal bytevector.
(define (%packed-hash elements)
  (let ((item (%packed-reader (%packed-kind elements))))
    (%hash-elements (index (%packed-size elements))
                    (let ((value (item elements index)))
                      (if (%is? 'fixnum value) value (%eqv-hash value))))))
