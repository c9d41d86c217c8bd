import type { Routine } from '../simplify/routine';
import type { FlatFunction } from './flat';
import { routinesOf } from './graph';

/** The functions of the roots and of all the routines that they name, for code that cannot wait for calls. */
export function lowerAll(
  roots: readonly Routine[],
  lower: (routine: Routine) => readonly FlatFunction[],
): FlatFunction[] {
  const routines = new Set(roots);
  const functions: FlatFunction[] = [];
  for (const routine of routines) {
    for (const code of lower(routine)) {
      functions.push(code);
      for (const named of routinesOf(code.blocks)) if (named.source) routines.add(named);
    }
  }
  return functions;
}
