import { Builder } from '../../core/builder';
import type { Expression, Variable } from '../../core/expression';
import type { Library } from '../../core/library';
import type { Type } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Problem, Report } from '../problems';
import type { Term } from '../syntax/tree';
import type { Guesser } from '../types/guesser';
import { builtIn } from '../types/structures';
import type { TypeTable } from '../types/table';
import type { Globals } from './globals';

/** A term's core, and the guess at its type. */
export interface Translated {
  readonly code: Expression;
  readonly type: Type;
}

/** What the translation of one input shares. */
export interface Context {
  readonly library: Library;
  readonly guesser: Guesser;
  readonly types: TypeTable;
  readonly globals: Globals;
  readonly debug: boolean;
  readonly report: Report;
  /** Translates a term, and converts it to the expected type where Curly does so. */
  translate(term: Term, scope: Scope, expected?: Type): Translated;
}

export interface Entry {
  /** Absent for a name that is only declared. */
  readonly variable?: Variable;
  readonly type: Type;
  /** Whether each use gets its own instance of the type. */
  readonly isGeneric?: boolean;
}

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
export function fail(context: Context, problem: Problem): Translated {
  context.report(problem);
  return faulty('span' in problem ? problem.span : problem.name.span);
}

export function faulty(span: Span): Translated {
  return { code: new Builder(span).unit(), type: builtIn('Any') };
}

/** Values evaluated in order ahead of the expression that uses them. */
export class Preamble {
  private readonly steps: ((body: Expression) => Expression)[] = [];

  add(step: (body: Expression) => Expression): void {
    this.steps.push(step);
  }

  hold(name: string, value: Translated): Translated {
    if (value.code.kind === 'constant') return value;
    const build = new Builder(value.code.span);
    const variable = build.local(name);
    this.add((body) => ({ ...build.let(variable, value.code, body), span: body.span }));
    return { code: build.reference(variable), type: value.type };
  }

  before(body: Translated): Translated {
    return { ...body, code: this.steps.reduceRight((inner, step) => step(inner), body.code) };
  }
}
