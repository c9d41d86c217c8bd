import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../core/artefacts';
import { checkInterrupt } from '../diagnostics/interrupt';
import { Console } from '../repl/console';
import { programInput } from '../repl/standard-input';
import { Halt } from '../session/runner';
import { internalError } from '../session/wording';
import { type Invocation, parseArguments, UsageError } from './arguments';
import { HELP } from './help';
import { evaluateCommand, replCommand } from './prompt';
import { checkCommand, runCommand } from './program';
import { dieOfInterrupt, STATUS, type Status, statusOf } from './status';
import { testCommand } from './test';

/** Does what the words after `splisp` ask, and gives the exit status. */
export async function main(words: readonly string[]): Promise<number> {
  const console: Console = new Console(programInput((text) => console.echoed(text)));
  const status = await perform(words, console);
  if (status === STATUS.interrupted) return dieOfInterrupt();
  // A session that has called JavaScript listens for this. Its timers must not outlive the command.
  if (process.listenerCount('uncaughtException') > 0) process.exit(status);
  return status;
}

async function perform(words: readonly string[], console: Console): Promise<Status> {
  try {
    const invocation = parseArguments(words);
    const status = await dispatch(invocation, console);
    // Ctrl-C may have come after the last poll.
    if (invocation.command.kind !== 'repl' && status !== STATUS.interrupted) checkInterrupt();
    return status;
  } catch (thrown) {
    if (thrown instanceof UsageError) {
      console.report({
        code: 'usage',
        severity: 'error',
        message: thrown.message,
        hint: thrown.hint,
      });
      return STATUS.wrongCall;
    }
    const halt = Halt.from(thrown);
    for (const finding of halt?.findings ?? [internalError(thrown)]) console.report(finding);
    if (halt?.ending.kind === 'interrupted') console.reportInterrupt(halt.ending.where);
    return halt ? statusOf(halt.ending) : STATUS.failed;
  }
}

function dispatch({ command, settings }: Invocation, console: Console): Status | Promise<Status> {
  switch (command.kind) {
    case 'help':
      console.begin(HELP);
      return STATUS.finished;
    case 'version':
      console.print(`splisp ${version()}`);
      return STATUS.finished;
    case 'doctor':
      // The installed command answers `splisp doctor` itself, since it must work before any build.
      throw new UsageError('doctor must be the first word', 'Run `splisp doctor`.');
    case 'repl':
      return replCommand(command.paths, settings, console, version);
    case 'evaluate':
      return evaluateCommand(command.texts, settings, console);
    case 'run':
      return runCommand(command.path, command.arguments, settings, console);
    case 'check':
      return checkCommand(command.paths, settings, console);
    case 'test':
      return testCommand(command.paths, settings, console);
    case 'lsp':
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
      return (require('../lsp/server') as typeof import('../lsp/server')).serve(
        { ...settings, runMacros: command.runMacros },
        version(),
      );
    case 'lecture':
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
      return (require('./lecture') as typeof import('./lecture')).lectureCommand(
        command,
        settings,
        console,
      );
    case 'kernel':
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
      return (require('./kernel') as typeof import('./kernel')).kernelCommand(
        command.connection,
        settings,
        console,
        version(),
      );
    case 'explain':
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
      return (require('./explain') as typeof import('./explain')).explainCommand(
        command,
        settings,
        console,
      );
  }
}

function version(): string {
  const manifest = readFileSync(join(packageRoot(), 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
