/** Exact integer arithmetic, done in as few machine words as the result needs. */
import { blockAt } from '../flatten/graph';
import { isComparison, type Arithmetic, type Comparison } from '../specialise/arithmetic';
import {
  HALF_WORD,
  WORD,
  WORD_BITS,
  bitsOf,
  hull,
  isWithin,
  type Range,
} from '../specialise/ranges';
import type { Formula } from '../specialise/virtual';
import type { LLVM } from './bridge';
import type { Held } from './values';
import type { Writer } from './writer';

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
