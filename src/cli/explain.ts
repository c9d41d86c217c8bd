import { normaliseText } from '../diagnostics/decode';
import { renderPage, STAGES } from '../explain';
import { DESCRIPTOR, isTerminal } from '../host/descriptors';
import { theMachine } from '../jit/machine';
import { explainAll, showStage } from '../repl/commands/stages';
import type { Console } from '../repl/console';
import { personAt } from '../repl/plain';
import { Repl } from '../repl/repl';
import type { Source } from '../diagnostics/span';
import type { Ending } from '../session/evaluation';
import { Halt } from '../session/runner';
import { type Command, oneOf, type Settings, UsageError } from './arguments';
import { noPage, pageRefusal, writePageFile } from './page-file';
import { openSource, withDialect } from './source-file';
import { STATUS, type Status, statusOf } from './status';

const NOT_WRITTEN: Ending = { kind: 'exited', status: STATUS.wrongCall };

export async function explainCommand(
  { subject, stage: stageName, html, follow }: Command & { kind: 'explain' },
  settings: Settings,
  console: Console,
): Promise<Status> {
  const stage = stageName === undefined ? undefined : oneOf(STAGES, stageName, 'stage');
  if (stage && html !== undefined)
    throw new UsageError('--html shows every stage, so it takes no --stage');
  const input = 'path' in subject ? subject.path : undefined;
  const refusal = html === undefined ? undefined : pageRefusal(html, input);
  if (refusal) throw new Halt(NOT_WRITTEN, [refusal]);
  theMachine().watchInterrupts();
  const { source, dialect } =
    'path' in subject
      ? openSource(subject.path, settings)
      : withDialect(
          { name: '<expression>', text: normaliseText(subject.text), firstLine: 1 },
          settings,
        );
  const repl = new Repl(console, { ...settings, dialect });
  if (console.isTerminal && isTerminal(DESCRIPTOR.input)) repl.person = personAt(console);
  const ending = await repl.guard(() => {
    if (stage) return showStage(repl, source, stage);
    if (html !== undefined) return writePage(repl, source, { path: html, input, follow });
    return explainAll(repl, source, () => repl.present(repl.session.runProgram(source)));
  });
  return statusOf(ending);
}

interface PageRequest {
  readonly path: string;
  readonly input: string | undefined;
  readonly follow: readonly string[] | undefined;
}

function writePage(repl: Repl, source: Source, { path, input, follow }: PageRequest): Ending {
  const { html, evaluation, notice } = renderPage(repl.session, source, { follow });
  repl.report(evaluation.findings);
  if (notice) {
    const hint = follow
      ? undefined
      : '--follow NAME,... spends the steps on the procedures that you name.';
    repl.report([{ code: 'trace-cut', severity: 'note', message: notice, hint }]);
  }
  if (html === undefined) {
    repl.report([noPage(path)]);
    return evaluation.ending;
  }
  // The program has run since the first look, and may have written that file itself.
  const failure = pageRefusal(path, input) ?? writePageFile(path, html);
  if (failure) throw new Halt(NOT_WRITTEN, [failure]);
  return evaluation.ending;
}
