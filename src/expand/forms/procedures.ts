import type { Expression, Lambda, LambdaClause } from '../../core/expression';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import type { Expander } from '../expander';
import { LocalScope, type Scope } from '../scope';
import { expectClause, operandAt } from '../shapes';
import type { Form, Identifier } from '../syntax';
import { bindParameters } from './parameters';

export function expandLambda(form: Form, expander: Expander): Expression {
  const parameters = operandAt(form, 0, 'a list of parameters');
  return procedure(form, [parameters], form.operands.slice(1), expander);
}

export function expandCaseLambda(form: Form, expander: Expander): Expression {
  operandAt(form, 0, 'a clause');
  const clauses = form.operands.map((datum) => {
    const [parameters, body] = expectClause(form, datum, 'parameters and a body in parentheses');
    return clause(
      form,
      parameters,
      form.scope,
      (scope) => expandBody(form, body, scope, expander),
      expander,
    );
  });
  return { kind: 'lambda', clauses, span: form.span };
}

/** A function of the first parameters, which gives a function of the next if there are more. */
export function procedure(
  form: Form,
  parameterLists: readonly [Datum, ...Datum[]],
  data: readonly Datum[],
  expander: Expander,
): Lambda {
  const [first, ...rest] = data;
  const documentation = first?.kind === 'string' && rest.length > 0 ? first.value : undefined;
  const body = documentation === undefined ? data : rest;

  const nest = (parameters: Datum, level: number, outer: Scope): Lambda => {
    const next = parameterLists[level + 1];
    const inside = (scope: Scope): Expression =>
      next ? nest(next, level + 1, scope) : expandBody(form, body, scope, expander);
    return {
      kind: 'lambda',
      clauses: [clause(form, parameters, outer, inside, expander)],
      span: form.span,
    };
  };
  const lambda = nest(parameterLists[0], 0, form.scope);
  return documentation === undefined ? lambda : { ...lambda, documentation };
}

/** A function takes the name that it is first given, for backtraces and printing. */
export function named(value: Expression, { name }: Identifier): Expression {
  return value.kind === 'lambda' && value.name === undefined ? { ...value, name } : value;
}

function clause(
  form: Form,
  written: Datum,
  outer: Scope,
  body: (scope: Scope) => Expression,
  expander: Expander,
): LambdaClause {
  const scope = new LocalScope(outer);
  return { ...bindParameters(form, written, scope, expander), body: body(scope) };
}
