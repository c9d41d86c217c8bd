;;; Symbols.

(public symbol? (scheme base) (-> Any Bool)
  "Whether a value is a symbol."
  (symbol? 'a) "#t")
(traits symbol? (tests symbol))
(define-inline (symbol? value) (%is? 'symbol value))

(public symbol=? (scheme base) (-> Symbol Symbol #:rest Symbol Bool)
  "Whether symbols all have the same name."
  (symbol=? 'a 'a) "#t")
(define (symbol=? left right . others)
  (%expect 'symbol left)
  (let loop ((rest (cons right others)) (same? #t))
    (if (pair? rest)
        (loop (cdr rest) (and (eq? left (%expect 'symbol (car rest))) same?))
        same?)))

(public symbol<? (splisp) (-> Symbol Symbol Bool)
  "Whether one symbol's name sorts before another's."
  (symbol<? 'apple 'pear) "#t")
(define (symbol<? left right)
  (string<? (%symbol->string left) (%symbol->string right)))

(public symbol->string (scheme base) (-> Symbol String)
  "The name of a symbol."
  (symbol->string 'apple) "\"apple\"")
(define-inline (symbol->string symbol) (%symbol->string symbol))

(public string->symbol (scheme base) (-> String Symbol)
  "The symbol with a name."
  (string->symbol "two words") "|two words|")
(define-inline (string->symbol name) (%string->symbol name))

(public symbol-append (splisp) (-> #:rest Symbol Symbol)
  "The symbol whose name joins those of the arguments."
  (symbol-append 'make- 'point) "make-point")
(define (symbol-append . symbols)
  (%string->symbol (apply string-append (map (lambda (part) (%symbol->string part)) symbols))))

(define %gensym-count 0)

(public gensym (splisp) (-> #:optional Any Symbol)
  "A symbol that no earlier call gave, made of a prefix, a dot and a count."
  (eq? (gensym) (gensym)) "#f")
(define gensym
  (case-lambda
    (() (gensym "g"))
    ((prefix)
     (set! %gensym-count (+ %gensym-count 1))
     (%string->symbol (format "~a.~a" prefix %gensym-count)))))
