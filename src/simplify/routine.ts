import type { Global } from '../core/expression';
import type { Globals } from './inline';
import type { LambdaTerm } from './term';

/** The identity of a lambda's code, which all its closures and all its compiled versions share. */
export interface Routine {
  readonly name: string | undefined;
  /** The global that it is the definition of. */
  readonly global?: Global;
  readonly input: Input;
  /** Whether it runs top-level forms. Only the compiler's own code calls such a one. */
  readonly isTopLevel?: boolean;
  /** How long its text is, if it is a procedure's definition. */
  readonly textLength?: number;
  /** Its lambda, desugared. One that lies inside another has none: it is compiled with that one. */
  readonly source?: () => LambdaTerm;
}

/** What the routines of one input have in common. */
export interface Input {
  readonly globals: Globals;
  /** Whether a continuation may ever copy the frames of its code. */
  readonly mayCaptureStack: boolean;
}

export function routineName({ name, isTopLevel }: Routine): string {
  return name ?? (isTopLevel ? 'input' : 'lambda');
}
