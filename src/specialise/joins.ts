/**
 * Where paths meet, they must hold each value alike. An object stays virtual only if it is so on
 * all of them, and an integer stays untagged only if it is bounded on all of them. The code that
 * makes a path conform goes on its edge.
 */
import { read, type Register } from '../flatten/flat';
import { meetCells, registersOfCells } from './cells';
import { areAlikeAllocations, materialise, objectIn } from './escape';
import type { Fact, Facts } from './facts';
import { FIXNUM, HALF_WORD, NATURAL, WORD, WORD_BITS, type Range } from './ranges';
import {
  bitsOf,
  fitsWord,
  hull,
  isSame,
  isWithin,
  kindsOfRange,
  overlap,
  signed,
  unsigned,
} from './ranges';
import type { Uses } from './uses';
import { partsOf, type Formula, type Path, type VirtualObject } from './virtual';
import { holdInTwoWords, holdInWord, integerOf, narrow, rangeOf } from './words';

export interface Join {
  /** What holds on all the paths so far. */
  readonly known: Facts;
  readonly live: ReadonlySet<Register>;
  readonly uses: Uses;
  readonly isLoop: boolean;
}

/** Makes one more path conform, and says whether the others must now look again. */
export function meet(join: Join, path: Path): boolean {
  for (let odd; (odd = oddObject(join, path.facts));) materialise(path, read(odd));
  let changed = meetCells(join.known, path);
  const visit = (register: Register): void => {
    const object = objectIn(path.facts, read(register));
    if (object) return partsOf(register, object).forEach(visit);
    const mine = join.known.at(register);
    const fact = commonFact(join, path, register);
    changed ||= !areEqual(mine, fact);
    join.known.set(register, fact);
    for (const word of partsOf(register, fact.virtual)) join.known.set(word, path.facts.at(word));
  };
  join.live.forEach(visit);
  registersOfCells(join.known).forEach(visit);
  return changed;
}

/** One that is virtual on the path, and on the others is not, or is shared by other registers. */
function oddObject({ known, live }: Join, facts: Facts): Register | undefined {
  const counterparts = new Map<VirtualObject, VirtualObject>();
  const taken = new Set<VirtualObject>();
  const search = (registers: Iterable<Register>): Register | undefined => {
    for (const register of registers) {
      const [mine, theirs] = [objectIn(known, read(register)), objectIn(facts, read(register))];
      if (!theirs) continue;
      if (!mine || !areAlikeAllocations(mine.allocation, theirs.allocation)) return register;
      if (counterparts.has(theirs) ? counterparts.get(theirs) !== mine : taken.has(mine))
        return register;
      counterparts.set(theirs, mine);
      taken.add(mine);
      const inner = search(partsOf(register, theirs));
      if (inner) return inner;
    }
    return undefined;
  };
  return search(live);
}

function areEqual(a: Fact, b: Fact): boolean {
  return (
    a.kinds === b.kinds &&
    a.shape === b.shape &&
    isSame(a.range, b.range) &&
    a.virtual === b.virtual &&
    a.alsoReal === b.alsoReal
  );
}

function isSameFormula(a: Formula, b: Formula): boolean {
  if (!isSame(a.range, b.range)) return false;
  if (a.kind !== 'operation' || b.kind !== 'operation') return a.kind === b.kind;
  return a.name === b.name && isSameFormula(a.left, b.left) && isSameFormula(a.right, b.right);
}

/** With any guess about it taken as right. */
function likelyRange(facts: Facts, register: Register): Range | undefined {
  const range = rangeOf(facts, read(register));
  const expected = integerOf(facts, register)?.expected;
  return range && expected ? (overlap(range, expected.range) ?? expected.range) : range;
}

/** A loop's range grows in these few steps, so that the analysis soon ends. */
function widened(range: Range, isMixed: boolean): Range | undefined {
  const steps = [...(isMixed ? [HALF_WORD] : []), NATURAL, FIXNUM, WORD, signed(WORD_BITS)];
  if (isMixed) steps.push(unsigned(2 * WORD_BITS), signed(2 * WORD_BITS));
  return steps.find((step) => isWithin(range, step));
}

function staysUntagged(range: Range, isMixed: boolean): boolean {
  if (isWithin(range, FIXNUM)) return isMixed && range.low >= 0n;
  return bitsOf(range) <= (isMixed ? 2 : 1) * WORD_BITS;
}

function commonFact({ known, uses, isLoop }: Join, path: Path, register: Register): Fact {
  const { facts } = path;
  const mine = known.at(register);
  const [held, arriving] = [integerOf(known, register), integerOf(facts, register)];
  if (
    held &&
    arriving &&
    isSameFormula(held.formula, arriving.formula) &&
    held.expected?.probe === arriving.expected?.probe
  ) {
    const { kinds, alsoReal } = facts.at(register);
    const range = held.formula.range;
    return { ...mine, kinds: mine.kinds | kinds, range, alsoReal: mine.alsoReal && alsoReal };
  }

  narrow(path, register);
  const [a, b] = uses.bits.size > 0 ? [known, facts].map((it) => likelyRange(it, register)) : [];
  const isMixed = uses.bits.has(register);
  let range = a && b && hull(a, b);
  if (range && isLoop && !isSame(range, a)) range = widened(range, isMixed);
  const isRaw = [mine, facts.at(register)].some((it) => it.virtual && !it.alsoReal);
  if (isRaw && range && staysUntagged(range, isMixed)) {
    (fitsWord(range) ? holdInWord : holdInTwoWords)(path, register, range);
    const now = integerOf(facts, register);
    const isAsBefore = held && now && !held.expected && isSameFormula(held.formula, now.formula);
    return { kinds: kindsOfRange(range), range, virtual: isAsBefore ? held : now };
  }

  materialise(path, read(register));
  const theirs = facts.at(register);
  const isKept =
    range &&
    (range.low === range.high ||
      (!isSame(range, FIXNUM) && [FIXNUM, WORD].some((it) => isWithin(range, it))));
  return {
    kinds: (a && held?.expected ? kindsOfRange(a) : mine.kinds) | theirs.kinds,
    shape: mine.shape === theirs.shape ? mine.shape : undefined,
    range: isKept ? range : undefined,
  };
}
