;;; A sheet of cells. Each is worked out when it is first asked for, and again after an edit.

(define-library (sheet engine)
  (export rows->sheet sheet-rows sheet-columns outcome-at set-cell! faults)
  (import (splisp) (sheet address) (sheet value) (sheet formula) (sheet evaluate))
  (begin
    (define-record-type Sheet (make-sheet rows columns formulas outcomes) #f
      ((rows : Int) sheet-rows)
      ((columns : Int) sheet-columns)
      ((formulas : (Table Address (Result Formula String))) sheet-formulas)
      ((outcomes : (Table Address Outcome)) sheet-outcomes set-sheet-outcomes!))

    (define (read-cell text)
      (match (list (string-prefix? "=" text) (string->number text))
        ((list #t _) (parse-formula (substring text 1 (string-length text))))
        ((list #f #f) (Ok (Literal (if (string-null? text) Empty (Text text)))))
        ((list #f number) (Ok (Literal (Figure (inexact number)))))))

    (define (rows->sheet rows)
      (let ((sheet (make-sheet (length rows) (length (max-by length rows))
                               (make-hash-table) (make-hash-table))))
        (for-do ((row (range (length rows)))
                 (column (range (length (list-ref rows row)))))
          (hash-table-set! (sheet-formulas sheet) (Address row column)
                           (read-cell (list-ref (list-ref rows row) column))))
        sheet))

    ;; `waiting` holds the cells that are being worked out, innermost first.
    (: outcome-at (-> Sheet Address #:optional (List Address) Outcome))
    (define (outcome-at sheet address #:optional (waiting '()))
      (define (work-out)
        (match (hash-table-ref/default (sheet-formulas sheet) address (Ok (Literal Empty)))
          ((Err reason) (Err (Unreadable reason)))
          ((Ok formula) (evaluate formula (lambda (used) (outcome-at sheet used (cons address waiting)))))))
      (match (list-index (partial equal? address) waiting)
        (#f (let ((outcome (hash-table-ref (sheet-outcomes sheet) address work-out)))
              (hash-table-set! (sheet-outcomes sheet) address outcome)
              outcome))
        (depth (Err (Cycle (sort-by identity (take waiting (+ depth 1))))))))

    (define (all-outcomes sheet)
      (for-list ((address (sort-by identity (hash-table-keys (sheet-formulas sheet)))))
        (tuple address (outcome-at sheet address))))

    ;; Gives the cells that show something else afterwards.
    (define (set-cell! sheet address text)
      (let ((before (all-outcomes sheet)))
        (hash-table-set! (sheet-formulas sheet) address (read-cell text))
        (set-sheet-outcomes! sheet (make-hash-table))
        (for-list ((entry (all-outcomes sheet)))
          (match-let (((tuple address _) entry))
            (if (member entry before) (pass) address)))))

    (define (faults sheet)
      (for-list ((entry (all-outcomes sheet)))
        (match entry
          ((tuple address (Err fault)) (tuple address fault))
          ((tuple _ (Ok _)) (pass)))))))
