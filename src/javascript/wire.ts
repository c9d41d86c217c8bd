/**
 * Values cross between the languages as plain data, the *wire* form, which the library's
 * foreign/js-values.scm makes and takes apart on its side. An atom or a handle stands for itself.
 * Anything else is a vector that starts with one of these tags:
 *
 *     #(list x …)  #(vector x …)  #(tail x … last)  #(table key value …)  #(record uid field …)
 *     #(enum uid)  #(procedure value hash name)  #(function handle)  #(lisp value)
 *     #(packed kind value hash length address)  #(view kind address length handle)
 */
import { parametersOf, type Shape, substitute, type Type } from '../core/types';
import { NOWHERE } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { ELEMENT_NAMES, type ElementName } from '../read/elements';

export type Tag =
  | 'list'
  | 'vector'
  | 'tail'
  | 'table'
  | 'record'
  | 'enum'
  | 'procedure'
  | 'function'
  | 'lisp'
  | 'packed'
  | 'view';

/** Deeper data is taken to be cyclic. The library has the same limit. */
export const MOST_DEPTH = 1000;

/** By the prefixes of SRFI 4's names. */
export const TYPED_ARRAYS = {
  u8: Uint8Array,
  s8: Int8Array,
  u16: Uint16Array,
  s16: Int16Array,
  u32: Uint32Array,
  s32: Int32Array,
  u64: BigUint64Array,
  s64: BigInt64Array,
  f32: Float32Array,
  f64: Float64Array,
} as const;

export function elementKindOf(value: unknown): ElementName | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  const name = (value as Uint8Array)[Symbol.toStringTag].replace('Clamped', '');
  return ELEMENT_NAMES.find((it) => TYPED_ARRAYS[it].name === name);
}

export function symbol(name: string): Datum {
  return { kind: 'symbol', name, span: NOWHERE };
}

export function integer(value: number | bigint): Datum {
  return { kind: 'integer', value: BigInt(value), span: NOWHERE };
}

export function tagged(tag: Tag, parts: readonly Datum[]): Datum {
  return { kind: 'vector', items: [symbol(tag), ...parts], span: NOWHERE };
}

/** What an object that stands for a record needs, to become that record again. */
export interface Origin {
  readonly uid: string;
  readonly fields: readonly string[];
  /** The generation of a record whose type a body defined. */
  readonly hidden: readonly Datum[];
  readonly isEnum: boolean;
}

/** The type of each field, in a value of this type. Nothing stands for any type. */
export function fieldTypes(shape: Shape, type: Type & { kind: 'named' }): (Type | undefined)[] {
  const parameters = parametersOf(type.name);
  let inferred = type.name.parameters.length;
  return shape.fields.map((field) =>
    field.type
      ? substitute(field.type, (variable) => type.arguments[parameters.indexOf(variable)])
      : type.arguments[inferred++],
  );
}
