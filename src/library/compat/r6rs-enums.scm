;;; R6RS's enumerations: sets of symbols that are drawn from a fixed list, the universe.

(traits _ needs-import)

(define-record-type enum-set
  (%make-enum-set universe members)
  %enum-set?
  (universe %enum-universe)
  ;; In the universe's order.
  (members %enum-members))

(define (%enum-set who value) (if (%enum-set? value) value (%wrong-type who 'enum-set value)))

(define (%enum-subset who model belongs?)
  (let ((universe (%enum-universe (%enum-set who model))))
    (%make-enum-set universe (filter belongs? universe))))

(: %enum-symbol (-> Symbol Symbol (List Symbol) Symbol))
(define (%enum-symbol who symbol universe)
  (if (memq symbol universe) symbol (%raise-error who (format "expected one of ~a, found" universe) symbol)))

(public make-enumeration (rnrs enums) (-> (List Symbol) Any)
  "The set of all of a new universe."
  (enum-set->list (make-enumeration '(a b a))) "(a b)")
(define (make-enumeration symbols)
  (let ((universe (delete-duplicates symbols eq?))) (%make-enum-set universe universe)))

(public define-enumeration (rnrs enums) syntax
  "Defines a form that checks and quotes one of some symbols, and a form for a set of them."
  (let () (define-enumeration suit (club heart) suits) (enum-set-member? (suit club) (suits club))) "#t")
(define-syntax define-enumeration
  (syntax-rules ()
    ((_ name symbols set-name)
     (begin
       (define-syntax name (syntax-rules () ((_ symbol) (%enum-symbol 'name 'symbol 'symbols))))
       (define-syntax set-name
         (syntax-rules () ((_ . members) ((enum-set-constructor (make-enumeration 'symbols)) 'members))))))))

(public enum-set-constructor (rnrs enums) (-> Any (-> (List Symbol) Any))
  "A procedure that makes sets with the same universe as one, from lists."
  (enum-set->list ((enum-set-constructor (make-enumeration '(a b))) '(b a))) "(a b)")
(define ((enum-set-constructor model) symbols)
  (let ((universe (%enum-universe (%enum-set 'enum-set-constructor model))))
    (for-each (lambda (symbol) (%enum-symbol 'enum-set-constructor symbol universe)) symbols)
    (%enum-subset 'enum-set-constructor model (lambda (symbol) (memq symbol symbols)))))

(public enum-set->list (rnrs enums) (-> Any (List Symbol))
  "The members of a set, in the order of its universe."
  (enum-set->list (make-enumeration '(a))) "(a)")
(define (enum-set->list set) (list-copy (%enum-members (%enum-set 'enum-set->list set))))

(public enum-set-member? (rnrs enums) (-> Symbol Any Bool)
  "Whether a symbol is in a set."
  (enum-set-member? 'b (make-enumeration '(a))) "#f")
(define (enum-set-member? symbol set) (and (memq symbol (%enum-members (%enum-set 'enum-set-member? set))) #t))

(public enum-set-indexer (rnrs enums) (-> Any (-> Symbol (OrFalse Int)))
  "A procedure that gives a symbol's place in a set's universe, or #f."
  ((enum-set-indexer (make-enumeration '(a b))) 'b) "1")
(define ((enum-set-indexer set) symbol)
  (list-index (lambda (each) (eq? each symbol)) (%enum-universe (%enum-set 'enum-set-indexer set))))

(public enum-set-universe (rnrs enums) (-> Any Any)
  "The set of all of a set's universe."
  (let ((all (make-enumeration '(a)))) (enum-set->list (enum-set-universe all))) "(a)")
(define (enum-set-universe set)
  (%enum-subset 'enum-set-universe set
                (lambda (symbol) #t)))

(public enum-set-complement (rnrs enums) (-> Any Any)
  "The rest of a set's universe."
  (let ((all (make-enumeration '(a)))) (enum-set->list (enum-set-complement all))) "()")
(define (enum-set-complement set)
  (%enum-subset 'enum-set-complement set
                (lambda (symbol) (not (enum-set-member? symbol set)))))

(public enum-set-union (rnrs enums) (-> Any Any Any)
  "The members of either of two sets."
  (let ((all (make-enumeration '(a)))) (enum-set->list (enum-set-union all all))) "(a)")
(define (enum-set-union set other)
  (%enum-subset 'enum-set-union set
                (lambda (symbol) (or (enum-set-member? symbol set) (enum-set-member? symbol other)))))

(public enum-set-intersection (rnrs enums) (-> Any Any Any)
  "The members of both of two sets."
  (let ((all (make-enumeration '(a)))) (enum-set->list (enum-set-intersection all all))) "(a)")
(define (enum-set-intersection set other)
  (%enum-subset 'enum-set-intersection set
                (lambda (symbol) (and (enum-set-member? symbol set) (enum-set-member? symbol other)))))

(public enum-set-difference (rnrs enums) (-> Any Any Any)
  "The members of one set that another lacks."
  (let ((all (make-enumeration '(a)))) (enum-set->list (enum-set-difference all all))) "()")
(define (enum-set-difference set other)
  (%enum-subset 'enum-set-difference set
                (lambda (symbol) (and (enum-set-member? symbol set) (not (enum-set-member? symbol other))))))

(public enum-set-subset? (rnrs enums) (-> Any Any Bool)
  "Whether another set has every member of one."
  (enum-set-subset? (make-enumeration '(a)) (make-enumeration '(a b))) "#t")
(define (enum-set-subset? set other) (null? (%enum-members (enum-set-difference set other))))

(public enum-set=? (rnrs enums) (-> Any Any Bool)
  "Whether two sets have the same members."
  (enum-set=? (make-enumeration '(a)) (make-enumeration '(a b))) "#f")
(define (enum-set=? set other) (and (enum-set-subset? set other) (enum-set-subset? other set)))
