/** `Int` and `Float` have instances of their own, while a number's kind may be up to a caller. */
import type { Graph } from '../graph/graph';
import { eachPlace, FACT, type Node, resolve, wantsFloat, wantsInteger } from '../graph/node';

/**
 * Whose it is to settle a number's kind: an outer definition's, the caller's of the definitions whose
 * types are `roots`, or nobody's. In `(size (+ x 1))` it is whoever passes `x`.
 */
export function awaitsCaller(
  graph: Graph,
  node: Node,
  level: number,
  roots: readonly Node[],
): 'outer' | 'variable' | 'known' {
  const sources = new Set([node]);
  for (const each of sources) {
    if (each.level <= level) {
      graph.lower(node, level);
      return 'outer';
    }
    for (const edge of each.incoming)
      for (const source of edge.sources) sources.add(resolve(source));
  }
  const isFixed = (place: Node): boolean =>
    place.facts !== 0 || wantsInteger(place) || wantsFloat(place);
  if (isFixed(node)) return 'known';
  const parameters: Node[] = [];
  for (const root of roots)
    eachPlace(root, (place, isInput) => isInput && sources.has(place) && parameters.push(place));
  if (!parameters.every(isFixed)) return 'variable';
  if (parameters.some(wantsFloat)) graph.addFacts(node, FACT.float);
  return 'known';
}
