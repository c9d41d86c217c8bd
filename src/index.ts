/** The package's API, as `api/index.d.ts` describes it. */
import type { Diagnostic, Dialect, Evaluation, Options, Session } from '../api';
import { DIALECTS } from './core/dialect';
import { system } from './core/system';
import { normaliseText } from './diagnostics/decode';
import type { Finding } from './diagnostics/finding';
import { Interrupted } from './diagnostics/interrupt';
import { positionOf } from './diagnostics/position';
import { renderFinding } from './diagnostics/render';
import type { Source } from './diagnostics/span';
import { isStage, viewStage } from './explain';
import { theMachine } from './jit/machine';
import type { Evaluation as StageEvaluation } from './session/evaluation';
import { Session as Pipeline } from './session/session';
import { MemoryStreams } from './host/streams';

export function createSession(options: Options = {}): Session {
  system.raiseStackLimit();
  const { dialect = 'splisp', input, libraryPaths, maxHeap, maxStack, strict } = options;
  const streams = new MemoryStreams(input);
  const settings = { dialect: known(dialect), streams, libraryPaths, maxHeap, maxStack, strict };
  let pipeline: Pipeline | undefined = new Pipeline(settings);
  const live = (): Pipeline => {
    if (!pipeline) throw new Error('this splisp session has been disposed of');
    return pipeline;
  };
  return {
    get dialect() {
      return live().dialect;
    },
    set dialect(chosen) {
      live().dialect = known(chosen);
    },
    evaluate(text, name) {
      const evaluations = sharingInterrupts(() => live().evaluate(sourceOf(text, name)));
      return summarise(evaluations, streams);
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
      pipeline?.dispose();
      pipeline = undefined;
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

function diagnosticOf(finding: Finding): Diagnostic {
  const { severity, code, message, span } = finding;
  const location = span && { file: span.source.name, ...positionOf(span) };
  return { severity, code, message, location, text: renderFinding(finding) };
}
