import { Builder } from '../../core/builder';
import type { Binding, Expression, Local, SequenceClause } from '../../core/expression';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import type { Expander } from '../expander';
import { LocalScope, type Scope } from '../scope';
import { bindingsAt, expectAtMost, operandAt, targetsAt } from '../shapes';
import { Fault, type Form, isIdentifier } from '../syntax';
import { outsideComprehension, wrongPart } from '../wording/forms';
import { PatternParser } from './patterns';

type Keyword = 'for' | 'for-do' | 'for-list' | 'where' | 'for-all' | 'for-some' | 'for-fold';

interface Clause extends SequenceClause {
  /** A name, or a pattern. */
  readonly target: Datum;
}

export function expandComprehension(kind: Keyword, form: Form, expander: Expander): Expression {
  const { span } = form;
  const index = kind === 'for-fold' ? 1 : 0;
  const written: Clause[] = [];
  for (const { target, value } of targetsAt(form, index)) {
    const expand = (scope: Scope): Expression => expander.expression(value, scope);
    const name = isIdentifier(target) ? target.name : 'element';
    const variable: Local = { kind: 'local', name, span: target.span };
    written.push({ target, variable, sequence: within(written, form, expander, expand, true) });
  }
  const clauses = written.map(({ variable, sequence }) => ({ variable, sequence }));
  const [first, second] = clauses;
  if (!first || (kind === 'where' && second)) {
    const expected = kind === 'where' ? 'one name and its sequence' : 'a name and its sequence';
    throw new Fault(wrongPart(form, operandAt(form, index, expected), expected));
  }
  let accumulator: Binding | undefined;
  const body = within(written, form, expander, (scope) => {
    const bodyScope = new LocalScope(scope, { isLoopBody: true });
    if (kind === 'for-fold') accumulator = accumulatorOf(form, bodyScope, expander);
    return expandBody(form, form.operands.slice(index + 1), bodyScope, expander);
  });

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

/**
 * Expands something where the clauses' names are seen. A pattern takes its element apart anew for
 * each later sequence, which is a `repeat`, and for the body.
 */
function within(
  clauses: readonly Clause[],
  form: Form,
  expander: Expander,
  expand: (scope: Scope) => Expression,
  isRepeat = false,
): Expression {
  let scope = new LocalScope(form.scope);
  const patterns = clauses.flatMap(({ target, variable }) => {
    if (isIdentifier(target)) {
      scope.define(target, { kind: 'variable', variable, home: scope });
      return [];
    }
    const parser = new PatternParser(scope, expander);
    const pattern = parser.pattern(target);
    scope = new LocalScope(parser.scope);
    return { subject: new Builder(target.span).reference(variable), pattern, span: target.span };
  });
  const common = {
    kind: 'match',
    keyword: form.keyword,
    ...(isRepeat && { partial: true }),
  } as const;
  return patterns.reduceRight(
    (body, { subject, pattern, span }) => ({
      ...common,
      subject,
      clauses: [{ pattern, body }],
      span,
    }),
    expand(scope),
  );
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
