/**
 * The typed face of the C++ runtime: one heap, stack and library for the whole process.
 *
 * Words are bigints and addresses are numbers. A word that points into the heap is good until code
 * next runs, as objects then move: to keep one longer, write it to a slot.
 */
import { artefactPath } from '../core/artefacts';
import { WORD_BYTES, type Word } from '../core/layout';
import { system } from '../core/system';
import { setInterruptSource } from '../diagnostics/interrupt';
import type { Datum } from '../read/datum';
import type { Limits, Outcome, RuntimeAddon, Statistics } from './machine-addon';
import { startRuntime } from './machine-start';
import { encodeDatum } from '../marshal/image';
import { inspect } from '../marshal/inspect';
import { addressOfObject, payloadOf } from '../marshal/words';

export type { Limits, Outcome, Statistics } from './machine-addon';
export { encodeImage } from '../marshal/image';

/** V8 counts each new view's bytes towards its next full collection, so small views share one. */
const WINDOW_BYTES = 1 << 20;

/** Together they leave a quarter for Node and the compiler. */
const SHARE_OF_MEMORY = { heap: 1 / 2, stack: 1 / 4 } as const;

export class Machine {
  /** Executable memory within reach of the runtime's code, slots and data by 32-bit offsets. */
  readonly codeArena: { readonly start: number; readonly size: number };
  private readonly windows = new Map<number, ArrayBuffer>();

  constructor(private readonly addon: RuntimeAddon) {
    this.codeArena = { start: addon.codeStart, size: addon.codeSize };
  }

  intern(name: string): number {
    return this.addon.intern(name);
  }

  symbolName(symbol: number): string {
    return this.addon.symbolName(symbol);
  }

  /** Consecutive words that are roots, need no barrier, and hold `undefined` at first. */
  allocateSlots(count: number): number {
    return this.addon.allocateSlots(count);
  }

  freeSlots(address: number, count: number): void {
    this.addon.freeSlots(address, count);
  }

  /** Zeroed memory, aligned to 16 bytes, that the collector never looks at. */
  allocateData(bytes: number): number {
    return this.addon.allocateData(bytes);
  }

  freeData(address: number, bytes: number): void {
    this.addon.freeData(address, bytes);
  }

  read(address: number): Word {
    return this.addon.read(address);
  }

  write(address: number, word: Word): void {
    this.addon.write(address, word);
  }

  /** The memory itself, not a copy. */
  view(address: number, bytes: number): Uint8Array {
    if (bytes > WINDOW_BYTES) return new Uint8Array(this.addon.view(address, bytes));
    const offset = address % WINDOW_BYTES;
    const start = address - offset;
    let window = this.windows.get(start);
    if (!window) this.windows.set(start, (window = this.addon.view(start, 2 * WINDOW_BYTES)));
    return new Uint8Array(window, offset, bytes);
  }

  /** Never collects, so other words stay good. */
  build(datum: Datum): Word {
    return this.addon.build(encodeDatum(datum, (name) => this.intern(name)));
  }

  /** Cycles get labels. A value with no notation is `opaque`, in a new slot that the caller owns. */
  inspect(word: Word): Datum {
    return inspect(this, word);
  }

  text(string: Word): string {
    return this.addon.text(string);
  }

  /** The contents of a bytevector, not a copy. */
  bytes(bytevector: Word): Uint8Array {
    const address = addressOfObject(bytevector);
    return this.view(address + WORD_BYTES, payloadOf(this.read(address)));
  }

  /** Of a C symbol of the runtime, the library, or what they link to. Throws if there is none. */
  addressOf(symbol: string): number {
    return this.addon.addressOf(symbol);
  }

  /** What compiled code calls in order to call a C function, which need not have been found yet. */
  foreignStub(name: string, stackWords: number): number {
    return this.addon.foreignStub(this.intern(name), stackWords);
  }

  /** Starts a run. One that is waiting goes on waiting until this one is over. */
  call(procedure: Word, operands: readonly Word[]): Outcome {
    return this.addon.call(procedure, operands);
  }

  get isWaiting(): boolean {
    return this.addon.isWaiting();
  }

  /** Answers the run that last began to wait. */
  resume(word: Word): Outcome {
    return this.addon.resume(word);
  }

  /** Ends the run that last began to wait, if any is waiting. */
  abandon(): void {
    this.addon.abandon();
  }

  /** The return addresses on the waiting run's stack, innermost first. */
  frames(limit: number): number[] {
    return this.addon.frames(limit);
  }

  /** A word of the frame that one of those returns into, by its distance from the frame pointer. */
  frameWord(depth: number, bytesBelow: number): Word {
    return this.addon.frameWord(depth, bytesBelow);
  }

  /** As `frames`, of the last run that was interrupted. */
  interruptedFrames(): number[] {
    return this.addon.interruptedFrames();
  }

  /** Starts to sample time and allocation, unless the system has no timer to give. */
  startProfile(): boolean {
    return this.addon.startProfile();
  }

  /** See `samples.ts`. */
  stopProfile(): Float64Array {
    return this.addon.stopProfile();
  }

  /** As if Ctrl-C were pressed. It stays pending until a run stops for it or it is taken. */
  interrupt(): void {
    this.addon.interrupt();
  }

  /** Interrupts after so long, unless `cancelAlarm` comes first. */
  setAlarm(milliseconds: number): void {
    this.addon.setAlarm(Math.max(Math.ceil(milliseconds), 0));
  }

  /** It also takes back an interrupt of the alarm's that no run has stopped for. */
  cancelAlarm(): void {
    this.addon.cancelAlarm();
  }

  /** The address of a 32-bit word that is not zero while one is pending. */
  get interruptFlag(): number {
    return this.addon.interruptFlag();
  }

  /** Whether an interrupt was pending, as it no longer is. */
  takeInterrupt(): boolean {
    return this.addon.takeInterrupt();
  }

  /**
   * Makes SIGINT an interrupt, until the matching `unwatchInterrupts`. If it `isShared`, it also has
   * the effect that it would have had otherwise.
   */
  watchInterrupts({ isShared = false } = {}): void {
    this.addon.watchInterrupts(isShared);
  }

  unwatchInterrupts(): void {
    this.addon.unwatchInterrupts();
  }

  /** Every run does this for itself, at the cost of four system calls unless it has been done already. */
  watchStackGuard(): { release(): void } {
    this.addon.watchStackGuard();
    return { release: () => this.addon.unwatchStackGuard() };
  }

  /** A major collection, after which `liveBytes` is exact. */
  collect(): void {
    this.addon.collect();
  }

  /**
   * Collects, and gives each word of a slot or a live object that points into data or the code
   * arena, tag and all, without repeats. A waiting run keeps objects alive, but its own
   * words are left out unless they are asked for.
   */
  reachableAddresses({ withFrames = false } = {}): number[] {
    return this.addon.reachableAddresses(withFrames);
  }

  /** As `view`, but of just these bytes. */
  buffer(address: number, bytes: number): ArrayBuffer {
    return this.addon.view(address, bytes);
  }

  /** See `javascript/quick-calls.ts`. */
  quickCalls(): { cells: Float64Array; call: () => void } {
    return { cells: new Float64Array(this.addon.quickCallCells()), call: this.addon.quickCall };
  }

  get lastOutcome(): Outcome {
    return this.addon.lastOutcome();
  }

  statistics(): Statistics {
    return this.addon.statistics();
  }

  /** While this stays the same, no continuation has been made that could return into any code. */
  get capturedStacks(): number {
    return this.statistics().capturedStacks;
  }

  get limits(): Limits {
    return this.addon.limits();
  }

  /** What is left out goes back to its default, which heeds a container's limit on memory. */
  configure(limits: Partial<Limits>): void {
    const defaults = this.addon.defaultLimits();
    const memory = process.constrainedMemory() || Infinity;
    this.addon.configure(
      limits.maxHeap ?? Math.min(defaults.maxHeap, memory * SHARE_OF_MEMORY.heap),
      limits.maxStack ?? Math.min(defaults.maxStack, memory * SHARE_OF_MEMORY.stack),
      limits.collectEvery ?? defaults.collectEvery,
    );
  }
}

/** All state is the addon's, so every result of this is the same machine. */
export function theMachine(): Machine {
  const { addon, isFirst } = startRuntime();
  const machine = new Machine(addon);
  setInterruptSource({
    pending: new Int32Array(addon.view(addon.interruptFlag(), Int32Array.BYTES_PER_ELEMENT)),
    clear: () => void addon.takeInterrupt(),
  });
  if (isFirst) {
    machine.configure({});
    const initialise = addon.loadLibrary(system.mapBytes(artefactPath('library.image')));
    if (machine.call(initialise, []).kind !== 'returned') {
      throw new Error('the standard library failed to initialise');
    }
    // LLVM loads while the first input is read and checked, unless a thread would take scarce room.
    if (!system.limitedAddressSpace()) system.prepareAddon(artefactPath('compiler.node'));
  }
  return machine;
}
