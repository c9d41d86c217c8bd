;; Compares the leaves of two trees, each walked by a generator made of call/cc.
(define (make-generator walk)
  (define return #f)
  (define (resume ignored)
    (walk (lambda (value) (call/cc (lambda (k) (set! resume k) (return value)))))
    (return -1))
  (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))

(define (leaves tree)
  (make-generator
   (lambda (yield)
     (let walk ((tree tree))
       (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
             ((not (null? tree)) (yield tree)))))))

(define (balanced from to)
  (if (= (+ from 1) to)
      from
      (let ((middle (quotient (+ from to) 2)))
        (cons (balanced from middle) (balanced middle to)))))

(define (flat from to) (if (= from to) '() (cons from (flat (+ from 1) to))))

(define (common-leaves first second)
  (let ((left (leaves first)) (right (leaves second)))
    (let loop ((count 0))
      (let* ((a (left)) (b (right)))
        (if (and (= a b) (>= a 0)) (loop (+ count 1)) count)))))

(let ((first (balanced 0 4096)) (second (flat 0 4096)))
  (do ((round 0 (+ round 1)) (total 0 (+ total (common-leaves first second))))
      ((= round 4000) (display total) (newline))))
