/**
 * What a definition does to the older ones that use its name.
 *
 * Compiled code reaches a global through its slot, so a new value needs nothing from here. Two
 * things do. A name that gets its first type, or another, makes its users' types out of date: they
 * are checked again, and then their users, until no type changes. And a name that hides a built-in
 * for the first time is a new global, which its users must be expanded again to see, as must those
 * of a name that has become a macro.
 *
 * Only a function's definition is ever run again, since that has no effect but to set its slot.
 */
import type { Checked, Checker } from '../check/checker';
import { type TypedProgram, untyped } from '../check/typed-program';
import { Builder } from '../core/builder';
import { type Dialect, DIALECTS, isTyped } from '../core/dialect';
import type { Global, Program, TopLevelForm } from '../core/expression';
import type { Library } from '../core/library';
import { usesLater, walk } from '../core/traverse';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { lacksSwitchPoints } from '../expand/compat/interleave';
import { textOf } from '../diagnostics/span';
import type { Environment } from '../expand';
import type { Definitions } from './definitions';
import type { Definition } from './evaluation';
import type { FrontEnd } from '../front-end';
import { translate } from '../pipeline';
import type { Journal } from '../core/journal';
import {
  cannotExpandAgain,
  type Misfit,
  misfitMessage,
  misfitWarning,
  notExpandedAgain,
  retiredWarning,
} from './wording';

export interface RedefinitionContext {
  readonly library: Library;
  readonly environment: Environment;
  readonly checker: Checker;
  readonly definitions: Definitions;
  frontEnd(dialect: Dialect): FrontEnd;
}

export interface Causes {
  /** The globals that have a new type. */
  readonly changed: readonly Global[];
  /** The globals that newly hide a built-in. */
  readonly shadowed: readonly Global[];
  /** The names that may have become syntax. */
  readonly keywords?: readonly string[];
  /** Those of `changed` that have lost their definitions. */
  readonly retired?: readonly Global[];
  readonly reworded?: Reworded;
  readonly startsThreads?: boolean;
}

/** The functions in whose text a reload has changed what some syntax means. */
export type Reworded = readonly Definition[];

export function joinCauses(all: readonly Causes[]): Causes {
  return {
    changed: all.flatMap((each) => each.changed),
    shadowed: all.flatMap((each) => each.shadowed),
    keywords: all.flatMap((each) => each.keywords ?? []),
    retired: all.flatMap((each) => each.retired ?? []),
    startsThreads: all.some((each) => each.startsThreads),
  };
}

export interface Repairs {
  /** Definitions of functions, to be run in order. */
  readonly programs: readonly TypedProgram[];
  readonly findings: readonly Finding[];
}

/** Functions that use each other could go on refining their types for ever. */
const MOST_CHECKS_EACH = 4;

export function repairUsers(
  context: RedefinitionContext,
  causes: Causes,
  journal: Journal,
): Repairs {
  const { changed, shadowed, keywords = [], retired = [], reworded = [] } = causes;
  if (
    changed.length + shadowed.length + keywords.length + reworded.length === 0 &&
    !causes.startsThreads
  )
    return { programs: [], findings: [] };
  const { programs, findings } = new Repair(context, journal).carryOut(causes);
  return { programs, findings: [...findings, ...aboutRetired(retired, context.definitions)] };
}

function aboutRetired(retired: readonly Global[], definitions: Definitions): Finding[] {
  const usersOf = (global: Global): Global[] =>
    definitions
      .usersOf(global)
      .flatMap(({ variable, form }) => (usesLater(form.value, global) ? variable : []));
  const missed = retired.filter(
    (it) => !it.shadows && !definitions.get(it) && usersOf(it).length > 0,
  );
  return missed.length === 0
    ? []
    : [retiredWarning([...new Set(missed)], [...new Set(missed.flatMap(usersOf))])];
}

class Repair {
  private readonly programs: TypedProgram[] = [];
  private readonly findings: Finding[] = [];
  /** The variables whose names have become macros, and whose users were found. */
  private readonly macros = new Set<Global>();
  private readonly misfits = new Map<Global, Misfit>();
  private readonly checkCounts = new Map<Global, number>();
  private readonly expandedAgain = new Set<TopLevelForm>();

  constructor(
    private readonly context: RedefinitionContext,
    private readonly journal: Journal,
  ) {}

  carryOut({ changed, shadowed, keywords = [], reworded, startsThreads }: Causes): Repairs {
    const { definitions, library } = this.context;
    const racing = startsThreads
      ? definitions.all().filter(({ form }) => lacksSwitchPoints(form.value, library))
      : [];
    let wave = this.due([
      ...this.usersOf(changed),
      ...this.expandUsersAgain(shadowed, keywords),
      ...[...(reworded ?? []), ...racing].flatMap((user) =>
        this.canRunAgain(user.form) ? this.expandAgain(user) : [],
      ),
    ]);
    while (wave.length > 0) {
      const current = wave;
      const next = DIALECTS.flatMap((dialect) =>
        this.checkAgain(
          current.filter((user) => user.dialect === dialect).map((user) => user.form),
          dialect,
        ),
      );
      wave = this.due(this.usersOf(next, new Set(current.map((user) => user.variable))));
    }
    const misfits = [...this.misfits.values()];
    if (misfits.length === 0) return { programs: this.programs, findings: this.findings };
    const failures = misfits.flatMap((misfit) => this.failingDefinition(misfit));
    return {
      programs: [...this.programs, untyped(failures)],
      findings: [
        ...this.findings,
        // A reload changes too many types to list.
        misfitWarning(
          reworded ? [] : [...new Set([...changed, ...shadowed, ...this.macros])],
          misfits,
        ),
      ],
    };
  }

  /** Those that were checked along with the change have seen it. Plain data cannot go stale. */
  private usersOf(changed: readonly Global[], seen: ReadonlySet<Global> = new Set()): Definition[] {
    const { definitions } = this.context;
    return changed.flatMap((global) =>
      definitions
        .usersOf(global)
        .filter((user) => !seen.has(user.variable) && user.typed !== definitions.get(global)?.typed)
        .filter(({ form }) => form.value.kind === 'lambda' || usesLater(form.value, global))
        .filter((user) => !this.isOfReplacedClass(user)),
    );
  }

  /** Nothing can name such a definition any more, so it need not fit the class's successor. */
  private isOfReplacedClass({ form }: Definition): boolean {
    return (form.memberOf?.methods ?? []).some((method) => {
      const current = this.context.definitions.get(method.variable)?.form;
      return current && !(current.role?.kind === 'method' && current.role.method === method);
    });
  }

  private due(users: readonly Definition[]): Definition[] {
    const distinct = new Map(users.map((user) => [user.variable, user]));
    return [...distinct.values()].filter(({ variable }) => {
      const count = this.checkCounts.get(variable) ?? 0;
      this.checkCounts.set(variable, count + 1);
      return count < MOST_CHECKS_EACH;
    });
  }

  private expandUsersAgain(shadowed: readonly Global[], keywords: readonly string[]): Definition[] {
    const { definitions, library } = this.context;
    const hiding = shadowed.filter(({ name, shadows }) => shadows ?? library.isRecentSyntax(name));
    if (hiding.length + keywords.length === 0) return [];
    const awaiting = this.awaitingMacros(keywords);
    return definitions.all().flatMap((user) => {
      const awaited = awaiting.get(user.variable);
      if (!this.canRunAgain(user.form)) {
        if (awaited && usesLater(user.form.value, awaited))
          this.findings.push(cannotExpandAgain(user.variable, awaited));
        return [];
      }
      const text = textOf(user.form.span);
      // Syntax leaves no trace of its name in the core language, and nor does `tuple`.
      const isUsed = ({ name, shadows }: Global): boolean =>
        text.includes(name) &&
        (!shadows ||
          library.traitsOf(shadows)['makes-tuples'] === true ||
          usesLater(user.form.value, shadows));
      const mentions = (name: string): boolean => name === awaited?.name || text.includes(name);
      const keyword = keywords.find((name) => mentions(name) && this.usesAsMacro(user, name));
      return keyword !== undefined || hiding.some(isUsed) ? this.expandAgain(user, keyword) : [];
    });
  }

  /** The users of the variables that macros have replaced. Another macro may have written the use. */
  private awaitingMacros(keywords: readonly string[]): Map<Global, Global> {
    const { definitions, environment } = this.context;
    const replaced = keywords
      .flatMap((name) => environment.namespace.knownGlobal(name) ?? [])
      .filter(({ name }) => environment.isSyntax(name));
    return new Map(
      replaced.flatMap((global) =>
        definitions.usersOf(global).map(({ variable }) => [variable, global] as const),
      ),
    );
  }

  /** Whether a name that is now a macro meant something else to a definition that uses it. */
  private usesAsMacro({ form, dialect }: Definition, name: string): boolean {
    const { environment, library } = this.context;
    if (!environment.isSyntax(name, dialect)) return false;
    let isUsed = library.isRecentSyntax(name);
    walk(form.value, (part) => {
      if (part.kind !== 'reference' && part.kind !== 'assign') return;
      if (part.variable.kind !== 'global' || part.variable.name !== name) return;
      this.macros.add(part.variable);
      isUsed = true;
    });
    return isUsed;
  }

  private expandAgain(user: Definition, keyword?: string): Definition[] {
    const frontEnd = this.context.frontEnd(user.dialect);
    const { expansion, findings } = translate(user.form.span, frontEnd, {
      dialect: user.dialect,
      wholeProgram: false,
      operandFaults: [],
    });
    const fault = findings.find(({ severity }) => severity === 'error');
    if (fault && keyword !== undefined)
      this.findings.push(notExpandedAgain(user.variable, keyword, fault));
    const [form, ...others] = expansion?.program ?? [];
    if (!expansion || hasErrors(findings) || others.length > 0) return [];
    if (form?.kind !== 'define' || form.variable !== user.variable) return [];
    expansion.commit(this.journal);
    this.expandedAgain.add(form);
    return [{ ...user, form }];
  }

  /** Gives the globals whose types changed. A user that does not fit keeps its old type. */
  private checkAgain(forms: readonly Definition['form'][], dialect: Dialect): readonly Global[] {
    if (forms.length === 0) return [];
    const { checker, definitions } = this.context;
    const { notation } = this.context.frontEnd(dialect);
    const transaction = checker.begin();
    const checked = checker.check(forms, { dialect, notation, allowsForwardReferences: true });
    if (hasErrors(checked.findings)) {
      transaction.rollBack();
      const fitting = forms.filter((form) => !checked.faulty.has(form.variable));
      const faulty = forms.filter((form) => checked.faulty.has(form.variable));
      for (const form of faulty) this.noteMisfit(form, checked);
      definitions.record(faulty, checked, dialect, this.journal);
      // A value cannot be replaced by a failure, so the types must allow for what its code now does.
      const standing = faulty.filter((form) => form.value.kind !== 'lambda');
      if (standing.length > 0)
        checker.check(standing, { dialect: 'scheme', allowsForwardReferences: true });
      return faulty.length === 0 ? [] : this.checkAgain(fitting, dialect);
    }
    transaction.commit();
    definitions.record(forms, checked, dialect, this.journal);
    for (const form of forms) this.misfits.delete(form.variable);
    this.compileAgain(forms, checked.program, dialect);
    return checked.changed;
  }

  /** Typed code holds run-time checks that were placed by the old types. */
  private compileAgain(forms: Program, typed: TypedProgram, dialect: Dialect): void {
    const stale = typed.forms.filter((_, index) => {
      const form = forms[index];
      return form && this.canRunAgain(form) && (isTyped(dialect) || this.expandedAgain.has(form));
    });
    if (stale.length > 0) this.programs.push({ forms: stale, typeOf: (of) => typed.typeOf(of) });
  }

  private canRunAgain(form: TopLevelForm): boolean {
    if (form.kind !== 'define' || form.value.kind !== 'lambda') return false;
    return !this.context.definitions.isAssigned(form.variable);
  }

  private noteMisfit({ variable, span }: Definition['form'], { findings }: Checked): void {
    const errors = findings.filter((finding) => finding.severity === 'error');
    const isInside = ({ span: at }: Finding): boolean =>
      at?.source === span.source && at.start >= span.start && at.end <= span.end;
    const cause = errors.find(isInside) ?? errors[0];
    if (cause) this.misfits.set(variable, { user: variable, cause });
  }

  /** Left as it was, a misfit could return a value that is not of its printed type. */
  private failingDefinition(misfit: Misfit): TopLevelForm[] {
    const form = this.context.definitions.get(misfit.user)?.form;
    if (!form || !this.canRunAgain(form)) return [];
    const build = new Builder(misfit.cause.span ?? form.span);
    const body = build.call(
      this.context.library.global('error'),
      build.string(misfitMessage(misfit)),
    );
    const clauses = [{ parameters: [], rest: build.local('arguments'), body }];
    return [
      { ...form, value: { kind: 'lambda', name: misfit.user.name, clauses, span: form.span } },
    ];
  }
}
