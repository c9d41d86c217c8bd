;;; Where a cell is. Addresses are ordered row by row, which is the order that their type derives.

(define-library (sheet address)
  (export Address Address-row Address-column column-name string->address addresses-between)
  (import (splisp))
  (begin
    ;; Both count from 0.
    (define-type Address (Address (row : Int) (column : Int)))

    (define (column-name column)
      (string (integer->char (+ (char->integer #\A) column))))

    (define-instance (Show Address)
      (define (show address)
        (string-append (column-name (Address-column address)) (show (+ (Address-row address) 1)))))

    (define (digit->integer digit)
      (- (char->integer digit) (char->integer #\0)))

    (: string->address (-> String (Option Address)))
    (define (string->address text)
      (match (string->list text)
        ((cons (? char-upper-case? letter) (and digits (cons (? char-numeric?) _)))
         #:when (every char-numeric? digits)
         (let ((row (for-fold ((row 0)) ((digit digits)) (+ (* row 10) (digit->integer digit)))))
           (Some (Address (- row 1) (- (char->integer letter) (char->integer #\A))))))
        (_ None)))

    (define (addresses-between first last)
      (match-let (((Address top left) first) ((Address bottom right) last))
        (for-list ((row (range top (+ bottom 1))) (column (range left (+ right 1))))
          (Address row column))))))
