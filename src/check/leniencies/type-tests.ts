/** Asking what a value is shows that it may be several things. */
import type { Expression } from '../../core/expression';
import { isDeclared, isList, isUnknown, kindOf, type Node, part, resolve } from '../graph/node';
import type { Inference } from '../infer/inference';
import { selectorPath } from '../infer/syntax';
import { license, revoke } from './licences';
import { holds } from './rules';

/**
 * Code that asks `symbol?` takes anything. Code that asks `pair?` may only be looking for the end of
 * a list, `null?` nearly always is, and `integer?` is asked of numbers.
 */
export type Question = 'atom' | 'shape' | 'emptiness' | 'kind of number';

/** Notes a test of a value. Only a parameter, or a value of unknown type, is changed by one. */
export function question(
  inference: Inference,
  expression: Expression | undefined,
  node: Node,
  asked: Question,
): void {
  const { graph } = inference;
  const parameter = expression && parameterBehind(inference, expression);
  if ((!parameter && !isUnknown(node)) || isDeclared(node)) return;
  license(graph, node, asked === 'emptiness' ? 'null-test' : 'type-test');
  if (asked === 'atom' || asked === 'shape') inference.conflicts.tested.push(node);
  if (asked === 'kind of number' || kindOf(node) === 'any') return;
  if (asked === 'atom' && (isUnknown(node) || parameter?.isOpen)) graph.widen(node);
  else inference.questioned.push(node);
}

/** When its definition ends, a tested value is a list or else anything. */
export function answer({ graph }: Inference, node: Node): void {
  const kind = kindOf(node);
  if (holds(node, 'type-test', false)) {
    if (kind === 'unknown' || (kind === 'pair' && !isList(node))) graph.widen(node);
  } else if (kind === 'unknown') {
    graph.link(resolve(node), license(graph, graph.list(graph.unknown(), 0), 'guessed-list'));
  } else if (kind === 'pair' && isUnknown(part(node, 1))) {
    graph.link(part(node, 1), license(graph, node, 'guessed-list'));
  } else if (kind !== 'pair') graph.widen(node);
}

/** A list has room for `'()` already. It waits for the occurs check, which reads the licence. */
export function closeQuestion({ graph }: Inference, node: Node): void {
  if (isList(node)) revoke(graph, node, (rule) => rule === 'null-test');
}

/** The undeclared parameter that an expression is, or is a part of. */
function parameterBehind(
  inference: Inference,
  written: Expression,
): { isOpen: boolean } | undefined {
  const expression = unaliased(inference, written);
  const isPart = expression.kind === 'call' && selectorPath(inference.library, expression.callee);
  const whole = isPart ? expression.operands[0] : expression;
  return whole?.kind === 'reference' ? inference.parameters.get(whole.variable) : undefined;
}

/** What a local variable was bound to, or else the expression itself. */
export function unaliased(inference: Inference, expression: Expression): Expression {
  const isLocal = expression.kind === 'reference' && expression.variable.kind === 'local';
  return (isLocal ? inference.valueOf(expression.variable) : undefined) ?? expression;
}
