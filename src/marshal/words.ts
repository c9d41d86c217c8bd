/** Taking words apart: the inverses of the constructors in `core/layout.ts`. */
import { FLOAT, PAYLOAD_SHIFT, TAG_BITS, TAG_MASK, WORD_BYTES, type Word } from '../core/layout';

export function tagOf(word: Word): number {
  return Number(word & BigInt(TAG_MASK));
}

export function addressOfObject(pointer: Word): number {
  return Number(pointer & ~BigInt(TAG_MASK));
}

export function lowByteOf(word: Word): number {
  return Number(BigInt.asUintN(PAYLOAD_SHIFT, word));
}

export function payloadOf(word: Word): number {
  return Number(word >> BigInt(PAYLOAD_SHIFT));
}

export function fixnumValue(word: Word): bigint {
  return BigInt.asIntN(64, word) >> BigInt(TAG_BITS);
}

export function floatFromBits(bits: Word): number {
  const view = new DataView(new ArrayBuffer(WORD_BYTES));
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

/** The float that a word stands for by itself, if any. */
export function selfTaggedFloat(word: Word): number | undefined {
  if ((word & BigInt(FLOAT.mask)) !== BigInt(FLOAT.tag)) return undefined;
  const rotation = BigInt(FLOAT.rotation);
  const biased = (word >> rotation) | (word << (64n - rotation));
  return floatFromBits(BigInt.asUintN(64, biased - FLOAT.bias));
}
