import { fstatSync } from 'node:fs';
import { theMachine } from '../jit/machine';
import { StreamStop } from '../host/streams';
import { DESCRIPTOR } from './console';
import type { SharedLines } from './lines';
import type { Repl } from './repl';

export const INTERRUPTED_STATUS = 130;

/** A Ctrl-C so soon after another belongs to the same impatient series. */
const REPEAT_MILLISECONDS = 2000;

/**
 * Answers standard input when it is not a terminal. An editor that drives the REPL through a pipe
 * interrupts a computation and goes on; an interrupt while nothing runs, or of a file, ends it.
 */
export async function answerPipe(repl: Repl, lines: SharedLines): Promise<number> {
  let inputs = repl.inputsOf(lines);
  let interruptedAt = -Infinity;
  for (;;) {
    try {
      const ending = await repl.answerAll(inputs, lines);
      if (ending.kind === 'exited') return ending.status;
      if (ending.kind !== 'interrupted') return repl.status;
      if (fstatSync(DESCRIPTOR.input).isFile()) return INTERRUPTED_STATUS;
      interruptedAt = Date.now();
    } catch (thrown) {
      const isRepeat = Date.now() - interruptedAt < REPEAT_MILLISECONDS;
      if (!(thrown instanceof StreamStop && thrown.reason === 'interrupted' && isRepeat))
        throw thrown;
      inputs = repl.inputsOf(lines);
    }
    theMachine().takeInterrupt();
  }
}
