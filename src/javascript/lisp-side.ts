import type { Word } from '../core/layout';
import type { Finding } from '../diagnostics/finding';
import type { Engine } from '../jit/engine';
import type { Machine } from '../jit/machine';

/** What the calls to and from JavaScript need of the session that they serve. */
export interface LispSide {
  readonly machine: Machine;
  readonly engine: Engine;
  /** Runs a procedure of the library's to its end, on top of any run that is waiting. */
  call(name: string, operands: readonly Word[]): Word;
  /** Serves the run that a quick call has begun, and gives its value. */
  takeOver(): Word;
  /** Does work that runs code while no input is in progress, as an input would be run. */
  outsideInput<Result>(work: () => Result, options?: { readonly hasBegun: boolean }): Result;
  /** Whether something thrown ends the run, as Ctrl-C does, so that no program may catch it. */
  isHalt(thrown: unknown): boolean;
  /** Ends the run with this error. */
  fail(finding: Finding): never;
  /** An error of the run that is waiting, with its backtrace. */
  runTimeError(message: string): Finding;
  /** Given where splisp is the process's main program, and so answers for what nothing catches. */
  readonly report: ((finding: Finding) => void) | undefined;
}
