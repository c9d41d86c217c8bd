/** How long a person waits. */
import { artefactPath } from '../../src/core/artefacts';
import { CODE_RECORD, HEADER, TAG, WORD_BYTES, payloadWord } from '../../src/core/layout';
import { loadBridge } from '../../src/emit/bridge';
import { theMachine } from '../../src/jit/machine';
import { Conversation } from '../harness/conversation';
import { median, ratio, seconds, type Measurement, type Row, type Trial } from '../harness/row';
import { chez, splisp } from '../harness/systems';
import { expectOutput, type Command, type Workbench } from '../harness/workbench';

const STARTS = 21;
const INPUTS = 1000;
const DEFINITIONS = 2000;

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

/** The least that any input can cost: a function that returns 0, built, compiled and called. */
async function emptyModuleMilliseconds(): Promise<number> {
  const { llvm, createModule, constant64, Jit } = loadBridge();
  const machine = theMachine();
  const jit = new Jit(machine.codeArena, artefactPath('runtime.node'));
  const record = machine.allocateData(CODE_RECORD.words * WORD_BYTES);
  const closure = machine.allocateData(2 * WORD_BYTES);
  machine.write(closure, payloadWord(HEADER.procedure, 1));
  machine.write(closure + WORD_BYTES, BigInt(record));

  const milliseconds = await medianMilliseconds(() => {
    const context = new llvm.LLVMContext();
    const module = createModule('empty', context);
    const builder = new llvm.IRBuilder(context);
    const type = llvm.FunctionType.get(builder.getInt64Ty(), false);
    const entry = llvm.Function.Create(
      type,
      llvm.Function.LinkageTypes.ExternalLinkage,
      'entry',
      module,
    );
    builder.SetInsertPoint(llvm.BasicBlock.Create(context, 'start', entry));
    builder.CreateRet(constant64(context, 0n));
    const options = { optimise: false, verify: false, imports: [], entries: ['entry'] };
    const { handle, addresses } = jit.addBody(module, context, options);
    machine.write(record + CODE_RECORD.entry * WORD_BYTES, BigInt(addresses[0] ?? 0));
    machine.call(BigInt(closure + TAG.procedure), []);
    jit.removeBody(handle);
  });
  jit.dispose();
  return milliseconds;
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
  return ratio(
    { label: 'input', value: input, unit: 'ms' },
    { label: 'empty module', value: await emptyModuleMilliseconds(), unit: 'ms' },
  );
}

function measureDefinitions(bench: Workbench): Measurement {
  const forms = Array.from(
    { length: DEFINITIONS },
    (_, n) => `(define (f${n} x) (if (< x ${n}) (+ x ${n}) (* x 2)))\n(f${n} 1000)\n`,
  );
  const input = bench.write('definitions.scm', forms.join(''));
  const ours = bench.best(splisp('repl', '--bare'), input);
  const peer = bench.best(chez('--quiet'), input);
  expectOutput(ours.output, peer.output);
  return ratio(seconds('splisp', ours), seconds('Chez', peer));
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
  singleRow('prompt', 'A small input at the prompt ÷ an empty module', 4, measurePrompt),
  singleRow(
    'definitions',
    "2,000 piped definitions, each called ÷ Chez's REPL",
    6,
    measureDefinitions,
  ),
];
