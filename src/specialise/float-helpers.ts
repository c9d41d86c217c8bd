/**
 * Finds the calls that a numeric loop should not have to make. LLVM would not inline them, as it
 * counts their side exits too. Yet such a call saves every float that is in a register, makes the
 * caller test its objects again, and keeps the loop from being versioned.
 */
import { invocationsOf, forwardOrder, sizeOf, successorsOf, blockAt } from '../flatten/graph';
import type { Label } from '../flatten/flat';
import type { ProbedFunction } from './probes';
import { SEEN, type Profile } from './speculation';
import type { ProbedCall } from './splice';

/** In instructions of flat code. */
const LARGEST_HELPER = 160;

/** Whether it has worked on floats, is small, and has no loop to spread the cost of its call over. */
export function isFloatHelper(code: ProbedFunction, profile: Profile): boolean {
  const seesFloats = code.blocks.some(({ instructions }) =>
    instructions.some((it) => it.kind === 'observe' && profile.seen(code, it.probe) & SEEN.float),
  );
  return seesFloats && sizeOf(code.blocks) <= LARGEST_HELPER && blocksInLoops(code).size === 0;
}

export function callsInLoops(code: ProbedFunction): Set<ProbedCall> {
  return new Set(invocationsOf([...blocksInLoops(code)].map((it) => blockAt(code.blocks, it))));
}

/** Those that lie between a jump back and its target, in reverse postorder. */
function blocksInLoops({ blocks, entries }: ProbedFunction): Set<Label> {
  const order = forwardOrder(
    blocks,
    entries.map(({ block }) => block),
  );
  const positions = new Map(order.map((label, position) => [label, position]));
  const found = new Set<Label>();
  let start = Infinity;
  for (const [position, label] of [...order.entries()].reverse()) {
    for (const next of successorsOf(blockAt(blocks, label).exit)) {
      const target = positions.get(next) ?? Infinity;
      if (target <= position) start = Math.min(start, target);
    }
    if (start <= position) found.add(label);
  }
  return found;
}
