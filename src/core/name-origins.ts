/** Where a name that is unknown here is known: in a library that needs an import, or in another Scheme. */

const ELSEWHERE: Readonly<Record<string, string>> = {
  'Chez Scheme': `alias define-property make-compile-time-value meta-cond extend-syntax
    define-ftype ftype-ref make-ftype-pointer make-engine engine-block engine-return
    fork-thread define-top-level-value make-guardian weak-cons library-directories
    compile-file compile-program new-cafe inspect syntax->vector`,
  Chicken: `functor require-extension require-library use import-for-syntax define-constant
    define-foreign-type define-external foreign-lambda foreign-lambda*
    foreign-declare print* handle-exceptions condition-case make-property-condition
    get-condition-property signal sprintf conc string-intersperse string-translate*
    alist-ref alist-update alist-update! ->string letrec-values
    define-compiler-syntax chop intersperse constantly`,
  Gambit: `define-type-of-thread c-lambda c-declare c-define c-define-type make-table
    table-ref table-set! table->list list->table table-for-each thread-start!
    thread-join! thread-send with-exception-catcher read-all`,
  Gauche: `use select-module define-in-module let1 rlet1 if-let1 and-let1 rxmatch dolist
    dotimes push! pop! inc! dec! update! define-generic define-method slot-ref
    slot-set! x->string x->integer hash-table-get hash-table-put! hash-table-push!`,
  Guile: `define-generic define-method slot-ref slot-set! with-ellipsis syntax-source
    syntax-local-binding call-with-prompt abort-to-prompt make-prompt-tag
    with-throw-handler resolve-module resolve-interface module-ref module-define!
    load-from-path include-from-path load-extension dynamic-link make-hook add-hook!
    run-hook make-object-property procedure-property make-procedure-with-setter
    make-vlist vhash-cons ftw nftw`,
  'MIT Scheme': `ge access within-continuation make-rb-tree rb-tree/insert! rb-tree/lookup
    make-wt-tree wt-tree/add wt-tree/lookup make-bit-string bit-string?
    make-apply-hook make-entity ignore-errors bind-condition-handler
    with-simple-restart use-value bkpt weak-cons weak-car spar-transformer
    make-graphics-device`,
  Racket: `module+ module* for/list for/fold for/sum for/and for/or for/vector for/hash
    for/first for* for*/list in-list in-range in-naturals in-vector match-define
    match* define/contract define/match local check-expect syntax-parse
    define-syntax-class define-simple-macro define-syntax-parse-rule syntax-e
    syntax/loc format-id raise-syntax-error raise-argument-error make-immutable-hash
    hash-set hash-update define/public class send new`,
  'SRFI 42': 'do-ec list-ec vector-ec string-ec sum-ec product-ec min-ec max-ec any?-ec every?-ec',
  'SRFI 113': 'set-adjoin set-contains? set-xor bag bag-adjoin',
  'SRFI 146': 'mapping mapping-ref mapping-set mapping-fold alist->mapping mapping->alist',
  'SRFI 197': 'chain chain-and chain-when chain-lambda nest nest-reverse',
};

/** `libraries` are those that export the name, the likeliest first. */
export function originHint(name: string, libraries: readonly string[]): string | undefined {
  const [home] = libraries;
  if (home !== undefined) return `It is in the library ${home}: add (import ${home}).`;
  const owners = Object.keys(ELSEWHERE).filter((each) =>
    ELSEWHERE[each]?.split(/\s+/).includes(name),
  );
  const last = owners.pop();
  const all = owners.length > 0 ? `${owners.join(', ')} and ${last ?? ''}` : last;
  return all && `\`${name}\` belongs to ${all}; splisp does not have it here.`;
}

/** The name that a run-time error says is undefined. */
export function undefinedIn(message: string): string | undefined {
  return /^undefined variable: (.+)$/.exec(message)?.[1];
}
