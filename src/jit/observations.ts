/** Tells the specialiser what the running program has shown: its probes, and its globals' values. */
import type { Global } from '../core/expression';
import { DEFINED, KINDS, type Kinds } from '../core/kinds';
import { CONSTANT, FLOAT, HEADER, PAYLOAD_SHIFT, TAG, TAG_MASK, type Word } from '../core/layout';
import type { Routine } from '../simplify/routine';
import type { ProbedFunction } from '../specialise/probes';
import { SEEN, type Profile } from '../specialise/speculation';
import { datumLiteral, type Literal } from '../simplify/literal';
import type { Header } from './header';
import type { Machine } from './machine';
import type { Routines } from './routines';

/** After so many, a global that keeps changing is no longer guessed to keep its procedure. */
const MOST_DEOPTIMISATIONS = 3;

export class Observations implements Profile {
  private readonly fixed = new Set<Global>();

  constructor(
    private readonly machine: Machine,
    private readonly header: Header,
    private readonly routines: Routines,
  ) {}

  noteFixed(globals: Iterable<Global>): void {
    for (const global of globals) this.fixed.add(global);
  }

  seen(code: ProbedFunction, probe: number): number {
    return this.routines.find(code.routine)?.probe(probe) ?? 0;
  }

  neverReached(code: ProbedFunction, probe: number): boolean {
    const resident = this.routines.find(code.routine);
    return resident?.baseline !== undefined && resident.probe(probe) === 0;
  }

  callee(code: ProbedFunction, probe: number, global: Global | undefined): Routine | undefined {
    const deoptimisationCount = this.routines.find(code.routine)?.deoptimisationCount ?? 0;
    if (global && deoptimisationCount < MOST_DEOPTIMISATIONS) return this.routineIn(global);
    return this.routines.withRecord(this.seen(code, probe))?.routine;
  }

  routineIn(global: Global): Routine | undefined {
    return global.origin === 'user'
      ? this.routines.behind(this.header.valueOf(global))?.routine
      : undefined;
  }

  /** A global that has been defined stays so, and a fixed one keeps its value. */
  global(global: Global): Literal | Kinds {
    if (global.origin === 'library') return DEFINED;
    const value = this.header.valueOf(global);
    if (value === BigInt(CONSTANT.undefined)) return KINDS.any;
    // One that hides a built-in holds that until its definition has run.
    if (!this.fixed.has(global) || value === this.header.firstValue(global)) return DEFINED;
    if (this.classify(value) !== SEEN.other) return datumLiteral(this.machine.inspect(value));
    const tag = Number(value & BigInt(TAG_MASK));
    const kind = (['pair', 'vector', 'procedure'] as const).find((name) => TAG[name] === tag);
    return kind ? KINDS[kind] : DEFINED;
  }

  /** The bit that a probe would collect for the value. */
  classify(value: Word): number {
    const tag = Number(value & BigInt(TAG_MASK));
    if (tag === TAG.fixnum) return SEEN.fixnum;
    if ((tag & FLOAT.mask) === FLOAT.tag) return SEEN.float;
    if (tag !== TAG.object) return SEEN.other;
    const lowByte = BigInt.asUintN(PAYLOAD_SHIFT, this.machine.read(Number(value) - tag));
    return lowByte === BigInt(HEADER.float) ? SEEN.boxedFloat : SEEN.other;
  }
}
