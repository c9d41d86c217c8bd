import { resolve } from 'node:path';
import type { Dialect } from '../../core/dialect';
import type { Global, Program, TopLevelForm } from '../../core/expression';
import { Journal } from '../../core/journal';
import { type Source, type Span, textOf } from '../../diagnostics/span';
import type { Environment } from '../../expand';
import { Uses } from '../../expand/modules/files';
import type { Located } from '../../front-end';
import type { Accepted } from '../analyser';
import type { Attempt } from '../attempt';
import { LAST_RESULT } from '../last-result';
import { type Effects, effectsOf, mayChangeAnything } from './effects';

/** How an input was taken, and what came of it. */
export interface Run {
  readonly input: Span;
  readonly dialect: Dialect;
  readonly isFile: boolean;
  /** Whether it came from a saved session. */
  readonly isReplay?: boolean;
  readonly foldsCase: boolean;
  readonly outcome: 'value' | 'no-value' | 'failure';
  /** Whether it used files, input, the clock or the environment. */
  readonly usedOutside: boolean;
}

export interface Entry extends Run {
  readonly steps: readonly Step[];
  /** Whether it did work that no form stands for, as a type, a macro or an `import` does. */
  readonly hasSyntax: boolean;
  /** Whether it defines types, macros or instances and computes nothing, so that it can be repeated. */
  readonly declares: boolean;
  readonly isInstance: boolean;
  /** The absolute path of the file that it was read from. */
  readonly path: string | undefined;
  /** The library inside which it was typed. */
  readonly library: string | undefined;
  /** The top-level names to which it gave a meaning. */
  readonly names: readonly string[];
  /** The libraries that it defined. */
  readonly libraries: readonly string[];
  readonly retired: readonly Global[];
  readonly uses: Uses;
  /** The files that its run loaded. */
  readonly loaded: readonly Entry[];
}

export function withLoaded(entry: Entry): Entry[] {
  return [entry, ...entry.loaded];
}

/** Syntax leaves no trace of its name in the core language, so its users are found by their text. */
export function wordsOf({ input, uses }: Entry): string[] {
  return [textOf(input), ...uses.files.values()].flatMap(
    (text) => text.match(/[^\s()[\]{}'`,;"@]+/g) ?? [],
  );
}

const NO_USES = new Uses();

/** What is remembered of a top-level form. */
export interface Step {
  readonly span: Span;
  /** `constant` defines a variable as an atom, and `data` as anything else that is no lambda. */
  readonly kind: 'declaration' | 'function' | 'constant' | 'data' | 'assignment' | 'expression';
  /** The variable that it declares or defines. */
  readonly variable?: Global;
  readonly effects?: Effects;
  /** Whether it is an expression of a file that can be cut out of the file's text. */
  readonly isSeparable?: boolean;
}

/** The inputs that made a session what it is, oldest first. */
export class Transcript {
  readonly entries: Entry[] = [];
  /** For each entry that was taken again: its next version, and whether a file that it used is gone. */
  readonly successions = new Map<Entry, { successor: Entry; isOutdated: boolean }>();
  /** The loaded files that a reload has found to be gone, and has said so. */
  readonly lost = new WeakSet<Source>();
  readonly lastResult: Global;
  private readonly macroNames = new Set<string>();
  /** Until some code has an effect or reads `it`, only the last plain expression can matter. */
  private expressionsMatter = false;

  constructor(private readonly environment: Environment) {
    this.lastResult = environment.namespace.global(LAST_RESULT);
  }

  /** The entry that was recorded last. */
  get latest(): Entry {
    const entry = this.entries.at(-1);
    if (!entry) throw new Error('no input has been recorded');
    return entry;
  }

  /** If the journal is undone, the inputs from now on count as failed. */
  begin(journal: Journal): void {
    const { entries } = this;
    const before = new Set(entries);
    const undo = (): void =>
      entries.forEach((entry, index) => {
        if (!before.has(entry)) entries[index] = { ...entry, outcome: 'failure' };
      });
    journal.add({ undo });
  }

  record(run: Run, accepted: Accepted, files: Attempt['loaded'] = []): void {
    const loaded = files.map((file) => {
      const { dialect } = file.accepted;
      const own = { ...run, input: file.input, dialect, isFile: true, isReplay: false };
      return this.entryOf(own, file.accepted, []);
    });
    const entry = this.entryOf(run, accepted, loaded);
    for (const defined of accepted.expansion.definitions)
      if (defined.kind === 'macro') this.macroNames.add(defined.name);
    this.expressionsMatter ||= entry.steps.some(
      ({ effects }) =>
        effects && (mayChangeAnything(effects) || effects.mentions.has(this.lastResult)),
    );
    if (!this.expressionsMatter && isPlainExpression(entry)) {
      if (run.outcome !== 'value') return;
      if (isPlainExpression(this.entries.at(-1))) this.entries.pop();
    }
    this.entries.push(entry);
  }

  private entryOf(run: Run, { expansion, checked, data }: Accepted, loaded: Entry[]): Entry {
    const { program, definitions, transformers = [], uses = NO_USES } = expansion;
    const alone = run.isFile ? formsAlone(program, data) : new Set();
    const steps = program.map((form) => {
      const step = this.stepOf(form);
      return step.kind === 'expression' && alone.has(form) ? { ...step, isSeparable: true } : step;
    });
    const loads =
      run.outcome !== 'failure' &&
      steps.some(({ kind, effects }) => kind !== 'function' && effects?.loads);
    const hasSyntax =
      steps.length === 0 || loads || definitions.some(({ kind }) => kind !== 'variable');
    // Expanding the input again will need what its macros read.
    const expanding = transformers.map((value) =>
      this.stepOf({ kind: 'evaluate', value, span: value.span }),
    );
    const isInstance = program.some((form) => form.kind === 'define' && form.role);
    return {
      ...run,
      steps: [...expanding, ...steps],
      hasSyntax,
      isInstance,
      declares: (hasSyntax || isInstance) && program.every(computesNothing),
      path: run.isFile && !run.isReplay ? resolve(run.input.source.name) : undefined,
      library: this.environment.entered,
      names: expansion.boundNames(),
      libraries: definitions.flatMap((each) => (each.kind === 'library' ? each.name : [])),
      retired: checked.retired,
      uses,
      loaded,
    };
  }

  /** The inputs that a reload may have to take again, each in its latest version, oldest first. */
  standing(): Entry[] {
    const later = new Set([...this.successions.values()].map(({ successor }) => successor));
    const all = this.entries
      .filter((entry) => entry.outcome !== 'failure' && !later.has(entry))
      .flatMap((entry) => (entry.isFile ? entry : withLoaded(entry)))
      .map((entry) => this.lastVersionOf(entry));
    const files = all.filter(({ isFile }) => isFile);
    const fileOf = ({ path, input }: Entry): string => path ?? resolve(input.source.name);
    const last = new Map(files.map((entry) => [fileOf(entry), entry]));
    return all.filter((entry) => !entry.isFile || last.get(fileOf(entry)) === entry);
  }

  lastVersionOf(entry: Entry): Entry {
    const successor = this.successions.get(entry)?.successor;
    return successor ? this.lastVersionOf(successor) : entry;
  }

  /** Has the latest entry stand for an earlier one. */
  succeed(earlier: Entry, isOutdated: boolean, journal = new Journal()): Entry {
    const successor = this.latest;
    journal.set(this.successions, earlier, { successor, isOutdated });
    return successor;
  }

  /** Likewise, but in the earlier one's place, as if it had always been so. */
  replace(earlier: Entry, journal: Journal): Entry {
    const { entries, latest } = this;
    const index = entries.indexOf(earlier);
    entries.pop();
    entries[index] = latest;
    const [older, succession] =
      [...this.successions].find(([, it]) => it.successor === earlier) ?? [];
    if (older && succession)
      journal.set(this.successions, older, { ...succession, successor: latest });
    journal.add({ undo: () => void (entries[index] = earlier) });
    return latest;
  }

  /** Enters an input again, whose text has been expanded anew. */
  repeat(entry: Entry, journal: Journal): void {
    this.entries.push({ ...entry });
    this.succeed(entry, false, journal);
  }

  /** Whether a global's name would mean something else, if no definition of it came first. */
  hidesAnother(global: Global): boolean {
    const { name } = global;
    if (global === this.lastResult || this.macroNames.has(name)) return true;
    return this.environment.library.publicMeaning(name, 'scheme') !== undefined;
  }

  private stepOf(form: TopLevelForm): Step {
    const { span } = form;
    if (form.kind === 'declare') return { span, kind: 'declaration', variable: form.variable };
    const { value } = form;
    const effects = effectsOf(value, this.environment.library);
    if (form.kind === 'evaluate') {
      return { span, kind: value.kind === 'assign' ? 'assignment' : 'expression', effects };
    }
    const isAtom = value.kind === 'constant' && !HAS_PARTS.includes(value.datum.kind);
    const kind = value.kind === 'lambda' ? 'function' : isAtom ? 'constant' : 'data';
    return { span, kind, variable: form.variable, effects };
  }
}

function computesNothing(form: TopLevelForm): boolean {
  if (form.kind !== 'define') return form.kind === 'declare';
  return form.value.kind === 'lambda' || form.value.kind === 'construct' || !!form.memberOf;
}

/** The forms that are all that some top-level datum became. */
function formsAlone(program: Program, data: readonly Located[]): Set<TopLevelForm> {
  const whole = new Map(data.map(({ span }) => [span.start, span]));
  const isAlone = ({ span }: TopLevelForm, index: number): boolean => {
    const covers = (other: Span | undefined): boolean =>
      other?.source === span.source && other.start >= span.start && other.end <= span.end;
    const neighbours = [program[index - 1]?.span, program[index + 1]?.span];
    return covers(whole.get(span.start)) && !neighbours.some(covers);
  };
  return new Set(program.filter(isAlone));
}

const HAS_PARTS: readonly string[] = [
  'list',
  'vector',
  'string',
  'bytevector',
  'packed',
  'labelled',
];

function isPlainExpression(entry: Entry | undefined): boolean {
  return entry?.hasSyntax === false && entry.steps.every(({ kind }) => kind === 'expression');
}
