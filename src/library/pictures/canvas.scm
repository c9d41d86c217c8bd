;;; What painters draw on: the text of an SVG image. Its unit square has y going up.

(traits _ needs-import)

(public Painter (sicp-pict) syntax "The type of a picture: a procedure that draws it in a frame."
  (procedure? (the Painter einstein)) "#t")
(define-type-alias Painter (-> Frame Unit))

(re-export (sicp-pict) (rename sicp-pict:paint-hires paint-hi-res) (rename procedure? painter/c))

(define-record-type canvas
  (%make-canvas width height port images shapes)
  %canvas?
  (width %canvas-width)
  (height %canvas-height)
  (port %canvas-port)
  ;; Those that it has drawn, which are written once each.
  (images %canvas-images %set-canvas-images!)
  (shapes %canvas-shapes %set-canvas-shapes!))

;; SVG elements that fill the unit square, with y going down. Equal ones have the same id, so that
;; several pictures can share a page.
(define-record-type image (%make-image id elements) %image? (id %image-id) (elements %image-elements))

(define (%new-image elements)
  (%make-image (format "image-~x" (%crc-32 (string->utf8 elements))) elements))

;; A browser can show no more.
(define-inline (%most-shapes) 500000)

;; The parameter that holds the canvas. Made when it is first needed.
(define %canvas-parameter #f)

(define (%current-canvas)
  (let ((canvas (and %canvas-parameter (%canvas-parameter))))
    (unless canvas
      (%raise-error #f "a painter can draw only while paint runs: write (paint painter)"))
    canvas))

(define (%put-shape! canvas . texts)
  (when (= (%canvas-shapes canvas) (%most-shapes))
    (%raise-error 'paint (format "the picture has more than ~a shapes" (%most-shapes))))
  (%set-canvas-shapes! canvas (+ (%canvas-shapes canvas) 1))
  (for-each (lambda (text) (write-string text (%canvas-port canvas))) texts))

;; To a hundredth of a pixel.
(define (%pixels amount)
  (unless (< (abs amount) 1e9) (%raise-error 'paint "a coordinate is out of range:" amount))
  (let ((hundredths (exact (round (* amount 100)))))
    (number->string (if (zero? (remainder hundredths 100))
                        (quotient hundredths 100)
                        (/ hundredths 100.)))))

(define (%pixels-across canvas vect)
  (%pixels (* (%canvas-width canvas) (sicp-pict:vector-xcor vect))))

;; `top` is 1 for a point, and 0 for a direction.
(define (%pixels-down canvas vect top)
  (%pixels (* (%canvas-height canvas) (- top (sicp-pict:vector-ycor vect)))))

(public sicp-pict:draw-line (sicp-pict) (-> Vect Vect Unit)
  "Draws a line between two points of the picture that `paint` is making."
  (procedure? (lambda (frame) (draw-line (frame-origin frame) (make-vect 1 1)))) "#t")
(define (sicp-pict:draw-line start end)
  (let ((canvas (%current-canvas)))
    (%put-shape! canvas
                 "<line x1=\"" (%pixels-across canvas start) "\" y1=\"" (%pixels-down canvas start 1)
                 "\" x2=\"" (%pixels-across canvas end) "\" y2=\"" (%pixels-down canvas end 1)
                 "\"/>\n")))

(define (%draw-image image frame)
  (let* ((canvas (%current-canvas))
         (across (sicp-pict:frame-edge1 frame))
         (down (sicp-pict:vector-scale -1 (sicp-pict:frame-edge2 frame)))
         (corner (sicp-pict:vector-sub (sicp-pict:frame-origin frame) down))
         (id (%image-id image)))
    (define (column vect top)
      (string-append (%pixels-across canvas vect) " " (%pixels-down canvas vect top)))
    (unless (member id (%canvas-images canvas))
      (%set-canvas-images! canvas (cons id (%canvas-images canvas)))
      (%put-shape! canvas "<defs><g id=\"" id "\" stroke=\"none\">" (%image-elements image) "</g></defs>\n"))
    (%put-shape! canvas "<use xlink:href=\"#" id "\" transform=\"matrix("
                 (column across 0) " " (column down 0) " " (column corner 1) ")\"/>\n")))

(public sicp-pict:painter->svg (sicp-pict)
  (-> (-> Frame a) #:key (width Int) (height Int) String)
  "The text of the SVG image that `paint` would show."
  (string-prefix? "<svg " (painter->svg mark-of-zorro)) "#t")
(define (sicp-pict:painter->svg painter #:key (width 200) (height 200))
  (%checked-painter 'paint painter)
  (for-each (lambda (size)
              (unless (and (exact-integer? size) (<= 1 size 100000))
                (%wrong-type 'paint '|size from 1 to 100000| size)))
            (list width height))
  (unless %canvas-parameter (set! %canvas-parameter (make-parameter #f)))
  (let ((port (open-output-string))
        ;; A margin of one pixel keeps the whole of a line along an edge.
        (area (format "width=\"~a\" height=\"~a\"" (+ width 2) (+ height 2))))
    (parameterize ((%canvas-parameter (%make-canvas width height port '() 0)))
      (painter (list (cons 0. 0.) (cons 1. 0.) (cons 0. 1.))))
    (string-append
     "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
     " class=\"painting\" role=\"img\" aria-label=\"A picture\" " area
     (format " viewBox=\"-1 -1 ~a ~a\">\n" (+ width 2) (+ height 2))
     "<rect x=\"-1\" y=\"-1\" " area " fill=\"#fff\"/>\n<g stroke=\"#000\" stroke-linecap=\"round\">\n"
     (get-output-string port)
     "</g>\n</svg>\n")))

(define (%checked-svg-path path)
  (let ((name (string-downcase (%checked-string 'paint path))))
    (when (any (lambda (suffix) (string-suffix? suffix name)) '(".png" ".jpg" ".jpeg" ".gif" ".pdf"))
      (%raise-error 'paint "a picture is SVG, so its file's name should end in .svg:" path))
    path))

(define (%show-picture svg file)
  (define (announce path) (eprintf "The picture is in ~a\n" path))
  (flush-output-port %standard-output)
  (if file
      (let ((put (lambda (port) (write-string svg port))))
        (%call-with-file 'paint 'textual-output (%checked-svg-path file) put 'replace)
        (announce file))
      (let ((reply (%file-request 'paint 'show-picture svg)))
        (when (pair? reply) (announce (car reply))))))

(public sicp-pict:paint (sicp-pict) (-> (-> Frame a) #:key (width Int) (height Int) (file String) Unit)
  "Shows a picture in a notebook or on a page; elsewhere, or with `#:file`, writes it as SVG and says where."
  (procedure? (lambda () (paint einstein #:width 400 #:height 400))) "#t")
(define (sicp-pict:paint painter #:key (width 200) (height 200) (file #f))
  (%show-picture (sicp-pict:painter->svg painter #:width width #:height height) file))

(public sicp-pict:paint-hires (sicp-pict)
  (-> (-> Frame a) #:key (width Int) (height Int) (file String) Unit)
  "As `paint`, at 600 pixels square rather than 200."
  (procedure? (lambda () (paint-hires einstein))) "#t")
(define (sicp-pict:paint-hires painter #:key (width 600) (height 600) (file #f))
  (sicp-pict:paint painter #:width width #:height height #:file file))

(public sicp-pict:echo (sicp-pict) syntax "Prints an expression, and paints its value."
  (procedure? (lambda () (echo (flip-vert wave)))) "#t")
(define-syntax sicp-pict:echo
  (syntax-rules ()
    ((_ painter) (begin (displayln 'painter) (sicp-pict:paint painter)))))
