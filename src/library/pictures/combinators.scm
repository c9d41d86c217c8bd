;;; Painters made of painters. None of these draws: each only hands frames on.

(traits _ needs-import)

(define (%checked-painter who value)
  (if (procedure? value) value (%wrong-type who 'painter value)))

(define (%transformed who inner origin corner1 corner2)
  (let ((part-of (sicp-pict:make-relative-frame origin corner1 corner2)))
    (define (painter frame) (inner (part-of frame)) (void))
    (%checked-painter who inner)
    painter))

(public sicp-pict:transform-painter (sicp-pict) (-> Any Vect Vect #:optional Vect (-> Any Any))
  "Paints in the part of the frame that has this origin, and edges that end at these corners. In Scheme, the vectors alone give a procedure of a painter."
  (transform-painter wave (make-vect 0.5 0.5) (make-vect 1 0.5) (make-vect 0.5 1)) "#<procedure painter>")
(define sicp-pict:transform-painter
  (case-lambda
    ((painter origin corner1 corner2) (%transformed 'transform-painter painter origin corner1 corner2))
    ;; Older versions of sicp-pict had this form, and many solutions use it.
    ((origin corner1 corner2)
     (lambda (painter) (%transformed 'transform-painter painter origin corner1 corner2)))))

(: typed/sicp-pict:transform-painter (-> (-> Frame a) Vect Vect Vect Painter))
(define (typed/sicp-pict:transform-painter painter origin corner1 corner2)
  (%transformed 'transform-painter painter origin corner1 corner2))

(public sicp-pict:flip-horiz (sicp-pict) (-> (-> Frame a) Painter) "Exchanges left and right."
  (flip-horiz wave) "#<procedure painter>")
(define (sicp-pict:flip-horiz painter) (%transformed 'flip-horiz painter '(1 . 0) '(0 . 0) '(1 . 1)))

(public sicp-pict:flip-vert (sicp-pict) (-> (-> Frame a) Painter) "Exchanges top and bottom."
  (flip-vert wave) "#<procedure painter>")
(define (sicp-pict:flip-vert painter) (%transformed 'flip-vert painter '(0 . 1) '(1 . 1) '(0 . 0)))

(public sicp-pict:rotate90 (sicp-pict) (-> (-> Frame a) Painter) "A quarter turn anticlockwise."
  (rotate90 wave) "#<procedure painter>")
(define (sicp-pict:rotate90 painter) (%transformed 'rotate90 painter '(1 . 0) '(1 . 1) '(0 . 0)))

(public sicp-pict:rotate180 (sicp-pict) (-> (-> Frame a) Painter) "A half turn."
  (rotate180 wave) "#<procedure painter>")
(define (sicp-pict:rotate180 painter) (%transformed 'rotate180 painter '(1 . 1) '(0 . 1) '(1 . 0)))

(public sicp-pict:rotate270 (sicp-pict) (-> (-> Frame a) Painter) "A quarter turn clockwise."
  (rotate270 wave) "#<procedure painter>")
(define (sicp-pict:rotate270 painter) (%transformed 'rotate270 painter '(0 . 1) '(0 . 0) '(1 . 1)))

(public sicp-pict:superpose (sicp-pict) (-> #:rest (-> Frame a) Painter)
  "Paints each in the whole frame, the last on top."
  (superpose gray wave) "#<procedure painter>")
(define (sicp-pict:superpose . painters)
  (define (painter frame) (for-each (lambda (each) (each frame)) painters))
  (for-each (lambda (each) (%checked-painter 'superpose each)) painters)
  painter)

;; Gives each painter an equal strip of the frame: from the left if `across?`, or else from the foot.
(define (%in-strips who across? painters)
  (define count (inexact (length painters)))
  (define (strip painter index)
    (let ((from (/ index count)) (to (/ (+ index 1) count)))
      (if across?
          (%transformed who painter (cons from 0) (cons to 0) (cons from 1))
          (%transformed who painter (cons 0 from) (cons 1 from) (cons 0 to)))))
  (apply sicp-pict:superpose (map strip painters (iota (length painters)))))

(public sicp-pict:beside (sicp-pict) (-> (-> Frame a) (-> Frame b) Painter)
  "Paints the first in the left half, and the second in the right."
  (beside wave einstein) "#<procedure painter>")
(define (sicp-pict:beside left right) (%in-strips 'beside #t (list left right)))

(public sicp-pict:below (sicp-pict) (-> (-> Frame a) (-> Frame b) Painter)
  "Paints the first in the lower half, and the second in the upper."
  (below wave einstein) "#<procedure painter>")
(define (sicp-pict:below lower upper) (%in-strips 'below #f (list lower upper)))

(public sicp-pict:beside3 (sicp-pict) (-> (-> Frame a) (-> Frame b) (-> Frame c) Painter)
  "Paints three side by side, from the left."
  (beside3 black gray white) "#<procedure painter>")
(define (sicp-pict:beside3 left middle right) (%in-strips 'beside3 #t (list left middle right)))

(public sicp-pict:above3 (sicp-pict) (-> (-> Frame a) (-> Frame b) (-> Frame c) Painter)
  "Paints three in a pile, from the top."
  (above3 black gray white) "#<procedure painter>")
(define (sicp-pict:above3 top middle bottom) (%in-strips 'above3 #f (list bottom middle top)))

(public sicp-pict:escher (sicp-pict) (-> Painter)
  "Fish that shrink towards every edge, in the manner of Escher's Square Limit."
  (escher) "#<procedure painter>")
(define (sicp-pict:escher)
  (define fish
    (%strokes->painter '((0 0 4 30 20 55 45 68 72 76 70 100 84 84 100 70 76 72 68 45 55 20 30 4 0 0)
                         (20 55 18 80 45 68) (55 20 80 18 68 45) (4 30 22 22 30 4) (22 22 74 74)
                         (7 14 10 18 12 15 7 14) (14 7 18 10 15 12 14 7))))
  (define (split outer inner depth)
    (if (= depth 0)
        fish
        (let ((smaller (split outer inner (- depth 1)))) (outer fish (inner smaller smaller)))))
  (define (corner depth)
    (if (= depth 0)
        fish
        (let ((up (split sicp-pict:below sicp-pict:beside (- depth 1)))
              (right (split sicp-pict:beside sicp-pict:below (- depth 1))))
          (sicp-pict:beside (sicp-pict:below fish (sicp-pict:beside up up))
                            (sicp-pict:below (sicp-pict:below right right) (corner (- depth 1)))))))
  (let ((half (sicp-pict:beside (sicp-pict:rotate90 (corner 2)) (corner 2))))
    (sicp-pict:below (sicp-pict:rotate180 half) half)))
