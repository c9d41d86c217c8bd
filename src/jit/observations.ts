/** Tells the specialiser what the running program has shown: its probes, and its globals' values. */
import type { Global } from '../core/expression';
import type { FloatFields } from '../core/float-fields';
import { DEFINED, KINDS, type Kinds } from '../core/kinds';
import {
  CONSTANT,
  FLOAT,
  HEADER,
  PAYLOAD_SHIFT,
  TAG,
  TAG_BITS,
  TAG_MASK,
  type Word,
} from '../core/layout';
import type { Shape } from '../core/types';
import type { Routine } from '../simplify/routine';
import { homeOf, type ProbedFunction } from '../specialise/probes';
import { HALF_WORD, WORD_BITS } from '../specialise/ranges';
import { SEEN, guessFromSeen, type Profile } from '../specialise/speculation';
import { datumLiteral, type Literal } from '../simplify/literal';
import type { Header } from './header';
import type { Machine } from './machine';
import type { Routines } from './routines';

/** After so many, a global that keeps changing is no longer guessed to keep its procedure. */
const MOST_DEOPTIMISATIONS = 3;
const MOST_WRONG_HUNCHES = 2;
/** Enough for a modulus of 2^128. */
const MOST_LIMBS = 3;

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
    const [home, index] = homeOf(code, probe);
    return this.routines.find(home.routine)?.probe(index) ?? 0;
  }

  neverReached(code: ProbedFunction, probe: number): boolean {
    const [home, index] = homeOf(code, probe);
    const resident = this.routines.find(home.routine);
    return resident?.baseline !== undefined && resident.probe(index) === 0;
  }

  callee(code: ProbedFunction, probe: number, global: Global | undefined): Routine | undefined {
    const deoptimisationCount = this.routines.find(code.routine)?.deoptimisationCount ?? 0;
    if (global && deoptimisationCount < MOST_DEOPTIMISATIONS) return this.routineIn(global);
    return this.routines.withRecord(this.seen(code, probe))?.routine;
  }

  trustsHunches({ routine }: ProbedFunction): boolean {
    return (this.routines.find(routine)?.wrongHunches ?? 0) < MOST_WRONG_HUNCHES;
  }

  /** One that hides a built-in holds that until its definition has run. */
  isFixed(global: Global): boolean {
    if (!this.fixed.has(global)) return false;
    const value = this.header.valueOf(global);
    return value !== BigInt(CONSTANT.undefined) && value !== this.header.firstValue(global);
  }

  integerIn(code: ProbedFunction, global: Global): bigint | undefined {
    if (global.origin !== 'user' || !(this.isFixed(global) || this.trustsHunches(code)))
      return undefined;
    const word = this.header.valueOf(global);
    const limbs = this.limbsOf(word);
    const isShort = this.classify(word) & SEEN.fixnum || (limbs > 0 && limbs <= MOST_LIMBS);
    const datum = isShort ? this.machine.inspect(word) : undefined;
    return datum?.kind === 'integer' ? datum.value : undefined;
  }

  /** Of a positive bignum, and 0 of anything else. */
  private limbsOf(value: Word): number {
    if (Number(value & BigInt(TAG_MASK)) !== TAG.object) return 0;
    const header = this.machine.read(Number(value) - TAG.object);
    const payload = Number(header >> BigInt(PAYLOAD_SHIFT));
    return BigInt.asUintN(PAYLOAD_SHIFT, header) === BigInt(HEADER.bignum) && payload % 2 === 0
      ? payload / 2
      : 0;
  }

  floatFields(shape: Shape): FloatFields {
    return this.header.floatFields(shape);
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
    if (!this.isFixed(global)) return DEFINED;
    if (guessFromSeen(this.classify(value))) return datumLiteral(this.machine.inspect(value));
    if (this.limbsOf(value) > 0) return KINDS.bignum;
    const tag = Number(value & BigInt(TAG_MASK));
    const kind = (['pair', 'vector', 'procedure'] as const).find((name) => TAG[name] === tag);
    return kind ? KINDS[kind] : DEFINED;
  }

  /** The bits that a probe would collect for the value. */
  classify(value: Word): number {
    const tag = Number(value & BigInt(TAG_MASK));
    if (tag === TAG.fixnum) {
      const integer = BigInt.asIntN(WORD_BITS, value) >> BigInt(TAG_BITS);
      const sign = integer < 0n ? SEEN.negative : integer > 0n ? SEEN.positive : 0;
      const overShift = integer > WORD_BITS || integer < -WORD_BITS ? SEEN.overShift : 0;
      return SEEN.fixnum | sign | overShift | (integer > HALF_WORD.high ? SEEN.overHalfWord : 0);
    }
    if (this.limbsOf(value) === 1) return SEEN.word;
    if ((tag & FLOAT.mask) === FLOAT.tag) return SEEN.float;
    if (tag !== TAG.object) return SEEN.other;
    const lowByte = BigInt.asUintN(PAYLOAD_SHIFT, this.machine.read(Number(value) - tag));
    return lowByte === BigInt(HEADER.float) ? SEEN.boxedFloat : SEEN.other;
  }
}
