/** A program, two libraries, an included file, and a test that nothing imports. */
export const PROJECT = {
  'main.splisp': `(import (geo shapes) (prefix (geo util) u:))
(include "report.splisp")

(define (total shapes)
  (fold-left + 0.0 (map area shapes)))

(define unit (Circle 1.0))
(report (total (list unit (Rect 2.0 (u:square 3.0)))))
(display (Circle-radius unit))
`,
  'report.splisp': `(define (report size)
  (display (+ size (area unit))))
`,
  'geo/shapes.sld': `(define-library (geo shapes)
  (export Shape Circle Circle-radius Rect area)
  (import (scheme base) (only (geo util) square))
  (begin
    (define-type Shape (Circle (radius : Float)) (Rect Float Float))
    (define (area shape)
      "The room that a shape takes."
      (match shape
        ((Circle r) (* 3.0 (square r)))
        ((Rect w h) (* w h))))))
`,
  'geo/util.sld': `(define-library (geo util)
  (export square (rename cube cubed))
  (import (scheme base))
  (begin
    ;; A number times itself.
    (define (square x) (* x x))
    (define (cube x) (* x (square x)))))
`,
  'test/util.splisp': `(import (rename (geo util) (square sq)))
(display (sq (cubed 2)))
`,
};

export const CURLY = `Point = type x: Int & y: Int
Color = enum Red | Green

# How far from the origin.
norm: Point -> Int
norm p = p.x * p.x + p.y * p.y

fact 0 = 1
fact n = n * fact (n - 1)

name Red = "red"
name Green = "green"

scaled k = with twice = k * 2, norm {x = twice, y = k}
count = fact 3
count = count + 1
`;
