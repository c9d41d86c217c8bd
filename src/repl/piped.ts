import { fstatSync } from 'node:fs';
import { Interrupted } from '../diagnostics/interrupt';
import { DESCRIPTOR } from '../host/descriptors';
import { theMachine } from '../jit/machine';
import type { Ending } from '../session/evaluation';
import type { SharedLines } from './lines';
import type { Repl } from './repl';

/** A Ctrl-C so soon after another belongs to the same impatient series. */
const REPEAT_MILLISECONDS = 2000;

/**
 * Answers standard input when it is not a terminal. An editor that drives the REPL through a pipe
 * interrupts a computation and goes on; an interrupt while nothing runs, or of a file, ends it.
 */
export async function answerPipe(repl: Repl, lines: SharedLines): Promise<Ending> {
  let inputs = repl.inputsOf(lines);
  let interruptedAt = -Infinity;
  for (;;) {
    try {
      const ending = await repl.answerAll(inputs, lines);
      if (ending.kind !== 'interrupted' || fstatSync(DESCRIPTOR.input).isFile()) return ending;
      interruptedAt = Date.now();
    } catch (thrown) {
      const isRepeat = Date.now() - interruptedAt < REPEAT_MILLISECONDS;
      if (!(thrown instanceof Interrupted && isRepeat)) throw thrown;
      inputs = repl.inputsOf(lines);
    }
    theMachine().takeInterrupt();
  }
}
