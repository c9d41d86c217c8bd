/** How much memory is resident. */
import { Conversation } from '../harness/conversation';
import { megabytes, ratio, type Measurement, type Row } from '../harness/row';
import { inChez, inSplisp, splisp } from '../harness/systems';
import { benchPath, expectOutput, type Program, type Workbench } from '../harness/workbench';

const ALLOCATORS = ['buckets', 'closures', 'lists', 'mergesort', 'trees'];
const SESSION_INPUTS = 100_000;

function measurePeak(bench: Workbench, program: Program): Measurement {
  const idle = bench.once(splisp('repl'), bench.write('idle.splisp', '(+ 1 2)\n'));
  const ours = bench.once(inSplisp(bench, program, 'splisp'));
  const peer = bench.once(inChez(bench, program));
  expectOutput(ours.output, peer.output);
  return ratio(
    megabytes('splisp', ours.megabytes - idle.megabytes),
    megabytes('Chez', peer.megabytes),
    megabytes('idle', idle.megabytes),
  );
}

function measureGarbage(bench: Workbench): Measurement {
  const run = bench.once(splisp('run', benchPath('special', 'garbage.splisp')));
  expectOutput(run.output, '1000\n');
  return { figures: [megabytes('peak', run.megabytes)], score: run.megabytes };
}

async function measureSession(bench: Workbench): Promise<Measurement> {
  const repl = new Conversation(bench.options.limitSeconds);
  let early = NaN;
  for (let n = 1; n <= SESSION_INPUTS; n++) {
    await repl.ask(`(length (list ${n} (* 2 ${n})))`);
    if (n === SESSION_INPUTS / 10) early = repl.residentMegabytes();
  }
  const late = repl.residentMegabytes();
  repl.close();
  return ratio(megabytes('at the end', late), megabytes('after a tenth', early));
}

export const MEMORY_ROWS: readonly Row[] = [
  {
    name: 'memory',
    title: "Peak memory beyond an idle REPL's ÷ Chez's peak",
    charted: false,
    targets: [{ of: 'worst', atMost: 2 }],
    trials: (bench) =>
      bench
        .programsIn(benchPath('programs'), '.scm')
        .filter((program) => ALLOCATORS.includes(program.name))
        .map((program) => ({ name: program.name, measure: () => measurePeak(bench, program) })),
  },
  {
    name: 'garbage',
    title: 'Megabytes resident while allocating 10 GB of garbage',
    charted: false,
    targets: [{ of: 'worst', atMost: 250 }],
    trials: (bench) => [{ name: 'garbage', measure: () => measureGarbage(bench) }],
  },
  {
    name: 'session',
    title: 'Memory after 100,000 expressions ÷ after 10,000',
    charted: false,
    targets: [{ of: 'worst', atMost: 1.25 }],
    trials: (bench) => [{ name: 'expressions', measure: () => measureSession(bench) }],
  },
];
