import { Builder } from '../../core/builder';
import type { Binding, Expression, SequenceClause } from '../../core/expression';
import { expandBody } from '../body';
import type { Expander } from '../expander';
import { LocalScope } from '../scope';
import { bindingsAt, expectAtMost, operandAt } from '../shapes';
import { Fault, type Form } from '../syntax';
import { outsideComprehension, wrongPart } from '../wording/forms';

type Keyword = 'for' | 'for-do' | 'for-list' | 'where' | 'for-all' | 'for-some' | 'for-fold';

export function expandComprehension(kind: Keyword, form: Form, expander: Expander): Expression {
  const { span } = form;
  const index = kind === 'for-fold' ? 1 : 0;
  const clauseScope = new LocalScope(form.scope);
  const bodyScope = new LocalScope(clauseScope, true);
  const accumulator = kind === 'for-fold' ? accumulatorOf(form, bodyScope, expander) : undefined;
  const clauses = bindingsAt(form, index).map(({ name, value }): SequenceClause => ({
    sequence: expander.expression(value, clauseScope),
    variable: clauseScope.bind(name),
  }));
  const [first, second] = clauses;
  if (!first || (kind === 'where' && second)) {
    const expected = kind === 'where' ? 'one name and its sequence' : 'a name and its sequence';
    throw new Fault(wrongPart(form, operandAt(form, index, expected), expected));
  }
  const body = expandBody(form, form.operands.slice(index + 1), bodyScope, expander);

  if (accumulator) return { kind: 'for-fold', accumulator, clauses, body, span };
  const build = new Builder(span);
  switch (kind) {
    case 'for':
    case 'for-all':
    case 'for-some':
      return { kind, clauses, body, span };
    case 'for-list':
      return expander.callLibrary('gen->list', [{ kind: 'for', clauses, body, span }], span);
    case 'where': {
      const filter = build.if(body, build.reference(first.variable), { kind: 'pass', span });
      return { kind: 'for', clauses, body: filter, span };
    }
    default: {
      const nothing = { variable: build.local('nothing'), value: build.unit() };
      const step = build.sequence([body], build.unit());
      return { kind: 'for-fold', accumulator: nothing, clauses, body: step, span };
    }
  }
}

export function expandLoopControl(kind: 'pass' | 'stop', form: Form): Expression {
  expectAtMost(form, 0);
  if (form.scope.kind !== 'local' || !form.scope.isInLoopBody) {
    throw new Fault(outsideComprehension(form));
  }
  return { kind, span: form.span };
}

function accumulatorOf(form: Form, bodyScope: LocalScope, expander: Expander): Binding {
  const [only, extra] = bindingsAt(form, 0);
  if (!only || extra) {
    const expected = 'one accumulator and its first value';
    throw new Fault(wrongPart(form, operandAt(form, 0, expected), expected));
  }
  return {
    value: expander.expression(only.value, form.scope),
    variable: bodyScope.bind(only.name),
  };
}
