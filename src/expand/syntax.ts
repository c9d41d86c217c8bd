/**
 * Hygiene by renaming (Clinger and Rees, "Macros That Work", 1991). Each use of a macro gives the
 * names in its template a fresh `Origin`. A binding of such a name is visible only to names with
 * the same origin, and one that nothing binds means what it meant where the macro was defined:
 *
 *     (define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
 *     (swap! tmp let)  →  (let¹ ((tmp¹ tmp)) (set!¹ tmp let) (set!¹ let tmp¹))
 *
 * A renamed identifier is still a symbol datum with its plain name, so `quote` has nothing to undo.
 */
import type { Finding } from '../diagnostics/finding';
import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Renaming } from './macros/renaming';
import type { Scope } from './scope';
import type { SpecialName } from './special-names';

export type Identifier = Datum & { readonly kind: 'symbol'; readonly origin?: Origin };

export interface Origin {
  /** As it stands in the macro's template. */
  readonly identifier: Identifier;
  readonly scope: Scope;
  readonly renaming: Renaming;
  /** The origin that the same use gave the same name in another scope, whose key this shares. */
  readonly first?: Origin;
}

/** Two identifiers bind each other only if their keys are the same. */
export type Key = string | Origin;

export type ListDatum = Datum & { readonly kind: 'list' };

/** One use of a special form. */
export interface Form {
  readonly keyword: SpecialName;
  readonly operands: readonly Datum[];
  readonly datum: ListDatum;
  readonly span: Span;
  readonly scope: Scope;
}

/** Thrown to give up on one form. Whoever catches it reports it and goes on with the next. */
export class Fault extends Error {
  /** There is no finding if the fault only follows from one that was reported. */
  constructor(readonly finding?: Finding) {
    super(finding?.message);
  }
}

export function isIdentifier(datum: Datum | undefined): datum is Identifier {
  return datum?.kind === 'symbol';
}

export function keyOf(identifier: Identifier): Key {
  return identifier.origin?.first ?? identifier.origin ?? identifier.name;
}

export function isNamed(datum: Datum | undefined, name: string): boolean {
  return datum?.kind === 'symbol' && datum.name === name;
}

/** The items of a list that has no dot. */
export function itemsOf(datum: Datum | undefined): readonly Datum[] | undefined {
  return datum?.kind === 'list' && !datum.tail ? datum.items : undefined;
}

/** The items followed by the tail, in the reader's normal form. */
export function listOf(items: readonly Datum[], tail: Datum | undefined, span: Span): Datum {
  if (!tail) return { kind: 'list', items, span };
  if (items.length === 0) return tail;
  return tail.kind === 'list'
    ? { ...tail, items: items.concat(tail.items), span }
    : { kind: 'list', items, tail, span };
}

/** Visits a datum and everything inside it, in the order in which they are written. */
export function walkDatum(root: Datum, visit: (datum: Datum) => void): void {
  const pending = [root];
  for (let datum = pending.pop(); datum; datum = pending.pop()) {
    visit(datum);
    if (datum.kind === 'labelled') pending.push(datum.datum);
    if (datum.kind === 'list' && datum.tail) pending.push(datum.tail);
    if (datum.kind === 'list' || datum.kind === 'vector') {
      for (const item of datum.items.toReversed()) pending.push(item);
    }
  }
}
