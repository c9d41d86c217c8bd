import { lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { decodeSource } from '../../diagnostics/decode';
import { type Damage, hasErrors } from '../../diagnostics/finding';
import type { Source, Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { read, type Reading } from '../../read/reader';
import { readRecovering } from '../../read/recovery';
import type { Expander } from '../expander';
import type { NameListener } from '../listener';
import { operandAt } from '../shapes';
import { Fault, type Form, type ListDatum } from '../syntax';
import { wrongPart } from '../wording/forms';
import * as say from '../wording/modules';

export interface FileOptions {
  /** The folders in which libraries and included files are looked for. */
  readonly libraryPaths?: readonly string[];
  /** What `cond-expand` finds present, beside splisp's own features. */
  readonly features?: readonly string[];
  /** Whether to go on past text that cannot be read, as far as the checker. */
  readonly recovers?: boolean;
  /** For an editor: the text that stands in for a file's. It is asked of every path that is tried. */
  readonly unsavedText?: (path: string) => string | undefined;
  readonly listener?: NameListener;
}

/** What some code is made from, with all that those are made from in turn. */
export class Uses {
  /** Their texts, by their absolute paths. */
  readonly files = new Map<string, string>();
  /** The user's libraries, by their printed names. */
  readonly libraries = new Set<string>();
}

/** Finds and reads the files that a program names. */
export class SourceFiles {
  readonly damage: Damage[] = [];
  readonly uses = new Uses();
  /** The input's, and those of the libraries that are being expanded. */
  private readonly open = [this.uses];
  private readonly includers = new Map<Source, Source>();

  constructor(private options: FileOptions) {}

  /** For the rest of this input. */
  addFolder(folder: string): void {
    this.options = {
      ...this.options,
      libraryPaths: [folder, ...(this.options.libraryPaths ?? [])],
    };
  }

  /** Does some work, and says what it has used. */
  recording<Result>(work: () => Result): [Result, Uses] {
    const uses = new Uses();
    this.open.push(uses);
    try {
      return [work(), uses];
    } finally {
      this.open.pop();
    }
  }

  noteFile({ name, text }: Source): void {
    for (const { files } of this.open) files.set(resolve(name), text);
  }

  noteLibrary(name: string): void {
    for (const { libraries } of this.open) libraries.add(name);
  }

  /** Beside the text, in the `-I` folders, beside the files that led to it, in the working folder. */
  foldersFor(from: Span): string[] {
    const chain: string[][] = [];
    for (let at: Source | undefined = from.source; at; at = this.includers.get(at)) {
      chain.push(foldersBeside(at.name));
    }
    return [
      ...new Set([...chain.slice(0, 1), this.options.libraryPaths ?? [], ...chain, '.'].flat()),
    ];
  }

  find(names: readonly string[], folders: readonly string[]): string | undefined {
    return folders
      .flatMap((folder) => names.map((name) => (isAbsolute(name) ? name : join(folder, name))))
      .find((path) => this.options.unsavedText?.(path) !== undefined || isFile(path));
  }

  /** Whether the text at `from` is that file's, or was itself brought in by that file. */
  isWithin(path: string, from: Span): boolean {
    let source: Source | undefined = from.source;
    while (source && resolve(source.name) !== resolve(path)) source = this.includers.get(source);
    return source !== undefined;
  }

  read(path: string, from: Span, foldsCase = false): Pick<Reading, 'data' | 'findings'> {
    let bytes: Buffer;
    try {
      const unsaved = this.options.unsavedText?.(path);
      bytes = unsaved === undefined ? readFileSync(path) : Buffer.from(unsaved);
    } catch {
      return { data: [], findings: [say.unreadableFile(path, from)] };
    }
    const decoded = decodeSource(bytes, path);
    if ('finding' in decoded) return { data: [], findings: [{ span: from, ...decoded.finding }] };
    this.includers.set(decoded.source, from.source);
    this.noteFile(decoded.source);
    const reading = this.options.recovers
      ? readRecovering(decoded.source, { foldsCase })
      : { ...read(decoded.source, { foldsCase }), damage: [] };
    this.damage.push(...reading.damage);
    this.options.listener?.read(decoded.source, reading.data, from);
    return reading;
  }
}

/** The forms of the files that an `include` or `include-ci` names. */
export function includedData(form: Form, expander: Expander): Datum[] {
  const { files } = expander;
  const expected = "a file's name in quotes";
  operandAt(form, 0, expected);
  return form.operands.flatMap((name) => {
    if (name.kind !== 'string') throw new Fault(wrongPart(form, name, expected));
    const folders = files.foldersFor(name.span);
    const path = files.find([name.value], folders);
    if (path === undefined) throw new Fault(say.missingFile(name.value, folders, name.span));
    if (files.isWithin(path, name.span)) throw new Fault(say.includesItself(path, name.span));
    return readReporting(path, name.span, expander, form.keyword === 'include-ci');
  });
}

export function readReporting(
  path: string,
  from: Span,
  expander: Expander,
  foldsCase = false,
): readonly Datum[] {
  const { data, findings } = expander.files.read(path, from, foldsCase);
  for (const finding of findings) expander.report(finding);
  if (!hasErrors(findings) || (expander.options.recovers && data.length > 0)) return data;
  expander.excusesUnknownNames = true;
  return [];
}

/**
 * The forms that a top-level `(load "file")` will run, if that is certain now. Taking them in at
 * once lets the rest of the program use the file's macros and its versions of built-in names.
 */
export function loadedData(call: ListDatum, { files }: Expander): readonly Datum[] | undefined {
  const [, name, extra] = call.items;
  if (name?.kind !== 'string' || extra || call.tail) return undefined;
  // A program that writes files may be about to write this one.
  if (/output-(to-)?file|delete-file/.test(call.span.source.text)) return undefined;
  const names = [name.value, `${name.value}.scm`];
  const path = files.find(names, ['.', ...foldersBeside(call.span.source.name)]);
  if (path === undefined || files.isWithin(path, call.span)) return undefined;
  const { data, findings } = files.read(path, call.span);
  return hasErrors(findings) ? undefined : data;
}

/** The folder of a file, and of the real file too if that is a symbolic link. */
export function foldersBeside(path: string): string[] {
  try {
    if (lstatSync(path).isSymbolicLink()) return [dirname(path), dirname(realpathSync(path))];
  } catch {
    // A text that was typed or piped has a name, but no file.
  }
  return [dirname(path)];
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
