/** What programs build from `call/cc`. */
import { race } from '../harness/race';
import type { Row } from '../harness/row';
import { inChez, inSplisp } from '../harness/systems';
import { benchPath } from '../harness/workbench';

export const CONTINUATIONS_ROW: Row = {
  name: 'continuations',
  title: 'Generators, threads, backtracking and escapes by call/cc ÷ Chez',
  charted: true,
  targets: [{ of: 'worst', atMost: 2 }],
  trials: (bench) =>
    bench.programsIn(benchPath('continuations'), '.scm').map((program) => ({
      name: program.name,
      measure: () =>
        race(bench, {
          ours: ['splisp', inSplisp(bench, program, 'scheme')],
          peer: ['Chez', inChez(bench, program)],
        }),
    })),
};
