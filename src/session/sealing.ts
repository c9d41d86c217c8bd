import type { Program } from '../core/expression';
import type { Library } from '../core/library';
import { globalUsage } from '../simplify/constants';

/**
 * Whether a program has no way to run code that the compiler has not seen, so that the globals
 * which it never assigns are constants. No use of `eval` is exempt: even a closed environment can
 * import the way back to the program's own.
 */
export function isSealed(program: Program, library: Library): boolean {
  const { mentioned, early } = globalUsage(program);
  // A program's own `eval` is the built-in one until its definition has run.
  const reached = [...mentioned, ...[...early].flatMap((global) => global.shadows ?? [])];
  return !reached.some((global) => library.traitsOf(global)['runs-new-code']);
}
