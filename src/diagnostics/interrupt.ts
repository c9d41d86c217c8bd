/**
 * Ctrl-C while the compiler is at work. A signal cannot stop JavaScript, so every loop whose length
 * depends on the program polls, at a point where its stage can be abandoned.
 */

/** Ends the input in progress. A program cannot catch it. */
export class Interrupted extends Error {}

export interface InterruptSource {
  /** Its one element is not zero while an interrupt is pending. */
  readonly pending: Int32Array;
  clear(): void;
}

const SILENT: InterruptSource = { pending: new Int32Array(1), clear: () => undefined };

/** SIGINT belongs to the whole process, so this is the one piece of state outside any session. */
const current = { source: SILENT };

/** Until the runtime is loaded and calls this, SIGINT has its usual effect. */
export function setInterruptSource(runtime: InterruptSource): void {
  current.source = runtime;
}

export function isInterruptPending(): boolean {
  return current.source.pending[0] !== 0;
}

/** Throws once for each interrupt. It costs one load, so it may be called for every node. */
export function checkInterrupt(): void {
  if (!isInterruptPending()) return;
  current.source.clear();
  throw new Interrupted();
}

/** For short work on state that no rollback restores. An interrupt waits for the next poll after it. */
export function uninterrupted<Result>(work: () => Result): Result {
  const { source } = current;
  current.source = SILENT;
  try {
    return work();
  } finally {
    current.source = source;
  }
}
