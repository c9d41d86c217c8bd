/**
 * Summaries for a large group of mutually recursive functions. Each member's type depends on the whole
 * group's graph, so summarising them one by one would take quadratic time. Here one pass finds which
 * _positions_ of a type, in any member, reach each node. A member's node is then taken to depend on its
 * own nodes at those positions. That may add edges, which makes a type less exact but never untrue.
 */
import { checkInterrupt } from '../../diagnostics/interrupt';
import type { Graph } from './graph';
import {
  eachNode,
  eachPlace,
  type Edge,
  FACT,
  factsThrough,
  kindOf,
  type Node,
  resultOf,
} from './node';
import { exactSummariser, type Summariser } from './summary';

/** A set of origins is a bit mask: so many bits for positions, and as many for nodes from outside. */
const BITS = 15;

/** What arrives at a node. */
interface Arrivals {
  /** The origins whose values do. */
  plain: number;
  /** The origins that reach it by way of arithmetic. */
  computed: number;
  /** Its facts if every origin can be exact. */
  facts: number;
}

/** Up to this size, a group is summarised exactly. */
const LARGEST_EXACT_GROUP = 24;

/** For the types of a group, once they are solved and the graph is back at the level around them. */
export function summariserFor(graph: Graph, roots: readonly Node[]): Summariser {
  return roots.length > LARGEST_EXACT_GROUP ? approximate(graph, roots) : exactSummariser(graph);
}

function approximate(graph: Graph, roots: readonly Node[]): Summariser {
  const origins = new Map<Node, number>();
  for (const root of roots) {
    let position = 0;
    eachNode(root, (node) => {
      if (node.level <= graph.level) return false;
      origins.set(node, (origins.get(node) ?? 0) | (1 << (position++ % BITS)));
      return true;
    });
  }
  const hubs = gatherOuterNodes(graph, origins);
  const arrivals = spread(graph, origins, resultsOf(roots));

  return (target, own) => {
    const arrived = arrivals.get(target);
    if (!arrived) return [];
    const whenExact = arrived.facts & ~target.facts;
    const alike = [...own].filter((node) => node !== target && node.head.kind === target.head.kind);
    return [...alike, ...hubs].flatMap((source): Edge[] => {
      const bits = origins.get(source) ?? 0;
      return [
        ...(arrived.plain & bits ? [{ sources: [source], target }] : []),
        ...(arrived.computed & bits ? [{ sources: [source], target, whenExact }] : []),
      ];
    });
  };
}

/** Gives each outer node that feeds the group a bit, and each such bit one node that stands for them. */
function gatherOuterNodes(graph: Graph, origins: Map<Node, number>): Node[] {
  const hubs: Node[] = [];
  const reached = new Set(origins.keys());
  let count = 0;
  for (const node of reached) {
    if (node.level > graph.level) {
      for (const { sources } of node.incoming) for (const source of sources) reached.add(source);
    } else if (node.head.kind !== 'any') {
      const index = count++ % BITS;
      const hub = (hubs[index] ??= graph.number());
      graph.connect({ sources: [node], target: hub });
      for (const origin of [node, hub]) origins.set(origin, 1 << (BITS + index));
    }
  }
  return hubs;
}

/** The members' results, to which no caller can pass anything. */
function resultsOf(roots: readonly Node[]): Set<Node> {
  const procedures = roots.filter((root) => kindOf(root) === 'function');
  const results = new Set(procedures.map(resultOf));
  for (const root of procedures)
    eachPlace(root, (node, isInput) => isInput && results.delete(node));
  return results;
}

function spread(
  graph: Graph,
  origins: ReadonlyMap<Node, number>,
  results: ReadonlySet<Node>,
): Map<Node, Arrivals> {
  const arrivals = new Map<Node, Arrivals>();
  const factsOf = (node: Node): number =>
    node.facts | (arrivals.get(node)?.facts ?? 0) | (isOpen(node) ? FACT.exact : 0);
  const isOpen = (node: Node): boolean =>
    origins.has(node) && !results.has(node) && node.head.kind === 'number';
  const pending = new Set(origins.keys());
  for (const node of pending) {
    checkInterrupt();
    pending.delete(node);
    const { plain = 0, computed = 0 } = arrivals.get(node) ?? {};
    const values = plain | (origins.get(node) ?? 0);
    for (const edge of node.outgoing) {
      if (edge.target.level <= graph.level) continue;
      const old = arrivals.get(edge.target) ?? { plain: 0, computed: 0, facts: 0 };
      const isPlain = edge.whenExact === undefined;
      const grown = {
        plain: old.plain | (isPlain ? values : 0),
        computed: old.computed | computed | (isPlain ? 0 : values),
        facts: old.facts | factsThrough(edge, factsOf),
      };
      if (grown.plain === old.plain && grown.computed === old.computed && grown.facts === old.facts)
        continue;
      arrivals.set(edge.target, grown);
      pending.add(edge.target);
    }
  }
  return arrivals;
}
