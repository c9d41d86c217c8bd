/** What the code after a statement knows: past `(unless x (error …))`, that `x` is true. */
import type { Expression } from '../../core/expression';
import { kindOf } from '../graph/node';
import { license } from '../leniencies/licences';
import type { Inference } from './inference';
import type { Narrowing } from './narrowings';

/** For a statement that has been checked. The caller forgets the narrowings where its scope ends. */
export function assumeCompleted(inference: Inference, statement: Expression): void {
  const { graph, narrowings } = inference;
  const shown = shownByCompleting(inference, statement);
  for (const { node, isByPredicate } of shown) if (isByPredicate) license(graph, node, 'guarded');
  narrowings.assume(shown);
}

function shownByCompleting(inference: Inference, statement: Expression): Narrowing[] {
  const { outcomes } = inference.narrowings;
  if (statement.kind === 'and' || statement.kind === 'or') {
    const last = statement.operands.at(-1);
    const [first, , third] = statement.operands;
    const outcome = first && !third && last && diverges(inference, last) && outcomes.get(first);
    return outcome ? [...(statement.kind === 'or' ? outcome.whenTrue : outcome.whenFalse)] : [];
  }
  const shown: Narrowing[] = [];
  for (let clause: Expression | undefined = statement; clause?.kind === 'if';) {
    const { whenTrue = [], whenFalse = [] } = outcomes.get(clause.test) ?? {};
    if (!diverges(inference, clause.consequent)) {
      if (clause.alternative && diverges(inference, clause.alternative)) shown.push(...whenTrue);
      break;
    }
    shown.push(...whenFalse);
    clause = clause.alternative;
  }
  return shown;
}

/** Whether every way through an expression that has been checked meets a call that cannot return. */
export function diverges(inference: Inference, first: Expression): boolean {
  const all = (parts: readonly Expression[]): boolean =>
    parts.every((inner) => diverges(inference, inner));
  for (let expression: Expression | undefined = first; expression;) {
    if (expression.kind === 'if') {
      expression = all([expression.consequent]) ? expression.alternative : undefined;
    } else if (expression.kind === 'sequence') {
      if (expression.effects.some((effect) => all([effect]))) return true;
      expression = expression.result;
    } else if (expression.kind === 'let' || expression.kind === 'letrec') {
      expression = expression.body;
    } else if (expression.kind === 'match') {
      return all(expression.clauses.map(({ body }) => body));
    } else {
      const node = inference.types.get(expression);
      return node !== undefined && kindOf(node) === 'never';
    }
  }
  return false;
}
