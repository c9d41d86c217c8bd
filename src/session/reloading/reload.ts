/**
 * `:reload`. It walks the inputs that still stand, oldest first, and takes again each that is out
 * of date, all in one transaction:
 *
 * - a file, if it has changed or uses anything that has;
 * - an `import`, type, macro or instance that was typed, likewise;
 * - a function that was typed, if a macro or constructor in it has changed. It needs nothing in
 *   order to see a new value, since globals keep their slots.
 *
 * A library is not an input. One that is out of date is forgotten, and its importer reads it again.
 * What was computed at the prompt is never computed again.
 */
import { relative, resolve } from 'node:path';
import type { Dialect } from '../../core/dialect';
import type { Global } from '../../core/expression';
import type { Finding } from '../../diagnostics/finding';
import type { Source, Span } from '../../diagnostics/span';
import { type InputMode, type Superseded, wholeOf } from '../../front-end';
import { translate } from '../../pipeline';
import type { Attempt } from '../attempt';
import { type Definition, type Ending, type Evaluation, FAILED } from '../evaluation';
import { dialectOf, readSource } from '../program-file';
import { Halt } from '../runner';
import { Dependences } from '../saving/dependences';
import { type Entry, withLoaded } from '../saving/transcript';
import type { Session } from '../session';
import { leftBehind, LOST_HINT } from '../wording';
import { Changes, Disk } from './changes';

type Retaken = Pick<Evaluation, 'ending' | 'findings'>;

export class Reload {
  /** The files that it has read, by their paths from the working folder. */
  readonly files = new Set<string>();
  private readonly changes: Changes;
  private readonly standing: Entry[];
  private readonly forgotten = new Set<string>();

  constructor(
    private readonly session: Session,
    /** Whether to heed a change to this loaded file's own text. */
    private readonly heeds: (path: string) => boolean = () => true,
  ) {
    this.changes = new Changes(session.environment, new Disk(), session.transcript.lost);
    this.standing = session.transcript.standing();
  }

  /** Whether anything is out of date: at all, or in what this loaded file is made of. */
  isDue(path?: string): boolean {
    const entries = this.standing.filter((entry) => path === undefined || entry.path === path);
    return entries.some((entry) => this.hasChanged(entry));
  }

  run(): Ending {
    return this.session.together((whole, catchUp) => {
      this.forgetLibraries(whole);
      for (const entry of this.standing) {
        if (entry.library !== undefined || !this.isOutOfDate(entry)) continue;
        // An instance may call typed functions, whose types must be the new ones by then.
        if (!entry.isFile && entry.isInstance) catchUp(this.reword());
        if (entry.isFile) this.takeFile(entry, whole);
        else this.takeTyped(entry, whole);
      }
      return this.reword(whole);
    });
  }

  /** Takes a file's text, and nothing else, in place of whatever was last loaded from there. */
  load(source: Source, dialect: Dialect): Evaluation {
    const { session } = this;
    const earlier = this.standing.find(({ path }) => path === resolve(source.name));
    const mode = { dialect, wholeProgram: true, superseded: earlier && this.supersede(earlier) };
    const evaluation = session.take(wholeOf(source), mode);
    if (earlier && evaluation.ending.kind === 'finished')
      session.transcript.succeed(earlier, false);
    return evaluation;
  }

  private hasChanged(entry: Entry): boolean {
    const { changes } = this;
    if (!entry.isFile) return this.isRepeatable(entry) && changes.touchUses(entry);
    const isEdited = changes.touchText(entry) && this.heeds(entry.path ?? '');
    return (
      isEdited ||
      withLoaded(entry).some(
        (it) => changes.touchUses(it) || (it !== entry && changes.touchText(it)),
      )
    );
  }

  private isOutOfDate(entry: Entry): boolean {
    const { changes } = this;
    if (this.hasChanged(entry)) return true;
    if (!entry.isFile)
      return this.isRepeatable(entry) && changes.touchWords(entry) && this.stands(entry);
    return withLoaded(entry).some((it) => changes.touchVariables(it) || changes.touchWords(it));
  }

  /** Whether a typed input only says what names mean, as an import, a type or an instance does. */
  private isRepeatable(entry: Entry): boolean {
    const isImport = entry.uses.libraries.size > 0;
    const isInclude = entry.uses.files.size > 0 && entry.names.length > 0;
    return entry.loaded.length === 0 && (isImport || isInclude || entry.declares);
  }

  /** Whether later inputs have left any of what it defined. */
  private stands(entry: Entry): boolean {
    const later = this.standing.slice(this.standing.indexOf(entry) + 1);
    const own = definedBy(entry);
    const replaced = new Set(later.flatMap(definedBy));
    return own.length === 0 || own.some((each) => !replaced.has(each));
  }

  private forgetLibraries({ journal }: Attempt): void {
    const { libraries, libraryUnits } = this.session.environment;
    for (const name of this.changes.libraries) {
      if (this.forgotten.has(name) || !libraryUnits.get(name)?.isFromFile) continue;
      journal.set(libraries, name, undefined);
      this.forgotten.add(name);
    }
  }

  /** A file that came in a saved session, or is known to be gone, is taken as it last was. */
  private takeFile(entry: Entry, whole: Attempt): void {
    const { source } = entry.input;
    const name = entry.path === resolve(source.name) ? source.name : entry.path;
    const read = name === undefined ? { source } : readSource(name);
    const { lost } = this.session.transcript;
    if ('finding' in read && !lost.has(source)) {
      lost.add(source);
      throw new Halt(FAILED, [{ ...read.finding, hint: LOST_HINT }]);
    }
    const file = 'finding' in read ? { source } : read;
    const isChosen = sameDialect(dialectOf(source, entry.dialect), entry.dialect);
    const choice = isChosen ? dialectOf(file.source, entry.dialect) : { dialect: entry.dialect };
    if ('finding' in choice) throw new Halt(FAILED, [choice.finding]);
    const mode = { ...choice, wholeProgram: true, isReplay: name === undefined };
    const { ending, findings } = this.retake(entry, wholeOf(file.source), mode, whole);
    if (ending.kind !== 'finished') throw new Halt(ending, findings);
  }

  /** One that no longer fits must not stand in the way of every reload, since it cannot be edited. */
  private takeTyped(entry: Entry, whole: Attempt): void {
    const { session } = this;
    const { input, dialect } = entry;
    const { values } = session.environment.topLevel;
    const later = this.standing.slice(this.standing.indexOf(entry) + 1);
    const overridden = later
      .filter((each) => each.uses.libraries.size === 0)
      .flatMap(({ names }) => names.filter((name) => entry.names.includes(name)))
      .map((name) => [name, values.get(name)] as const);
    // No later input can define a name that a library lacks.
    const allowsForwardReferences = entry.uses.libraries.size === 0;
    const mode = { dialect, wholeProgram: false, allowsForwardReferences };
    const retaken = this.retake(entry, input, mode, whole, overridden.length > 0);
    for (const [name, binding] of overridden) whole.journal.set(values, name, binding);
    const errors = this.faultsOf(input, retaken);
    whole.report(errors.map(leftBehind));
    if (errors.length === 0 || entry.uses.libraries.size === 0) return;
    // Its libraries are still followed, though none of their names is imported, unless they are gone.
    const imports = [...entry.uses.libraries].map(
      (name) => `(${name.startsWith('(') ? 'import' : '#%require'} (only ${name}))`,
    );
    for (const text of [imports.join(' '), '']) {
      const stub = wholeOf({ ...input.source, text });
      const superseded = { names: [], variables: [] };
      if (
        this.faultsOf(stub, this.retake(entry, stub, { ...mode, superseded }, whole)).length === 0
      )
        return;
    }
  }

  /** The errors in a typed input's own text. Any other failure ends the reload. */
  private faultsOf(input: Span, { ending, findings }: Retaken): Finding[] {
    if (ending.kind === 'finished') return [];
    const errors = findings.filter(({ severity }) => severity === 'error');
    if (ending.kind !== 'failed' || errors.some(({ span }) => span?.source !== input.source))
      throw new Halt(ending, findings);
    return errors;
  }

  /** Gives the findings that are still to be reported: those of a typed input that has failed. */
  private retake(
    entry: Entry,
    input: Span,
    mode: InputMode,
    whole: Attempt,
    keepsPlace = false,
  ): Retaken {
    const { session, changes } = this;
    const { topLevel, libraryUnits } = session.environment;
    for (const name of entry.libraries)
      if (!libraryUnits.get(name)?.isFromFile) changes.addLibrary(name);
    this.forgetLibraries(whole);
    const before = { values: new Map(topLevel.values), types: new Map(topLevel.types) };
    const isOutdated = withLoaded(entry).some((it) => changes.touchUses(it));
    const superseded = this.supersede(entry);
    const { ending, findings } = session.take(input, { superseded, ...mode }, !entry.isFile);
    if (ending.kind !== 'finished') return { ending, findings: entry.isFile ? [] : findings };
    if (!entry.isFile) whole.report(findings.filter(({ span }) => span?.source !== input.source));
    const successor = keepsPlace
      ? session.transcript.replace(entry, whole.journal)
      : session.transcript.succeed(entry, isOutdated, whole.journal);
    this.standing[this.standing.indexOf(entry)] = successor;
    changes.add(successor, before);
    this.noteFiles(successor);
    return { ending, findings: [] };
  }

  /** What goes unless the input's new text has it too: all that nothing else has defined. */
  private supersede(entry: Entry): Superseded {
    const others = this.standing.filter((it) => it !== entry && it.library === undefined);
    const shared = new Set(others.flatMap(withLoaded).flatMap(definedBy));
    const units = [...this.session.environment.libraryUnits.values()];
    const isOwn = (variable: Global): boolean =>
      !shared.has(variable) && !units.some(({ variables }) => variables.has(variable));
    return {
      names: entry.names.filter((name) => !shared.has(name)),
      variables: entry.steps.flatMap(({ variable }) => variable ?? []).filter(isOwn),
    };
  }

  /**
   * The typed functions that are to be expanded again, with their declarations in force. Only the
   * last call, which is given the attempt, reports and records anything.
   */
  private reword(whole?: Attempt): Definition[] {
    const { session, changes } = this;
    const { transcript } = session;
    return [...new Dependences(transcript).current.values()].flatMap(
      ({ variable, node, declaration }) => {
        const { entry } = node;
        const definition = session.definitionOf(variable);
        const isTyped = !entry.isFile && entry.library === undefined && !entry.declares;
        if (
          !definition ||
          !isTyped ||
          entry.steps.some((it) => (it.variable ?? variable) !== variable) ||
          node.step.kind !== 'function'
        )
          return [];
        const stated = declaration?.entry.steps.length === 1 ? declaration.entry : undefined;
        if (!changes.touchWords(entry) && !(stated && changes.touchWords(stated))) return [];
        const { dialect, form } = definition;
        const { findings } = translate(form.span, session.frontEndOf(dialect), {
          dialect,
          wholeProgram: false,
        });
        const errors = findings.filter(({ severity }) => severity === 'error');
        whole?.report(errors.map(leftBehind));
        if (errors.length > 0) return [];
        if (stated)
          session.take(stated.input, { dialect: stated.dialect, wholeProgram: false }, true);
        if (whole) transcript.repeat(entry, whole.journal);
        return definition;
      },
    );
  }

  private noteFiles(entry: Entry): void {
    for (const { path, uses } of withLoaded(entry)) {
      for (const each of [...uses.files.keys(), ...(path === undefined ? [] : [path])])
        this.files.add(relative('.', each));
    }
  }
}

function definedBy({ names, steps }: Entry): (string | Global)[] {
  return [...names, ...steps.flatMap(({ variable }) => variable ?? [])];
}

/** If not, `--lang` chose it, and goes on doing so. */
function sameDialect(choice: ReturnType<typeof dialectOf>, dialect: Dialect): boolean {
  return 'dialect' in choice && choice.dialect === dialect;
}
