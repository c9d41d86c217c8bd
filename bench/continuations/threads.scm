;; Green threads: a round-robin scheduler, whose threads yield from inside their loops.
(define front '())
(define back '())
(define (enqueue! thread) (set! back (cons thread back)))

(define (run-next)
  (when (null? front)
    (set! front (reverse back))
    (set! back '()))
  (let ((thread (car front)))
    (set! front (cdr front))
    (thread #f)))

(define (yield) (call/cc (lambda (k) (enqueue! k) (run-next))))

(define total 0)
(define running 0)

(define (spawn id steps)
  (set! running (+ running 1))
  (enqueue! (lambda (ignored)
              (do ((step 0 (+ step 1))) ((= step steps))
                (set! total (modulo (+ (* total 3) id step) 1000003))
                (yield))
              (set! running (- running 1))
              (run-next))))

(do ((id 0 (+ id 1))) ((= id 100)) (spawn id 300000))
(let wait () (when (> running 0) (yield) (wait)))
(display total)
(newline)
