import { INTERRUPTED_STATUS } from '../repl/piped';
import type { Ending } from '../session/evaluation';

export const STATUS = {
  finished: 0,
  failed: 1,
  /** Also for a file that cannot be read. */
  wrongCall: 2,
  interrupted: INTERRUPTED_STATUS,
} as const;

export function statusOf(ending: Ending): number {
  return ending.kind === 'exited' ? ending.status : STATUS[ending.kind];
}
