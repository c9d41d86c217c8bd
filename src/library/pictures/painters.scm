;;; The primitive painters, and the procedures that make more.

(traits _ needs-import)

(re-export (sicp-pict) (rename sicp-pict:load-painter bitmap->painter))

(public sicp-pict:segments->painter (sicp-pict) (-> (Seq Segment) Painter)
  "The painter that draws some segments, which are given within the unit square."
  (segments->painter (list (make-segment (make-vect 0 0) (make-vect 1 1)))) "#<procedure painter>")
(define (sicp-pict:segments->painter segments)
  (let ((segments (for-list ((segment segments)) (%checked-segment 'segments->painter segment))))
    (define (painter frame)
      (let ((place (sicp-pict:frame-coord-map frame)))
        (for-each (lambda (segment)
                    (sicp-pict:draw-line (place (car segment)) (place (%second-of-two segment))))
                  segments)))
    painter))

(public sicp-pict:vects->painter (sicp-pict) (-> (Seq Vect) Painter)
  "The painter that joins each point to the next."
  (vects->painter (list (make-vect 0 0) (make-vect 0.5 1) (make-vect 1 0))) "#<procedure painter>")
(define (sicp-pict:vects->painter vects)
  (sicp-pict:segments->painter (sicp-pict:vects->segments vects)))

(define (%image->painter image)
  (define (painter frame) (%draw-image image frame))
  painter)

;;; Colours.

(define-inline (%colour-names)
  '(("black" 0 0 0) ("white" 255 255 255) ("gray" 190 190 190) ("red" 255 0 0) ("green" 0 255 0)
    ("blue" 0 0 255) ("yellow" 255 255 0) ("cyan" 0 255 255) ("magenta" 255 0 255)
    ("orange" 255 165 0) ("purple" 160 32 240) ("brown" 132 60 36) ("pink" 255 192 203)))

(define (%colour who value)
  (define (level part)
    (if (and (real? part) (<= 0 part) (< part 256))
        (exact (floor part))
        (%wrong-type who '|number from 0 to 255| part)))
  (cond ((string? value)
         (cdr (or (assoc value (%colour-names) string-ci=?)
                  (%wrong-type who
                               (string->symbol
                                (format "colour among ~a" (string-join (map car (%colour-names)) ", ")))
                               value))))
        ((and (list? value) (= (length value) 3)) (map level value))
        (else (make-list 3 (level value)))))

(public sicp-pict:new-color (sicp-pict) (-> Any #:optional Number Number (List Int))
  "Red, green and blue from 0 to 255: as given, or from a level of grey or a name."
  (new-color "orange") "(255 165 0)")
(define (sicp-pict:new-color first #:optional (green #f) (blue #f))
  (%colour 'new-color (if green (list first green blue) first)))

(define (%colour->painter who colour)
  ;; Smoothed edges would show a seam between two neighbours.
  (%image->painter
   (%new-image (apply format
                      "<rect width=\"1\" height=\"1\" fill=\"rgb(~a,~a,~a)\" shape-rendering=\"crispEdges\"/>"
                      (%colour who colour)))))

(public sicp-pict:color->painter (sicp-pict) (-> Any Painter)
  "The painter that fills its frame with a colour from `new-color`, or one that is named."
  (color->painter "red") "#<procedure painter>")
(define (sicp-pict:color->painter colour) (%colour->painter 'color->painter colour))

(public sicp-pict:number->painter (sicp-pict) (-> Number Painter)
  "The painter that fills its frame with a grey, from 0 for black to 255 for white."
  (number->painter 128) "#<procedure painter>")
(define (sicp-pict:number->painter level) (%colour->painter 'number->painter level))

(public sicp-pict:procedure->painter (sicp-pict) (-> (-> Float Float a) #:optional Int Painter)
  "The painter whose grey or colour at x and y is what a procedure gives, at 100 points each way unless told."
  (procedure->painter (lambda (x y) (* 255 x y))) "#<procedure painter>")
(define (sicp-pict:procedure->painter colour-at #:optional (size 100))
  (unless (and (exact-integer? size) (<= 1 size 1000))
    (%wrong-type 'procedure->painter '|size from 1 to 1000| size))
  (let ((steps (map (lambda (step) (inexact (/ step size))) (iota size))))
    (define (row y) (map (lambda (x) (%colour 'procedure->painter (colour-at x y))) steps))
    (%image->painter (%bitmap-image "image/png" (%png (map row (reverse steps)))))))

(public sicp-pict:load-painter (sicp-pict) (-> String Painter)
  "The painter of the picture in a PNG, JPEG or GIF file."
  (procedure? (lambda () (load-painter "portrait.jpg"))) "#t")
(define (sicp-pict:load-painter path)
  (let* ((bytes (%call-with-file 'load-painter 'binary-input path %remaining-bytes))
         (media-type (%media-type bytes)))
    (unless media-type (%raise-error 'load-painter "the file is not a PNG, JPEG or GIF image:" path))
    (%image->painter (%bitmap-image media-type bytes))))

;;; The primitive painters. Each is made when it first paints, and so costs start-up nothing.

(define-syntax %define-painter
  (syntax-rules ()
    ((_ name cache expression)
     (begin (define cache #f)
            (define (name frame)
              (unless cache (set! cache expression))
              (cache frame))))))

;; Each stroke lists the x and y of its points, in hundredths.
(define (%strokes->painter strokes)
  (define (points numbers)
    (if (null? numbers)
        '()
        (cons (cons (/ (car numbers) 100.) (/ (cadr numbers) 100.)) (points (cddr numbers)))))
  (sicp-pict:segments->painter
   (append-map (lambda (stroke) (sicp-pict:vects->segments (points stroke))) strokes)))

(public sicp-pict:black (sicp-pict) Painter "Fills its frame with black." (procedure? black) "#t")
(%define-painter sicp-pict:black %black (sicp-pict:number->painter 0))

(public sicp-pict:white (sicp-pict) Painter "Fills its frame with white." (procedure? white) "#t")
(%define-painter sicp-pict:white %white (sicp-pict:number->painter 255))

(public sicp-pict:gray (sicp-pict) Painter "Fills its frame with grey." (procedure? gray) "#t")
(%define-painter sicp-pict:gray %gray (sicp-pict:number->painter 150))

(public sicp-pict:diagonal-shading (sicp-pict) Painter
  "Black at its frame's origin, and lighter towards the far corner."
  (procedure? diagonal-shading) "#t")
(%define-painter sicp-pict:diagonal-shading %diagonal-shading
  (sicp-pict:procedure->painter (lambda (x y) (* 100 (+ x y)))))

(public sicp-pict:mark-of-zorro (sicp-pict) Painter "A letter Z." (procedure? mark-of-zorro) "#t")
(%define-painter sicp-pict:mark-of-zorro %mark-of-zorro (%strokes->painter '((10 90 80 90 10 20 90 30))))

(public sicp-pict:wave (sicp-pict) Painter "The outline of someone who waves." (procedure? wave) "#t")
(%define-painter sicp-pict:wave %wave
  (%strokes->painter '((43 100 37 86 43 68 31 68 17 62 0 88)
                       (57 100 63 86 57 68 72 68 100 38)
                       (100 22 64 50 62 40 76 0)
                       (62 0 50 28 38 0)
                       (24 0 38 40 35 56 15 46 0 70))))

(public sicp-pict:einstein (sicp-pict) Painter "A cartoon of Einstein, lit from the left."
  (procedure? einstein) "#t")
(%define-painter sicp-pict:einstein %einstein
  (%image->painter
   (%new-image
    (apply string-append
           (map (lambda (shape)
                  (format "<path transform=\"scale(.01)\" fill=\"#~a\" d=\"~a\"/>" (car shape) (cadr shape)))
                (%portrait))))))

;; The grey and the SVG path of each shape, from the back, in a square of 100.
(define (%portrait)
  '(("777" "M0 0h100v100H0z")
    ("555" "M100 0v100H45z")
    ;; Jacket, collar and hair.
    ("222" "M4 100q4-16 30-20h26q28 3 34 20z")
    ("fff" "M33 79l13 19l15-19z")
    ("eee" "M24 62L9 63l7-7L3 50l11-5L4 35l13-1l-6-13l14 3l-1-14l12 7l6-13l8 10l11-10l3 12l15-6l-4 13l17 1l-10 10l15 8l-13 4l10 11l-14 1l5 9l-16-3z")
    ;; The face, its shadow and the nose.
    ("ccc" "M26 46q-2-22 20-22q23 0 22 24q0 36-22 38q-19-2-20-40z")
    ("aaa" "M58 27q11 5 10 21q0 33-18 38q14-18 8-59z")
    ("999" "M46 48l5 15q-6 4-12 0q7 0 7-15z")
    ;; Wrinkles, brows and eyes.
    ("888" "M33 33q11-5 23 0q-12-3-23 0M34 38q10-5 21 0q-11-3-21 0M31 53q5 5 10 0q-5 3-10 0M50 53q5 5 10 0q-5 3-10 0")
    ("666" "M28 47q5-8 14-5v2q-8-1-14 3M49 41q9-4 14 5q-7-4-14-3z")
    ("fff" "M31 50q5-5 10 0q-5 3-10 0M50 50q5-5 10 0q-5 3-10 0")
    ("111" "M32.5 49.4a2.2 2.2 0 1 0 0-.1M51.5 49.4a2.2 2.2 0 1 0 0-.1")
    ;; Mouth, tongue and moustache.
    ("333" "M37 72h17q-8 9-17 0z")
    ("888" "M41 73h9q1 11-5 11q-5-1-4-11z")
    ("f6f6f6" "M31 74q3-11 14-9q12-2 15 9l-6-2l-3 2l-6-2l-5 2l-3-2z")))
