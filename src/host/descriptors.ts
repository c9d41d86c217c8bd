/** Blocking input and output on file descriptors, which Ctrl-C always ends. */
import { fstatSync, readSync } from 'node:fs';
import { getSystemErrorName } from 'node:util';
import { type Direction, system } from '../core/system';
import { checkInterrupt, Interrupted, isInterruptPending } from '../diagnostics/interrupt';
import { milliseconds } from './clock';
import { errorCode, SystemError } from './failures';

export const DESCRIPTOR = { input: 0, output: 1, error: 2 } as const;

/** SIGINT may come just before a wait, and so not end it. No single wait is longer than this. */
const SLICE_MILLISECONDS = 100;
/** How long output may still wait for a slow reader after Ctrl-C. */
const GRACE_MILLISECONDS = 150;
/** POSIX's `PIPE_BUF`: a pipe that is ready takes this much without blocking. */
const PIPE_BYTES = 4096;
/** The major number of /dev/null and its kind. */
const MEMORY_DEVICES = 1;
const NO_DESCRIPTOR = -1;

/** Node's `tty` module takes milliseconds to load, so it is asked only about a likely terminal. */
export function isTerminal(descriptor: number): boolean {
  const status = fstatSync(descriptor);
  if (!status.isCharacterDevice() || status.rdev >> 8 === MEMORY_DEVICES) return false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
  return (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

export function isReadable(descriptor: number, patience = 0): boolean {
  return system.waitUntilReady(descriptor, 'reading', patience);
}

export function waitUntilReady(descriptor: number, direction: Direction): void {
  do checkInterrupt();
  while (!system.waitUntilReady(descriptor, direction, SLICE_MILLISECONDS));
}

export function sleep(duration: number): void {
  system.waitUntilReady(NO_DESCRIPTOR, 'reading', duration);
  checkInterrupt();
}

/** Fills some of `target`. Gives 0 only at the end of the input. */
export function readSome(descriptor: number, target: Uint8Array): number {
  for (;;) {
    waitUntilReady(descriptor, 'reading');
    try {
      return readSync(descriptor, target);
    } catch (error) {
      // Another reader of the same pipe may have been quicker.
      if (errorCode(error) !== 'EAGAIN') throw error;
    }
  }
}

/** Everything that `next` gives, up to the end of its input. */
export function readAll(next: () => Uint8Array | undefined): Buffer {
  const chunks: Uint8Array[] = [];
  for (let chunk = next(); chunk; chunk = next()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The time at which output that follows a Ctrl-C stops waiting for its reader. */
export function graceDeadline(): number {
  return milliseconds() + GRACE_MILLISECONDS;
}

/** Waits for the reader until `deadline`, which Ctrl-C brings forward, and then is `Interrupted`. */
export function writeAll(descriptor: number, bytes: Uint8Array, deadline = Infinity): void {
  for (let rest = bytes; rest.length > 0;) {
    if (deadline === Infinity && isInterruptPending()) deadline = graceDeadline();
    const isHurried = deadline !== Infinity;
    if (isHurried) waitForRoom(descriptor, deadline);
    const result = system.writeOnce(descriptor, isHurried ? rest.subarray(0, PIPE_BYTES) : rest);
    if (result >= 0) {
      rest = rest.subarray(result);
      continue;
    }
    const code = getSystemErrorName(result);
    if (code === 'EAGAIN') system.waitUntilReady(descriptor, 'writing', SLICE_MILLISECONDS);
    else if (code !== 'EINTR') throw new SystemError(code);
  }
}

function waitForRoom(descriptor: number, deadline: number): void {
  if (system.waitUntilReady(descriptor, 'writing', Math.max(0, deadline - milliseconds()))) return;
  checkInterrupt();
  throw new Interrupted();
}
