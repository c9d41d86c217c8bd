;;; The compositions of `car` and `cdr`, up to four deep.

(public caar (scheme base) (-> (Pair (Pair a b) c) a)
  "The car of the car."
  (caar '((x))) "x")
(define-inline (caar pair) (%car (%car pair)))

(public cadr (scheme base) (-> (Pair a (Pair b c)) b)
  "The car of the cdr."
  (cadr '(1 x)) "x")
(define-inline (cadr pair) (%car (%cdr pair)))

(public cdar (scheme base) (-> (Pair (Pair a b) c) b)
  "The cdr of the car."
  (cdar '((1 x))) "(x)")
(define-inline (cdar pair) (%cdr (%car pair)))

(public cddr (scheme base) (-> (Pair a (Pair b c)) c)
  "The cdr of the cdr."
  (cddr '(1 2 x)) "(x)")
(define-inline (cddr pair) (%cdr (%cdr pair)))

(public caaar (scheme cxr) (-> (Pair (Pair (Pair a b) c) d) a)
  "The car of the car of the car."
  (caaar '(((x)))) "x")
(define-inline (caaar pair) (%car (%car (%car pair))))

(public caadr (scheme cxr) (-> (Pair a (Pair (Pair b c) d)) b)
  "The car of the car of the cdr."
  (caadr '(1 (x))) "x")
(define-inline (caadr pair) (%car (%car (%cdr pair))))

(public cadar (scheme cxr) (-> (Pair (Pair a (Pair b c)) d) b)
  "The car of the cdr of the car."
  (cadar '((1 x))) "x")
(define-inline (cadar pair) (%car (%cdr (%car pair))))

(public caddr (scheme cxr) (-> (Pair a (Pair b (Pair c d))) c)
  "The car of the cdr of the cdr."
  (caddr '(1 2 x)) "x")
(define-inline (caddr pair) (%car (%cdr (%cdr pair))))

(public cdaar (scheme cxr) (-> (Pair (Pair (Pair a b) c) d) b)
  "The cdr of the car of the car."
  (cdaar '(((1 x)))) "(x)")
(define-inline (cdaar pair) (%cdr (%car (%car pair))))

(public cdadr (scheme cxr) (-> (Pair a (Pair (Pair b c) d)) c)
  "The cdr of the car of the cdr."
  (cdadr '(1 (2 x))) "(x)")
(define-inline (cdadr pair) (%cdr (%car (%cdr pair))))

(public cddar (scheme cxr) (-> (Pair (Pair a (Pair b c)) d) c)
  "The cdr of the cdr of the car."
  (cddar '((1 2 x))) "(x)")
(define-inline (cddar pair) (%cdr (%cdr (%car pair))))

(public cdddr (scheme cxr) (-> (Pair a (Pair b (Pair c d))) d)
  "The cdr of the cdr of the cdr."
  (cdddr '(1 2 3 x)) "(x)")
(define-inline (cdddr pair) (%cdr (%cdr (%cdr pair))))

(public caaaar (scheme cxr) (-> (Pair (Pair (Pair (Pair a b) c) d) e) a)
  "The car of the car of the car of the car."
  (caaaar '((((x))))) "x")
(define-inline (caaaar pair) (%car (%car (%car (%car pair)))))

(public caaadr (scheme cxr) (-> (Pair a (Pair (Pair (Pair b c) d) e)) b)
  "The car of the car of the car of the cdr."
  (caaadr '(1 ((x)))) "x")
(define-inline (caaadr pair) (%car (%car (%car (%cdr pair)))))

(public caadar (scheme cxr) (-> (Pair (Pair a (Pair (Pair b c) d)) e) b)
  "The car of the car of the cdr of the car."
  (caadar '((1 (x)))) "x")
(define-inline (caadar pair) (%car (%car (%cdr (%car pair)))))

(public caaddr (scheme cxr) (-> (Pair a (Pair b (Pair (Pair c d) e))) c)
  "The car of the car of the cdr of the cdr."
  (caaddr '(1 2 (x))) "x")
(define-inline (caaddr pair) (%car (%car (%cdr (%cdr pair)))))

(public cadaar (scheme cxr) (-> (Pair (Pair (Pair a (Pair b c)) d) e) b)
  "The car of the cdr of the car of the car."
  (cadaar '(((1 x)))) "x")
(define-inline (cadaar pair) (%car (%cdr (%car (%car pair)))))

(public cadadr (scheme cxr) (-> (Pair a (Pair (Pair b (Pair c d)) e)) c)
  "The car of the cdr of the car of the cdr."
  (cadadr '(1 (2 x))) "x")
(define-inline (cadadr pair) (%car (%cdr (%car (%cdr pair)))))

(public caddar (scheme cxr) (-> (Pair (Pair a (Pair b (Pair c d))) e) c)
  "The car of the cdr of the cdr of the car."
  (caddar '((1 2 x))) "x")
(define-inline (caddar pair) (%car (%cdr (%cdr (%car pair)))))

(public cadddr (scheme cxr) (-> (Pair a (Pair b (Pair c (Pair d e)))) d)
  "The car of the cdr of the cdr of the cdr."
  (cadddr '(1 2 3 x)) "x")
(define-inline (cadddr pair) (%car (%cdr (%cdr (%cdr pair)))))

(public cdaaar (scheme cxr) (-> (Pair (Pair (Pair (Pair a b) c) d) e) b)
  "The cdr of the car of the car of the car."
  (cdaaar '((((1 x))))) "(x)")
(define-inline (cdaaar pair) (%cdr (%car (%car (%car pair)))))

(public cdaadr (scheme cxr) (-> (Pair a (Pair (Pair (Pair b c) d) e)) c)
  "The cdr of the car of the car of the cdr."
  (cdaadr '(1 ((2 x)))) "(x)")
(define-inline (cdaadr pair) (%cdr (%car (%car (%cdr pair)))))

(public cdadar (scheme cxr) (-> (Pair (Pair a (Pair (Pair b c) d)) e) c)
  "The cdr of the car of the cdr of the car."
  (cdadar '((1 (2 x)))) "(x)")
(define-inline (cdadar pair) (%cdr (%car (%cdr (%car pair)))))

(public cdaddr (scheme cxr) (-> (Pair a (Pair b (Pair (Pair c d) e))) d)
  "The cdr of the car of the cdr of the cdr."
  (cdaddr '(1 2 (3 x))) "(x)")
(define-inline (cdaddr pair) (%cdr (%car (%cdr (%cdr pair)))))

(public cddaar (scheme cxr) (-> (Pair (Pair (Pair a (Pair b c)) d) e) c)
  "The cdr of the cdr of the car of the car."
  (cddaar '(((1 2 x)))) "(x)")
(define-inline (cddaar pair) (%cdr (%cdr (%car (%car pair)))))

(public cddadr (scheme cxr) (-> (Pair a (Pair (Pair b (Pair c d)) e)) d)
  "The cdr of the cdr of the car of the cdr."
  (cddadr '(1 (2 3 x))) "(x)")
(define-inline (cddadr pair) (%cdr (%cdr (%car (%cdr pair)))))

(public cdddar (scheme cxr) (-> (Pair (Pair a (Pair b (Pair c d))) e) d)
  "The cdr of the cdr of the cdr of the car."
  (cdddar '((1 2 3 x))) "(x)")
(define-inline (cdddar pair) (%cdr (%cdr (%cdr (%car pair)))))

(public cddddr (scheme cxr) (-> (Pair a (Pair b (Pair c (Pair d e)))) e)
  "The cdr of the cdr of the cdr of the cdr."
  (cddddr '(1 2 3 4 x)) "(x)")
(define-inline (cddddr pair) (%cdr (%cdr (%cdr (%cdr pair)))))
