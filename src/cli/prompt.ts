import { normaliseText } from '../diagnostics/decode';
import { DESCRIPTOR, isTerminal } from '../host/descriptors';
import { theMachine } from '../jit/machine';
import type { Console } from '../repl/console';
import { linesOf, SharedLines } from '../repl/lines';
import { answerPipe } from '../repl/piped';
import { converseDumbly, personAt } from '../repl/plain';
import { Repl } from '../repl/repl';
import type { Ending } from '../session/evaluation';
import type { Settings } from './arguments';
import { openSource } from './source-file';
import { type Status, statusOf } from './status';

export async function replCommand(
  paths: readonly string[],
  settings: Settings,
  console: Console,
  version: () => string,
): Promise<Status> {
  theMachine().watchInterrupts();
  const files = paths.map((path) => openSource(path, settings));
  const repl = new Repl(console, { ...settings, dialect: settings.dialect ?? files[0]?.dialect });
  const hasPerson = isTerminal(DESCRIPTOR.input);
  const canEdit = hasPerson && console.isTerminal && process.env['TERM'] !== 'dumb';
  const lines = hasPerson
    ? new SharedLines('<repl>', (text) => console.echoed(text))
    : new SharedLines('<stdin>');
  if (!canEdit) console.input = lines;
  if (hasPerson) {
    const { bold, dim } = console.colours;
    repl.person = personAt(console);
    console.print(
      `${bold(`splisp ${version()}`)}  ${dim(':help lists the commands, Ctrl-D leaves')}`,
    );
  }

  for (const { source } of files) {
    const { loadSource } =
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
      require('../repl/commands/loading') as typeof import('../repl/commands/loading');
    const ending = await repl.guard(() => loadSource(repl, source, settings.dialect));
    const isOver = ending.kind === 'exited' || (ending.kind === 'interrupted' && !hasPerson);
    if (isOver) return statusOf(ending);
  }
  if (!hasPerson) return finalStatus(repl, await answerPipe(repl, lines));
  if (!canEdit) return converseDumbly(repl, lines);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a pipe needs no readline
  return (require('../repl/terminal') as typeof import('../repl/terminal')).converse(repl);
}

export async function evaluateCommand(
  texts: readonly string[],
  settings: Settings,
  console: Console,
): Promise<Status> {
  theMachine().watchInterrupts();
  const repl = new Repl(console, settings);
  const ending = await repl.consume(
    linesOf(`${normaliseText(texts.join('\n'))}\n`, '<expression>'),
  );
  return finalStatus(repl, ending);
}

async function finalStatus(repl: Repl, last: Ending): Promise<Status> {
  const ending =
    last.kind === 'finished' ? await repl.guard(() => repl.session.finishJavaScript()) : last;
  return ending.kind === 'finished' ? repl.status : statusOf(ending);
}
