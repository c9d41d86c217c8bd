/** Links body modules, gives them the memory that they import, and frees both when an input is over. */
import { DEPARTURE, WORD_BYTES } from '../core/layout';
import { emit, type EmitOptions, type Job } from '../emit';
import type { Import } from '../emit/declarations';
import type { DepartureRecord, DepartureTable } from '../emit/departures';
import type { Place } from '../emit/writer';
import type { Routine } from '../lower/flat';
import { routinesAsValues } from '../lower/graph';
import type { Datum } from '../read/datum';
import type { Jit } from './bridge';
import type { Header } from './header';
import type { Machine } from './machine';
import { Routines, type Resident } from './routines';

export interface BodyModule {
  readonly handle: number;
  /** Of its exported jobs, in order. */
  readonly entries: readonly number[];
  readonly places: readonly Place[];
  /** Its departures, after the word that is set when it is stale. */
  readonly table: { readonly address: number; readonly bytes: number };
  readonly departures: readonly number[];
}

export interface LinkedDeparture extends DepartureRecord {
  readonly address: number;
  readonly module: BodyModule;
}

/** All that was made for one input. */
interface Holdings {
  readonly residents: Resident[];
  readonly modules: BodyModule[];
  readonly literals: Map<Datum, number>;
  /** Whether a closure of its code may exist, or a module of it holds another input's code. */
  kept: boolean;
}

export class Bodies {
  readonly routines: Routines;
  private readonly holdings = new Map<object, Holdings>();
  private readonly modules = new Map<number, BodyModule>();
  private readonly departures = new Map<number, LinkedDeparture>();

  constructor(
    private readonly machine: Machine,
    private readonly header: Header,
    private readonly jit: () => Jit,
    private readonly verify: boolean,
  ) {
    this.routines = new Routines(machine, (resident) =>
      this.heldBy(resident.routine).residents.push(resident),
    );
  }

  private heldBy({ input }: Routine): Holdings {
    const holdings = this.holdings.get(input) ?? {
      residents: [],
      modules: [],
      literals: new Map(),
      kept: false,
    };
    this.holdings.set(input, holdings);
    return holdings;
  }

  link(
    jobs: readonly Job[],
    options: Pick<EmitOptions, 'style' | 'observing' | 'speculating'>,
  ): BodyModule {
    const { out, entries, departures } = emit(jobs, {
      ...options,
      name: 'body',
      naming: this.header,
      located: true,
    });
    const table = this.writeTable(departures);
    const needed = out.imports;
    this.header.add(needed.flatMap(({ need }) => (need.kind === 'slot' ? need.global : [])));
    const imports = needed.flatMap((it) => this.provide(it, table.address));
    const optimise = options.style === 'optimised';
    const { handle, addresses } = this.jit().addBody(out.module, out.context, {
      optimise,
      verify: this.verify,
      imports,
      entries,
    });

    const addressOf = ({ offset }: DepartureRecord): number => table.address + offset * WORD_BYTES;
    const module = {
      handle,
      entries: addresses,
      places: out.places,
      table,
      departures: departures.records.map(addressOf),
    };
    this.modules.set(handle, module);
    for (const record of departures.records)
      this.departures.set(addressOf(record), { ...record, address: addressOf(record), module });
    const owners = new Set(jobs.map(({ version }) => this.heldBy(version.code.routine)));
    for (const owner of owners) {
      owner.modules.push(module);
      owner.kept ||=
        owners.size > 1 ||
        jobs.some(({ version }) => this.makesClosures(version.code.routine, version.blocks));
    }
    return module;
  }

  private makesClosures({ input }: Routine, blocks: Job['version']['blocks']): boolean {
    return routinesAsValues(blocks).some((routine) => routine.input === input);
  }

  private writeTable({ records, words }: DepartureTable): BodyModule['table'] {
    const bytes = words * WORD_BYTES;
    const address = this.machine.allocateData(bytes);
    if (records.length === 0) return { address, bytes };
    const memory = this.machine.view(address, bytes);
    const view = new DataView(memory.buffer, memory.byteOffset);
    for (const { offset, unboxed } of records) {
      view.setUint32((offset + DEPARTURE.count) * WORD_BYTES, unboxed.length, true);
      memory.set(unboxed.map(Number), (offset + DEPARTURE.words) * WORD_BYTES);
    }
    return { address, bytes };
  }

  /** Slots are not listed, since the JIT finds them by name in the header modules. */
  private provide({ name, need }: Import, table: number): [string, number][] {
    switch (need.kind) {
      case 'slot':
        return [];
      case 'literal':
        return need.user ? [[name, this.literalSlot(need.datum, need.user)]] : [];
      case 'routine':
        return [[name, this.routines.of(need.routine).address]];
      case 'probes':
        return [[name, this.routines.of(need.code.routine).probes]];
      case 'departures':
        return [[name, table]];
    }
  }

  /** Every version of a function must see the same object. */
  private literalSlot(datum: Datum, user: Routine): number {
    const { literals } = this.heldBy(user);
    let slot = literals.get(datum);
    if (slot === undefined) {
      slot = this.machine.allocateSlots(1);
      this.machine.write(slot, this.machine.build(datum));
      literals.set(datum, slot);
    }
    return slot;
  }

  departureAt(address: number): LinkedDeparture | undefined {
    return this.departures.get(address);
  }

  /** Of the call that returns to this address, innermost first. */
  placesAt(returnAddress: number): Place[] {
    const found = this.modules.size > 0 ? this.jit().sitesAt(returnAddress) : undefined;
    const places = found && this.modules.get(found.handle)?.places;
    return found?.sites.flatMap((site) => places?.[site - 1] ?? []) ?? [];
  }

  /** Frees what was made for the routine's input, unless its code may still be called. Gives what went. */
  release(routine: Routine): readonly Resident[] {
    const holdings = this.heldBy(routine);
    if (holdings.kept) return [];
    this.holdings.delete(routine.input);
    for (const { handle } of holdings.modules) this.jit().removeBody(handle);
    this.free(holdings);
    return holdings.residents;
  }

  /** The JIT frees the code itself. */
  dispose(): void {
    for (const holdings of this.holdings.values()) this.free(holdings);
    this.holdings.clear();
  }

  private free({ residents, modules, literals }: Holdings): void {
    for (const resident of residents) this.routines.remove(resident);
    for (const slot of literals.values()) this.machine.freeSlots(slot, 1);
    for (const { handle, table, departures } of modules) {
      if (!this.modules.delete(handle)) continue;
      this.machine.freeData(table.address, table.bytes);
      for (const address of departures) this.departures.delete(address);
    }
  }
}
