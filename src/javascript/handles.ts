/**
 * The JavaScript values that Lisp holds. A *handle* is a record outside the heap, so one value has one
 * handle, and a search of the heap tells which are still in use.
 */
import { IMMEDIATE, payloadWord, recordHeader, TAG, WORD_BYTES, type Word } from '../core/layout';
import { milliseconds } from '../host/clock';
import type { Machine } from '../jit/machine';

const HANDLE_BYTES = 2 * WORD_BYTES;
const LEAST_BETWEEN_SEARCHES = 10_000;
/** A search reads the whole heap, so a larger heap must wait for more handles. */
const HEAP_BYTES_PER_HANDLE = 256;
/** A few handles may hold much, so the growth of V8's memory is looked at this often too. */
const WEIGHING_MILLISECONDS = 10;
const LEAST_GROWTH = 64 << 20;

export class Handles {
  private readonly values = new Map<number, unknown>();
  private readonly addresses = new Map<unknown, number>();
  private dueCount = LEAST_BETWEEN_SEARCHES;
  /** The least that V8 has held since the last search. What that freed goes only when V8 collects. */
  private lowWater = Infinity;
  private lastWeighed = { count: 0, time: 0 };

  constructor(private readonly machine: Machine) {}

  get count(): number {
    return this.values.size;
  }

  of(value: unknown): Word {
    const { machine } = this;
    let address = this.addresses.get(value);
    if (address === undefined) {
      address = machine.allocateData(HANDLE_BYTES);
      const name = payloadWord(IMMEDIATE.symbol, machine.intern(classOf(value)));
      machine.write(address, recordHeader(machine.intern('js-object'), 1));
      machine.write(address + WORD_BYTES, name);
      this.addresses.set(value, address);
      this.values.set(address, value);
    }
    return BigInt(address + TAG.object);
  }

  has(word: Word): boolean {
    return this.values.has(Number(word) - TAG.object);
  }

  valueOf(handle: Word): unknown {
    return this.values.get(Number(handle) - TAG.object);
  }

  /** It may collect, so the caller must hold no word that is not pinned. */
  freeDeadIfDue(): void {
    if (this.count >= this.dueCount || this.hasGrown()) this.freeDead();
  }

  freeDead(): void {
    const { machine } = this;
    const found = machine.reachableAddresses({ withFrames: true });
    const alive = new Set(found.map((word) => word - (word % HANDLE_BYTES)));
    for (const address of this.values.keys()) if (!alive.has(address)) this.free(address);
    const room = machine.statistics().liveBytes / HEAP_BYTES_PER_HANDLE;
    this.dueCount = 2 * this.count + Math.max(LEAST_BETWEEN_SEARCHES, room);
    this.lowWater = Infinity;
  }

  dispose(): void {
    for (const address of this.values.keys()) this.free(address);
  }

  private hasGrown(): boolean {
    const { count, lastWeighed } = this;
    if (count === lastWeighed.count) return false;
    const time = milliseconds();
    if (time - lastWeighed.time < WEIGHING_MILLISECONDS) return false;
    this.lastWeighed = { count, time };
    const { heapUsed, external } = process.memoryUsage();
    this.lowWater = Math.min(this.lowWater, heapUsed + external);
    return heapUsed + external >= this.lowWater + Math.max(LEAST_GROWTH, this.lowWater / 4);
  }

  private free(address: number): void {
    this.addresses.delete(this.values.get(address));
    this.values.delete(address);
    this.machine.freeData(address, HANDLE_BYTES);
  }
}

/** It asks the prototype, as the value itself may be a proxy that answers every question with a call. */
export function classOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return typeof value;
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null;
  const name = prototype?.constructor?.name;
  return typeof name === 'string' && name !== '' ? name : 'Object';
}
