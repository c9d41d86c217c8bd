/**
 * How values lie in memory: the one statement of it, from which the build generates the C++ side's.
 *
 * A value is a 64-bit word whose low three bits are its tag. Objects are aligned to 8 bytes and take
 * at least 16. All but pairs start with a header, which no value looks like, so the heap can be walked.
 */
import { ELEMENT_NAMES, type ElementName } from '../read/elements';
import type { Shape } from './types';

export type Word = bigint;

export const WORD_BYTES = 8;
export const MINIMUM_OBJECT_BYTES = 16;
export const TAG_BITS = 3;
export const TAG_MASK = 7;

export const TAG = {
  fixnum: 0,
  pair: 1,
  object: 3,
  vector: 4,
  procedure: 5,
  immediate: 7,
} as const;

export const FIXNUM_MINIMUM = -(1n << 60n);
export const FIXNUM_MAXIMUM = (1n << 60n) - 1n;

/**
 * Floats tag themselves (Melançon, Feeley and Serrano, "Float Self-Tagging"): the word is
 * `rotateLeft(bits + bias, rotation)`, if that has `tag` under `mask`. This holds for zero, the
 * infinities, NaN and magnitudes from 6e-39 to 6e38. The others, and only they, are boxed.
 */
export const FLOAT = { bias: 10n << 58n, rotation: 4, mask: 3, tag: 2 } as const;

/** The low byte of an immediate or a header says what it is; the rest is its payload. */
export const PAYLOAD_SHIFT = 8;

/** The payload is a code point, a symbol's number, or the number of a shape's symbol. */
export const IMMEDIATE = { constant: 0x07, char: 0x0f, symbol: 0x17, enum: 0x1f } as const;

export const CONSTANT = {
  false: 0x007,
  true: 0x107,
  null: 0x207,
  unit: 0x307,
  eof: 0x407,
  undefined: 0x507,
} as const;

/** The low bytes of headers. Unless noted, the payload counts the words after it, all values. */
export const HEADER = {
  vector: 0x87,
  /** The address of its code record, then the variables that it captured. */
  procedure: 0x8f,
  /** The payload's low `RECORD_COUNT_BITS` count the fields; then come the number of its shape's symbol, and `RAW_FIELDS`. */
  record: 0x97,
  box: 0x9f,
  values: 0xa7,
  /** Numerator and denominator. */
  ratio: 0xaf,
  /** Real and imaginary parts. */
  complex: 0xb7,
  /** A promise or generator whose thunk is running: see `Marker::finishUpdates`. */
  update: 0xbf,
  /** One of SRFI 4's vectors. Its payload is like a record's, with its element's number for a shape. */
  packed: 0xc7,
  /** One raw double. */
  float: 0xcf,
  /** The payload is twice the count of its GMP limbs, plus 1 if it is negative. */
  bignum: 0xd7,
  /** The payload counts its code points, 4 bytes each. */
  string: 0xdf,
  /** The payload counts its bytes. */
  bytevector: 0xe7,
  /** Raw words of a captured stack, which the collector must treat conservatively. */
  stack: 0xef,
  /** A vector whose elements are all floats, as raw doubles. It has the tag of any vector. */
  floatVector: 0xf7,
} as const;

export const RECORD_COUNT_BITS = 16;

/** The top bits of a record's header say which of its first fields are raw floats. */
export const RAW_FIELDS = { count: 12, shift: 52 } as const;

/** The words, outside the heap, in which running code keeps a shape's `FloatFields`. */
export const SHAPE_STATE = { possible: 0, usual: 1, isDecided: 2, words: 3 } as const;

/**
 * The fields of a packed vector. Its elements start at the sum of the word `base` and the fixnum
 * `offset`. So they can lie in a bytevector, wherever that moves to, or else outside the heap, with a
 * base of 0. `owner` is whatever must be kept alive for their sake.
 */
export const PACKED = { length: 0, base: 1, offset: 2, owner: 3 } as const;

/**
 * The words of a code record, which lies outside the heap and is shared by all closures of one
 * lambda. `entry` changes as the function is compiled and optimised; `name` is a symbol or `#f`;
 * baseline code counts the last two down, and is hot when one runs out.
 */
export const CODE_RECORD = { entry: 0, name: 1, callsLeft: 2, loopsLeft: 3, words: 4 } as const;

/** A code record follows the lambda's static closure, which serves if it captures nothing. */
export const STATIC_CLOSURE_WORDS = 2;

/**
 * The words of a side exit: a place where one version of a function hands its `count` live values to
 * another's `code`. The host is called when `passesLeft` runs out. A byte for each value follows,
 * which says how that is `PASSED`.
 */
export const SIDE_EXIT = { code: 0, passesLeft: 1, count: 2, words: 3 } as const;
export const PASSED = { tagged: 0, float: 1, signed: 2, unsigned: 3 } as const;

/**
 * Every entry is the C function `Word (Word closure, int64 count, Word, Word, Word, Word)`. Argument
 * `i` beyond these travels in `splisp_arguments[i]`, from where the callee takes it before it allocates.
 */
export const REGISTER_ARGUMENTS = 4;
export const MAXIMUM_ARGUMENTS = 1 << 24;

/** The words that compiled code shares with the runtime, by their C names. */
export const STATE = {
  /** Allocation raises `heapNext`, and calls `splisp_refill` if it would pass `heapLimit`. */
  heapNext: 'splisp_heap_next',
  heapLimit: 'splisp_heap_limit',
  /** Storing a word that lies in this range to an address that does not calls `splisp_remember`. */
  nurseryStart: 'splisp_nursery_start',
  nurserySize: 'splisp_nursery_size',
  /** A frame below this address calls `splisp_poll`. Ctrl-C sets all its bits, which loops test. */
  stackLimit: 'splisp_stack_limit',
  arguments: 'splisp_arguments',
} as const;

/**
 * A shape is known at run time by a symbol, its uid, whose name is a list that describes it:
 * `(variant 7 "Rect" 1 "w" "h")` has its style, serial, name, place among its type's variants and
 * fields. `library/basics/shapes.scm` reads that. The library's records are opaque, and have no
 * more than their name.
 */
export function shapeSymbolName(shape: Shape): string {
  const { style, serial, name, fields, type } = shape;
  if (serial === 0 && style === 'record') return name;
  const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
  const names = fields.map((field) => quoted(field.name));
  return `(${[style, serial, quoted(name), type.shapes.indexOf(shape), ...names].join(' ')})`;
}

/** The words after a record's header: its fields, and then its generation if it has one. */
export function slotCount({ fields, generation }: Shape): number {
  return fields.length + (generation ? 1 : 0);
}

export function fixnumWord(value: bigint | number): Word {
  return BigInt.asUintN(64, BigInt(value) << BigInt(TAG_BITS));
}

/** An immediate or a header. */
export function payloadWord(lowByte: number, payload: number): Word {
  return (BigInt(payload) << BigInt(PAYLOAD_SHIFT)) | BigInt(lowByte);
}

export function recordHeader(shapeSymbol: number, fieldCount: number): Word {
  const header = payloadWord(HEADER.record, shapeSymbol * 2 ** RECORD_COUNT_BITS + fieldCount);
  if (header >> BigInt(RAW_FIELDS.shift)) throw new Error('there are too many symbols');
  return header;
}

export function packedHeader(element: ElementName): Word {
  const number = ELEMENT_NAMES.indexOf(element);
  return payloadWord(HEADER.packed, number * 2 ** RECORD_COUNT_BITS + Object.keys(PACKED).length);
}

/** The word of a float, or nothing if it needs a box. */
export function floatWord(value: number): Word | undefined {
  const view = new DataView(new ArrayBuffer(WORD_BYTES));
  view.setFloat64(0, value);
  const biased = BigInt.asUintN(64, view.getBigUint64(0) + FLOAT.bias);
  const rotation = BigInt(FLOAT.rotation);
  const word = BigInt.asUintN(64, (biased << rotation) | (biased >> (64n - rotation)));
  return (word & BigInt(FLOAT.mask)) === BigInt(FLOAT.tag) ? word : undefined;
}
