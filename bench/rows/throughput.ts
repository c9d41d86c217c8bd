/** How fast programs run, as whole processes. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { race, type Race } from '../harness/race';
import type { Row, Trial } from '../harness/row';
import { inChez, inGuile, inSplisp, kernelInC, kernelInJulia, splisp } from '../harness/systems';
import { Unavailable, benchPath, type Workbench } from '../harness/workbench';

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
