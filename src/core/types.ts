import type { Span } from '../diagnostics/span';
import type { Global, Local } from './expression';
import type { ElementName } from '../read/elements';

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
      /** Passed by name, and never required: `#:key (mark String)`. */
      readonly keys?: readonly { readonly name: string; readonly type: Type }[];
      readonly rest?: Type;
      readonly result: Type;
    };

/** One definition of a type. Two are the same type only if they are the same object. */
export interface TypeName {
  readonly text: string;
  /** A record type has one more, unnamed, for each field whose type the checker infers. */
  readonly parameters: readonly string[];
  /** The forms that its values take: one for a record, one per variant, none for a built-in. */
  readonly shapes: readonly Shape[];
  readonly span?: Span;
  /** Set if it was named at the prompt before it was defined. This stands for that definition. */
  readonly awaited?: Global;
  /** Set if that definition proved to be an alias. */
  readonly standsFor?: Type;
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

/** All that may be written after a type's name. A record's inferred fields may also be left out. */
export function parametersOf({ parameters, shapes }: TypeName): readonly string[] {
  const inferred = shapes.flatMap(({ fields }) => fields.filter((field) => !field.type));
  return [...parameters, ...inferred.map((field) => field.name)];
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
  S8Vector: builtIn('S8Vector'),
  S16Vector: builtIn('S16Vector'),
  U16Vector: builtIn('U16Vector'),
  S32Vector: builtIn('S32Vector'),
  U32Vector: builtIn('U32Vector'),
  S64Vector: builtIn('S64Vector'),
  U64Vector: builtIn('U64Vector'),
  F32Vector: builtIn('F32Vector'),
  F64Vector: builtIn('F64Vector'),
  Port: builtIn('Port'),
  Pair: builtIn('Pair', 'a', 'b'),
  List: builtIn('List', 'a'),
  Vector: builtIn('Vector', 'a'),
  Gen: builtIn('Gen', 'a'),
  /** A generator, list, vector or string of `a`. */
  Seq: builtIn('Seq', 'a'),
  /** A product or a sequence. Takes any number of arguments: one for each of its first positions. */
  Indexed: builtIn('Indexed'),
  OrFalse: builtIn('OrFalse', 'a'),
  Table: builtIn('Table', 'k', 'v'),
  Promise: builtIn('Promise', 'a'),
  /** Takes any number of arguments: one for each value. */
  Values: builtIn('Values'),
  /** Only a name: each size of tuple has a type of its own, from `productShape`. */
  Tuple: builtIn('Tuple'),
} as const;

/** The type of SRFI 4's vectors of this element. */
export function packedType(element: ElementName): TypeName {
  if (element === 'u8') return BUILT_IN_TYPES.Bytevector;
  return BUILT_IN_TYPES[`${element.toUpperCase() as Uppercase<typeof element>}Vector`];
}

/** The only variant of a new type that has a parameter for each field. */
export function productShape(name: string, size: number): Shape {
  const parameters = Array.from({ length: size }, (_, index) => `a${index}`);
  const fields = parameters.map((parameter, index): Field => {
    return { name: `${index}`, type: { kind: 'variable', name: parameter }, mutable: false };
  });
  const shapes: Shape[] = [];
  const type = { text: BUILT_IN_TYPES.Tuple.text, parameters, shapes };
  const shape: Shape = { style: 'variant', name, serial: 0, fields, type };
  shapes.push(shape);
  return shape;
}

/** The type with each variable that has a replacement replaced. */
export function substitute(type: Type, replacement: (variable: string) => Type | undefined): Type {
  const part = (inner: Type): Type => substitute(inner, replacement);
  switch (type.kind) {
    case 'variable':
      return replacement(type.name) ?? type;
    case 'named':
      return { ...type, arguments: type.arguments.map(part) };
    case 'function':
      return {
        kind: 'function',
        required: type.required.map(part),
        optional: type.optional.map(part),
        ...(type.keys && { keys: type.keys.map((key) => ({ ...key, type: part(key.type) })) }),
        ...(type.rest && { rest: part(type.rest) }),
        result: part(type.result),
      };
  }
}
