/** JavaScript does not poll for Ctrl-C, so V8 is made to stop it: see native/system/stopping.cpp. */
import { system } from '../core/system';
import { checkInterrupt, Interrupted } from '../diagnostics/interrupt';

/** For a call of the program's JavaScript. */
export function stoppably<Result>(work: () => Result): Result {
  return within(true, work);
}

/** For splisp's own code and the event loop, whose state a stop would leave half changed. */
export function unstoppably<Result>(work: () => Result): Result {
  return within(false, work);
}

function within<Result>(isStoppable: boolean, work: () => Result): Result {
  const outcome = system.callStoppably(isStoppable, () => ({ result: work() }));
  if (outcome) return outcome.result;
  checkInterrupt();
  throw new Interrupted();
}
