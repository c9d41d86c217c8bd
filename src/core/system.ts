import { loadAddon } from './artefacts';

export type Direction = 'reading' | 'writing';

/** The exports of `system.node`, as `src/native/system/addon.cpp` defines them. */
export interface SystemAddon {
  /** Lets the compiler's stages recurse as deep as the language allows, on the main thread. */
  raiseStackLimit(): void;
  /** Whether this thread may use LLVM and the runtime: the first to ask may, until it ends. */
  claimProcess(): boolean;
  /** Whether a transfer would now not block. A signal ends the wait early. */
  waitUntilReady(descriptor: number, direction: Direction, milliseconds: number): boolean;
  /** Gives the number of bytes written, or an `errno` negated. A signal ends it early. */
  writeOnce(descriptor: number, bytes: Uint8Array): number;
  /** How many more descriptors could be opened, counting no further than `most`. */
  spareDescriptors(most: number): number;
  /** In bytes. Nothing unless it is limited, as by `ulimit -v`. */
  limitedAddressSpace(): { readonly limit: number; readonly used: number } | undefined;
  isMainThread(): boolean;
  /** Whether any thread of the process has loaded this addon. */
  isLoaded(path: string): boolean;
  /** An ASCII file of the build's, mapped and not copied. It is the same for the life of the process. */
  mapText(path: string): string;
  /** Likewise. The bytes must not be written to. */
  mapBytes(path: string): Uint8Array;
  /** As `setFlagsFromString` of `node:v8`, which takes milliseconds to load. */
  setEngineFlags(flags: string): void;
  /** Loads an addon on another thread, and calls its C function `splisp_prepare` there. */
  prepareAddon(path: string): void;
  /** The system's reason why an addon cannot be loaded, if it cannot. */
  loadProblem(path: string): string | undefined;
  /** The target must be as long as the bytes are. Gives the number of code points. */
  decodeValidUtf8(bytes: Uint8Array, target: Uint32Array): number;

  /** A reference that lets the object be collected, until it is dropped. */
  referWeakly(object: object): number;
  referent(reference: number): object | undefined;
  dropReference(reference: number): void;
  /** They stay there for as long as the array's buffer lives. */
  addressOfElements(array: ArrayBufferView): number;
  /** Waits for some event, and handles those that have come. */
  turnEventLoop(): void;
  isEventLoopAlive(): boolean;
  /** From now on, stoppable work is stopped while the 32-bit word at this address is not zero. */
  watchForStops(flag: number): void;
  /** Gives nothing if it was stopped, which runs no `finally`. The innermost call decides. */
  callStoppably<Result extends object>(
    isStoppable: boolean,
    work: () => Result,
  ): Result | undefined;

  /** Gives its id, or an `errno` negated; then for each standard stream a pipe's near end, or -1. */
  startProcess(
    words: readonly string[],
    environment: readonly string[],
    folder: string,
    isPiped: readonly boolean[],
  ): [id: number, input: number, output: number, errors: number];
  /** Nothing while it runs. It can be taken only once. */
  takeExitStatus(id: number): number | undefined;
  /** A signal ends the wait early. */
  waitForPipes(reading: readonly number[], writing: readonly number[], milliseconds: number): void;
}

export const system = loadAddon('system.node') as SystemAddon;
