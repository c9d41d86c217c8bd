/**
 * The strongly connected components of a graph, each after all those that it has edges to (Tarjan,
 * "Depth-first search and linear graph algorithms"). A path may be as long as the program, so the
 * search keeps a stack of its own.
 */
export function components<Node>(
  nodes: readonly Node[],
  edgesOf: (node: Node) => readonly Node[],
): Node[][] {
  const found: Node[][] = [];
  const open: Node[] = [];
  /** Where a node lies in `open`, or infinity once it is in a component. */
  const depths = new Map<Node, number>();
  const path: { depth: number; lowest: number; edges: Node[] }[] = [
    { depth: -1, lowest: -1, edges: nodes.toReversed() },
  ];

  for (let top; (top = path.at(-1));) {
    const next = top.edges.pop();
    if (next === undefined) {
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
      if (!parent || top.lowest < top.depth) continue;
      const component = open.splice(top.depth);
      for (const node of component) depths.set(node, Infinity);
      found.push(component);
    } else if (depths.has(next)) {
      top.lowest = Math.min(top.lowest, depths.get(next) ?? Infinity);
    } else {
      const depth = open.push(next) - 1;
      depths.set(next, depth);
      path.push({ depth, lowest: depth, edges: edgesOf(next).toReversed() });
    }
  }
  return found;
}
