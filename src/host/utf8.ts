/** Between the code points in a textual port's buffer and the UTF-8 outside. */
import { isUtf8 } from 'node:buffer';
import { system } from '../core/system';

export const LONGEST_SEQUENCE = 4;

/** The result lies in `room` if it is ASCII and fits. */
export function encodeUtf8(codePoints: Uint32Array, room?: Uint8Array): Uint8Array {
  const { length } = codePoints;
  const bytes = room && length <= room.length ? room.subarray(0, length) : new Uint8Array(length);
  let bits = 0;
  // An indexed loop, because every character of every port passes through it.
  for (let index = 0; index < length; index++) bits |= bytes[index] = codePoints[index] ?? 0;
  return bits < 0x80 ? bytes : Buffer.from(String.fromCodePoint(...codePoints));
}

/** The length of `bytes` without a last character that is still incomplete. */
export function wholeLength(bytes: Uint8Array): number {
  for (let present = 1; present < LONGEST_SEQUENCE && present <= bytes.length; present++) {
    const byte = bytes[bytes.length - present] ?? 0;
    // The first byte of a sequence starts with as many ones as the sequence has bytes.
    const leadingOnes = Math.clz32(~(byte << 24));
    if (leadingOnes !== 1) return leadingOnes > present ? bytes.length - present : bytes.length;
  }
  return bytes.length;
}

/** Bytes that are not UTF-8 become U+FFFD. Gives the number of code points. */
export function decodeUtf8(bytes: Uint8Array, target: Uint32Array): number {
  if (isUtf8(bytes)) return system.decodeValidUtf8(bytes, target);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  const codePoints = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  target.set(codePoints);
  return codePoints.length;
}

/** How many of the bytes the first `count` characters were decoded from, be they UTF-8 or not. */
export function bytesOfCharacters(bytes: Uint8Array, count: number): number {
  // A prefix decodes to as many characters as begin in it, so the answer is found by bisection.
  const decoded = new Uint32Array(bytes.length);
  let [low, high] = [0, bytes.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (decodeUtf8(bytes.subarray(0, middle), decoded) <= count) low = middle;
    else high = middle - 1;
  }
  return low;
}
