/** Where a name that is unknown here is known: in a library that needs an import, or in another Scheme. */
import type { Library } from './library';

const OTHER_SCHEMES: Readonly<Record<string, string>> = {
  Chicken: `require-extension require-library use declare define-record define-constant
    define-foreign-type foreign-lambda foreign-lambda* import-for-syntax handle-exceptions
    condition-case sprintf conc string-intersperse alist-ref alist-update ->string functor`,
  'Chez Scheme': `trace-define trace-lambda trace-let record-case exclusive-cond define-ftype
    ftype-ref make-engine engine-block fork-thread top-level-value define-property errorf
    alias extend-syntax fxvector make-fxvector`,
  Gambit: `define-structure define-type-of-thread c-lambda c-declare c-define-type make-table
    table-ref table-set! table->list thread-start! with-exception-catcher ##namespace`,
  Gauche:
    'select-module define-in-module let1 rlet1 if-let1 rxmatch dolist dotimes push! pop! inc!',
  Guile: `use-modules define-module define-public define* lambda* define-generic define-method
    define-inlinable with-ellipsis call-with-prompt
    abort-to-prompt make-prompt-tag make-fluid with-fluids fluid-ref catch throw false-if-exception
    current-module primitive-eval add-to-load-path load-from-path make-array array-ref`,
  'MIT Scheme': `load-option define-integrable named-lambda the-environment ge access
    capture-syntactic-environment call-with-escape-continuation within-continuation make-rb-tree
    make-wt-tree bit-string? make-apply-hook make-entity ignore-errors access-condition`,
  Racket: `require provide module module+ struct define-struct for/list for/fold for/sum for/vector
    for* for*/list in-list in-range in-naturals match-define define/contract define/match let/cc
    let/ec local with-handlers check-expect check-equal? syntax-parse define-syntax-class syntax-e
    format-id build-list sqr andmap ormap mcons mcar mcdr set-mcar! set-mcdr! make-immutable-hash`,
};

export function originHint(name: string, library: Library): string | undefined {
  const [home] = library.librariesExporting(name);
  if (home !== undefined) return `It is in the library ${home}: add (import ${home}).`;
  const scheme = Object.keys(OTHER_SCHEMES).find((each) =>
    OTHER_SCHEMES[each]?.split(/\s+/).includes(name),
  );
  return scheme && `\`${name}\` belongs to ${scheme}, and splisp does not have it here.`;
}
