/**
 * Register promotion, for the state of a hash or a random generator. A machine word that is stored
 * in a global or an object needs a bignum. So once one has been stored, a *cell* stands for that
 * place: later loads read the cell, and later stores write only it. The store is then *owed*.
 *
 *   store-global state(%x)       tag %x.0 and store it; %state.0 = %x.0
 *   loop:                        loop:
 *     %old = load-global state     %old.0 = %state.0
 *     store-global state(%new)     %state.0 = %new.0; owe state
 *   return                       tag %state.0 and store it; return
 *
 * What is owed is paid before anything else could look: before a call or a return, and on the way to
 * a side exit, an error or the answer to Ctrl-C.
 */
import { read, type Operand, type Operate, type Register } from '../flatten/flat';
import { constantLiteral } from '../simplify/literal';
import { materialise } from './escape';
import type { Facts } from './facts';
import { memoryUseOf, overlaps, type Place, type Places, type Sort } from './places';
import {
  HALF_WORD,
  NATURAL,
  WORD,
  hull,
  isSame,
  isWithin,
  kindsOfRange,
  type Range,
} from './ranges';
import type { Owe, Pay } from './version';
import { copy, part, type Path } from './virtual';
import { copyWord, integerOf, narrow, rangeOf, wordOf } from './words';

export interface Cell {
  readonly sort: Sort;
  readonly range: Range;
  readonly isOwed: boolean;
}

const wordIn = (place: Place): Register => part(place, 0);
const baseOf = (place: Place): Register => part(place, 1);

function registersOf(place: Place, sort: Sort): Register[] {
  return 'of' in sort ? [wordIn(place), baseOf(place)] : [wordIn(place)];
}

export function registersOfCells({ cells }: Facts): Register[] {
  return [...cells].flatMap(([place, { sort }]) => registersOf(place, sort));
}

function payment(facts: Facts, place: Place, { sort, range }: Cell): Pay {
  return {
    kind: 'pay',
    place,
    sort,
    range,
    operands: registersOf(place, sort).map((it) => facts.read(it)),
  };
}

export function owed(facts: Facts): Owe {
  const payments = [...facts.cells]
    .filter(([, { isOwed }]) => isOwed)
    .map(([place, cell]) => payment(facts, place, cell));
  return { kind: 'owe', payments, operands: payments.flatMap(({ operands }) => operands) };
}

/** Pays what is owed to some cells, and forgets them. */
export function release(
  path: Path,
  chosen: (place: Place, cell: Cell) => boolean = () => true,
): void {
  const { facts, output } = path;
  const released = [...facts.cells].filter(([place, cell]) => chosen(place, cell));
  if (released.length === 0) return;
  for (const [place] of released) facts.cells.delete(place);
  output.push(owed(facts));
  for (const [place, cell] of released) if (cell.isOwed) output.push(payment(facts, place, cell));
}

/** Keeps the cells that one more path has too, and says whether that changed any. */
export function meetCells({ cells }: Facts, path: Path): boolean {
  release(path, (place) => !cells.has(place));
  let changed = false;
  for (const [place, mine] of cells) {
    const theirs = path.facts.cells.get(place);
    const range = theirs && hull(mine.range, theirs.range);
    if (isSame(range, mine.range) && (mine.isOwed || !theirs?.isOwed)) continue;
    changed = true;
    if (range) cells.set(place, { ...mine, range, isOwed: mine.isOwed || theirs.isOwed });
    else cells.delete(place);
  }
  return changed;
}

function guardBase(
  path: Path,
  place: Place,
  base: Operand,
  { site }: Operate,
  isSameObject: boolean,
): void {
  const isEq = (...operands: Operand[]): Register => {
    const target = { name: 'same' };
    path.perform({
      kind: 'operate',
      target,
      operation: { kind: 'primitive', name: '%eq?' },
      operands,
      site,
    });
    return target;
  };
  const same = isEq(read(baseOf(place)), base);
  const operand = path.facts.read(isSameObject ? same : isEq(read(same), constantLiteral('false')));
  path.output.push({
    kind: 'guard',
    operand,
    guess: { kind: 'true' },
    otherwise: { ...path.sideExit(), isHunch: true },
  });
}

/** Does a load or a store through a cell, and says whether it did. If not, no cell is in its way. */
export function operateOnCells(path: Path, instruction: Operate, places: Places): boolean {
  const { facts } = path;
  const use = memoryUseOf(instruction);
  if (use === 'all') release(path);
  if (!use || use === 'all') return false;
  const { sort, base, stored } = use;
  const place = places.of(use);
  if (base) materialise(path, base);
  const parent = base?.kind === 'register' ? places.source(base.register) : undefined;
  const distinct = new Set<Place | undefined>();
  release(path, (other, cell) => {
    if (other === place) return false;
    if (stored && other.root === sort) return true;
    if (!overlaps(cell.sort, sort) || !(stored || cell.isOwed)) return false;
    if (other.parent === parent) return true;
    if (base && !(other.parent?.isConstant && distinct.has(other.parent)))
      guardBase(path, other, base, instruction, false);
    distinct.add(other.parent);
    return false;
  });
  if (!place) return false;

  const cell = facts.cells.get(place);
  // A place's name leaves out what sort of object it is in.
  if (cell && !overlaps(cell.sort, sort)) return (release(path, (it) => it === place), false);
  if (cell && base && !place.parent?.isConstant) guardBase(path, place, base, instruction, true);
  if (!stored) {
    if (!cell) return false;
    const { target } = instruction;
    copy(path, part(target, 0), read(wordIn(place)));
    facts.set(target, {
      kinds: kindsOfRange(cell.range),
      range: cell.range,
      virtual: wordOf(cell.range),
    });
    return true;
  }

  if (stored.kind === 'register') narrow(path, stored.register);
  const exact = rangeOf(facts, stored);
  const range = exact && [HALF_WORD, NATURAL, WORD].find((it) => isWithin(exact, it));
  const isMixed = stored.kind === 'register' && integerOf(facts, stored.register);
  if (!range || !(cell || (isMixed && places.isLoaded(sort))))
    return (release(path, (it) => it === place), false);
  // The first store is really made, with its checks.
  if (!cell) {
    materialise(path, stored);
    path.perform(instruction);
    if (base) copy(path, baseOf(place), base);
  }
  copyWord(path, wordIn(place), stored);
  facts.cells.set(place, { sort, range, isOwed: cell !== undefined });
  if (cell) path.output.push(owed(facts));
  copy(path, instruction.target, constantLiteral('unit'));
  return true;
}
