;;; Queues, under the names of Racket's data/heap and data/queue.

(traits _ recent)

;;; A priority queue is a binary heap: no item comes before its parent, which is at (index - 1) / 2.

(public Heap (splisp) syntax
  "(Heap a) is the type of a priority queue."
  (the (Heap Int) (make-heap <)) "#<heap>")
(define-record-type (Heap a)
  (%make-heap before? items count)
  heap?
  ((before? : Any) %heap-before?)
  ((items : Any) %heap-items %set-heap-items!)
  ((count : Int) %heap-count %set-heap-count!))

(define-inline (%heap who value) (if (heap? value) value (%wrong-type who 'heap value)))

(public heap? (splisp) (-> Any Bool) "Whether a value is a priority queue." (heap? (make-heap <)) "#t")
(traits heap? (tests other))

(public make-heap (splisp) (-> (-> a a Bool) (Heap a))
  "An empty priority queue, whose least item by a predicate such as < comes out first."
  (heap-count (make-heap <)) "0")
(traits make-heap makes-state)
(define (make-heap before?) (%make-heap (%expect 'procedure before?) (make-vector 8 #f) 0))

(public make-heap-by (splisp) (=> (Ord b) (-> (-> a b) (Heap a)))
  "An empty priority queue, whose item with the least key comes out first."
  (let ((heap (make-heap-by abs))) (heap-add! heap -3 2) (heap-min heap)) "2")
(traits make-heap-by makes-state)
(define (make-heap-by ord key)
  (%expect 'procedure key)
  (let ((compare (ord 0)))
    (make-heap (lambda (one other) (< (compare (key one) (key other)) 0)))))

(public heap-count (splisp) (-> (Heap a) Int) "The number of items in a priority queue."
  (heap-count (make-heap <)) "0")
(define (heap-count heap) (%heap-count (%heap 'heap-count heap)))

(public heap-empty? (splisp) (-> (Heap a) Bool) "Whether a priority queue has no items."
  (heap-empty? (make-heap <)) "#t")
(define (heap-empty? heap) (eq? (%heap-count (%heap 'heap-empty? heap)) 0))

(public heap-add! (splisp) (-> (Heap a) a #:rest a Unit) "Adds items to a priority queue."
  (let ((heap (make-heap <))) (heap-add! heap 3 1) (heap-count heap)) "2")
(traits heap-add! mutates)
(define heap-add!
  (case-lambda
    ((heap item)
     (let ((count (%heap-count (%heap 'heap-add! heap))))
       (when (eq? count (vector-length (%heap-items heap)))
         (%set-heap-items! heap (vector-append (%heap-items heap) (make-vector count #f))))
       (vector-set! (%heap-items heap) count item)
       (%set-heap-count! heap (%fixnum+ count 1))
       (%sift-up! (%heap-items heap) count (%heap-before? heap))))
    ((heap item . others) (for-each (lambda (item) (heap-add! heap item)) (cons item others)))))

(public heap-min (splisp) (-> (Heap a) a) "The least item of a priority queue that is not empty."
  (let ((heap (make-heap <))) (heap-add! heap 3 1) (heap-min heap)) "1")
(define (heap-min heap) (%least-item 'heap-min heap))

(define (%least-item who heap)
  (when (eq? (%heap-count (%heap who heap)) 0) (%raise-error who "the heap is empty"))
  (vector-ref (%heap-items heap) 0))

(public heap-remove-min! (splisp) (-> (Heap a) a) "Removes the least item, and gives it."
  (let ((heap (make-heap >))) (heap-add! heap 1 3) (heap-remove-min! heap)) "3")
(traits heap-remove-min! mutates)
(define (heap-remove-min! heap)
  (let* ((least (%least-item 'heap-remove-min! heap))
         (items (%heap-items heap))
         (count (%fixnum- (%heap-count heap) 1)))
    (vector-set! items 0 (vector-ref items count))
    (vector-set! items count #f)
    (%set-heap-count! heap count)
    (%sift-down! items count (%heap-before? heap))
    least))

;; Both sifts go by exchanges, so a predicate that fails leaves every item in the heap.
(define (%sift-up! items index before?)
  (let ((parent (%fixnum-shift-right (%fixnum- index 1) 1)))
    (when (and (%fixnum< 0 index) (before? (vector-ref items index) (vector-ref items parent)))
      (vector-swap! items index parent)
      (%sift-up! items parent before?))))

;; The new root came from the bottom and will end near it, so it goes all the way down with one
;; comparison a level, and then back up (Wegener's bottom-up heapsort).
(define (%sift-down! items count before?)
  (let sink ((index 0))
    (let* ((left (%fixnum+ (%fixnum* index 2) 1))
           (right (%fixnum+ left 1)))
      (if (%fixnum< left count)
          (let ((child (if (and (%fixnum< right count)
                                (before? (vector-ref items right) (vector-ref items left)))
                           right
                           left)))
            (vector-swap! items index child)
            (sink child))
          (%sift-up! items index before?)))))

(public heap->list (splisp) (-> (Heap a) (List a)) "The items of a priority queue, least first."
  (let ((heap (make-heap <))) (heap-add! heap 3 1 2) (heap->list heap)) "(1 2 3)")
(define (heap->list heap)
  (sort (%heap-contents (%heap 'heap->list heap)) (%heap-before? heap)))

(define (%heap-contents heap) (vector->list (%heap-items heap) 0 (%heap-count heap)))

;;; A plain queue takes from one list and adds to another, which is reversed when the first runs out.

(public Queue (splisp) syntax
  "(Queue a) is the type of what make-queue makes."
  (the (Queue Int) (make-queue)) "#<queue>")
(define-record-type (Queue a)
  (%make-queue front back count)
  queue?
  ((front : (List a)) %queue-front %set-queue-front!)
  ((back : (List a)) %queue-back %set-queue-back!)
  ((count : Int) %queue-count %set-queue-count!))

(define-inline (%queue who value) (if (queue? value) value (%wrong-type who 'queue value)))

(public queue? (splisp) (-> Any Bool) "Whether a value is a queue." (queue? (make-queue)) "#t")
(traits queue? (tests other))

(public make-queue (splisp) (-> (Queue a)) "An empty queue, whose oldest item comes out first."
  (make-queue) "#<queue>")
(traits make-queue makes-state)
(define (make-queue) (%make-queue '() '() 0))

(public queue-length (splisp) (-> (Queue a) Int) "The number of items in a queue."
  (queue-length (make-queue)) "0")
(define (queue-length queue) (%queue-count (%queue 'queue-length queue)))

(public queue-empty? (splisp) (-> (Queue a) Bool) "Whether a queue has no items."
  (queue-empty? (make-queue)) "#t")
(define (queue-empty? queue) (eq? (%queue-count (%queue 'queue-empty? queue)) 0))

(public enqueue! (splisp) (-> (Queue a) a Unit) "Adds an item to a queue."
  (let ((queue (make-queue))) (enqueue! queue 1) (enqueue! queue 2) queue) "#<queue 1 2>")
(traits enqueue! mutates)
(define (enqueue! queue item)
  (%set-queue-back! queue (cons item (%queue-back (%queue 'enqueue! queue))))
  (%set-queue-count! queue (%fixnum+ (%queue-count queue) 1)))

(public dequeue! (splisp) (-> (Queue a) a) "Removes the oldest item of a queue, and gives it."
  (let ((queue (make-queue))) (enqueue! queue 1) (enqueue! queue 2) (dequeue! queue)) "1")
(traits dequeue! mutates)
(define (dequeue! queue)
  (when (null? (%queue-front (%queue 'dequeue! queue)))
    (%set-queue-front! queue (reverse (%queue-back queue)))
    (%set-queue-back! queue '()))
  (let ((items (%queue-front queue)))
    (when (null? items) (%raise-error 'dequeue! "the queue is empty"))
    (%set-queue-front! queue (cdr items))
    (%set-queue-count! queue (%fixnum- (%queue-count queue) 1))
    (car items)))

(public queue->list (splisp) (-> (Queue a) (List a)) "The items of a queue, oldest first."
  (queue->list (make-queue)) "()")
(define (queue->list queue)
  (append (%queue-front (%queue 'queue->list queue)) (reverse (%queue-back queue))))
