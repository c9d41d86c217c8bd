/** Numbers that TypeScript and C++ must agree on, beside the layout. The build generates a header. */
import { MAXIMUM_ARGUMENTS, TAG, WORD_BYTES } from './layout';

const MIB = 1 << 20;

/** The least address space that each part needs, in bytes. It matters under `ulimit -v`. */
export const ADDRESS_SPACE = {
  slots: 32 * MIB,
  data: 64 * MIB,
  code: 256 * MIB,
  arguments: MAXIMUM_ARGUMENTS * WORD_BYTES,
  heap: 128 * MIB,
  /** The collector's tables for a heap of that size, and the addons themselves. */
  overhead: 128 * MIB,
  stack: 32 * MIB,
  /** Left free, for Node and LLVM to grow into. */
  host: 192 * MIB,
} as const;

/** The instructions in an image of data (`marshal/image.ts`). Each has the tag of a pointer. */
export const IMAGE = {
  /** A pair: its car and its cdr follow. */
  pair: TAG.pair,
  /** Labels the value that follows with the payload. */
  label: TAG.vector,
  /** The value whose label is the payload. */
  reference: TAG.object,
  /** The value in the slot whose address is the payload. */
  slot: TAG.procedure,
} as const;

/** The forms in which C takes and gives a number. The runtime relies on this order. */
export const MACHINE_TYPE = {
  i8: 0,
  u8: 1,
  i16: 2,
  u16: 3,
  i32: 4,
  u32: 5,
  i64: 6,
  u64: 7,
  f32: 8,
  f64: 9,
} as const;

/** How many arguments of each class the C convention passes in registers. */
export const C_REGISTERS = { integers: 6, floats: 8 } as const;

/**
 * The doubles through which a quick call goes. Any other run zeroes `owner`. `floats` has a bit for
 * each argument that is to be a float even if it is whole.
 */
export const QUICK_CALL = {
  owner: 0,
  slot: 1,
  count: 2,
  floats: 3,
  resultKind: 4,
  result: 5,
  arguments: 6,
  mostArguments: 16,
} as const;

export const QUICK_RESULT = { number: 0, boolean: 1, unit: 2, other: 3, notCalled: 4 } as const;

/** The most frames of which a backtrace is made. */
export const BACKTRACE_FRAMES = 20_000;
