/** Timing a program beside a peer's version of it, which must print the same. */
import { ratio, seconds, type Figure, type Measurement, type Row } from './row';
import { inChez, inSplisp } from './systems';
import {
  Failed,
  benchPath,
  expectOutput,
  quicker,
  type Command,
  type Run,
  type Workbench,
} from './workbench';

export interface Race {
  readonly ours: readonly [label: string, command: Command];
  readonly peer: readonly [label: string, command: Command];
  /** Shown beside them, if it is installed and gives the same output. */
  readonly guest?: readonly [label: string, command: Command | undefined];
  readonly input?: string | undefined;
}

function comparable(bench: Workbench, run: Run): string {
  const lines = run.output.split('\n');
  return lines.filter((line) => !bench.options.ignored?.test(line)).join('\n');
}

function guestFigures(bench: Workbench, { guest, input }: Race, expected: string): Figure[] {
  if (guest?.[1] === undefined) return [];
  try {
    const run = bench.once(guest[1], input);
    return comparable(bench, run) === expected ? [seconds(guest[0], run)] : [];
  } catch (error) {
    if (error instanceof Failed) return [];
    throw error;
  }
}

/** The two take turns, so that a change in the machine's load falls on both. */
export function race(bench: Workbench, entrants: Race): Measurement {
  const { ours, peer, input } = entrants;
  const rounds = Array.from({ length: bench.options.runs }, () => ({
    ours: bench.once(ours[1], input),
    peer: bench.once(peer[1], input),
  }));
  const ourBest = rounds.map((round) => round.ours).reduce(quicker);
  const peerBest = rounds.map((round) => round.peer).reduce(quicker);
  const expected = comparable(bench, peerBest);
  expectOutput(comparable(bench, ourBest), expected);
  const guests = guestFigures(bench, entrants, expected);
  return ratio(seconds(ours[0], ourBest), seconds(peer[0], peerBest), ...guests);
}

/** A trial for each Scheme program in this folder of `bench/`. */
export function againstChez(folder: string): Row['trials'] {
  return (bench) =>
    bench.programsIn(benchPath(folder), '.scm').map((program) => ({
      name: program.name,
      measure: () =>
        race(bench, {
          ours: ['splisp', inSplisp(bench, program, 'scheme')],
          peer: ['Chez', inChez(bench, program)],
        }),
    }));
}
