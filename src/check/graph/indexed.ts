/**
 * Subtyping for `Indexed a b …`: a product whose first parts have these types, or a sequence whose
 * elements have them all. It is the type of a `p` of which only `p.0`, `p.1`, … have been taken.
 *
 * An inferred one says no more than its uses so far need, so a later use may strengthen it: with
 * further positions, or to a plain sequence. What has flowed into it must then fit again.
 */
import type { TypeName } from '../../core/types';
import type { Flow, Subtyping } from './flow';
import { fromType, inferredFields } from './from-type';
import type { Graph } from './graph';
import { isDeclared, type Node, part } from './node';

/** Whether the heads agree, where the expected one is `indexed`. */
export function passToIndexed(graph: Graph, flow: Flow, constraint: Subtyping): boolean {
  const { actual, expected } = constraint;
  // A recursive product has new nodes for its fields at each depth, and so would never be done.
  for (let { outer } = constraint; outer; outer = outer.outer)
    if (outer.expected === expected) return true;
  if (graph.isConnected(actual, expected)) return true;
  const count = expected.parts.length;
  const parts = partsOf(graph, flow, constraint);
  if (!parts || parts.length < count) return false;
  graph.connect({ sources: [actual], target: expected });
  expected.parts.forEach((wanted, index) => flow.pass(parts[index] ?? wanted, wanted, constraint));
  return true;
}

/** Makes an inferred `indexed` node a plain sequence, since it is used as more than its positions. */
export function restrictToSequence(graph: Graph, flow: Flow, constraint: Subtyping): void {
  const { actual } = constraint;
  const [positions, element] = [actual.parts, unknownBeside(graph, actual)];
  graph.reshape(actual, { kind: 'sequence' }, [element]);
  for (const position of positions) flow.pass(element, position, constraint);
  passSourcesAgain(graph, flow, constraint);
}

function partsOf(graph: Graph, flow: Flow, constraint: Subtyping): readonly Node[] | undefined {
  const { actual, expected } = constraint;
  const { head } = actual;
  if (head.kind === 'named' && head.name.shapes.length > 0)
    return fieldsOf(graph, actual, head.name);
  if (head.kind !== 'indexed') {
    const element = graph.unknown();
    flow.pass(actual, graph.create({ kind: 'sequence' }, [element]), constraint.outer);
    return expected.parts.map(() => element);
  }
  const missing = expected.parts.slice(actual.parts.length).map(() => unknownBeside(graph, actual));
  if (missing.length > 0 && !isDeclared(actual)) {
    graph.reshape(actual, { kind: 'indexed' }, [...actual.parts, ...missing]);
    passSourcesAgain(graph, flow, constraint);
  }
  return actual.parts;
}

function fieldsOf(graph: Graph, product: Node, name: TypeName): Node[] | undefined {
  const { parameters, shapes, span } = name;
  if (shapes[0]?.style !== 'record') return undefined;
  const variable = (text: string): Node =>
    parameters.includes(text) ? part(product, parameters.indexOf(text)) : graph.any();
  return shapes[0].fields.map((field) =>
    field.type
      ? fromType(graph, field.type, { source: 'declaration', span, variable })
      : part(product, parameters.length + inferredFields(name).indexOf(field)),
  );
}

/** The edges are there already, so the sources go to a twin that has the same parts. */
function passSourcesAgain(graph: Graph, flow: Flow, constraint: Subtyping): void {
  const { actual } = constraint;
  const twin = graph.create(actual.head, actual.parts, 0, actual.level);
  for (const source of actual.incoming.flatMap(({ sources }) => sources))
    flow.pass(source, twin, constraint);
}

function unknownBeside(graph: Graph, node: Node): Node {
  return graph.create({ kind: 'unknown' }, [], 0, node.level);
}
