/** Transformers are compiled and run by the later stages, which the session lends to this one. */
import type { Expression, Program, TopLevelForm } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { MacroUse, Style } from './identifiers';

export interface Transformer {
  readonly style: Style;
  /** Holds its value. */
  readonly slot: number;
}

/** Serves the expansion of one input. Code that fails throws a `TransformerFailure`. */
export interface Evaluator {
  /** Once it is, no more code may be run. */
  readonly isOutOfTime: boolean;
  /** Runs forms of the input ahead of their time, with no effect outside, and gives those that failed. */
  prepare(forms: Program): Map<TopLevelForm, TransformerFailure>;
  /** Nothing if its value is no transformer. */
  evaluate(code: Expression): Transformer | undefined;
  apply(transformer: Transformer, use: MacroUse): Datum;
  /** Gives each variable that `prepare` defined the value that it had before. */
  close(): void;
}

export interface FailureDetails {
  /** Where the code was when it failed. */
  readonly at?: Span;
  /** The part of the macro's use that it complained of. */
  readonly culprit?: Datum;
  /** Whether it was raised by `syntax-violation`, and so is worded for the macro's user. */
  readonly isViolation?: boolean;
  /** Whether the code did nothing wrong, but only what the tool that ran it does not allow. */
  readonly isForbidden?: boolean;
  /** Those of the `syntax-case` that the culprit did not match. */
  readonly patterns?: readonly Datum[];
}

export class TransformerFailure extends Error {
  constructor(
    message: string,
    readonly details: FailureDetails = {},
  ) {
    super(message);
  }
}
