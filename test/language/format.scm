;;; The widths and precisions of `format`.

(check (format "~6a|~6@a|~6s|" "ab" "cd" "e") "ab    |    cd|\"e\"   |")
(check (format "~2a|~2d|~2,2f" "long" 12345 123.456) "long|12345|123.46")
(check (format "~5,,,'.a|~,,2a|" "ab" "cd") "ab...|cd  |")
(check (format "~va|~v,vf" 4 "ab" 6 1 2.25) "ab  |   2.2")
(check (format "~4a|" "öß") "öß  |")

(check (format "~:d ~:d ~:d ~:d" 1234567 -123456 999 0) "1,234,567 -123,456 999 0")
(check (format "~:d" 1234.5) "1,234.5")
(check (format "~,,'.:d" 1234567) "1.234.567")
(check (format "~5,'0d ~5,'0d ~@d ~@d" 42 -42 1 -1) "00042 -0042 +1 -1")
(check (format "~8,'0b ~4x ~10:@d" 5 255 1000) "00000101   ff     +1,000")

(check (format "~,2f ~,2f ~,2f ~,2f" 3 1/3 2.675 0.999) "3.00 0.33 2.67 1.00")
(check (format "~8,2f|~,2:f|~,1,2f%" -3.14159 1234567.891 0.256) "   -3.14|1,234,567.89|25.6%")
(check (format "~f ~f ~f ~f ~f" 0.1 2 1e21 1e-7 1/4) "0.1 2.0 1000000000000000000000.0 0.0000001 0.25")
(check (format "~,0f ~,1f" 2.6 (expt 10 30)) "3. 1000000000000000000000000000000.0")
(check (format "~8,2f ~e" +inf.0 +nan.0) "  +inf.0 +nan.0")
(check (format "~$" 2.5) "2.50")

(check (format "~e ~e ~e ~e" 1234.5 0.001 0 -1) "1.2345e+3 1.0e-3 0.0e+0 -1.0e+0")
(check (format "~,2e ~,1e ~10,2,2e" 1234.5 9.99 0.05) "1.23e+3 1.0e+1   5.00e-02")

(check (format "a~2%b~3~") "a\n\nb~~~")

(define (formatted . arguments) (apply format arguments))
(check-error (formatted "~,2f" "x") "expected a number")
(check-error (formatted "~,2f" 1+2i) "expected a real number")
(check-error (formatted "~5,0d" 1) "expected a character")
(check-error (formatted "~va" -1 1) "parameter 1 of ~a")
(check-error (formatted "~8") "after ~")

(check (formatted "~{~a~^, ~}." '(1 2 3)) "1, 2, 3.")
(check (formatted "~{[~{~a~}]~}~:{~a=~a ~}~@{~s~}" '((1 2) ()) '((a 1) (b 2)) "x" 'y) "[12][]a=1 b=2 \"x\"y")
(check (formatted "~[a~;b~:;c~]~[a~;b~:;c~]~:[no~;yes~]~@[<~a>~]~@[<~a>~]" 1 5 #f 7 #f) "bcno<7>")
(check (formatted "~a item~:p, ~a pon~:@p~c~*~?" 1 2 #\! 'skipped "~a" '(z)) "1 item, 2 ponies!z")
(check (formatted "~:(~a~)~&~&b~4tc~\n   d" "hello WORLD") "Hello World\nb   cd")
(check-error (formatted "~{~a" '(1)) "~} is missing")
