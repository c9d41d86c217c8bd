/** Curly as it was written. No name is resolved yet. */
import type { Span } from '../../diagnostics/span';
import type { Atom } from '../../read/datum';
import type { InfixOperator } from './tokens';

interface Located {
  readonly span: Span;
}

export interface Name extends Located {
  readonly kind: 'name';
  readonly text: string;
}

export interface Literal extends Located {
  readonly kind: 'literal';
  readonly value: Atom;
}

/** One entry of `{…}`, or one part of a type. */
export interface Labelled<Value> extends Located {
  readonly label?: Name;
  readonly value: Value;
}

export type Statement = Term | TypeDefinition;

export type Term = Located &
  (
    | Name
    | Literal
    | { readonly kind: 'negate' | 'spread' | 'group'; readonly operand: Term }
    | { readonly kind: 'debug'; readonly operand: Term }
    | {
        readonly kind: 'infix';
        readonly operator: InfixOperator;
        readonly operatorSpan: Span;
        readonly left: Term;
        readonly right: Term;
      }
    | { readonly kind: 'apply'; readonly callee: Term; readonly operands: readonly Term[] }
    | { readonly kind: 'attribute'; readonly target: Term; readonly key: Term }
    | { readonly kind: 'list'; readonly items: readonly Term[] }
    | { readonly kind: 'braces'; readonly items: readonly Labelled<Term>[] }
    | {
        readonly kind: 'if';
        readonly test: Term;
        readonly consequent: Term;
        readonly alternative?: Term;
      }
    | { readonly kind: 'with'; readonly bindings: readonly Assignment[]; readonly body: Term }
    | {
        readonly kind: 'for' | 'for-all' | 'for-some' | 'where';
        readonly variable: Name;
        readonly sequence: Term;
        readonly body: Term;
      }
    | { readonly kind: 'match'; readonly subject: Term; readonly arms: readonly Arm[] }
    | { readonly kind: 'pass' | 'stop' }
    | Assignment
  );

export type Assignment = Located &
  (
    | {
        readonly kind: 'assign';
        readonly name: Name;
        readonly annotation?: TypeTerm;
        readonly value: Term;
      }
    | { readonly kind: 'declare'; readonly name: Name; readonly annotation: TypeTerm }
    /** `head..tail = value` */
    | { readonly kind: 'split'; readonly name: Name; readonly tail: Name; readonly value: Term }
    /** `name.key.key = value` */
    | {
        readonly kind: 'update';
        readonly name: Name;
        readonly path: readonly Term[];
        readonly value: Term;
      }
    | Clause
  );

export interface Clause extends Located {
  readonly kind: 'clause';
  readonly name: Name;
  readonly parameters: readonly PatternTerm[];
  readonly value: Term;
}

/** An `else` is an arm whose pattern is `_`. */
export interface Arm {
  readonly pattern: PatternTerm;
  readonly body: Term;
}

export type PatternTerm = Located &
  (
    | Name
    | Literal
    /** `n: Int` and `n: Expr.value`. A bare `Expr.value` has the name `_`. */
    | {
        readonly kind: 'typed';
        readonly name: Name;
        readonly annotation: TypeTerm;
        readonly variant?: Name;
      }
    | { readonly kind: 'cons'; readonly head: PatternTerm; readonly tail: PatternTerm }
    | { readonly kind: 'list'; readonly items: readonly PatternTerm[] }
    | { readonly kind: 'braces'; readonly items: readonly Labelled<PatternTerm>[] }
    /** `(Leaf x)`, for a type that was defined in Lisp. */
    | { readonly kind: 'constructor'; readonly name: Name; readonly items: readonly PatternTerm[] }
  );

export type TypeTerm = Located &
  (
    | { readonly kind: 'named'; readonly name: Name; readonly arguments: readonly TypeTerm[] }
    | { readonly kind: 'list-of' | 'generator-of'; readonly element: TypeTerm }
    | { readonly kind: 'arrow'; readonly parameter: TypeTerm; readonly result: TypeTerm }
    | {
        readonly kind: 'union' | 'product' | 'intersection';
        readonly parts: readonly Labelled<TypeTerm>[];
      }
  );

export type TypeDefinition = Located & { readonly name: Name } & (
    | { readonly kind: 'type'; readonly parameters: readonly Name[]; readonly body: TypeTerm }
    | { readonly kind: 'enum'; readonly members: readonly Name[] }
  );

export type TermOf<Kind extends Term['kind']> = Term & { readonly kind: Kind };

export function withoutParentheses(term: Term): Term {
  return term.kind === 'group' ? withoutParentheses(term.operand) : term;
}
