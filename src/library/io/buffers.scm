;;; What a port is made of, and how characters and bytes pass through its buffer.
;;;
;;; A textual port buffers characters in a string and a binary port bytes in a bytevector, so the
;;; procedures that read and write need no conversion. The host does that, a buffer at a time.

(define-record-type port
  (%make-port kind mode name device buffer position limit flushing ended? folds-case? within-line?)
  port?
  ;; One of textual-input, binary-input, textual-output and binary-output.
  (kind %port-kind)
  ;; The kind while the port is open and #f afterwards, so that one test checks both.
  (mode %port-mode %set-port-mode!)
  (name %port-name)
  ;; The host's handle; or #f if the buffer is all there is; or a thunk to call when it is full.
  (device %port-device)
  (buffer %port-buffer %set-port-buffer!)
  (position %port-position %set-port-position!)
  ;; For input, where the contents end. For output, how far they are known to lack a newline.
  (limit %port-limit %set-port-limit!)
  ;; When output goes out before the buffer is full: `always`, at the end of a `line`, or #f.
  (flushing %port-flushing %set-port-flushing!)
  ;; Whether a terminal has signalled the end of the input, and no read has yet given that.
  (ended? %port-ended? %set-port-ended!)
  (folds-case? %port-folds-case? %set-port-folds-case!)
  ;; Whether the text that has left the buffer ends within a line.
  (within-line? %port-within-line? %set-port-within-line!))

(define (%new-port kind name device buffer limit)
  (%make-port kind kind name device buffer 0 limit #f #f #f #f))

(define-inline (%host-port? port) (%is? 'fixnum (%port-device port)))

;; Gives `port` if it is open and of this kind.
(define-inline (%usable who kind port)
  (if (and (port? port) (eq? (%port-mode port) kind))
      port
      (%expect 'never (%unusable who kind port))))

(define (%unusable who kind port)
  (if (and (port? port) (eq? (%port-kind port) kind))
      (%raise-error who "the port is closed:" port)
      (%raise-error who (format "expected a ~a port, found" (%describe-port-kind kind)) port)))

(define (%describe-port-kind kind)
  (case kind
    ((textual-input) "textual input")
    ((binary-input) "binary input")
    ((textual-output) "textual output")
    (else "binary output")))

;;; A buffer of either sort.

(define-inline (%buffer-length buffer)
  (if (%is? 'string buffer) (%string-length buffer) (%bytevector-length buffer)))

(define-inline (%buffer-like buffer size)
  (if (%is? 'string buffer) (%make-string size #\space) (%make-bytevector size 0)))

(define-inline (%buffer-move! target at source start end)
  (if (%is? 'string target)
      (%string-move! target at source start end)
      (%bytevector-move! target at source start end)))

(define (%buffer-slice buffer start end)
  (let ((slice (%buffer-like buffer (%fixnum- end start))))
    (%buffer-move! slice 0 buffer start end)
    slice))

;;; Input.

;; Whether the buffer holds something to read, after filling it if need be.
(define-inline (%has-input? port)
  (or (%fixnum< (%port-position port) (%port-limit port)) (%fill! port)))

(define-inline (%take-eof! port)
  (%set-port-ended! port #f)
  (%eof))

(define-inline (%peek port)
  (if (%has-input? port) (%string-ref (%port-buffer port) (%port-position port)) (%eof)))

(define-inline (%advance! port)
  (%set-port-position! port (%fixnum+ (%port-position port) 1)))

(define-inline (%next-char! port)
  (if (%has-input? port)
      (let ((char (%string-ref (%port-buffer port) (%port-position port))))
        (%advance! port)
        char)
      (%take-eof! port)))

;;; Output.

(define-inline (%put-char! port char)
  (when (eq? (%port-position port) (%string-length (%port-buffer port)))
    (%make-room! port))
  (%string-set! (%port-buffer port) (%port-position port) char)
  (%advance! port))

(define (%put-range! port source start end)
  (let* ((position (%port-position port))
         (room (%fixnum- (%buffer-length (%port-buffer port)) position))
         (stop (if (%fixnum< room (%fixnum- end start)) (%fixnum+ start room) end)))
    (%buffer-move! (%port-buffer port) position source start stop)
    (%set-port-position! port (%fixnum+ position (%fixnum- stop start)))
    (when (%fixnum< stop end)
      (%make-room! port)
      (%put-range! port source stop end))))

(define-inline (%put-string! port text) (%put-range! port text 0 (%string-length text)))

(define (%within-line? port)
  (let ((position (%port-position port)))
    (if (and (> position 0) (textual-port? port))
        (not (eq? (%string-ref (%port-buffer port) (- position 1)) #\newline))
        (%port-within-line? port))))

(define (%make-room! port)
  (cond ((%host-port? port) (%make-room-on-device! port))
        ((%port-device port) ((%port-device port)))
        (else
         (let* ((buffer (%port-buffer port))
                (larger (%buffer-like buffer (* 2 (%buffer-length buffer)))))
           (%buffer-move! larger 0 buffer 0 (%port-position port))
           (%set-port-buffer! port larger)))))

;; Every procedure that writes text ends with this.
(define-inline (%settle! port)
  (when (%port-flushing port) (%flush-if-due! port))
  (%unit))

(define (%flush-if-due! port)
  (let scan ((index (%port-limit port)))
    (cond ((%fixnum<= (%port-position port) index) (%set-port-limit! port index))
          ((or (eq? (%port-flushing port) 'always)
               (eq? (%string-ref (%port-buffer port) index) #\newline))
           (%flush-port! port))
          (else (scan (%fixnum+ index 1))))))
