import { checkInterrupt } from '../diagnostics/interrupt';
import type { Span } from '../diagnostics/span';

/** How many macro uses may lie inside one another's expansions. */
export const MAXIMUM_MACRO_DEPTH = 5000;

/** Work is counted in list items copied. */
export const COST = {
  item: 1,
  node: 5,
  expression: 20,
  macroUse: 100,
  transformerCall: 300,
} as const;

const BASE_ALLOWANCE = 20_000_000;
/** A macro that recurs down a long list does quadratic work, so a long form may do more. */
const ALLOWANCE_PER_CHARACTER = 2000;

/** Thrown when expansion shows no sign of ending. It abandons the whole top-level form. */
export class Runaway extends Error {}

/** The work that one top-level form may take. */
export class Budget {
  private remaining = BASE_ALLOWANCE;
  private depth = 0;

  restart(form: Span): void {
    this.remaining = BASE_ALLOWANCE + ALLOWANCE_PER_CHARACTER * (form.end - form.start);
    this.depth = 0;
  }

  spend(work: number): void {
    this.remaining -= work;
    if (this.remaining < 0) throw new Runaway();
    checkInterrupt();
  }

  /** Does the work of expanding what a macro gave. */
  deeper<Result>(work: () => Result): Result {
    if (++this.depth > MAXIMUM_MACRO_DEPTH) throw new Runaway();
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
