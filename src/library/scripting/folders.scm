;;; Folders and what is in them, under Racket's names. Every failure is a `file-error?`.

(traits _ recent)

(define (%path-request who request path . operands)
  (apply %file-request who request (%checked-string who path) operands))

(public directory-exists? (splisp) (-> String Bool)
  "Whether a path leads to a folder."
  (directory-exists? "/") "#t")
(define (directory-exists? path) (%path-request 'directory-exists? 'folder? path))

(public link-exists? (splisp) (-> String Bool)
  "Whether a path names a symbolic link."
  (link-exists? "/") "#f")
(define (link-exists? path) (%path-request 'link-exists? 'link? path))

(public directory-list (splisp) (-> #:optional String (List String))
  "The names in a folder, or in the working folder, sorted."
  (call-with-temporary-directory directory-list) "()")
(define (directory-list #:optional (folder "."))
  (%sorted-names 'directory-list folder))

(define (%sorted-names who folder)
  (sort (%path-request who 'list-folder folder) string<?))

(public in-directory (splisp) (-> #:optional String (-> String Bool) (Gen String))
  "The paths of everything below a folder, sorted. It enters no link, nor a folder that fails a test."
  (gen->list (call-with-temporary-directory in-directory)) "()")
(define (in-directory #:optional folder (enter? (lambda (path) #t)))
  (define (paths-in folder)
    (map (lambda (name) (if folder (build-path folder name) name))
         (%sorted-names 'in-directory (or folder "."))))
  (define (inside path)
    (if (and (directory-exists? path) (not (link-exists? path)) (enter? path)) (paths-in path) '()))
  (%expect 'procedure enter?)
  ;; A folder is listed only after its own path has been used, which may have deleted it.
  (let walk ((previous #f) (waiting (paths-in folder)))
    (%make-generator
     (lambda ()
       (let ((paths (if previous (append (inside previous) waiting) waiting)))
         (if (null? paths) '() (cons (car paths) (walk (car paths) (cdr paths)))))))))

(public file-size (splisp) (-> String Int)
  "The number of bytes in a file."
  (file-size "/dev/null") "0")
(define (file-size path) (%path-request 'file-size 'file-size path))

(public file-or-directory-modify-seconds (splisp) (-> String Int)
  "When a file or folder was last changed, in seconds since the start of 1970."
  (< (call-with-temporary-directory file-or-directory-modify-seconds) (+ (current-second) 1)) "#t")
(define (file-or-directory-modify-seconds path)
  (%path-request 'file-or-directory-modify-seconds 'file-seconds path))

(public make-directory (splisp) (-> String Unit)
  "Makes a folder, which must be new."
  (guard (e ((file-error? e) 'taken)) (make-directory "/") 'made) "taken")
(define (make-directory path) (%path-request 'make-directory 'make-folder path #f))

(public make-directory* (splisp) (-> String Unit)
  "Makes a folder and the folders above it, where they are missing."
  (call-with-temporary-directory
   (lambda (top) (make-directory* (build-path top "a" "b")) (directory-list top)))
  "(\"a\")")
(define (make-directory* path) (%path-request 'make-directory* 'make-folder path #t))

(public delete-directory (splisp) (-> String Unit)
  "Deletes an empty folder."
  (let ((top (make-temporary-directory))) (delete-directory top) (file-exists? top)) "#f")
(define (delete-directory path) (%path-request 'delete-directory 'delete-folder path))

(public delete-directory/files (splisp) (-> String Unit)
  "Deletes a file, or a folder with all that is in it. It follows no link."
  (let ((top (make-temporary-directory))) (delete-directory/files top) (file-exists? top)) "#f")
(define (delete-directory/files path) (%path-request 'delete-directory/files 'delete-tree path))

(public copy-file (splisp) (-> String String #:optional Bool Unit)
  "Copies a file. It replaces none unless the third argument is true."
  (guard (e ((file-error? e) 'absent)) (copy-file "/no/such/file" "copy") 'copied) "absent")
(define (copy-file source target #:optional may-replace?)
  (%path-request 'copy-file 'copy source (%expect 'string target) may-replace?))

(public rename-file-or-directory (splisp) (-> String String #:optional Bool Unit)
  "Renames or moves a file or folder. It replaces none unless the third argument is true."
  (guard (e ((file-error? e) 'absent)) (rename-file-or-directory "/no/such/file" "b") 'moved)
  "absent")
(define (rename-file-or-directory source target #:optional may-replace?)
  (%path-request 'rename-file-or-directory 'rename source (%expect 'string target) may-replace?))

(define (%make-temporary who template folder?)
  (let ((parts (regexp-match "^([^/]*)~a([^/]*)$" (%checked-string who template))))
    (unless parts (%raise-error who "expected a name with ~a in it, found" template))
    (car (%file-request who 'make-temporary (second parts) (third parts) folder?))))

(public make-temporary-file (splisp) (-> #:optional String String)
  "Makes an empty file in $TMPDIR or /tmp, and gives its path. A name such as \"log~a.txt\" may be given."
  (let ((path (make-temporary-file "~a.txt"))) (delete-file path) (path-get-extension path))
  "\".txt\"")
(define (make-temporary-file #:optional (template "splisp-~a"))
  (%make-temporary 'make-temporary-file template #f))

(public make-temporary-directory (splisp) (-> #:optional String String)
  "As `make-temporary-file`, for a folder."
  (let ((top (make-temporary-directory))) (delete-directory top) (absolute-path? top)) "#t")
(define (make-temporary-directory #:optional (template "splisp-~a"))
  (%make-temporary 'make-temporary-directory template #t))

(public call-with-temporary-directory (splisp) (-> (-> String a) a)
  "Calls a procedure with the path of a new folder, which is deleted when control leaves."
  (call-with-temporary-directory directory-exists?) "#t")
(define (call-with-temporary-directory procedure)
  (%expect 'procedure procedure)
  (let ((folder (make-temporary-directory)))
    (dynamic-wind void
                  (lambda () (procedure folder))
                  (lambda () (when (file-exists? folder) (delete-directory/files folder))))))

(public current-directory (splisp) (-> #:optional String String)
  "The working folder, after changing to another if one is given."
  (absolute-path? (current-directory)) "#t")
(define (current-directory #:optional folder)
  (when folder (%path-request 'current-directory 'enter-folder folder))
  (car (%file-request 'current-directory 'working-folder)))
