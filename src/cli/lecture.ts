import { existsSync } from 'node:fs';
import { isFile } from '../expand/modules/files';
import { errorCode, systemReason } from '../host/failures';
import { CHILD_VARIABLE } from '../lecture/job';
import { serveOneJob } from '../lecture/child';
import { LectureServer } from '../lecture/server';
import { WatchedFile } from '../lecture/watched-file';
import type { Console } from '../repl/console';
import { type Command, type Settings, UsageError } from './arguments';
import { openSource } from './source-file';
import { STATUS, type Status } from './status';

const MEBIBYTE = 2 ** 20;
/** Enough for what fits a lecture, and little enough that a runaway is soon over. */
const LIMITS = { seconds: 5, maxHeap: 512 * MEBIBYTE, maxStack: 256 * MEBIBYTE };
const LONGEST_TIME_LIMIT = 3600;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function lectureCommand(
  command: Command & { kind: 'lecture' },
  settings: Settings,
  console: Console,
): Promise<Status> {
  if (process.env[CHILD_VARIABLE]) {
    serveOneJob();
    return STATUS.finished;
  }
  const port = command.port === undefined ? 0 : parsePort(command.port);
  const seconds = command.timeLimit === undefined ? LIMITS.seconds : parseTime(command.timeLimit);
  const file = command.path === undefined ? undefined : openFile(command.path, settings);
  const server = new LectureServer({ ...LIMITS, ...settings, seconds, file });
  const ended = new Promise((resolve) => {
    for (const signal of ENDING_SIGNALS) process.once(signal, resolve);
  });
  try {
    const address = await server.listen(port).catch((error: unknown) => refusePort(port, error));
    console.print(address);
    console.printError('Open that address in a browser. Ctrl-C here ends the lecture.\n');
    await ended;
  } finally {
    await server.close();
  }
  return STATUS.finished;
}

function openFile(path: string, settings: Settings): WatchedFile {
  const isStream = path === '-' || (existsSync(path) && !isFile(path));
  if (isStream) throw new UsageError(`lecture needs a FILE that it can save, which ${path} is not`);
  // A `#lang` line that is not understood can be put right in the page.
  openSource(path, { ...settings, dialect: 'splisp' });
  return new WatchedFile(path);
}

function parsePort(word: string): number {
  if (/^\d+$/.test(word) && Number(word) <= 0xffff) return Number(word);
  throw new UsageError(`--port needs a number from 0 to 65535, but got ${word}`);
}

function parseTime(word: string): number {
  const seconds = Number(word);
  if (seconds > 0 && seconds <= LONGEST_TIME_LIMIT) return seconds;
  throw new UsageError(
    `--time-limit needs a number of seconds, up to ${LONGEST_TIME_LIMIT}, but got ${word}`,
  );
}

function refusePort(port: number, error: unknown): never {
  const reason = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : systemReason(error);
  throw new UsageError(
    `cannot listen on port ${port}: ${reason}`,
    'Choose another with --port, or leave that out to get any free one.',
  );
}
