/** Files by name. A name such as /dev/stdout stands for a stream that is open already. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Direction } from '../core/system';
import { DESCRIPTOR, readAll, readSome, sleep, writeAll } from './descriptors';
import { errorCode, SystemError } from './failures';

const { O_APPEND, O_CREAT, O_EXCL, O_NOCTTY, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } =
  constants;

const MOST_LINKS = 40;
const RETRY_MILLISECONDS = 5;
const CHUNK_BYTES = 1 << 16;

/** The descriptor of this process that a path leads to, through any symbolic links. */
function descriptorNamed(path: string): number | undefined {
  try {
    let link = path;
    for (let depth = 0; depth < MOST_LINKS; depth++) {
      if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
      const folder = realpathSync.native(dirname(link));
      const [, owner] = /^(\/proc\/\d+)(?:\/task\/\d+)?\/fd$/.exec(folder) ?? [];
      if (owner && owner === realpathSync.native('/proc/self')) return Number(basename(link));
      const target = readlinkSync(link);
      link = isAbsolute(target) ? target : join(folder, target);
    }
  } catch {
    // Opening the path will meet the same failure, and report it.
  }
  return undefined;
}

/** The standard stream that a path names. Opening that anew would truncate it, or lose its place. */
export function standardStreamNamed(path: string, direction: Direction): number | undefined {
  const descriptor = descriptorNamed(path);
  const streams =
    direction === 'reading' ? [DESCRIPTOR.input] : [DESCRIPTOR.output, DESCRIPTOR.error];
  return streams.find((stream) => stream === descriptor);
}

/** A `stream` is a standard one, which was open already and must stay so. */
export interface OpenedFile {
  readonly descriptor: number;
  readonly kind: 'regular' | 'device' | 'stream' | 'other';
}

/** Opens without blocking, since Node would go on waiting for a named pipe after Ctrl-C. */
export function openFile(path: string, direction: Direction, ifExists?: string): OpenedFile {
  const flags = direction === 'reading' ? O_RDONLY : writingFlags(ifExists);
  try {
    return openWith(path, flags | O_NOFOLLOW);
  } catch (error) {
    // Only a symbolic link can name a descriptor, so other paths are spared the search.
    if (!['ELOOP', 'EEXIST', 'EMFILE'].includes(errorCode(error) ?? '')) throw error;
  }
  const stream = standardStreamNamed(path, direction);
  if (stream !== undefined) return { descriptor: stream, kind: 'stream' };
  // Whoever passed a descriptor to this process has chosen already whether to truncate its file.
  const isPassed = direction === 'writing' && descriptorNamed(path) !== undefined;
  return openWith(path, isPassed ? O_WRONLY | O_APPEND : flags);
}

function writingFlags(ifExists: string | undefined): number {
  if (ifExists === 'error') return O_WRONLY | O_CREAT | O_EXCL;
  return O_WRONLY | O_CREAT | (ifExists === 'append' ? O_APPEND : O_TRUNC);
}

function openWith(path: string, flags: number): OpenedFile {
  for (;;) {
    try {
      return classify(openSync(path, flags | O_NONBLOCK | O_NOCTTY));
    } catch (error) {
      const code = errorCode(error);
      const lacksReader = code === 'ENXIO' && statSync(path).isFIFO();
      if (!lacksReader && code !== 'EAGAIN') throw error;
      sleep(RETRY_MILLISECONDS);
    }
  }
}

function classify(descriptor: number): OpenedFile {
  const status = fstatSync(descriptor);
  if (status.isFile()) return { descriptor, kind: 'regular' };
  if (!status.isDirectory())
    return { descriptor, kind: status.isCharacterDevice() ? 'device' : 'other' };
  closeSync(descriptor);
  throw new SystemError('EISDIR');
}

function withFile<Result>(
  path: string,
  direction: Direction,
  use: (descriptor: number) => Result,
): Result {
  const { descriptor, kind } = openFile(path, direction);
  try {
    return use(descriptor);
  } finally {
    if (kind !== 'stream') closeSync(descriptor);
  }
}

export function readFile(path: string): Buffer {
  return withFile(path, 'reading', (descriptor) =>
    fstatSync(descriptor).isFile()
      ? readFileSync(descriptor)
      : readAll(() => readChunk(descriptor)),
  );
}

/** Some more bytes in memory of their own, or nothing at the end of the input. */
export function readChunk(descriptor: number): Uint8Array | undefined {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const length = readSome(descriptor, chunk);
  return length === 0 ? undefined : chunk.subarray(0, length);
}

export function writeFile(path: string, text: string | Uint8Array): void {
  withFile(path, 'writing', (descriptor) => writeAll(descriptor, Buffer.from(text)));
}

/** The old file stays whole until the new one is, even on a full disk. */
export function replaceFile(path: string, text: string | Uint8Array): void {
  const status = statSync(path);
  if (!status.isFile()) return writeFile(path, text);
  const target = realpathSync(path);
  const temporary = `${target}.${process.pid}`;
  try {
    writeFileSync(temporary, text, { mode: status.mode });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
