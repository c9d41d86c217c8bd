/** How much of a run is recorded, and what is said of the rest. */
import type { Finding } from '../../diagnostics/finding';
import type { Backtrace } from '../../jit/engine';
import { runTimeError } from '../../session/wording';
import { counted } from './narration';

export interface Limits {
  /** Every call is recorded until there are so many steps. A recorded call's return always is. */
  readonly steps: number;
  /** After that, only a procedure that has had fewer calls than this is recorded. */
  readonly callsOfEach: number;
  /** After so many unrecorded calls the program is taken to be endless, and stopped. */
  readonly mostMissed: number;
}

/** For a trace that is printed whole. */
export const SHORT_TRACE: Limits = { steps: 500, callsOfEach: 25, mostMissed: 1_000_000_000 };

/** For one that is played, where calls can be stepped over. */
export const LONG_TRACE: Limits = { ...SHORT_TRACE, steps: 4000, callsOfEach: 100 };

const MOST_NAMED = 4;

export function limitNotice(
  limits: Limits,
  missed: readonly { readonly name: string; readonly calls: number }[],
): string {
  const parts = missed
    .toSorted((one, other) => other.calls - one.calls)
    .map(({ name, calls }) => `${counted(calls, 'call')} of ${name}`);
  const more = parts.length - MOST_NAMED;
  const named =
    more > 1 ? [...parts.slice(0, MOST_NAMED), `calls of ${more} more procedures`] : parts;
  const list = new Intl.ListFormat('en-GB').format(named);
  return `The recording was cut after ${counted(limits.steps, 'step')}, and the program ran on. It leaves out ${list}.`;
}

export function stoppedAtLimit({ mostMissed }: Limits, backtrace: Backtrace): Finding {
  const message = `the program was stopped, since it had not ended after ${counted(mostMissed, 'call')}`;
  return { ...runTimeError(message, backtrace), hint: 'Does every loop in it have a way out?' };
}

export function unknownProcedure(name: string, known: readonly string[]): Finding {
  const names = [...new Set(known)].filter((other) => !other.startsWith('('));
  return {
    code: 'usage',
    severity: 'error',
    message: `there is no procedure named ${name} to follow`,
    hint: names.length > 0 ? `This code can reach: ${names.join(', ')}.` : undefined,
  };
}
