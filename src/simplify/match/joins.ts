import { successors, type Decision } from './decide';

/**
 * Finds the decisions that are reached in several ways, and lists each under its immediate
 * dominator: the last decision that all those ways go through. Bound there, it is in scope for every
 * jump and can use all that was loaded before. Within a list, a join jumps only to later ones.
 */
export function findJoins(root: Decision): ReadonlyMap<Decision, readonly Decision[]> {
  const order = topologicalOrder(root);
  const position = new Map(order.map((decision, index) => [decision, index]));
  const dominators = new Map<Decision, Decision>();
  const shared = new Set<Decision>();

  const meet = (left: Decision, right: Decision): Decision => {
    while (left !== right) {
      const leftIsLater = (position.get(left) ?? 0) > (position.get(right) ?? 0);
      if (leftIsLater) left = dominators.get(left) ?? root;
      else right = dominators.get(right) ?? root;
    }
    return left;
  };

  for (const decision of order) {
    for (const next of successors(decision)) {
      const earlier = dominators.get(next);
      if (earlier) shared.add(next);
      dominators.set(next, earlier ? meet(earlier, decision) : decision);
    }
  }

  const joins = new Map<Decision, Decision[]>();
  for (const join of order.filter((decision) => shared.has(decision))) {
    const dominator = dominators.get(join) ?? root;
    joins.set(dominator, [...(joins.get(dominator) ?? []), join]);
  }
  return joins;
}

function topologicalOrder(root: Decision): Decision[] {
  const finished = new Set<Decision>();
  const visit = (decision: Decision): void => {
    if (finished.has(decision)) return;
    successors(decision).forEach(visit);
    finished.add(decision);
  };
  visit(root);
  return [...finished].reverse();
}
