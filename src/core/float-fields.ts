/**
 * Which fields of a shape's records hold raw floats, as in V8's field representations. The first
 * record that a program makes decides which ever may, so code for any other field needs no test.
 * Each record's header says which of those do. A field that is once given something else is *mixed*:
 * new records hold it tagged, and code that reads it allows for both.
 *
 *   (make-point 1.5 2.5 'a)    possible: x y   mixed: none   raw in this record: x y
 *   (make-point 3 2.5 4.5)     possible: x y   mixed: x      raw in this record: y
 */
import { RAW_FIELDS } from './layout';
import { BUILT_IN_TYPES, type Field, type Shape, type Type } from './types';

/** Sets of fields, as bit masks. */
export interface FloatFields {
  readonly possible: number;
  /** Those that every record so far holds raw. Absent before the first. */
  readonly usual?: number;
}

/** The collector looks for raw fields only in a small record. */
const MOST_FIELDS = 64;

/** Before any record is made. The library's compiled code takes its own shapes to have none. */
export function eligibleFields({ serial, fields }: Shape): number {
  if (serial === 0 || fields.length > MOST_FIELDS) return 0;
  return fieldsWhere(fields, ({ type }) => !type || type.kind === 'variable' || isFloat(type));
}

/** What the types say, for code that is only to be looked at. */
export function declaredFloatFields(shape: Shape): FloatFields {
  const floats = eligibleFields(shape) & fieldsWhere(shape.fields, ({ type }) => isFloat(type));
  return { possible: floats, usual: floats };
}

export function hasField(fields: number | undefined, index: number): boolean {
  return index < RAW_FIELDS.count && (((fields ?? 0) >> index) & 1) === 1;
}

function isFloat(type: Type | undefined): boolean {
  return type?.kind === 'named' && type.name === BUILT_IN_TYPES.Float;
}

function fieldsWhere(fields: readonly Field[], holds: (field: Field) => boolean): number {
  return fields
    .slice(0, RAW_FIELDS.count)
    .reduce((mask, field, index) => (holds(field) ? mask | (1 << index) : mask), 0);
}
