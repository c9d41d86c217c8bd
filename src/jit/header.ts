/** The header modules: one slot for each of a session's globals, added as names appear. */
import type { Global } from '../core/expression';
import { CONSTANT, TAG, WORD_BYTES, type Word } from '../core/layout';
import type { Library } from '../core/library';
import {
  Declarations,
  libraryClosureName,
  librarySlotName,
  symbolStem,
  type Naming,
} from '../emit/declarations';
import type { Jit } from './bridge';
import type { Machine } from './machine';

/** Names that the runtime has, or that LLVM may call on its own. */
const RESERVED = /^(splisp_|mem(cpy|move|set|cmp)$|(bcmp|sqrt|floor|ceil|trunc|rint|fabs|fmod)$)/;

export class Header implements Naming {
  private readonly names = new Map<Global, string>();
  private readonly uses = new Map<string, number>();
  private readonly addresses = new Map<Global, number>();

  constructor(
    private readonly machine: Machine,
    private readonly library: Library,
    private readonly jit: () => Jit,
    private readonly last: Global,
  ) {}

  symbol(name: string): number {
    return this.machine.intern(name);
  }

  slotName(global: Global): string {
    if (global.origin === 'library') return librarySlotName(global.name);
    return this.names.get(global) ?? this.newName(global);
  }

  /** Two libraries may each have a global of one name. */
  private newName(global: Global): string {
    const stem = global === this.last ? global.name : symbolStem(global.name);
    const count = this.uses.get(stem) ?? 0;
    const name = count === 0 && !RESERVED.test(stem) ? stem : `${stem}.slot.${count}`;
    this.uses.set(stem, count + 1);
    this.names.set(global, name);
    return name;
  }

  slotOf(global: Global): number {
    if (global.origin === 'library') return this.machine.addressOf(librarySlotName(global.name));
    this.add([global]);
    return this.addresses.get(global) ?? 0;
  }

  /** What the global holds now, without giving it a slot. */
  valueOf(global: Global): Word {
    if (global.origin === 'library') {
      return this.library.isProcedure(global)
        ? this.libraryProcedure(global.name)
        : this.machine.read(this.slotOf(global));
    }
    const address = this.addresses.get(global);
    if (address !== undefined) return this.machine.read(address);
    return global.shadows ? this.valueOf(global.shadows) : BigInt(CONSTANT.undefined);
  }

  libraryProcedure(name: string): Word {
    return BigInt(this.machine.addressOf(libraryClosureName(name)) + TAG.procedure);
  }

  /** Links a header module that defines those of the globals that have no slot yet. */
  add(globals: readonly Global[]): void {
    const fresh = [...new Set(globals)].filter(
      (global) => global.origin === 'user' && !this.addresses.has(global),
    );
    if (fresh.length === 0) return;
    const header = new Declarations('header', this);
    for (const global of fresh)
      header.slot(global).setInitializer(header.int(this.valueOf(global)));
    const first = this.machine.allocateSlots(fresh.length);
    const addresses = fresh.map((_, index) => first + index * WORD_BYTES);
    this.jit().addHeader(header.module, header.context, addresses);
    fresh.forEach((global, index) => this.addresses.set(global, first + index * WORD_BYTES));
  }

  dispose(): void {
    for (const address of this.addresses.values()) this.machine.freeSlots(address, 1);
    this.addresses.clear();
  }
}
