/**
 * What a transformer needs of its own input, none of which has run yet. In
 *
 *     (define sizes (make-hash-table))  (hash-table-set! sizes 'word 8)  (display "start")
 *     (define (size-of name) (hash-table-ref sizes name))
 *     (define-macro (bytes name) (size-of name))
 *
 * a use of `bytes` needs the two definitions, and the expression that fills the table. They are
 * evaluated for the expansion alone, and then forgotten: the program starts afresh, as a phase of
 * its own does in Flatt's "Composable and Compilable Macros" (2002).
 */
import { splitSignature } from '../../core/classes';
import type { Expression, Global, TopLevelForm } from '../../core/expression';
import { walk } from '../../core/traverse';
import { hasErrors } from '../../diagnostics/finding';
import type { Datum } from '../../read/datum';
import type { Item } from '../definitions';
import { type Expander, isFaulty } from '../expander';
import { isIdentifier, walkDatum } from '../syntax';
import type { TopLevel } from '../top-level';

/** A place among the items of a top level. */
interface Point {
  readonly level: TopLevel;
  readonly index: number;
}

type Runnable = Exclude<TopLevelForm, { kind: 'declare' }>;

/** A top-level definition or expression. */
interface Step extends Point {
  readonly variable?: Global;
  readonly datum?: Datum;
  readonly expand: () => Runnable;
  form?: Runnable;
  isExpanding?: boolean;
  text?: TextUses;
  /** What it may change, itself or through the definitions that it names. */
  changed?: ReadonlySet<Global>;
}

/** The globals that a text names, and those that it puts first after `set!` or another name in `!`. */
interface TextUses {
  readonly names: Set<Global>;
  readonly changes: Set<Global>;
}

export class Helpers {
  /** With how many of the items of each have been indexed. */
  private readonly levels = new Map<TopLevel, number>();
  private readonly definitions = new Map<Global, Step[]>();
  private readonly statements: Step[] = [];
  /** The classes and instances whose members are not among the definitions yet. */
  private unopened: (Point & { readonly make: () => readonly TopLevelForm[] })[] = [];
  private readonly members: Step[] = [];
  /** The definition in force for each variable, and each statement that has been run. */
  private readonly evaluated = new Map<Global | Step, Step>();
  private readonly mentions = new Map<Expression, ReadonlySet<Global>>();

  constructor(private readonly expander: Expander) {}

  add(level: TopLevel): void {
    this.levels.set(level, 0);
  }

  /** The forms that must now be run, in order, before some code can be. */
  neededBy(code: Expression): TopLevelForm[] {
    this.index();
    const planned: Step[] = [];
    const seen = new Set<Step>();

    const plan = (step: Step, before: Point | undefined): void => {
      if (seen.has(step)) return;
      seen.add(step);
      const value = this.formOf(step)?.value;
      if (!value) return;
      const runsNow = value.kind !== 'lambda' && !this.isEvaluated(step);
      need(value, runsNow ? step : before);
      planned.push(step);
    };
    const need = (user: Expression, before: Point | undefined): void => {
      for (const global of this.globalsIn(user)) {
        const definition = this.definitionOf(global, before);
        if (!definition) continue;
        plan(definition, before);
        if (definition.form?.value.kind === 'lambda') continue;
        for (const statement of this.setUpOf(global, definition, before)) plan(statement, before);
      }
    };
    need(code, undefined);
    // Only the checker knows which instances are meant.
    if (
      [code, ...planned.flatMap(({ form }) => form?.value ?? [])].some((each) =>
        this.usesClasses(each),
      )
    )
      for (const member of this.membersSoFar()) plan(member, undefined);

    // Expanding a step may have used a macro, and so have run some of them.
    const due = planned.filter((step) => !this.isEvaluated(step));
    for (const step of due) this.evaluated.set(step.variable ?? step, step);
    return due.flatMap(({ form }) => form ?? []);
  }

  /** Whether running a form may call C, whose effects cannot be held back. */
  callsC(form: TopLevelForm): boolean {
    if (form.kind === 'declare' || form.value.kind === 'lambda') return false;
    const reached = new Set<Expression>([form.value]);
    let found = false;
    for (const code of reached) {
      walk(code, (part) => (found ||= part.kind === 'primitive' && part.signature !== undefined));
      for (const global of this.globalsIn(code)) {
        const value = this.evaluated.get(global)?.form?.value;
        if (value) reached.add(value);
      }
    }
    return found;
  }

  /** Whether some code, or a form that was ever needed, has a stand-in for what had an error. */
  areFaulty(code: Expression): boolean {
    if (!hasErrors(this.expander.findings)) return false;
    let found = false;
    for (const value of [
      code,
      ...[...this.evaluated.values()].flatMap(({ form }) => form?.value ?? []),
    ])
      walk(value, (part) => (found ||= isFaulty(part)));
    return found;
  }

  private index(): void {
    for (const [level, indexed] of this.levels) {
      level.items
        .slice(indexed)
        .forEach((item, offset) => this.enter(item, { level, index: indexed + offset }));
      this.levels.set(level, level.items.length);
    }
  }

  private enter(item: Item, point: Point): void {
    if (item.kind === 'expanded' && item.make) this.unopened.push({ ...point, make: item.make });
    if (item.kind !== 'define' && item.kind !== 'evaluate') return;
    const value = (): Expression => point.level.values.get(item) ?? this.expander.aside(item.value);
    if (item.kind === 'evaluate') {
      const { datum } = item;
      const expand = (): Runnable => ({ kind: 'evaluate', value: value(), span: datum.span });
      this.statements.push({ ...point, datum, expand });
      return;
    }
    const { variable, role, form } = item;
    if (variable.kind !== 'global') return;
    const expand = (): Runnable => ({
      kind: 'define',
      variable,
      role,
      value: value(),
      span: form.span,
    });
    const step: Step = { ...point, variable, datum: form.datum, expand };
    this.definitions.set(variable, [...(this.definitions.get(variable) ?? []), step]);
    if (role) this.members.push(step);
  }

  private usesClasses(code: Expression): boolean {
    if (this.members.length + this.unopened.length === 0) return false;
    const { library } = this.expander.draft;
    let found = false;
    walk(code, (part) => {
      if (part.kind !== 'reference' || part.variable.kind !== 'global') return;
      const type = library.typeOf(part.variable);
      found ||= type
        ? splitSignature(type).context.length > 0
        : this.members.some(({ variable }) => variable === part.variable);
    });
    return found;
  }

  private membersSoFar(): Step[] {
    const due = this.unopened.filter((each) => precedes(each, undefined));
    this.unopened = this.unopened.filter((each) => !due.includes(each));
    for (const { level, index, make } of due) {
      for (const form of this.expander.aside(make)) {
        if (form.kind === 'define')
          this.members.push({ level, index, variable: form.variable, expand: () => form });
      }
    }
    return this.members.filter((each) => precedes(each, undefined));
  }

  private isEvaluated(step: Step): boolean {
    return this.evaluated.get(step.variable ?? step) === step;
  }

  /** The latest so far. A later one serves for a name that has no value until then. */
  private definitionOf(global: Global, before: Point | undefined): Step | undefined {
    const steps = this.definitions.get(global) ?? [];
    const [first] = steps;
    const hasValue = global.shadows ?? first?.level.scope.values.has(global.name);
    return steps.findLast((step) => precedes(step, before)) ?? (hasValue ? undefined : first);
  }

  /** The statements after a definition, and before a point, that change its variable. */
  private setUpOf(global: Global, definition: Step, before: Point | undefined): Step[] {
    return this.statements.filter(
      (step) =>
        step.level === definition.level &&
        step.index > definition.index &&
        precedes(step, before) &&
        (step.changed ??= this.changedBy(step)).has(global),
    );
  }

  /** It goes by the text, since expanding the rest of the program early would run its macros twice. */
  private changedBy(statement: Step): Set<Global> {
    const changed = new Set<Global>();
    const reached = new Set([statement]);
    for (const step of reached) {
      const { names, changes } = (step.text ??= this.usesIn(step));
      for (const global of changes) changed.add(global);
      for (const name of names) {
        const definition = this.definitionOf(name, statement);
        if (definition) reached.add(definition);
      }
    }
    return changed;
  }

  private usesIn({ datum: text, level }: Step): TextUses {
    const uses: TextUses = { names: new Set(), changes: new Set() };
    const note = (datum: Datum | undefined, into: Set<Global>): void => {
      const meaning = isIdentifier(datum) && this.expander.draft.resolve(datum, level.scope);
      if (meaning && meaning.kind === 'variable' && meaning.variable.kind === 'global')
        into.add(meaning.variable);
    };
    if (!text) return uses;
    walkDatum(text, (datum) => {
      note(datum, uses.names);
      const [head, operand] = datum.kind === 'list' ? datum.items : [];
      if (isIdentifier(head) && head.name.endsWith('!')) note(operand, uses.changes);
    });
    return uses;
  }

  /** Nothing while it is being expanded: a helper cannot use the macro that it helps. */
  private formOf(step: Step): Runnable | undefined {
    if (step.form || step.isExpanding || step.index === step.level.position) return step.form;
    step.isExpanding = true;
    try {
      return (step.form = step.expand());
    } finally {
      step.isExpanding = false;
    }
  }

  private globalsIn(code: Expression): ReadonlySet<Global> {
    const known = this.mentions.get(code);
    if (known) return known;
    const globals = new Set<Global>();
    walk(code, (part) => {
      const variable = part.kind === 'reference' || part.kind === 'assign' ? part.variable : null;
      if (variable?.kind === 'global' && variable.origin === 'user') globals.add(variable);
    });
    this.mentions.set(code, globals);
    return globals;
  }
}

/** A point in another top level sets no limit: a library is complete before anything can use it. */
function precedes({ level, index }: Point, point: Point | undefined): boolean {
  return index < (point?.level === level ? point.index : level.position);
}
