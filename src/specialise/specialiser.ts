/** One function, as all its versions share it. */
import type { Global } from '../core/expression';
import type { FlatFunction, Label, Register } from '../flatten/flat';
import { forwardOrder, hasBackEdge } from '../flatten/graph';
import { Liveness } from '../flatten/liveness';
import type { FunctionContext } from './block';
import { Dataflow } from './dataflow';
import { loopsWorthPeeling, peel, type Loop } from './peel';
import { Places } from './places';
import { addProbes, routinesIn, type ProbedFunction } from './probes';
import type { Assumptions } from './speculation';
import { usesOf } from './uses';
import { resultAt, type Point, type Start, type Version } from './version';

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
  constructor(
    code: FlatFunction | ProbedFunction,
    { hasProbes = 'probes' in code || !runsOnce(code) } = {},
  ) {
    this.code = 'probes' in code ? code : hasProbes ? addProbes(code) : { ...code, probes: 0 };
    for (const { instructions } of this.code.blocks) {
      for (const it of instructions) {
        if (it.kind === 'operate' && it.operation.kind === 'load-global')
          this.globals.set(it.target, it.operation.global);
      }
    }
  }

  get mayCaptureStack(): boolean {
    return routinesIn(this.code).some(({ input }) => input.mayCaptureStack);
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
    const { code } = this;
    const { profile, conventions } = assumptions;
    const result = resultAt(start);
    let uses = profile && usesOf(code, profile, conventions?.handedOver(this, !!result));
    if (uses?.bits.size && profile?.trustsHunches(code))
      uses = { ...uses, places: new Places(code, (global) => profile.isFixed(global)) };
    const settle = (loops: readonly Loop[]): Version => {
      const dataflow = new Dataflow(
        this,
        this.liveness,
        peel(code.blocks, loops),
        result ? { ...assumptions, result } : assumptions,
        uses,
      );
      return { code, start, blocks: dataflow.settle(start) };
    };
    const plain = settle([]);
    const loops = assumptions.profile ? loopsWorthPeeling(plain.blocks) : [];
    return loops.length === 0 ? plain : settle(loops);
  }
}
