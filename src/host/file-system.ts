/** The services that look at folders, and that make, move and delete what is in them. */
import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { checkInterrupt } from '../diagnostics/interrupt';
import { sleep } from './descriptors';
import { errorCode, onFile, SystemError } from './failures';
import { request, type Requests } from './request';

const LONGEST_SLEEP_MILLISECONDS = 100;

/** A reply that is a string would mean failure, so a path is sent in a list. */
export const FILE_SYSTEM_SERVICES: Requests = {
  'folder?': request(['text'], (path) => holds(() => statSync(path).isDirectory())),
  'link?': request(['text'], (path) => holds(() => lstatSync(path).isSymbolicLink())),
  'list-folder': request(['text'], (path) => onFile('list', path, () => readdirSync(path))),
  'file-size': request(['text'], (path) =>
    onFile('measure', path, () => {
      const status = statSync(path);
      if (status.isDirectory()) throw new SystemError('EISDIR');
      return status.size;
    }),
  ),
  'file-seconds': request(['text'], (path) =>
    onFile('examine', path, () => Math.floor(statSync(path).mtimeMs / 1e3)),
  ),

  'make-folder': request(['text', 'boolean'], (path, recursive) =>
    onFile('make the folder', path, () => void mkdirSync(path, { recursive })),
  ),
  'delete-folder': request(['text'], (path) => onFile('delete', path, () => rmdirSync(path))),
  'delete-tree': request(['text'], deleteTree),
  copy: request(['text', 'text', 'boolean'], (source, target, mayReplace) =>
    onFile(`copy ${JSON.stringify(source)} to`, target, () => copy(source, target, mayReplace)),
  ),
  rename: request(['text', 'text', 'boolean'], (source, target, mayReplace) =>
    onFile(`rename ${JSON.stringify(source)} to`, target, () => rename(source, target, mayReplace)),
  ),
  'make-temporary': request(['text', 'text', 'boolean'], (prefix, suffix, isFolder) => {
    const folder = process.env.TMPDIR || '/tmp';
    return onFile('make anything in', folder, () => [
      makeTemporary(resolve(folder), prefix, suffix, isFolder),
    ]);
  }),

  'working-folder': request([], () => onFile('find', '.', () => [process.cwd()])),
  'enter-folder': request(['text'], (path) =>
    onFile('enter', path, () => {
      // This refuses a null character, where `chdir` would take it for the end of the path.
      accessSync(path);
      process.chdir(path);
    }),
  ),
  'set-environment-variable': request(['text', 'text'], (name, value) => {
    process.env[name] = value;
  }),
  'delete-environment-variable': request(['text'], (name) => {
    Reflect.deleteProperty(process.env, name);
  }),
  sleep: request(['integer'], (milliseconds) => {
    const now = (): number => process.uptime() * 1e3;
    for (const end = now() + milliseconds; now() < end;) {
      sleep(Math.max(0, Math.min(Math.ceil(end - now()), LONGEST_SLEEP_MILLISECONDS)));
    }
  }),
};

function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}

/** A link is deleted, and never followed. A failure names the very entry that could not go. */
function deleteTree(given: string): void {
  checkInterrupt();
  const path = given.replace(/(?<=[^/])\/+$/, '');
  const entries = onFile('delete', path, () => {
    // `rmdir` would refuse these too, but only after all that is in them had gone.
    if (/(^|\/)\.\.?$|^\/+$/.test(path)) throw new SystemError('EINVAL');
    return lstatSync(path).isDirectory() ? readdirSync(path) : undefined;
  });
  for (const entry of entries ?? []) deleteTree(`${path}/${entry}`);
  onFile('delete', path, () => (entries ? rmdirSync(path) : unlinkSync(path)));
}

function copy(source: string, target: string, mayReplace: boolean): void {
  // A copy that fails deletes its target, so the usual cause is ruled out first.
  if (statSync(source).isDirectory()) throw new SystemError('EISDIR');
  copyFileSync(source, target, mayReplace ? 0 : constants.COPYFILE_EXCL);
}

function rename(source: string, target: string, mayReplace: boolean): void {
  if (!mayReplace && lstatSync(target, { throwIfNoEntry: false })) {
    throw new SystemError('EEXIST');
  }
  try {
    renameSync(source, target);
  } catch (error) {
    // Temporary files are often on a device of their own.
    if (errorCode(error) !== 'EXDEV' || !lstatSync(source).isFile()) throw error;
    copy(source, target, mayReplace);
    unlinkSync(source);
  }
}

/** Only its owner may use it, and nothing that was there before is ever opened. */
function makeTemporary(folder: string, prefix: string, suffix: string, isFolder: boolean): string {
  for (;;) {
    const path = join(folder, prefix + Math.random().toString(36).slice(2) + suffix);
    try {
      if (isFolder) mkdirSync(path, 0o700);
      else closeSync(openSync(path, 'wx', 0o600));
      return path;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
  }
}
