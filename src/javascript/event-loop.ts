/** Turns Node's event loop from inside a call, so that a program can wait without being rewritten. */
import { system } from '../core/system';
import { checkInterrupt } from '../diagnostics/interrupt';
import { milliseconds } from '../host/clock';

/** libuv goes back to sleep after a signal, so a timer wakes it to poll for Ctrl-C. */
const POLL_MILLISECONDS = 50;

/** Node's own function for running `nextTick` callbacks and the jobs of promises. */
function runJobs(): void {
  (process as unknown as { _tickCallback(): void })._tickCallback();
}

/** V8 runs no job of a promise from inside another. */
export function canTurnEventLoop(): boolean {
  let hasRun = false;
  queueMicrotask(() => (hasRun = true));
  runJobs();
  return hasRun;
}

/**
 * Gives false if the loop has had nothing to wait for during `patience` milliseconds. It needs
 * some, since the loop does not count what V8's own threads are doing.
 */
export function turnEventLoopUntil(isDone: () => boolean, patience: number): boolean {
  const alarm = setInterval(() => undefined, POLL_MILLISECONDS);
  try {
    for (let lastBusy = milliseconds(); ; system.turnEventLoop()) {
      runJobs();
      if (isDone()) return true;
      checkInterrupt();
      alarm.unref();
      if (system.isEventLoopAlive()) lastBusy = milliseconds();
      else if (milliseconds() - lastBusy >= patience) return false;
      alarm.ref();
    }
  } finally {
    clearInterval(alarm);
  }
}
