;;; Cutting text into rows of cells, as RFC 4180 describes, with any separator and any line ending.

(define-record-type csv-reader
  (%make-csv-reader port separator trims? line text)
  #f
  (port %csv-port)
  (separator %csv-separator)
  (trims? %csv-trims?)
  (line %csv-line %set-csv-line!)
  ;; An output port that collects a cell which is quoted, or which spans two fillings of the buffer.
  (text %csv-text))

(define (%new-csv-reader port separator trims? line)
  (%make-csv-reader port separator trims? line (open-output-string)))

(define (%bad-csv reader line message)
  (%bad-data 'read-csv (%csv-port reader) (format "line ~a" line) message))

;; A list of strings, or the eof object.
(define (%read-csv-row reader)
  (let ((port (%csv-port reader)))
    (if (%has-input? port)
        (let loop ((cells '()))
          (let* ((cells (cons (%read-cell reader) cells))
                 (char (%peek port)))
            (cond ((eq? char (%csv-separator reader)) (%advance! port) (loop cells))
                  (else
                   (when (char? char) (%skip-line-ending! port))
                   (%set-csv-line! reader (%fixnum+ (%csv-line reader) 1))
                   (%finish-list cells)))))
        (%take-eof! port))))

(define-inline (%ends-cell? char separator)
  (or (eq? char separator) (eq? char #\newline) (eq? char #\return)))

;; The index of the first character in the buffer that is one of two, or that may end a line.
(define-inline (%scan-buffer port one other)
  (%string-scan (%port-buffer port) (%port-position port) (%port-limit port) #\xe one other))

(define-inline (%read-cell reader)
  (let* ((port (%csv-port reader))
         (separator (%csv-separator reader))
         (start (%port-position port))
         (end (%scan-buffer port separator #\")))
    (if (and (%fixnum< end (%port-limit port))
             (%ends-cell? (%string-ref (%port-buffer port) end) separator)
             (not (%csv-trims? reader)))
        (begin (%set-port-position! port end) (%substring (%port-buffer port) start end))
        (%read-cell-slowly reader))))

;; A quote opens a quoted cell only if there is nothing but spaces before it.
(define (%read-cell-slowly reader)
  (let ((port (%csv-port reader))
        (separator (%csv-separator reader))
        (text (%csv-text reader)))
    (%set-port-position! text 0)
    (%copy-spaces! reader)
    (if (%skip-char! port #\")
        (%read-quoted-cell reader)
        (let loop ()
          (%copy-to-cell! reader (%csv-line reader) (%scan-buffer port separator separator))
          (cond ((and (%has-input? port) (not (%ends-cell? (%peek port) separator)))
                 (%put-char! text (%next-char! port))
                 (loop))
                ((%csv-trims? reader) (string-trim-both (get-output-string text)))
                (else (get-output-string text)))))))

(define (%copy-spaces! reader)
  (when (and (not (eq? (%csv-separator reader) #\space)) (%skip-char! (%csv-port reader) #\space))
    (%put-char! (%csv-text reader) #\space)
    (%copy-spaces! reader)))

;; The limit stops a quote that is never closed from taking the rest of a huge file into memory.
(define (%copy-to-cell! reader first-line end)
  (let ((port (%csv-port reader))
        (text (%csv-text reader)))
    (%put-range! text (%port-buffer port) (%port-position port) end)
    (%set-port-position! port end)
    (when (%fixnum< 10000000 (%port-position text))
      (%bad-csv reader first-line
                "a cell has more than 10,000,000 characters; is a closing quote missing?"))))

(define (%read-quoted-cell reader)
  (let ((port (%csv-port reader))
        (text (%csv-text reader))
        (first-line (%csv-line reader)))
    (%set-port-position! text 0)
    (let loop ()
      (%copy-to-cell! reader first-line (%scan-buffer port #\" #\"))
      (let ((char (%next-char! port)))
        (cond ((eof-object? char)
               (%bad-csv reader first-line "the quote that opens a cell here is never closed"))
              ((or (not (eq? char #\")) (%skip-char! port #\"))
               (when (or (eq? char #\newline)
                         (and (eq? char #\return) (not (eq? (%peek port) #\newline))))
                 (%set-csv-line! reader (+ (%csv-line reader) 1)))
               (%put-char! text char)
               (loop)))))
    (let ((cell (%substring (%port-buffer text) 0 (%port-position text))))
      (%copy-spaces! reader)
      (unless (or (eof-object? (%peek port)) (%ends-cell? (%peek port) (%csv-separator reader)))
        (%bad-csv reader (%csv-line reader)
                  (format "expected ~s or the end of the line after the cell that is quoted from line ~a, found ~s; a quote inside a cell is written twice"
                          (string (%csv-separator reader)) first-line (string (%peek port)))))
      cell)))

(define (%blank-cell? cell)
  (let loop ((index 0))
    (or (eq? index (%string-length cell))
        (and (let ((char (%string-ref cell index))) (or (eq? char #\space) (eq? char #\tab)))
             (loop (%fixnum+ index 1))))))

(define (%blank-row? cells)
  (or (null? cells) (and (%blank-cell? (car cells)) (%blank-row? (cdr cells)))))
