/** The header modules: one slot for each of a session's globals, added as names appear. */
import type { Global } from '../core/expression';
import { eligibleFields, type FloatFields } from '../core/float-fields';
import { CONSTANT, SHAPE_STATE, TAG, WORD_BYTES, type Word, shapeSymbolName } from '../core/layout';
import type { Library } from '../core/library';
import {
  Declarations,
  libraryClosureName,
  librarySlotName,
  symbolStem,
  type Naming,
} from '../emit/declarations';
import type { Jit } from '../emit/bridge';
import type { Shape } from '../core/types';
import type { Machine } from './machine';

/** Names that the runtime has, or that LLVM may call on its own. */
const RESERVED = /^(splisp_|mem(cpy|move|set|cmp)$|(bcmp|sqrt|floor|ceil|trunc|rint|fabs|fmod)$)/;

export class Header implements Naming {
  private readonly names = new Map<Global, string>();
  private readonly libraryProcedures = new Map<string, Word>();
  private readonly uses = new Map<string, number>();
  private readonly addresses = new Map<Global, number>();
  private readonly shapeStates = new Map<number, number>();
  /** Those with a slot, but in no header module yet. One module for many costs less than one each. */
  private readonly unlinked = new Set<Global>();

  constructor(
    private readonly machine: Machine,
    private readonly library: Library,
    private readonly jit: () => Jit,
    private readonly last: Global,
  ) {}

  symbol(name: string): number {
    return this.machine.intern(name);
  }

  shape(shape: Shape): number {
    return this.machine.intern(shapeSymbolName(shape));
  }

  floatFields(shape: Shape): FloatFields {
    if (eligibleFields(shape) === 0) return { possible: 0 };
    const word = (name: keyof typeof SHAPE_STATE): number =>
      Number(this.machine.read(this.stateOf(shape) + SHAPE_STATE[name] * WORD_BYTES));
    return { possible: word('possible'), usual: word('isDecided') ? word('usual') : undefined };
  }

  /** The address of the shape's `SHAPE_STATE`. */
  stateOf(shape: Shape): number {
    const number = this.shape(shape);
    let address = this.shapeStates.get(number);
    if (address === undefined) {
      address = this.machine.allocateData(SHAPE_STATE.words * WORD_BYTES);
      this.machine.write(
        address + SHAPE_STATE.possible * WORD_BYTES,
        BigInt(eligibleFields(shape)),
      );
      this.shapeStates.set(number, address);
    }
    return address;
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
    let address = this.addresses.get(global);
    if (address === undefined) {
      address = this.machine.allocateSlots(1);
      this.machine.write(address, this.firstValue(global));
      this.addresses.set(global, address);
      this.unlinked.add(global);
    }
    return address;
  }

  /** What the global holds now, without giving it a slot. */
  valueOf(global: Global): Word {
    if (global.origin === 'library') {
      return this.library.isProcedure(global)
        ? this.libraryProcedure(global.name)
        : this.machine.read(this.slotOf(global));
    }
    const address = this.addresses.get(global);
    return address === undefined ? this.firstValue(global) : this.machine.read(address);
  }

  firstValue({ shadows }: Global): Word {
    return shadows ? this.valueOf(shadows) : BigInt(CONSTANT.undefined);
  }

  libraryProcedure(name: string): Word {
    let word = this.libraryProcedures.get(name);
    word ??= BigInt(this.machine.addressOf(libraryClosureName(name)) + TAG.procedure);
    this.libraryProcedures.set(name, word);
    return word;
  }

  /** Makes sure that bodies can refer to these globals by name. */
  provide(globals: readonly Global[]): void {
    const own = globals.filter((global) => global.origin === 'user');
    for (const global of own) this.slotOf(global);
    if (own.some((global) => this.unlinked.has(global))) this.link();
  }

  /** All header modules, as IR. */
  text(): string {
    this.slotOf(this.last);
    if (this.unlinked.size > 0) this.link();
    return this.jit().headerText();
  }

  private link(): void {
    const header = new Declarations('header', this);
    const globals = [...this.unlinked];
    for (const global of globals)
      header.slot(global).setInitializer(header.int(this.firstValue(global)));
    // Linking stores the initialisers, over whatever the globals have been given since.
    const values = globals.map((global) => [this.slotOf(global), this.valueOf(global)] as const);
    this.jit().addHeader(
      header.module,
      header.context,
      values.map(([address]) => address),
    );
    for (const [address, value] of values) this.machine.write(address, value);
    this.unlinked.clear();
  }

  dispose(): void {
    for (const address of this.addresses.values()) this.machine.freeSlots(address, 1);
    this.addresses.clear();
    for (const address of this.shapeStates.values())
      this.machine.freeData(address, SHAPE_STATE.words * WORD_BYTES);
    this.shapeStates.clear();
  }
}
