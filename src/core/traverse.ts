import { checkInterrupt } from '../diagnostics/interrupt';
import type { Binding, Expression, Global, LambdaClause, Local, Pattern } from './expression';
import { mapSubpatterns, testsOf, variablesOf } from './patterns';

/** The expressions directly inside one, in the order in which they are written. */
export function childrenOf(expression: Expression): readonly Expression[] {
  // Every walk of a program passes through here.
  checkInterrupt();
  switch (expression.kind) {
    case 'constant':
    case 'reference':
    case 'fall-through':
    case 'pass':
    case 'stop':
      return [];
    case 'assign':
    case 'the':
    case 'cast':
      return [expression.value];
    case 'if': {
      const { test, consequent, alternative } = expression;
      return alternative ? [test, consequent, alternative] : [test, consequent];
    }
    case 'and':
    case 'or':
    case 'primitive':
      return expression.operands;
    case 'lambda':
      return expression.clauses.flatMap((clause) => [
        ...defaultsOf(clause).map((binding) => binding.value),
        clause.body,
      ]);
    case 'call':
      return [expression.callee, ...expression.operands];
    case 'sequence':
      return [...expression.effects, expression.result];
    case 'let':
    case 'letrec':
      return [...expression.bindings.map((binding) => binding.value), expression.body];
    case 'construct':
      return expression.fields;
    case 'has-shape':
    case 'field':
      return [expression.record];
    case 'set-field':
      return [expression.record, expression.value];
    case 'match':
      return [
        expression.subject,
        ...expression.clauses.flatMap(({ pattern, guard, body }) => [
          ...testsOf(pattern).map(({ test }) => test),
          ...(guard ? [guard, body] : [body]),
        ]),
      ];
    case 'for':
    case 'for-all':
    case 'for-some':
      return [...expression.clauses.map((clause) => clause.sequence), expression.body];
    case 'for-fold':
      return [
        expression.accumulator.value,
        ...expression.clauses.map((clause) => clause.sequence),
        expression.body,
      ];
  }
}

/** A copy with each child replaced, in the order of `childrenOf`. A leaf is returned as it is. */
export function mapChildren(
  expression: Expression,
  replace: (child: Expression) => Expression,
): Expression {
  const all = (children: readonly Expression[]): Expression[] =>
    children.map((child) => replace(child));
  const bound = (binding: Binding): Binding => ({ ...binding, value: replace(binding.value) });

  switch (expression.kind) {
    case 'constant':
    case 'reference':
    case 'fall-through':
    case 'pass':
    case 'stop':
      return expression;
    case 'assign':
    case 'the':
    case 'cast':
      return { ...expression, value: replace(expression.value) };
    case 'if':
      return {
        ...expression,
        test: replace(expression.test),
        consequent: replace(expression.consequent),
        ...(expression.alternative && { alternative: replace(expression.alternative) }),
      };
    case 'and':
    case 'or':
    case 'primitive':
      return { ...expression, operands: all(expression.operands) };
    case 'lambda':
      return {
        ...expression,
        clauses: expression.clauses.map((clause) => ({
          ...clause,
          ...(clause.optional && { optional: clause.optional.map(bound) }),
          ...(clause.keys && { keys: clause.keys.map(bound) }),
          body: replace(clause.body),
        })),
      };
    case 'call':
      return {
        ...expression,
        callee: replace(expression.callee),
        operands: all(expression.operands),
      };
    case 'sequence':
      return {
        ...expression,
        effects: all(expression.effects),
        result: replace(expression.result),
      };
    case 'let':
    case 'letrec':
      return {
        ...expression,
        bindings: expression.bindings.map(bound),
        body: replace(expression.body),
      };
    case 'construct':
      return { ...expression, fields: all(expression.fields) };
    case 'has-shape':
    case 'field':
      return { ...expression, record: replace(expression.record) };
    case 'set-field':
      return {
        ...expression,
        record: replace(expression.record),
        value: replace(expression.value),
      };
    case 'match':
      return {
        ...expression,
        subject: replace(expression.subject),
        clauses: expression.clauses.map((clause) => ({
          ...clause,
          ...(testsOf(clause.pattern).length > 0 && { pattern: mapTests(clause.pattern, replace) }),
          ...(clause.guard && { guard: replace(clause.guard) }),
          body: replace(clause.body),
        })),
      };
    case 'for':
    case 'for-all':
    case 'for-some':
    case 'for-fold':
      return {
        ...expression,
        ...(expression.kind === 'for-fold' && { accumulator: bound(expression.accumulator) }),
        clauses: expression.clauses.map((clause) => ({
          ...clause,
          sequence: replace(clause.sequence),
        })),
        body: replace(expression.body),
      };
  }
}

/** Visits an expression and everything inside it, parents first. It uses no JavaScript stack. */
export function walk(root: Expression, visit: (expression: Expression) => void): void {
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    visit(next);
    const children = childrenOf(next);
    for (let index = children.length; index-- > 0;) pending.push(children[index] as Expression);
  }
}

/** Whether it has a loop of its own, or local functions that may make one. */
export function mayLoop(expression: Expression): boolean {
  let found = false;
  walk(expression, ({ kind }) => (found ||= kind === 'letrec' || kind.startsWith('for')));
  return found;
}

function mapTests(pattern: Pattern, replace: (test: Expression) => Expression): Pattern {
  const own = pattern.kind === 'test' ? { ...pattern, test: replace(pattern.test) } : pattern;
  return mapSubpatterns(own, (part) => mapTests(part, replace));
}

/** The parameters that a call may leave out, with their defaults. */
export function defaultsOf({ optional = [], keys = [] }: LambdaClause): readonly Binding[] {
  return [...optional, ...keys];
}

/** The variables that this expression itself introduces. */
export function boundBy(expression: Expression): Local[] {
  switch (expression.kind) {
    case 'lambda':
      return expression.clauses.flatMap((clause) => [
        ...clause.parameters,
        ...defaultsOf(clause).map((binding) => binding.variable),
        ...(clause.rest ? [clause.rest] : []),
      ]);
    case 'let':
    case 'letrec':
      return expression.bindings.map((binding) => binding.variable);
    case 'match':
      return expression.clauses.flatMap(({ pattern }) => [
        ...testsOf(pattern).map((test) => test.variable),
        ...variablesOf(pattern),
      ]);
    case 'for':
    case 'for-all':
    case 'for-some':
      return expression.clauses.map((clause) => clause.variable);
    case 'for-fold':
      return [expression.accumulator, ...expression.clauses].map((binder) => binder.variable);
    default:
      return [];
  }
}

/** Whether a value holds code that reads a global when it is called or walked. */
export function usesLater(value: Expression, global: Global): boolean {
  let isUsed = false;
  const seen = new Set<Expression>();
  walk(value, (outer) => {
    if ((outer.kind !== 'lambda' && outer.kind !== 'for') || seen.has(outer)) return;
    walk(outer, (inner) => {
      seen.add(inner);
      isUsed ||= inner.kind === 'reference' && inner.variable === global;
    });
  });
  return isUsed;
}
