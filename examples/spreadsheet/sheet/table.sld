;;; Rows of anything that can stand in a table, printed in columns.

(define-library (sheet table)
  (export Tabular Side Left Right caption side print-table)
  (import (splisp) (sheet value))
  (begin
    (define-type Side Left Right)

    (define-class (=> (Show a) (Tabular a))
      (caption (-> a String))
      (side (-> a Side))
      (define caption show)
      (define (side item) Left))

    (define-instance (Tabular Fault))

    (define-instance (Tabular Value)
      (define side (match-lambda ((Figure _) Right) (_ Left))))

    (define-instance (=> (Tabular a) (Tabular b) (Tabular (Result a b)))
      (define caption (match-lambda ((Ok item) (caption item)) ((Err item) (caption item))))
      (define side (match-lambda ((Ok item) (side item)) ((Err item) (side item)))))

    (define (pad entry width)
      (match entry
        ((tuple text Left) (string-pad-right text width))
        ((tuple text Right) (string-pad-left text width))))

    (define (print-table rows #:key (header '()) (gap " | "))
      (let* ((body (for-list ((row rows))
                     (for-list ((item row)) (tuple (caption item) (side item)))))
             (lines (if (null? header) body (cons (for-list ((text header)) (tuple text Left)) body)))
             (width-of (match-lambda ((tuple text _) (string-length text))))
             (widths (reduce (lambda (line widest) (map max line widest)) '()
                             (for-list ((line lines)) (map width-of line)))))
        (for-do ((line lines))
          (displayln (string-trim-right (string-join (map pad line widths) gap))))))))
