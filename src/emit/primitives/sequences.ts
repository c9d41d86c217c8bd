/** The primitives on strings and bytevectors, and the check of an index, which vectors share. */
import { IMMEDIATE, PAYLOAD_SHIFT, TAG, TAG_BITS, WORD_BYTES } from '../../core/layout';
import type { LLVM } from '../bridge';
import { blamed, fault } from '../faults';
import { loadHeader } from '../tests';
import { tagFixnum } from '../values';
import { MEMORY, type Writer } from '../writer';
import {
  payloadAsFixnum,
  unit,
  withPayload,
  type Emitter,
  type Emitters,
  type Operands,
} from './words';

const CHARACTER_BYTES = 4;

export const ON_SEQUENCES = {
  '%string-length': length(TAG.object),
  '%string-ref': (out, operands, name) => ({
    word: withPayload(out, IMMEDIATE.char, loadRaw(out, operands, CHARACTER_BYTES), name),
  }),
  '%string-set!': storeRaw(CHARACTER_BYTES, PAYLOAD_SHIFT),
  '%bytevector-length': length(TAG.object),
  '%bytevector-ref': (out, operands, name) => ({
    word: tagFixnum(out, loadRaw(out, operands, 1), name),
  }),
  '%bytevector-set!': storeRaw(1, TAG_BITS),
} satisfies Emitters;

function length(tag: number): Emitter {
  return (out, { word }) => ({ word: lengthOf(out, word(0), tag) });
}

export function lengthOf(out: Writer, object: LLVM.Value, tag: number): LLVM.Value {
  return payloadAsFixnum(out, loadHeader(out, object, tag), 'length');
}

/** The address of the element of the first operand at the second, once that is found in range. */
export function indexed(
  out: Writer,
  operands: Operands,
  tag: number,
  elementBytes: number,
  length = lengthOf(out, operands.word(0), tag),
): LLVM.Value {
  checkIndex(out, operands, length);
  const first = out.offset(operands.word(0), WORD_BYTES - tag);
  return elementAt(out, first, operands.word(1), elementBytes);
}

export function checkIndex(out: Writer, operands: Operands, length: LLVM.Value): void {
  const [object, index] = [operands.word(0), operands.word(1)];
  const outside = fault(out, '%bad-index', () => [blamed(out), object, index]);
  out.leaveIf(out.builder.CreateICmpUGE(index, length, 'out.of.range'), outside);
}

/** A pointer and an offset, not a sum of words, so that LLVM can follow it from turn to turn. */
export function elementAt(
  out: Writer,
  first: LLVM.Value,
  index: LLVM.Value,
  elementBytes: number,
): LLVM.Value {
  const shift = TAG_BITS - Math.log2(elementBytes);
  const bytes = shift === 0 ? index : out.builder.CreateAShr(index, out.int(shift));
  const byte = out.builder.getInt8Ty();
  return out.builder.CreateInBoundsGEP(byte, out.pointer(first, byte), [bytes]);
}

function loadRaw(out: Writer, operands: Operands, bytes: number): LLVM.Value {
  const type = out.builder.getIntNTy(8 * bytes);
  const pointer = out.pointer(indexed(out, operands, TAG.object, bytes), type);
  return out.builder.CreateZExt(out.load(pointer, MEMORY.raw, '', type), out.word);
}

/** `shift` takes the tag off the value. */
function storeRaw(bytes: number, shift: number): Emitter {
  return (out, operands) => {
    const type = out.builder.getIntNTy(8 * bytes);
    const pointer = out.pointer(indexed(out, operands, TAG.object, bytes), type);
    const untagged = out.builder.CreateLShr(operands.word(2), out.int(shift));
    out.store(out.builder.CreateTrunc(untagged, type), pointer, MEMORY.raw);
    return unit(out);
  };
}
