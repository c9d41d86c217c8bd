;;; Outlines: printed text with marks that say where its groups begin and end, and where a line may
;;; break. The prompt lays a value out by them; src/session/outline.ts decodes them. The marks are
;;; control characters, which a printer always escapes in the value itself.

;; As `%call-with-text`. Marks take up at most two thirds of the text.
(define (%call-with-outline limit write-to)
  (%call-with-limited-text 'outline (* 3 limit) write-to))

(define-inline (%outlining? port) (eq? (%port-name port) 'outline))

;; Comes after the group's opening bracket, and tells what would close it if the text is cut short.
(define-inline (%open-group! port closer)
  (when (%outlining? port) (%put-string! port (string #\x2 closer))))

(define-inline (%put-break! port)
  (%put-char! port (if (%outlining? port) #\x1f #\space)))

(define (%close-group! port closer)
  (when (%outlining? port) (%put-char! port #\x3))
  (%put-char! port closer))
