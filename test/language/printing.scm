;;; R7RS 6.13.3: `write` and `display`.

(define (printed print value) (call-with-output-string (lambda (port) (print value port))))
(define (written value) (printed write value))

(check (written '(1 -2.5 1/2 #t () (a . b) #(1 "s") #u8(1 2))) "(1 -2.5 1/2 #t () (a . b) #(1 \"s\") #u8(1 2))")
(check (written '(#\a #\space #\null #\x1 #\xa0 #\λ)) "(#\\a #\\space #\\null #\\x1 #\\xa0 #\\λ)")
(check (written "a\"b\\c\nd\x1;|λ") "\"a\\\"b\\\\c\\nd\\x1;|λ\"")
(check (written (map string->symbol '("" "a b" "1" "+i" "." "a|b" "#a" ",a"))) "(|| |a b| |1| |+i| |.| |a\\|b| |#a| |,a|)")
(check (written '(+ ... 1+ a.b Mixed λ)) "(+ ... 1+ a.b Mixed λ)")
(check (printed display '("a b" #\c |d e|)) "(a b c d e)")

(define shared (let ((part (list 1))) (list part part)))
(check (map (lambda (print) (printed print shared)) (list write write-simple write-shared)) '("((1) (1))" "((1) (1))" "(#0=(1) #0#)"))
(check (printed display (cons 0 (circular-list 1 2))) "(0 . #0=(1 2 . #0#))")
(check (let ((v (vector 1 2))) (vector-set! v 0 v) (written (list v v))) "(#0=#(#0# 2) #0#)")
(check (let ((p (list 1))) (set-car! p p) (written (list shared p))) "(((1) (1)) #0=(#0#))")
(check (string-length (written (fold (lambda (i inner) (list inner)) '() (iota 5000)))) 10002)

(define-record-type <node> (make-node value next) node? (value node-value) (next node-next set-next!))
(define-record-type marker (make-marker) marker?)
(check (written (list (make-node "a" '()) (make-marker))) "(#<node value: \"a\" next: ()> #<marker>)")
(check (let ((n (make-node 1 #f))) (set-next! n n) (written n)) "#0=#<node value: 1 next: #0#>")
(check (let ((t (make-hash-table))) (hash-table-set! t 'self t) (written t)) "#0=#<table (self . #0#)>")
(check (written (list car written (delay 1) (eof-object))) "(#<procedure car> #<procedure written> #<promise> #<eof>)")
(check (written (list (make-parameter 1) (open-input-string "") (range 0 3))) "(#<parameter> #<textual input port> #<generator>)")
(check (written (guard (e (else e)) (error "boom"))) "#<error \"boom\">")
(check (written (list (values 1 2))) "(#<values 1 2>)")
