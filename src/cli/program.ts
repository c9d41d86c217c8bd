import { existsSync, realpathSync } from 'node:fs';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { theMachine } from '../jit/machine';
import type { Console } from '../repl/console';
import { Halt } from '../session/runner';
import { Session } from '../session/session';
import type { Settings } from './arguments';
import { openSource } from './source-file';
import { STATUS, type Status, statusOf } from './status';

export function runCommand(
  path: string,
  programArguments: readonly string[],
  settings: Settings,
  console: Console,
): Status {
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
  const { ending: first, results } = session.runProgram(source, {
    showsValue: dialect === 'curly',
  });
  for (const result of results) if (result.kind === 'value') console.print(result.text);
  const ending = first.kind === 'finished' ? session.finishJavaScript() : first;
  if (ending.kind === 'interrupted') throw new Halt(ending);
  return statusOf(ending);
}

export function checkCommand(
  paths: readonly string[],
  settings: Settings,
  console: Console,
): Status {
  // Files may share a library, whose findings each of them comes upon.
  const reported = new Set<string>();
  let worst: number = STATUS.finished;
  for (const path of paths) {
    const { findings, status } = checkFile(path, settings, console);
    for (const finding of findings.filter((each) => !reported.has(identityOf(each)))) {
      console.report(finding);
    }
    for (const finding of findings) reported.add(identityOf(finding));
    worst = Math.max(worst, status);
  }
  return worst;
}

function checkFile(
  path: string,
  settings: Settings,
  console: Console,
): { readonly findings: readonly Finding[]; readonly status: number } {
  try {
    const { source, dialect } = openSource(path, settings);
    const { findings } = new Session({ ...settings, dialect, streams: console }).examine(source);
    return { findings, status: hasErrors(findings) ? STATUS.failed : STATUS.finished };
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
    const status = statusOf(thrown.ending);
    if (status === STATUS.interrupted) throw thrown;
    return { findings: thrown.findings, status };
  }
}

/** The same for one finding, by whichever path its file was reached. */
function identityOf({ code, message, span }: Finding): string {
  const name = span?.source.name;
  const file = name !== undefined && existsSync(name) ? realpathSync(name) : name;
  return JSON.stringify([code, message, file, span?.start, span?.end]);
}
