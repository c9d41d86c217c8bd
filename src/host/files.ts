/** The files that one session's programs have open. */
import { closeSync, fstatSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { TextInput } from './utf8';

const RETRY_MILLISECONDS = 2;

/** A failure that the program is told of, and may catch. */
export class FileError extends Error {}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'the name is too long',
  EPIPE: 'its reader has gone away',
  ERR_INVALID_ARG_VALUE: 'a path cannot hold the null character',
};

function codeOf(error: unknown): string | undefined {
  const code = typeof error === 'object' && error !== null && 'code' in error && error.code;
  return typeof code === 'string' ? code : undefined;
}

function failure(verb: string, path: string, code: string): FileError {
  return new FileError(`cannot ${verb} ${JSON.stringify(path)}: ${REASONS[code] ?? code}`);
}

/** Runs a system call, again for as long as a pipe or a terminal is not ready for it. */
function attempt<Result>(verb: string, path: string, call: () => Result): Result {
  for (;;) {
    try {
      return call();
    } catch (error) {
      const code = codeOf(error);
      if (code === undefined) throw error;
      if (code !== 'EAGAIN') throw failure(verb, path, code);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export class OpenFile {
  readonly text = new TextInput((most) => {
    const count = this.read(this.scratch.subarray(0, most));
    return count === 0 ? undefined : this.scratch.subarray(0, count);
  });

  readonly descriptor: number;

  constructor(
    private readonly path: string,
    flags: 'r' | 'w',
    /** Memory that all files read their text through. */
    private readonly scratch: Uint8Array,
  ) {
    this.descriptor = attempt('open', path, () => openSync(path, flags));
    if (fstatSync(this.descriptor).isDirectory()) {
      this.close();
      throw failure('open', path, 'EISDIR');
    }
  }

  read(target: Uint8Array): number {
    return attempt('read', this.path, () => readSync(this.descriptor, target));
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += attempt('write', this.path, () => writeSync(this.descriptor, bytes, done));
    }
  }

  close(): void {
    attempt('close', this.path, () => closeSync(this.descriptor));
  }
}

export function deleteFile(path: string): void {
  attempt('delete', path, () => unlinkSync(path));
}
