/**
 * Macros whose transformers are procedures. A transformer is expanded where it is written, and is
 * compiled and run as any other code is. `helpers.ts` says what else it may use.
 */
import type { Expression, TopLevelForm } from '../../core/expression';
import { hasErrors } from '../../diagnostics/finding';
import type { Datum } from '../../read/datum';
import { COST } from '../budget';
import type { Expander } from '../expander';
import { named } from '../forms/procedures';
import { LocalScope, type Meaning, type Scope } from '../scope';
import { Fault, type Form, type Identifier, isIdentifier } from '../syntax';
import { notAssignable, notAValue } from '../wording/forms';
import * as say from '../wording/transformers';
import { type Evaluator, type Transformer, TransformerFailure } from './evaluator';
import { Helpers, type Point } from './helpers';
import { type MacroUse, namesIn, wrapsIdentifiers } from './identifiers';
import { Renaming } from './renaming';

export interface ProceduralMacro {
  readonly name: Identifier;
  readonly code: Expression;
  readonly scope: Scope;
  /** Where its definition stands among the forms of its input. */
  readonly point: Point | undefined;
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
  /** Whether a use was left unexpanded, since its transformer could not be run. */
  hasSkipped = false;
  private evaluator: Evaluator | undefined;
  private readonly failed = new Map<TopLevelForm, TransformerFailure>();

  constructor(private readonly expander: Expander) {
    this.helpers = new Helpers(expander);
  }

  define(form: Form, name: Identifier, written: Datum, scope: Scope): Meaning {
    const { expander } = this;
    expander.draft.environment.hasTransformers = true;
    const reported = expander.findings.length;
    const value = expander.expression(written, new LocalScope(scope, { isTransformer: true }));
    if (hasErrors(expander.findings.slice(reported))) throw new Fault();
    const code = namedAfter(name, value);
    const macro: ProceduralMacro = { name, code, scope, point: this.helpers.pointIn(form.scope) };
    this.used.add(code);
    if (!canWait(code) && this.mayRun()) this.instantiate(macro, written);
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
    return meaning?.kind === 'macro' && 'code' in meaning.macro ? meaning.macro : undefined;
  }

  /** A transformer and the code around it run at different times, so neither has the other's locals. */
  expectInReach(name: Identifier, { home }: { readonly home?: LocalScope }, scope: Scope): void {
    if (!home || !this.expander.draft.environment.hasTransformers) return;
    const isInside = scope.kind === 'local' && scope.isInside(home);
    if (!isInside || scope.transformer !== home.transformer)
      throw new Fault(say.outOfPhase(name, isInside));
  }

  close(): void {
    this.evaluator?.close();
    this.evaluator = undefined;
  }

  private mayRun(): boolean {
    const { environment } = this.expander.draft;
    return environment.newEvaluator !== undefined && !this.evaluator?.isOutOfTime;
  }

  private instantiate(macro: ProceduralMacro, use: Datum): Transformer {
    this.used.add(macro.code);
    return this.running(macro, use, (evaluator) => {
      const forms = this.helpers.neededBy(macro.code, macro.point);
      const refused = forms.filter((form) => this.helpers.callsC(form));
      for (const form of refused) this.failed.set(form, new TransformerFailure(say.CALLS_C));
      const failures = evaluator.prepare(forms.filter((form) => !refused.includes(form)));
      for (const [form, failure] of failures) this.failed.set(form, failure);
      // A variable that has no value fails when it is read, but one that was not set up would not.
      const statement = [...refused, ...failures.keys()].find(({ kind }) => kind === 'evaluate');
      if (statement) throw new TransformerFailure(say.NOT_SET_UP);
      macro.transformer ??= evaluator.evaluate(macro.code);
      if (!macro.transformer) throw new Fault(say.notATransformer(macro.name, macro.code.span));
      return macro.transformer;
    });
  }

  private running<Result>(
    macro: ProceduralMacro,
    use: Datum,
    work: (evaluator: Evaluator) => Result,
  ): Result {
    const { expander } = this;
    if (expander.options.isEarly) throw new TooEarly();
    this.evaluator ??= expander.draft.environment.newEvaluator?.();
    if (!this.evaluator || this.evaluator.isOutOfTime) return this.skip();
    try {
      return work(this.evaluator);
    } catch (error) {
      if (!(error instanceof TransformerFailure)) throw error;
      if (this.evaluator.isOutOfTime || this.helpers.areFaulty()) return this.skip();
      throw new Fault(say.transformerFailed(macro.name, use, error, this.failed));
    }
  }

  private skip(): never {
    this.hasSkipped = true;
    throw new Fault();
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

function namedAfter(name: Identifier, code: Expression): Expression {
  if (code.kind !== 'call' || !canWait(code)) return named(code, name);
  return { ...code, operands: code.operands.map((operand) => named(operand, name)) };
}
