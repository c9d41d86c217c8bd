/** Keeps track of what was made for each input, and says when it can be freed. */
import type { Routine } from '../simplify/routine';
import type { Datum } from '../read/datum';
import type { BodyModule } from './bodies';
import type { Resident } from './routines';

export interface CodeUnit {
  readonly input: object;
  readonly residents: Resident[];
  readonly modules: BodyModule[];
  readonly literals: Map<Datum, number>;
  /** Whether a closure of its code may exist. */
  escaped: boolean;
  /** Whether a module has its code together with another input's. It is then never freed. */
  shared: boolean;
}

const FEWEST_CANDIDATES = 512;
/** Searching this much of the heap takes about as long as compiling a small input. */
const HEAP_BYTES_PER_CANDIDATE = 64 * 1024;

export class CodeUnits {
  private readonly byInput = new Map<object, CodeUnit>();
  /** Those that are over, but to whose code a closure or a continuation may still lead. */
  private unloadCandidates: CodeUnit[] = [];
  private survivors = 0;

  of({ input }: Routine): CodeUnit {
    let unit = this.byInput.get(input);
    if (!unit) {
      unit = {
        input,
        residents: [],
        modules: [],
        literals: new Map(),
        escaped: false,
        shared: false,
      };
      this.byInput.set(input, unit);
    }
    return unit;
  }

  /** Notes that an input has run. Gives its unit if that can be freed at once. */
  finish(routine: Routine, mayReturn: boolean): CodeUnit[] {
    const unit = this.of(routine);
    if (unit.shared) return [];
    if (!unit.escaped && !mayReturn) return this.drop([unit]);
    this.unloadCandidates.push(unit);
    return [];
  }

  isSearchDue(liveBytes: () => number): boolean {
    const added = this.unloadCandidates.length - this.survivors;
    return (
      added >= Math.max(FEWEST_CANDIDATES, this.survivors) &&
      added >= liveBytes() / HEAP_BYTES_PER_CANDIDATE
    );
  }

  /** Keeps the candidates that the heap leads to, and gives the others. */
  keepReachable(reached: ReadonlySet<CodeUnit | undefined>): CodeUnit[] {
    const unloadCandidates = this.unloadCandidates.filter((unit) => !unit.shared);
    this.unloadCandidates = unloadCandidates.filter((unit) => reached.has(unit));
    this.survivors = this.unloadCandidates.length;
    return this.drop(unloadCandidates.filter((unit) => !reached.has(unit)));
  }

  dropAll(): CodeUnit[] {
    this.unloadCandidates = [];
    return this.drop([...this.byInput.values()]);
  }

  private drop(units: CodeUnit[]): CodeUnit[] {
    for (const { input } of units) this.byInput.delete(input);
    return units;
  }
}
