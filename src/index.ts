/** The package's API, as `api/index.d.ts` describes it. */
import type { Dialect, Evaluation, Options, Session } from '../api';
import { DIALECTS } from './core/dialect';
import { system } from './core/system';
import { normaliseText } from './diagnostics/decode';
import { Interrupted } from './diagnostics/interrupt';
import { diagnosticOf } from './diagnostics/plain';
import type { Source } from './diagnostics/span';
import { define } from './embedding/define';
import { Globals } from './embedding/globals';
import { evaluateTemplate } from './embedding/templates';
import { isStage, viewStage } from './explain';
import { theMachine } from './jit/machine';
import type { Evaluation as StageEvaluation } from './session/evaluation';
import { Session as Pipeline } from './session/session';
import { MemoryStreams } from './host/streams';

export { LispError } from './javascript/errors';

export function createSession(options: Options = {}): Session {
  system.raiseStackLimit();
  const { dialect = 'splisp', input, libraryPaths, maxHeap, maxStack, strict } = options;
  const streams = new MemoryStreams(input);
  const settings = { dialect: known(dialect), streams, libraryPaths, maxHeap, maxStack, strict };
  // Only an evaluation has a place for its output.
  const passOutputOn = (): void => {
    for (const [name, stream] of [
      ['output', 'stdout'],
      ['error', 'stderr'],
    ] as const) {
      const text = streams.take(name);
      if (text !== '') process[stream].write(text);
    }
  };
  let pipeline: Pipeline | undefined = new Pipeline({ ...settings, onOutsideCall: passOutputOn });
  let globals: Globals | undefined;
  const live = (): Pipeline => {
    if (!pipeline) throw new Error('this splisp session has been disposed of');
    return pipeline;
  };
  const idle = (): Pipeline => {
    if (!live().executor.machine.isWaiting) return live();
    throw new Error(
      'while splisp waits for JavaScript, that may only get globals and call procedures',
    );
  };
  const passingOutputOn = <Result>(work: () => Result): Result => {
    try {
      return work();
    } finally {
      passOutputOn();
    }
  };
  return {
    get dialect() {
      return live().dialect;
    },
    set dialect(chosen) {
      live().dialect = known(chosen);
    },
    evaluate(text, name) {
      const evaluations = sharingInterrupts(() => idle().evaluate(sourceOf(text, name)));
      return summarise(evaluations, streams);
    },
    get: <Value>(name: string) => (globals ??= new Globals(live())).get(name) as Value,
    define: (name, value, type) => define(idle(), name, value, type),
    lisp: <Value>(texts: TemplateStringsArray, ...values: unknown[]) => {
      if (!Array.isArray(texts.raw))
        throw new TypeError('`lisp` is a tag for templates: `evaluate` takes a string');
      return passingOutputOn(() => evaluateTemplate(idle(), rawTexts(texts), values)) as Value;
    },
    check(text, name) {
      const { type, findings } = live().analyse(sourceOf(text, name));
      return { type, diagnostics: findings.map(diagnosticOf) };
    },
    stage(stage, text) {
      if (!isStage(stage)) throw new RangeError(`there is no stage called ${String(stage)}`);
      const view = viewStage(live(), sourceOf(text), stage, { colour: false, width: 80 });
      return { text: view.text, diagnostics: view.findings.map(diagnosticOf) };
    },
    dispose() {
      if (pipeline?.isRunning)
        throw new Error('a splisp session cannot be disposed of from its own code');
      pipeline?.dispose();
      pipeline = globals = undefined;
    },
  };
}

/**
 * SIGINT ends the work, and still has whatever effect the embedding program has given it. A worker
 * leaves it alone, since the main thread may change its handler at any moment.
 */
function sharingInterrupts(work: () => StageEvaluation[]): StageEvaluation[] {
  const machine = theMachine();
  if (!system.isMainThread()) return work();
  machine.watchInterrupts({ isShared: true });
  try {
    return work();
  } catch (thrown) {
    // It came while the text was being cut into forms.
    if (!(thrown instanceof Interrupted)) throw thrown;
    return [{ ending: { kind: 'interrupted' }, results: [], findings: [] }];
  } finally {
    machine.unwatchInterrupts();
    machine.takeInterrupt();
  }
}

/** Callers in JavaScript have no types to stop them. */
function known(dialect: Dialect): Dialect {
  if (!DIALECTS.includes(dialect)) throw new RangeError(`there is no dialect called ${dialect}`);
  return dialect;
}

/** A backslash is Lisp's, except before what would otherwise end the template. */
function rawTexts({ raw }: TemplateStringsArray): string[] {
  return raw.map((text) =>
    text.replace(/\\(\$(?=\{)|[^])/g, (whole, next: string) =>
      next === '`' || next === '$' ? next : whole,
    ),
  );
}

function sourceOf(text: string, name = '<input>'): Source {
  return { name, text: normaliseText(text), firstLine: 1 };
}

function summarise(evaluations: readonly StageEvaluation[], streams: MemoryStreams): Evaluation {
  const results = evaluations.flatMap((evaluation) => evaluation.results);
  const last = results.at(-1);
  const ending = evaluations.at(-1)?.ending;
  return {
    ok: evaluations.every(
      ({ ending }) =>
        ending.kind === 'finished' || (ending.kind === 'exited' && ending.status === 0),
    ),
    results,
    value: last?.kind === 'value' ? last.text : undefined,
    type: last?.type,
    output: streams.take('output'),
    errorOutput: streams.take('error'),
    diagnostics: evaluations.flatMap((evaluation) => evaluation.findings.map(diagnosticOf)),
    exitStatus: ending?.kind === 'exited' ? ending.status : undefined,
  };
}
