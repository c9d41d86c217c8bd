import { existsSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Dialect } from '../../core/dialect';
import type { Source } from '../../diagnostics/span';
import { type Ending, FINISHED } from '../../session/evaluation';
import { dialectOf, readSource } from '../../session/program-file';
import {
  FORMAT_VERSION,
  type Section,
  sectionsOf,
  writeSession,
} from '../../session/saving/format';
import { slice } from '../../session/saving/slice';
import { describeDoubt } from '../../session/saving/wording';
import { fileFailure } from '../../host/failures';
import { replaceFile, standardStreamNamed, writeFile } from '../../host/files';
import type { Repl } from '../repl';
import type { Command } from './command';

export const FILE_COMMANDS: readonly Command[] = [
  {
    name: 'load',
    aliases: ['l'],
    takes: 'path',
    summary: 'check a file and run it',
    run: (repl, argument) => loadPath(repl, pathOf(argument)),
  },
  { name: 'reload', aliases: ['r'], summary: 'load the loaded files again', run: reload },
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
function pathOf({ text }: Source): string {
  return expandHome(/^(["'])(.*)\1$/.exec(text)?.[2] ?? text);
}

function loadPath(repl: Repl, path: string): Ending {
  const file = readSource(path);
  return 'finding' in file ? repl.report([file.finding]) : loadSource(repl, file.source);
}

/** A file that has errors is remembered too, since the next step is to mend it and reload. */
export function loadSource(repl: Repl, source: Source, dialect?: Dialect): Ending {
  repl.loaded.set(source.name, dialect);
  const sections = sectionsOf(source, (each) => repl.session.frontEndOf(each));
  if (sections.length > 0) return replay(repl, source.name, sections);
  const choice = dialect ? { dialect } : dialectOf(source, repl.session.dialect);
  if ('finding' in choice) return repl.report([choice.finding]);
  const { ending, results } = repl.session.load(source, choice.dialect);
  if (ending.kind === 'finished') {
    confirm(
      repl,
      `Loaded ${source.name}: ${results.length} ${results.length === 1 ? 'definition' : 'definitions'}.`,
    );
  }
  return ending;
}

/** A saved session is taken form by form, as it was typed: it may define a name at two types. */
function replay(repl: Repl, path: string, sections: readonly Section[]): Ending {
  const { session } = repl;
  let result = FINISHED;
  for (const { version, dialect, isFile, source } of sections) {
    if (version > FORMAT_VERSION || !dialect) {
      return repl.refuse(`${path} was saved by a newer version of splisp`);
    }
    for (const input of isFile ? [undefined] : session.frontEndOf(dialect).split(source)) {
      const { ending } = input
        ? session.evaluateForm(input, dialect)
        : session.load(source, dialect);
      if (ending.kind === 'failed') result = ending;
      else if (ending.kind !== 'finished') return ending;
    }
  }
  if (result === FINISHED) confirm(repl, `Loaded ${path}.`);
  return result;
}

function reload(repl: Repl): Ending {
  if (repl.loaded.size === 0)
    return repl.refuse('no file has been loaded', 'Use :load FILE first.');
  for (const [path, dialect] of [...repl.loaded]) {
    const file = readSource(path);
    const ending =
      'finding' in file ? repl.report([file.finding]) : loadSource(repl, file.source, dialect);
    if (ending.kind !== 'finished') return ending;
  }
  return FINISHED;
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
function confirm(repl: Repl, message: string): void {
  if (repl.person) repl.console.print(repl.console.colours.dim(message));
}
