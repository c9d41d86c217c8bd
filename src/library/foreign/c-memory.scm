;;; C's memory, and keeping Lisp's in place.

(public foreign-alloc (splisp) (-> Int Int)
  "The address of this many new bytes, which the collector leaves alone."
  (let ((p (foreign-alloc 8))) (foreign-free p) (positive? p)) "#t")
(define (foreign-alloc size)
  (unless (and (%is? 'fixnum size) (> size 0))
    (%raise-error 'foreign-alloc "expected a positive size, found" size))
  (let ((address (%foreign-alloc size)))
    (if (eq? address 0) (%raise-error 'foreign-alloc "there is no memory of size" size) address)))

(public foreign-free (splisp) (-> Int Unit)
  "Frees what `foreign-alloc` or C's malloc gave."
  (begin (foreign-free (foreign-alloc 8)) 'freed) "freed")
(define (foreign-free address) (%foreign-free address))

;; Each is (name index bits conversion).
(define %c-type-table (%c-types))
(define %last-c-type (%car %c-type-table))

(define-inline (%c-type who name)
  (if (eq? (%car %last-c-type) name) %last-c-type (%find-c-type who name)))

(define (%find-c-type who name)
  (set! %last-c-type
        (or (assq name %c-type-table)
            (%raise-error who "expected a C type such as int, double or void*, found" name)))
  %last-c-type)

(public foreign-sizeof (splisp) (-> Symbol Int)
  "How many bytes a C type takes."
  (foreign-sizeof 'double) "8")
(define (foreign-sizeof type) (quotient (caddr (%c-type 'foreign-sizeof type)) 8))

(public foreign-ref (splisp) (-> Symbol Int Int Any)
  "The value of a C type that lies so many bytes after an address."
  (let ((p (foreign-alloc 8))) (foreign-set! 'int p 4 -1) (foreign-ref 'unsigned-8 p 4)) "255")
(traits foreign-ref (typed c-memory))
(define (foreign-ref name address offset)
  (let* ((type (%c-type 'foreign-ref name))
         (number (%foreign-load (cadr type) (%fixnum+ address offset))))
    (case (cadddr type)
      ((boolean) (%from-c-boolean number))
      ((char) (%from-c-char number))
      (else number))))

(public foreign-set! (splisp) (-> Symbol Int Int Any Unit)
  "Stores a value of a C type so many bytes after an address."
  (let ((p (foreign-alloc 8))) (foreign-set! 'double p 0 1.5) (foreign-ref 'double p 0)) "1.5")
(traits foreign-set! mutates (typed c-memory))
(define (foreign-set! name address offset value)
  (let* ((type (%c-type 'foreign-set! name))
         (bits (caddr type)))
    (%foreign-store (cadr type)
                    (%fixnum+ address offset)
                    (case (cadddr type)
                      ((boolean) (%to-c-boolean value bits 'foreign-set! name))
                      ((char) (%to-c-char value bits 'foreign-set! name))
                      ((float) (%to-c-float value bits 'foreign-set! name))
                      (else (%to-c-integer value bits 'foreign-set! name))))))

(public lock-object (splisp) (-> Any Unit)
  "Keeps a value alive and in place, so that C may hold its address between calls."
  (let ((bytes (bytevector 1))) (lock-object bytes) (locked-object? bytes)) "#t")
(define (lock-object value)
  (%change-locks value 1)
  (%unit))

(public unlock-object (splisp) (-> Any Unit)
  "Undoes one `lock-object`."
  (let ((bytes (bytevector 1))) (lock-object bytes) (unlock-object bytes) (locked-object? bytes)) "#f")
(define (unlock-object value)
  (when (and (%fixnum<= (%change-locks value -1) 0) (%code-object? value))
    (%release-entry! value)))

(public locked-object? (splisp) (-> Any Bool)
  "Whether `lock-object` holds a value."
  (locked-object? (bytevector 1)) "#f")
(define (locked-object? value) (%fixnum< 0 (%change-locks value 0)))
