/** Failures of the operating system's calls, in words. */
import type { Finding } from '../diagnostics/finding';

const REASONS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder (a directory), not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EEXIST: 'it exists already',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full (no space left on the device)',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
  EROFS: 'the file system is read-only',
  EMFILE: 'too many files are open',
  ENFILE: 'too many files are open',
  EPIPE: 'its reader has gone away',
  EBADF: 'it is not open',
  ENOTEMPTY: 'the folder is not empty',
  EXDEV: 'they are on different devices',
  EBUSY: 'it is in use',
  EINVAL: 'the system does not allow that for such a path',
  E2BIG: 'its arguments are too long',
  ENOEXEC: 'it is no program, and has no #! line',
  ENOBUFS: 'more than 500 MiB of its output is waiting to be read',
  EIO: 'the device failed',
  ERR_FS_FILE_TOO_LARGE: 'the file is too large',
  ERR_STRING_TOO_LONG: 'the file is too large',
  ERR_INVALID_ARG_VALUE: 'a path cannot hold the null character',
};

/** A failure with a code, like those that Node throws. */
export class SystemError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Throws again what is no failure of a system call, such as an interrupt. */
export function systemReason(error: unknown): string {
  const code = errorCode(error);
  if (code === undefined) throw error;
  return REASONS[code] ?? `the system reports ${code}`;
}

export function fileFailure(verb: 'read' | 'write', path: string, error: unknown): Finding {
  return {
    code: `cannot-${verb}-file`,
    severity: 'error',
    message: `cannot ${verb} ${path}: ${systemReason(error)}`,
  };
}

/** A failure that the running program is told of, and may catch. */
export class FileError extends Error {}

/** Makes a system call on behalf of the running program. */
export function onFile<Result>(verb: string, path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw new FileError(`cannot ${verb} ${JSON.stringify(path)}: ${systemReason(error)}`);
  }
}
