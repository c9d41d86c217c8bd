;; A hash table made of association lists: old data that keeps being given new.
(define bucket-count 65536)
(define buckets (make-vector bucket-count '()))

(define (count! key)
  (let* ((index (modulo key bucket-count))
         (bucket (vector-ref buckets index))
         (entry (assv key bucket)))
    (if entry
        (set-cdr! entry (cons key (cdr entry)))
        (vector-set! buckets index (cons (list key key) bucket)))))

(define (fullest bucket best)
  (fold-left (lambda (most entry) (max most (length entry))) best bucket))

(do ((i 0 (+ i 1))
     (state 1 (modulo (* state 48271) 2147483647)))
    ((= i 2000000))
  (count! (modulo state 200003)))

(display (do ((index 0 (+ index 1))
              (best 0 (fullest (vector-ref buckets index) best)))
             ((= index bucket-count) best)))
(newline)
