/** A call of C: its operands lose their tags, and its result gets one. */
import { bitsOf, type ForeignSignature, isFloating, type MachineType } from '../core/foreign';
import { fixnumWord, TAG, TAG_BITS, TAG_MASK } from '../core/layout';
import { MACHINE_TYPE } from '../core/native-constants';
import type { LLVM } from './bridge';
import { type Operands, unit } from './primitives/words';
import { callHelper, NATIVE } from './runtime';
import { type Held, Join, tagFixnum, untagFixnum } from './values';
import type { Writer } from './writer';

export function emitForeignCall(
  out: Writer,
  signature: ForeignSignature,
  operands: Operands,
  name: string,
): Held {
  const { parameters, result } = signature;
  const first = signature.name === undefined ? 1 : 0;
  const values = parameters.map((type, index) => argument(out, type, operands, first + index));
  const type = out.functionType(
    result ? typeOf(out, result) : out.nothing,
    values.map((value) => value.getType()),
  );
  const callee =
    signature.name === undefined
      ? untagFixnum(out, operands.word(0))
      : out.foreign(signature.name, signature, type);
  const answer = out.callAs(type, callee, values, 0, result ? name : '');
  return result ? fromMachine(out, result, answer) : unit(out);
}

function typeOf({ builder, float }: Writer, type: MachineType): LLVM.Type {
  if (!isFloating(type)) return builder.getIntNTy(bitsOf(type));
  return type === 'f32' ? builder.getFloatTy() : float;
}

function argument(out: Writer, type: MachineType, operands: Operands, index: number): LLVM.Value {
  const { builder } = out;
  if (isFloating(type)) return builder.CreateFPTrunc(operands.float(index), typeOf(out, type));
  const word = operands.word(index);
  if (bitsOf(type) < 64) {
    // C extends what is narrower than an `int`.
    const narrow = builder.CreateTrunc(untagFixnum(out, word), typeOf(out, type));
    return builder.CreateIntCast(narrow, builder.getInt32Ty(), type.startsWith('i'));
  }
  return viaFixnum(out, out.hasBits(word, TAG_MASK, TAG.fixnum), untagFixnum(out, word), () =>
    callHelper(out, NATIVE.bitsOfNumber, [typeWord(out, type), word]),
  );
}

function fromMachine(out: Writer, type: MachineType, value: LLVM.Value): Held {
  const { builder } = out;
  if (isFloating(type)) return { float: builder.CreateFPExt(value, out.float) };
  const isSigned = type.startsWith('i');
  const tagged = tagFixnum(out, builder.CreateIntCast(value, out.word, isSigned));
  if (bitsOf(type) < 64) return { word: tagged };
  const fits = isSigned
    ? builder.CreateICmpEQ(untagFixnum(out, tagged), value)
    : out.equals(builder.CreateLShr(value, out.int(63 - TAG_BITS)), 0);
  const asBignum = (): LLVM.Value =>
    callHelper(out, NATIVE.numberFromBits, [typeWord(out, type), value]);
  return { word: viaFixnum(out, fits, tagged, asBignum) };
}

function viaFixnum(
  out: Writer,
  isFixnum: LLVM.Value,
  quickly: LLVM.Value,
  viaBignum: () => LLVM.Value,
): LLVM.Value {
  const join = new Join(out, 'word');
  const slow = out.block('bignum', true);
  out.leaveIf(out.builder.CreateNot(isFixnum), slow);
  join.add({ word: quickly });
  out.enter(slow);
  join.add({ word: viaBignum() });
  return join.finish('').word ?? quickly;
}

function typeWord(out: Writer, type: MachineType): LLVM.Value {
  return out.int(fixnumWord(MACHINE_TYPE[type]));
}
