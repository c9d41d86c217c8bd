;;; SRFI 4: vectors of numbers of one size. The same eight procedures for each kind of element;
;;; packed.scm has what they share.

(traits _ recent)

;;; 8-bit signed integers.

(public s8vector? (srfi 4) (-> Any Bool) "Whether a value is an s8vector." (s8vector? #s8(1)) "#t")
(traits s8vector? (tests s8vector))
(define-inline (s8vector? value) (and (%packed? value) (eq? (%packed-element value) 0)))

(public s8vector (srfi 4) (-> #:rest Int S8Vector)
  "A new vector of 8-bit signed integers." (s8vector 1 2) "#s8(1 2)")
(define (s8vector . items) (%list->packed 's8vector 's8 items))

(public make-s8vector (srfi 4) (-> Int #:optional Int S8Vector)
  "A new s8vector of a length, filled with a number (0)." (make-s8vector 2 1) "#s8(1 1)")
(define (make-s8vector size #:optional (fill 0)) (%make-packed-vector 'make-s8vector 's8 size fill))

(public s8vector-length (srfi 4) (-> S8Vector Int)
  "The number of elements in an s8vector." (s8vector-length #s8(1 2)) "2")
(define-inline (s8vector-length elements)
  (if (s8vector? elements) (%packed-size elements) (%not-packed 's8vector-length 's8 elements)))

(public s8vector-ref (srfi 4) (-> S8Vector Int Int)
  "The element of an s8vector at an index." (s8vector-ref #s8(1 2) 1) "2")
(define-inline (s8vector-ref elements index)
  (%s8-ref elements index))

(public s8vector-set! (srfi 4) (-> S8Vector Int Int Unit)
  "Replaces the element of an s8vector at an index."
  (let ((v (s8vector 1))) (s8vector-set! v 0 2) v) "#s8(2)")
(traits s8vector-set! mutates)
(define-inline (s8vector-set! elements index value)
  (%s8-set! elements index (%small-element 's8vector-set! value -128 127)))

(public s8vector->list (srfi 4) (-> S8Vector (List Int))
  "A list of an s8vector's elements." (s8vector->list #s8(1 2)) "(1 2)")
(define (s8vector->list elements) (%packed->list (%checked-packed 's8vector->list 's8 elements)))

(public list->s8vector (srfi 4) (-> (List Int) S8Vector)
  "A new s8vector of a list's elements." (list->s8vector '(1 2)) "#s8(1 2)")
(define (list->s8vector items) (%list->packed 'list->s8vector 's8 items))

;;; 8-bit unsigned integers.

(public u8vector? (srfi 4) (-> Any Bool) "Whether a value is a u8vector." (u8vector? #u8(1)) "#t")
(traits u8vector? (tests u8vector))
(define-inline (u8vector? value) (bytevector? value))

(public u8vector (srfi 4) (-> #:rest Int Bytevector)
  "A new vector of 8-bit unsigned integers, which is a bytevector." (u8vector 1 2) "#u8(1 2)")
(define (u8vector . items) (%list->packed 'u8vector 'u8 items))

(public make-u8vector (srfi 4) (-> Int #:optional Int Bytevector)
  "A new u8vector of a length, filled with a number (0)." (make-u8vector 2 1) "#u8(1 1)")
(define (make-u8vector size #:optional (fill 0)) (%make-packed-vector 'make-u8vector 'u8 size fill))

(public u8vector-length (srfi 4) (-> Bytevector Int)
  "The number of elements in a u8vector." (u8vector-length #u8(1 2)) "2")
(define-inline (u8vector-length elements)
  (if (u8vector? elements) (%packed-size elements) (%not-packed 'u8vector-length 'u8 elements)))

(public u8vector-ref (srfi 4) (-> Bytevector Int Int)
  "The element of a u8vector at an index." (u8vector-ref #u8(1 2) 1) "2")
(define-inline (u8vector-ref elements index)
  (if (%is? 'bytevector elements) (%bytevector-ref elements index) (%u8-ref elements index)))

(public u8vector-set! (srfi 4) (-> Bytevector Int Int Unit)
  "Replaces the element of a u8vector at an index."
  (let ((v (u8vector 1))) (u8vector-set! v 0 2) v) "#u8(2)")
(traits u8vector-set! mutates)
(define-inline (u8vector-set! elements index value)
  (let ((byte (%small-element 'u8vector-set! value 0 255)))
    (if (%is? 'bytevector elements) (%bytevector-set! elements index byte) (%u8-set! elements index byte))))

(public u8vector->list (srfi 4) (-> Bytevector (List Int))
  "A list of a u8vector's elements." (u8vector->list #u8(1 2)) "(1 2)")
(define (u8vector->list elements) (%packed->list (%checked-packed 'u8vector->list 'u8 elements)))

(public list->u8vector (srfi 4) (-> (List Int) Bytevector)
  "A new u8vector of a list's elements." (list->u8vector '(1 2)) "#u8(1 2)")
(define (list->u8vector items) (%list->packed 'list->u8vector 'u8 items))

;;; 16-bit signed integers.

(public s16vector? (srfi 4) (-> Any Bool) "Whether a value is an s16vector." (s16vector? #s16(1)) "#t")
(traits s16vector? (tests s16vector))
(define-inline (s16vector? value) (and (%packed? value) (eq? (%packed-element value) 2)))

(public s16vector (srfi 4) (-> #:rest Int S16Vector)
  "A new vector of 16-bit signed integers." (s16vector 1 2) "#s16(1 2)")
(define (s16vector . items) (%list->packed 's16vector 's16 items))

(public make-s16vector (srfi 4) (-> Int #:optional Int S16Vector)
  "A new s16vector of a length, filled with a number (0)." (make-s16vector 2 1) "#s16(1 1)")
(define (make-s16vector size #:optional (fill 0)) (%make-packed-vector 'make-s16vector 's16 size fill))

(public s16vector-length (srfi 4) (-> S16Vector Int)
  "The number of elements in an s16vector." (s16vector-length #s16(1 2)) "2")
(define-inline (s16vector-length elements)
  (if (s16vector? elements) (%packed-size elements) (%not-packed 's16vector-length 's16 elements)))

(public s16vector-ref (srfi 4) (-> S16Vector Int Int)
  "The element of an s16vector at an index." (s16vector-ref #s16(1 2) 1) "2")
(define-inline (s16vector-ref elements index)
  (%s16-ref elements index))

(public s16vector-set! (srfi 4) (-> S16Vector Int Int Unit)
  "Replaces the element of an s16vector at an index."
  (let ((v (s16vector 1))) (s16vector-set! v 0 2) v) "#s16(2)")
(traits s16vector-set! mutates)
(define-inline (s16vector-set! elements index value)
  (%s16-set! elements index (%small-element 's16vector-set! value -32768 32767)))

(public s16vector->list (srfi 4) (-> S16Vector (List Int))
  "A list of an s16vector's elements." (s16vector->list #s16(1 2)) "(1 2)")
(define (s16vector->list elements) (%packed->list (%checked-packed 's16vector->list 's16 elements)))

(public list->s16vector (srfi 4) (-> (List Int) S16Vector)
  "A new s16vector of a list's elements." (list->s16vector '(1 2)) "#s16(1 2)")
(define (list->s16vector items) (%list->packed 'list->s16vector 's16 items))

;;; 16-bit unsigned integers.

(public u16vector? (srfi 4) (-> Any Bool) "Whether a value is a u16vector." (u16vector? #u16(1)) "#t")
(traits u16vector? (tests u16vector))
(define-inline (u16vector? value) (and (%packed? value) (eq? (%packed-element value) 3)))

(public u16vector (srfi 4) (-> #:rest Int U16Vector)
  "A new vector of 16-bit unsigned integers." (u16vector 1 2) "#u16(1 2)")
(define (u16vector . items) (%list->packed 'u16vector 'u16 items))

(public make-u16vector (srfi 4) (-> Int #:optional Int U16Vector)
  "A new u16vector of a length, filled with a number (0)." (make-u16vector 2 1) "#u16(1 1)")
(define (make-u16vector size #:optional (fill 0)) (%make-packed-vector 'make-u16vector 'u16 size fill))

(public u16vector-length (srfi 4) (-> U16Vector Int)
  "The number of elements in a u16vector." (u16vector-length #u16(1 2)) "2")
(define-inline (u16vector-length elements)
  (if (u16vector? elements) (%packed-size elements) (%not-packed 'u16vector-length 'u16 elements)))

(public u16vector-ref (srfi 4) (-> U16Vector Int Int)
  "The element of a u16vector at an index." (u16vector-ref #u16(1 2) 1) "2")
(define-inline (u16vector-ref elements index)
  (%u16-ref elements index))

(public u16vector-set! (srfi 4) (-> U16Vector Int Int Unit)
  "Replaces the element of a u16vector at an index."
  (let ((v (u16vector 1))) (u16vector-set! v 0 2) v) "#u16(2)")
(traits u16vector-set! mutates)
(define-inline (u16vector-set! elements index value)
  (%u16-set! elements index (%small-element 'u16vector-set! value 0 65535)))

(public u16vector->list (srfi 4) (-> U16Vector (List Int))
  "A list of a u16vector's elements." (u16vector->list #u16(1 2)) "(1 2)")
(define (u16vector->list elements) (%packed->list (%checked-packed 'u16vector->list 'u16 elements)))

(public list->u16vector (srfi 4) (-> (List Int) U16Vector)
  "A new u16vector of a list's elements." (list->u16vector '(1 2)) "#u16(1 2)")
(define (list->u16vector items) (%list->packed 'list->u16vector 'u16 items))

;;; 32-bit signed integers.

(public s32vector? (srfi 4) (-> Any Bool) "Whether a value is an s32vector." (s32vector? #s32(1)) "#t")
(traits s32vector? (tests s32vector))
(define-inline (s32vector? value) (and (%packed? value) (eq? (%packed-element value) 4)))

(public s32vector (srfi 4) (-> #:rest Int S32Vector)
  "A new vector of 32-bit signed integers." (s32vector 1 2) "#s32(1 2)")
(define (s32vector . items) (%list->packed 's32vector 's32 items))

(public make-s32vector (srfi 4) (-> Int #:optional Int S32Vector)
  "A new s32vector of a length, filled with a number (0)." (make-s32vector 2 1) "#s32(1 1)")
(define (make-s32vector size #:optional (fill 0)) (%make-packed-vector 'make-s32vector 's32 size fill))

(public s32vector-length (srfi 4) (-> S32Vector Int)
  "The number of elements in an s32vector." (s32vector-length #s32(1 2)) "2")
(define-inline (s32vector-length elements)
  (if (s32vector? elements) (%packed-size elements) (%not-packed 's32vector-length 's32 elements)))

(public s32vector-ref (srfi 4) (-> S32Vector Int Int)
  "The element of an s32vector at an index." (s32vector-ref #s32(1 2) 1) "2")
(define-inline (s32vector-ref elements index)
  (%s32-ref elements index))

(public s32vector-set! (srfi 4) (-> S32Vector Int Int Unit)
  "Replaces the element of an s32vector at an index."
  (let ((v (s32vector 1))) (s32vector-set! v 0 2) v) "#s32(2)")
(traits s32vector-set! mutates)
(define-inline (s32vector-set! elements index value)
  (%s32-set! elements index (%small-element 's32vector-set! value -2147483648 2147483647)))

(public s32vector->list (srfi 4) (-> S32Vector (List Int))
  "A list of an s32vector's elements." (s32vector->list #s32(1 2)) "(1 2)")
(define (s32vector->list elements) (%packed->list (%checked-packed 's32vector->list 's32 elements)))

(public list->s32vector (srfi 4) (-> (List Int) S32Vector)
  "A new s32vector of a list's elements." (list->s32vector '(1 2)) "#s32(1 2)")
(define (list->s32vector items) (%list->packed 'list->s32vector 's32 items))

;;; 32-bit unsigned integers.

(public u32vector? (srfi 4) (-> Any Bool) "Whether a value is a u32vector." (u32vector? #u32(1)) "#t")
(traits u32vector? (tests u32vector))
(define-inline (u32vector? value) (and (%packed? value) (eq? (%packed-element value) 5)))

(public u32vector (srfi 4) (-> #:rest Int U32Vector)
  "A new vector of 32-bit unsigned integers." (u32vector 1 2) "#u32(1 2)")
(define (u32vector . items) (%list->packed 'u32vector 'u32 items))

(public make-u32vector (srfi 4) (-> Int #:optional Int U32Vector)
  "A new u32vector of a length, filled with a number (0)." (make-u32vector 2 1) "#u32(1 1)")
(define (make-u32vector size #:optional (fill 0)) (%make-packed-vector 'make-u32vector 'u32 size fill))

(public u32vector-length (srfi 4) (-> U32Vector Int)
  "The number of elements in a u32vector." (u32vector-length #u32(1 2)) "2")
(define-inline (u32vector-length elements)
  (if (u32vector? elements) (%packed-size elements) (%not-packed 'u32vector-length 'u32 elements)))

(public u32vector-ref (srfi 4) (-> U32Vector Int Int)
  "The element of a u32vector at an index." (u32vector-ref #u32(1 2) 1) "2")
(define-inline (u32vector-ref elements index)
  (%u32-ref elements index))

(public u32vector-set! (srfi 4) (-> U32Vector Int Int Unit)
  "Replaces the element of a u32vector at an index."
  (let ((v (u32vector 1))) (u32vector-set! v 0 2) v) "#u32(2)")
(traits u32vector-set! mutates)
(define-inline (u32vector-set! elements index value)
  (%u32-set! elements index (%small-element 'u32vector-set! value 0 4294967295)))

(public u32vector->list (srfi 4) (-> U32Vector (List Int))
  "A list of a u32vector's elements." (u32vector->list #u32(1 2)) "(1 2)")
(define (u32vector->list elements) (%packed->list (%checked-packed 'u32vector->list 'u32 elements)))

(public list->u32vector (srfi 4) (-> (List Int) U32Vector)
  "A new u32vector of a list's elements." (list->u32vector '(1 2)) "#u32(1 2)")
(define (list->u32vector items) (%list->packed 'list->u32vector 'u32 items))

;;; 64-bit signed integers.

(public s64vector? (srfi 4) (-> Any Bool) "Whether a value is an s64vector." (s64vector? #s64(1)) "#t")
(traits s64vector? (tests s64vector))
(define-inline (s64vector? value) (and (%packed? value) (eq? (%packed-element value) 6)))

(public s64vector (srfi 4) (-> #:rest Int S64Vector)
  "A new vector of 64-bit signed integers." (s64vector 1 2) "#s64(1 2)")
(define (s64vector . items) (%list->packed 's64vector 's64 items))

(public make-s64vector (srfi 4) (-> Int #:optional Int S64Vector)
  "A new s64vector of a length, filled with a number (0)." (make-s64vector 2 1) "#s64(1 1)")
(define (make-s64vector size #:optional (fill 0)) (%make-packed-vector 'make-s64vector 's64 size fill))

(public s64vector-length (srfi 4) (-> S64Vector Int)
  "The number of elements in an s64vector." (s64vector-length #s64(1 2)) "2")
(define-inline (s64vector-length elements)
  (if (s64vector? elements) (%packed-size elements) (%not-packed 's64vector-length 's64 elements)))

(public s64vector-ref (srfi 4) (-> S64Vector Int Int)
  "The element of an s64vector at an index." (s64vector-ref #s64(1 2) 1) "2")
(define-inline (s64vector-ref elements index)
  (%join-signed-halves (%s64-ref elements index 0) (%s64-ref elements index 1)))

(public s64vector-set! (srfi 4) (-> S64Vector Int Int Unit)
  "Replaces the element of an s64vector at an index."
  (let ((v (s64vector 1))) (s64vector-set! v 0 2) v) "#s64(2)")
(traits s64vector-set! mutates)
(define-inline (s64vector-set! elements index value)
  (%set-halves! %s64-set! elements index
                (%large-element 's64vector-set! value #x-8000000000000000 #x7fffffffffffffff)))

(public s64vector->list (srfi 4) (-> S64Vector (List Int))
  "A list of an s64vector's elements." (s64vector->list #s64(1 2)) "(1 2)")
(define (s64vector->list elements) (%packed->list (%checked-packed 's64vector->list 's64 elements)))

(public list->s64vector (srfi 4) (-> (List Int) S64Vector)
  "A new s64vector of a list's elements." (list->s64vector '(1 2)) "#s64(1 2)")
(define (list->s64vector items) (%list->packed 'list->s64vector 's64 items))

;;; 64-bit unsigned integers.

(public u64vector? (srfi 4) (-> Any Bool) "Whether a value is a u64vector." (u64vector? #u64(1)) "#t")
(traits u64vector? (tests u64vector))
(define-inline (u64vector? value) (and (%packed? value) (eq? (%packed-element value) 7)))

(public u64vector (srfi 4) (-> #:rest Int U64Vector)
  "A new vector of 64-bit unsigned integers." (u64vector 1 2) "#u64(1 2)")
(define (u64vector . items) (%list->packed 'u64vector 'u64 items))

(public make-u64vector (srfi 4) (-> Int #:optional Int U64Vector)
  "A new u64vector of a length, filled with a number (0)." (make-u64vector 2 1) "#u64(1 1)")
(define (make-u64vector size #:optional (fill 0)) (%make-packed-vector 'make-u64vector 'u64 size fill))

(public u64vector-length (srfi 4) (-> U64Vector Int)
  "The number of elements in a u64vector." (u64vector-length #u64(1 2)) "2")
(define-inline (u64vector-length elements)
  (if (u64vector? elements) (%packed-size elements) (%not-packed 'u64vector-length 'u64 elements)))

(public u64vector-ref (srfi 4) (-> U64Vector Int Int)
  "The element of a u64vector at an index." (u64vector-ref #u64(1 2) 1) "2")
(define-inline (u64vector-ref elements index)
  (%join-halves (%u64-ref elements index 0) (%u64-ref elements index 1)))

(public u64vector-set! (srfi 4) (-> U64Vector Int Int Unit)
  "Replaces the element of a u64vector at an index."
  (let ((v (u64vector 1))) (u64vector-set! v 0 2) v) "#u64(2)")
(traits u64vector-set! mutates)
(define-inline (u64vector-set! elements index value)
  (%set-halves! %u64-set! elements index
                (%large-element 'u64vector-set! value 0 #xffffffffffffffff)))

(public u64vector->list (srfi 4) (-> U64Vector (List Int))
  "A list of a u64vector's elements." (u64vector->list #u64(1 2)) "(1 2)")
(define (u64vector->list elements) (%packed->list (%checked-packed 'u64vector->list 'u64 elements)))

(public list->u64vector (srfi 4) (-> (List Int) U64Vector)
  "A new u64vector of a list's elements." (list->u64vector '(1 2)) "#u64(1 2)")
(define (list->u64vector items) (%list->packed 'list->u64vector 'u64 items))

;;; 32-bit floats.

(public f32vector? (srfi 4) (-> Any Bool) "Whether a value is an f32vector." (f32vector? #f32(1.5)) "#t")
(traits f32vector? (tests f32vector))
(define-inline (f32vector? value) (and (%packed? value) (eq? (%packed-element value) 8)))

(public f32vector (srfi 4) (-> #:rest Number F32Vector)
  "A new vector of 32-bit floats." (f32vector 1.5 2.5) "#f32(1.5 2.5)")
(define (f32vector . items) (%list->packed 'f32vector 'f32 items))

(public make-f32vector (srfi 4) (-> Int #:optional Number F32Vector)
  "A new f32vector of a length, filled with a number (0.0)." (make-f32vector 2 1.5) "#f32(1.5 1.5)")
(define (make-f32vector size #:optional (fill 0)) (%make-packed-vector 'make-f32vector 'f32 size fill))

(public f32vector-length (srfi 4) (-> F32Vector Int)
  "The number of elements in an f32vector." (f32vector-length #f32(1.5 2.5)) "2")
(define-inline (f32vector-length elements)
  (if (f32vector? elements) (%packed-size elements) (%not-packed 'f32vector-length 'f32 elements)))

(public f32vector-ref (srfi 4) (-> F32Vector Int Float)
  "The element of an f32vector at an index." (f32vector-ref #f32(1.5 2.5) 1) "2.5")
(define-inline (f32vector-ref elements index)
  (%f32-ref elements index))

(public f32vector-set! (srfi 4) (-> F32Vector Int Number Unit)
  "Replaces the element of an f32vector at an index."
  (let ((v (f32vector 1.5))) (f32vector-set! v 0 2.5) v) "#f32(2.5)")
(traits f32vector-set! mutates)
(define-inline (f32vector-set! elements index value)
  (%f32-set! elements index (%real->float 'f32vector-set! value)))

(public f32vector->list (srfi 4) (-> F32Vector (List Float))
  "A list of an f32vector's elements." (f32vector->list #f32(1.5 2.5)) "(1.5 2.5)")
(define (f32vector->list elements) (%packed->list (%checked-packed 'f32vector->list 'f32 elements)))

(public list->f32vector (srfi 4) (-> (List Number) F32Vector)
  "A new f32vector of a list's elements." (list->f32vector '(1.5 2.5)) "#f32(1.5 2.5)")
(define (list->f32vector items) (%list->packed 'list->f32vector 'f32 items))

;;; 64-bit floats.

(public f64vector? (srfi 4) (-> Any Bool) "Whether a value is an f64vector." (f64vector? #f64(1.5)) "#t")
(traits f64vector? (tests f64vector))
(define-inline (f64vector? value) (and (%packed? value) (eq? (%packed-element value) 9)))

(public f64vector (srfi 4) (-> #:rest Number F64Vector)
  "A new vector of 64-bit floats." (f64vector 1.5 2.5) "#f64(1.5 2.5)")
(define (f64vector . items) (%list->packed 'f64vector 'f64 items))

(public make-f64vector (srfi 4) (-> Int #:optional Number F64Vector)
  "A new f64vector of a length, filled with a number (0.0)." (make-f64vector 2 1.5) "#f64(1.5 1.5)")
(define (make-f64vector size #:optional (fill 0)) (%make-packed-vector 'make-f64vector 'f64 size fill))

(public f64vector-length (srfi 4) (-> F64Vector Int)
  "The number of elements in an f64vector." (f64vector-length #f64(1.5 2.5)) "2")
(define-inline (f64vector-length elements)
  (if (f64vector? elements) (%packed-size elements) (%not-packed 'f64vector-length 'f64 elements)))

(public f64vector-ref (srfi 4) (-> F64Vector Int Float)
  "The element of an f64vector at an index." (f64vector-ref #f64(1.5 2.5) 1) "2.5")
(define-inline (f64vector-ref elements index)
  (%f64-ref elements index))

(public f64vector-set! (srfi 4) (-> F64Vector Int Number Unit)
  "Replaces the element of an f64vector at an index."
  (let ((v (f64vector 1.5))) (f64vector-set! v 0 2.5) v) "#f64(2.5)")
(traits f64vector-set! mutates)
(define-inline (f64vector-set! elements index value)
  (%f64-set! elements index (%real->float 'f64vector-set! value)))

(public f64vector->list (srfi 4) (-> F64Vector (List Float))
  "A list of an f64vector's elements." (f64vector->list #f64(1.5 2.5)) "(1.5 2.5)")
(define (f64vector->list elements) (%packed->list (%checked-packed 'f64vector->list 'f64 elements)))

(public list->f64vector (srfi 4) (-> (List Number) F64Vector)
  "A new f64vector of a list's elements." (list->f64vector '(1.5 2.5)) "#f64(1.5 2.5)")
(define (list->f64vector items) (%list->packed 'list->f64vector 'f64 items))
