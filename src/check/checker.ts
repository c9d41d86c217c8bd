/** The checker: core in, typed core and findings out. `graph/node.ts` explains how types are inferred. */
import { type Dialect, isTyped } from '../core/dialect';
import type { Expression, Global, Program } from '../core/expression';
import type { Library } from '../core/library';
import { type TypeNotation, typePrinter } from '../core/print-type';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import type { Finding } from '../diagnostics/finding';
import { awaitedBy } from './awaited';
import { certainFaults } from './certain-faults';
import { toSignature } from './classes/signature';
import { type Mentions, StoredClosures } from './closures';
import { type Entry, type Transaction, TypeEnvironment } from './environment';
import { type Node, resolve } from './graph/node';
import { instantiate, monomorphic, type Predicate, type Scheme } from './graph/scheme';
import { named, toType } from './graph/to-type';
import { Inference } from './infer/inference';
import { lint } from './lints';
import type { InferenceObserver } from './observer';
import { survey, type Survey } from './survey';
import { checkTopLevel } from './top-level';
import type { TypedProgram } from './typed-program';
import { withoutOperands } from './unknown-operators';
import { wordProblems } from './wording';

export type { Transaction } from './environment';

export interface CheckOptions {
  readonly dialect: Dialect;
  /** At the prompt, a function's body may name a global that does not exist yet. */
  readonly allowsForwardReferences?: boolean;
  /** The globals that lose their definitions, unless the input has new ones. */
  readonly retired?: readonly Global[];
  /** The names in scope, for suggesting one in place of an unknown name. */
  readonly visibleNames?: () => Iterable<string>;
  /** Says which library or other Scheme has an unknown name. */
  readonly originHint?: (name: string) => string | undefined;
  /** Then a fault that the top level would reach at once is warned of too. */
  readonly willNotRun?: boolean;
  /** How messages write types. */
  readonly notation?: TypeNotation;
  readonly inferenceObserver?: InferenceObserver;
}

export interface Checked {
  /** Fit to run unless the findings hold an error. Its forms correspond one to one to the input's. */
  readonly program: TypedProgram;
  readonly findings: readonly Finding[];
  /** The type of the last form's value, or of the variable that it defines. */
  type(): Type;
  /** Gives a global the type of the last form's value, for a caller that stores the value there. */
  bindResult(global: Global): void;
  /** For each global that the input defines, the user's globals that its definition names. */
  readonly uses: ReadonlyMap<Global, ReadonlySet<Global>>;
  /** The globals whose users must be checked again: they were awaited, or had another type. */
  readonly changed: readonly Global[];
  /** Those that have lost their definitions. They count as changed. */
  readonly retired: readonly Global[];
  /** The definitions that the errors among the findings lie in. */
  readonly faulty: ReadonlySet<Global>;
}

/** The types of one session's globals. */
export class Checker {
  private readonly environment = new TypeEnvironment();
  private readonly closures = new StoredClosures(this.environment);

  constructor(private readonly library: Library) {}

  begin(): Transaction {
    return this.environment.begin();
  }

  /** For the code of transformers, which works on forms and so is checked as Scheme is. */
  warningsAbout(code: readonly Expression[] = [], options: CheckOptions): Finding[] {
    if (code.length === 0) return [];
    const transaction = this.begin();
    try {
      const forms = code.map((value) => ({ kind: 'evaluate', value, span: value.span }) as const);
      const { visibleNames, originHint } = options;
      const { findings } = this.check(forms, { dialect: 'scheme', visibleNames, originHint });
      return findings.filter(({ severity }) => severity === 'warning');
    } finally {
      transaction.rollBack();
    }
  }

  /** Checks an input and enters its definitions. Stored forms may be checked again. */
  check(program: Program, options: CheckOptions): Checked {
    const { environment } = this;
    const { dialect, notation, allowsForwardReferences = false, willNotRun } = options;
    const surveyed = survey(program, this.library);
    const retired = (options.retired ?? []).filter((global) => !surveyed.definers.has(global));
    const affected = retired.flatMap((global) => environment.retire(global));
    const previous = new Map(
      [...surveyed.definers.keys()].map((global) => [global, environment.get(global)]),
    );
    const settings = { isTyped: isTyped(dialect), allowsForwardReferences, notation, willNotRun };
    environment.graph.startInput();
    const inference = new Inference(this.library, environment, surveyed, settings, previous);
    inference.observer = options.inferenceObserver;
    const { result, constraints, changed, faulty } = checkTopLevel(inference, program);
    const problems = [
      ...inference.problems,
      ...(settings.isTyped ? [] : certainFaults(inference, program)),
      // Curly has none of the forms that the lints are about.
      ...(dialect === 'curly' ? [] : lint(inference, program)),
    ];

    const { types } = inference;
    const forms = inference.rewrites.apply(program, (fresh, original) => {
      const node = types.get(original);
      if (node) types.set(fresh, node);
    });
    const uses = new Map<Global, ReadonlySet<Global>>();
    program.forEach((form, index) => {
      if (form.kind !== 'define') return;
      const instances = inference.classes.uses.get(form.variable) ?? [];
      uses.set(
        form.variable,
        new Set([
          ...(surveyed.globalsOf[index] ?? []),
          ...instances,
          ...awaitedBy(inference, form.variable),
        ]),
      );
    });
    this.followClosures(program, surveyed, previous);
    const last = program.at(-1);
    return {
      program: typedProgram(forms, types),
      findings: wordProblems(withoutOperands(problems, inference), options),
      type: () => {
        if (result) return toSignature(result, constraints);
        if (last?.kind === 'declare') return last.type;
        return (
          (last?.kind === 'define' ? this.typeOf(last.variable) : undefined) ??
          named(BUILT_IN_TYPES.Unit)
        );
      },
      bindResult: (global) => {
        const old = environment.get(global);
        this.bind(global, result ?? environment.graph.any());
        this.closures.noteDefinition(global, mentionsOf(surveyed, -1));
        this.noticeNewType(global, old, new Set([global]));
      },
      uses,
      changed: [...affected, ...changed],
      retired,
      faulty,
    };
  }

  typeOf(global: Global): Type | undefined {
    if (global.origin === 'library') return this.library.typeOf(global);
    const scheme = this.environment.get(global)?.scheme;
    return scheme && this.read(scheme);
  }

  private read(scheme: Scheme): Type {
    const transaction = this.begin();
    try {
      const constraints: Predicate[] = [];
      return toSignature(instantiate(this.environment.graph, scheme, constraints), constraints);
    } finally {
      transaction.rollBack();
    }
  }

  private followClosures(
    program: Program,
    surveyed: Survey,
    previous: ReadonlyMap<Global, Entry | undefined>,
  ): void {
    const fresh = new Set(previous.keys());
    for (const [global, old] of previous) this.noticeNewType(global, old, fresh);
    const mayStore =
      program.length > 1 ||
      [...surveyed.assigned].some(({ kind }) => kind === 'global') ||
      this.environment.graph.trail?.hasOnlyRead() === false;
    program.forEach((form, index) => {
      const runs =
        form.kind === 'evaluate' || (form.kind === 'define' && form.value.kind !== 'lambda');
      if (runs && mayStore) this.closures.noteStore(mentionsOf(surveyed, index));
      if (form.kind === 'define')
        this.closures.noteDefinition(form.variable, mentionsOf(surveyed, index));
    });
  }

  /** A definition that is only checked again follows from a change that was noticed already. */
  private noticeNewType(global: Global, old: Entry | undefined, fresh: ReadonlySet<Global>): void {
    const now = this.environment.get(global);
    if (!old || (old.value && old.value === now?.value) || !this.closures.isReadLate(global))
      return;
    const types = [old, now].flatMap((entry) => (entry?.scheme ? this.read(entry.scheme) : []));
    const [before, after] = types.map(typePrinter(types));
    if (before !== after) this.closures.invalidate(global, fresh);
  }

  /** An atom gets a node without edges, so that a session of many expressions holds on to none. */
  private bind(global: Global, value: Node): void {
    const { graph } = this.environment;
    const { head, parts, facts } = resolve(value);
    const isAtom = parts.length === 0 && head.kind !== 'unknown';
    const scheme = monomorphic(isAtom ? graph.create(head, [], facts, 0) : resolve(value));
    this.environment.update(global, { scheme, value: undefined, declared: undefined }, isAtom);
  }
}

function mentionsOf({ globalsOf, lateGlobalsOf }: Survey, index: number): Mentions {
  return { all: globalsOf.at(index) ?? new Set(), late: lateGlobalsOf.at(index) ?? new Set() };
}

function typedProgram(forms: Program, types: Inference['types']): TypedProgram {
  return {
    forms,
    typeOf: (subject, names) => {
      const node = types.get(subject);
      return node && toType(node, names);
    },
  };
}
