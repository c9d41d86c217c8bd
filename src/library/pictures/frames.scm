;;; The geometry of SICP's picture language (section 2.2.4), under the names of Racket's sicp-pict.
;;; Vectors, segments and frames are pairs and lists, as in the book's exercises. So a reader who
;;; defines their own constructors and selectors can still use the painters here.

(traits _ needs-import)

(public Vect (sicp-pict) syntax "The type of a vector in the plane: a pair of numbers."
  (the Vect (make-vect 1 2)) "(1 . 2)")
(define-type-alias Vect (Pair Number Number))

(public Segment (sicp-pict) syntax "The type of a line segment: a pair of vectors."
  (the Segment (make-segment (make-vect 0 0) (make-vect 1 2))) "((0 . 0) 1 . 2)")
(define-type-alias Segment (Pair Vect Vect))

(public Frame (sicp-pict) syntax "The type of a parallelogram: a list of its origin and two edges."
  (length (the Frame (make-frame zero-vector zero-vector zero-vector))) "3")
(define-type-alias Frame (List Vect))

(re-export (sicp-pict)
  (rename sicp-pict:make-vect vect)
  (rename sicp-pict:vector-xcor vect-x) (rename sicp-pict:vector-ycor vect-y)
  (rename sicp-pict:make-segment segment)
  (rename sicp-pict:make-frame frame)
  ;; The book's names.
  (rename sicp-pict:vector-xcor xcor-vect) (rename sicp-pict:vector-ycor ycor-vect)
  (rename sicp-pict:vector-add add-vect) (rename sicp-pict:vector-sub sub-vect)
  (rename sicp-pict:vector-scale scale-vect)
  (rename sicp-pict:segment-start start-segment) (rename sicp-pict:segment-end end-segment)
  (rename sicp-pict:frame-origin origin-frame)
  (rename sicp-pict:frame-edge1 edge1-frame) (rename sicp-pict:frame-edge2 edge2-frame))

;;; Vectors.

;; Two things that a reader may have joined with either `cons` or `list`.
(define (%two? value part?)
  (and (pair? value)
       (part? (car value))
       (let ((rest (cdr value)))
         (or (part? rest) (and (pair? rest) (null? (cdr rest)) (part? (car rest)))))))

(define (%second-of-two two)
  (let ((rest (cdr two)))
    (if (and (pair? rest) (null? (cdr rest))) (car rest) rest)))

(define (%checked-vect who value)
  (if (sicp-pict:vect? value) value (%wrong-type who '|vector from make-vect| value)))

(public sicp-pict:make-vect (sicp-pict) (-> Number Number Vect) "The vector with these coordinates."
  (make-vect 1 0.5) "(1 . 0.5)")
(define (sicp-pict:make-vect x y)
  (for-each (lambda (part) (unless (real? part) (%wrong-type 'make-vect 'real part))) (list x y))
  (cons x y))

(public sicp-pict:vect? (sicp-pict) (-> Any Bool) "Whether a value is two real numbers."
  (vect? (make-vect 1 2)) "#t")
(define (sicp-pict:vect? value) (%two? value real?))

(public sicp-pict:zero-vector (sicp-pict) Vect "The vector of the origin." zero-vector "(0 . 0)")
(define sicp-pict:zero-vector '(0 . 0))

(public sicp-pict:vector-xcor (sicp-pict) (-> Vect Number) "How far a vector goes to the right."
  (vector-xcor (make-vect 1 2)) "1")
(define (sicp-pict:vector-xcor vect) (car (%checked-vect #f vect)))

(public sicp-pict:vector-ycor (sicp-pict) (-> Vect Number) "How far a vector goes up."
  (vector-ycor (make-vect 1 2)) "2")
(define (sicp-pict:vector-ycor vect) (%second-of-two (%checked-vect #f vect)))

(define (%combine-vects operator one other)
  (cons (operator (sicp-pict:vector-xcor one) (sicp-pict:vector-xcor other))
        (operator (sicp-pict:vector-ycor one) (sicp-pict:vector-ycor other))))

(public sicp-pict:vector-add (sicp-pict) (-> Vect Vect Vect) "The sum of two vectors."
  (vector-add (make-vect 1 2) (make-vect 3 4)) "(4 . 6)")
(define (sicp-pict:vector-add one other) (%combine-vects + one other))

(public sicp-pict:vector-sub (sicp-pict) (-> Vect Vect Vect) "The first vector less the second."
  (vector-sub (make-vect 3 4) (make-vect 1 1)) "(2 . 3)")
(define (sicp-pict:vector-sub one other) (%combine-vects - one other))

(public sicp-pict:vector-scale (sicp-pict) (-> Number Vect Vect) "A vector times a number."
  (vector-scale 2 (make-vect 1 2)) "(2 . 4)")
(define (sicp-pict:vector-scale factor vect)
  (%combine-vects * (sicp-pict:make-vect factor factor) vect))

;;; Segments.

(define (%checked-segment who value)
  (if (sicp-pict:segment? value) value (%wrong-type who '|segment from make-segment| value)))

(public sicp-pict:make-segment (sicp-pict) (-> Vect Vect Segment) "The line from one point to another."
  (make-segment (make-vect 0 0) (make-vect 1 2)) "((0 . 0) 1 . 2)")
(define (sicp-pict:make-segment start end)
  (cons (%checked-vect 'make-segment start) (%checked-vect 'make-segment end)))

(public sicp-pict:segment? (sicp-pict) (-> Any Bool) "Whether a value is two vectors."
  (segment? (make-vect 1 2)) "#f")
(define (sicp-pict:segment? value) (%two? value sicp-pict:vect?))

(public sicp-pict:segment-start (sicp-pict) (-> Segment Vect) "Where a segment starts."
  (segment-start (make-segment (make-vect 0 0) (make-vect 1 2))) "(0 . 0)")
(define (sicp-pict:segment-start segment) (car (%checked-segment #f segment)))

(public sicp-pict:segment-end (sicp-pict) (-> Segment Vect) "Where a segment ends."
  (segment-end (make-segment (make-vect 0 0) (make-vect 1 2))) "(1 . 2)")
(define (sicp-pict:segment-end segment) (%second-of-two (%checked-segment #f segment)))

(public sicp-pict:vects->segments (sicp-pict) (-> (Seq Vect) (List Segment))
  "The segments that join each point to the next."
  (length (vects->segments (list (make-vect 0 0) (make-vect 1 0) (make-vect 1 1)))) "2")
(define (sicp-pict:vects->segments vects)
  (let ((points (for-list ((vect vects)) (%checked-vect 'vects->segments vect))))
    (if (null? points) '() (map cons points (cdr points)))))

;;; Frames.

(define (%checked-frame value)
  (if (sicp-pict:frame? value) value (%wrong-type #f '|frame from make-frame| value)))

(public sicp-pict:make-frame (sicp-pict) (-> Vect Vect Vect Frame)
  "The parallelogram with an origin and two edges that start there."
  (make-frame (make-vect 0 0) (make-vect 1 0) (make-vect 0 1)) "((0 . 0) (1 . 0) (0 . 1))")
(define (sicp-pict:make-frame origin edge1 edge2)
  (map (lambda (vect) (%checked-vect 'make-frame vect)) (list origin edge1 edge2)))

(public sicp-pict:frame? (sicp-pict) (-> Any Bool) "Whether a value is three vectors."
  (frame? (make-frame zero-vector zero-vector zero-vector)) "#t")
(define (sicp-pict:frame? value)
  (and (pair? value) (sicp-pict:vect? (car value)) (%two? (cdr value) sicp-pict:vect?)))

(public sicp-pict:frame-origin (sicp-pict) (-> Frame Vect) "The corner at which a frame's edges start."
  (frame-origin (make-frame (make-vect 5 5) (make-vect 1 0) (make-vect 0 1))) "(5 . 5)")
(define (sicp-pict:frame-origin frame) (car (%checked-frame frame)))

(public sicp-pict:frame-edge1 (sicp-pict) (-> Frame Vect) "The edge along which a picture's x runs."
  (frame-edge1 (make-frame (make-vect 5 5) (make-vect 1 0) (make-vect 0 1))) "(1 . 0)")
(define (sicp-pict:frame-edge1 frame) (cadr (%checked-frame frame)))

(public sicp-pict:frame-edge2 (sicp-pict) (-> Frame Vect) "The edge along which a picture's y runs."
  (frame-edge2 (make-frame (make-vect 5 5) (make-vect 1 0) (make-vect 0 1))) "(0 . 1)")
(define (sicp-pict:frame-edge2 frame) (%second-of-two (cdr (%checked-frame frame))))

(public sicp-pict:frame-coord-map (sicp-pict) (-> Frame (-> Vect Vect))
  "The procedure that takes a point of the unit square to its place in a frame."
  ((frame-coord-map (make-frame (make-vect 5 5) (make-vect 2 0) (make-vect 0 2))) (make-vect 1 1))
  "(7 . 7)")
(define (sicp-pict:frame-coord-map frame)
  (let ((origin (sicp-pict:frame-origin frame))
        (edge1 (sicp-pict:frame-edge1 frame))
        (edge2 (sicp-pict:frame-edge2 frame)))
    (lambda (point)
      (sicp-pict:vector-add
       origin
       (sicp-pict:vector-add (sicp-pict:vector-scale (sicp-pict:vector-xcor point) edge1)
                             (sicp-pict:vector-scale (sicp-pict:vector-ycor point) edge2))))))

(public sicp-pict:make-relative-frame (sicp-pict) (-> Vect Vect Vect (-> Frame Frame))
  "The procedure that gives the part of a frame which has this origin, and edges that end at these corners."
  ((make-relative-frame (make-vect 1 0) (make-vect 0 0) (make-vect 1 1))
   (make-frame (make-vect 0 0) (make-vect 2 0) (make-vect 0 2)))
  "((2 . 0) (-2 . 0) (0 . 2))")
(define (sicp-pict:make-relative-frame origin corner1 corner2)
  (for-each (lambda (vect) (%checked-vect #f vect)) (list origin corner1 corner2))
  (lambda (frame)
    (let* ((place (sicp-pict:frame-coord-map frame))
           (start (place origin)))
      (list start
            (sicp-pict:vector-sub (place corner1) start)
            (sicp-pict:vector-sub (place corner2) start)))))
