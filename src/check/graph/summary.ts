/**
 * Reduces the edges of a definition's body to edges between the nodes of its type, so that using a
 * function costs as much as its type is large, and not its body.
 *
 * In `(define (average a b) (/ (+ a b) 2))` the result depends on `a` and `b` through two
 * operations. The summary is one edge: if both can be exact, so can the result, as a ratio too.
 */
import { checkInterrupt } from '../../diagnostics/interrupt';
import type { Graph } from './graph';
import { type Edge, FACT, type Node } from './node';

/** Keeps sets of sources within a bit mask, and long chains of definitions from growing. */
const MOST_SOURCES = 24;
const MOST_CONDITIONS = 12;

/** For each set of sources, as a mask: the facts that follow if all of them can be exact. */
type Conditions = Map<number, number>;

/**
 * Gives edges that stand for all paths to `target` from the nodes of its `own` type and from those
 * outside the definition, or nothing if those are too many.
 */
export type Summariser = (target: Node, own: ReadonlySet<Node>) => Edge[] | undefined;

export function exactSummariser({ level }: Graph): Summariser {
  return (target, own) => summarise(target, (node) => node.level <= level || own.has(node));
}

function summarise(target: Node, isBoundary: (node: Node) => boolean): Edge[] | undefined {
  checkInterrupt();
  if (target.incoming.length === 0) return [];
  const plain = reach(target, isBoundary, false);
  if (plain.sources.length > MOST_SOURCES) return undefined;
  const edges: Edge[] = plain.sources.flatMap((source) =>
    source === target ? [] : { sources: [source], target },
  );
  if (target.head.kind !== 'number') return edges;

  const { sources, inner } = reach(target, isBoundary, true);
  if (sources.length > MOST_SOURCES) return undefined;
  const computed = sources.filter((source) => source !== target && !plain.sources.includes(source));
  if (computed.length > 0) edges.push({ sources: computed, target, whenExact: 0 });
  for (const [mask, whenExact] of conditionsOf(target, sources, inner)) {
    const needed = sources.filter((_, index) => mask & (1 << index));
    const isPlain =
      needed.length === 1 &&
      whenExact === FACT.exact &&
      plain.sources.some((source) => source === needed[0]);
    if (!isPlain && (target.facts | whenExact) !== target.facts)
      edges.push({ sources: needed, target, whenExact });
  }
  return edges;
}

function reach(
  target: Node,
  isBoundary: (node: Node) => boolean,
  followsArithmetic: boolean,
): { sources: Node[]; inner: Node[] } {
  const seen = new Set<Node>();
  const [sources, inner]: [Node[], Node[]] = [[], []];
  const pending = [target];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const edge of node.incoming) {
      if (edge.whenExact !== undefined && !followsArithmetic) continue;
      for (const source of edge.sources) {
        // All that an `Any` can give has been given.
        if (seen.has(source) || source.head.kind === 'any') continue;
        seen.add(source);
        (isBoundary(source) ? sources : inner).push(source);
        if (!isBoundary(source)) pending.push(source);
      }
    }
  }
  return { sources, inner };
}

function conditionsOf(target: Node, sources: readonly Node[], inner: readonly Node[]): Conditions {
  const known = new Map<Node, Conditions>();
  sources.forEach((source, index) => {
    known.set(source, new Map([[source.facts & FACT.exact ? 0 : 1 << index, FACT.exact]]));
  });
  const at = (node: Node): Conditions => {
    const conditions = known.get(node) ?? new Map(node.facts & FACT.exact ? [[0, FACT.exact]] : []);
    known.set(node, conditions);
    return conditions;
  };
  const isInner = new Set(inner);
  // A set is walked in order of insertion, including what is added meanwhile.
  const pending = new Set(inner.toSorted((first, second) => first.id - second.id));
  for (const node of pending) {
    pending.delete(node);
    if (!gather(node, at(node), at)) continue;
    for (const edge of node.outgoing) if (isInner.has(edge.target)) pending.add(edge.target);
  }
  const conditions: Conditions = new Map();
  gather(target, conditions, at);
  return conditions;
}

/** Adds what the edges into a node give, and tells whether that was anything new. */
function gather(node: Node, conditions: Conditions, at: (node: Node) => Conditions): boolean {
  let hasGrown = false;
  for (const { sources, whenExact = FACT.exact } of node.incoming) {
    let allExact: Conditions = new Map([[0, whenExact]]);
    for (const source of sources) {
      const extended: Conditions = new Map();
      for (const [mask, facts] of [...at(source)]) {
        hasGrown = add(conditions, mask, facts & ~FACT.exact) || hasGrown;
        if (facts & FACT.exact)
          for (const [earlier] of allExact) add(extended, earlier | mask, whenExact);
      }
      allExact = extended;
    }
    for (const [mask, facts] of allExact) hasGrown = add(conditions, mask, facts) || hasGrown;
  }
  return hasGrown;
}

function add(conditions: Conditions, mask: number, facts: number): boolean {
  let implied = 0;
  for (const [other, itsFacts] of conditions) if ((other & ~mask) === 0) implied |= itsFacts;
  if ((facts & ~implied) === 0) return false;
  // Dropping a condition only makes a type less exact, never untrue.
  const key = conditions.size < MOST_CONDITIONS ? mask : 0;
  conditions.set(key, (conditions.get(key) ?? 0) | facts);
  return true;
}
