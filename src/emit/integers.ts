/**
 * Integers on their way between tagged form and machine words. One hash in sixteen is a fixnum, and no
 * processor can predict which, so this code selects where other code would branch.
 */
import { KINDS } from '../core/kinds';
import { HEADER, STATE, TAG, TAG_BITS, WORD_BYTES, payloadWord } from '../core/layout';
import { FIXNUM, HALF_WORD, NATURAL, WORD_BITS, type Range } from '../specialise/ranges';
import { bitsOf, isWithin, kindsOfRange, overlap } from '../specialise/ranges';
import type { Convert, Pay } from '../specialise/version';
import type { LLVM } from './bridge';
import { allocate, fill, storeWithBarrier } from './heap';
import type { Registers } from './registers';
import { NATIVE, STUB, callHelper } from './runtime';
import { hasTag, loadHeader } from './tests';
import { tagFixnum, toWord, untagFixnum, type Held, type Value } from './values';
import { MEMORY, type Target, type Writer } from './writer';

const ONE_LIMB = payloadWord(HEADER.bignum, 2);

/** A word of the object, or of harmless memory if the value is none. */
function loadIfObject(out: Writer, word: LLVM.Value, index: number, memory: number): LLVM.Value {
  const harmless = out.builder.CreatePtrToInt(out.variable(STATE.arguments, 0), out.word);
  const start = out.builder.CreateSelect(
    hasTag(out, word, 'object'),
    out.offset(word, -TAG.object),
    harmless,
  );
  return out.load(out.pointer(out.offset(start, index * WORD_BYTES)), memory);
}

export function isOneLimb(out: Writer, word: LLVM.Value): LLVM.Value {
  const header = loadIfObject(out, word, 0, MEMORY.header);
  return out.equals(
    out.builder.CreateSelect(hasTag(out, word, 'object'), header, out.int(0)),
    ONE_LIMB,
  );
}

/** Of a fixnum, or of a bignum that has one limb and is positive. */
export function untagInteger(
  out: Writer,
  word: LLVM.Value,
  range: Range,
  name: string,
): LLVM.Value {
  const { builder } = out;
  if (range.low < 0n) return untagFixnum(out, word);
  const small = builder.CreateLShr(word, out.int(TAG_BITS), name);
  // The mask changes nothing, but tells LLVM what a guard has found.
  if (isWithin(range, HALF_WORD)) return builder.CreateAnd(small, out.int(HALF_WORD.high), name);
  if (isWithin(range, FIXNUM)) return small;
  return builder.CreateSelect(
    hasTag(out, word, 'object'),
    loadIfObject(out, word, 1, MEMORY.raw),
    small,
    name,
  );
}

function tagInteger(out: Writer, raw: LLVM.Value, range: Range, name: string): LLVM.Value {
  const { builder } = out;
  const fixnum = tagFixnum(out, raw, name);
  if (isWithin(range, FIXNUM)) return fixnum;
  if (out.here.cold)
    return callHelper(out, NATIVE.makeInteger, [raw, out.int(Number(range.low < 0n))], name);
  const isNegative = range.low < 0n ? builder.CreateICmpSLT(raw, out.int(0)) : builder.getFalse();
  const address = allocate(out, 2);
  fill(out, address, [
    [
      builder.CreateSelect(isNegative, out.int(payloadWord(HEADER.bignum, 3)), out.int(ONE_LIMB)),
      MEMORY.header,
    ],
    [builder.CreateSelect(isNegative, builder.CreateNeg(raw), raw), MEMORY.raw],
  ]);
  const isSmall = isBetween(out, raw, range.low < 0n ? FIXNUM : NATURAL);
  return builder.CreateSelect(isSmall, fixnum, out.offset(address, TAG.object), name);
}

export function emitConversion(
  out: Writer,
  { kind, target, range }: Convert,
  word: LLVM.Value,
): Held {
  switch (kind) {
    case 'tag':
      return { word: tagInteger(out, word, range, target.name) };
    case 'untag':
      return { word: untagInteger(out, word, range, target.name) };
    case 'to-float':
      return {
        float: out.builder[range.low < 0n ? 'CreateSIToFP' : 'CreateUIToFP'](
          word,
          out.float,
          target.name,
        ),
      };
    case 'count-bits':
      return { word: out.intrinsic('ctpop.i64', out.word, [word]) };
  }
}

export function emitPayment(
  out: Writer,
  { sort, range, operands }: Pay,
  registers: Registers,
): void {
  const [raw, base] = operands.map((operand) => registers.word(operand));
  if (!raw) throw new Error('a payment has no value');
  const tagged = (): Value => ({
    word: tagInteger(out, raw, range, ''),
    kinds: kindsOfRange(range),
  });
  if (!('of' in sort)) return out.store(toWord(out, tagged()), out.slot(sort), MEMORY.slot);
  const start =
    sort.of === KINDS.pair
      ? -TAG.pair
      : WORD_BYTES - (sort.of === KINDS.vector ? TAG.vector : TAG.object);
  const address = out.offset(base ?? raw, start + (sort.index ?? 0) * WORD_BYTES);
  if (out.here.cold) callHelper(out, STUB.store, [address, toWord(out, tagged())]);
  else storeWithBarrier(out, tagged(), address, MEMORY.any);
}

function isBetween(out: Writer, raw: LLVM.Value, { low, high }: Range): LLVM.Value {
  const span = out.int(BigInt.asIntN(WORD_BITS, high - low));
  return out.builder.CreateICmpULE(out.builder.CreateSub(raw, out.int(low)), span, 'in.range');
}

/** The range is of fixnums, of one bignum, or of all the words from some fixnum up. */
export function branchOnRange(
  out: Writer,
  value: Value,
  range: Range,
  yes: Target,
  no: Target,
): void {
  const { builder } = out;
  const word = toWord(out, value);
  const fixnums = overlap(range, FIXNUM);
  if (!fixnums) return branchOnBignum(out, word, range.low, yes, no);
  // A tag other than a fixnum's rotates into the top bits, which puts the word out of range.
  const offset = builder.CreateSub(word, out.int(fixnums.low << BigInt(TAG_BITS)));
  const rotated = out.intrinsic('fshr.i64', out.word, [offset, offset, out.int(TAG_BITS)]);
  const isSmall = isBetween(out, rotated, { low: 0n, high: fixnums.high - fixnums.low });
  if (isWithin(range, FIXNUM) || !(value.kinds & KINDS.bignum)) return out.branch(isSmall, yes, no);
  // At most one holds. LLVM would turn `or` into two branches.
  out.branch(builder.CreateXor(isSmall, isOneLimb(out, word)), yes, no);
}

function branchOnBignum(
  out: Writer,
  word: LLVM.Value,
  value: bigint,
  yes: Target,
  no: Target,
): void {
  const limbs = Math.ceil(bitsOf({ low: 0n, high: value }) / WORD_BITS);
  const differs = (found: LLVM.Value, wanted: bigint): LLVM.Value =>
    out.builder.CreateICmpNE(found, out.int(BigInt.asIntN(WORD_BITS, wanted)));
  out.leaveIf(out.builder.CreateNot(hasTag(out, word, 'object')), no);
  out.leaveIf(
    differs(loadHeader(out, word, TAG.object), payloadWord(HEADER.bignum, 2 * limbs)),
    no,
  );
  for (let limb = 0; limb < limbs; limb++) {
    const found = out.load(
      out.pointer(out.offset(word, (limb + 1) * WORD_BYTES - TAG.object)),
      MEMORY.raw,
    );
    out.leaveIf(differs(found, value >> BigInt(limb * WORD_BITS)), no);
  }
  out.jump(yes);
}
