/**
 * The typed face of `build/compiler.node`: `llvm-bindings`, and what it lacks (`src/native/bridge/`).
 *
 * Whatever takes a module and its context frees both, even if it throws: no wrapper made from that
 * context may be used afterwards. Wrappers are freed when no context is left, so none may be kept
 * open for long. Every function gets `nounwind` and a frame pointer, and every symbol is taken to
 * lie within 2 GB of the code. LLVM's errors arrive as exceptions.
 */
import type LLVM from 'llvm-bindings';
import { loadAddon } from '../core/artefacts';
import type { Listing } from './listing';

export type { LLVM };

/** Flags of `markFunction`, to be joined with `|`. */
export const FUNCTION = {
  noReturn: 1 << 0,
  cold: 1 << 1,
  noInline: 1 << 2,
  inlineHint: 1 << 3,
  alwaysInline: 1 << 4,
  /** It also always returns, so an unused call is dropped. */
  readNone: 1 << 5,
  inaccessibleMemoryOnly: 1 << 6,
  /** In LLVM 14 such a function restores `rax`, so it must return nothing. */
  preserveMost: 1 << 7,
  zeroExtendResult: 1 << 8,
  /** It also always returns, so an unused call is dropped. */
  readOnly: 1 << 9,
} as const;

/** Flags of `markCall`. */
export const CALL = {
  mustTail: 1 << 0,
  preserveMost: 1 << 1,
  noMerge: 1 << 2,
  cold: 1 << 3,
  noInline: 1 << 4,
  /** The caller's frame stays, for backtraces. */
  noTail: 1 << 5,
} as const;

/** Flags of `markAccess`. */
export const ACCESS = { volatile: 1 << 0, invariant: 1 << 1 } as const;

export interface Arena {
  readonly start: number;
  readonly size: number;
}

export interface BodyOptions {
  readonly optimise: boolean;
  readonly verify: boolean;
  /** Addresses of symbols that this module alone knows by these names. */
  readonly imports: readonly (readonly [name: string, address: number])[];
  /** The definitions whose addresses are wanted. All others become internal. */
  readonly entries: readonly string[];
}

export interface LinkedBody {
  readonly handle: number;
  /** In the order of `entries`. */
  readonly addresses: readonly number[];
}

export interface CallSites {
  readonly handle: number;
  /** The call's own site, then those of the calls that it was inlined through. */
  readonly sites: readonly number[];
  /** How many bytes below its frame pointer the caller has its `ArgumentCopies`, or 0. */
  readonly arguments: number;
}

/** One session's symbols and code. */
export interface Jit {
  /**
   * Takes a module of 64-bit globals, with an address for each in order. Stores each initialiser, if
   * there is one, at its address, and defines the name for all later bodies. A name is defined once.
   */
  addHeader(module: LLVM.Module, context: LLVM.LLVMContext, addresses: readonly number[]): void;
  /** The globals of all header modules as IR, one a line. */
  headerText(): string;
  /** Compiles and links. A name is sought in `imports`, the headers, the runtime and then libc. */
  addBody(module: LLVM.Module, context: LLVM.LLVMContext, options: BodyOptions): LinkedBody;
  /** Begins to compile a body on another thread, and gives its handle. */
  startBody(module: LLVM.Module, context: LLVM.LLVMContext, options: BodyOptions): number;
  /** Waits for up to so many milliseconds. */
  isCompiled(handle: number, patience?: number): boolean;
  /** Links a body that was started, waiting for it if need be. */
  finishBody(handle: number): LinkedBody;
  /** Frees a body's code, which nothing may call or return to afterwards, or drops a started one. */
  removeBody(handle: number): void;
  /**
   * The sites of the call that returns to this address, if it lies in one of this JIT's bodies. With
   * `orNearest`, any address of such code will do, and may get the sites of an instruction nearby.
   */
  sitesAt(returnAddress: number, orNearest?: boolean): CallSites | undefined;
  dispose(): void;
}

export interface RenderOptions {
  readonly optimise: boolean;
  readonly format: 'ir' | 'assembly';
}

export interface Bridge {
  /** How the name of an intrinsic spells the type of a pointer to bytes. */
  readonly pointerName: string;
  /** The IR classes of `llvm-bindings`, with `APInt` and `APFloat`. */
  readonly llvm: typeof LLVM;
  /** All JITs of a process must name the same arena and runtime. */
  readonly Jit: new (arena: Arena, runtimePath: string) => Jit;
  /** An empty module that knows the target, so that its loads and stores are aligned as words. */
  readonly createModule: (name: string, context: LLVM.LLVMContext) => LLVM.Module;
  /** The low 64 bits of the value. */
  readonly constant64: (context: LLVM.LLVMContext, value: bigint) => LLVM.ConstantInt;
  readonly markFunction: (target: LLVM.Function, flags: number) => void;
  readonly markCall: (call: LLVM.Value, flags: number) => void;
  /** Accesses of different classes never overlap; class 0 may overlap any. */
  readonly markAccess: (loadOrStore: LLVM.Value, aliasClass: number, flags: number) => void;
  /** Says which way a conditional branch nearly always goes. */
  readonly markBranch: (branch: LLVM.Value, likelySide: boolean) => void;
  /**
   * Gives a site, counted from 1, to what the builder makes next. The builder must be inside a
   * function, and must be located anew when it moves to another.
   */
  readonly locate: (builder: LLVM.IRBuilder, site: number) => void;
  readonly render: (
    module: LLVM.Module,
    context: LLVM.LLVMContext,
    options: RenderOptions,
  ) => Listing;
  /** Verifies, optimises and writes position-independent code for any x86-64 processor. */
  readonly writeObject: (module: LLVM.Module, context: LLVM.LLVMContext, path: string) => void;
  /** Frees a context and its modules without compiling them. Does nothing if it is already freed. */
  readonly discard: (context: LLVM.LLVMContext) => void;
}

/** Loads LLVM on the first call, which takes some milliseconds. */
export function loadBridge(): Bridge {
  return loadAddon('compiler.node') as Bridge;
}
