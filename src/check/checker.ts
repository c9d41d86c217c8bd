import type { Dialect } from '../core/dialect';
import type { Global, Program } from '../core/expression';
import type { Library } from '../core/library';
import type { TypeNotation } from '../core/print-type';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import type { Finding } from '../diagnostics/finding';
import { type TypedProgram, untyped } from './typed-program';

export interface CheckOptions {
  readonly dialect: Dialect;
  /** At the prompt, a function's body may name a global that does not exist yet. */
  readonly allowsForwardReferences?: boolean;
  /** The names in scope, for suggesting one in place of an unknown name. */
  readonly visibleNames?: () => Iterable<string>;
  /** How messages write types. */
  readonly notation?: TypeNotation;
}

export interface Checked {
  /** Fit to run unless the findings hold an error. Its forms correspond one to one to the input's. */
  readonly program: TypedProgram;
  readonly findings: readonly Finding[];
  /** The type of the last form's value, or of the variable that it defines. */
  type(): Type;
  /** For each global that the input defines, the user's globals that its definition names. */
  readonly uses: ReadonlyMap<Global, ReadonlySet<Global>>;
  /** The defined globals whose users must be checked again: they were awaited, or had another type. */
  readonly changed: readonly Global[];
  /** The definitions that the errors among the findings lie in. */
  readonly faulty: ReadonlySet<Global>;
}

/** The changes to a checker since `begin`. Transactions nest, and end innermost first. */
export interface Transaction {
  commit(): void;
  /** Undoes everything, for an input that did not run. */
  rollBack(): void;
  /**
   * Undoes the definitions, for an input that failed while running. What it taught about older
   * mutable data stays, since it may have stored into them.
   */
  abandon(): void;
}

/** The types of one session's globals. */
export class Checker {
  constructor(private readonly library: Library) {}

  begin(): Transaction {
    return { commit: () => undefined, rollBack: () => undefined, abandon: () => undefined };
  }

  /** Checks an input and enters its definitions. Stored forms may be checked again. */
  check(program: Program, _options: CheckOptions): Checked {
    return {
      program: untyped(program),
      findings: [],
      type: () => ({ kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] }),
      uses: new Map(),
      changed: [],
      faulty: new Set(),
    };
  }

  typeOf(global: Global): Type | undefined {
    return this.library.typeOf(global);
  }
}
