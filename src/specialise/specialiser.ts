/**
 * A forward dataflow analysis, which carries facts through a function's blocks until they reach a
 * fixed point. Facts come only from literals, tests, checks and guards, so they are true whatever the
 * types said.
 */
import type { Global } from '../core/expression';
import { checkInterrupt } from '../diagnostics/interrupt';
import type { FlatFunction, Label, Register } from '../flatten/flat';
import { blockAt, forwardOrder, hasBackEdge, successorsOf } from '../flatten/graph';
import { Liveness } from '../flatten/liveness';
import { BlockSpecialiser, type FunctionContext } from './block';
import { Facts } from './facts';
import { loopsWorthPeeling, peel, type Layout } from './peel';
import { addProbes, type ProbedFunction } from './probes';
import type { Assumptions } from './speculation';
import type { Block, Point, Start, Version, VersionBlock } from './version';

const UNREACHED: Block = { instructions: [], exit: { kind: 'unreachable' } };

function runsOnce({ routine, blocks, entries }: FlatFunction): boolean {
  return (
    routine.isTopLevel === true &&
    !hasBackEdge(
      blocks,
      forwardOrder(
        blocks,
        entries.map(({ block }) => block),
      ),
    )
  );
}

/** Makes the versions of one function, which agree on what is live at each point. */
export class Specialiser implements FunctionContext {
  readonly code: ProbedFunction;
  private analysed: Liveness | undefined;
  private readonly points = new Map<string, Point>();
  private readonly globals = new Map<Register, Global>();

  /** Probes would be wasted on the library, which is compiled ahead, and on code that runs once. */
  constructor(code: FlatFunction, { hasProbes = !runsOnce(code) } = {}) {
    this.code = hasProbes ? addProbes(code) : { ...code, probes: 0 };
    for (const { instructions } of code.blocks) {
      for (const it of instructions) {
        if (it.kind === 'operate' && it.operation.kind === 'load-global')
          this.globals.set(it.target, it.operation.global);
      }
    }
  }

  private get liveness(): Liveness {
    const { blocks, entries } = this.code;
    return (this.analysed ??= new Liveness(
      blocks,
      entries.map(({ block }) => block),
    ));
  }

  point(block: Label, index: number): Point {
    const key = `${block}.${index}`;
    const point = this.points.get(key) ?? {
      code: this.code,
      block,
      index,
      live: [...this.liveness.before(block, index)],
    };
    this.points.set(key, point);
    return point;
  }

  /** Where the function starts, if it has one clause. */
  get start(): Point {
    return this.point(this.code.entries[0]?.block ?? 0, 0);
  }

  globalIn(register: Register): Global | undefined {
    return this.globals.get(register);
  }

  version(start: Start, assumptions: Assumptions): Version {
    const { blocks } = this.code;
    const plain = this.settle(peel(blocks, []), start, assumptions);
    const loops = assumptions.profile ? loopsWorthPeeling(plain.blocks) : [];
    return loops.length === 0 ? plain : this.settle(peel(blocks, loops), start, assumptions);
  }

  private settle(layout: Layout, start: Start, assumptions: Assumptions): Version {
    const { code } = this;
    const blocks = layout.blocks.map(() => UNREACHED);
    const facts = new Map<Label, Facts>();
    const done = new Set<Label>();
    let settled = false;
    const flow = (label: Label, incoming: Facts): void => {
      const known = facts.get(label);
      if (!known) facts.set(label, incoming.about(this.liveness.into(layout.origin(label))));
      const changed = known ? known.weakenTo(incoming) : true;
      if (changed && done.has(label)) settled = false;
    };
    const specialiser = (initial: Facts): BlockSpecialiser =>
      new BlockSpecialiser(this, layout, assumptions, initial, flow);

    let starts = code.entries.map(({ block }) => block);
    if (start.kind === 'point') {
      starts = [blocks.push(specialiser(new Facts()).osrEntry(start.point, start.guesses)) - 1];
    } else {
      for (const label of starts) flow(label, this.parameterFacts(start));
    }
    const order = forwardOrder(layout.blocks, [...facts.keys()]);
    while (!settled) {
      settled = true;
      done.clear();
      for (const label of order) {
        checkInterrupt();
        done.add(label);
        const initial = facts.get(label);
        if (initial) blocks[label] = specialiser(initial.copy()).block(label, 0);
      }
    }
    return { code, start, blocks: this.arrange(blocks, layout, starts, facts) };
  }

  private parameterFacts(start: Start): Facts {
    const facts = new Facts();
    this.code.entries[0]?.parameters.forEach((parameter, index) => {
      const guess = start.kind === 'direct' ? start.signature[index] : undefined;
      if (guess) facts.set(parameter, { kinds: guess.kinds });
    });
    return facts;
  }

  private arrange(
    blocks: readonly Block[],
    layout: Layout,
    starts: readonly Label[],
    facts: ReadonlyMap<Label, Facts>,
  ): VersionBlock[] {
    const order = forwardOrder(blocks, starts);
    const predecessors = new Map<Label, number>(starts.map((label) => [label, 1]));
    const passed = new Set<Label>();
    const loops = new Set<Label>();
    for (const label of order) {
      passed.add(label);
      for (const next of successorsOf(blockAt(blocks, label).exit)) {
        predecessors.set(next, (predecessors.get(next) ?? 0) + 1);
        if (passed.has(next)) loops.add(next);
      }
    }
    return order.map((label) => {
      const count = predecessors.get(label) ?? 0;
      const loop = loops.has(label) ? this.point(layout.origin(label), 0) : undefined;
      const known = facts.get(label);
      const live = known
        ? [...(loop?.live ?? this.liveness.into(layout.origin(label)))].map((it) => known.read(it))
        : [];
      return { ...blockAt(blocks, label), label, live, predecessors: count, loop };
    });
  }
}
