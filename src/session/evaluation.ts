import type { TypedProgram } from '../check/typed-program';
import type { Dialect } from '../core/dialect';
import type { Global, Program, TopLevelForm } from '../core/expression';
import type { Finding } from '../diagnostics/finding';
import type { Outline } from './outline';

/** What came of one input. */
export interface Evaluation {
  readonly ending: Ending;
  /** What the prompt shows, in order. There are none unless the input finished. */
  readonly results: readonly Result[];
  /** Errors, warnings and notes, from every stage. */
  readonly findings: readonly Finding[];
}

export type Ending =
  | { readonly kind: 'finished' }
  /** One of the findings says why. */
  | { readonly kind: 'failed' }
  /** `where` has the lines of a backtrace, if the program was running. */
  | { readonly kind: 'interrupted'; readonly where?: readonly string[] }
  /** The program called `exit`, or nobody reads its output any more. */
  | { readonly kind: 'exited'; readonly status: number };

export const FINISHED: Ending = { kind: 'finished' };
export const FAILED: Ending = { kind: 'failed' };

export interface Printed {
  readonly text: string;
  /** There is one if the session limits the length of values, as it does for a terminal. */
  readonly outline?: Outline;
}

/** Values and types are in the notation of the input's dialect. */
export type Result =
  | ({ readonly kind: 'value'; readonly type: string } & Printed)
  | { readonly kind: 'definition'; readonly name: string; readonly type: string };

/** What the front stages make of a text. A stage is absent if an earlier one found an error. */
export interface Analysis {
  readonly findings: readonly Finding[];
  readonly program?: Program;
  readonly typed?: TypedProgram;
  /** The type of the last form, as the prompt would print it. */
  readonly type?: string;
}

/** The definition of a global that now stands. */
export interface Definition {
  readonly variable: Global;
  readonly dialect: Dialect;
  /** As it was expanded. Its span holds the user's text. */
  readonly form: TopLevelForm & { readonly kind: 'define' };
  /** The checked program that it came in, in which it is one of the forms. */
  readonly typed: TypedProgram;
}

/** The line that the prompt prints for a result. */
export function formatResult(result: Result): string {
  return `${result.kind === 'value' ? result.text : result.name} : ${result.type}`;
}
