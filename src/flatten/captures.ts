/**
 * Loads a function's captured variables from its closure. Each is loaded just before its first use
 * on a path, so that it takes no register until then, but ahead of any loop that uses it.
 *
 * A closure keeps all its variables alive, so unit it for the sake of some would not be safe for
 * space (Shao and Appel, "Efficient and Safe-for-Space Closure Conversion"). Therefore, before a
 * call or loop during which any is dead, the function loads the rest and *releases* the closure.
 */
import type { Draft } from './draft';
import { read, type Instruction, type Label, type Register } from './flat';
import { actionsOf, blockAt, forwardOrder, readsOf, successorsOf, type Action } from './graph';
import { Liveness } from './liveness';

export function loadCaptures(draft: Draft, captures: readonly Register[]): void {
  const { blocks, site, closure } = draft;
  if (!closure) throw new Error('only a closure captures variables');
  draft.self = closure;
  const indices = new Map(captures.map((register, index) => [register, index]));
  const order = forwardOrder(blocks, draft.starts);
  const usedInLoops = readsOfLoops(draft, order);
  const releases =
    captures.length > 1 ? findReleases(draft, captures, order, usedInLoops) : undefined;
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
      releases?.get(instruction)?.forEach(load);
      instructions.push(instruction);
    }
    readsOf(block.exit).forEach(load);
    const successors = successorsOf(block.exit);
    for (const next of successors) {
      (done.has(next) ? loadedAtStart : usedInLoops).get(next)?.forEach(load);
      releases?.get(next)?.forEach(load);
    }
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

/** The calls and blocks by which the closure must have been released, with the captures live there. */
function findReleases(
  { blocks, starts, closure }: Draft,
  captures: readonly Register[],
  order: readonly Label[],
  loops: ReadonlyMap<Label, unknown>,
): Map<Action | Label, readonly Register[]> {
  const liveness = new Liveness(blocks, starts);
  const releases = new Map<Action | Label, readonly Register[]>();
  const release = (place: Action | Label, live: ReadonlySet<Register>): boolean => {
    if (closure && live.has(closure)) return false;
    const needed = captures.filter((register) => live.has(register));
    if (needed.length < captures.length) releases.set(place, needed);
    return needed.length < captures.length;
  };
  for (const label of order) {
    let isReleased =
      releases.has(label) || (loops.has(label) && release(label, liveness.into(label)));
    liveness.forEachCall(label, (call, live) => (isReleased = release(call, live) || isReleased));
    if (!isReleased) continue;
    // If another path came here without loading them, the closure would be needed on this one too.
    for (const next of successorsOf(blockAt(blocks, label).exit))
      release(next, liveness.into(next));
  }
  return releases;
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
