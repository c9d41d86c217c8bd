/**
 * Groups definitions that use each other, and puts each group after those that it uses: Tarjan's
 * strongly connected components. `uses[i]` lists the definitions that the `i`th names.
 */
export function dependencyOrder(uses: readonly (readonly number[])[]): number[][] {
  const groups: number[][] = [];
  const visits = new Map<number, Visit>();
  const open: Visit[] = [];
  const path: Visit[] = [];
  const enter = (item: number): void => {
    const visit = {
      item,
      number: visits.size,
      lowest: visits.size,
      next: 0,
      place: open.length,
      isOpen: true,
    };
    visits.set(item, visit);
    open.push(visit);
    path.push(visit);
  };

  for (const root of uses.keys()) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const used = uses[visit.item]?.[visit.next++];
      if (used !== undefined) {
        const earlier = visits.get(used);
        if (!earlier) enter(used);
        else if (earlier.isOpen) visit.lowest = Math.min(visit.lowest, earlier.number);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.number) continue;
      const members = open.splice(visit.place);
      for (const member of members) member.isOpen = false;
      groups.push(members.map((member) => member.item).sort((first, second) => first - second));
    }
  }
  return groups;
}

interface Visit {
  readonly item: number;
  readonly number: number;
  /** Its index among the open visits. */
  readonly place: number;
  lowest: number;
  next: number;
  isOpen: boolean;
}
