;;; Reading and writing CSV.

(traits _ recent)

(public read-csv (splisp)
  (-> #:optional Any
      #:key (header Bool) (separator Char) (encoding String) (skip Int) (trim Bool) (empty-rows Bool)
      (Gen Any))
  "The rows of a port or a file: each a (List String), or with `#:header #t` a (Table String String)."
  (gen->list (read-csv (open-input-string "a;b\n1;2\n"))) "((\"a\" \"b\") (\"1\" \"2\"))")
(traits read-csv (typed csv-rows) (produces reader) makes-state)
(define (read-csv #:optional (source (current-input-port))
                  #:key header separator encoding skip (trim 'guess) empty-rows)
  (when separator (%checked-separator 'read-csv separator))
  (let* ((port (%open-data 'read-csv source encoding))
         (reader (%start-csv port separator (and skip (%natural 'read-csv skip)) trim header))
         (line 0))
    (define (next-row keeps-empty?)
      (set! line (%csv-line reader))
      (let ((row (%read-csv-row reader)))
        (if (and (pair? row) (not keeps-empty?) (%blank-row? row)) (next-row #f) row)))
    (define names (and header (next-row #f)))
    (define table-of (and (pair? names) (%row-keyer reader line (map string-trim-both names))))
    (%generate-from source port
                    (lambda ()
                      (let ((row (if (eof-object? names) names (next-row empty-rows))))
                        (if (and table-of (pair? row)) (table-of row line) row))))))

(define (%checked-separator who separator)
  (if (and (char? separator) (not (memv separator '(#\" #\newline #\return))))
      separator
      (%raise-error who "expected a character such as #\\; for #:separator, found" separator)))

;; A reader that stands at the first row of the table.
(define (%start-csv port given-separator skip trim header?)
  (do ((left (or skip 0) (- left 1)))
      ((or (= left 0) (eof-object? (read-line port)))))
  (let* ((line (+ (or skip 0) 1))
         ;; A stream whose every option is given is not kept waiting for a sample.
         (whole (if (and given-separator (boolean? trim) (or skip (not header?)))
                    ""
                    (%sample-lines! port)))
         ;; Excel knows a first line such as sep=; and some programs write it.
         (notice (regexp-match "^\\x{feff}?(?:sep=([^\"\r\n])(?:\r\n?|\n))?" whole))
         (sample (substring whole (string-length (first notice))))
         (separator (or given-separator
                        (and (second notice) (string-ref (second notice) 0))
                        (%guess-separator sample)))
         (reader (%new-csv-reader port separator
                                  (if (eq? trim 'guess) (%guess-trimming sample separator) trim)
                                  (if (second notice) (+ line 1) line))))
    (read-string (string-length (first notice)) port)
    (when (string-prefix? "```" sample)
      (%bad-csv reader line "the table is still inside a Markdown code fence"))
    (when (and header? (not skip))
      (do ((left (%guess-title-rows (%sample-rows sample separator)) (- left 1)))
          ((= left 0))
        (%read-csv-row reader)))
    reader))

;; A procedure that makes a row's table, by filling in a copy of one that has the keys already.
;; A column without a name is called "column 3", in the rows where it holds something.
(define (%row-keyer reader header-line names)
  (define template (make-hash-table))
  (for-each (lambda (name)
              (when (hash-table-exists? template name)
                (%bad-csv reader header-line
                          (format "two columns are named ~s; #:skip says how many lines are above the header"
                                  name)))
              (unless (string-null? name) (hash-table-set! template name "")))
            names)
  (lambda (row line)
    (let ((table (hash-table-copy template)))
      (let loop ((cells row) (rest names) (offset 0) (column 1))
        (cond ((null? cells) table)
              ((null? rest)
               (unless (%blank-row? cells)
                 (%bad-csv reader line
                           (format "the row has ~a cells, but the header on line ~a has ~a"
                                   (length row) header-line (length names))))
               table)
              ((string-null? (car rest))
               (unless (%blank-cell? (car cells))
                 (hash-table-set! table (format "column ~a" column) (car cells)))
               (loop (cdr cells) (cdr rest) offset (%fixnum+ column 1)))
              (else
               (%set-entry-value! (%table-entries table) offset (car cells))
               (loop (cdr cells) (cdr rest) (%fixnum+ offset (%entry-places)) (%fixnum+ column 1))))))))

;;; Writing.

(public write-csv (splisp)
  (-> (Seq a) #:optional Any #:key (header (List String)) (separator Char) (spreadsheet Bool) Unit)
  "Writes lists, vectors, tuples or tables as rows, to a port or a file. Tables get a header."
  (with-output-to-string (lambda () (write-csv '(("a,b" "c"))))) "\"\\\"a,b\\\",c\\n\"")
(define (write-csv rows #:optional (target (current-output-port))
                   #:key header (separator #\,) spreadsheet)
  (%checked-separator 'write-csv separator)
  (%cursor-source 'write-csv rows)
  (let ((port (if (string? target)
                  (%open-file 'write-csv 'textual-output target)
                  (%usable 'write-csv 'textual-output target)))
        (names header))
    (define (put-row cells) (%put-csv-row! port cells separator spreadsheet))
    (when names (put-row names))
    (for-do ((row rows))
      (when (and (hash-table? row) (not names))
        (set! names (hash-table-keys row))
        (put-row names))
      (put-row (cond ((hash-table? row) (%cells-by-name row names (not header)))
                     ((list? row) row)
                     ((or (vector? row) (%transparent-record? row)) (vector->list (%parts row)))
                     (else (%wrong-type 'write-csv '|list, vector, tuple or table as a row| row)))))
    (%close-source target port)
    (%unit)))

;; A header that was given chooses the columns. Otherwise none may go missing unnoticed.
(define (%cells-by-name table names wants-all?)
  (when (and wants-all? (not (equal? (hash-table-keys table) names)))
    (for-each (lambda (key)
                (unless (member key names)
                  (%raise-error 'write-csv "list the columns with #:header, since the first row lacks" key)))
              (hash-table-keys table)))
  (map (lambda (name) (hash-table-ref/default table name "")) names))

(define (%cell-text value)
  (cond ((string? value) value)
        ((date? value) (%timestamp value))
        (else (format "~a" value))))

(define (%put-csv-row! port cells separator spreadsheet?)
  (let ((alone? (and (pair? cells) (null? (cdr cells)))))
    (let loop ((rest cells))
      (when (pair? rest)
        (let ((text (%cell-text (car rest))))
          (%put-csv-cell! port (if spreadsheet? (%defused text) text) separator
                          (or alone? spreadsheet?)))
        (when (pair? (cdr rest)) (%put-char! port separator))
        (loop (cdr rest)))))
  (%put-char! port #\newline)
  (%settle! port))

;; A spreadsheet shows as text whatever follows an apostrophe. A signed number is left a number.
(define (%defused text)
  (if (regexp-match? "^(?![-+][0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?\\z)(?:[\t\r]|\\s*[-=+@＝＋－＠])" text)
      (string-append "'" text)
      text))

;; `wary?` is for a reader who may expect another separator.
(define (%put-csv-cell! port text separator wary?)
  (define (special? char)
    (or (%ends-cell? char separator)
        (eq? char #\")
        (and wary? (memv char '(#\, #\; #\tab #\|)))))
  (if (or (string-index text special?) (string-prefix? " " text))
      (begin
        (%put-char! port #\")
        (%put-string! port (string-replace text "\"" "\"\""))
        (%put-char! port #\"))
      (%put-string! port text)))
