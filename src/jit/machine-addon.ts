import type { Word } from '../core/layout';

/** Why the machine has come back to the host. */
export type Outcome =
  /** The run is over. */
  | { readonly kind: 'returned'; readonly value: Word }
  /** Ctrl-C was pressed, and the run is over. */
  | { readonly kind: 'interrupted' }
  /** The run waits for `resume` or `abandon`. Its `arguments` stay valid until then. */
  | { readonly kind: 'request'; readonly name: string; readonly arguments: readonly Word[] }
  /** The run waits likewise, and nothing may be called meanwhile. */
  | { readonly kind: 'compile'; readonly token: number };

export interface Statistics {
  readonly allocatedBytes: number;
  /** Minor and major ones. */
  readonly collections: number;
  readonly majorCollections: number;
  readonly collectionMilliseconds: number;
  /** What the last major collection kept, and all that has grown old since. */
  readonly liveBytes: number;
  /** How often the stack has been captured. */
  readonly capturedStacks: number;
}

export interface Limits {
  /** In bytes. */
  readonly maxHeap: number;
  /** In bytes. */
  readonly maxStack: number;
  /** For tests: collect at every so many allocations, and poison what is freed. 0 is never. */
  readonly collectEvery: number;
}

/** The exports of `runtime.node`, as `src/native/runtime/addon.cpp` defines them. */
export interface RuntimeAddon {
  readonly codeStart: number;
  readonly codeSize: number;
  /** Reserves the heap and the stack. False if that was done before. */
  start(): boolean;
  /** Interns the image's symbols and fills the library's literal slots. Gives its initialiser. */
  loadLibrary(image: Uint8Array): Word;
  intern(name: string): number;
  symbolName(symbol: number): string;
  allocateSlots(count: number): number;
  freeSlots(address: number, count: number): void;
  allocateData(bytes: number): number;
  freeData(address: number, bytes: number): void;
  read(address: number): Word;
  write(address: number, word: Word): void;
  view(address: number, bytes: number): ArrayBuffer;
  build(image: Uint8Array): Word;
  text(string: Word): string;
  addressOf(symbol: string): number;
  foreignStub(name: number, stackWords: number): number;
  call(procedure: Word, operands: readonly Word[]): Outcome;
  resume(word: Word): Outcome;
  abandon(): void;
  frames(limit: number): number[];
  interrupt(): void;
  takeInterrupt(): boolean;
  watchInterrupts(isShared: boolean): void;
  unwatchInterrupts(): void;
  /** The address of a 32-bit word that is not zero while an interrupt is pending. */
  interruptFlag(): number;
  collect(): void;
  reachableAddresses(): number[];
  isWaiting(): boolean;
  statistics(): Statistics;
  defaultLimits(): Limits;
  limits(): Limits;
  configure(maxHeap: number, maxStack: number, collectEvery: number): void;
}
