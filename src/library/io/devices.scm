;;; How the buffer of a port on a file or a standard stream is filled and drained.
;;;
;;; An output port that is *parked* has a buffer with no room at all, so its next write finds it
;;; full and comes here, at no cost to any other write. Only ports that are not parked can hold
;;; unwritten output, and so only they need to be kept in mind.

;; The host answers a request about a file with a string if it fails.
(define (%file-request who request . operands)
  (let ((reply (%host request operands)))
    (if (string? reply) (%raise-categorised 'file who reply '()) reply)))

(define (%raise-if-failed failure)
  (when failure (%raise-categorised 'file #f failure '())))

;; The handles of standard input, output and error are 0, 1 and 2.
(define (%console-port? port) (%fixnum<= (%port-device port) 2))

(define (%new-buffer port)
  (if (textual-port? port) (%make-string 8192 #\space) (%make-bytevector 32768 0)))

;;; Input. Any number of ports may read standard input, but only the last to do so holds any of it.

(define %console-reader #f)

;; Whether there was any more to put in the buffer.
(define (%fill! port)
  (and (%host-port? port)
       (not (%port-ended? port))
       (begin
         (when (%console-port? port)
           (%drain-console!)
           (%become-console-reader! port))
         (%suit-buffer! port)
         (let ((size (%file-request #f 'read (%port-device port) (%port-buffer port))))
           (%set-port-position! port 0)
           (%set-port-limit! port size)
           (when (eq? size 0)
             (%set-port-ended! port (%host 'end-passes? (list (%port-device port)))))
           (%fixnum< 0 size)))))

;; A port that keeps filling its buffer gets a larger one, and so asks the host less often.
(define (%suit-buffer! port)
  (let ((size (%buffer-length (%port-buffer port))))
    (when (and (< size 65536) (> (* 2 (%port-limit port)) size))
      (%set-port-position! port 0)
      (%set-port-limit! port 0)
      (%set-port-buffer! port (%buffer-like (%port-buffer port) (* 2 size))))))

(define (%device-ready? port)
  (when (%console-port? port) (%become-console-reader! port))
  (%host 'ready? (list (%port-device port))))

;; `port` may be #f, for none.
(define (%become-console-reader! port)
  (let ((reader %console-reader))
    (when (and reader (not (eq? reader port)))
      (let ((unused (- (%port-limit reader) (%port-position reader))))
        (%set-port-position! reader (%port-limit reader))
        (%set-port-ended! reader #f)
        (when (> unused 0) (%host 'unread (list unused)))))
    (set! %console-reader port)))

;; Sessions share the standard ports, so input that a run did not use goes back to its own session.
;; The blank end of a line is dropped instead, so that a later `read-line` gets a line of its own.
(define (%return-unread-input!)
  (let ((port %console-reader))
    (when (and (textual-port? port)
               (> (%port-position port) 0)
               (string-null? (string-trim-both (%buffer-slice (%port-buffer port)
                                                              (%port-position port)
                                                              (%port-limit port)))))
      (%set-port-position! port (%port-limit port)))
    (%become-console-reader! #f)))

;;; Output. All ports on standard output and error are parked but the last that was written to, so
;;; text and bytes arrive in the order in which they were written.

(define %console-writer #f)
(define %console-text (%make-string 8192 #\space))
(define %console-bytes (%make-bytevector 32768 0))

;; The ports on files that are not parked.
(define %file-writers '())

(define (%make-room-on-device! port)
  (cond ((%fixnum< 0 (%buffer-length (%port-buffer port))) (%flush-port! port))
        ((%console-port? port)
         (if %console-writer (%park! %console-writer) (%flush-c-output))
         (set! %console-writer port)
         (%set-port-buffer! port (if (textual-port? port) %console-text %console-bytes)))
        (else
         ;; A program that drops its ports unclosed would otherwise fill the heap with buffers.
         (when (>= (length %file-writers) 512) (%raise-if-failed (%park-files!)))
         (set! %file-writers (cons port %file-writers))
         (%set-port-buffer! port (%new-buffer port)))))

;; This, `%park-files!` and `%drain!` give #f, or a string that says why some output was lost.
(define (%park! port)
  (let ((failure (%drain! port)))
    (%set-port-buffer! port (%buffer-like (%port-buffer port) 0))
    failure))

(define (%park-files!)
  (let ((failure (fold (lambda (port failure) (or (%park! port) failure)) #f %file-writers)))
    (set! %file-writers '())
    failure))

;; Hands the buffer's contents to the host.
(define (%drain! port)
  (let ((size (%port-position port)))
    (and (%host-port? port)
         (%fixnum< 0 size)
         (begin
           (%set-port-within-line! port (%within-line? port))
           (%set-port-position! port 0)
           (%set-port-limit! port 0)
           (let ((reply (%host 'write (list (%port-device port) (%port-buffer port) size))))
             (when (eq? (%port-device port) 1)
               (%set-port-flushing! port (and (eq? reply #t) 'line)))
             (and (string? reply) reply))))))

;; Before C or JavaScript runs, so that its output and ours come in the order written.
(define-inline (%yield-console!)
  (when %console-writer (%park-console!)))

(define (%park-console!)
  (let ((port %console-writer))
    (set! %console-writer #f)
    (%park! port)
    (%unit)))

(define (%drain-console!)
  (and %console-writer (%drain! %console-writer)))

(define (%flush-port! port)
  (%raise-if-failed
   (if (and (%host-port? port) (%console-port? port)) (%drain-console!) (%drain! port))))
