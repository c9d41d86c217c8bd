/** What the JIT keeps for each routine: its static closure, its code record and its probes. */
import {
  CODE_RECORD,
  CONSTANT,
  HEADER,
  IMMEDIATE,
  STATIC_CLOSURE_WORDS,
  TAG,
  TAG_MASK,
  WORD_BYTES,
  payloadWord,
  type Word,
} from '../core/layout';
import { ROUTINE_WORDS } from '../emit/declarations';
import { UNCOMPILED_ENTRY } from '../emit/runtime';
import type { FlatFunction } from '../flatten/flat';
import type { Routine } from '../simplify/routine';
import { Specialiser } from '../specialise';
import type { ProbedFunction } from '../specialise/probes';
import type { Machine } from './machine';

type RecordField = keyof typeof CODE_RECORD;

export type Counter = 'callsLeft' | 'loopsLeft';

const RECORD_OFFSET = STATIC_CLOSURE_WORDS * WORD_BYTES;

export class Resident {
  readonly address: number;
  /** The entry of its baseline code, once it has any. */
  baseline: number | undefined;
  /** How many modules have been given up because guesses about it failed. */
  deoptimisationCount = 0;
  /** How many of the guesses about it that no probe backs have failed. */
  wrongHunches = 0;
  private readonly counts = { callsLeft: 0, loopsLeft: 0 };
  private probesAddress: number | undefined;

  constructor(
    private readonly machine: Machine,
    readonly routine: Routine,
    private readonly uncompiled: number,
    private readonly specialiserOf: (routine: Routine) => Specialiser,
  ) {
    this.address = machine.allocateData(ROUTINE_WORDS * WORD_BYTES);
    machine.write(this.address, payloadWord(HEADER.procedure, 1));
    machine.write(this.address + WORD_BYTES, BigInt(this.record));
    const { name } = routine;
    this.set(
      'name',
      name === undefined ? CONSTANT.false : payloadWord(IMMEDIATE.symbol, machine.intern(name)),
    );
    this.useBaseline();
  }

  get record(): number {
    return this.address + RECORD_OFFSET;
  }

  get closure(): Word {
    return BigInt(this.address + TAG.procedure);
  }

  /** The routine is lowered when this is first asked for. */
  get specialiser(): Specialiser {
    return this.specialiserOf(this.routine);
  }

  get code(): ProbedFunction {
    return this.specialiser.code;
  }

  get isUncompiled(): boolean {
    return this.get('entry') === this.uncompiled;
  }

  get isInBaseline(): boolean {
    return this.get('entry') === this.baseline;
  }

  get probes(): number {
    return (this.probesAddress ??= this.machine.allocateData(this.probeBytes));
  }

  private get probeBytes(): number {
    return this.code.probes * WORD_BYTES;
  }

  probe(index: number): number {
    return this.probesAddress === undefined
      ? 0
      : Number(this.machine.read(this.probesAddress + index * WORD_BYTES));
  }

  get(field: RecordField): number {
    return Number(
      BigInt.asIntN(64, this.machine.read(this.record + CODE_RECORD[field] * WORD_BYTES)),
    );
  }

  set(field: RecordField, value: number | Word): void {
    this.machine.write(this.record + CODE_RECORD[field] * WORD_BYTES, BigInt(value));
  }

  /** How many calls, or turns of its loops, its baseline code has counted. */
  counted(counter: Counter): number {
    return this.counts[counter] - this.get(counter);
  }

  /** Has its baseline code ask for the host after so many more. */
  askAfter(counter: Counter, count: number): void {
    this.counts[counter] = this.counted(counter) + count;
    this.set(counter, count);
  }

  useBaseline(): void {
    this.set('entry', this.baseline ?? this.uncompiled);
  }

  free(): void {
    this.machine.freeData(this.address, ROUTINE_WORDS * WORD_BYTES);
    if (this.probesAddress !== undefined)
      this.machine.freeData(this.probesAddress, this.probeBytes);
  }
}

export class Routines {
  private readonly residents = new Map<Routine, Resident>();
  private readonly byRecord = new Map<number, Resident>();
  private readonly lowered = new WeakMap<Routine, Specialiser>();
  private readonly uncompiled: number;

  constructor(
    private readonly machine: Machine,
    private readonly lower: (routine: Routine) => readonly FlatFunction[],
    private readonly onAdded: (resident: Resident) => void,
  ) {
    this.uncompiled = machine.addressOf(UNCOMPILED_ENTRY);
  }

  of(routine: Routine): Resident {
    let resident = this.residents.get(routine);
    if (!resident) {
      resident = new Resident(this.machine, routine, this.uncompiled, this.specialiserOf);
      this.residents.set(routine, resident);
      this.byRecord.set(resident.record, resident);
      this.onAdded(resident);
    }
    return resident;
  }

  private readonly specialiserOf = (routine: Routine): Specialiser => {
    const known = this.lowered.get(routine);
    if (known) return known;
    for (const code of this.lower(routine)) this.lowered.set(code.routine, new Specialiser(code));
    return this.specialiserOf(routine);
  };

  find(routine: Routine): Resident | undefined {
    return this.residents.get(routine);
  }

  withRecord(address: number): Resident | undefined {
    return this.byRecord.get(address);
  }

  /** Whose code record or tagged static closure is at the address. */
  around(address: number): Resident | undefined {
    return (
      this.withRecord(address) ?? this.withRecord(address - (address % WORD_BYTES) + RECORD_OFFSET)
    );
  }

  /** Whose closure the value is, unless it is the library's or no closure at all. */
  behind(value: Word): Resident | undefined {
    if ((value & BigInt(TAG_MASK)) !== BigInt(TAG.procedure)) return undefined;
    return this.withRecord(Number(this.machine.read(Number(value) - TAG.procedure + WORD_BYTES)));
  }

  remove(resident: Resident): void {
    this.residents.delete(resident.routine);
    this.byRecord.delete(resident.record);
    resident.free();
  }
}
