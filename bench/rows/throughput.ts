/** How fast programs run, as whole processes. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ratio,
  seconds,
  type Figure,
  type Measurement,
  type Row,
  type Trial,
} from '../harness/row';
import { inChez, inGuile, inSplisp, kernelInC, kernelInJulia, splisp } from '../harness/systems';
import {
  Failed,
  Unavailable,
  benchPath,
  expectOutput,
  quicker,
  type Command,
  type Run,
  type Workbench,
} from '../harness/workbench';

interface Race {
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
function race(bench: Workbench, entrants: Race): Measurement {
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

function ordinaryRow(dialect: 'splisp' | 'scheme'): Row {
  return {
    name: dialect,
    title: `Ordinary programs in the ${dialect} dialect ÷ Chez`,
    charted: true,
    targets: [
      { of: 'geometric mean', atMost: 0.9 },
      { of: 'worst', atMost: 1.5 },
    ],
    trials: (bench) =>
      bench.programsIn(benchPath('programs'), '.scm').map((program) => ({
        name: program.name,
        measure: () =>
          race(bench, {
            ours: ['splisp', inSplisp(bench, program, dialect)],
            peer: ['Chez', inChez(bench, program)],
            guest: ['Guile', dialect === 'scheme' ? inGuile(bench, program) : undefined],
          }),
      })),
  };
}

function kernelTrials(peer: (bench: Workbench, name: string) => Race['peer']): Row['trials'] {
  return (bench) =>
    bench.programsIn(benchPath('kernels'), '.splisp').map((program) => ({
      name: program.name,
      measure: () =>
        race(bench, {
          ours: ['splisp', inSplisp(bench, program, 'splisp')],
          peer: peer(bench, program.name),
        }),
    }));
}

const KERNELS: Row = {
  name: 'kernels',
  title: 'Numeric and bit-mixing kernels ÷ C at clang -O2 -march=native',
  charted: true,
  targets: [
    { of: 'geometric mean', atMost: 1.4 },
    { of: 'worst', atMost: 2 },
  ],
  trials: kernelTrials((bench, name) => ['C', kernelInC(bench, name)]),
};

const JULIA: Row = {
  name: 'julia',
  title: 'The same kernels ÷ Julia, with bounds checks on',
  charted: true,
  targets: [{ of: 'geometric mean', atMost: 1 }],
  trials: kernelTrials((_, name) => ['Julia', kernelInJulia(name)]),
};

const GENERATORS: Row = {
  name: 'generators',
  title: 'for-fold over where over range ÷ the same as a loop',
  charted: true,
  targets: [{ of: 'worst', atMost: 1.2 }],
  trials: (bench) => [
    {
      name: 'pipeline',
      measure: () =>
        race(bench, {
          ours: ['pipeline', splisp('run', benchPath('special', 'pipeline.splisp'))],
          peer: ['loop', splisp('run', benchPath('special', 'loop.splisp'))],
        }),
    },
  ],
};

function suiteTrials(bench: Workbench): Trial[] {
  const { suite, inputs, appended, chezLibraries } = bench.options;
  if (suite === undefined || inputs === undefined) throw new Unavailable('needs --suite');
  if (chezLibraries === undefined) throw new Unavailable('needs --chez-libraries');
  const ending = appended.map((file) => readFileSync(file, 'utf8'));
  // A file that imports nothing is a part of programs, not one itself.
  const programs = bench.programsIn(suite, '.scm').filter(({ text }) => /^\(import\s/m.test(text));
  return programs.map(({ name, text }) => {
    const program = { name, text: [text, ...ending].join('\n') };
    return {
      name,
      measure: () =>
        race(bench, {
          ours: ['splisp', inSplisp(bench, program, 'scheme')],
          peer: ['Chez', inChez(bench, program, '')],
          guest: ['Guile', inGuile(bench, program, '')],
          input: [join(inputs, `${name}.input`)].find(existsSync),
        }),
    };
  });
}

const SUITE: Row = {
  name: 'suite',
  title: 'A folder of R7RS programs ÷ Chez',
  charted: true,
  targets: [
    { of: 'geometric mean', atMost: 0.62 },
    { of: 'worst', atMost: 2 },
  ],
  trials: suiteTrials,
};

export const THROUGHPUT_ROWS = [
  SUITE,
  ordinaryRow('splisp'),
  ordinaryRow('scheme'),
  KERNELS,
  JULIA,
  GENERATORS,
];
