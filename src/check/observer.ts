import type { Expression, TopLevelForm, Variable } from '../core/expression';
import type { Span } from '../diagnostics/span';
import type { Subtyping } from './graph/flow';
import type { Node } from './graph/node';
import type { Expectation } from './problem';

/** Watches types being inferred. It may read the nodes that it is shown, and must change none. */
export interface InferenceObserver {
  /** The checker starts on one top-level form, or on definitions that use each other. */
  begin(forms: readonly TopLevelForm[]): void;
  /** A variable comes into scope, with as much of its type as is known. */
  bind(variable: Variable, node: Node): void;
  /** A constraint is about to be solved, because of the text at `span`. */
  constrain(constraint: Subtyping, span: Span, why?: Expectation): ConstraintWatch | undefined;
  /** An expression without branches has been given its type. */
  infer(expression: Expression, node: Node): void;
  /** The types of those forms are final. */
  end(): void;
}

/** Hears how one constraint turns out. */
export interface ConstraintWatch {
  conflict(): void;
  solved(): void;
}
