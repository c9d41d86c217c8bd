/**
 * Loads a function's captured variables from its closure: each just before its first use on a path,
 * so that it takes no register until then, but ahead of any loop that uses it.
 */
import type { Draft } from './draft';
import { read, type Instruction, type Label, type Register } from './flat';
import { actionsOf, blockAt, forwardOrder, readsOf, successorsOf } from './graph';

export function loadCaptures(draft: Draft, captures: readonly Register[]): void {
  const { blocks, site, closure } = draft;
  if (!closure) throw new Error('only a closure captures variables');
  draft.self = closure;
  const indices = new Map(captures.map((register, index) => [register, index]));
  const order = forwardOrder(blocks, draft.starts);
  const usedInLoops = readsOfLoops(draft, order);
  const loadedAtStart = new Map<Label, ReadonlySet<Register>>();
  const done = new Set<Label>();

  for (const label of order) {
    done.add(label);
    const block = blockAt(blocks, label);
    const loaded = new Set(loadedAtStart.get(label));
    const instructions: Instruction[] = [];
    const load = (target: Register): void => {
      const index = indices.get(target);
      if (index === undefined || loaded.has(target)) return;
      loaded.add(target);
      const operation = { kind: 'captured', index } as const;
      instructions.push({ kind: 'operate', target, operation, operands: [read(closure)], site });
    };
    for (const instruction of block.instructions) {
      readsOf(instruction).forEach(load);
      instructions.push(instruction);
    }
    readsOf(block.exit).forEach(load);
    const successors = successorsOf(block.exit);
    for (const next of successors)
      (done.has(next) ? loadedAtStart : usedInLoops).get(next)?.forEach(load);
    for (const next of successors.filter((it) => !done.has(it))) {
      const others = loadedAtStart.get(next);
      loadedAtStart.set(
        next,
        others ? new Set([...others].filter((it) => loaded.has(it))) : loaded,
      );
    }
    block.instructions = instructions;
  }
}

/** By each loop's first block, the registers that are read between it and its last jump back. */
function readsOfLoops(
  { blocks }: Draft,
  order: readonly Label[],
): Map<Label, ReadonlySet<Register>> {
  const positions = new Map<Label, number>();
  const ends = new Map<Label, number>();
  order.forEach((label, position) => {
    positions.set(label, position);
    for (const next of successorsOf(blockAt(blocks, label).exit)) {
      if (positions.has(next)) ends.set(next, position);
    }
  });
  return new Map(
    [...ends].map(([start, end]) => {
      const body = order.slice(positions.get(start), end + 1);
      return [
        start,
        new Set(body.flatMap((label) => actionsOf(blockAt(blocks, label)).flatMap(readsOf))),
      ];
    }),
  );
}
