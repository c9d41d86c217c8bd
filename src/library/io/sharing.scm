;;; Finding the objects that the printer must label.

(define-inline (%has-parts? value)
  (or (pair? value)
      (vector? value)
      (%is? 'values value)
      (and (%is? 'record value) (or (%view-of value) (%transparent-record? value)))))

;; Some of the library's own records print as #<name part …>. For those this gives the name, and the
;; procedure that lists the parts.
(define (%view-of value)
  (cond ((hash-table? value) (cons "table" hash-table->alist))
        ((set? value) (cons "set" set->list))
        ((hashmap? value) (cons "hashmap" hashmap->alist))
        ((heap? value) (cons "heap" %heap-contents))
        ((queue? value) (cons "queue" queue->list))
        ((box? value) (cons "box" (compose list unbox)))
        ((char-set? value) (cons "char-set" %char-set-runs))
        ((regexp? value) (cons "regexp" (compose list %regexp-text)))
        ((date? value) (cons "date" (compose list %timestamp)))
        ((time? value) (cons "time" %time-parts))
        (else #f)))

;; The values inside an object other than a pair, in the order in which they print.
(define (%parts object)
  (cond ((vector? object) object)
        ((%view-of object) => (lambda (view) (list->vector ((cdr view) object))))
        (else (vector-tabulate (if (%is? 'record object)
                                   (length (%shape-field-names (%shape-of object)))
                                   (%field-count object))
                               (lambda (index) (%field-ref object index))))))

;; If there is a cycle, a depth-first walk ends up going round one, so Brent's test on the walk's
;; path finds it. That needs no table, and otherwise takes no longer than printing does.
(define (%cyclic? value depth mark)
  (and (%has-parts? value)
       (or (eq? value mark)
           (let ((mark (%next-mark mark value depth))
                 (depth (%fixnum+ depth 1)))
             (cond ((pair? value)
                    (or (%cyclic? (car value) depth mark) (%cyclic? (cdr value) depth mark)))
                   ;; A table's parts are new pairs each time, which could never meet a mark.
                   ((%view-of value)
                    (any (lambda (part)
                           (if (pair? part)
                               (or (%cyclic? (car part) depth mark) (%cyclic? (cdr part) depth mark))
                               (%cyclic? part depth mark)))
                         (vector->list (%parts value))))
                   (else
                    (let ((parts (%parts value)))
                      (let loop ((index 0))
                        (and (%fixnum< index (%vector-length parts))
                             (or (%cyclic? (%vector-ref parts index) depth mark)
                                 (loop (%fixnum+ index 1))))))))))))

;; A table whose keys are the objects that need labels: those that close a cycle, or with
;; `all-shared?` every one that is reached twice. Unless `limit` is #f, it looks at no more objects
;; than that, and no more parts of each.
(define (%objects-to-label value all-shared? limit)
  (define labelled (make-hash-table eq?))
  (define states (make-hash-table eq?))
  (define (visit value)
    (when (%has-parts? value)
      (let ((state (hash-table-ref/default states value #f)))
        (cond (state (when (or all-shared? (eq? state 'open)) (hash-table-set! labelled value #f)))
              ((and limit (> (hash-table-size states) limit)))
              (else
               (hash-table-set! states value 'open)
               (cond ((pair? value) (visit (car value)) (visit (cdr value)))
                     (else (visit-each (%parts value))))
               (hash-table-set! states value 'closed))))))
  (define (visit-each parts)
    (let ((end (if limit (min limit (vector-length parts)) (vector-length parts))))
      (do ((index 0 (%fixnum+ index 1))) ((eq? index end)) (visit (vector-ref parts index)))))
  (visit value)
  labelled)
