/** Interval arithmetic: the least and the greatest that an integer can be. */
import { KINDS, type Kinds } from '../core/kinds';
import { FIXNUM_MAXIMUM, FIXNUM_MINIMUM } from '../core/layout';
import type { Calculation, Comparison } from './arithmetic';

export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

export function unsigned(bits: number): Range {
  return { low: 0n, high: (1n << BigInt(bits)) - 1n };
}

export function signed(bits: number): Range {
  const half = 1n << BigInt(bits - 1);
  return { low: -half, high: half - 1n };
}

export function exactly(value: bigint): Range {
  return { low: value, high: value };
}

export const WORD_BITS = 64;
export const FIXNUM: Range = { low: FIXNUM_MINIMUM, high: FIXNUM_MAXIMUM };
export const NATURAL: Range = { low: 0n, high: FIXNUM_MAXIMUM };
export const HALF_WORD = unsigned(WORD_BITS / 2);
export const WORD = unsigned(WORD_BITS);

/** A shift by more is left to the library. */
const LONGEST_SHIFT = 128n;

export function isWithin(range: Range, outer: Range): boolean {
  return outer.low <= range.low && range.high <= outer.high;
}

export function isSame(a: Range | undefined, b: Range | undefined): boolean {
  return a?.low === b?.low && a?.high === b?.high;
}

export function constantOf({ low, high }: Range): bigint | undefined {
  return low === high ? low : undefined;
}

export function isPowerOfTwo(value: bigint): boolean {
  return value > 0n && (value & (value - 1n)) === 0n;
}

function spanning(...values: bigint[]): Range {
  return {
    low: values.reduce((a, b) => (a < b ? a : b)),
    high: values.reduce((a, b) => (a > b ? a : b)),
  };
}

export function hull(a: Range, b: Range): Range {
  return spanning(a.low, a.high, b.low, b.high);
}

export function overlap(a: Range, b: Range): Range | undefined {
  const range = { low: a.low > b.low ? a.low : b.low, high: a.high < b.high ? a.high : b.high };
  return range.low <= range.high ? range : undefined;
}

/** The bits that hold any integer of the range: with a sign only if one can be negative. */
export function bitsOf({ low, high }: Range): number {
  const length = (value: bigint): number => (value <= 0n ? 0 : value.toString(2).length);
  return low < 0n ? 1 + Math.max(length(~low), length(high)) : length(high);
}

export function fitsWord(range: Range): boolean {
  return bitsOf(range) <= WORD_BITS;
}

export function kindsOfRange(range: Range): Kinds {
  return isWithin(range, FIXNUM) ? KINDS.fixnum : KINDS.integer;
}

export function printRange({ low, high }: Range): string {
  const bound = (value: bigint): string =>
    value > 999n && isPowerOfTwo(value + 1n) ? `2^${bitsOf(exactly(value))}-1` : String(value);
  return low === high ? String(low) : `${bound(low)}..${bound(high)}`;
}

/** The answer, if it is the same for all integers of these ranges. */
export function outcomeOf(name: Comparison, a: Range, b: Range): boolean | undefined {
  const isLess = (x: Range, y: Range): boolean | undefined =>
    x.high < y.low ? true : x.low >= y.high ? false : undefined;
  const not = (outcome: boolean | undefined): boolean | undefined =>
    outcome === undefined ? undefined : !outcome;
  switch (name) {
    case '%equal':
      return overlap(a, b) ? undefined : false;
    case '%less':
      return isLess(a, b);
    case '%greater':
      return isLess(b, a);
    case '%less-or-equal':
      return not(isLess(b, a));
    case '%greater-or-equal':
      return not(isLess(a, b));
  }
}

/** Nothing if the operation could fail, or is not one that machine words can do. */
export function rangeOfResult(name: Calculation, a: Range, b: Range): Range | undefined {
  const atCorners = (operate: (x: bigint, y: bigint) => bigint): Range =>
    spanning(...[a.low, a.high].flatMap((x) => [operate(x, b.low), operate(x, b.high)]));
  const areConstants = a.low === a.high && b.low === b.high;
  const both = hull(a, b);
  const sameBits = (both.low < 0n ? signed : unsigned)(bitsOf(both));
  switch (name) {
    case '%add':
      return atCorners((x, y) => x + y);
    case '%subtract':
      return atCorners((x, y) => x - y);
    case '%multiply':
      return atCorners((x, y) => x * y);
    case '%bit-and': {
      if (areConstants) return exactly(a.low & b.low);
      const masks = [a, b].filter(({ low }) => low >= 0n).map(({ high }) => high);
      return masks.length === 0 ? sameBits : { low: 0n, high: spanning(...masks).low };
    }
    case '%bit-or':
      return areConstants ? exactly(a.low | b.low) : sameBits;
    case '%bit-xor':
      return areConstants ? exactly(a.low ^ b.low) : sameBits;
    case '%shift': {
      const goesOneWay = b.low >= 0n || b.high <= 0n;
      const isShort = isWithin(b, { low: -LONGEST_SHIFT, high: LONGEST_SHIFT });
      return goesOneWay && isShort ? atCorners((x, y) => x << y) : undefined;
    }
    case '%quotient':
      return b.low > 0n ? atCorners((x, y) => x / y) : undefined;
    case '%remainder':
      return b.low > 0n ? { low: a.low < 0n ? 1n - b.high : 0n, high: b.high - 1n } : undefined;
    case '%modulo':
      return b.low > 0n ? { low: 0n, high: b.high - 1n } : undefined;
    case '%divide':
      return undefined;
  }
}
