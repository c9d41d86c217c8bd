/**
 * What a value can be at run time, as far as its tag and header tell. A set of kinds is a bit mask.
 * Checks are stated in kinds, never in types, so memory safety does not rest on the checker.
 */
export type Kinds = number;

const SINGLE = {
  fixnum: 1 << 0,
  bignum: 1 << 1,
  ratio: 1 << 2,
  float: 1 << 3,
  complex: 1 << 4,
  false: 1 << 5,
  true: 1 << 6,
  char: 1 << 7,
  symbol: 1 << 8,
  null: 1 << 9,
  unit: 1 << 10,
  eof: 1 << 11,
  pair: 1 << 12,
  vector: 1 << 13,
  string: 1 << 14,
  bytevector: 1 << 15,
  procedure: 1 << 16,
  /** A record, or a variant with fields. */
  record: 1 << 17,
  /** A variant without fields. */
  enum: 1 << 18,
  /** No values or several, on their way to `call-with-values`. */
  values: 1 << 19,
  /** The home of an assigned variable that closures share. */
  box: 1 << 20,
  /** A copy of the stack, inside a continuation. */
  stack: 1 << 21,
  /** What a frame keeps of the promise or generator that it is forcing. */
  update: 1 << 22,
  /** What a variable holds before its definition has run. */
  undefined: 1 << 23,
  /** One of SRFI 4's vectors. */
  packed: 1 << 24,
} as const;

const INTEGER = SINGLE.fixnum | SINGLE.bignum;
const REAL = INTEGER | SINGLE.ratio | SINGLE.float;

/** The sets that have names. The library writes them as in `(%is? 'pair x)`. */
export const KINDS = {
  ...SINGLE,
  never: 0,
  boolean: SINGLE.false | SINGLE.true,
  integer: INTEGER,
  rational: INTEGER | SINGLE.ratio,
  real: REAL,
  number: REAL | SINGLE.complex,
  list: SINGLE.pair | SINGLE.null,
  /** Those made of plain fields, which `%field-ref` reads. */
  compound: SINGLE.ratio | SINGLE.complex | SINGLE.record | SINGLE.values,
  shaped: SINGLE.record | SINGLE.enum,
  any: (1 << Object.keys(SINGLE).length) - 1,
} as const;

export const DEFINED: Kinds = KINDS.any & ~KINDS.undefined;

export type KindName = keyof typeof KINDS;

export function isKindName(name: string): name is KindName {
  return Object.hasOwn(KINDS, name);
}

export function isSubset(kinds: Kinds, of: Kinds): boolean {
  return (kinds & ~of) === 0;
}
