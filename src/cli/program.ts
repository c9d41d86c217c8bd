import { hasErrors } from '../diagnostics/finding';
import { theMachine } from '../jit/machine';
import type { Console } from '../repl/console';
import { Halt } from '../session/runner';
import { Session } from '../session/session';
import type { Settings } from './arguments';
import { openSource } from './source-file';
import { STATUS, statusOf } from './status';

export function runCommand(
  path: string,
  programArguments: readonly string[],
  settings: Settings,
  console: Console,
): number {
  theMachine().watchInterrupts();
  const { source, dialect } = openSource(path, settings);
  const session = new Session({
    ...settings,
    dialect,
    streams: console,
    commandLine: [path, ...programArguments],
    onFinding: (finding) => console.report(finding),
  });
  // Curly has few ways to print, so a program's answer is its last expression.
  const { ending, results } = session.runProgram(source, { showsValue: dialect === 'curly' });
  for (const result of results) if (result.kind === 'value') console.print(result.text);
  if (ending.kind === 'interrupted') throw new Halt(ending);
  return statusOf(ending);
}

export function checkCommand(
  paths: readonly string[],
  settings: Settings,
  console: Console,
): number {
  return Math.max(...paths.map((path) => checkFile(path, settings, console)));
}

function checkFile(path: string, settings: Settings, console: Console): number {
  try {
    const { source, dialect } = openSource(path, settings);
    const { findings } = new Session({ ...settings, dialect, streams: console }).analyse(source);
    for (const finding of findings) console.report(finding);
    return hasErrors(findings) ? STATUS.failed : STATUS.finished;
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
    for (const finding of thrown.findings) console.report(finding);
    return statusOf(thrown.ending);
  }
}
