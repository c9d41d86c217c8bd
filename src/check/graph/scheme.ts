/** Let-polymorphism: a scheme is a type graph with its edges summarised, copied for each use. */
import type { Span } from '../../diagnostics/span';
import type { Graph } from './graph';
import { eachNode, eachPlace, FACT, type Head, MARK, type Node, resolve } from './node';
import { summarise } from './summary';

/** A node of the scheme by its index, or one from outside, which all uses share. */
type Place = number | Node;

interface Template {
  readonly head: Head;
  readonly parts: readonly Place[];
  readonly facts: number;
  readonly marks: number;
  readonly cause: Span | undefined;
}

export interface Scheme {
  readonly root: Place;
  readonly templates: readonly Template[];
  readonly edges: readonly {
    readonly sources: readonly Place[];
    readonly target: number;
    readonly whenExact: number | undefined;
  }[];
}

export function monomorphic(node: Node): Scheme {
  return { root: node, templates: [], edges: [] };
}

export function isMonomorphic(scheme: Scheme): boolean {
  return typeof scheme.root !== 'number';
}

/** Generalises the nodes that are deeper than the graph's present level. */
export function generalise(graph: Graph, root: Node): Scheme {
  const { level } = graph;
  const indices = new Map<Node, number>();
  const nodes: Node[] = [];
  const variables = new Map<Head, number>();
  eachNode(root, (node) => {
    if (node.level <= level) return false;
    const index = variables.get(node.head) ?? nodes.push(node) - 1;
    if (node.head.kind === 'rigid') variables.set(node.head, index);
    indices.set(node, index);
    return true;
  });
  const placeOf = (node: Node): Place => indices.get(resolve(node)) ?? resolve(node);

  const edges: Scheme['edges'][number][] = [];
  for (const [target, node] of nodes.entries()) {
    if (node.head.kind === 'rigid' || node.head.kind === 'any') continue;
    const summary = summarise(node, (source) => source.level <= level || indices.has(source));
    if (!summary) {
      graph.lower(node, level);
      return generalise(graph, root);
    }
    for (const { sources, whenExact } of summary)
      edges.push({ sources: sources.map(placeOf), target, whenExact });
  }
  const templates = nodes.map(({ head, parts, facts, marks, cause }): Template => {
    if (head.kind === 'rigid')
      return { head: { kind: 'unknown' }, parts: [], facts: 0, marks: 0, cause };
    const kept = marks & MARK.tested ? (marks & ~MARK.tested) | MARK.loose : marks;
    return { head, parts: parts.map(placeOf), facts, marks: kept, cause };
  });
  return { root: placeOf(root), templates, edges };
}

export function instantiate(graph: Graph, { root, templates, edges }: Scheme): Node {
  if (typeof root !== 'number') return resolve(root);
  const nodes = templates.map(({ head, facts }) => graph.create(head, [], facts));
  const at = (place: Place): Node => {
    const node = typeof place === 'number' ? nodes[place] : place;
    if (!node) throw new Error('a scheme names a node that it lacks');
    return node;
  };
  templates.forEach(({ parts, cause }, index) => {
    Object.assign(at(index), { parts: parts.map(at), cause });
  });
  for (const { sources, target, whenExact } of edges) {
    graph.connect({ sources: sources.map(at), target: at(target), whenExact });
  }
  // The marks come last, since the demands among them have already travelled as far as they go.
  templates.forEach(({ marks }, index) => graph.mark(at(index), marks));
  return at(root);
}

/** Tells the body of a generalised function what callers may pass, so that its own types are true. */
export function supposeCallers(graph: Graph, root: Node): void {
  eachPlace(root, (node, isInput) => {
    if (isInput && node.head.kind === 'number' && node.level > graph.level) {
      graph.addFacts(node, factsFromCallers(node, FACT.generic));
    }
  });
}

/** What may come into a numeric parameter, with `generic` standing for the caller's choice. */
export function factsFromCallers({ marks }: Node, generic: number): number {
  if (marks & MARK.wantsFloat) return FACT.float;
  return marks & MARK.wantsInteger ? FACT.exact : FACT.exact | generic;
}

/** Whether every use of one would be typed as a use of the other. */
export function areAlike(first: Scheme, second: Scheme): boolean {
  return (
    first.root === second.root &&
    areEqual(
      first.templates,
      second.templates,
      (one, other) =>
        areAlikeHeads(one.head, other.head) &&
        one.facts === other.facts &&
        one.marks === other.marks &&
        areEqual(one.parts, other.parts),
    ) &&
    areEqual(
      first.edges,
      second.edges,
      (one, other) =>
        one.target === other.target &&
        one.whenExact === other.whenExact &&
        areEqual(one.sources, other.sources),
    )
  );
}

function areAlikeHeads(first: Head, second: Head): boolean {
  return areEqual<unknown>(Object.values(first), Object.values(second));
}

function areEqual<T>(
  first: readonly T[],
  second: readonly T[],
  isEqual: (one: T, other: T) => boolean = Object.is,
): boolean {
  return (
    first.length === second.length &&
    first.every((item, index) => {
      const other = second[index];
      return other !== undefined && isEqual(item, other);
    })
  );
}
