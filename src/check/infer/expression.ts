/** The three ways to check an expression: for its type, against a type, and for its effect alone. */
import type { Expression, PrimitiveCall } from '../../core/expression';
import { PRIMITIVES } from '../../core/primitives';
import { checkInterrupt } from '../../diagnostics/interrupt';
import { isOptional, kindOf, type Node, resolve } from '../graph/node';
import { license } from '../leniencies/licences';
import type { Expectation } from '../problem';
import { inferAscription } from './bindings';
import { deliver, isBranching } from './branches';
import { inferCall } from './calls';
import { inferComprehension } from './comprehensions';
import { inferDatum } from './data';
import type { Inference } from './inference';
import { Join } from './join';
import { inferLambda } from './lambdas';
import { inferRecordOperation } from './records';
import { inferAssignment, inferReference } from './variables';

/** `hint` is the type that the value will be expected to have, where that is known. */
export function infer(inference: Inference, expression: Expression, hint?: Node): Node {
  if (!isBranching(expression)) return inferSimple(inference, expression, hint);
  const join = new Join(inference, hint);
  deliver(inference, expression, { kind: 'join', join });
  return join.finish();
}

export function check(
  inference: Inference,
  expression: Expression,
  expected: Node,
  expectation: Expectation,
): void {
  const kind = kindOf(expected);
  // Branches may join to an `OrFalse`, which is a condition although a plain value is not.
  const isCondition =
    kind === 'or-false' &&
    !isOptional(expected) &&
    (expectation.kind === 'argument' || expectation.kind === 'callback');
  if (kind !== 'unknown' && kind !== 'any' && !(isCondition && isBranching(expression))) {
    deliver(inference, expression, { kind: 'expected', node: resolve(expected), expectation });
    return;
  }
  const actual = infer(inference, expression, kind === 'any' ? expected : undefined);
  inference.flow(actual, expected, { span: expression.span, expectation, expression });
}

export function discard(inference: Inference, expression: Expression): void {
  deliver(inference, expression, { kind: 'effect' });
}

/** For an expression that has no branches of its own. */
export function inferSimple(inference: Inference, expression: Expression, hint?: Node): Node {
  checkInterrupt();
  const node = inferByKind(inference, expression, hint);
  inference.types.set(expression, node);
  inference.observer?.infer(expression, node);
  return node;
}

function inferByKind(inference: Inference, expression: Expression, hint: Node | undefined): Node {
  const { graph } = inference;
  switch (expression.kind) {
    case 'constant':
      return inferDatum(inference, expression.datum);
    case 'reference':
      return inferReference(inference, expression);
    case 'assign':
      return inferAssignment(inference, expression);
    case 'lambda':
      return inferLambda(inference, expression);
    case 'call':
      return inferCall(inference, expression, hint);
    case 'primitive':
      return inferPrimitive(inference, expression);
    case 'the':
      return inferAscription(inference, expression);
    case 'cast':
      throw new Error("the checker's own output is being checked");
    case 'construct':
    case 'has-shape':
    case 'field':
    case 'set-field':
      return inferRecordOperation(inference, expression);
    case 'for':
    case 'for-all':
    case 'for-some':
    case 'for-fold':
      return inferComprehension(inference, expression);
    case 'pass':
    case 'stop':
      return graph.never();
    case 'if':
    case 'and':
    case 'or':
    case 'fall-through':
    case 'sequence':
    case 'let':
    case 'letrec':
    case 'match':
      return infer(inference, expression, hint);
  }
}

/** A library macro may leave a primitive in the user's code. It checks its own operands. */
function inferPrimitive(inference: Inference, { name, operands }: PrimitiveCall): Node {
  const { graph } = inference;
  for (const operand of operands) infer(inference, operand);
  const { result } = PRIMITIVES[name];
  if (result === 'boolean') return graph.boolean();
  if (result === 'unit') return license(graph, graph.unit(), 'statement');
  return result === 'never' ? graph.never() : graph.any();
}
