/** What has changed since a session's inputs were taken: on the disk, and in the course of a reload. */
import type { Global } from '../../core/expression';
import type { Finding } from '../../diagnostics/finding';
import type { Source } from '../../diagnostics/span';
import type { Environment } from '../../expand';
import type { Uses } from '../../expand/modules/files';
import type { Entry as Binding, Namespace } from '../../expand/scope';
import { readSource } from '../program-file';
import { type Entry, withLoaded, wordsOf } from '../saving/transcript';
import type { Session } from '../session';
import { editedLibrary } from '../wording';

/** Reads each file once. */
export class Disk {
  private readonly texts = new Map<string, string | undefined>();

  /** Nothing if the file cannot be read. */
  textOf(path: string): string | undefined {
    if (!this.texts.has(path)) {
      const file = readSource(path);
      this.texts.set(path, 'source' in file ? file.source.text : undefined);
    }
    return this.texts.get(path);
  }
}

export class Changes {
  /** The libraries that are out of date, or were when the reload began. */
  readonly libraries = new Set<string>();
  private readonly variables = new Set<Global>();
  /** The names at the top level that mean something else now: another macro, type or variable. */
  private readonly names = new Set<string>();
  private hasNewTypes = false;

  constructor(
    private readonly environment: Environment,
    private readonly disk: Disk,
    private readonly lost: WeakSet<Source>,
  ) {
    for (const [name, { uses }] of environment.libraryUnits)
      if (this.touchFiles(uses)) this.addLibrary(name);
  }

  addLibrary(name: string): void {
    if (this.libraries.has(name)) return;
    this.libraries.add(name);
    for (const [importer, { uses }] of this.environment.libraryUnits)
      if (uses.libraries.has(name)) this.addLibrary(importer);
  }

  /** Notes what an input did, given what the top level held before it. */
  add(entry: Entry, before: Pick<Namespace, 'values' | 'types'>): void {
    for (const { steps } of withLoaded(entry))
      for (const { variable } of steps) if (variable) this.variables.add(variable);
    const { values, types } = this.environment.topLevel;
    const newTypes = differences(before.types, types, Object.is);
    this.hasNewTypes ||= newTypes.length > 0;
    for (const name of [...newTypes, ...differences(before.values, values, isSameBinding)])
      this.names.add(name);
  }

  /** Whether something that an input has included or imported is out of date. */
  touchUses({ uses }: Entry): boolean {
    return this.touchFiles(uses) || [...uses.libraries].some((name) => this.libraries.has(name));
  }

  touchText({ path, input }: Entry): boolean {
    if (path === undefined) return false;
    const text = this.disk.textOf(path);
    return text === undefined ? !this.lost.has(input.source) : text !== input.source.text;
  }

  /** Whether an input uses a variable that has been defined again, or has overridden it. */
  touchVariables({ steps }: Entry): boolean {
    return steps.some(({ variable, effects }) =>
      [...(effects?.mentions ?? []), ...(variable ? [variable] : [])].some((each) =>
        this.variables.has(each),
      ),
    );
  }

  /** Whether an input names something that has another meaning now. */
  touchWords(entry: Entry): boolean {
    // Curly finds a type by the labels of its parts.
    if (entry.dialect === 'curly' && this.hasNewTypes) return true;
    return this.names.size > 0 && wordsOf(entry).some((word) => this.names.has(word));
  }

  private touchFiles({ files }: Uses): boolean {
    return [...files].some(([path, text]) => this.disk.textOf(path) !== text);
  }
}

/** A library runs once, so to import it again does not take up an edit. */
export function aboutEditedLibraries(
  { environment, transcript }: Session,
  entry: Entry,
): Finding[] {
  const { libraries } = new Changes(environment, new Disk(), transcript.lost);
  const imported = withLoaded(entry).flatMap(({ uses }) => [...uses.libraries]);
  const edited = imported.find((name) => libraries.has(name));
  return edited === undefined ? [] : [editedLibrary(edited, entry.input)];
}

function differences<Value>(
  before: ReadonlyMap<unknown, Value>,
  after: ReadonlyMap<unknown, Value>,
  isSame: (one: Value | undefined, other: Value | undefined) => boolean,
): string[] {
  return [...before.keys(), ...after.keys()].filter(
    (key): key is string => typeof key === 'string' && !isSame(before.get(key), after.get(key)),
  );
}

function isSameBinding(one: Binding | undefined, other: Binding | undefined): boolean {
  if (one?.kind === 'variable' && other?.kind === 'variable')
    return one.variable === other.variable && one.shape === other.shape;
  if (one?.kind === 'built-in' && other?.kind === 'built-in') return one.name === other.name;
  return one === other || (one?.kind === 'hidden' && other?.kind === 'hidden');
}
