import { Builder } from '../../core/builder';
import type { Expression, Variable } from '../../core/expression';
import type { Library } from '../../core/library';
import type { Inferred, TypeOracle } from '../../core/oracle';
import type { Type } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Problem, Report } from '../problems';
import { builtIn } from '../structures';
import type { Term } from '../syntax/tree';
import type { Globals } from './globals';
import type { NameReporter } from './name-reporter';
import type { NumberKinds } from './number-kinds';
import type { TypeQueries } from './queries';
import type { TypeTable } from './type-table';

/** What the translation of one input shares. */
export interface Context {
  readonly library: Library;
  readonly oracle: TypeOracle;
  readonly types: TypeQueries;
  readonly table: TypeTable;
  readonly numberKinds: NumberKinds;
  readonly globals: Globals;
  readonly debug: boolean;
  readonly report: Report;
  readonly names?: NameReporter;
  /** Translates a term, and converts it to the expected type where Curly does so. */
  translate(term: Term, scope: Scope, expected?: Inferred): Expression;
}

/** All uses of a variable share its `type`, or each gets an instance of its `scheme`. */
export type Typing = { readonly type: Inferred } | { readonly scheme: Type };

export type Entry = Typing & {
  /** Absent for a name that is only declared. */
  readonly variable?: Variable;
};

export interface Scope {
  readonly locals?: { readonly name: string; readonly entry: Entry; readonly outer: Scope };
  readonly inFunction?: boolean;
  readonly inLoop?: boolean;
  /** The term whose value is the nearest `for`'s element. There, an `if` without `else` passes. */
  readonly element?: Term;
}

export function bind(scope: Scope, name: string, entry: Entry): Scope {
  return name === '_' ? scope : { ...scope, locals: { name, entry, outer: scope } };
}

export function findLocal(scope: Scope, name: string): Entry | undefined {
  let { locals } = scope;
  while (locals && locals.name !== name) locals = locals.outer.locals;
  return locals?.entry;
}

export function typeOfUse({ oracle }: Context, typing: Typing): Inferred {
  return 'type' in typing ? typing.type : oracle.instantiate(typing.scheme);
}

/** For a new variable. A function may be used at several types. */
export function typingFor({ oracle, types }: Context, type: Inferred): Typing {
  return types.signatureOf(type) ? { scheme: oracle.generalise(type) } : { type };
}

export function referTo(
  { oracle }: Context,
  variable: Variable,
  type: Inferred,
  span: Span,
): Expression {
  return oracle.assume(new Builder(span).reference(variable), type);
}

export function callLibrary(
  context: Context,
  span: Span,
  name: string,
  ...operands: Expression[]
): Expression {
  return new Builder(span).call(context.library.global(name), ...operands);
}

export function ascribe(type: Type, value: Expression, span: Span = value.span): Expression {
  return { kind: 'the', type, value, span };
}

/** Reports a problem, and gives a stand-in about which nothing more will be said. */
export function fail(context: Context, problem: Problem): Expression {
  context.report(problem);
  return faulty('span' in problem ? problem.span : problem.name.span);
}

export function faulty(span: Span): Expression {
  return ascribe(builtIn('Any'), new Builder(span).unit());
}

/** Values evaluated in order ahead of the expression that uses them. */
export class Preamble {
  private readonly steps: ((body: Expression) => Expression)[] = [];

  constructor(private readonly context: Context) {}

  add(step: (body: Expression) => Expression): void {
    this.steps.push(step);
  }

  hold(name: string, value: Expression): Expression {
    if (value.kind === 'constant') return value;
    const build = new Builder(value.span);
    const variable = build.local(name);
    this.add((body) => ({ ...build.let(variable, value, body), span: body.span }));
    return referTo(this.context, variable, this.context.oracle.typeOf(value), value.span);
  }

  before(body: Expression, span?: Span): Expression {
    const { oracle } = this.context;
    const whole = this.steps.reduceRight((inner, step) => step(inner), body);
    return oracle.assume(span ? { ...whole, span } : whole, oracle.typeOf(body));
  }
}
