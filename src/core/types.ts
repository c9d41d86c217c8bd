import type { Span } from '../diagnostics/span';
import type { Local } from './expression';

/** A type as written or as inferred, with its names resolved. */
export type Type =
  /** `a`, `b`, …; one whose name starts with `num` stands for a numeric type. */
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'named'; readonly name: TypeName; readonly arguments: readonly Type[] }
  /** `(-> required … #:optional optional … #:rest rest result)` */
  | {
      readonly kind: 'function';
      readonly required: readonly Type[];
      readonly optional: readonly Type[];
      readonly rest?: Type;
      readonly result: Type;
    };

/** One definition of a type. Two are the same type only if they are the same object. */
export interface TypeName {
  readonly text: string;
  /** A record type has none as written: the checker infers its fields. */
  readonly parameters: readonly string[];
  /** The forms that its values take: one for a record, one per variant, none for a built-in. */
  readonly shapes: readonly Shape[];
  readonly span?: Span;
}

/** A record type's layout, or one variant of a sum type. */
export interface Shape {
  readonly style: 'record' | 'variant';
  readonly name: string;
  /** Tells apart shapes that look alike: unique in a session, and 0 throughout the library. */
  readonly serial: number;
  readonly fields: readonly Field[];
  readonly type: TypeName;
  /**
   * A record type that a body defines is a new one each time the body runs (R7RS 5.5). This variable
   * holds a number for that run, which each record carries after its fields.
   */
  readonly generation?: Local;
}

export interface Field {
  readonly name: string;
  /** In terms of the type's parameters. Absent where it is to be inferred. */
  readonly type?: Type;
  readonly mutable: boolean;
}

function builtIn(text: string, ...parameters: string[]): TypeName {
  return { text, parameters, shapes: [] };
}

export const BUILT_IN_TYPES = {
  Int: builtIn('Int'),
  Float: builtIn('Float'),
  Number: builtIn('Number'),
  Bool: builtIn('Bool'),
  Char: builtIn('Char'),
  String: builtIn('String'),
  Symbol: builtIn('Symbol'),
  Unit: builtIn('Unit'),
  Any: builtIn('Any'),
  Bytevector: builtIn('Bytevector'),
  Port: builtIn('Port'),
  Pair: builtIn('Pair', 'a', 'b'),
  List: builtIn('List', 'a'),
  Vector: builtIn('Vector', 'a'),
  Gen: builtIn('Gen', 'a'),
  /** A generator, list, vector or string of `a`. */
  Seq: builtIn('Seq', 'a'),
  OrFalse: builtIn('OrFalse', 'a'),
  Table: builtIn('Table', 'k', 'v'),
  Promise: builtIn('Promise', 'a'),
  /** Takes any number of arguments: one for each value. */
  Values: builtIn('Values'),
} as const;
