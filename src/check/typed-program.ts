import type { Expression, Local, Program } from '../core/expression';
import type { Type } from '../core/types';

/**
 * The checker's output: the program with its run-time type checks written in, and what was
 * inferred. Later stages take the types as hints about the fast path, never as proofs.
 */
export interface TypedProgram {
  readonly forms: Program;
  typeOf(subject: Expression | Local): Type | undefined;
}

/** A program about whose types nothing is claimed, such as the library. */
export function untyped(forms: Program): TypedProgram {
  return { forms, typeOf: () => undefined };
}
