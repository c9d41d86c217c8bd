;;; JSON values, and finding things in them.

(traits _ recent)

(public Json (splisp) syntax
  "The sum type of JsonNull, JsonBool, JsonNumber, JsonString, JsonArray and JsonObject."
  (match (string->json "7") ((JsonNumber n) n) (_ 0)) "7")
(public JsonNull (splisp) Json "JSON's null." (string->json "null") "JsonNull")
(public JsonBool (splisp) (-> Bool Json) "JSON's true or false."
  (string->json "true") "(JsonBool #t)")
(public JsonNumber (splisp) (-> Number Json)
  "A JSON number: an exact integer of any size, or a Float if it has a point or an exponent."
  (string->json "12345678901234567890") "(JsonNumber 12345678901234567890)")
(public JsonString (splisp) (-> String Json) "A JSON string."
  (json->string (JsonString "hi")) "\"\\\"hi\\\"\"")
(public JsonArray (splisp) (-> (List Json) Json) "A JSON array."
  (string->json "[1]") "(JsonArray ((JsonNumber 1)))")
(public JsonObject (splisp) (-> (List (Pair String Json)) Json)
  "A JSON object, with its keys in order."
  (string->json "{\"a\": null}") "(JsonObject ((\"a\" . JsonNull)))")
(define-type Json
  JsonNull
  (JsonBool Bool)
  (JsonNumber Number)
  (JsonString String)
  (JsonArray (List Json))
  (JsonObject (List (Pair String Json))))

;; Nothing that people write comes near it, and it keeps a bad input from taking the whole stack.
(define-inline (%deepest-json) 10000)

(define (%deeper-json who depth)
  (if (< depth (%deepest-json))
      (+ depth 1)
      (%raise-error who "arrays and objects nest more than 10,000 deep")))

(define (%describe-json json)
  (match json
    (JsonNull "null")
    ((JsonBool _) "a boolean")
    ((JsonNumber _) "a number")
    ((JsonString _) "a string")
    ((JsonArray items) (format "an array of length ~a" (length items)))
    ((JsonObject '()) "an empty object")
    ((JsonObject entries) (format "an object with the keys ~a" (%show-irritant (map car entries))))
    (_ #f)))

(define (%checked-json who value)
  (if (%describe-json value) value (%wrong-type who '|Json value| value)))

;; Gives #f if the step leads nowhere. Of two entries with one key the last counts, as in JavaScript.
(define (%json-step who json step)
  (unless (or (string? step) (exact-integer? step))
    (%wrong-type who '|key (a string) or an index| step))
  (match json
    ((JsonObject entries)
     (let loop ((rest entries) (found #f))
       (if (null? rest) found (loop (cdr rest) (if (equal? (caar rest) step) (cdar rest) found)))))
    ((JsonArray items) (and (exact-integer? step) (<= 0 step) (%item-or-false items step)))
    (_ (%checked-json who json) #f)))

(define (%item-or-false items index)
  (and (pair? items) (if (eq? index 0) (car items) (%item-or-false (cdr items) (- index 1)))))

(define (%json-at who root path)
  (let loop ((json root) (rest path))
    (cond ((null? rest) json)
          ((%json-step who json (car rest)) => (lambda (inner) (loop inner (cdr rest))))
          (else (%json-mismatch who (format "something with ~s" (car rest)) json
                                (drop-right path (length rest)))))))

(define (%json-mismatch who wanted json path)
  (%raise-error who
                (format "expected ~a~a, found ~a"
                        wanted
                        (if (null? path) "" (format " at ~s" path))
                        (%describe-json (%checked-json who json)))))

(public json-ref (splisp) (-> Json #:rest Any Json)
  "The value that a path of keys and indices leads to. It is an error if there is none."
  (json-ref (string->json "{\"a\": [1, 2]}") "a" 1) "(JsonNumber 2)")
(define (json-ref json . path) (%json-at 'json-ref json path))

(public json-find (splisp) (-> Json #:rest Any (OrFalse Json))
  "As `json-ref`, but gives #f if the path leads nowhere."
  (json-find (string->json "{}") "a" 1) "#f")
(define (json-find json . path)
  (fold (lambda (step json) (and json (%json-step 'json-find json step))) json path))

(define-syntax %json-contents
  (syntax-rules ()
    ((_ who root path variant wanted)
     (match (%json-at 'who root path)
       ((variant contents) contents)
       (other (%json-mismatch 'who wanted other path))))))

(public json-bool (splisp) (-> Json #:rest Any Bool)
  "As `json-ref`, for what must be true or false."
  (json-bool (string->json "[true]") 0) "#t")
(define (json-bool json . path) (%json-contents json-bool json path JsonBool "a boolean"))

(public json-number (splisp) (-> Json #:rest Any Number)
  "As `json-ref`, for what must be a number."
  (json-number (string->json "{\"a\": 2.5}") "a") "2.5")
(define (json-number json . path) (%json-contents json-number json path JsonNumber "a number"))

(public json-string (splisp) (-> Json #:rest Any String)
  "As `json-ref`, for what must be a string."
  (json-string (string->json "[\"hi\"]") 0) "\"hi\"")
(define (json-string json . path) (%json-contents json-string json path JsonString "a string"))

(public json-items (splisp) (-> Json #:rest Any (List Json))
  "As `json-ref`, for the items of what must be an array."
  (map json-number (json-items (string->json "[1, 2]"))) "(1 2)")
(define (json-items json . path) (%json-contents json-items json path JsonArray "an array"))

(public json-entries (splisp) (-> Json #:rest Any (List (Pair String Json)))
  "As `json-ref`, for the keys and values of what must be an object."
  (map car (json-entries (string->json "{\"z\": 1, \"a\": 2}"))) "(\"z\" \"a\")")
(define (json-entries json . path) (%json-contents json-entries json path JsonObject "an object"))

(public ->json (splisp) (-> a Json)
  "Converts plain data: a sequence or a set becomes an array, a table or a record an object, and a date a string."
  (json->string (->json (list (Some 1) None))) "\"[1,null]\"")
(define (->json value)
  (let convert ((value value) (depth 0))
    (define (inner part) (convert part (%deeper-json '->json depth)))
    (define (entry key part) (cons (if (string? key) key (format "~a" key)) (inner part)))
    (match value
      ((or JsonNull (JsonBool _) (JsonNumber _) (JsonString _) (JsonArray _) (JsonObject _)) value)
      (None JsonNull)
      ((Some part) (inner part))
      (_ (cond ((boolean? value) (JsonBool value))
               ((real? value) (JsonNumber value))
               ((string? value) (JsonString value))
               ((or (symbol? value) (char? value)) (JsonString (format "~a" value)))
               ((or (list? value) (vector? value) (%generator? value))
                (JsonArray (map inner (gen->list value))))
               ((set? value) (JsonArray (map inner (set->list value))))
               ((date? value) (JsonString (%timestamp value)))
               ((hash-table? value) (JsonObject (%map-table '->json value entry)))
               ((hashmap? value) (JsonObject (map entry (hashmap-keys value) (hashmap-values value))))
               ((and (%transparent-record? value) (not (%shape-variant? (%shape-of value))))
                (JsonObject (map entry
                                 (%shape-field-names (%shape-of value))
                                 (vector->list (%parts value)))))
               ((pair? value)
                (%raise-error '->json "an object is made from a table, or by `json-object`, not from" value))
               (else (%raise-error '->json "JSON has no form for" value)))))))

(public json-object (splisp) (-> #:rest Any Json)
  "An object from keys and values in turn. `->json` converts the values."
  (json->string (json-object "n" 1 "ok" '(#t))) "\"{\\\"n\\\":1,\\\"ok\\\":[true]}\"")
(define (json-object . arguments)
  (JsonObject
   (let loop ((rest arguments))
     (cond ((null? rest) '())
           ((null? (cdr rest)) (%raise-error 'json-object "expected a value after" (car rest)))
           (else (cons (cons (%checked-string 'json-object (car rest)) (->json (cadr rest)))
                       (loop (cddr rest))))))))
