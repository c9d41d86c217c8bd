import type { Word } from '../core/layout';
import { payloadOf } from '../marshal/words';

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

/** Its first two operands are a C++ `Outcome`, and the rest are a request's arguments. */
export type OutcomeMaker = (kind: number, word: Word, ...operands: Word[]) => Outcome;

export function outcomeMaker(addon: RuntimeAddon): OutcomeMaker {
  const names = new Map<Word, string>();
  return (kind, word, ...operands) => {
    if (kind === 0) return { kind: 'returned', value: word };
    if (kind === 1) return { kind: 'interrupted' };
    if (kind === 3) return { kind: 'compile', token: Number(word) };
    const name = names.get(word) ?? addon.symbolName(payloadOf(word));
    names.set(word, name);
    return { kind: 'request', name, arguments: operands };
  };
}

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
  /** Must come before anything that gives an outcome. */
  setOutcomeMaker(maker: OutcomeMaker): void;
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
  frameWord(depth: number, bytesBelow: number): Word;
  interruptedFrames(): number[];
  startProfile(): boolean;
  stopProfile(): Float64Array;
  interrupt(): void;
  takeInterrupt(): boolean;
  setAlarm(milliseconds: number): void;
  cancelAlarm(): void;
  watchInterrupts(isShared: boolean): void;
  unwatchInterrupts(): void;
  watchStackGuard(): void;
  unwatchStackGuard(): void;
  /** The address of a 32-bit word that is not zero while an interrupt is pending. */
  interruptFlag(): number;
  collect(): void;
  reachableAddresses(withFrames: boolean): number[];
  lastOutcome(): Outcome;
  quickCallCells(): ArrayBuffer;
  readonly quickCall: () => void;
  isWaiting(): boolean;
  statistics(): Statistics;
  defaultLimits(): Limits;
  limits(): Limits;
  configure(maxHeap: number, maxStack: number, collectEvery: number): void;
}
