import type { Expression, Global } from './expression';
import type { Traits } from './traits';
import type { Shape, Type } from './types';

/** What the stages know of the standard library, which was compiled when the project was built. */
export interface Library {
  /** Whether a variable of this name exists, public or private. */
  has(name: string): boolean;
  /** The global of this name, public or private. It is a fault of the compiler if there is none. */
  global(name: string): Global;
  /** Its declared type, which is trusted: the library is not checked. */
  typeOf(global: Global): Type | undefined;
  /** The signatures that some calls have instead, which `(: name Type)` adds to a public name's. */
  otherTypesOf(global: Global): readonly Type[];
  /** What its `traits` forms state. A user's global has none. */
  traitsOf(global: Global): Traits;
  /** Whether this names a macro or a special form that has the trait `recent`. */
  isRecentSyntax(name: string): boolean;
  /** The one shape of the tuples that have this many parts. */
  tuple(size: number): Shape;
  /** Whether it is defined as a lambda and never assigned. */
  isProcedure(global: Global): boolean;
  /** Its value, if it was defined with `define-inline`. */
  inlineValue(global: Global): Expression | undefined;
  /** Whether that value has a loop for so many operands. Asking does not load it. */
  loops(global: Global, operands: number): boolean;
}

/** What users write for a built-in that is the typed dialects' version of a name, or one library's. */
export function writtenName(libraryName: string): string {
  return libraryName.replace(
    /^(typed\/)?((srfi-\d+|guile|mit|chezscheme|rackunit|(ice-9|racket|rnrs|sicp)-\w+):)?/,
    '',
  );
}

/** The traits of the built-in that the expression names, if it names one. */
export function traitsNamedBy(expression: Expression, library: Library): Traits {
  if (expression.kind !== 'reference' || expression.variable.kind !== 'global') return {};
  return library.traitsOf(expression.variable);
}
