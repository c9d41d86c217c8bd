/** What is proved of the registers at one place in a function. */
import { KINDS, type Kinds } from '../core/kinds';
import type { Shape } from '../core/types';
import type { Operand, Register } from '../flatten/flat';
import type { Test } from '../simplify/operations';
import type { Range } from './ranges';
import type { Cell } from './cells';
import type { Place } from './places';
import { part, partsOf, type Virtual } from './virtual';
import { read, type Operand as ProvedOperand, type Read } from './version';

export interface Fact {
  readonly kinds: Kinds;
  readonly shape?: Shape;
  /** Set only if it is an integer. */
  readonly range?: Range;
  /** Set if its parts hold it. Its own register then does not, unless `alsoReal`. */
  readonly virtual?: Virtual;
  readonly alsoReal?: true;
}

const NOTHING_KNOWN: Fact = { kinds: KINDS.any };

export function kindsOfShape({ style, fields }: Shape): Kinds {
  return style === 'variant' && fields.length === 0 ? KINDS.enum : KINDS.record;
}

/** What is known of a value once the test has given `outcome`; nothing if it cannot give that. */
export function afterTest(fact: Fact, test: Test, outcome: boolean): Fact | undefined {
  if (test.kind === 'kinds') {
    const kinds = fact.kinds & (outcome ? test.kinds : ~test.kinds);
    return kinds === 0 ? undefined : { ...fact, kinds };
  }
  if (fact.shape) return (fact.shape === test.shape) === outcome ? fact : undefined;
  if (!outcome) return fact;
  const kinds = fact.kinds & kindsOfShape(test.shape);
  return kinds === 0 ? undefined : { kinds, shape: test.shape };
}

export class Facts {
  constructor(
    private readonly known = new Map<Register, Fact>(),
    readonly cells = new Map<Place, Cell>(),
  ) {}

  of(operand: Operand): Fact {
    if (operand.kind === 'register') return this.known.get(operand.register) ?? NOTHING_KNOWN;
    return { kinds: operand.kinds, shape: operand.kind === 'enum' ? operand.shape : undefined };
  }

  at(register: Register): Fact {
    return this.known.get(register) ?? NOTHING_KNOWN;
  }

  /** The registers that really hold the values of these. */
  holders(registers: Iterable<Register>, found: Register[] = []): Register[] {
    for (const register of registers) {
      const { virtual, alsoReal } = this.at(register);
      if (!virtual || alsoReal) found.push(register);
      if (virtual) this.holders(partsOf(register, virtual), found);
    }
    return found;
  }

  aliases(virtual: Virtual): Register[] {
    return [...this.known]
      .filter(([, fact]) => fact.virtual === virtual)
      .map(([register]) => register);
  }

  hasObjects(): boolean {
    return [...this.known.values()].some(({ virtual }) => virtual?.kind === 'object');
  }

  read(register: Register): Read {
    return read(register, this.known.get(register)?.kinds);
  }

  annotate(operand: Operand): ProvedOperand {
    return operand.kind === 'register' ? this.read(operand.register) : operand;
  }

  set(register: Register, fact: Fact): void {
    this.known.set(register, fact);
  }

  learn(operand: Operand, fact: Fact): void {
    if (operand.kind === 'register') this.set(operand.register, fact);
  }

  about(registers: Iterable<Register>): Facts {
    const known = new Map<Register, Fact>();
    const keep = (register: Register): void => {
      const fact = this.known.get(register);
      if (fact) known.set(register, fact);
      if (fact?.virtual) partsOf(register, fact.virtual).forEach(keep);
    };
    for (const register of registers) keep(register);
    for (const place of this.cells.keys()) [0, 1].forEach((index) => keep(part(place, index)));
    return new Facts(known, new Map(this.cells));
  }

  copy(): Facts {
    return new Facts(new Map(this.known), new Map(this.cells));
  }

  /** For code with nothing virtual. Keeps only what also holds on another path, and says whether that lost anything. */
  weakenTo(other: Facts): boolean {
    let changed = false;
    for (const [register, mine] of this.known) {
      const theirs = other.known.get(register) ?? NOTHING_KNOWN;
      const kinds = mine.kinds | theirs.kinds;
      const shape = mine.shape === theirs.shape ? mine.shape : undefined;
      if (kinds === mine.kinds && shape === mine.shape) continue;
      this.known.set(register, { kinds, shape });
      changed = true;
    }
    return changed;
  }
}
