/**
 * A forward dataflow analysis, which carries facts through a function's blocks until they reach a
 * fixed point. Facts come only from literals, tests, checks and guards, so they are true whatever the
 * types said. Each round starts afresh, except at the heads of loops, whose facts only ever weaken.
 */
import { checkInterrupt } from '../diagnostics/interrupt';
import type { Label } from '../flatten/flat';
import { blockAt, forwardOrder, successorsOf } from '../flatten/graph';
import type { Liveness } from '../flatten/liveness';
import { BlockSpecialiser, type FunctionContext } from './block';
import { owed, registersOfCells } from './cells';
import { Facts } from './facts';
import { meet } from './joins';
import { redirect, type Layout } from './peel';
import { sideExitTo } from './rebuild';
import type { Assumptions } from './speculation';
import type { Uses } from './uses';
import { parametersAt, workerAt, type Block, type Start, type VersionBlock } from './version';

const UNREACHED: Block = { instructions: [], exit: { kind: 'unreachable' } };

const MOST_ROUNDS = 40;

interface Edge {
  readonly from: Label;
  readonly to: Label;
  readonly facts: Facts;
  /** Has the code that makes it fit the other edges to its block. */
  path?: BlockSpecialiser;
}

export class Dataflow {
  private readonly blocks: Block[];
  private readonly facts = new Map<Label, Facts>();
  private readonly loops = new Set<Label>();
  /** The block that each edge with code leads to, by the label that it was given. */
  private readonly edgeEnds = new Map<Label, Label>();

  // These are of the present round.
  private readonly arrivals = new Map<Label, Edge[]>();
  private readonly done = new Set<Label>();
  private settled = false;

  constructor(
    private readonly context: FunctionContext,
    private readonly liveness: Liveness,
    private readonly layout: Layout,
    private readonly assumptions: Assumptions,
    private readonly uses: Uses | undefined,
  ) {
    this.blocks = layout.blocks.map(() => UNREACHED);
  }

  /** Each nested loop can take several rounds over its ranges. Past a limit, all is done again without them. */
  settle(start: Start): VersionBlock[] {
    const { blocks, layout } = this;
    const worker = workerAt(start);
    const starts =
      start.kind === 'point' || worker
        ? [blocks.length]
        : this.context.code.entries.map(({ block }) => block);
    let order: Label[] | undefined;
    for (let round = 0; !this.settled; round++) {
      if (this.uses && round > MOST_ROUNDS)
        return new Dataflow(
          this.context,
          this.liveness,
          layout,
          this.assumptions,
          undefined,
        ).settle(start);
      this.settled = true;
      this.done.clear();
      this.arrivals.clear();
      for (const label of this.facts.keys()) if (!this.loops.has(label)) this.facts.delete(label);
      for (const label of starts) {
        if (start.kind === 'point')
          blocks[label] = this.specialiser(label, new Facts()).osrEntry(start.point, start.seen);
        else if (worker)
          blocks[label] = this.specialiser(label, this.parameterFacts(start)).workerEntry(worker);
        else this.flow(label, label, this.parameterFacts(start));
      }
      for (const label of (order ??= forwardOrder(layout.blocks, [...this.arrivals.keys()]))) {
        checkInterrupt();
        this.done.add(label);
        this.join(label, this.arrivals.get(label) ?? []);
        const initial = this.facts.get(label);
        if (initial) blocks[label] = this.specialiser(label, initial.copy()).block(label, 0);
      }
    }
    for (const edges of this.arrivals.values()) for (const edge of edges) this.split(edge);
    return this.arrange(starts);
  }

  private specialiser(label: Label, facts: Facts): BlockSpecialiser {
    const flow = (to: Label, incoming: Facts): void => this.flow(label, to, incoming);
    return new BlockSpecialiser(
      this.context,
      this.layout,
      this.assumptions,
      this.uses,
      facts,
      flow,
    );
  }

  private liveInto(label: Label): ReturnType<Liveness['into']> {
    return this.liveness.into(this.layout.origin(label));
  }

  private flow(from: Label, to: Label, incoming: Facts): void {
    const edge = { from, to, facts: incoming.about(this.liveInto(to)) };
    const others = this.arrivals.get(to);
    if (others) others.push(edge);
    else this.arrivals.set(to, [edge]);
    if (!this.done.has(to)) return;
    this.loops.add(to);
    if (this.join(to, [edge])) this.settled = false;
  }

  /** Weakens a block's facts to what holds on these edges too, and says whether that changed them. */
  private join(label: Label, edges: readonly Edge[]): boolean {
    const { uses } = this;
    const [first, second] = edges;
    const before = this.facts.get(label);
    if (!first) return false;
    if (!before && !second) return (this.facts.set(label, first.facts), true);
    const known = before ?? first.facts.copy();
    this.facts.set(label, known);
    const weakens = (edge: Edge): boolean => {
      if (!uses) return known.weakenTo(edge.facts);
      edge.path ??= this.specialiser(label, edge.facts.copy()).before(label);
      return meet(
        { known, live: this.liveInto(label), uses, isLoop: this.loops.has(label) },
        edge.path,
      );
    };
    let changed = !before;
    while (edges.filter(weakens).length > 0) changed = true;
    return changed;
  }

  private split({ from, to, facts, path }: Edge): void {
    if (!path?.output.length) return;
    const label = this.blocks.push({ instructions: path.output, exit: { kind: 'jump', to } }) - 1;
    const source = blockAt(this.blocks, from);
    this.blocks[from] = {
      ...source,
      exit: redirect(source.exit, (it) => (it === to ? label : it)),
    };
    this.facts.set(label, facts);
    this.edgeEnds.set(label, to);
  }

  private parameterFacts(start: Start): Facts {
    const facts = new Facts();
    parametersAt(start, this.context.code).forEach((parameter, index) => {
      const guess = start.kind === 'direct' ? start.signature[index] : undefined;
      if (guess) facts.set(parameter, { kinds: guess.kinds });
    });
    return facts;
  }

  private arrange(starts: readonly Label[]): VersionBlock[] {
    const { blocks, layout } = this;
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
      const known = this.facts.get(label);
      const end = this.edgeEnds.get(label);
      const { instructions, exit } = blockAt(blocks, label);
      const holders = known
        ? [...known.holders(this.liveInto(end ?? label)), ...registersOfCells(known)]
        : [];
      return {
        instructions: known?.cells.size ? [owed(known), ...instructions] : instructions,
        exit,
        label,
        live: known ? holders.map((it) => known.read(it)) : [],
        predecessors: predecessors.get(label) ?? 0,
        loop:
          known && loops.has(label)
            ? sideExitTo(this.context.point(layout.origin(label), 0), known)
            : undefined,
        isEdge: end !== undefined,
      };
    });
  }
}
