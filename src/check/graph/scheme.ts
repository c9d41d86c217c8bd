/** Let-polymorphism: a scheme is a type graph with its edges summarised, copied for each use. */
import type { Method, TypeClass } from '../../core/classes';
import type { Graph } from './graph';
import {
  areAlikeAttributes,
  type Attributes,
  attributesOf,
  eachNode,
  eachPlace,
  FACT,
  type Head,
  type Node,
  resolve,
  wantsFloat,
  wantsInteger,
} from './node';
import { exactSummariser } from './summary';

/** A node of the scheme by its index, or one from outside, which all uses share. */
type Place = number | Node;

interface Template {
  readonly head: Head;
  readonly parts: readonly Place[];
  readonly attributes: Attributes;
}

/** A class must hold of the type at a node. The solver only carries these: see `check/classes/`. */
export interface Predicate<At = Node> {
  readonly class: TypeClass;
  readonly node: At;
}

export interface Scheme {
  readonly constraints?: readonly Predicate<Place>[];
  /** Set if this is the type of a class's method. */
  readonly method?: Method | undefined;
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
export function generalise(
  graph: Graph,
  root: Node,
  predicates: readonly Predicate[] = [],
  summarise = exactSummariser(graph),
): Scheme {
  const { level } = graph;
  const indices = new Map<Node, number>();
  const nodes: Node[] = [];
  const variables = new Map<Head, number>();
  const gather = (node: Node): boolean => {
    if (node.level <= level || indices.has(node)) return false;
    const index = variables.get(node.head) ?? nodes.push(node) - 1;
    if (node.head.kind === 'rigid') variables.set(node.head, index);
    indices.set(node, index);
    return true;
  };
  for (const each of [root, ...predicates.map(({ node }) => node)]) eachNode(each, gather);
  const placeOf = (node: Node): Place => indices.get(resolve(node)) ?? resolve(node);

  const own = new Set(indices.keys());
  const edges: Scheme['edges'][number][] = [];
  for (const [target, node] of nodes.entries()) {
    if (node.head.kind === 'rigid' || node.head.kind === 'any') continue;
    const summary = summarise(node, own);
    if (!summary) {
      graph.lower(node, level);
      return generalise(graph, root, predicates);
    }
    for (const { sources, whenExact } of summary)
      edges.push({ sources: sources.map(placeOf), target, whenExact });
  }
  const templates = nodes.map((node): Template => {
    const licences = node.licences.map(({ rule }) => ({ rule, isRemote: true }));
    return {
      head: node.head.kind === 'rigid' ? { kind: 'unknown' } : node.head,
      parts: node.parts.map(placeOf),
      attributes: { ...attributesOf(node), licences },
    };
  });
  const constraints = predicates.map((each) => ({ class: each.class, node: placeOf(each.node) }));
  return { root: placeOf(root), templates, edges, ...(predicates.length > 0 && { constraints }) };
}

/** The scheme's constraints on the copy are added to `predicates`. */
export function instantiate(
  graph: Graph,
  { root, templates, edges, constraints }: Scheme,
  predicates?: Predicate[],
): Node {
  if (typeof root !== 'number' && !constraints) return resolve(root);
  const nodes = templates.map(({ head, attributes }) => graph.create(head, [], attributes.facts));
  const at = (place: Place): Node => {
    const node = typeof place === 'number' ? nodes[place] : place;
    if (!node) throw new Error('a scheme names a node that it lacks');
    return node;
  };
  templates.forEach(({ parts }, index) => (at(index).parts = parts.map(at)));
  for (const { sources, target, whenExact } of edges) {
    graph.connect({ sources: sources.map(at), target: at(target), whenExact });
  }
  // The upper bounds come last, since they have already travelled as far as they go.
  templates.forEach(({ attributes }, index) =>
    graph.update(at(index), { ...attributes, facts: at(index).facts }),
  );
  for (const each of constraints ?? [])
    predicates?.push({ class: each.class, node: at(each.node) });
  return resolve(at(root));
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
export function factsFromCallers(parameter: Node, generic: number): number {
  if (wantsFloat(parameter)) return FACT.float;
  return wantsInteger(parameter) ? FACT.exact : FACT.exact | generic;
}

/** A function whose result is a variable that nothing else mentions has no way to make one. */
export function neverReturns({ root, templates, constraints }: Scheme): boolean {
  if (constraints) return false;
  const procedure = typeof root === 'number' ? templates[root] : undefined;
  const result = procedure?.head.kind === 'function' ? procedure.parts.at(-1) : undefined;
  if (typeof result !== 'number' || templates[result]?.head.kind !== 'unknown') return false;
  return templates.flatMap(({ parts }) => parts.filter((place) => place === result)).length === 1;
}

/** Whether every use of one would be typed as a use of the other. */
export function areAlike(first: Scheme, second: Scheme): boolean {
  return (
    first.root === second.root &&
    first.method === second.method &&
    areEqual(
      first.constraints ?? [],
      second.constraints ?? [],
      (one, other) => one.class === other.class && one.node === other.node,
    ) &&
    areEqual(
      first.templates,
      second.templates,
      (one, other) =>
        areAlikeHeads(one.head, other.head) &&
        areAlikeAttributes(one.attributes, other.attributes) &&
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
  return areEqual<unknown>(Object.values(first).flat(), Object.values(second).flat());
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
