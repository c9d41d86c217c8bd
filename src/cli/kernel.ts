import { basename, dirname, resolve } from 'node:path';
import { packageRoot } from '../core/artefacts';
import { DIALECTS } from '../core/dialect';
import { errorCode, fileFailure } from '../host/failures';
import { parseConnection } from '../kernel/connection';
import { Kernel } from '../kernel/kernel';
import { installKernel, kernelFolder } from '../kernel/specification';
import type { Console } from '../repl/console';
import { readSource } from '../session/program-file';
import { type Settings, UsageError } from './arguments';
import { STATUS, type Status } from './status';

/** Without a connection file, it installs the kernel. */
export async function kernelCommand(
  path: string | undefined,
  settings: Settings,
  console: Console,
  version: string,
): Promise<Status> {
  const fail = (message: string, hint?: string): number => {
    console.report({ code: 'cannot-start', severity: 'error', message, hint });
    return STATUS.failed;
  };
  const failForZeromq = (): number | undefined => {
    const problem = zeromqProblem();
    if (!problem) return undefined;
    // In a checkout, --omit=dev would remove the tools that are there.
    const omission = basename(dirname(packageRoot())) === 'node_modules' ? ' --omit=dev' : '';
    return fail(
      `the Jupyter kernel needs the optional npm package zeromq, which ${problem}`,
      `Run \`npm install --include=optional${omission}\` in ${packageRoot()}.`,
    );
  };
  if (path === undefined) return failForZeromq() ?? install(settings, console);

  const file = readSource(path);
  if ('finding' in file) {
    console.report(file.finding);
    return STATUS.wrongCall;
  }
  const connection = parseConnection(file.source.text);
  if (typeof connection === 'string') {
    throw new UsageError(
      `${path} is not one of Jupyter's connection files: ${connection}`,
      'Jupyter starts the kernel itself, after `splisp kernel --install`.',
    );
  }
  const failure = await new Kernel(connection, settings, version).serve();
  // A timer of the program's must not keep the process alive.
  return process.exit(failure === undefined ? STATUS.finished : (failForZeromq() ?? fail(failure)));
}

/**
 * Not to be asked while the kernel serves. ZeroMQ's own threads last until every thread that loaded
 * it has ended, so they would outlive the sockets' thread, and hand its buffers back to freed memory.
 */
function zeromqProblem(): string | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it may not be there
    require('zeromq');
    return undefined;
  } catch (error) {
    return errorCode(error) === 'MODULE_NOT_FOUND' ? 'is not installed' : 'cannot be loaded';
  }
}

function install(settings: Settings, console: Console): Status {
  for (const dialect of settings.dialect ? [settings.dialect] : DIALECTS) {
    try {
      installKernel(dialect, optionsOf(settings));
    } catch (error) {
      console.report(fileFailure('write', kernelFolder(dialect), error));
      return STATUS.failed;
    }
    console.print(`Installed the ${dialect} kernel in ${kernelFolder(dialect)}`);
  }
  return STATUS.finished;
}

/** The options that were given to `--install`, which every start of the kernel is to have. */
function optionsOf(settings: Settings): string[] {
  const { bare, debug, strict, libraryPaths, features = [], maxHeap, maxStack, tier } = settings;
  const values = { 'max-heap': maxHeap, 'max-stack': maxStack, tier };
  return [
    ...Object.entries({ bare, debug, strict }).flatMap(([name, on]) => (on ? `--${name}` : [])),
    ...Object.entries(values).flatMap(([name, value]) => (value ? `--${name}=${value}` : [])),
    ...libraryPaths.flatMap((folder) => ['-I', resolve(folder)]),
    ...features.flatMap((feature) => ['-D', feature]),
  ];
}
