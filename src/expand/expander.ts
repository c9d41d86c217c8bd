import { Builder } from '../core/builder';
import { isTyped } from '../core/dialect';
import type { Expression, Variable } from '../core/expression';
import { PRIMITIVES, type PrimitiveName } from '../core/primitives';
import { BUILT_IN_TYPES } from '../core/types';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { Positions } from '../diagnostics/position';
import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { Budget, COST, Runaway } from './budget';
import type { Draft } from './environment';
import { expandForm } from './forms';
import { constant } from './forms/quotation';
import { meanTheSame } from './macros/identifiers';
import type { Macro } from './macros/keywords';
import { type Position, Transformers } from './macros/procedural';
import { mayDefine } from './macros/skipped';
import { applyRules, type RuleMatch } from './macros/syntax-rules';
import { type FileOptions, SourceFiles } from './modules/files';
import { adjusted, homeOf, type Meaning, noteUse, type Scope } from './scope';
import { isReservedInScheme, type SpecialName } from './special-names';
import { Fault, type Form, type Identifier, isIdentifier, type ListDatum } from './syntax';
import { callOfUnknown } from './unknown-operator';
import * as say from './wording/forms';
import { endlessExpansion } from './wording/macros';

export interface ExpanderOptions extends FileOptions {
  /** Whether the data are a whole file, rather than one input among others. */
  readonly wholeProgram?: boolean;
  /** Whether inputs before this one have yet to run, so that a transformer must not. */
  readonly isEarly?: boolean;
  /** Those of `recentUses` that were faulty in an earlier attempt. */
  readonly takenForCalls?: ReadonlySet<Datum>;
  /**
   * Present for functions at the prompt, where an unknown operator may be a macro that is yet to
   * come. They are the errors by which the checker has shown some operands not to be expressions.
   */
  readonly operandFaults?: readonly Finding[];
  /** Whether `(debug e)` reports its value. */
  readonly debug?: boolean;
  /** For `eval`: the constant that is the very object from which a datum was read, if any. */
  readonly originalOf?: (datum: Datum) => Datum | undefined;
  /**
   * Hears of each use of a macro, what it became, and where its rule or transformer is written.
   * A procedural macro has no `match`.
   */
  readonly onMacroUse?: (
    use: Datum,
    result: Datum,
    match: RuleMatch | undefined,
    definition: Span,
  ) => void;
}

/** A datum that is not a use of a macro, with what its first item means. */
export interface Uncovered {
  readonly datum: Datum;
  readonly head?: Meaning;
}

/** Turns data into expressions for one input, and gathers what is wrong with them. */
export class Expander {
  readonly findings: Finding[] = [];
  readonly budget: Budget;
  readonly files: SourceFiles;
  readonly transformers: Transformers = new Transformers(this);
  readonly positions = new Positions();
  /** The built-ins that the program assigns to, and which must therefore be its own. */
  readonly assignedBuiltIns = new Set<string>();
  /** Those that may be calls of functions which are yet to come: see `recent-syntax.ts`. */
  readonly recentUses: Datum[] = [];
  /** Set once a faulty form may have been meant to define any name at all. */
  excusesUnknownNames = false;
  private readonly reported = new Set<string>();
  private lastMacroUse: Datum | undefined;
  private isAside = false;

  constructor(
    readonly draft: Draft,
    readonly options: ExpanderOptions = {},
  ) {
    this.budget = new Budget();
    this.files = new SourceFiles(options);
  }

  /** Whether a form that could not be expanded may have been meant to define a name. */
  excuses({ name }: Identifier): boolean {
    if (!this.excusesUnknownNames) return false;
    const { skipped } = this.transformers;
    const isUnexplained = skipped.length === 0 || hasErrors(this.findings);
    return isUnexplained || skipped.some((each) => mayDefine(each, name));
  }

  /** Whether to allow what common Schemes allow beyond R7RS. */
  get isLenient(): boolean {
    return !isTyped(this.draft.dialect);
  }

  expression(datum: Datum, scope: Scope): Expression {
    this.budget.spend(COST.expression);
    try {
      const uncovered = this.uncover(datum, scope);
      return uncovered.datum === datum
        ? this.plainExpression(uncovered, scope)
        : this.budget.deeper(() => this.plainExpression(uncovered, scope));
    } catch (error) {
      return this.recover(error, datum.span);
    }
  }

  expressions(data: readonly Datum[], scope: Scope): Expression[] {
    return data.map((datum) => this.expression(datum, scope));
  }

  /** Expands a datum for as long as it is a use of a macro. */
  uncover(use: Datum, scope: Scope): Uncovered {
    let datum = use;
    for (;;) {
      const first = datum.kind === 'list' ? datum.items[0] : undefined;
      const head = isIdentifier(first) ? this.draft.resolve(first, scope) : undefined;
      if (head && head.kind !== 'variable' && isIdentifier(first)) {
        if (this.options.takenForCalls?.has(datum)) return { datum };
        if (this.mayBeAwaited(first, scope)) this.recentUses.push(datum);
        noteUse(first, head, scope);
      }
      const macro =
        head?.kind === 'macro'
          ? adjusted(head.macro, scope)
          : this.transformers.named(datum, scope);
      if (!macro) return { datum, head };
      datum = this.step(macro, datum, scope, first ? 'operator' : 'reference');
    }
  }

  /** What one use of a macro becomes. */
  step(macro: Macro, use: Datum, scope: Scope, position: Position): Datum {
    this.lastMacroUse = use;
    this.budget.spend(COST.macroUse);
    const onUse = this.isAside ? undefined : this.options.onMacroUse;
    if ('rules' in macro) {
      const { result, match } = applyRules(macro, use as ListDatum, scope, this);
      onUse?.(use, result, match, match.rule.span);
      return result;
    }
    const result = this.transformers.apply(macro, use, scope, position);
    onUse?.(use, result, undefined, macro.written.span);
    return result;
  }

  /** Expands something for a transformer's sake. It will be expanded again in its turn. */
  aside<Result>(work: () => Result): Result {
    const { isAside } = this;
    this.isAside = true;
    try {
      return work();
    } finally {
      this.isAside = isAside;
    }
  }

  /** Whether the datum is an identifier that means this special form here. */
  means(datum: Datum | undefined, name: SpecialName, scope: Scope): boolean {
    const meaning = isIdentifier(datum) ? this.draft.resolve(datum, scope) : undefined;
    return meaning?.kind === 'special' && meaning.name === name;
  }

  /** The variable that an unknown name will be, if something defines it later. */
  awaited(identifier: Identifier, scope: Scope): Variable {
    return this.draft.ownGlobal(identifier.name, homeOf(identifier, scope));
  }

  /** A call of the library's procedure, whatever the user has done with its name. */
  callLibrary(name: string, operands: readonly Expression[], span: Span): Expression {
    const callee = new Builder(span).reference(this.draft.library.namespace.global(name));
    return { kind: 'call', callee, operands, span };
  }

  namesBuiltIn(expression: Expression, name: string): boolean {
    if (expression.kind !== 'reference') return false;
    return this.draft.library.namespace.owns(name, expression.variable);
  }

  /** A macro may copy a faulty piece of text, which still deserves only one message. */
  report(finding: Finding): void {
    const { span, message } = finding;
    const identity = `${span?.source.name}:${span?.start}:${message}`;
    if (!this.reported.has(identity)) this.findings.push(finding);
    this.reported.add(identity);
  }

  /** Reports a caught `Fault`, and gives what stands in for the faulty expression. */
  recover(error: unknown, span: Span): Expression {
    if (!(error instanceof Fault)) throw error;
    if (error.finding) this.report(error.finding);
    return faulty(span);
  }

  /** Does the work on one top-level form, or gives nothing if it has no end. */
  limited<Result>(span: Span, work: () => Result): Result | undefined {
    this.budget.restart(span);
    this.lastMacroUse = undefined;
    try {
      return work();
    } catch (error) {
      // Where the JavaScript stack is small, it runs out before the budget does.
      const isOverflow = String(error).startsWith('RangeError: Maximum call stack');
      if (!(error instanceof Runaway) && !isOverflow) throw error;
      this.report(endlessExpansion(this.lastMacroUse, span));
      return undefined;
    }
  }

  private plainExpression({ datum, head }: Uncovered, scope: Scope): Expression {
    switch (datum.kind) {
      case 'symbol':
        return this.reference(datum, scope);
      case 'list': {
        const [first] = datum.items;
        if (head || !isIdentifier(first)) return this.combination(datum, head, scope);
        return callOfUnknown(first, datum.span, scope, this, () =>
          this.combination(datum, head, scope),
        );
      }
      case 'labelled':
        return this.expression(datum.datum, scope);
      default:
        return constant(datum, datum.span, this);
    }
  }

  private reference(identifier: Identifier, scope: Scope): Expression {
    const { span } = identifier;
    const meaning = this.draft.use(identifier, scope);
    if (meaning?.kind === 'variable') {
      this.transformers.expectInReach(identifier, meaning, scope);
      return { kind: 'reference', variable: meaning.variable, span };
    }
    const isNew = this.isLenient && this.isRecentSyntax(identifier, scope);
    if (isNew || this.mayBeUnbound(meaning) || this.mayBeAwaited(identifier, scope))
      return this.unknown(identifier, scope);
    if (meaning?.kind === 'faulty') return faulty(span);
    if (meaning) throw new Fault(say.notAValue(identifier, meaning));
    if (/^#[:!]/.test(identifier.name)) return constant(identifier, span, this);
    return this.unknown(identifier, scope);
  }

  private unknown(identifier: Identifier, scope: Scope): Expression {
    const { span } = identifier;
    if (this.excuses(identifier)) return faulty(span);
    return { kind: 'reference', variable: this.awaited(identifier, scope), span };
  }

  /**
   * To a Scheme program, `stop`, `match` or `...` may be just a variable that is defined elsewhere
   * or never reached. So where such a word is not used as our syntax, it is an unknown name.
   */
  private mayBeUnbound(meaning: Meaning | undefined): boolean {
    return this.isLenient && meaning?.kind === 'special' && !isReservedInScheme(meaning.name);
  }

  /** At the prompt a function may name one that is yet to come, whatever has since been built in. */
  private mayBeAwaited(name: Identifier, scope: Scope): boolean {
    return this.mayAwait(scope) && this.isRecentSyntax(name, scope);
  }

  private mayAwait(scope: Scope): boolean {
    return !this.options.wholeProgram && scope.kind === 'local' && !scope.transformer;
  }

  private isRecentSyntax(identifier: Identifier, scope: Scope): boolean {
    const { draft } = this;
    const { name, origin } = identifier;
    if (origin || !draft.library.isRecentSyntax(name)) return false;
    return meanTheSame(draft, identifier, scope, identifier, draft.library.namespace);
  }

  /** For a fault in a form that is taken for a call after all. */
  private warnOf(error: unknown): void {
    if (!(error instanceof Fault)) throw error;
    if (error.finding) this.report({ ...error.finding, severity: 'warning' });
  }

  private specialForm(datum: ListDatum, keyword: SpecialName, scope: Scope): Expression {
    const form = formOf(datum, keyword, scope);
    try {
      return expandForm(form, this);
    } catch (error) {
      const [first] = datum.items;
      const isCall = this.mayBeUnbound({ kind: 'special', name: keyword });
      if (!isCall || !isIdentifier(first)) throw error;
      const operands = this.expressions(form.operands, scope);
      // R6RS's is a procedure. A function at the prompt may mean the user's own, which is yet to come.
      if (keyword === 'for-all' && error instanceof Fault && !this.mayAwait(scope))
        return this.callLibrary('every', operands, form.span);
      this.warnOf(error);
      return { kind: 'call', callee: this.unknown(first, scope), operands, span: form.span };
    }
  }

  private combination(datum: ListDatum, head: Meaning | undefined, scope: Scope): Expression {
    const { span } = datum;
    if (head?.kind === 'special') return this.specialForm(datum, head.name, scope);
    if (head?.kind === 'faulty') return faulty(span);
    const [first, ...rest] = datum.items;
    if (!first) {
      if (this.isLenient) return constant(datum, span, this);
      throw new Fault(say.emptyCombination(span));
    }
    if (datum.tail) throw new Fault(say.dottedCall(datum.tail.span));
    if (head?.kind === 'primitive') return this.primitiveCall(head.name, rest, span, scope);

    const callee = this.expression(first, scope);
    const shape = head?.kind === 'variable' ? head.shape : undefined;
    // A variant without fields is a value, which may be written `Leaf` or `(Leaf)`.
    if (shape?.style === 'variant' && shape.fields.length + rest.length === 0) return callee;
    const operands = this.expressions(rest, scope);
    // No one function type fits `tuple`, so a call of it becomes the construction that it stands for.
    if (operands.length > 0 && this.namesBuiltIn(callee, 'tuple')) {
      const tuple = this.draft.library.tuple(operands.length);
      return { kind: 'construct', shape: tuple, fields: operands, span };
    }
    return { kind: 'call', callee, operands, span };
  }

  private primitiveCall(
    name: PrimitiveName,
    data: readonly Datum[],
    span: Span,
    scope: Scope,
  ): Expression {
    const { parameters, variadic } = PRIMITIVES[name];
    if (variadic ? data.length < parameters.length - 1 : data.length !== parameters.length) {
      throw new Fault(say.primitiveArity(name, parameters.length, span));
    }
    return { kind: 'primitive', name, operands: this.expressions(data, scope), span };
  }
}

export function formOf(datum: ListDatum, keyword: SpecialName, scope: Scope): Form {
  if (datum.tail) throw new Fault(say.dottedForm(keyword, datum.tail.span));
  return { keyword, operands: datum.items.slice(1), datum, span: datum.span, scope };
}

/** Stands for an expression that had an error. It is of type `Any`, so no other error follows. */
export function faulty(span: Span): Expression {
  const type = { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] } as const;
  return { kind: 'the', type, value: new Builder(span).unit(), span };
}

export function isFaulty(code: Expression): boolean {
  return code.kind === 'the' && code.value.kind === 'constant' && code.value.datum.kind === 'unit';
}
