import type { Expression } from './expression';

type Rewrite = (child: Expression) => Expression;

/** A copy of the node with each direct subexpression rewritten. */
export function mapSubexpressions(node: Expression, rewrite: Rewrite): Expression {
  const each = (children: readonly Expression[]): Expression[] =>
    children.map((child) => rewrite(child));
  switch (node.kind) {
    case 'constant':
    case 'reference':
    case 'fall-through':
    case 'pass':
    case 'stop':
      return node;
    case 'assign':
    case 'the':
      return { ...node, value: rewrite(node.value) };
    case 'if':
      return {
        ...node,
        test: rewrite(node.test),
        consequent: rewrite(node.consequent),
        alternative: node.alternative && rewrite(node.alternative),
      };
    case 'and':
    case 'or':
    case 'primitive':
      return { ...node, operands: each(node.operands) };
    case 'lambda':
      return {
        ...node,
        clauses: node.clauses.map((clause) => ({ ...clause, body: rewrite(clause.body) })),
      };
    case 'call':
      return { ...node, callee: rewrite(node.callee), operands: each(node.operands) };
    case 'sequence':
      return { ...node, effects: each(node.effects), result: rewrite(node.result) };
    case 'let':
    case 'letrec':
      return {
        ...node,
        bindings: node.bindings.map((binding) => ({ ...binding, value: rewrite(binding.value) })),
        body: rewrite(node.body),
      };
    case 'construct':
      return { ...node, fields: each(node.fields) };
    case 'has-shape':
    case 'field':
      return { ...node, record: rewrite(node.record) };
    case 'set-field':
      return { ...node, record: rewrite(node.record), value: rewrite(node.value) };
    case 'match':
      return {
        ...node,
        subject: rewrite(node.subject),
        clauses: node.clauses.map(({ pattern, guard, body }) => ({
          pattern,
          guard: guard && rewrite(guard),
          body: rewrite(body),
        })),
      };
    case 'for':
    case 'for-all':
    case 'for-some':
    case 'for-fold': {
      const start =
        node.kind === 'for-fold'
          ? {
              ...node,
              accumulator: { ...node.accumulator, value: rewrite(node.accumulator.value) },
            }
          : node;
      const clauses = node.clauses.map((each) => ({ ...each, sequence: rewrite(each.sequence) }));
      return { ...start, clauses, body: rewrite(node.body) };
    }
  }
}

/** The node's direct subexpressions, in the order in which they are written. */
export function subexpressions(node: Expression): Expression[] {
  const children: Expression[] = [];
  mapSubexpressions(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}
