import type { Label, Register } from './flat';
import {
  blockAt,
  forwardOrder,
  hasBackEdge,
  readsOf,
  successorsOf,
  writesOf,
  type Action,
  type AnyBlock,
} from './graph';

/** Which registers may still be read, at each place in a function: a backward dataflow analysis. */
export class Liveness {
  private readonly atStart: ReadonlySet<Register>[];

  constructor(
    private readonly blocks: readonly AnyBlock[],
    starts: readonly Label[],
  ) {
    const none = new Set<Register>();
    this.atStart = blocks.map(() => none);
    const order = forwardOrder(blocks, starts);
    const hasLoop = hasBackEdge(blocks, order);
    order.reverse();
    for (let changed = true; changed; changed &&= hasLoop) {
      changed = false;
      for (const label of order) {
        const live = this.before(label, 0);
        changed ||= live.size !== this.into(label).size;
        this.atStart[label] = live;
      }
    }
  }

  into(label: Label): ReadonlySet<Register> {
    return blockAt(this.atStart, label);
  }

  /** Just before the instruction at `index`, or before the exit if there is none. */
  before(label: Label, index: number): Set<Register> {
    return this.walkBack(label, index);
  }

  /** Visits a block's calls, last first, with the registers that are needed after each returns. */
  forEachCall(label: Label, visit: (call: Action, live: ReadonlySet<Register>) => void): void {
    this.walkBack(label, 0, (action, live) => action.kind === 'call' && visit(action, live));
  }

  private walkBack(
    label: Label,
    index: number,
    visit?: (action: Action, liveAfter: ReadonlySet<Register>) => void,
  ): Set<Register> {
    const { instructions, exit } = blockAt(this.blocks, label);
    const live = new Set<Register>();
    for (const next of successorsOf(exit)) {
      for (const register of this.into(next)) live.add(register);
    }
    for (let at = instructions.length; at >= index; at--) {
      const action = instructions[at] ?? exit;
      for (const register of writesOf(action)) live.delete(register);
      visit?.(action, live);
      for (const register of readsOf(action)) live.add(register);
    }
    return live;
  }
}
