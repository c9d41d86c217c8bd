/** Links body modules, gives them the memory that they import, and frees both when an input is over. */
import { PASSED, SIDE_EXIT, WORD_BYTES } from '../core/layout';
import { checkInterrupt } from '../diagnostics/interrupt';
import type { Import } from '../emit/declarations';
import type { SideExitRecord, SideExitTable } from '../emit/side-exits';
import type { Place } from '../emit/writer';
import type { Routine } from '../simplify/routine';
import { routinesAsValues, sizeOf } from '../flatten/graph';
import type { Datum } from '../read/datum';
import type { Emitted } from '../emit';
import { type BodyOptions, type Jit, type LinkedBody, loadBridge } from '../emit/bridge';
import type { Request } from '../specialise';
import { routinesIn } from '../specialise/probes';
import type { Version } from '../specialise/version';
import type { BackEnd, ModuleOptions } from './back-end';
import type { LinkedPlace } from './backtrace';
import type { Header } from './header';
import { CodeUnits, type CodeUnit } from './code-units';
import type { Machine } from './machine';
import { Routines, type Resident } from './routines';

export interface BodyModule {
  readonly handle: number;
  /** The addresses of its exported versions, in order. Waits for the module to be compiled. */
  entries(): readonly number[];
  readonly places: readonly Place[];
  /** In instructions of flat code. */
  readonly size: number;
  /** Its side exits, after the word that is set when it is stale. */
  readonly table: { readonly address: number; readonly bytes: number };
  readonly sideExits: readonly number[];
}

export interface LinkedSideExit extends SideExitRecord {
  readonly address: number;
  readonly module: BodyModule;
}

/** In instructions of flat code. LLVM takes about a tenth of a second over this many. */
const LARGE_MODULE = 3000;
const POLL_MILLISECONDS = 20;

export class Bodies {
  readonly routines: Routines;
  private readonly units = new CodeUnits();
  private readonly modules = new Map<number, BodyModule>();
  private readonly sideExits = new Map<number, LinkedSideExit>();

  constructor(
    private readonly machine: Machine,
    private readonly header: Header,
    private readonly jit: () => Jit,
    private readonly backEnd: BackEnd,
    private readonly verify: boolean,
  ) {
    this.routines = new Routines(
      machine,
      (routine) => backEnd.lower(routine, verify),
      (resident) => this.units.of(resident.routine).residents.push(resident),
    );
  }

  /** Baseline code is compiled here and now, unless it is large or can wait; the rest on another thread. */
  add(
    requests: readonly Request[],
    strategy: Omit<ModuleOptions, 'name' | 'naming' | 'located'>,
    { canWait = false } = {},
  ): BodyModule {
    const { out, versions, entries, sideExits } = this.backEnd.generate(requests, {
      ...strategy,
      name: 'body',
      naming: this.header,
      profileAddresses: (routine) => this.routines.of(routine),
      located: true,
      verify: this.verify,
    });
    const table = this.writeTable(sideExits);
    const imports = this.provideAll(out, table.address);
    const jit = this.jit();
    const options = {
      optimise: strategy.style === 'optimised',
      verify: this.verify,
      imports,
      entries: [...entries.values()],
    };
    const size = sizeOf(versions.flatMap(({ blocks }) => blocks));
    const isLengthy = canWait || options.optimise || size > LARGE_MODULE;
    let linked = isLengthy ? undefined : jit.addBody(out.module, out.context, options);
    const handle = linked?.handle ?? jit.startBody(out.module, out.context, options);

    const addressOf = ({ offset }: SideExitRecord): number => table.address + offset * WORD_BYTES;
    const module: BodyModule = {
      handle,
      entries: () => (linked ??= this.finish(handle)).addresses,
      places: out.places,
      size,
      table,
      sideExits: sideExits.records.map(addressOf),
    };
    this.modules.set(handle, module);
    for (const record of sideExits.records) {
      this.sideExits.set(addressOf(record), { ...record, address: addressOf(record), module });
    }
    this.noteOwners(module, versions);
    return module;
  }

  private provideAll(out: Emitted['out'], table: number): BodyOptions['imports'] {
    try {
      const needed = out.imports;
      this.header.provide(needed.flatMap(({ need }) => (need.kind === 'slot' ? need.global : [])));
      const stubs = [...out.foreignImports.values()].map(
        ({ symbol, name, stackWords }) =>
          [symbol, this.machine.foreignStub(name, stackWords)] as const,
      );
      return [...needed.flatMap((it) => this.provide(it, table)), ...stubs];
    } catch (thrown) {
      loadBridge().discard(out.context);
      throw thrown;
    }
  }

  /** After Ctrl-C the other thread goes on to its end, but nothing waits for it. */
  private finish(handle: number): LinkedBody {
    const jit = this.jit();
    while (!jit.isCompiled(handle, POLL_MILLISECONDS)) checkInterrupt();
    return jit.finishBody(handle);
  }

  isCompiled({ handle }: BodyModule): boolean {
    return this.jit().isCompiled(handle);
  }

  has({ handle }: BodyModule): boolean {
    return this.modules.has(handle);
  }

  private noteOwners(module: BodyModule, versions: readonly Version[]): void {
    const owners = new Set(
      versions.flatMap(({ code }) => routinesIn(code)).map((it) => this.units.of(it)),
    );
    for (const owner of owners) {
      owner.modules.push(module);
      owner.shared ||= owners.size > 1;
    }
    for (const routine of versions.flatMap((version) => routinesAsValues(version.blocks))) {
      this.units.of(routine).escaped = true;
    }
  }

  private writeTable({ records, words }: SideExitTable): BodyModule['table'] {
    const bytes = words * WORD_BYTES;
    const address = this.machine.allocateData(bytes);
    for (const { offset, passed } of records) {
      const start = address + offset * WORD_BYTES;
      this.machine.write(start + SIDE_EXIT.count * WORD_BYTES, BigInt(passed.length));
      if (passed.some((it) => it !== PASSED.tagged))
        this.machine.view(start + SIDE_EXIT.words * WORD_BYTES, passed.length).set(passed);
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
      case 'shapeState':
        return [[name, this.header.stateOf(need.shape)]];
      case 'sideExits':
        return [[name, table]];
    }
  }

  /** Every version of a function must see the same object. */
  private literalSlot(datum: Datum, user: Routine): number {
    const { literals } = this.units.of(user);
    let slot = literals.get(datum);
    if (slot === undefined) {
      const value = this.machine.build(datum);
      slot = this.machine.allocateSlots(1);
      this.machine.write(slot, value);
      literals.set(datum, slot);
    }
    return slot;
  }

  sideExitAt(address: number): LinkedSideExit | undefined {
    return this.sideExits.get(address);
  }

  /** Of the call that returns to this address, innermost first. */
  placesAt(returnAddress: number, orNearest = false): LinkedPlace[] {
    const found = this.modules.size > 0 ? this.jit().sitesAt(returnAddress, orNearest) : undefined;
    const places = found && this.modules.get(found.handle)?.places;
    const own = found?.sites.flatMap((site) => places?.[site - 1] ?? []) ?? [];
    return own.map((place) => ({ ...place, bytesBelow: found?.arguments }));
  }

  /** Of any instruction. One that is no part of an expression stands for its whole procedure. */
  placesNear(address: number): Place[] {
    return this.placesAt(address, true).map(({ site, routine }) => ({
      site: site ?? (routine && this.routines.find(routine)?.code.site),
      routine,
    }));
  }

  /**
   * Frees what was made for the routine's input, which has run. If a closure or a continuation may
   * lead to its code, that waits until a search of the heap finds none. Gives the routines that went.
   */
  release(routine: Routine, mayReturn: boolean): Resident[] {
    const { units, machine } = this;
    const over = units.finish(routine, mayReturn);
    if (units.isSearchDue(() => machine.statistics().liveBytes) && !machine.isWaiting) {
      over.push(
        ...units.keepReachable(
          new Set(machine.reachableAddresses().map((it) => this.unitAround(it))),
        ),
      );
    }
    for (const { modules } of over) for (const { handle } of modules) this.jit().removeBody(handle);
    return over.flatMap((unit) => this.free(unit));
  }

  private unitAround(address: number): CodeUnit | undefined {
    const routine = this.routines.around(address)?.routine ?? this.placesAt(address)[0]?.routine;
    return routine && this.units.of(routine);
  }

  /** The JIT frees the code itself. */
  dispose(): void {
    for (const unit of this.units.dropAll()) this.free(unit);
  }

  private free({ residents, modules, literals }: CodeUnit): Resident[] {
    for (const resident of residents) this.routines.remove(resident);
    for (const slot of literals.values()) this.machine.freeSlots(slot, 1);
    for (const { handle, table, sideExits } of modules) {
      if (!this.modules.delete(handle)) continue;
      this.machine.freeData(table.address, table.bytes);
      for (const address of sideExits) this.sideExits.delete(address);
    }
    return residents;
  }
}
