/** Every special form, with how it is written. Messages quote these. */
export const USAGE = {
  quote: "(quote datum), or 'datum",
  quasiquote: '`(datum ,expression ,@list)',
  lambda: '(lambda (parameter …) body …)',
  'case-lambda': '(case-lambda ((parameter …) body …) …)',
  'set!': '(set! name value)',
  if: '(if condition result-if-true result-if-false)',
  cond: '(cond (condition result) … (else result))',
  case: '(case value ((datum …) result) … (else result))',
  when: '(when condition body …)',
  unless: '(unless condition body …)',
  and: '(and condition …)',
  or: '(or condition …)',
  let: '(let ((name value) …) body …)',
  'let*': '(let* ((name value) …) body …)',
  letrec: '(letrec ((name value) …) body …)',
  'letrec*': '(letrec* ((name value) …) body …)',
  do: '(do ((name first next) …) (condition result) body …)',
  begin: '(begin expression …)',
  the: '(the Type expression)',
  match: '(match value (pattern result) …)',
  'match-let': '(match-let ((pattern value) …) body …)',
  'match-let*': '(match-let* ((pattern value) …) body …)',
  'match-lambda': '(match-lambda (pattern result) …)',
  while: '(while condition body …)',
  'for-do': '(for-do ((name sequence) …) body …)',
  'for-list': '(for-list ((name sequence) …) body …)',
  for: '(for ((name sequence) …) body …)',
  where: '(where ((name sequence)) condition)',
  'for-all': '(for-all ((name sequence) …) condition)',
  'for-some': '(for-some ((name sequence) …) condition)',
  'for-fold': '(for-fold ((total first)) ((name sequence) …) body)',
  pass: '(pass)',
  stop: '(stop)',
  debug: '(debug expression)',
  'foreign-procedure': '(foreign-procedure "name" (parameter-type …) result-type)',
  'foreign-callable': '(foreign-callable procedure (parameter-type …) result-type)',
  'let-syntax': '(let-syntax ((name (syntax-rules …)) …) body …)',
  'letrec-syntax': '(letrec-syntax ((name (syntax-rules …)) …) body …)',
  'syntax-parameterize': '(syntax-parameterize ((macro transformer) …) body …)',
  'syntax-case': '(syntax-case form (literal …) (pattern result) (pattern fender result) …)',
  syntax: "(syntax template), or #'template",
  quasisyntax: '#`(template #,expression #,@list)',
  'syntax-error': '(syntax-error "message" datum …)',
  include: '(include "file" …)',
  'include-ci': '(include-ci "file" …)',
  'cond-expand': '(cond-expand (feature body …) … (else body …))',

  define: '(define name value), or (define (name parameter …) body …)',
  'define-syntax': '(define-syntax name (syntax-rules (literal …) (pattern template) …))',
  'define-record-type':
    '(define-record-type Name (constructor field …) predicate (field accessor modifier) …)',
  'define-type': '(define-type (Name parameter …) (Variant Type …) …)',
  'define-type-alias': '(define-type-alias (Name parameter …) Type)',
  'define-class': '(define-class (Name a) (method Type) … (define (method parameter …) default) …)',
  'define-instance': '(define-instance (Class Type) (define (method parameter …) body …) …)',
  ':': '(: name Type)',
  'define-library': '(define-library (name …) (export name …) (import …) (begin body …))',
  import: '(import (library name) …)',
  library: '(library (name …) (export name …) (import …) body …)',
  export: '(export name …)',
  '#%require': '(#%require "file" (only library name …) …)',
  '#%provide': '(#%provide name … (all-defined))',
  'use-modules': '(use-modules (module name) …)',
  'define-module': '(define-module (name …) #:use-module (module name) #:export (name …))',
  'add-to-load-path': '(add-to-load-path "folder")',

  'syntax-rules': '(syntax-rules (literal …) (pattern template) …)',
  unquote: '`(… ,expression …)',
  'unquote-splicing': '`(… ,@list …)',
  unsyntax: '#`(… #,expression …)',
  'unsyntax-splicing': '#`(… #,@list …)',
  else: '(cond … (else result))',
  '=>': '(cond (value => function) …)',
  _: '(match value … (_ result))',
  '...': '(syntax-rules () ((_ item ...) (list item ...)))',

  public: '(public name (library) Type "One sentence." example "result")',
  traits: '(traits name flag … (trait choice) …)',
  're-export': '(re-export (library) name … (rename built-in name) … (library (other)) …)',
  'define-inline': '(define-inline (name parameter …) body …)',
  synonyms: '(synonyms (library) (name built-in) …)',
  '%guile-match': '(match value (pattern result) …)',
  '%guile-while': '(while condition body …)',
  '%of-record-type?': '(%of-record-type? Name value)',
  '%module': '(module (name …) definition …)',
  '%equal-case': '(case value ((datum …) result …) …)',
  '%source-name': '(%source-name)',
  '%define-structure': '(define-structure name field …)',
  '%features': '(%features)',
  '%c-types': '(%c-types)',
} as const;

export type SpecialName = keyof typeof USAGE;

export function isSpecialName(name: string): name is SpecialName {
  return Object.hasOwn(USAGE, name);
}

/** Whether users have the form. The others are for the standard library's source. */
export function isPublicSpecial(name: string): name is SpecialName {
  const isPrivate =
    name.startsWith('%') ||
    ['public', 'traits', 're-export', 'define-inline', 'synonyms'].includes(name);
  return isSpecialName(name) && !isPrivate;
}

const UNRESERVED: readonly SpecialName[] = [
  ...(['else', '=>', '_', '...'] as const),
  ...(['the', 'match', 'debug', 'pass', 'stop'] as const),
  ...(['for', 'where', 'for-all', 'for-some', 'for-fold', 'for-do', 'for-list'] as const),
  ...(['while', 'match-let', 'match-let*', 'match-lambda'] as const),
  ...(['foreign-procedure', 'foreign-callable'] as const),
  ...(['library', 'export', 'use-modules', 'define-module', 'add-to-load-path'] as const),
  ...(['define-type-alias', 'define-class', 'define-instance'] as const),
];

/** Whether every Scheme takes this name for the start of a special form, or it starts a definition. */
export function isReservedInScheme(name: SpecialName): boolean {
  return !UNRESERVED.includes(name);
}
