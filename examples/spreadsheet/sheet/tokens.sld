;;; The text of a formula, cut into tokens.

(define-library (sheet tokens)
  (export Token Numeral Quoted Word Sign tokenise)
  (import (splisp))
  (begin
    (define-type Token (Numeral Float) (Quoted String) (Word String) (Sign Char))

    (define-instance (Show Token)
      (define show
        (match-lambda
          ((Numeral x) (show x))
          ((Quoted text) (show text))
          ((Word word) word)
          ((Sign sign) (string sign)))))

    (define-record-type scanner (make-scanner text position) #f
      ((text : String) scanner-text)
      ((position : Int) scanner-position set-scanner-position!))

    (define (peek scanner)
      (let ((text (scanner-text scanner))
            (position (scanner-position scanner)))
        (and (< position (string-length text)) (string-ref text position))))

    (define (advance! scanner)
      (set-scanner-position! scanner (+ (scanner-position scanner) 1)))

    (define (take-run! scanner belongs?)
      (let ((start (scanner-position scanner)))
        (while (match (peek scanner) (#f #f) (next (belongs? next)))
          (advance! scanner))
        (substring (scanner-text scanner) start (scanner-position scanner))))

    (define (in-numeral? c) (or (char-numeric? c) (char=? c #\.)))
    (define (in-word? c) (or (char-alphabetic? c) (char-numeric? c)))

    (define (read-token! scanner first)
      (match first
        ((? in-numeral?)
         (let ((digits (take-run! scanner in-numeral?)))
           (match (string->number digits)
             (#f (Err (string-append digits " is not a number")))
             (number (Ok (Numeral (inexact number)))))))
        ((? char-alphabetic?) (Ok (Word (take-run! scanner in-word?))))
        (#\"
         (advance! scanner)
         (let* ((text (take-run! scanner (lambda (c) (not (char=? c #\")))))
                (closing (peek scanner)))
           (advance! scanner)
           (if closing (Ok (Quoted text)) (Err "a quotation is not closed"))))
        ((or #\+ #\- #\* #\/ #\< #\> #\= #\( #\) #\, #\:)
         (advance! scanner)
         (Ok (Sign first)))
        (_ (Err (format "~a has no meaning in a formula" first)))))

    (: tokenise (-> String (Result (List Token) String)))
    (define (tokenise text)
      (let ((scanner (make-scanner text 0)))
        (let loop ((tokens '()))
          (take-run! scanner char-whitespace?)
          (match (peek scanner)
            (#f (Ok (reverse tokens)))
            (first (match (read-token! scanner first)
                     ((Ok token) (loop (cons token tokens)))
                     ((Err reason) (Err reason))))))))))
