/** `splisp test`: runs each test file as a program of its own, and adds up what SRFI 64 reports. */
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { errorCode, fileFailure } from '../host/failures';
import { theMachine } from '../jit/machine';
import type { Console } from '../repl/console';
import { Halt } from '../session/runner';
import { Session } from '../session/session';
import { type Settings, UsageError } from './arguments';
import { openSource } from './source-file';
import { STATUS, type Status, statusOf } from './status';

const SOURCE = /\.(splisp|scm|ss)$/;
const NAMED_AS_TEST = /(^|[-_.])tests?[-_.]/;
const TEST_FOLDER = /(^|\/)tests?(\/|$)/;
const USES_TESTS = /\(test-(begin|group|assert|eq|eqv|equal|approximate|error)\s/;

export function testCommand(
  paths: readonly string[],
  settings: Settings,
  console: Console,
): Status {
  theMachine().watchInterrupts();
  const files = new Set((paths.length > 0 ? paths : ['.']).flatMap((path) => find(path, settings)));
  if (files.size === 0) {
    throw new UsageError(
      'there are no test files',
      'Name them like parser-test.splisp or test-parser.scm, or keep them in a folder named test.',
    );
  }
  const tally = { passed: 0, failed: 0, skipped: 0 };
  const count = (kind: string): void => {
    tally[kind === 'skip' ? 'skipped' : ['pass', 'xfail'].includes(kind) ? 'passed' : 'failed']++;
  };
  const broken = [...files].filter((path) => {
    const failedBefore = tally.failed;
    const status = isolated(() => runFile(path, settings, console, count));
    // Many suites end by exiting with their number of failures.
    return status === 'error' || (status !== STATUS.finished && tally.failed === failedBefore);
  });

  for (const path of broken) console.print(`${path} did not run to its end`);
  const skipped = tally.skipped > 0 ? `, ${tally.skipped} skipped` : '';
  const where = `${files.size} ${files.size === 1 ? 'file' : 'files'}`;
  const unfinished = broken.length > 0 ? `, of which ${broken.length} did not finish` : '';
  console.print(
    `${tally.passed} passed, ${tally.failed} failed${skipped}, in ${where}${unfinished}`,
  );
  return tally.failed + broken.length > 0 ? STATUS.failed : STATUS.finished;
}

/** A file that is named is a test file, whatever its name. Links to folders are not followed. */
function find(path: string, settings: Settings): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const entries = readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((one, other) => (one.name < other.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const inner = join(path, entry.name);
      if (entry.isDirectory()) return find(inner, settings);
      if (!SOURCE.test(entry.name)) return [];
      // A folder of tests also holds their helpers and their data.
      const isTest =
        NAMED_AS_TEST.test(entry.name) ||
        (TEST_FOLDER.test(resolve(path)) &&
          USES_TESTS.test(openSource(inner, settings).source.text));
      return isTest ? [inner] : [];
    });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new Halt({ kind: 'exited', status: STATUS.wrongCall }, [
      fileFailure('read', path, error),
    ]);
  }
}

/** No file sees the working folder or the environment as another left it. */
function isolated<Result>(run: () => Result): Result {
  const [folder, environment] = [process.cwd(), { ...process.env }];
  try {
    return run();
  } finally {
    process.chdir(folder);
    for (const name of Object.keys(process.env)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, environment);
  }
}

function runFile(
  path: string,
  settings: Settings,
  console: Console,
  onTestResult: (kind: string) => void,
): Status | 'error' {
  let session: Session | undefined;
  try {
    const { source, dialect } = openSource(path, settings);
    session = new Session({
      ...settings,
      dialect,
      streams: console,
      commandLine: [path],
      onFinding: (finding) => console.report(finding),
      onTestResult,
    });
    const { ending } = session.runProgram(source, { showsValue: false });
    if (ending.kind === 'interrupted') throw new Halt(ending);
    return ending.kind === 'failed' ? 'error' : statusOf(ending);
  } catch (thrown) {
    if (!(thrown instanceof Halt) || thrown.ending.kind === 'interrupted') throw thrown;
    for (const finding of thrown.findings) console.report(finding);
    return 'error';
  } finally {
    session?.dispose();
  }
}
