/** How long a person waits. */
import { Conversation } from '../harness/conversation';
import { race } from '../harness/race';
import { median, ratio, seconds, type Measurement, type Row, type Trial } from '../harness/row';
import { chez, splisp } from '../harness/systems';
import { expectOutput, type Command, type Workbench } from '../harness/workbench';

const STARTS = 21;
const INPUTS = 1000;
const DEFINITIONS = 2000;
const FORMS = 5000;

function measureStart(bench: Workbench, launcher: Command): Measurement {
  const rounds = Array.from({ length: STARTS }, () => {
    const ours = bench.once([...launcher, ...splisp('-e', "(map + '(1) '(2))")]);
    expectOutput(ours.output, '(3) : (List Int)\n');
    return {
      ours: ours.seconds,
      node: bench.once([...launcher, process.execPath, '-e', '0']).seconds,
    };
  });
  return ratio(
    seconds('splisp', { seconds: median(rounds.map((round) => round.ours)) }),
    seconds('node', { seconds: median(rounds.map((round) => round.node)) }),
  );
}

/** Node takes long to load extra certificates, which flatters the ratio, so it is shown without too. */
const START: Row = {
  name: 'start',
  title: `splisp -e "(map + '(1) '(2))" ÷ node -e 0`,
  charted: true,
  targets: [{ of: 'worst', atMost: 2 }],
  trials(bench) {
    const trial = (name: string, launcher: Command): Trial => ({
      name,
      measure: () => measureStart(bench, launcher),
    });
    return process.env.NODE_EXTRA_CA_CERTS === undefined
      ? [trial('start', ['env'])]
      : [
          trial('extra certificates', ['env']),
          trial('without them', ['env', '-u', 'NODE_EXTRA_CA_CERTS']),
        ];
  },
};

async function medianMilliseconds(action: (index: number) => unknown): Promise<number> {
  const times: number[] = [];
  for (let index = 0; index < INPUTS; index++) {
    const start = performance.now();
    await action(index);
    times.push(performance.now() - start);
  }
  return median(times);
}

const SMALL_INPUTS: readonly ((n: number) => string)[] = [
  (n) => `(+ ${n} 4)`,
  (n) => `(if (< ${n} 500) "low" "high")`,
  (n) => `(define x ${n})`,
  (n) => `(square (+ x ${n}))`,
  (n) => `(car (list ${n} 2 3))`,
];

async function measurePrompt(bench: Workbench): Promise<Measurement> {
  const repl = new Conversation(bench.options.limitSeconds);
  const input = await medianMilliseconds((index) =>
    repl.ask(SMALL_INPUTS[index % SMALL_INPUTS.length]?.(index) ?? ''),
  );
  repl.close();
  return { figures: [{ label: 'input', value: input, unit: 'ms' }], score: input };
}

function measureDefinitions(bench: Workbench): Measurement {
  const forms = Array.from(
    { length: DEFINITIONS },
    (_, n) => `(define (f${n} x) (if (< x ${n}) (+ x ${n}) (* x 2)))\n(f${n} 1000)\n`,
  );
  const input = bench.write('definitions.scm', forms.join(''));
  return race(bench, {
    ours: ['splisp', splisp('repl', '--bare')],
    peer: ['Chez', chez('--quiet')],
    input,
  });
}

function measureForms(bench: Workbench): Measurement {
  const forms = Array.from(
    { length: FORMS },
    (_, n) => `(display (map (lambda (x) (+ x ${n})) (list 1 2 ${n})))\n`,
  );
  const file = bench.write('forms.scm', forms.join(''));
  return race(bench, {
    ours: ['splisp', splisp('run', file)],
    peer: ['Chez', chez('--script', file)],
  });
}

function singleRow(
  name: string,
  title: string,
  atMost: number,
  measure: (bench: Workbench) => Measurement | Promise<Measurement>,
): Row {
  const trials: Row['trials'] = (bench) => [{ name, measure: () => measure(bench) }];
  return { name, title, charted: true, targets: [{ of: 'worst', atMost }], trials };
}

export const LATENCY_ROWS = [
  START,
  {
    ...singleRow('prompt', 'A small input at the prompt, in milliseconds', 3, measurePrompt),
    charted: false,
  },
  singleRow(
    'definitions',
    "2,000 piped definitions, each called ÷ Chez's REPL",
    4,
    measureDefinitions,
  ),
  singleRow('forms', "A file of 5,000 forms that map a lambda ÷ Chez's --script", 15, measureForms),
];
