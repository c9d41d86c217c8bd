/**
 * Macros whose transformers are procedures. A transformer is expanded where it is written, and is
 * compiled and run as any other code is. `helpers.ts` says what else it may use.
 */
import type { Expression, Program, TopLevelForm } from '../../core/expression';
import { undefinedIn } from '../../core/name-origins';
import { walk } from '../../core/traverse';
import { hasErrors } from '../../diagnostics/finding';
import type { Datum } from '../../read/datum';
import { COST } from '../budget';
import type { Expander } from '../expander';
import { named } from '../forms/procedures';
import { adjusted, LocalScope, type Meaning, type Scope } from '../scope';
import { Fault, type Identifier, isIdentifier } from '../syntax';
import { notAssignable, notAValue } from '../wording/forms';
import * as say from '../wording/transformers';
import { type Evaluator, type Transformer, TransformerFailure } from './evaluator';
import { Helpers } from './helpers';
import { type MacroUse, namesIn, wrapsIdentifiers } from './identifiers';
import { Renaming } from './renaming';
import type { Skipped } from './skipped';

export interface ProceduralMacro {
  readonly name: Identifier;
  readonly written: Datum;
  code: Expression;
  /** The identifiers of the globals that it uses, and whether each was a built-in. */
  globals: ReadonlyMap<Identifier, boolean>;
  readonly scope: Scope;
  /** The value of `code`, once that has been needed. */
  transformer?: Transformer;
}

/** Where the macro's name stands: first in a list, alone, or after `set!`. */
export type Position = 'operator' | 'reference' | 'assignment';

/** The procedural macros of one input. */
export class Transformers {
  /** The code of those that the input defined or used. */
  readonly used = new Set<Expression>();
  readonly helpers: Helpers;
  /** The uses that were left unexpanded, since their transformers could not be run. */
  readonly skipped: Skipped[] = [];
  private evaluator: Evaluator | undefined;
  private readonly failed = new Map<TopLevelForm, TransformerFailure>();

  constructor(private readonly expander: Expander) {
    this.helpers = new Helpers(expander);
  }

  define(name: Identifier, written: Datum, scope: Scope): Meaning {
    const { expander } = this;
    expander.draft.environment.hasTransformers = true;
    const macro = { name, written, scope, ...this.translate(name, written, scope) };
    this.used.add(macro.code);
    if (!canWait(macro.code) && this.mayRun()) this.instantiate(macro, written);
    return { kind: 'macro', macro };
  }

  /** One step: what the transformer makes of a use. */
  apply(macro: ProceduralMacro, datum: Datum, scope: Scope, position: Position): Datum {
    const { expander } = this;
    expander.budget.spend(COST.transformerCall);
    const transformer = this.instantiate(macro, datum);
    const { style } = transformer;
    const name = { ...macro.name, span: datum.span };
    if (position === 'assignment' && style !== 'variable')
      throw new Fault(notAssignable(name, 'syntax'));
    if (position === 'reference' && !wrapsIdentifiers(style))
      throw new Fault(notAValue(name, { kind: 'macro', macro }));
    const renaming = new Renaming(datum.span);
    const use: MacroUse = {
      datum,
      scope,
      macroScope: macro.scope,
      style,
      renaming,
      expander,
      names: namesIn(datum, expander),
    };
    return this.running(macro, datum, (evaluator) => evaluator.apply(transformer, use));
  }

  /** The procedural macro that a datum names. Unlike other macros, it may stand anywhere. */
  named(datum: Datum, scope: Scope): ProceduralMacro | undefined {
    const { draft } = this.expander;
    if (!draft.environment.hasTransformers || !isIdentifier(datum)) return undefined;
    const meaning = draft.resolve(datum, scope);
    const macro = meaning?.kind === 'macro' ? adjusted(meaning.macro, scope) : undefined;
    return macro && 'code' in macro ? macro : undefined;
  }

  /** A transformer and the code around it run at different times, so neither has the other's locals. */
  expectInReach(name: Identifier, { home }: { readonly home?: LocalScope }, scope: Scope): void {
    if (!home || !this.expander.draft.environment.hasTransformers) return;
    const isInside = scope.kind === 'local' && scope.isInside(home);
    if (!isInside || scope.transformer !== home.transformer)
      throw new Fault(say.outOfPhase(name, isInside));
  }

  /** Evaluates the helpers of some code that a transformer has given to `eval`. */
  prepareFor(program: Program): void {
    for (const form of program) {
      if (form.kind !== 'declare' && this.evaluator) this.prepare(form.value, this.evaluator);
    }
  }

  close(): void {
    this.evaluator?.close();
    this.evaluator = undefined;
  }

  private mayRun(): boolean {
    const { environment } = this.expander.draft;
    return environment.newEvaluator !== undefined && !this.evaluator?.isOutOfTime;
  }

  private translate(
    name: Identifier,
    written: Datum,
    scope: Scope,
  ): Pick<ProceduralMacro, 'code' | 'globals'> {
    const { expander } = this;
    const reported = expander.findings.length;
    const value = expander.expression(written, new LocalScope(scope, { isTransformer: true }));
    if (hasErrors(expander.findings.slice(reported))) throw new Fault();
    const names = namesIn(written, expander);
    const globals = new Map<Identifier, boolean>();
    walk(value, (part) => {
      if (part.kind !== 'reference' || part.variable.kind !== 'global') return;
      const identifier = names.get(part.variable.name);
      const meaning = identifier && expander.draft.resolve(identifier, scope);
      if (identifier && (!meaning || meaning.kind === 'variable'))
        globals.set(identifier, isBuiltIn(meaning));
    });
    return { code: namedAfter(name, value), globals };
  }

  /** Since it was expanded, a helper may have taken a built-in's name, or a name have become a macro. */
  private isStale({ globals, scope }: ProceduralMacro): boolean {
    return [...globals].some(([identifier, wasBuiltIn]) => {
      const meaning = this.expander.draft.resolve(identifier, scope);
      return meaning?.kind === 'macro' || isBuiltIn(meaning) !== wasBuiltIn;
    });
  }

  private translateAgain(macro: ProceduralMacro): void {
    const { name, written, scope, code, globals } = macro;
    // It may name itself, and must not then be expanded without end.
    macro.globals = new Map();
    try {
      Object.assign(macro, this.translate(name, written, scope), { transformer: undefined });
      this.used.delete(code);
    } catch (error) {
      macro.globals = globals;
      throw error;
    }
  }

  private instantiate(macro: ProceduralMacro, use: Datum): Transformer {
    if (canWait(macro.code) && this.isStale(macro)) this.translateAgain(macro);
    this.used.add(macro.code);
    return this.running(macro, use, (evaluator) => {
      this.prepare(macro.code, evaluator);
      macro.transformer ??= evaluator.evaluate(macro.code);
      if (!macro.transformer) throw new Fault(say.notATransformer(macro.name, macro.code.span));
      return macro.transformer;
    });
  }

  private prepare(code: Expression, evaluator: Evaluator): void {
    const forms = this.helpers.neededBy(code);
    if (this.helpers.areFaulty(code)) throw new TransformerFailure(say.HAS_ERRORS);
    const refused = forms.filter((form) => this.helpers.callsC(form));
    const failures = evaluator.prepare(forms.filter((form) => !refused.includes(form)));
    for (const form of refused) failures.set(form, new TransformerFailure(say.CALLS_C));
    for (const [form, failure] of failures) {
      // A variable that has no value fails when it is read, but one that was not set up would not.
      if (form.kind === 'define') this.failed.set(form, failure);
      else if (!evaluator.isOutOfTime) this.expander.report(say.notSetUp(form, failure));
    }
  }

  private running<Result>(
    macro: ProceduralMacro,
    use: Datum,
    work: (evaluator: Evaluator) => Result,
  ): Result {
    const { expander } = this;
    const { environment } = expander.draft;
    if (expander.options.isEarly) throw new TooEarly();
    this.evaluator ??= environment.newEvaluator?.();
    const skip = (reason: Skipped['reason']): never => {
      this.skipped.push({ macro, use, reason });
      throw new Fault();
    };
    if (!this.evaluator) return skip('off');
    if (this.evaluator.isOutOfTime) return skip('time');
    const outer = environment.expanding;
    environment.expanding = expander;
    try {
      return work(this.evaluator);
    } catch (error) {
      if (!(error instanceof TransformerFailure)) throw error;
      if (this.evaluator.isOutOfTime) return skip('time');
      if (this.helpers.areFaulty(macro.code)) return skip('fault');
      if (error.details.isForbidden) return skip('effect');
      const name = undefinedIn(error.message);
      const hint = name && expander.draft.originHint(name);
      throw new Fault(say.transformerFailed(macro.name, use, error, this.failed, hint));
    } finally {
      environment.expanding = outer;
    }
  }
}

/** Thrown where an input that is expanded ahead of its turn would have to run a transformer. */
export class TooEarly extends Error {}

/** Whether evaluating it does no more than make a transformer, so that a macro costs nothing until used. */
function canWait(code: Expression): boolean {
  if (code.kind !== 'call') return code.kind === 'lambda';
  const { callee, operands } = code;
  return (
    callee.kind === 'reference' &&
    callee.variable.kind === 'global' &&
    callee.variable.origin === 'library' &&
    callee.variable.name.endsWith('-transformer') &&
    operands.every(({ kind }) => kind === 'lambda')
  );
}

function isBuiltIn(meaning: Meaning | undefined): boolean {
  const variable = meaning?.kind === 'variable' ? meaning.variable : undefined;
  return variable?.kind === 'global' && variable.origin === 'library';
}

function namedAfter(name: Identifier, code: Expression): Expression {
  if (code.kind !== 'call' || !canWait(code)) return named(code, name);
  return { ...code, operands: code.operands.map((operand) => named(operand, name)) };
}
