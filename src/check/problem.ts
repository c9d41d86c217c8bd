/** What the checker can find wrong, as data. The words are in `wording/`. */
import type { TypeClass } from '../core/classes';
import type { Expression } from '../core/expression';
import type { Shape, Type } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Leniency } from './leniencies/rules';

export type Problem = {
  readonly span: Span;
  /** The rule that lets the program run all the same, and so makes this a warning. */
  readonly leniency?: Leniency | undefined;
} & (
  | Mismatch
  | { readonly kind: 'not-a-procedure'; readonly found: Type; readonly slip: Slip | undefined }
  | ({ readonly kind: 'argument-count' } & Miscount)
  | { readonly kind: 'unknown-name'; readonly name: string; readonly slip: Slip | undefined }
  | { readonly kind: 'forward-reference'; readonly name: string }
  | { readonly kind: 'used-before-definition'; readonly name: string; readonly definition: Span }
  | { readonly kind: 'declared-only'; readonly name: string }
  | { readonly kind: 'too-general'; readonly name: string; readonly variable: string }
  | { readonly kind: 'not-generic'; readonly name: string; readonly found: Type }
  | { readonly kind: 'type-too-large'; readonly limit: number }
  | {
      readonly kind: 'missing-case';
      readonly example: Example;
      readonly hasGuards: boolean;
      readonly keyword: string;
    }
  | { readonly kind: 'dead-clause' }
  | { readonly kind: 'infinite-type'; readonly type: Type; readonly other: Span | undefined }
  | { readonly kind: 'may-be-empty'; readonly pattern: Span | undefined }
  | {
      readonly kind: 'bad-keyword';
      readonly fault: KeywordFault;
      readonly name: string | undefined;
      readonly callee: Callee;
      readonly keys: readonly string[];
    }
  | ClassProblem
  | CertainFault
  | Lint
);

export type KeywordFault = 'unknown' | 'no-value' | 'repeated' | 'positional';

/** `name` is what needs a dictionary of the class. */
export type ClassProblem =
  | ({ readonly name: string; readonly class: TypeClass } & (
      | {
          readonly kind: 'no-instance';
          readonly type: Type;
          /** The constraint that was raised, if `type` is only a part of its type. */
          readonly whole: Type | undefined;
          readonly heads: readonly Type[];
        }
      | { readonly kind: 'missing-constraint'; readonly type: Type; readonly owner: string }
      | { readonly kind: 'ambiguous-type' }
    ))
  | {
      readonly kind: 'overlapping-instances';
      readonly type: Type;
      readonly other: Type;
      readonly otherSpan: Span;
    }
  | { readonly kind: 'redefined-method'; readonly name: string; readonly otherSpan: Span }
  | { readonly kind: 'constrained-assignment'; readonly name: string };

export interface Mismatch {
  readonly kind: 'mismatch';
  readonly expectation: Expectation;
  readonly expected: Type;
  readonly found: Type;
  /** The parts of the two that disagree, which may be the whole. */
  readonly expectedPart: Type;
  readonly foundPart: Type;
  /** The text from which each part was inferred. */
  readonly expectedBecause: Span | undefined;
  readonly foundBecause: Span | undefined;
  /** Set if the culprit is the `else` that an `if` lacks. */
  readonly isMissingElse: boolean;
}

/** A place in the text where a value meets an expectation. */
export interface Site {
  readonly span: Span;
  readonly expectation: Expectation;
  /** The expression whose value it is, if a run-time check can go around it. */
  readonly expression?: Expression | undefined;
  readonly isMissingElse?: boolean;
}

/** Why a value had to be of some type. */
export type Expectation =
  | {
      readonly kind: 'argument';
      readonly callee: Callee;
      readonly index: number;
      readonly call: Span;
    }
  /** An argument that `via` takes out of the culprit and gives to `callee`, as `map` does. */
  | { readonly kind: 'handed-on'; readonly callee: Callee; readonly via: Callee }
  /** The value of a procedure that is given to another. */
  | { readonly kind: 'callback'; readonly callee: Callee }
  | { readonly kind: 'condition' | 'pattern' | 'sequence' | 'ascription' | 'field' }
  | { readonly kind: 'branch'; readonly first: Span }
  | { readonly kind: 'element'; readonly container: 'list' | 'vector'; readonly first: Span }
  | { readonly kind: 'assignment' | 'definition'; readonly name: string }
  | { readonly kind: 'declaration'; readonly name: string }
  /** The value of a function, which its own calls have already used. */
  | { readonly kind: 'result' };

export interface Callee {
  readonly name: string | undefined;
  readonly span: Span;
}

export interface Miscount {
  readonly callee: Callee;
  readonly count: number;
  readonly least: number;
  readonly most: number;
  /** The names of the required parameters, and where they stand, if the user wrote them. */
  readonly parameters?: { readonly names: readonly string[]; readonly span: Span };
  readonly type?: Type;
}

/** A habit from another language that would explain a strange call. */
export type Slip =
  /** `(1 + 2)` */
  | { readonly kind: 'infix'; readonly operator: Span; readonly operands: readonly Span[] }
  /** `f(x)` */
  | { readonly kind: 'name-outside'; readonly name: string; readonly call: Span }
  /** `((+ 1 2))` or `(x)` */
  | { readonly kind: 'extra-parentheses'; readonly inner: Span }
  /** `(1 2 3)` */
  | { readonly kind: 'unquoted-list'; readonly call: Span };

export type Lint =
  | { readonly kind: 'unused-generator'; readonly isWritten: boolean }
  | { readonly kind: 'unused-copy'; readonly name: string }
  | { readonly kind: 'symbol-for-variant'; readonly name: string; readonly typeName: string }
  | { readonly kind: 'format-mismatch'; readonly fault: TemplateFault };

export type TemplateFault =
  | { readonly kind: 'unknown'; readonly directive: string }
  | { readonly kind: 'count'; readonly wanted: number; readonly given: number }
  | { readonly kind: 'not-a-number'; readonly directive: string; readonly found: Type };

/** What fails whenever it is reached, which is all that the Scheme dialect is told of. */
export type CertainFault =
  | {
      readonly kind: 'certain-wrong-type';
      readonly callee: Callee;
      readonly expected: Type;
      readonly found: Type;
    }
  | {
      readonly kind: 'certain-non-procedure';
      readonly found: Type;
      readonly slip: Slip | undefined;
    }
  | ({ readonly kind: 'certain-argument-count' } & Miscount)
  | { readonly kind: 'certain-unknown-name'; readonly name: string };

/** A value that no clause of a `match` takes. */
export type Example =
  | { readonly kind: 'anything' }
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'empty-list' }
  | { readonly kind: 'pair' | 'vector'; readonly parts: readonly Example[] }
  | {
      readonly kind: 'shape';
      readonly name: string;
      readonly shape?: Shape;
      readonly parts: readonly Example[];
    };
