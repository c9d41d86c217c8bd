import { existsSync, realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { listed } from '../../check/wording/phrases';
import type { Dialect } from '../../core/dialect';
import type { Source } from '../../diagnostics/span';
import { wholeOf } from '../../front-end';
import { type Ending, FINISHED } from '../../session/evaluation';
import { dialectOf, readSource } from '../../session/program-file';
import { Disk } from '../../session/reloading/changes';
import { Reload } from '../../session/reloading/reload';
import { FORMAT_VERSION, type Section, sectionsOf } from '../../session/saving/format';
import type { Repl } from '../repl';
import type { Command } from './command';
import { confirm, pathOf } from './files';
import { plural } from './text';

export const LOADING_COMMANDS: readonly Command[] = [
  {
    name: 'load',
    aliases: ['l'],
    takes: 'path',
    summary: 'check a file and run it',
    run: (repl, argument) => loadPath(repl, pathOf(argument)),
  },
  {
    name: 'reload',
    aliases: ['r'],
    summary: 'load again the files that have changed, and what depends on them',
    run: reloadCommand,
  },
  {
    name: 'watch',
    takes: 'switch',
    isOptional: true,
    summary: 'do that before each input',
    run: watch,
  },
  {
    name: 'enter',
    takes: 'library',
    isOptional: true,
    summary: 'evaluate inside that library, or outside again',
    run: enter,
  },
];

function loadPath(repl: Repl, path: string, dialect?: Dialect): Ending {
  const file = readSource(path);
  return 'finding' in file ? repl.report([file.finding]) : loadSource(repl, file.source, dialect);
}

/** A file that has errors is remembered too, since the next step is to mend it and reload. */
export function loadSource(repl: Repl, source: Source, dialect?: Dialect): Ending {
  const { session, loaded } = repl;
  const path = resolve(source.name);
  // It must not run on the old code of a library that has been edited.
  const reload = new Reload(session, (each) => each === path);
  if (reload.isDue(path)) return carryOut(repl, reload);
  if (reload.isDue()) {
    const ending = carryOut(repl, reload);
    if (ending.kind === 'exited' || ending.kind === 'interrupted') return ending;
  }

  loaded.set(path, { dialect });
  const sections = sectionsOf(source, (each) => session.frontEndOf(each));
  if (sections.length > 0) {
    loaded.set(path, { text: source.text });
    followOriginals(repl, sections);
    return replay(repl, source.name, sections);
  }
  const choice = dialect ? { dialect } : dialectOf(source, session.dialect);
  if ('finding' in choice) return repl.report([choice.finding]);
  const { ending, results } = new Reload(session).load(source, choice.dialect);
  if (ending.kind === 'finished') {
    loaded.delete(path);
    confirm(repl, `Loaded ${source.name}: ${plural(results.length, 'definition')}.`);
  }
  return ending;
}

/** A saved session has copies of the files that it had loaded. An edit from now on replaces one. */
function followOriginals({ loaded }: Repl, sections: readonly Section[]): void {
  const disk = new Disk();
  for (const { isFile, source, dialect } of sections) {
    const path = resolve(source.name);
    const text = isFile ? disk.textOf(path) : undefined;
    if (text !== undefined) loaded.set(path, { dialect, text, isCopied: true });
  }
}

/** A saved session is taken form by form, as it was typed: it may define a name at two types. */
function replay(repl: Repl, path: string, sections: readonly Section[]): Ending {
  const { session } = repl;
  let result = FINISHED;
  for (const { version, dialect, isFile, library, source } of sections) {
    if (version > FORMAT_VERSION || !dialect) {
      return repl.refuse(`${path} was saved by a newer version of splisp`);
    }
    if (library !== undefined && !session.environment.libraryUnits.has(library)) {
      result = repl.refuse(`${path} has code for the inside of ${library}, which is not loaded`);
      continue;
    }
    const mode = { dialect, wholeProgram: isFile, isReplay: true };
    for (const input of isFile ? [wholeOf(source)] : session.frontEndOf(dialect).split(source)) {
      const { ending } = session.environment.within(library, () => session.take(input, mode));
      if (ending.kind === 'failed') result = ending;
      else if (ending.kind !== 'finished') return ending;
    }
  }
  if (result === FINISHED) confirm(repl, `Loaded ${path}.`);
  return result;
}

function reloadCommand(repl: Repl): Ending {
  if (watchedPaths(repl).length === 0)
    return repl.refuse('no file has been loaded', 'Use :load FILE first.');
  const ending = reloadAll(repl);
  if (!ending) confirm(repl, 'Nothing has changed.');
  return ending ?? FINISHED;
}

/** Gives nothing if there was nothing to do. */
function reloadAll(repl: Repl): Ending | undefined {
  const reload = new Reload(repl.session);
  let ending = reload.isDue() ? carryOut(repl, reload) : undefined;
  const disk = new Disk();
  for (const [path, { dialect, text }] of [...repl.loaded]) {
    if (ending && ending.kind !== 'finished') break;
    if (text !== undefined && text === disk.textOf(path)) continue;
    // One that is gone is reported this once.
    if (disk.textOf(path) === undefined) repl.loaded.delete(path);
    ending = loadPath(repl, relative('.', path), dialect);
    if (ending.kind === 'finished' && !repl.person) sayReloaded(repl, [relative('.', path)]);
  }
  return ending;
}

function carryOut(repl: Repl, reload: Reload): Ending {
  const ending = reload.run();
  if (ending.kind === 'finished') sayReloaded(repl, [...reload.files]);
  else if (ending.kind === 'failed') confirm(repl, 'Nothing was reloaded: the old code stands.');
  return ending;
}

function sayReloaded({ console }: Repl, paths: readonly string[]): void {
  console.print(console.colours.dim(`Reloaded ${listed(paths)}.`));
}

function watchedPaths({ session, loaded }: Repl): string[] {
  return [...new Set([...session.filesRead, ...loaded.keys()])];
}

/** A reload that has failed is not tried again until some file has changed once more. */
function watch(repl: Repl, { text }: Source): Ending {
  if (text === 'off') {
    repl.beforeInput = undefined;
    confirm(repl, 'Not watching.');
    return FINISHED;
  }
  if (text !== '' && text !== 'on') return repl.refuse(':watch takes on or off');
  let tried: ReadonlyMap<string, string | undefined> = new Map();
  repl.beforeInput = () => {
    const disk = new Disk();
    if (watchedPaths(repl).every((it) => tried.has(it) && tried.get(it) === disk.textOf(it)))
      return FINISHED;
    const ending = reloadAll(repl) ?? FINISHED;
    tried = new Map(watchedPaths(repl).map((path) => [path, disk.textOf(path)]));
    return ending;
  };
  confirm(repl, 'Watching: what has changed is reloaded before each input.');
  return FINISHED;
}

/** A library that nothing has imported yet is loaded, without importing any of its names. */
function enter(repl: Repl, argument: Source): Ending {
  const { session } = repl;
  const { environment } = session;
  const name = unitName(argument);
  if (name?.startsWith('(') && !environment.libraries.has(name)) {
    const source = { ...argument, text: `(import (only ${name}))` };
    const mode = {
      dialect: session.dialect === 'curly' ? 'splisp' : session.dialect,
      wholeProgram: false,
    } as const;
    const { ending, findings } = environment.within(undefined, () =>
      session.take(wholeOf(source), mode, true),
    );
    // Nobody typed that import, so a finding about it has no place.
    repl.report(
      findings.map((it) => (it.span?.source === source ? { ...it, span: undefined } : it)),
    );
    if (ending.kind !== 'finished') return ending;
  }
  if (name !== undefined && !environment.libraryUnits.has(name)) {
    return name.startsWith('(')
      ? repl.refuse(`${name} is built in, and only your own libraries can be entered`)
      : repl.refuse(`no module has been required from ${argument.text}`);
  }
  environment.entered = name;
  repl.mayChooseDialect = false;
  return FINISHED;
}

/** A library's name, with or without its brackets, or the quoted path of a Racket module. */
function unitName(argument: Source): string | undefined {
  const { text } = argument;
  if (text.startsWith('"')) {
    const path = pathOf(argument);
    return JSON.stringify(existsSync(path) ? realpathSync(path) : path);
  }
  const words = text.match(/[^\s()]+/g);
  return words ? `(${words.join(' ')})` : undefined;
}
