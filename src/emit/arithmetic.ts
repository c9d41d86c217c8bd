/**
 * Generic arithmetic. Optimised code has a path for two fixnums and a path for floats, each only if
 * the operands can be such, and calls the library for the rest. Baseline code always calls it.
 */
import { KINDS, isSubset, type Kinds } from '../core/kinds';
import { FIXNUM_MAXIMUM, TAG_BITS, TAG_MASK, fixnumWord } from '../core/layout';
import type { LLVM } from './bridge';
import {
  SMALL_NUMBER,
  genericName,
  isComparison,
  takesFloats,
  type Arithmetic,
  type Calculation,
  type Comparison,
} from '../specialise/arithmetic';
import { integerIn } from '../simplify/literal';
import { isPowerOfTwo } from '../specialise/ranges';
import { callLibrary } from './faults';
import { callHelper, slowPath, type Helper } from './runtime';
import { hasTag } from './tests';
import {
  Join,
  formOf,
  slowResult,
  tagFixnum,
  toFloat,
  toWord,
  untagFixnum,
  type Held,
  type Value,
} from './values';
import type { Target, Writer } from './writer';

const COMPARE = {
  '%equal': ['CreateICmpEQ', 'CreateFCmpOEQ'],
  '%less': ['CreateICmpSLT', 'CreateFCmpOLT'],
  '%greater': ['CreateICmpSGT', 'CreateFCmpOGT'],
  '%less-or-equal': ['CreateICmpSLE', 'CreateFCmpOLE'],
  '%greater-or-equal': ['CreateICmpSGE', 'CreateFCmpOGE'],
} as const satisfies Record<Comparison, unknown>;

/** Up to this size an integer is exactly a float, so that converting it changes no comparison. */
const EXACT_AS_FLOAT = 1n << 53n;

export function slowArithmetic(name: Arithmetic | '%eqv?'): Helper {
  return slowPath(name.slice(1), ['word', 'word']);
}

export interface Sum {
  readonly name: Arithmetic;
  readonly left: Value;
  readonly right: Value;
  readonly result: Kinds;
  readonly resultName: string;
  /** Gives the block that leaves this version, if the result is speculated to be small. */
  readonly sideExit?: () => Target;
}

export function emitArithmetic(out: Writer, sum: Sum): Held {
  const { name, left, right, resultName } = sum;
  if (out.style === 'baseline') {
    return {
      word: callLibrary(
        out,
        genericName(name),
        [toWord(out, left), toWord(out, right)],
        0,
        resultName,
      ),
    };
  }
  const either = left.kinds | right.kinds;
  let slow: Target | undefined;
  let sideExit: Target | undefined;
  const otherwise = (): Target =>
    sum.sideExit ? (sideExit ??= sum.sideExit()) : (slow ??= out.block('generic.slow', true));
  const hasFloatPath =
    takesFloats(name) && isSubset(either, SMALL_NUMBER) && (either & KINDS.float) !== 0;
  const paths: (() => Held)[] = [];
  let floats: Target | undefined;

  if (left.kinds & right.kinds & KINDS.fixnum) {
    paths.push(() => {
      if (either !== KINDS.fixnum) {
        floats = hasFloatPath ? out.block('floats') : undefined;
        const fixnums = out.block('fixnums');
        out.branch(bothFixnums(out, left, right), fixnums, floats ?? otherwise());
        out.enter(fixnums);
      }
      return onFixnums(out, sum, otherwise);
    });
  }
  if (hasFloatPath) {
    paths.push(() => {
      if (floats) out.enter(floats);
      return onFloats(out, sum, otherwise);
    });
  }
  const [first, second] = paths;
  if (!first) return generic(out, sum);
  const value = first();
  if (!second && !slow) return value;

  const join = new Join(out, formOf(out, sum.result));
  join.add(value);
  if (second) join.add(second());
  if (slow) {
    out.enter(slow);
    // With two fixnums a `remainder` gets here only to raise an error.
    join.add(generic(out, sum));
  }
  return join.finish(resultName);
}

function generic(out: Writer, { name, left, right }: Sum): Held {
  const operands = [toWord(out, left), toWord(out, right)];
  out.payOwed?.();
  if (!out.here.cold) return { word: callLibrary(out, genericName(name), operands) };
  callHelper(out, slowArithmetic(name), operands);
  return { word: slowResult(out) };
}

function bothFixnums(out: Writer, ...values: Value[]): LLVM.Value {
  const unknown = values.filter(({ kinds }) => kinds !== KINDS.fixnum).map((it) => toWord(out, it));
  return hasTag(
    out,
    unknown.reduce((a, b) => out.builder.CreateOr(a, b)),
    'fixnum',
  );
}

function onFixnums(
  out: Writer,
  { name, left, right, resultName }: Sum,
  otherwise: () => Target,
): Held {
  const [a, b] = [toWord(out, left), toWord(out, right)];
  if (isComparison(name)) return { flag: out.builder[COMPARE[name][0]](a, b, resultName) };
  const unless = (condition: LLVM.Value): void => out.leaveIf(condition, otherwise());
  const divisor = (right.literal && integerIn(right.literal)) ?? 0n;
  if (name === '%modulo' && isPowerOfTwo(divisor))
    return { word: out.builder.CreateAnd(a, out.int(fixnumWord(divisor - 1n)), resultName) };
  const checkDivision = (condition: () => LLVM.Value): void =>
    divisor > 0n ? undefined : unless(condition());
  return { word: calculate(out, name, a, b, { unless, checkDivision, name: resultName }) };
}

interface Exceptions {
  unless(condition: LLVM.Value): void;
  /** For what cannot happen if the divisor is a positive constant. */
  checkDivision(condition: () => LLVM.Value): void;
  readonly name: string;
}

/** On tagged words, whose zero tag lets most operations work as they are. */
function calculate(
  out: Writer,
  operation: Calculation,
  a: LLVM.Value,
  b: LLVM.Value,
  exceptions: Exceptions,
): LLVM.Value {
  const { builder } = out;
  const { name } = exceptions;
  const overflowing = (intrinsic: string, left: LLVM.Value): LLVM.Value => {
    const type = out.llvm.StructType.get(out.context, [out.word, out.flag]);
    const pair = out.intrinsic(`${intrinsic}.with.overflow.i64`, type, [left, b]);
    exceptions.unless(builder.CreateExtractValue(pair, [1], 'overflow'));
    return builder.CreateExtractValue(pair, [0], name);
  };
  switch (operation) {
    case '%add':
      return overflowing('sadd', a);
    case '%subtract':
      return overflowing('ssub', a);
    case '%multiply':
      return overflowing('smul', untagFixnum(out, a));
    case '%divide':
    case '%quotient': {
      exceptions.checkDivision(() => out.equals(b, 0, 'by.zero'));
      if (operation === '%divide')
        exceptions.unless(builder.CreateICmpNE(builder.CreateSRem(a, b), out.int(0)));
      const quotient = builder.CreateSDiv(a, b);
      exceptions.checkDivision(() => out.equals(quotient, FIXNUM_MAXIMUM + 1n, 'overflow'));
      return tagFixnum(out, quotient, name);
    }
    case '%remainder':
    case '%modulo': {
      exceptions.checkDivision(() => out.equals(b, 0, 'by.zero'));
      if (operation === '%remainder') return builder.CreateSRem(a, b, name);
      const remainder = builder.CreateSRem(a, b);
      const isPositive = builder.CreateICmpSGT(b, out.int(0));
      const hasWrongSign = builder.CreateSelect(
        isPositive,
        builder.CreateICmpSLT(remainder, out.int(0)),
        builder.CreateICmpSGT(remainder, out.int(0)),
      );
      return builder.CreateAdd(remainder, builder.CreateSelect(hasWrongSign, b, out.int(0)), name);
    }
    case '%bit-and':
      return builder.CreateAnd(a, b, name);
    case '%bit-or':
      return builder.CreateOr(a, b, name);
    case '%bit-xor':
      return builder.CreateXor(a, b, name);
    case '%shift': {
      const count = untagFixnum(out, b);
      const isLeft = builder.CreateICmpSGT(count, out.int(0));
      const left = shiftLeft(out, a, count);
      const losesBits = builder.CreateICmpNE(builder.CreateAShr(left, shiftCount(out, count)), a);
      exceptions.unless(builder.CreateAnd(isLeft, losesBits));
      return builder.CreateSelect(isLeft, left, shiftRight(out, a, builder.CreateNeg(count)), name);
    }
  }
}

function shiftCount(out: Writer, count: LLVM.Value): LLVM.Value {
  const most = out.int(63);
  return out.builder.CreateSelect(out.builder.CreateICmpULT(count, most), count, most);
}

/** These two take a tagged word and a plain count of any size. */
export function shiftLeft(out: Writer, word: LLVM.Value, count: LLVM.Value): LLVM.Value {
  return out.builder.CreateShl(word, shiftCount(out, count));
}

export function shiftRight(out: Writer, word: LLVM.Value, count: LLVM.Value): LLVM.Value {
  return out.builder.CreateAnd(
    out.builder.CreateAShr(word, shiftCount(out, count)),
    out.int(~TAG_MASK),
  );
}

function onFloats(
  out: Writer,
  { name, left, right, resultName }: Sum,
  otherwise: () => Target,
): Held {
  const { builder } = out;
  const checkExact = (word: LLVM.Value): void => {
    const bound = EXACT_AS_FLOAT << BigInt(TAG_BITS);
    out.leaveIf(
      builder.CreateICmpUGT(builder.CreateAdd(word, out.int(bound)), out.int(2n * bound)),
      otherwise(),
    );
  };
  const checkDivisor = (word: LLVM.Value): void =>
    out.leaveIf(out.equals(word, 0, 'by.zero'), otherwise());
  const a = asFloat(out, left, isComparison(name) ? checkExact : undefined);
  const b = asFloat(
    out,
    right,
    isComparison(name) ? checkExact : name === '%divide' ? checkDivisor : undefined,
  );
  if (isComparison(name)) return { flag: builder[COMPARE[name][1]](a, b, resultName) };
  if (name === '%add') return { float: builder.CreateFAdd(a, b, resultName) };
  if (name === '%subtract') return { float: builder.CreateFSub(a, b, resultName) };
  return {
    float:
      name === '%multiply'
        ? builder.CreateFMul(a, b, resultName)
        : builder.CreateFDiv(a, b, resultName),
  };
}

/** Of a fixnum or a float. */
function asFloat(out: Writer, value: Value, checkFixnum?: (word: LLVM.Value) => void): LLVM.Value {
  if (value.kinds === KINDS.float || value.float) return toFloat(out, value);
  const word = toWord(out, value);
  const converted = (): LLVM.Value => {
    checkFixnum?.(word);
    return out.builder.CreateSIToFP(untagFixnum(out, word), out.float);
  };
  if (value.kinds === KINDS.fixnum) return converted();
  const [fixnum, float] = [out.block('fixnum'), out.block('float')];
  const join = new Join(out, 'float');
  out.branch(hasTag(out, word, 'fixnum'), fixnum, float);
  out.enter(fixnum);
  join.add({ float: converted() });
  out.enter(float);
  join.add({ word });
  return toFloat(out, join.finish(''));
}
