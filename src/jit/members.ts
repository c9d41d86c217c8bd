/** Chooses the routines that go into one module. Sizes are in instructions of flat code. */
import type { Routine } from '../simplify/routine';
import { invocationsOf, routinesOf, sizeOf } from '../flatten/graph';
import type { Specialiser } from '../specialise';
import { Inliner } from '../specialise/inline';
import type { ProbedFunction } from '../specialise/probes';
import type { Observations } from './observations';
import type { Resident, Routines } from './routines';

const FIRST_MODULE = 400;
const COMPANION = 24;
/** Longer text is not even lowered to learn its size. */
const COMPANION_CHARACTERS = 120;
/** From this size, compiling on two threads repays the fixed cost of a second module. */
const SPLIT_MODULE = 300;
const OPTIMISED_MODULE = 2_000;
const INLINED_IN_MODULE = 2_000;
/** A callee up to this size is copied into its caller's module, where LLVM can inline it. */
const COPIED_CALLEE = 60;
/** LLVM's time grows faster than a function's size. */
const LARGEST_OPTIMISED = 20_000;

export function sizeOfResident({ code }: Resident): number {
  return sizeOf(code.blocks);
}

export function canOptimise(resident: Resident): boolean {
  return sizeOfResident(resident) <= LARGEST_OPTIMISED;
}

/**
 * The routines of one baseline module, or of two if they are many. LLVM takes about as long as the
 * emitter, so another thread compiles the first two thirds while this one emits and compiles the rest.
 */
export function inParts(members: readonly Resident[]): (readonly Resident[])[] {
  const sizes = members.map(sizeOfResident);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let before = 0;
  const count = 1 + sizes.findIndex((size) => (before += size) >= (total * 2) / 3);
  const isWhole = total < SPLIT_MODULE || count === members.length;
  return isWhole ? [members] : [members.slice(0, count), members.slice(count)];
}

export class Members {
  constructor(
    private readonly routines: Routines,
    private readonly observations: Observations,
  ) {}

  /**
   * Each module has a fixed cost, so a routine brings those that it may call for the first time and
   * that cost less than that.
   */
  withUncompiled(root: Resident): Resident[] {
    const members = new Set([root]);
    let room = FIRST_MODULE + 3 * sizeOfResident(root);
    for (const member of members) {
      for (const routine of [
        ...routinesOf(member.code.blocks),
        ...this.guessedCallees(member.specialiser),
      ]) {
        if (room < 0 || (routine.textLength ?? 0) > COMPANION_CHARACTERS) continue;
        const other = this.routines.of(routine);
        if (members.has(other) || !other.isUncompiled || other.deoptimisationCount > 0) continue;
        const size = sizeOfResident(other);
        if (size > COMPANION) continue;
        room -= size;
        members.add(other);
      }
    }
    return [...members];
  }

  /** The roots, and the hottest of the candidates that have run `warm` times for each instruction. */
  withWarm(roots: readonly Resident[], candidates: Iterable<Resident>, warm: number): Resident[] {
    const heats = [...candidates].flatMap((resident) => {
      const calls = resident.counted('callsLeft');
      // One that was called once is still running, and will not be entered again.
      const heat = calls + (calls > 1 ? resident.counted('loopsLeft') : 0);
      return heat > 1 && heat >= warm * sizeOfResident(resident) ? { resident, heat } : [];
    });
    const members = new Set(roots);
    let room = OPTIMISED_MODULE;
    for (const { resident } of heats.sort((a, b) => b.heat - a.heat)) {
      if (sizeOfResident(resident) > room) continue;
      room -= sizeOfResident(resident);
      members.add(resident);
    }
    return [...members];
  }

  /** For the functions of one module. */
  inliner(): Inliner {
    const codeOf = (routine: Routine): ProbedFunction | undefined => {
      const resident = this.routines.find(routine);
      return resident?.baseline === undefined ? undefined : resident.code;
    };
    return new Inliner(this.observations, codeOf, INLINED_IN_MODULE);
  }

  /** The small routines that these have been calling, and that those have. */
  smallCallees(roots: readonly Specialiser[]): Resident[] {
    const callers = new Set(roots);
    const callees = new Set<Resident>();
    for (const caller of callers) {
      const known = invocationsOf(caller.code.blocks).flatMap(({ routine }) => routine ?? []);
      for (const routine of [...known, ...this.guessedCallees(caller)]) {
        const callee = this.routines.of(routine);
        if (callee.counted('callsLeft') === 0 || sizeOfResident(callee) > COPIED_CALLEE) continue;
        callees.add(callee);
        callers.add(callee.specialiser);
      }
    }
    return [...callees];
  }

  private guessedCallees(specialiser: Specialiser): Routine[] {
    const { code } = specialiser;
    return invocationsOf(code.blocks).flatMap(({ callee, probe, fallback }) => {
      if (callee.kind !== 'register' || fallback) return [];
      const global = specialiser.globalIn(callee.register);
      // Code that runs once has no probes.
      if (probe === undefined) return (global && this.observations.routineIn(global)) ?? [];
      return this.observations.callee(code, probe, global) ?? [];
    });
  }
}
