/** Types that are too large, or that contain themselves. */
import { eachNode, isRecord, type Node, resolve } from './node';

/** Whether a type would have more than `limit` nodes if it were written out. */
export function exceeds(root: Node, limit: number): boolean {
  if (resolve(root).parts.length === 0) return false;
  const sizes = new Map<Node, number>();
  const measure = (unresolved: Node): number => {
    const node = resolve(unresolved);
    const known = sizes.get(node);
    if (known !== undefined) return known;
    sizes.set(node, 1);
    let size = 1;
    for (const inner of node.parts)
      if (size <= limit && sizes.size <= limit) size += measure(inner);
    // A record prints as its name, however much it holds.
    if (!isRecord(node)) sizes.set(node, size);
    return isRecord(node) ? 1 : size;
  };
  return measure(root) > limit || sizes.size > limit;
}

/** For each variable of some types, the nodes that have it as a part, once for each time. */
export function holdersIn(roots: readonly Node[]): Map<Node, Node[]> {
  const holders = new Map<Node, Node[]>();
  const seen = new Set<Node>();
  for (const root of roots) {
    eachNode(root, (node) => {
      if (seen.has(node)) return false;
      seen.add(node);
      for (const inner of node.parts.map(resolve)) {
        if (inner.head.kind !== 'unknown' && inner.head.kind !== 'rigid') continue;
        holders
          .set(inner, holders.get(inner) ?? [])
          .get(inner)
          ?.push(node);
      }
      return true;
    });
  }
  return holders;
}

/** Whether a payload is a variable that is never taken out, so that its `or-false` is a `Bool`. */
export function isOnlyTested(payload: Node, holders: ReadonlyMap<Node, readonly Node[]>): boolean {
  if (payload.head.kind !== 'unknown') return false;
  return holders.get(payload)?.every(({ head }) => head.kind === 'or-false') === true;
}

export function holdsRecord(root: Node): boolean {
  let isFound = false;
  eachNode(root, (node) => !(isFound ||= isRecord(node)));
  return isFound;
}

/** Each node is a part of the one before it, and the first of the last. */
export type Cycle = readonly [Node, ...Node[]];

/**
 * The occurs check: each path by which a part of a type lies inside itself. A list, which is its own tail, does not count,
 * and nor does a cycle through a record, which has a name to go by.
 */
export function cyclesIn(root: Node): Cycle[] {
  const found: Cycle[] = [];
  const finished = new Set<Node>();
  const depths = new Map<Node, number>();
  // `nested` and `named` are the depths on the path of the last step into a part other than a
  // tail, and of the last record.
  const enter = (unresolved: Node, nested: number, named: number): void => {
    const node = resolve(unresolved);
    if (node.parts.length === 0 || finished.has(node)) return;
    const earlier = depths.get(node);
    if (earlier !== undefined) {
      if (nested >= earlier && named < earlier)
        found.push([node, ...[...depths.keys()].slice(earlier + 1)]);
      return;
    }
    const depth = depths.size;
    depths.set(node, depth);
    node.parts.forEach((inner, index) => {
      const isTail = node.head.kind === 'pair' && index === 1;
      enter(inner, isTail ? nested : depth, isRecord(node) ? depth : named);
    });
    depths.delete(node);
    finished.add(node);
  };
  enter(root, -1, -1);
  return found;
}
