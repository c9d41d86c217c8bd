/**
 * Modular arithmetic, as in SBCL: integer work that is cut down to 32 or 64 bits runs in machine
 * words. Each integer has a range. A result whose range fits a word is worked out at once, and kept
 * untagged. A wider one is kept as a formula, of which a later mask needs only the low 64 bits.
 *
 *   %a, %b : 0..2^64-1
 *   %p = multiply(%a, %b)          no code: %p is the formula %p.0 * %p.1
 *   %h = bit-and(%p, 2^64-1)       %h.0 = (%p.0 * %p.1) & 2^64-1, which is one 64-bit multiply
 *   %t = shift(%p, -64)            %t.0 = (%p.0 * %p.1) >> 64, which is a 128-bit one
 *
 * Ranges start from literals, from masks, and from guards on what the probes saw.
 */
import { KINDS, isSubset } from '../core/kinds';
import type { PrimitiveName } from '../core/primitives';
import { read, type Operand, type Operate, type Register } from '../flatten/flat';
import { blockAt } from '../flatten/graph';
import { constantLiteral, integerIn, integerLiteral } from '../simplify/literal';
import { isComparison, type Arithmetic, type Calculation } from './arithmetic';
import type { Facts } from './facts';
import { FIXNUM, HALF_WORD, NATURAL, WORD, WORD_BITS, type Range } from './ranges';
import { bitsOf, constantOf, exactly, fitsWord, hull, isPowerOfTwo, isWithin } from './ranges';
import { kindsOfRange, outcomeOf, overlap, rangeOfResult, unsigned } from './ranges';
import { genericArithmetic, wordsIn } from './rebuild';
import { SEEN } from './speculation';
import { copy, part, partsOf, type Formula, type Path, type VirtualInteger } from './virtual';

/** These bound the size of a formula. Past them the work is likely to be on real bignums. */
const MOST_BITS = 4 * WORD_BITS;
const MOST_WORDS = 12;

const TRUTH: Range = unsigned(1);

/** Of the primitives that give a fixnum and can give only some. */
export const RESULT_RANGES: Partial<Record<PrimitiveName, Range>> = {
  '%bytevector-ref': unsigned(8),
  '%char->fixnum': unsigned(21),
  '%vector-length': NATURAL,
  '%string-length': NATURAL,
  '%bytevector-length': NATURAL,
};

export function rangeOf(facts: Facts, operand: Operand): Range | undefined {
  if (operand.kind !== 'register') {
    const value = integerIn(operand);
    return value === undefined ? undefined : exactly(value);
  }
  const { kinds, range } = facts.of(operand);
  return kinds === KINDS.fixnum ? ((range && overlap(range, FIXNUM)) ?? FIXNUM) : range;
}

export function integerOf(facts: Facts, register: Register): VirtualInteger | undefined {
  const { virtual } = facts.at(register);
  return virtual?.kind === 'integer' ? virtual : undefined;
}

/** The range that holds all that a probe saw, if that was integers of a word or less. */
export function rangeSeen(seen: number): Range | undefined {
  if (seen === 0 || seen & (SEEN.float | SEEN.boxedFloat | SEEN.other)) return undefined;
  if (seen & SEEN.negative) return seen & SEEN.word ? undefined : FIXNUM;
  if (seen & SEEN.word) return WORD;
  return seen & SEEN.overHalfWord ? NATURAL : HALF_WORD;
}

/** The same for the count of a shift, which must be short and go one way. */
export function countsSeen(seen: number): Range | undefined {
  if (!rangeSeen(seen) || seen & (SEEN.word | SEEN.overShift)) return undefined;
  const longest = BigInt(WORD_BITS);
  if (!(seen & SEEN.negative)) return { low: 0n, high: longest };
  return seen & SEEN.positive ? undefined : { low: -longest, high: 0n };
}

/** Goes on only if a real value is an integer in the range. */
export function guardRange(path: Path, register: Register, guess: Range, isHunch = false): void {
  const { facts } = path;
  const known = rangeOf(facts, read(register));
  const range = known ? overlap(known, guess) : guess;
  if (
    !range ||
    (known && isWithin(known, guess)) ||
    !(facts.at(register).kinds & kindsOfRange(range))
  )
    return;
  const operand = facts.read(register);
  path.output.push({
    kind: 'guard',
    operand,
    guess: { kind: 'range', range },
    otherwise: { ...path.sideExit(), isHunch },
  });
  facts.set(register, { kinds: operand.kinds & kindsOfRange(range), range });
}

export function expectRange(path: Path, register: Register, range: Range, probe: number): void {
  const fact = path.facts.at(register);
  const integer = integerOf(path.facts, register);
  const likely = integer && overlap(integer.formula.range, range);
  // Nothing is gained by knowing that a fixnum is a small one.
  if (!likely || fact.kinds === KINDS.fixnum || isWithin(integer.formula.range, range)) return;
  const expected = { range: isWithin(likely, NATURAL) ? NATURAL : range, probe };
  path.facts.set(register, { ...fact, virtual: { ...integer, expected } });
}

function constant(value: bigint): Formula {
  return { kind: 'constant', range: exactly(value) };
}

export function wordOf(range: Range): VirtualInteger {
  return { kind: 'integer', formula: { kind: 'word', index: 0, range }, size: 1 };
}

function compute(path: Path, target: Register, formula: Formula, words: readonly Register[]): void {
  const isTest = formula.kind === 'operation' && isComparison(formula.name);
  const result = isTest ? KINDS.boolean : KINDS.integer;
  const operands = words.map((word) => path.facts.read(word));
  path.output.push({ kind: 'compute', target, formula, operands, result });
  path.facts.set(target, { kinds: result });
}

/** The formula of a bounded integer, whose words are added to `words`. */
function formulaOf(path: Path, operand: Operand, range: Range, words: Register[]): Formula {
  if (range.low === range.high || operand.kind !== 'register') return constant(range.low);
  const { facts } = path;
  const { register } = operand;
  let integer = integerOf(facts, register);
  if (!integer) {
    const target = part(register, 0);
    path.output.push({ kind: 'untag', target, operand: facts.read(register), range });
    facts.set(target, { kinds: KINDS.integer });
    facts.set(register, {
      ...facts.at(register),
      virtual: (integer = wordOf(range)),
      alsoReal: true,
    });
  }
  const first = words.length;
  words.push(...partsOf(register, integer));
  const renumbered = (node: Formula): Formula => {
    if (node.kind === 'word') return { ...node, index: first + node.index };
    if (node.kind === 'constant') return node;
    return { ...node, left: renumbered(node.left), right: renumbered(node.right) };
  };
  const formula = renumbered(integer.formula);
  return formula.kind === 'word' && fitsWord(range) ? { ...formula, range } : formula;
}

/** Of an integer that fits a word. */
export function copyWord(path: Path, target: Register, operand: Operand): void {
  const words: Register[] = [];
  const formula = formulaOf(path, operand, rangeOf(path.facts, operand) ?? WORD, words);
  if (formula.kind === 'word') copy(path, target, read(blockAt(words, 0)));
  else compute(path, target, formula, words);
}

/** Puts a bounded integer in one machine word, whose range is to be taken as `range`. */
export function holdInWord(path: Path, register: Register, range: Range): void {
  copyWord(path, part(register, 0), read(register));
  const kinds = path.facts.at(register).kinds & kindsOfRange(range);
  path.facts.set(register, { kinds: kinds || kindsOfRange(range), range, virtual: wordOf(range) });
}

/** The same in two words, for a wider one. LLVM drops the high one, if only a mask follows. */
export function holdInTwoWords(path: Path, register: Register, range: Range): void {
  const operation = (name: Calculation, left: Formula, value: bigint): Formula => {
    const right = constant(value);
    return {
      kind: 'operation',
      name,
      left,
      right,
      range: rangeOfResult(name, left.range, right.range) ?? range,
    };
  };
  const words: Register[] = [];
  const whole = formulaOf(
    path,
    read(register),
    rangeOf(path.facts, read(register)) ?? range,
    words,
  );
  const bits = BigInt(WORD_BITS);
  const halves = [operation('%shift', whole, -bits), operation('%bit-and', whole, WORD.high)].map(
    (formula) => {
      const half = { name: '' };
      compute(path, half, formula, words);
      return half;
    },
  );
  halves.forEach((half, index) => copy(path, part(register, index), read(half)));
  const high: Formula = {
    kind: 'word',
    index: 0,
    range: { low: range.low >> bits, high: range.high >> bits },
  };
  const low: Formula = { kind: 'word', index: 1, range: WORD };
  const formula: Formula = {
    kind: 'operation',
    name: '%add',
    left: operation('%shift', high, bits),
    right: low,
    range,
  };
  path.facts.set(register, {
    kinds: KINDS.integer,
    range,
    virtual: { kind: 'integer', formula, size: 2 },
  });
}

/** Goes on only if a bounded integer is in a range, which one word then holds it in. */
function confine(path: Path, register: Register, range: Range): void {
  const words: Register[] = [];
  const known = rangeOf(path.facts, read(register)) ?? range;
  const left = formulaOf(path, read(register), known, words);
  const guard = (name: Arithmetic, bound: bigint): void => {
    const test = { name: 'fits' };
    compute(
      path,
      test,
      { kind: 'operation', name, left, right: constant(bound), range: TRUTH },
      words,
    );
    const operand = path.facts.read(test);
    path.output.push({
      kind: 'guard',
      operand,
      guess: { kind: 'true' },
      otherwise: path.sideExit(),
    });
  };
  if (known.low < range.low) guard('%greater-or-equal', range.low);
  if (known.high > range.high) guard('%less-or-equal', range.high);
  holdInWord(path, register, overlap(known, range) ?? range);
}

/** Tests the guess about a virtual integer, if there is one. */
export function narrow(path: Path, register: Register): void {
  const expected = integerOf(path.facts, register)?.expected;
  if (expected) confine(path, register, expected.range);
}

export function materialiseInteger(path: Path, register: Register): void {
  narrow(path, register);
  const { facts } = path;
  const fact = facts.at(register);
  const integer = integerOf(facts, register);
  if (!integer) return;
  const tag = (target: Register, index: number, range: Range): Register => {
    path.output.push({ kind: 'tag', target, operand: facts.read(part(register, index)), range });
    facts.set(target, { kinds: kindsOfRange(range) });
    return target;
  };
  const { formula } = integer;
  if (formula.kind === 'word') {
    tag(register, 0, rangeOf(facts, read(register)) ?? formula.range);
    return facts.set(register, { ...fact, alsoReal: true });
  }
  const words = wordsIn(formula).map(({ index, range }) => tag({ name: '' }, index, range));
  for (const instruction of genericArithmetic(register, formula, words)) path.perform(instruction);
}

/** Division by a power of two is a mask or a shift, where the signs allow. */
function cheapened(name: Arithmetic, a: Range, b: Range): [Arithmetic, bigint] | undefined {
  const divisor = constantOf(b) ?? 0n;
  if (!isPowerOfTwo(divisor)) return undefined;
  if (name === '%modulo' || (name === '%remainder' && a.low >= 0n))
    return ['%bit-and', divisor - 1n];
  return name === '%quotient' && a.low >= 0n ? ['%shift', BigInt(1 - bitsOf(b))] : undefined;
}

function isDivision(name: Arithmetic): boolean {
  return name === '%quotient' || name === '%remainder' || name === '%modulo';
}

/**
 * Does arithmetic in machine words where that is possible and pays, and says whether it did.
 * `staysSmall` is whether the result has always been a fixnum.
 */
export function operateOnWords(
  path: Path,
  instruction: Operate,
  name: Arithmetic,
  bits: ReadonlySet<Register>,
  staysSmall: boolean,
): boolean {
  const { facts } = path;
  const { target, operands } = instruction;
  const [left, right] = [blockAt(operands, 0), blockAt(operands, 1)];
  const ranges = (): (Range | undefined)[] => operands.map((operand) => rangeOf(facts, operand));
  let [a, b] = ranges();
  if (!a || !b) return false;
  const [cheaper, operand] = cheapened(name, a, b) ?? [];
  if (cheaper && operand !== undefined) {
    const simpler = { ...instruction, operands: [left, integerLiteral(operand)] };
    return operateOnWords(path, simpler, cheaper, bits, staysSmall);
  }
  // All of a dividend matters, and of what is compared or shifted down: not only its low bits.
  if (isDivision(name) || isComparison(name) || (name === '%shift' && b.low < 0n))
    for (const it of operands) if (it.kind === 'register') narrow(path, it.register);
  [a = a, b = b] = ranges();
  // A loop's first turn would decide its tests, and so hide the rest of it for a round.
  const outcome = isComparison(name) && a.low !== a.high ? outcomeOf(name, a, b) : undefined;
  if (outcome !== undefined)
    return (copy(path, target, constantLiteral(outcome ? 'true' : 'false')), true);
  const areFixnums = isSubset(facts.of(left).kinds | facts.of(right).kinds, KINDS.fixnum);
  if (
    isDivision(name) &&
    !areFixnums &&
    b.low === 0n &&
    b.high > 0n &&
    fitsWord(b) &&
    right.kind === 'register'
  ) {
    // A divisor of zero is an error, which baseline code can raise.
    b = { low: 1n, high: b.high };
    confine(path, right.register, b);
  }
  const range = isComparison(name) ? TRUTH : rangeOfResult(name, a, b);
  const size = operands.reduce(
    (sum, it) => sum + (it.kind === 'register' ? (facts.at(it.register).virtual?.size ?? 1) : 0),
    0,
  );
  if (!range || bitsOf(range) > MOST_BITS || bitsOf(hull(a, b)) > MOST_BITS) return false;
  if (isDivision(name) && bitsOf(hull(a, b)) > 2 * WORD_BITS) return false;
  if (range.low === range.high) return (copy(path, target, integerLiteral(range.low)), true);
  if (!fitsWord(range) && size > MOST_WORDS) return false;
  if (areFixnums) {
    // Tagged arithmetic is as good, unless it would check for nothing or the result is to be mixed.
    const isRaw = operands.some((it) => facts.of(it).virtual && !facts.of(it).alsoReal);
    const isNarrow =
      isWithin(range, FIXNUM) && bitsOf(range) < bitsOf(FIXNUM) && !isComparison(name);
    const pays = isNarrow ? isRaw || bits.has(target) || !isRing(name) : !staysSmall;
    if (!pays) return false;
  }

  const words: Register[] = [];
  const formulas = {
    left: formulaOf(path, left, a, words),
    right: formulaOf(path, right, b, words),
  };
  const formula: Formula = { kind: 'operation', name, ...formulas, range };
  if (isComparison(name)) return (compute(path, target, formula, words), true);
  let virtual = wordOf(range);
  if (fitsWord(range)) {
    compute(path, part(target, 0), formula, words);
  } else {
    words.forEach((word, index) => copy(path, part(target, index), read(word)));
    virtual = { kind: 'integer', formula, size: words.length };
  }
  facts.set(target, { kinds: kindsOfRange(range), range, virtual });
  return true;
}

/**
 * The other things that are asked of a hash. Gives true if it did the operation, or the same
 * operation with a float in place of a machine word.
 */
export function wordOperation(
  path: Path,
  instruction: Operate,
  name: PrimitiveName,
): Operate | boolean {
  const { facts } = path;
  const { target, operands } = instruction;
  const index = operands.findIndex(
    (it) => facts.of(it).virtual?.kind === 'integer' && facts.of(it).kinds !== KINDS.fixnum,
  );
  const [word, other] = [operands[index], operands[1 - index]];
  const range = word && rangeOf(facts, word);
  if (!word || !range) return false;
  const words: Register[] = [];
  const isEqual = (left: Formula, right: Formula): true => {
    compute(path, target, { kind: 'operation', name: '%equal', left, right, range: TRUTH }, words);
    return true;
  };
  if (name === '%odd?') {
    const left = formulaOf(path, word, range, words);
    return isEqual(
      { kind: 'operation', name: '%bit-and', left, right: constant(1n), range: TRUTH },
      constant(1n),
    );
  }
  if (name === '%integer-bit-count' && isWithin(range, WORD)) {
    const [raw, counts] = [{ name: '' }, { low: 0n, high: BigInt(WORD_BITS) }];
    copyWord(path, raw, word);
    path.output.push({
      kind: 'count-bits',
      target: part(target, 0),
      operand: facts.read(raw),
      range,
    });
    facts.set(part(target, 0), { kinds: KINDS.integer });
    facts.set(target, { kinds: KINDS.fixnum, range: counts, virtual: wordOf(counts) });
    return true;
  }
  const otherRange = other && rangeOf(facts, other);
  if (
    other &&
    otherRange &&
    (name === '%eqv?' || (name === '%eq?' && isWithin(otherRange, FIXNUM)))
  )
    return isEqual(formulaOf(path, word, range, words), formulaOf(path, other, otherRange, words));

  const isWithFloat =
    other &&
    facts.of(other).kinds === KINDS.float &&
    (isRing(name) || (name === '%divide' && index === 0));
  if (!fitsWord(range) || !(isWithFloat || name === '%integer->float')) return false;
  const [raw, float] = [{ name: '' }, isWithFloat ? { name: '' } : target];
  copyWord(path, raw, word);
  path.output.push({ kind: 'to-float', target: float, operand: facts.read(raw), range });
  facts.set(float, { kinds: KINDS.float });
  return isWithFloat ? { ...instruction, operands: operands.with(index, read(float)) } : true;
}

function isRing(name: PrimitiveName): boolean {
  return name === '%add' || name === '%subtract' || name === '%multiply';
}
