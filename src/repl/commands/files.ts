import { existsSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Source } from '../../diagnostics/span';
import type { Ending } from '../../session/evaluation';
import { writeSession } from '../../session/saving/format';
import { slice } from '../../session/saving/slice';
import { describeDoubt } from '../../session/saving/wording';
import { fileFailure } from '../../host/failures';
import { replaceFile, standardStreamNamed, writeFile } from '../../host/files';
import type { Repl } from '../repl';
import type { Command } from './command';

export const FILE_COMMANDS: readonly Command[] = [
  {
    name: 'save',
    takes: 'path',
    summary: 'write your definitions as source',
    run: (repl, argument) => save(repl, pathOf(argument), false),
  },
  {
    name: 'save!',
    takes: 'path',
    summary: 'the same, replacing the file without asking',
    run: (repl, argument) => save(repl, pathOf(argument), true),
  },
];

export function expandHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => homedir());
}

/** The rest of the line is the path, spaces and all. It may be in quotes. */
export function pathOf({ text }: Source): string {
  return expandHome(/^(["'])(.*)\1$/.exec(text)?.[2] ?? text);
}

function save(repl: Repl, path: string, mayReplace: boolean): Ending {
  const { session } = repl;
  const needed = slice(session.transcript);
  const text = writeSession(needed, {
    path,
    dialect: session.dialect,
    frontEndOf: (each) => session.frontEndOf(each),
  });
  try {
    if (standardStreamNamed(path, 'writing') !== undefined) {
      writeFile(path, text);
    } else if (!existsSync(path)) {
      writeFileSync(path, text, { flag: 'wx' });
    } else if (
      mayReplace ||
      /^y(es)?$/i.test(repl.person?.ask(`${path} exists. Replace it? [y/N] `) ?? '')
    ) {
      replaceFile(path, text);
    } else {
      return repl.refuse(
        `${path} exists already, and was left as it is`,
        `:save! ${path} replaces it.`,
      );
    }
  } catch (error) {
    return repl.report([fileFailure('write', path, error)]);
  }
  confirm(repl, `Saved ${path}.`);
  return repl.report(needed.doubts.map((doubt) => describeDoubt(doubt, path)));
}

/** On a pipe, standard output holds results and nothing else. */
export function confirm(repl: Repl, message: string): void {
  if (repl.person) repl.console.print(repl.console.colours.dim(message));
}
