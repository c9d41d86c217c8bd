import { Builder } from '../../core/builder';
import type { Binding, Expression, Local } from '../../core/expression';
import { expandBody } from '../body';
import { type Expander, faulty } from '../expander';
import { homeOf, LocalScope, type Scope } from '../scope';
import {
  bindingsAt,
  type BindingSyntax,
  expectAtMost,
  expectClause,
  expectDistinct,
  nameAt,
  operandAt,
} from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier } from '../syntax';
import { notAssignable } from '../wording/forms';
import { named } from './procedures';

export function expandLet(form: Form, expander: Expander): Expression {
  const [name, next] = form.operands;
  if (isIdentifier(name) && next?.kind === 'list') return expandNamedLet(name, form, expander);
  const scope = new LocalScope(form.scope);
  const bindings = distinctBindings(form, 0).map((binding) => ({
    value: valueOf(binding, form.scope, expander),
    variable: scope.bind(binding.name),
  }));
  return around('let', bindings, form, scope, expander);
}

export function expandLetStar(form: Form, expander: Expander): Expression {
  // One scope serves, since each value is expanded before the next name is bound.
  const scope = new LocalScope(form.scope);
  const bindings = bindingsAt(form, 0).map((binding) => ({
    value: valueOf(binding, scope, expander),
    variable: scope.bind(binding.name),
  }));
  return bindings.reduceRight<Expression>(
    (body, { variable, value }) => new Builder(form.span).let(variable, value, body),
    expandBody(form, form.operands.slice(1), scope, expander),
  );
}

export function expandLetrec(form: Form, expander: Expander): Expression {
  const scope = new LocalScope(form.scope);
  const bindings = distinctBindings(form, 0)
    .map((binding) => ({ binding, variable: scope.bind(binding.name) }))
    .map(({ binding, variable }) => ({ variable, value: valueOf(binding, scope, expander) }));
  const result = around('letrec', bindings, form, scope, expander);
  const isSimultaneous = form.keyword === 'letrec' && bindings.length > 0;
  return isSimultaneous && result.kind === 'letrec' ? { ...result, simultaneous: true } : result;
}

function expandNamedLet(name: Identifier, form: Form, expander: Expander): Expression {
  const bindings = distinctBindings(form, 1);
  const firsts = bindings.map((binding) => valueOf(binding, form.scope, expander));
  const scope = new LocalScope(form.scope);
  const variable = scope.bind(name);
  const parameters = bindings.map((binding) => scope.bind(binding.name));
  const body = expandBody(form, form.operands.slice(2), scope, expander);
  return loop(form, variable, parameters, firsts, body);
}

export function expandDo(form: Form, expander: Expander): Expression {
  const { span } = form;
  const build = new Builder(span);
  const bindings = distinctBindings(form, 0);
  const expected = 'the condition for stopping and the result, in parentheses';
  const [condition, results] = expectClause(form, operandAt(form, 1, expected), expected);
  const commands = form.operands.slice(2);

  const firsts = bindings.map((binding) => valueOf(binding, form.scope, expander));
  const scope = new LocalScope(form.scope);
  const parameters = bindings.map((binding) => scope.bind(binding.name));
  const steps = bindings.map(({ name, step }) => expander.expression(step ?? name, scope));
  const variable = build.local('do-loop');
  const body = build.if(
    expander.expression(condition, scope),
    results.length > 0 ? expandBody(form, results, scope, expander) : build.unit(),
    build.sequence(commands.length > 0 ? [expandBody(form, commands, scope, expander)] : [], {
      kind: 'call',
      callee: build.reference(variable),
      operands: steps,
      span,
    }),
  );
  return loop(form, variable, parameters, firsts, body);
}

export function expandWhile(form: Form, expander: Expander): Expression {
  const build = new Builder(form.span);
  const test = expander.expression(operandAt(form, 0, 'a condition'), form.scope);
  const commands = form.operands.slice(1);
  const effects = commands.length > 0 ? [expandBody(form, commands, form.scope, expander)] : [];
  const variable = build.local('while-loop');
  const body = build.if(test, build.sequence(effects, build.call(variable)), build.unit());
  return loop(form, variable, [], [], body);
}

export function expandAssignment(form: Form, expander: Expander): Expression {
  const { scope, span } = form;
  const name = nameAt(form, 0, "a variable's name");
  const datum = operandAt(form, 1, 'a value');
  expectAtMost(form, 2);
  const macro = expander.transformers.named(name, scope);
  if (macro) {
    const result = expander.step(macro, form.datum, scope, 'assignment');
    return expander.budget.deeper(() => expander.expression(result, scope));
  }
  const value = expander.expression(datum, scope);
  const meaning = expander.draft.use(name, scope);
  if (meaning?.kind === 'faulty' || (!meaning && expander.excusesUnknownNames)) return faulty(span);
  if (meaning && meaning.kind !== 'variable') throw new Fault(notAssignable(name, 'syntax'));

  if (meaning) expander.transformers.expectInReach(name, meaning, scope);
  const variable = meaning?.variable ?? expander.awaited(name, scope);
  const home = homeOf(name, scope);
  if (variable.kind === 'global' && variable.origin === 'library' && home.role !== 'standard') {
    const copy = home.role === 'program' ? expander.draft.ownGlobal(name.name) : undefined;
    if (copy?.shadows !== variable) throw new Fault(notAssignable(name, 'import'));
    expander.assignedBuiltIns.add(name.name);
    return { kind: 'assign', variable: copy, value, span };
  }
  return { kind: 'assign', variable, value, span };
}

function distinctBindings(form: Form, index: number): BindingSyntax[] {
  const bindings = bindingsAt(form, index);
  expectDistinct(
    bindings.map((binding) => binding.name),
    'binding',
  );
  return bindings;
}

function valueOf({ name, value }: BindingSyntax, scope: Scope, expander: Expander): Expression {
  return named(expander.expression(value, scope), name);
}

function around(
  kind: 'let' | 'letrec',
  bindings: readonly Binding[],
  form: Form,
  scope: Scope,
  expander: Expander,
): Expression {
  const body = expandBody(form, form.operands.slice(1), scope, expander);
  return bindings.length === 0 ? body : { kind, bindings, body, span: form.span };
}

/** The first values were expanded outside the loop's scope, so they cannot name its variable. */
function loop(
  { span }: Form,
  variable: Local,
  parameters: readonly Local[],
  firsts: readonly Expression[],
  body: Expression,
): Expression {
  const build = new Builder(span);
  const start: Expression = {
    kind: 'call',
    callee: build.reference(variable),
    operands: firsts,
    span,
  };
  return build.letrec(variable, { ...build.lambda(parameters, body), name: variable.name }, start);
}
