/** Integers in machine words: their arithmetic, and their way to and from tagged form. */
import { KINDS } from '../core/kinds';
import { HEADER, STATE, TAG, TAG_BITS, WORD_BYTES, payloadWord } from '../core/layout';
import { blockAt } from '../flatten/graph';
import { isComparison, type Arithmetic, type Comparison } from '../specialise/arithmetic';
import { FIXNUM, HALF_WORD, NATURAL, WORD, WORD_BITS, type Range } from '../specialise/ranges';
import { bitsOf, hull, isWithin, kindsOfRange, overlap } from '../specialise/ranges';
import type { Pay } from '../specialise/version';
import type { Formula } from '../specialise/virtual';
import type { LLVM } from './bridge';
import { allocate, fill, storeWithBarrier } from './heap';
import type { Registers } from './registers';
import { NATIVE, STUB, callHelper } from './runtime';
import { hasTag, loadHeader } from './tests';
import { tagFixnum, toWord, untagFixnum, type Held, type Value } from './values';
import { MEMORY, type Target, type Writer } from './writer';

type Operation = Formula & { readonly kind: 'operation' };

/** Signed, and unsigned. */
const COMPARE = {
  '%equal': ['CreateICmpEQ', 'CreateICmpEQ'],
  '%less': ['CreateICmpSLT', 'CreateICmpULT'],
  '%greater': ['CreateICmpSGT', 'CreateICmpUGT'],
  '%less-or-equal': ['CreateICmpSLE', 'CreateICmpULE'],
  '%greater-or-equal': ['CreateICmpSGE', 'CreateICmpUGE'],
} as const satisfies Record<Comparison, unknown>;

/** The low bits of these depend on the low bits of their operands alone. */
const MODULAR = {
  '%add': 'CreateAdd',
  '%subtract': 'CreateSub',
  '%multiply': 'CreateMul',
  '%bit-and': 'CreateAnd',
  '%bit-or': 'CreateOr',
  '%bit-xor': 'CreateXor',
} as const;

/** A rotation of 32 bits is written with these, and is wider than that until its mask. */
const ROTATING: readonly Arithmetic[] = ['%shift', '%bit-or', '%bit-xor', '%add'];
const ROTATION_DEPTH = 2;

/** How such words were worked out, so that a mask can have that done again in 32 bits. */
const ORIGINS = new WeakMap<LLVM.Value, { formula: Formula; words: readonly LLVM.Value[] }>();

function widthFor(range: Range): number {
  return WORD_BITS * Math.max(1, Math.ceil(bitsOf(range) / WORD_BITS));
}

export function emitFormula(
  out: Writer,
  formula: Formula,
  words: readonly LLVM.Value[],
  name: string,
): Held {
  const evaluator = new Evaluator(out, words);
  if (formula.kind === 'operation' && isComparison(formula.name)) {
    const { a, b, isSigned } = evaluator.whole(formula);
    return { flag: out.builder[COMPARE[formula.name][isSigned ? 0 : 1]](a, b, name) };
  }
  // LLVM finds the 32-bit instructions, rotations among them, from a result of that width.
  const width = isWithin(formula.range, HALF_WORD) ? WORD_BITS / 2 : WORD_BITS;
  const word = out.builder.CreateZExt(evaluator.low(formula, width), out.word, name);
  if (width === WORD_BITS && formula.kind === 'operation' && ROTATING.includes(formula.name))
    ORIGINS.set(word, { formula, words });
  return { word };
}

class Evaluator {
  constructor(
    private readonly out: Writer,
    private readonly words: readonly LLVM.Value[],
    private readonly depth = 0,
  ) {}

  private resize(value: LLVM.Value, { low }: Range, width: number): LLVM.Value {
    const { builder } = this.out;
    return builder[low < 0n ? 'CreateSExtOrTrunc' : 'CreateZExtOrTrunc'](
      value,
      builder.getIntNTy(width),
    );
  }

  private constant(value: bigint, width: number): LLVM.Value {
    const { builder } = this.out;
    const low = this.resize(this.out.int(BigInt.asIntN(WORD_BITS, value)), WORD, width);
    const rest = BigInt.asUintN(width, value) >> BigInt(WORD_BITS);
    if (rest === 0n) return low;
    return builder.CreateOr(
      low,
      builder.CreateShl(this.constant(rest, width), this.constant(BigInt(WORD_BITS), width)),
    );
  }

  /** The operands of an operation, wide enough to lose nothing. */
  whole({ left, right }: Operation): { a: LLVM.Value; b: LLVM.Value; isSigned: boolean } {
    const range = hull(left.range, right.range);
    const width = widthFor(range);
    return { a: this.low(left, width), b: this.low(right, width), isSigned: range.low < 0n };
  }

  /** The formula's value, modulo 2 to the power of `width`. */
  low(formula: Formula, width: number): LLVM.Value {
    const { builder } = this.out;
    if (formula.kind === 'constant') return this.constant(formula.range.low, width);
    if (formula.kind === 'word') {
      const word = blockAt(this.words, formula.index);
      const origin = width < WORD_BITS && this.depth < ROTATION_DEPTH && ORIGINS.get(word);
      if (!origin) return this.resize(word, formula.range, width);
      return new Evaluator(this.out, origin.words, this.depth + 1).low(origin.formula, width);
    }
    const { name, left, right, range } = formula;
    switch (name) {
      case '%shift':
        return this.shift(formula, width);
      case '%quotient':
      case '%remainder':
      case '%modulo': {
        const { a, b, isSigned } = this.whole(formula);
        if (name === '%quotient')
          return this.resize(builder[isSigned ? 'CreateSDiv' : 'CreateUDiv'](a, b), range, width);
        const remainder = builder[isSigned ? 'CreateSRem' : 'CreateURem'](a, b);
        if (name === '%remainder' || !isSigned) return this.resize(remainder, range, width);
        const isNegative = builder.CreateICmpSLT(remainder, builder.CreateSub(b, b));
        return this.resize(
          builder.CreateSelect(isNegative, builder.CreateAdd(remainder, b), remainder),
          range,
          width,
        );
      }
      default:
        if (name === '%divide' || isComparison(name))
          throw new Error(`${name} is inside a formula`);
        return builder[MODULAR[name]](this.low(left, width), this.low(right, width));
    }
  }

  /** LLVM's shifts mean nothing for a count as great as the width. */
  private shift({ left, right, range }: Operation, wanted: number): LLVM.Value {
    const { builder } = this.out;
    const isLeft = right.range.low >= 0n;
    const isHalf = wanted < WORD_BITS && isWithin(left.range, HALF_WORD);
    const width = isLeft || isHalf ? wanted : widthFor(left.range);
    const value = this.low(left, width);
    const count = isLeft ? this.low(right, width) : builder.CreateNeg(this.low(right, width));
    const method = isLeft ? 'CreateShl' : left.range.low < 0n ? 'CreateAShr' : 'CreateLShr';
    let shifted = builder[method](value, count);
    if ((isLeft ? right.range.high : -right.range.low) >= BigInt(width)) {
      const most = this.constant(BigInt(width - 1), width);
      const rest =
        method === 'CreateAShr' ? builder.CreateAShr(value, most) : this.constant(0n, width);
      shifted = builder.CreateSelect(builder.CreateICmpULE(count, most), shifted, rest);
    }
    return isLeft ? shifted : this.resize(shifted, range, wanted);
  }
}

// One hash in sixteen is a fixnum, and no processor can predict which. So what follows selects,
// where other code would branch.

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

export function tagInteger(out: Writer, raw: LLVM.Value, range: Range, name: string): LLVM.Value {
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
