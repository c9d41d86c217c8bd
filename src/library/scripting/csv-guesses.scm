;;; What the first lines of a CSV file say about the rest. Each guess has an option that overrides it.

;; The first lines, which are left in the port. They are the same however the text arrives.
(define (%sample-lines! port)
  (let loop ((text (%unread-text port)))
    (let ((lines (car (regexp-match "\\A(?:[^\r\n]*+(?:\r\n?|\n)){0,40}+" text))))
      (cond ((= (length (regexp-match* "\r\n?|\n" lines)) 40) (%hold-text! port text) lines)
            ((and (< (string-length text) 100000) (%fill! port))
             (loop (string-append text (%unread-text port))))
            (else (%hold-text! port text) text)))))

(define (%unread-text port)
  (%substring (%port-buffer port)
              (%port-position port)
              (min (%port-limit port) (+ (%port-position port) 1000000))))

(define (%hold-text! port text)
  (when (%host-port? port)
    (let ((buffer (%make-string (max (string-length text) 16384) #\space)))
      (%string-move! buffer 0 text 0 (string-length text))
      (%set-port-buffer! port buffer)
      (%set-port-position! port 0)
      (%set-port-limit! port (string-length text)))))

;; As many rows as can be read with this separator.
(define (%sample-rows sample separator)
  (let ((reader (%new-csv-reader (open-input-string sample) separator #f 1)))
    (let loop ()
      (let ((row (guard (problem ((read-error? problem) #f)) (%read-csv-row reader))))
        (if (pair? row) (cons row (loop)) '())))))

;; The number that occurs most often, and of those the largest. It is 0 if there are none.
(define (%commonest numbers)
  (define (votes number) (count (lambda (other) (= other number)) numbers))
  (fold (lambda (number best) (if (>= (votes number) (votes best)) number best)) 0 (sort numbers <)))

;; The separator is the one that cuts the most rows into the same number of cells. In a tie, commas
;; that could all be punctuation or decimal commas give way.
(define (%guess-separator sample)
  (define (score separator)
    (let* ((widths (map length (remove %blank-row? (%sample-rows sample separator))))
           (cut (filter (lambda (width) (> width 1)) widths))
           (usual (%commonest cut)))
      ;; One column of text may hold a stray separator, and titles above a table hold none.
      (if (or (> (* 2 (length cut)) (length widths))
              (and (> (length cut) 1) (equal? (take-right widths 2) (list usual usual))))
          (count (lambda (width) (= width usual)) cut)
          0)))
  (let loop ((candidates (if (regexp-match? "(?<!\\d),(?! )|,(?![\\d ])" sample)
                             '(#\tab #\, #\; #\|)
                             '(#\tab #\; #\, #\|)))
             (best #\,)
             (best-score 0))
    (if (null? candidates)
        best
        (let ((points (score (car candidates))))
          (if (> points best-score)
              (loop (cdr candidates) (car candidates) points)
              (loop (cdr candidates) best best-score))))))

;; Whether a space or a quote follows every separator, as when a person has typed the file.
(define (%guess-trimming sample separator)
  (let ((mark (regexp-quote (string separator)))
        (unquoted (regexp-replace* "\"[^\"]*\"" sample "\"")))
    (and (regexp-match? (string-append mark " ") unquoted)
         (not (regexp-match? (format "~a[^ \"\r\n~a]" mark mark) unquoted)))))

;; How many rows lie above the header. A title fills few of the table's columns, or else fewer than
;; all and is set off by an empty row.
(define (%guess-title-rows rows)
  (define (filled row) (length (remove %blank-cell? row)))
  (define (extent row) (length (drop-while %blank-cell? (reverse row))))
  (define width (%commonest (map extent (remove %blank-row? rows))))
  (define (narrow? row) (< (extent row) width))
  (define (title? row below)
    (or (%blank-row? row)
        (< (* 2 (filled row)) width)
        (and (narrow? row)
             (or (= (filled row) 1) (any %blank-row? (take-while narrow? below))))))
  (let loop ((rest rows) (skipped 0))
    (cond ((null? rest) 0)
          ((title? (car rest) (cdr rest)) (loop (cdr rest) (+ skipped 1)))
          (else skipped))))
