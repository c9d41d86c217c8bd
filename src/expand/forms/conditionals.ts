import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import type { Expander } from '../expander';
import { expectAtMost, expectClause, expectList, operandAt } from '../shapes';
import { Fault, type Form } from '../syntax';
import { clauseAfterElse, wrongPart } from '../wording/forms';
import { constant } from './quotation';

/** A clause, waiting for what happens if it does not apply. */
type Branch = (otherwise: Expression) => Expression;

export function expandIf(form: Form, expander: Expander): Expression {
  const { scope, span } = form;
  const test = operandAt(form, 0, 'a condition');
  const consequent = operandAt(form, 1, 'a result');
  const alternative = form.operands[2];
  expectAtMost(form, 3);
  return {
    kind: 'if',
    test: expander.expression(test, scope),
    consequent: expander.expression(consequent, scope),
    ...(alternative && { alternative: expander.expression(alternative, scope) }),
    span,
  };
}

/** `when` and `unless` */
export function expandWhen(form: Form, expander: Expander): Expression {
  const condition = expander.expression(operandAt(form, 0, 'a condition'), form.scope);
  const test =
    form.keyword === 'when' ? condition : expander.callLibrary('not', [condition], condition.span);
  const consequent = expandBody(form, form.operands.slice(1), form.scope, expander);
  return { kind: 'if', test, consequent, span: form.span };
}

export function expandConnective(kind: 'and' | 'or', form: Form, expander: Expander): Expression {
  return connective(kind, expander.expressions(form.operands, form.scope), form.span);
}

export function expandCond(form: Form, expander: Expander): Expression {
  operandAt(form, 0, 'a clause');
  return chain(form, form.operands, expander, (clause, span): Branch => {
    const [condition, body] = expectClause(form, clause, 'a condition and a result in parentheses');
    if (expander.means(condition, 'else', form.scope)) {
      const result = clauseBody(form, clause, body, expander);
      return () => result;
    }
    const build = new Builder(span);
    const test = expander.expression(condition, form.scope);
    if (body.length === 0) return (otherwise) => connective('or', [test, otherwise], span);
    const receiver = receiverOf(form, clause, body, expander);
    if (receiver) {
      return (otherwise) =>
        new Builder(condition.span).named('value', test, (value) =>
          build.if(value, new Builder(clause.span).call(receiver, value), otherwise),
        );
    }
    const result = expandBody(form, body, form.scope, expander);
    return (otherwise) => build.if(test, result, otherwise);
  });
}

export function expandCase(form: Form, expander: Expander): Expression {
  const subject = expander.expression(operandAt(form, 0, 'a value'), form.scope);
  operandAt(form, 1, 'a clause');
  const variable = new Builder(subject.span).local('key');
  const key = (): Expression => new Builder(subject.span).reference(variable);

  const body = chain(form, form.operands.slice(1), expander, (clause, span): Branch => {
    const [choices, data] = expectClause(
      form,
      clause,
      'a list of data and a result in parentheses',
    );
    const receiver = receiverOf(form, clause, data, expander);
    const result = receiver
      ? new Builder(clause.span).call(receiver, key())
      : clauseBody(form, clause, data, expander);
    if (expander.means(choices, 'else', form.scope)) return () => result;
    // Chez Scheme lets one datum stand without parentheses, and compares by `equal?`.
    const isBare = expander.isLenient && choices.kind !== 'list';
    const listed = isBare
      ? [choices]
      : expectList(form, choices, 'a list of data, such as (1 2 3)');
    const tests = listed.map((choice) => {
      const hasParts = ['string', 'list', 'vector'].includes(choice.kind);
      const same = hasParts && (isBare || form.keyword === '%equal-case') ? 'equal?' : 'eqv?';
      return expander.callLibrary(
        same,
        [key(), constant(choice, choice.span, expander)],
        choice.span,
      );
    });
    const test = connective('or', tests, choices.span);
    return (otherwise) => new Builder(span).if(test, result, otherwise);
  });
  return new Builder(form.span).let(variable, subject, body);
}

function connective(kind: 'and' | 'or', operands: readonly Expression[], span: Span): Expression {
  if (operands.length > 1) return { kind, operands, span };
  return operands[0] ?? new Builder(span).boolean(kind === 'and');
}

/** Joins the clauses from the last to the first, with a loop, since there may be thousands. */
function chain(
  form: Form,
  clauses: readonly Datum[],
  expander: Expander,
  branchOf: (clause: Datum, span: Span) => Branch,
): Expression {
  const branches = clauses.map((clause, index) => {
    const next = clauses[index + 1];
    if (next && clause.kind === 'list' && expander.means(clause.items[0], 'else', form.scope)) {
      const finding = clauseAfterElse(next.span, clause.span);
      expander.report(expander.isLenient ? { ...finding, severity: 'warning' } : finding);
    }
    return branchOf(clause, index === 0 ? form.span : clause.span);
  });
  const end: Expression = { kind: 'fall-through', span: form.span };
  return branches.reduceRight<Expression>((otherwise, branch) => branch(otherwise), end);
}

function clauseBody(form: Form, clause: Datum, body: Datum[], expander: Expander): Expression {
  if (body.length === 0) throw new Fault(wrongPart(form, clause, 'a clause with a result'));
  return expandBody(form, body, form.scope, expander);
}

/** The function after a clause's `=>`, if it has one. */
function receiverOf(
  form: Form,
  clause: Datum,
  [arrow, receiver, extra]: readonly Datum[],
  expander: Expander,
): Expression | undefined {
  if (!expander.means(arrow, '=>', form.scope)) return undefined;
  if (!receiver || extra) throw new Fault(wrongPart(form, clause, 'one function after =>'));
  return expander.expression(receiver, form.scope);
}
