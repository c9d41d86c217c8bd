/** The clauses of one name → a lambda. */
import { Builder } from '../../core/builder';
import type { Expression, Local, MatchClause, Pattern } from '../../core/expression';
import type { Inferred, Signature } from '../../core/oracle';
import type { Type } from '../../core/types';
import type { Clause, Statement } from '../syntax/tree';
import { builtIn } from '../structures';
import { applyTo } from './calls';
import { ascribe, referTo, type Context, type Scope } from './context';
import { PatternTranslator, statedType } from './patterns';

export interface Clauses {
  readonly kind: 'clauses';
  readonly first: Clause;
  readonly all: readonly Clause[];
}

/** Joins each run of clauses of one name. */
export function groupClauses<Other extends Statement>(
  statements: readonly (Other | Clause)[],
): (Exclude<Other, Clause> | Clauses)[] {
  const groups: (Exclude<Other, Clause> | Clauses)[] = [];
  let run: Clause[] = [];
  for (const statement of statements) {
    if (!isClause(statement)) {
      run = [];
      groups.push(statement as Exclude<Other, Clause>);
    } else if (run[0]?.name.text === statement.name.text) run.push(statement);
    else {
      run = [statement];
      groups.push({ kind: 'clauses', first: statement, all: run });
    }
  }
  return groups;
}

function isClause(statement: Statement): statement is Clause {
  return statement.kind === 'clause';
}

/** What is known of the function's type before its bodies are read, for them to call it by. */
export function signatureOf(context: Context, clauses: Clauses, declared?: Type): Signature {
  const { oracle, types } = context;
  const stated = declared && types.signatureOf(oracle.instantiate(declared));
  if (stated) return stated;
  const required = clauses.first.parameters.map((_, index) => {
    const column = clauses.all.flatMap(({ parameters }) => {
      const pattern = parameters[index];
      return pattern?.kind === 'typed' ? [pattern] : [];
    });
    // Beside `e: Expr.bin`, a clause for `n: Int` is about one of the union's alternatives.
    const stated = column.map((pattern) => oracle.instantiate(statedType(context, pattern)));
    const union = stated.find((type) => types.alternativesOf(type).length > 0);
    return union ?? stated[0] ?? oracle.unknown();
  });
  return { kind: 'function', required, optional: [], result: oracle.unknown() };
}

export function typeOfSignature({ oracle }: Context, { required, result }: Signature): Inferred {
  return oracle.procedure(required, result);
}

interface Row {
  readonly patterns: readonly Pattern[];
  readonly body: Expression;
}

export function translateFunction(
  context: Context,
  scope: Scope,
  { first, all }: Clauses,
  signature: Signature,
): Expression {
  const { oracle, types } = context;
  const last = all.at(-1) ?? first;
  const span =
    last.span.source === first.span.source ? { ...first.span, end: last.span.end } : last.span;
  const build = new Builder(span);
  const count = Math.min(first.parameters.length, signature.required.length);
  // A declaration may promise more parameters than the clauses name: the bodies then get them.
  const extraTypes = signature.required.slice(count);
  const extras = extraTypes.map((type) => ({ type, variable: build.local('argument') }));
  const passed = extras.map(({ type, variable }) => referTo(context, variable, type, span));
  const result =
    extras.length > 0 ? oracle.procedure(extraTypes, signature.result) : signature.result;

  const rows = all.flatMap(({ name, parameters, value, span: where }): Row[] => {
    if (parameters.length !== count) {
      const given = parameters.length;
      context.report({ kind: 'clause-arity', span: where, name, wanted: count, given });
      return [];
    }
    const translator = new PatternTranslator(context, { locals: scope.locals, inFunction: true });
    const patterns = parameters.map((parameter, index) =>
      translator.translate(parameter, signature.required[index] ?? oracle.unknown()),
    );
    const body = context.translate(value, translator.scope, result);
    return [{ patterns, body: translator.around(applyTo(context, body, passed, value.span)) }];
  });

  const { parameters, body } = dispatch(context, build, rows);
  const lists = parameters.flatMap((parameter, index) => {
    const type = signature.required[index];
    if (!type || !types.isMeantAsList(type, signature.result)) return [];
    return ascribe(builtIn('List', { kind: 'variable', name: 'a' }), build.reference(parameter));
  });
  const locals = [...parameters, ...extras.map((extra) => extra.variable)];
  const lambda = build.lambda(locals, build.sequence(lists, body));
  return oracle.assume({ ...lambda, name: first.name.text }, typeOfSignature(context, signature));
}

function dispatch(
  context: Context,
  build: Builder,
  rows: readonly Row[],
): { parameters: Local[]; body: Expression } {
  const { span } = build;
  const [first] = rows;
  if (!first) return { parameters: [], body: build.unit() };
  const isPlain = ({ kind }: Pattern): boolean => kind === 'bind' || kind === 'wildcard';
  if (rows.length === 1 && first.patterns.every(isPlain)) {
    const parameters = first.patterns.map((pattern) =>
      pattern.kind === 'bind' ? pattern.variable : build.local('_'),
    );
    return { parameters, body: first.body };
  }

  const parameters = first.patterns.map((_, index) => {
    const named = rows.map((row) => row.patterns[index]).find((each) => each?.kind === 'bind');
    return build.local(named?.kind === 'bind' ? named.variable.name : 'argument');
  });
  // The pattern `0` fits no Float, so it makes its parameter an Int.
  const values = parameters.map((parameter, index) => {
    const value = build.reference(parameter);
    const literal = rows.map((row) => row.patterns[index]).find((each) => each?.kind === 'literal');
    const isInteger = literal?.kind === 'literal' && literal.datum.kind === 'integer';
    return isInteger ? ascribe(builtIn('Int'), value, literal.span) : value;
  });
  // Several arguments are matched as one product, which the back end does not build.
  const labels = values.map(() => undefined);
  const [shape] = values.length > 1 ? context.table.anonymousProduct(labels).shapes : [];
  const clauses = rows.flatMap(({ patterns, body }): MatchClause[] => {
    const [leading] = patterns;
    if (!leading) return [];
    const whole = { ...leading.span, end: (patterns.at(-1) ?? leading).span.end };
    return [
      { pattern: shape ? { kind: 'shape', shape, fields: patterns, span: whole } : leading, body },
    ];
  });
  const subject: Expression = shape
    ? { kind: 'construct', shape, fields: values, span }
    : (values[0] ?? build.unit());
  return { parameters, body: { kind: 'match', subject, clauses, partial: true, span } };
}
