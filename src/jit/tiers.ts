/**
 * Decides what is compiled, when, and how well.
 *
 * A routine has no code until it is first called, and then gets baseline code, which counts and
 * observes. When a count runs out, it is optimised on another thread, along with all that is warm by
 * then, while baseline code runs on and keeps asking; a loop that is still running then moves over,
 * by on-stack replacement (OSR). Where a guess fails, the call is deoptimised: it finishes in baseline
 * code. A module in which that keeps happening is given up, to be made again with better guesses.
 */
import { SIDE_EXIT, STATE, WORD_BYTES } from '../core/layout';
import { signatureOf, type Assumptions } from '../specialise/speculation';
import type { Point } from '../specialise/version';
import { Specialiser, type Request } from '../specialise';
import type { ProbedFunction } from '../specialise/probes';
import type { Bodies, BodyModule, LinkedSideExit } from './bodies';
import type { Machine } from './machine';
import { Members, canOptimise, inParts } from './members';
import type { Observations } from './observations';
import type { Resident } from './routines';

export type Tier = 'hot' | 'baseline' | 'optimised' | 'restless';

interface Policy {
  /** Calls of a routine, or turns of its loops, after which it is hot. */
  readonly hot: number;
  /** Those for each of its instructions that make it worth optimising along with one that is. */
  readonly warm: number;
  /** Those after which hot baseline code asks again. */
  readonly again: number;
  /** Failures of one guess, for each instruction of its module, after which that is given up. */
  readonly failures: number;
  /** Whether the program waits for the optimiser, so that every run takes the same course. */
  readonly waits: boolean;
}

const NEVER = 2 ** 52;

const POLICIES: Readonly<Record<Tier, Policy>> = {
  hot: { hot: 20_000, warm: 20, again: 5_000, failures: 50, waits: false },
  optimised: { hot: 1_000, warm: 2, again: 100, failures: 5, waits: true },
  baseline: { hot: NEVER, warm: NEVER, again: NEVER, failures: NEVER, waits: true },
  restless: { hot: 3, warm: 0, again: 2, failures: 0.01, waits: true },
};

/** A routine with this many calls will soon be entered afresh, so its loops need no OSR entry. */
const OFTEN_CALLED = 4;

interface Optimised {
  readonly module: BodyModule;
  /** Whose entries it has, in order. Its last entry is that of the loop, if there is one. */
  readonly residents: readonly Resident[];
  readonly loop?: LinkedSideExit;
}

export class Tiers {
  private readonly policy: Policy;
  private readonly members: Members;
  private readonly global: Assumptions['global'];
  private readonly inBaseline = new Set<Resident>();
  private readonly inUse = new WeakMap<BodyModule, Optimised>();
  private readonly resumptions = new WeakMap<Point, number>();
  /** Of the functions that have others inlined in them. */
  private readonly enlarged = new WeakMap<ProbedFunction, Specialiser>();
  /** What the live values were, each time that a loop was found hot. */
  private readonly seenAtLoops = new WeakMap<Point, number[]>();
  /** What the other thread is working on. */
  private awaited: Optimised | undefined;

  constructor(
    private readonly tier: Tier,
    private readonly machine: Machine,
    private readonly bodies: Bodies,
    private readonly observations: Observations,
  ) {
    this.policy = POLICIES[tier];
    this.members = new Members(bodies.routines, observations);
    this.global = (global) => observations.global(global);
  }

  /** Answers code that has asked for the compiler, with the address of a code record or a side exit. */
  serve(token: number): void {
    const resident = this.bodies.routines.withRecord(token);
    const sideExit = this.bodies.sideExitAt(token);
    if (resident?.isUncompiled) this.firstCall(resident);
    else if (resident) this.hotCall(resident);
    else if (sideExit?.reason === 'hot-loop') this.hotLoop(sideExit);
    else if (sideExit) this.deoptimise(sideExit);
    else throw new Error('code of another session asked to be compiled');
  }

  forget(residents: readonly Resident[]): void {
    for (const resident of residents) this.inBaseline.delete(resident);
    if (this.awaited && !this.bodies.has(this.awaited.module)) this.awaited = undefined;
  }

  private residentAt({ code }: Point): Resident {
    return this.bodies.routines.of(code.routine);
  }

  private specialiserAt(point: Point): Specialiser {
    return this.enlarged.get(point.code) ?? this.residentAt(point).specialiser;
  }

  private firstCall(root: Resident): void {
    const members = this.members.withUncompiled(root);
    if (this.tier === 'optimised' && root.deoptimisationCount === 0 && members.every(canOptimise)) {
      return this.optimise(members);
    }
    const parts = inParts(members);
    const entries = parts
      .map((part) => {
        const requests = part.map(({ specialiser }) => ({ specialiser }));
        return this.addBaseline(requests, part !== parts.at(-1));
      })
      .flatMap((module) => module.entries());
    members.forEach((member, index) => {
      member.baseline = entries[index];
      this.returnToBaseline(member, this.policy.hot);
    });
  }

  private addBaseline(requests: readonly Request[], canWait = false): BodyModule {
    const strategy = { style: 'baseline', observing: true, global: this.global } as const;
    return this.bodies.add(requests, strategy, { canWait });
  }

  private returnToBaseline(resident: Resident, countdown: number): void {
    resident.useBaseline();
    resident.askAfter('callsLeft', countdown);
    resident.askAfter('loopsLeft', countdown);
    if (resident.isInBaseline) this.inBaseline.add(resident);
  }

  private hotCall(resident: Resident): void {
    this.installIfCompiled();
    resident.askAfter('callsLeft', canOptimise(resident) ? this.policy.again : NEVER);
    if (!this.awaited && resident.isInBaseline && canOptimise(resident))
      this.optimise(this.withWarm([resident]));
  }

  private hotLoop(sideExit: LinkedSideExit): void {
    const resident = this.residentAt(sideExit.point);
    const wasInBaseline = resident.isInBaseline;
    resident.askAfter('loopsLeft', canOptimise(resident) ? this.policy.again : NEVER);
    this.installIfCompiled();
    if (this.awaited || !canOptimise(resident) || wasInBaseline !== resident.isInBaseline) return;
    if (resident.isInBaseline && resident.counted('callsLeft') >= OFTEN_CALLED) {
      this.optimise(this.withWarm([resident]));
    } else if (this.codeOf(sideExit) === 0) {
      this.optimise(this.withWarm([]), sideExit);
    }
  }

  private withWarm(roots: readonly Resident[]): Resident[] {
    return this.members.withWarm(roots, this.inBaseline, this.policy.warm);
  }

  /** The way into a loop, for values like those that its side exit is handing over. */
  private osrEntry(point: Point): Request['osrEntry'] {
    const first = this.machine.addressOf(STATE.arguments);
    const before = this.seenAtLoops.get(point);
    const seen = point.live.map((_, index) => {
      const value = this.machine.read(first + index * WORD_BYTES);
      return (before?.[index] ?? 0) | this.observations.classify(value);
    });
    this.seenAtLoops.set(point, seen);
    return { kind: 'point', point, seen };
  }

  private optimise(residents: readonly Resident[], loop?: LinkedSideExit): void {
    const profile = this.observations;
    const inliner = this.members.inliner();
    const enlarge = (original: Specialiser): Specialiser => {
      const code = inliner.inlineCalls(original.code);
      if (code === original.code) return original;
      const specialiser = new Specialiser(code);
      this.enlarged.set(code, specialiser);
      return specialiser;
    };
    const looping = loop && {
      specialiser: enlarge(this.specialiserAt(loop.point)),
      osrEntry: this.osrEntry(loop.point),
    };
    const exported = [
      ...residents.map((it) => ({ specialiser: enlarge(it.specialiser) })),
      ...(looping ? [looping] : []),
    ];
    const copies = this.members
      .smallCallees(exported.map(({ specialiser }) => specialiser))
      .filter((it) => !residents.includes(it) && signatureOf(it.code, profile));
    const module = this.bodies.add(
      [...exported, ...copies.map((it) => ({ specialiser: enlarge(it.specialiser) }))],
      {
        style: 'optimised',
        speculating: true,
        profile,
        global: this.global,
        exports: (versions) => versions.slice(0, exported.length),
      },
    );
    const optimised = { module, residents, loop };
    if (this.policy.waits) this.install(optimised);
    else this.awaited = optimised;
  }

  private installIfCompiled(): void {
    const { awaited } = this;
    if (!awaited || !this.bodies.isCompiled(awaited.module)) return;
    this.awaited = undefined;
    this.install(awaited);
  }

  private install(optimised: Optimised): void {
    const { module, residents, loop } = optimised;
    const entries = module.entries();
    this.inUse.set(module, optimised);
    residents.forEach((resident, index) => {
      resident.set('entry', entries[index] ?? 0);
      resident.askAfter('loopsLeft', this.policy.hot);
      this.inBaseline.delete(resident);
    });
    if (loop) this.direct(loop, entries.at(-1) ?? 0, 0);
  }

  private deoptimise(sideExit: LinkedSideExit): void {
    const { point, module } = sideExit;
    const resident = this.residentAt(point);
    const isFirst = this.codeOf(sideExit) === 0;
    if (isFirst && sideExit.isHunch) resident.wrongHunches++;
    const code =
      this.resumptions.get(point) ??
      this.addBaseline([
        { specialiser: this.specialiserAt(point), osrEntry: { kind: 'point', point, seen: [] } },
      ]).entries()[0] ??
      0;
    this.resumptions.set(point, code);
    // Compiling again costs as much as a great many side exits.
    const patience = Math.ceil(this.policy.failures * (this.inUse.has(module) ? module.size : 0));
    this.direct(sideExit, code, isFirst ? backedOff(patience, resident) : NEVER);
    if (!isFirst) this.giveUp(module, resident);
  }

  private giveUp(module: BodyModule, culprit: Resident): void {
    const optimised = this.inUse.get(module);
    if (!optimised) return;
    this.inUse.delete(module);
    this.machine.write(module.table.address, 1n);
    const countdown = backedOff(this.policy.again, culprit);
    culprit.deoptimisationCount++;
    for (const resident of optimised.residents) this.returnToBaseline(resident, countdown);
    if (!optimised.loop) return;
    this.direct(optimised.loop, 0, 0);
    this.residentAt(optimised.loop.point).askAfter('loopsLeft', countdown);
  }

  private codeOf({ address }: LinkedSideExit): number {
    return Number(this.machine.read(address + SIDE_EXIT.code * WORD_BYTES));
  }

  /** Sends what takes the side exit to this code, and has it ask again after so many passes. */
  private direct({ address }: LinkedSideExit, code: number, passes: number): void {
    this.machine.write(address + SIDE_EXIT.code * WORD_BYTES, BigInt(code));
    this.machine.write(address + SIDE_EXIT.passesLeft * WORD_BYTES, BigInt(passes));
  }
}

/** Exponential backoff bounds the time that is lost to a guess which never settles. */
function backedOff(count: number, { deoptimisationCount }: Resident): number {
  return Math.min(NEVER, count * 2 ** deoptimisationCount);
}
