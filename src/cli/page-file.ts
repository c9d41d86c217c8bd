/** The file that `explain --html` writes, which may replace an earlier page and nothing else. */
import { fstatSync, type Stats, statSync } from 'node:fs';
import type { Finding } from '../diagnostics/finding';
import { DESCRIPTOR } from '../host/descriptors';
import { fileFailure } from '../host/failures';
import { readFile, standardStreamNamed, writeFile } from '../host/files';

const PAGE_OPENING = /^\s*(<!--[^]*?-->\s*)*<(!doctype html|html)\b/i;

/** Why the page must not be written there, if it must not. `input` is a path, or `-`. */
export function pageRefusal(path: string, input: string | undefined): Finding | undefined {
  try {
    const target = statSync(path, { throwIfNoEntry: false });
    if (!target?.isFile()) return undefined;
    if (input !== undefined && isFileAt(input, target)) return refusal(path, 'is the input');
    const isStream = standardStreamNamed(path, 'writing') !== undefined;
    const isReplaceable =
      isStream || target.size === 0 || PAGE_OPENING.test(readFile(path).toString());
    return isReplaceable ? undefined : refusal(path, 'is not an HTML page');
  } catch (error) {
    return fileFailure('write', path, error);
  }
}

/** Gives why the page was not written, if it was not. */
export function writePageFile(path: string, html: string): Finding | undefined {
  try {
    writeFile(path, html);
    return undefined;
  } catch (error) {
    return fileFailure('write', path, error);
  }
}

export function noPage(path: string): Finding {
  const message = `no page was written to ${path}`;
  return { code: 'cannot-write-file', severity: 'note', message };
}

function isFileAt(input: string, file: Stats): boolean {
  const status =
    input === '-' ? fstatSync(DESCRIPTOR.input) : statSync(input, { throwIfNoEntry: false });
  return status?.dev === file.dev && status.ino === file.ino;
}

function refusal(path: string, reason: string): Finding {
  return {
    code: 'cannot-write-file',
    severity: 'error',
    message: `${path} ${reason}, so --html has left it as it is`,
    hint: 'Give the page a name of its own: splisp explain FILE --html page.html',
  };
}
