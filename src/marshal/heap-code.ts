/**
 * A value in the heap, seen as the code that `eval` is given.
 *
 * A list or a vector is read only when the expander looks inside it, and one that turns out to be
 * a constant is the program's own object. So `(eval (list 'quote x))` is `x` itself, and takes the
 * same time whatever size, sharing or cycles `x` has.
 */
import { CONSTANT, TAG, type Word } from '../core/layout';
import { checkInterrupt } from '../diagnostics/interrupt';
import { NOWHERE } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { fieldsOf, floatsOf, inspect, isCompound, lengthOf, type Memory, opaque } from './inspect';
import { tagOf } from './words';

/** Code that is cyclic has no last part, and code that is shared may have 2⁶⁰. */
export const MOST_CODE_PARTS = 1_000_000;

/** A larger constant is not worth the checker's time, and has the type `Any`. */
const MOST_TYPED_PARTS = 1000;

export class EndlessCode extends Error {}

/** It holds the objects in slots, since they may move while a macro's transformer runs. */
export class HeapCode {
  private readonly slots = new Map<Datum, number>();
  private partsRead = 0;

  constructor(private readonly memory: Memory) {}

  /** Looking inside the datum throws `EndlessCode` once too much has been read. */
  datumOf(word: Word): Datum {
    if (!isCompound(word)) return inspect(this.memory, word);
    const slot = this.memory.allocateSlots(1);
    this.memory.write(slot, word);
    let known: { items: readonly Datum[]; tail?: Datum } | undefined;
    const parts = (): NonNullable<typeof known> => (known ??= this.partsOf(this.memory.read(slot)));
    const datum: Datum = {
      kind: tagOf(word) === TAG.pair ? 'list' : 'vector',
      span: NOWHERE,
      get items() {
        return parts().items;
      },
      get tail() {
        return parts().tail;
      },
    };
    this.slots.set(datum, slot);
    return datum;
  }

  /** Nothing may then look inside its data for the first time. */
  release(): void {
    for (const slot of this.slots.values()) this.memory.freeSlots(slot, 1);
    this.slots.clear();
  }

  /** A constant that is the very object, if the datum is one of this code's lists or vectors. */
  originalOf(datum: Datum): Datum | undefined {
    const slot = this.slots.get(datum);
    if (slot === undefined) return undefined;
    const word = this.memory.read(slot);
    return { ...opaque(this.memory, word), contents: this.plainContents(word) };
  }

  /** What the checker may see of a constant. The slots of its opaque parts have been freed. */
  plainContents(word: Word): Datum | undefined {
    if (isCompound(word) && !this.isSmall(word)) return undefined;
    const contents = inspect(this.memory, word);
    const pending = [contents];
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (part.kind === 'opaque') this.memory.freeSlots(part.slot, 1);
      if (part.kind === 'list' || part.kind === 'vector') pending.push(...part.items);
      if (part.kind === 'list' && part.tail) pending.push(part.tail);
    }
    return contents;
  }

  private partsOf(compound: Word): { items: readonly Datum[]; tail?: Datum } {
    const { memory } = this;
    if (tagOf(compound) === TAG.vector) {
      this.count(lengthOf(memory, compound));
      const items = fieldsOf(memory, compound).map((word) => this.datumOf(word));
      return { items: [...items, ...floatsOf(memory, compound)] };
    }
    const elements: Word[] = [];
    let rest = compound;
    while (tagOf(rest) === TAG.pair) {
      checkInterrupt();
      this.count(1);
      const [head = 0n, tail = 0n] = fieldsOf(memory, rest);
      elements.push(head);
      rest = tail;
    }
    const items = elements.map((word) => this.datumOf(word));
    return rest === BigInt(CONSTANT.null) ? { items } : { items, tail: this.datumOf(rest) };
  }

  private count(parts: number): void {
    this.partsRead += parts;
    if (this.partsRead > MOST_CODE_PARTS) throw new EndlessCode();
  }

  /** A part counts each time that it is reached. */
  private isSmall(root: Word): boolean {
    const pending = [root];
    let parts = 0;
    for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
      parts += tagOf(word) === TAG.pair ? 1 : 1 + lengthOf(this.memory, word);
      if (parts > MOST_TYPED_PARTS) return false;
      pending.push(...fieldsOf(this.memory, word).filter(isCompound));
    }
    return true;
  }
}
