/** The elements of SRFI 4's vectors, which are packed: each takes only the bytes that it needs. */

/** `low` and `high` are the limits of an integer. Their order numbers them in headers. */
export const ELEMENTS = {
  s8: signed(1),
  u8: unsigned(1),
  s16: signed(2),
  u16: unsigned(2),
  s32: signed(4),
  u32: unsigned(4),
  s64: signed(8),
  u64: unsigned(8),
  f32: { bytes: 4 },
  f64: { bytes: 8 },
} as const satisfies Record<string, Element>;

export interface Element {
  readonly bytes: number;
  readonly limits?: { readonly low: bigint; readonly high: bigint };
}

export type ElementName = keyof typeof ELEMENTS;

export const ELEMENT_NAMES = Object.keys(ELEMENTS) as readonly ElementName[];

function signed(bytes: number): Element {
  const half = 1n << BigInt(8 * bytes - 1);
  return { bytes, limits: { low: -half, high: half - 1n } };
}

function unsigned(bytes: number): Element {
  return { bytes, limits: { low: 0n, high: (1n << BigInt(8 * bytes)) - 1n } };
}

export function isElementName(name: string): name is ElementName {
  return Object.hasOwn(ELEMENTS, name);
}

/** A table with an entry for each element, named by `key`. */
export function byElement<Key extends string, Entry>(
  key: (name: ElementName) => Key,
  entry: (element: Element, name: ElementName) => Entry,
): Record<Key, Entry> {
  const entries = ELEMENT_NAMES.map((name) => [key(name), entry(ELEMENTS[name], name)]);
  return Object.fromEntries(entries) as Record<Key, Entry>;
}

/** An integer of 64 bits may be no fixnum, so primitives take it in halves. */
export function isInHalves({ bytes, limits }: Element): boolean {
  return limits !== undefined && bytes === 8;
}
