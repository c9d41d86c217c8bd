/** The constructors that quasiquote expands to. What they mix is `Any`, and never an error. */
import { BUILT_IN_TYPES } from '../../core/types';
import { isUnknown, kindOf, type Node, part, resolve } from '../graph/node';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf, type Operand } from '../infer/operand';
import { license } from '../leniencies/licences';

function asData({ graph }: Inference, node: Node): Node {
  return license(graph, node, 'symbolic-data');
}

function elementOf(inference: Inference, operands: readonly Operand[]): Node {
  const { graph } = inference;
  const isOpen = operands.length > 1 && operands.some((operand) => isUnknown(operand.type()));
  const element = isOpen ? graph.any() : graph.unknown();
  for (const operand of operands) inference.mix(operand.type(), element, operand.span);
  return resolve(element);
}

export function list(inference: Inference, { operands }: Application): Node {
  return asData(inference, inference.graph.list(elementOf(inference, operands)));
}

export function cons(
  inference: Inference,
  { operands: [head, tail] }: Application,
): Node | undefined {
  if (!head || !tail) return undefined;
  const { graph } = inference;
  // Both are checked first, since checking one can widen the other.
  const pair = graph.pair(head.type(), tail.type());
  if (kindOf(tail.type()) !== 'pair') return asData(inference, pair);
  const element =
    isUnknown(head.type()) || isUnknown(part(tail.type(), 0)) ? graph.any() : graph.unknown();
  const result = asData(inference, graph.list(element));
  inference.mix(pair, result, head.span);
  return kindOf(result) === 'any' ? pair : result;
}

export function append(inference: Inference, application: Application): Node | undefined {
  const [spliced, tail] = application.operands;
  if (!spliced || !tail) return undefined;
  const { graph } = inference;
  const element = license(graph, graph.unknown(), 'quoted-data');
  const result = asData(inference, graph.list(element));
  spliced.pass(graph.list(element, 0), argumentOf(application, 0));
  inference.mix(tail.type(), result, tail.span);
  return result;
}

export function vector(
  inference: Inference,
  { operands: [elements] }: Application,
): Node | undefined {
  if (!elements) return undefined;
  const { graph } = inference;
  const element = graph.unknown();
  inference.mix(elements.type(), graph.list(element, 0), elements.span);
  return graph.named(BUILT_IN_TYPES.Vector, element);
}
