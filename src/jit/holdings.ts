/** Keeps track of what was made for each input, and says when it can be freed. */
import type { Routine } from '../flatten/flat';
import type { Datum } from '../read/datum';
import type { BodyModule } from './bodies';
import type { Resident } from './routines';

export interface Holding {
  readonly input: object;
  readonly residents: Resident[];
  readonly modules: BodyModule[];
  readonly literals: Map<Datum, number>;
  /** Whether a closure of its code may exist. */
  escaped: boolean;
  /** Whether a module has its code together with another input's. It is then never freed. */
  shared: boolean;
}

const FEWEST_SUSPECTS = 512;
/** Searching this much of the heap takes about as long as compiling a small input. */
const HEAP_BYTES_PER_SUSPECT = 64 * 1024;

export class Holdings {
  private readonly byInput = new Map<object, Holding>();
  /** Those that are over, but to whose code a closure or a continuation may still lead. */
  private suspects: Holding[] = [];
  private survivors = 0;

  of({ input }: Routine): Holding {
    let holding = this.byInput.get(input);
    if (!holding) {
      holding = {
        input,
        residents: [],
        modules: [],
        literals: new Map(),
        escaped: false,
        shared: false,
      };
      this.byInput.set(input, holding);
    }
    return holding;
  }

  /** Notes that an input has run. Gives its holding if that can be freed at once. */
  finish(routine: Routine, mayReturn: boolean): Holding[] {
    const holding = this.of(routine);
    if (holding.shared) return [];
    if (!holding.escaped && !mayReturn) return this.drop([holding]);
    this.suspects.push(holding);
    return [];
  }

  isSearchDue(liveBytes: () => number): boolean {
    const added = this.suspects.length - this.survivors;
    return (
      added >= Math.max(FEWEST_SUSPECTS, this.survivors) &&
      added >= liveBytes() / HEAP_BYTES_PER_SUSPECT
    );
  }

  /** Gives the suspects to which nothing in the heap leads. */
  acquit(reached: ReadonlySet<Holding | undefined>): Holding[] {
    const suspects = this.suspects.filter((holding) => !holding.shared);
    this.suspects = suspects.filter((holding) => reached.has(holding));
    this.survivors = this.suspects.length;
    return this.drop(suspects.filter((holding) => !reached.has(holding)));
  }

  dropAll(): Holding[] {
    this.suspects = [];
    return this.drop([...this.byInput.values()]);
  }

  private drop(holdings: Holding[]): Holding[] {
    for (const { input } of holdings) this.byInput.delete(input);
    return holdings;
  }
}
