import type { Expression, Local, Program } from '../core/expression';
import type { Type } from '../core/types';
import type { VariableNames } from './graph/to-type';

/**
 * The checker's output: the program with its run-time type checks written in, and what was
 * inferred. Later stages take the types as hints about the fast path, never as proofs.
 */
export interface TypedProgram {
  readonly forms: Program;
  /** Types that are read with the same `names` call each variable by one name. */
  typeOf(subject: Expression | Local, names?: VariableNames): Type | undefined;
}

/** A program about whose types nothing is claimed, such as the library. */
export function untyped(forms: Program): TypedProgram {
  return { forms, typeOf: () => undefined };
}
