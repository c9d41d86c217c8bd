/** splisp as a library. docs/api.md says how values are converted. */

export type Dialect = 'splisp' | 'scheme' | 'curly';

export type Stage =
  'tokens' | 'ast' | 'core' | 'types' | 'simplify' | 'flat' | 'specialise' | 'ir' | 'opt' | 'asm';

export interface Options {
  readonly dialect?: Dialect;
  /** All that programs can read from standard input. */
  readonly input?: string;
  /** Folders in which `import` looks for libraries. */
  readonly libraryPaths?: readonly string[];
  /** In bytes. The sessions of a process share one heap, which this limits while this one runs. */
  readonly maxHeap?: number;
  /** In bytes. */
  readonly maxStack?: number;
  /** Whether a warning about a text is an error, so that the text does not run. */
  readonly strict?: boolean;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  /** Names the kind of problem, such as `run-time-error`. */
  readonly code: string;
  readonly message: string;
  /** Lines and columns count from 1. */
  readonly location?: { readonly file: string; readonly line: number; readonly column: number };
  /** All of it as the command prints it, with the source line and the caret. */
  readonly text: string;
}

export type Result =
  | { readonly kind: 'value'; readonly text: string; readonly type: string }
  | { readonly kind: 'definition'; readonly name: string; readonly type: string };

export interface Evaluation {
  /** Whether every form ran to its end, or the program exited with status 0. */
  readonly ok: boolean;
  /** What the prompt would print, in order. */
  readonly results: readonly Result[];
  /** The text of the last result, if that is a value. */
  readonly value?: string;
  /** The type of the last result. */
  readonly type?: string;
  /** What the program wrote to standard output. */
  readonly output: string;
  readonly errorOutput: string;
  readonly diagnostics: readonly Diagnostic[];
  /** What the program gave to `exit`, which ends the text but not the session or the process. */
  readonly exitStatus?: number;
}

/** An error in Lisp code. Its message starts with the place. */
export class LispError extends Error {
  private constructor();
  readonly diagnostic: Diagnostic;
}

/** `name` is what diagnostics call the text. Only `get`'s functions, `define` and `lisp` throw a `LispError`. */
export interface Session {
  dialect: Dialect;
  /** Evaluates form by form, as the prompt does, going on after an error. */
  evaluate(text: string, name?: string): Evaluation;
  /** A global's value. A procedure comes as a function, which follows redefinition. */
  get<Value = unknown>(name: string): Value;
  /** Defines a global. `type` is written as in Lisp, such as `(-> Int Float)`. */
  define(name: string, value: unknown, type?: string): void;
  /** A tag that evaluates its template, whose values are data and never code, and gives the last value. */
  lisp<Value = unknown>(texts: TemplateStringsArray, ...values: unknown[]): Value;
  /** Checks a whole program against the session's definitions, and runs and defines nothing. */
  check(text: string, name?: string): { type?: string; diagnostics: readonly Diagnostic[] };
  /** One stage's view of some code, or of a defined name. It runs nothing. */
  stage(stage: Stage, text: string): { text: string; diagnostics: readonly Diagnostic[] };
  /** Frees the session's code and closes its files. It cannot be used afterwards. */
  dispose(): void;
}

/** Only one thread of a process may run code: in any other, `evaluate` throws. */
export function createSession(options?: Options): Session;
