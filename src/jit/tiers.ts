/**
 * Decides what is compiled, when, and how well.
 *
 * A routine has no code until it is first called, and then gets baseline code, which counts and
 * observes. When a count runs out, it is optimised along with all that is warm by then; a loop that
 * is running moves over at once. Where a guess fails, the call finishes in baseline code, and a
 * module in which that keeps happening is given up, to be made again with better guesses.
 */
import { DEPARTURE, STATE, WORD_BYTES } from '../core/layout';
import type { Job } from '../emit';
import type { Point, Routine } from '../lower/flat';
import { invocationsOf, routinesOf, sizeOf } from '../lower/graph';
import { OptimisedGroup, baselineVersion } from '../lower/groups';
import { guessFromSeen } from '../lower/speculation';
import type { Circumstances, Start } from '../lower/version';
import type { Bodies, BodyModule, LinkedDeparture } from './bodies';
import type { Machine } from './machine';
import type { Observations } from './observations';
import type { Resident } from './routines';

export type Tier = 'hot' | 'baseline' | 'optimised' | 'restless';

interface Thresholds {
  /** Calls of a routine, or turns of its loops, after which it is hot. */
  readonly hot: number;
  /** Those that make it worth optimising along with another that is. */
  readonly warm: number;
  /** Failures of one guess, for each instruction of its module, after which that is given up. */
  readonly failures: number;
}

const NEVER = Number.MAX_SAFE_INTEGER;

const THRESHOLDS: Readonly<Record<Tier, Thresholds>> = {
  hot: { hot: 40_000, warm: 2_000, failures: 50 },
  optimised: { hot: 1_000, warm: 100, failures: 5 },
  baseline: { hot: NEVER, warm: NEVER, failures: NEVER },
  restless: { hot: 3, warm: 2, failures: 0.01 },
};

const OFTEN_CALLED = 4;

// Sizes are in instructions of flat code.
const BASELINE_MODULE = 400;
const OPTIMISED_MODULE = 4_000;
/** A callee up to this size is copied into its caller's module, where LLVM can inline it. */
const COPIED_CALLEE = 60;
/** LLVM's time grows faster than a function's size. */
const LARGEST_OPTIMISED = 20_000;

/** What goes back to baseline code when a module is given up. */
interface Dependants {
  readonly residents: readonly Resident[];
  readonly loop?: LinkedDeparture;
  readonly size: number;
}

export class Tiers {
  private readonly thresholds: Thresholds;
  private readonly inBaseline = new Set<Resident>();
  private readonly dependants = new WeakMap<BodyModule, Dependants>();
  private readonly resumptions = new WeakMap<Point, number>();
  /** What the live values were, each time that a loop was found hot. */
  private readonly seenAtLoops = new WeakMap<Point, number[]>();
  private readonly global: Circumstances['global'];

  constructor(
    private readonly tier: Tier,
    private readonly machine: Machine,
    private readonly bodies: Bodies,
    private readonly observations: Observations,
  ) {
    this.thresholds = THRESHOLDS[tier];
    this.global = (global) => observations.global(global);
  }

  /** Answers code that has asked for the compiler, with the address of a code record or a departure. */
  serve(token: number): void {
    const resident = this.bodies.routines.withRecord(token);
    const departure = this.bodies.departureAt(token);
    if (resident?.isUncompiled) this.firstCall(resident);
    else if (resident) this.hotCall(resident);
    else if (departure?.reason === 'hot-loop') this.hotLoop(departure);
    else if (departure) this.wrongGuess(departure);
    else throw new Error('code of another session asked to be compiled');
  }

  forget(residents: readonly Resident[]): void {
    for (const resident of residents) this.inBaseline.delete(resident);
  }

  private resident(routine: Routine): Resident {
    return this.bodies.routines.of(routine);
  }

  private size({ routine }: Resident): number {
    return sizeOf(routine.code().blocks);
  }

  /** Each module has a fixed cost, so the routines that this one is likely to call come with it. */
  private firstCall(root: Resident): void {
    const eager =
      this.tier === 'optimised' && root.setbacks === 0 && this.size(root) <= LARGEST_OPTIMISED;
    const members = new Set([root]);
    let room = eager ? OPTIMISED_MODULE - this.size(root) : BASELINE_MODULE + 3 * this.size(root);
    for (const member of members) {
      for (const routine of [
        ...routinesOf(member.routine.code().blocks),
        ...this.guessedCallees(member),
      ]) {
        const other = this.resident(routine);
        if (room < 0 || members.has(other) || !other.isUncompiled || (eager && other.setbacks > 0))
          continue;
        room -= this.size(other);
        if (room >= 0) members.add(other);
      }
    }
    if (eager) this.optimise([...members]);
    else this.compileBaseline([...members]);
  }

  private guessedCallees({ routine, specialiser }: Resident): Routine[] {
    const code = routine.code();
    return invocationsOf(code.blocks).flatMap(({ callee, probe }) => {
      if (probe === undefined || callee.kind !== 'register') return [];
      return this.observations.callee(code, probe, specialiser.globalIn(callee.register)) ?? [];
    });
  }

  private compileBaseline(members: readonly Resident[]): void {
    const { entries } = this.linkBaseline(members.map((member) => [member, { kind: 'call' }]));
    members.forEach((member, index) => {
      member.baseline = entries[index];
      this.backToBaseline(member, this.thresholds.hot);
    });
  }

  private linkBaseline(wanted: readonly (readonly [Resident, Start])[]): BodyModule {
    const jobs = wanted.map(([{ specialiser }, start]) => {
      return {
        version: baselineVersion(specialiser, start, { observing: true, global: this.global }),
        exported: true,
      };
    });
    return this.bodies.link(jobs, { style: 'baseline', observing: true });
  }

  private backToBaseline(resident: Resident, countdown: number): void {
    resident.useBaseline();
    resident.set('callsLeft', countdown);
    resident.set('loopsLeft', countdown);
    if (resident.isInBaseline) this.inBaseline.add(resident);
  }

  private hotCall(resident: Resident): void {
    resident.set('callsLeft', NEVER);
    if (resident.isInBaseline && this.size(resident) <= LARGEST_OPTIMISED)
      this.optimise(this.withWarm([resident]));
  }

  private hotLoop(departure: LinkedDeparture): void {
    const { point } = departure;
    const resident = this.resident(point.code.routine);
    const isTooLarge = this.size(resident) > LARGEST_OPTIMISED;
    resident.set('loopsLeft', isTooLarge ? NEVER : this.thresholds.warm);
    if (isTooLarge) return;
    // A routine that is called again and again will soon be entered afresh, in its optimised code.
    if (resident.isInBaseline && this.calls(resident) >= OFTEN_CALLED) {
      resident.set('loopsLeft', this.thresholds.hot);
      return this.optimise(this.withWarm([resident]));
    }
    if (this.codeOf(departure) !== 0) return;
    const first = this.machine.addressOf(STATE.arguments);
    const before = this.seenAtLoops.get(point);
    const seen = point.live.map((_, index) => {
      return (
        (before?.[index] ?? 0) |
        this.observations.classify(this.machine.read(first + index * WORD_BYTES))
      );
    });
    this.seenAtLoops.set(point, seen);
    const start = { kind: 'point', point, guesses: seen.map(guessFromSeen) } as const;
    this.optimise(this.withWarm([]), { resident, start, departure });
  }

  private calls(resident: Resident): number {
    return this.thresholds.hot - resident.get('callsLeft');
  }

  private withWarm(roots: readonly Resident[]): Resident[] {
    const { hot, warm } = this.thresholds;
    const heats = [...this.inBaseline].map((resident) => {
      const calls = this.calls(resident);
      return { resident, heat: calls + (calls > 1 ? hot - resident.get('loopsLeft') : 0) };
    });
    const members = new Set(roots);
    let room = OPTIMISED_MODULE;
    for (const { resident } of heats
      .filter(({ heat }) => heat >= warm)
      .sort((a, b) => b.heat - a.heat)) {
      if (this.size(resident) > room) continue;
      room -= this.size(resident);
      members.add(resident);
    }
    return [...members];
  }

  private optimise(
    exported: readonly Resident[],
    loop?: { resident: Resident; start: Start; departure: LinkedDeparture },
  ): void {
    const members = new Set(exported);
    const callers = new Set(loop ? [loop.resident, ...exported] : exported);
    for (const caller of callers) {
      const known = invocationsOf(caller.routine.code().blocks).flatMap(
        ({ routine }) => routine ?? [],
      );
      for (const callee of [...known, ...this.guessedCallees(caller)].map((it) =>
        this.resident(it),
      )) {
        if (callee.isUncompiled || this.size(callee) > COPIED_CALLEE || this.calls(callee) === 0)
          continue;
        members.add(callee);
        callers.add(callee);
      }
    }
    const group = new OptimisedGroup(
      [...members].map(({ specialiser }) => specialiser),
      { profile: this.observations, global: this.global },
    );
    const copies = [...members]
      .slice(exported.length)
      .filter(({ routine }) => group.isDirect(routine));
    const jobs: Job[] = [
      ...exported.map(({ specialiser }) => ({
        version: group.version(specialiser),
        exported: true,
      })),
      ...(loop
        ? [{ version: group.version(loop.resident.specialiser, loop.start), exported: true }]
        : []),
      ...copies.map(({ specialiser }) => ({
        version: group.version(specialiser),
        exported: false,
      })),
    ];
    const module = this.bodies.link(jobs, { style: 'optimised', speculating: true });
    const size = sizeOf(jobs.flatMap(({ version }) => version.blocks));
    this.dependants.set(module, { residents: exported, loop: loop?.departure, size });
    exported.forEach((resident, index) => {
      resident.set('entry', module.entries[index] ?? 0);
      this.inBaseline.delete(resident);
    });
    if (loop) this.direct(loop.departure, module.entries.at(-1) ?? 0, 0);
  }

  private wrongGuess(departure: LinkedDeparture): void {
    const { point, module } = departure;
    const resident = this.resident(point.code.routine);
    const isFirst = this.codeOf(departure) === 0;
    const start = { kind: 'point', point, guesses: [] } as const;
    const code =
      this.resumptions.get(point) ?? this.linkBaseline([[resident, start]]).entries[0] ?? 0;
    this.resumptions.set(point, code);
    // Compiling again costs as much as a great many departures.
    const patience = Math.ceil(this.thresholds.failures * (this.dependants.get(module)?.size ?? 0));
    this.direct(departure, code, isFirst ? this.backedOff(patience, resident) : NEVER);
    if (!isFirst) this.giveUp(module, resident);
  }

  /** Doubling with each setback keeps the time lost to a guess that never settles in bounds. */
  private backedOff(count: number, { setbacks }: Resident): number {
    return Math.min(NEVER, count * 2 ** setbacks);
  }

  private giveUp(module: BodyModule, culprit: Resident): void {
    const dependants = this.dependants.get(module);
    if (!dependants) return;
    this.dependants.delete(module);
    this.machine.write(module.table.address, 1n);
    const { residents, loop } = dependants;
    const countdown = this.backedOff(this.thresholds.warm, culprit);
    culprit.setbacks++;
    for (const resident of residents) this.backToBaseline(resident, countdown);
    if (!loop) return;
    this.direct(loop, 0, 0);
    this.resident(loop.point.code.routine).set('loopsLeft', countdown);
  }

  private codeOf({ address }: LinkedDeparture): number {
    return Number(this.machine.read(address + DEPARTURE.code * WORD_BYTES));
  }

  /** Sends what takes the departure to this code, and has it ask again after so many passes. */
  private direct({ address }: LinkedDeparture, code: number, passes: number): void {
    this.machine.write(address + DEPARTURE.code * WORD_BYTES, BigInt(code));
    this.machine.write(address + DEPARTURE.passesLeft * WORD_BYTES, BigInt(passes));
  }
}
