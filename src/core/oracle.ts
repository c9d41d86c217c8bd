/**
 * Type-directed elaboration: what a front end may ask the checker about the core that it is still
 * writing. In Curly `f x` is a call, a partial application or a joined string, by the type of `f`.
 * The answers only choose which core is written. The finished core is checked like any other, and
 * that check reports what does not fit.
 */
import type { Expression } from './expression';
import type { Shape, Type, TypeName } from './types';

/** A type under inference, of which more may be known later. Only its oracle can look inside it. */
export interface Inferred {
  readonly id: number;
}

export interface Signature {
  readonly kind: 'function';
  readonly required: readonly Inferred[];
  readonly optional: readonly Inferred[];
  readonly rest?: Inferred | undefined;
  readonly result: Inferred;
}

/** The outermost constructor of a type, as far as it is known now. */
export type TypeHead =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'named'; readonly name: TypeName; readonly arguments: readonly Inferred[] }
  | Signature;

export interface TypeOracle {
  /** Infers an expression's type, once. Its parts that have a type already are not looked at again. */
  typeOf(expression: Expression): Inferred;
  /** States the type of an expression, as the front end must for a variable of its own scopes. */
  assume<Given extends Expression>(expression: Given, type: Inferred): Given;
  /** Learns from a value's going where a type is expected, and tells whether it can. */
  expect(actual: Inferred, expected: Inferred): boolean;
  /** As `expect`, but learns nothing. */
  fits(actual: Inferred, expected: Inferred): boolean;
  /** Whether the values of one type have gone to the other, by any number of steps. */
  reaches(source: Inferred, target: Inferred): boolean;

  unknown(): Inferred;
  procedure(parameters: readonly Inferred[], result: Inferred): Inferred;
  /** A type with an unknown for each of its variables. */
  instantiate(type: Type): Inferred;
  /** The type as it would be printed now, with a variable for each unknown. */
  generalise(type: Inferred): Type;
  headOf(type: Inferred): TypeHead;
  /** The types of a shape's fields, in a value of the shape's own type. */
  fieldsOf(owner: Inferred, shape: Shape): Inferred[];
}
