/** `match`, `match-lambda` and `match-let`. */
import { Builder } from '../../core/builder';
import type { Expression, Match, MatchClause, Pattern } from '../../core/expression';
import { productShape, type Shape } from '../../core/types';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import { type Expander, faulty } from '../expander';
import { expectClause, listAt, operandAt } from '../shapes';
import { Fault, type Form, isNamed } from '../syntax';
import { wrongPart } from '../wording/forms';
import { PatternParser } from './patterns';

const CLAUSE = 'a pattern and a result in parentheses';
const BINDING = 'a pattern and a value in parentheses';

export function expandMatch(form: Form, expander: Expander): Expression {
  const subject = expander.expression(operandAt(form, 0, 'a value'), form.scope);
  return matchOn(subject, form, 1, expander);
}

export function expandMatchLambda(form: Form, expander: Expander): Expression {
  const build = new Builder(form.span);
  const parameter = build.local('argument');
  return build.lambda([parameter], matchOn(build.reference(parameter), form, 0, expander));
}

export function expandMatchLet(form: Form, expander: Expander): Expression {
  const { keyword } = form;
  let parser = new PatternParser(form.scope, expander);
  const bindings = listAt(form, 0, 'a list of bindings').map((datum) => {
    const [written, [value, extra]] = expectClause(form, datum, BINDING);
    if (!value || extra) throw new Fault(wrongPart(form, datum, BINDING));
    const subject = expander.expression(value, keyword === 'match-let' ? form.scope : parser.scope);
    if (keyword === 'match-let*') parser = new PatternParser(parser.scope, expander);
    return { subject, pattern: parser.pattern(written), span: datum.span };
  });
  return bindings.reduceRight(
    (body, { subject, pattern, span }) =>
      byPosition({ kind: 'match', subject, clauses: [{ pattern, body }], keyword, span }, expander),
    expandBody(form, form.operands.slice(1), parser.scope, expander),
  );
}

function matchOn(subject: Expression, form: Form, start: number, expander: Expander): Expression {
  const { keyword, span } = form;
  operandAt(form, start, 'a clause');
  const written = form.operands.slice(start);
  for (const datum of written) expectClause(form, datum, CLAUSE);
  const clauses = written.flatMap((datum) => {
    try {
      return [matchClause(form, datum, expander)];
    } catch (error) {
      expander.recover(error, datum.span);
      return [];
    }
  });
  if (clauses.length === 0) return faulty(span);
  // With a clause lost, a missing case would be only a consequence.
  const damage = clauses.length < written.length && { partial: true };
  return byPosition({ kind: 'match', subject, clauses, ...damage, keyword, span }, expander);
}

function matchClause(form: Form, datum: Datum, expander: Expander): MatchClause {
  const [written, rest] = expectClause(form, datum, CLAUSE);
  const isGuarded = isNamed(rest[0], '#:when');
  const [guard, body] = isGuarded ? [rest[1], rest.slice(2)] : [undefined, rest];
  if (body.length === 0) throw new Fault(wrongPart(form, datum, CLAUSE));

  const parser = new PatternParser(form.scope, expander);
  return {
    pattern: parser.pattern(written),
    ...(guard && { guard: expander.expression(guard, parser.scope) }),
    body: expandBody(form, body, parser.scope, expander),
  };
}

/**
 * In `(match (list a b) ((list p q) …) …)` the list only carries its elements to their patterns. So
 * it is a tuple by another name, whose parts may differ in type, and which is never built.
 */
function byPosition(match: Match, expander: Expander): Expression {
  const { subject } = match;
  if (subject.kind !== 'call' || !expander.namesBuiltIn(subject.callee, 'list')) return match;
  const { operands: fields, span } = subject;
  const shape = productShape('list', fields.length);
  const clauses = match.clauses.flatMap((clause) => {
    const pattern = asProduct(clause.pattern, shape);
    return pattern ? [{ ...clause, pattern }] : [];
  });
  if (fields.length < 2 || clauses.length < match.clauses.length) return match;
  return { ...match, subject: { kind: 'construct', shape, fields, span }, clauses };
}

function asProduct(pattern: Pattern, shape: Shape): Pattern | undefined {
  if (pattern.kind === 'wildcard') return pattern;
  if (pattern.kind === 'or') {
    const alternatives = pattern.alternatives.flatMap((each) => asProduct(each, shape) ?? []);
    const isWhole = alternatives.length === pattern.alternatives.length;
    return isWhole ? { ...pattern, alternatives } : undefined;
  }
  const fields: Pattern[] = [];
  let end: Pattern = pattern;
  for (; end.kind === 'pair'; end = end.tail) fields.push(end.head);
  const isList = end.kind === 'literal' && end.datum.kind === 'list';
  const fits = isList && fields.length === shape.fields.length;
  return fits ? { kind: 'shape', shape, fields, span: pattern.span } : undefined;
}
