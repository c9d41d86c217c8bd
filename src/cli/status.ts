import { theMachine } from '../jit/machine';
import type { Ending } from '../session/evaluation';

/** How the process ends: with a status, or by the signal. */
export type Status = number | 'interrupted';

export const STATUS = {
  finished: 0,
  failed: 1,
  /** Also for a file that cannot be read. */
  wrongCall: 2,
  interrupted: 'interrupted',
} as const;

/** What a shell shows for a death by SIGINT. */
const INTERRUPTED_STATUS = 130;

export function statusOf(ending: Ending): Status {
  return ending.kind === 'exited' ? ending.status : STATUS[ending.kind];
}

/**
 * A shell ends its loop or script only if the command died of the signal. This returns, with the
 * status to use instead, where the signal has no effect, as in a container's first process.
 */
export function dieOfInterrupt(): number {
  theMachine().unwatchInterrupts();
  process.kill(process.pid, 'SIGINT');
  return INTERRUPTED_STATUS;
}
