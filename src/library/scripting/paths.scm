;;; Paths, which are strings. Only `path->complete-path` asks anything of the system.

(traits _ recent)

(public absolute-path? (splisp) (-> String Bool)
  "Whether a path starts at the root."
  (absolute-path? "a/b") "#f")
(define (absolute-path? path) (string-prefix? "/" (%expect 'string path)))

(public build-path (splisp) (-> String #:rest String String)
  "Joins paths with slashes. Only the first may be absolute."
  (build-path "a/" "b" "c.txt") "\"a/b/c.txt\"")
(define (build-path base . parts)
  (fold (lambda (part path)
          (cond ((absolute-path? (%checked-string 'build-path part))
                 (%raise-error 'build-path "an absolute path cannot be added to another:" part))
                ((or (string-null? path) (string-suffix? "/" path)) (string-append path part))
                (else (string-append path "/" part))))
        (%checked-string 'build-path base)
        parts))

;; The folder with its slash, the name's stem, and its extension. A leading dot starts no extension.
(define (%path-parts who path)
  (let* ((slash (string-index-right (%checked-string who path) #\/))
         (start (if slash (+ slash 1) 0))
         (stem (string-index path (lambda (char) (not (eq? char #\.))) start))
         (dot (or (and stem (string-index-right path #\. stem)) (string-length path))))
    (list (substring path 0 start) (substring path start dot) (substring path dot))))

(public path-only (splisp) (-> String String)
  "The folder part of a path, up to its last slash; \"./\" if it has none."
  (path-only "a/b/c.txt") "\"a/b/\"")
(define (path-only path)
  (let ((folder (first (%path-parts 'path-only path))))
    (if (string-null? folder) (string #\. #\/) folder)))

(public file-name-from-path (splisp) (-> String String)
  "What follows the last slash of a path."
  (file-name-from-path "a/b/c.txt") "\"c.txt\"")
(define (file-name-from-path path)
  (apply string-append (cdr (%path-parts 'file-name-from-path path))))

(public path-get-extension (splisp) (-> String String)
  "The extension of a path's file name, with its dot; \"\" if it has none."
  (path-get-extension "a.b/c.tar.gz") "\".gz\"")
(define (path-get-extension path) (third (%path-parts 'path-get-extension path)))

(public path-has-extension? (splisp) (-> String String Bool)
  "Whether a path's file name ends in an extension."
  (path-has-extension? "c.tar.gz" ".tar.gz") "#t")
(define (path-has-extension? path extension)
  (let ((name (file-name-from-path (%expect 'string path))))
    (and (string-suffix? (%expect 'string extension) name) (not (string=? extension name)))))

(public path-replace-extension (splisp) (-> String String String)
  "A path with another extension."
  (path-replace-extension "a/c.txt" ".md") "\"a/c.md\"")
(define (path-replace-extension path extension)
  (let ((parts (%path-parts 'path-replace-extension path)))
    (string-append (first parts) (second parts) (%expect 'string extension))))

(public simplify-path (splisp) (-> String String)
  "A path without needless slashes, dots and double dots. It does not look for links."
  (simplify-path "a//b/../c/.") "\"a/c\"")
(define (simplify-path path)
  (define absolute? (absolute-path? (%expect 'string path)))
  (define (step name kept)
    (cond ((member name '("" ".")) kept)
          ((not (equal? name "..")) (cons name kept))
          ((and (pair? kept) (not (equal? (car kept) ".."))) (cdr kept))
          (absolute? kept)
          (else (cons name kept))))
  (let ((text (string-join (reverse (fold step '() (string-split path #\/))) "/")))
    (cond (absolute? (string-append "/" text))
          ((string-null? text) (string #\.))
          (else text))))

(public path->complete-path (splisp) (-> String String)
  "A path from the root, where a relative one starts at the working folder."
  (absolute-path? (path->complete-path "c.txt")) "#t")
(define (path->complete-path path)
  (if (absolute-path? (%expect 'string path)) path (build-path (current-directory) path)))
