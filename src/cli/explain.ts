import { writeFileSync } from 'node:fs';
import { normaliseText } from '../diagnostics/decode';
import { renderPage, STAGES } from '../explain';
import { theMachine } from '../jit/machine';
import { explainAll, showStage } from '../repl/commands/stages';
import { type Console, DESCRIPTOR, isTerminal } from '../repl/console';
import { personAt } from '../repl/plain';
import { Repl } from '../repl/repl';
import type { Source } from '../diagnostics/span';
import type { Ending } from '../session/evaluation';
import { fileFailure } from '../session/wording';
import { type Command, oneOf, type Settings, UsageError } from './arguments';
import { openSource, withDialect } from './source-file';
import { STATUS, statusOf } from './status';

export async function explainCommand(
  { subject, stage: stageName, html }: Command & { kind: 'explain' },
  settings: Settings,
  console: Console,
): Promise<number> {
  const stage = stageName === undefined ? undefined : oneOf(STAGES, stageName, 'stage');
  if (stage && html !== undefined)
    throw new UsageError('--html shows every stage, so it takes no --stage');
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
    if (html !== undefined) return writePage(repl, source, html);
    return explainAll(repl, source, () => repl.present(repl.session.runProgram(source)));
  });
  return statusOf(ending);
}

function writePage(repl: Repl, source: Source, path: string): Ending {
  const { html, evaluation } = renderPage(repl.session, source);
  repl.report(evaluation.findings);
  if (html === undefined) return evaluation.ending;
  try {
    writeFileSync(path, html);
  } catch (error) {
    repl.report([fileFailure('write', path, error)]);
    return { kind: 'exited', status: STATUS.wrongCall };
  }
  return evaluation.ending;
}
