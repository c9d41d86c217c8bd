/**
 * Inlining by profile, for the optimised tier. A call is inlined where that lets a value stay virtual:
 * a new object or a machine word goes in or comes out, and the other side takes it apart. So is a
 * loop's call of a small function on floats, or of C. Other calls are left to LLVM, which inlines them more cheaply.
 *
 * The result is a function like any other, with the probes of those that it was made from. So a side
 * exit inside an inlined call goes to baseline code for the whole, and no frames have to be rebuilt.
 */
import { read, type Register } from '../flatten/flat';
import {
  actionsOf,
  forwardOrder,
  hasBackEdge,
  invocationsOf,
  readsOf,
  sizeOf,
} from '../flatten/graph';
import type { Routine } from '../simplify/routine';
import { isArithmetic } from './arithmetic';
import { isAllocation } from './escape';
import { callsInLoops, isFloatHelper } from './float-helpers';
import { memoryUseOf } from './places';
import type { ProbedFunction } from './probes';
import { SEEN, type Profile } from './speculation';
import { Splicer, type ProbedCall } from './splice';
import { Closure, usesOf } from './uses';

/** In instructions of flat code. */
const LARGEST_CALLEE = 300;
const DEEPEST = 6;
const MOST_HELPERS = 12;
/** Code that mostly moves pointers gains little, and copying it freely doubles some programs' time. */
const COST_WITHOUT_ARITHMETIC = 10;

export class Inliner {
  private readonly givesVirtual = new Map<Routine, boolean>();

  constructor(
    private readonly profile: Profile,
    /** The code of a routine that has run. */
    private readonly codeOf: (routine: Routine) => ProbedFunction | undefined,
    /** How many instructions may still be copied. */
    private room: number,
  ) {}

  /** Gives the function itself, if no call is worth inlining. Its labels and registers keep their meanings. */
  inlineCalls(root: ProbedFunction): ProbedFunction {
    if (root.inlined) return root;
    const splicer = new Splicer(root);
    for (let depth = 0; depth < DEEPEST; depth++) {
      const chosen = this.worthInlining(splicer.code);
      let grew = false;
      for (const [call, callee] of chosen) {
        const cost = costOf(callee);
        if (cost > this.room || !splicer.splice(call, callee)) continue;
        this.room -= cost;
        grew = true;
      }
      if (!grew) break;
    }
    return splicer.code.inlined?.length ? splicer.code : root;
  }

  private worthInlining(code: ProbedFunction): [ProbedCall, ProbedFunction][] {
    const callees = this.callees(code);
    if (callees.size === 0) return [];
    const virtual = this.virtualRegisters(code, callees);
    const inLoops = callsInLoops(code);
    const wanted = this.wantedRegisters(code);
    return [...callees].filter(([call, callee]) => {
      if (inLoops.has(call) && (isFloatHelper(callee, this.profile) || callsC(callee))) return true;
      if (call.kind === 'call' && virtual.has(call.target) && wanted.has(call.target)) return true;
      if (this.boxesWords(callee)) return true;
      const receivers = [callee.self, ...(callee.entries[0]?.parameters ?? [])];
      const passed = [call.callee, ...call.operands].flatMap((it, index) =>
        it.kind === 'register' && virtual.has(it.register) ? (receivers[index] ?? []) : [],
      );
      const taken = passed.length > 0 && this.wantedRegisters(callee);
      return taken && passed.some((register) => taken.has(register));
    });
  }

  /** Those of the calls that have been made, and could be inlined. */
  private callees(code: ProbedFunction): Map<ProbedCall, ProbedFunction> {
    const sources = new Map(
      code.blocks.flatMap(({ instructions }) =>
        instructions.flatMap((it) =>
          (it.kind === 'close' ? it.closures : 'target' in it ? [it] : []).map(
            ({ target }) => [target, it] as const,
          ),
        ),
      ),
    );
    const guess = ({ routine, callee, probe }: ProbedCall): Routine | undefined => {
      if (routine || probe === undefined || callee.kind !== 'register') return routine;
      if (this.profile.seen(code, probe) === 0) return undefined;
      const copies = new Set<Register>([callee.register]);
      for (const register of copies) {
        const source = sources.get(register);
        if (source?.kind === 'close')
          return source.closures.find(({ target }) => target === register)?.routine;
        if (source?.kind === 'move') for (const it of readsOf(source)) copies.add(it);
      }
      const load = sources.get(callee.register);
      const isGlobal = load?.kind === 'operate' && load.operation.kind === 'load-global';
      return this.profile.callee(code, probe, isGlobal ? load.operation.global : undefined);
    };
    const callees = new Map<ProbedCall, ProbedFunction>();
    for (const call of invocationsOf(code.blocks)) {
      const routine = call.spread || call.fallback ? undefined : guess(call);
      const callee = routine && this.codeOf(routine);
      if (callee && this.canInline(callee, call.operands.length)) callees.set(call, callee);
    }
    return callees;
  }

  private canInline(callee: ProbedFunction, count: number): boolean {
    const [entry, other] = callee.entries;
    if (other || entry?.rest || entry?.parameters.length !== count || callee.routine.isTopLevel)
      return false;
    const isRecursive = invocationsOf(callee.blocks).some(
      ({ kind, routine, probe }) =>
        kind === 'call' &&
        (routine ?? (probe !== undefined && this.profile.callee(callee, probe, undefined))) ===
          callee.routine,
    );
    return !isRecursive && sizeOf(callee.blocks) <= LARGEST_CALLEE;
  }

  /** Those that would be virtual, if all these callees were inlined. */
  private virtualRegisters(
    code: ProbedFunction,
    callees: ReadonlyMap<ProbedCall, ProbedFunction>,
  ): ReadonlySet<Register> {
    const { words } = usesOf(code, this.profile);
    const [virtual, numbers] = [new Closure(), new Set<Register>()];
    virtual.add([...words].map(read));
    for (const action of code.blocks.flatMap(actionsOf)) {
      if (action.kind === 'move') {
        for (const source of readsOf(action)) virtual.follows(source, [action.target]);
      } else if (action.kind === 'close') {
        virtual.add(action.closures.map(({ target }) => read(target)));
      } else if (action.kind === 'call') {
        const callee = callees.get(action);
        if (callee && this.returnsVirtual(callee)) virtual.add([read(action.target)]);
      } else if (action.kind === 'operate') {
        const name = action.operation.kind === 'primitive' ? action.operation.name : undefined;
        if (name && isArithmetic(name)) numbers.add(action.target);
        // A pair that holds no new number is most likely part of a list, and will escape.
        const isList = name === '%cons' && !readsOf(action).some((it) => numbers.has(it));
        if (isAllocation(action) && !isList) virtual.add([read(action.target)]);
      }
    }
    return virtual.close();
  }

  private returnsVirtual(code: ProbedFunction): boolean {
    const known = this.givesVirtual.get(code.routine);
    if (known !== undefined) return known;
    this.givesVirtual.set(code.routine, false);
    const callees = this.callees(code);
    const virtual = this.virtualRegisters(code, callees);
    const gives = code.blocks.some(({ exit }) => {
      const next = exit.kind === 'tail-call' && callees.get(exit);
      return next
        ? this.returnsVirtual(next)
        : exit.kind === 'return' && readsOf(exit).some((it) => virtual.has(it));
    });
    this.givesVirtual.set(code.routine, gives);
    return gives;
  }

  /** Whether it mixes bits that it must box, and has no loop of its own to spread the cost over. */
  private boxesWords(code: ProbedFunction): boolean {
    const reached = new Set([code]);
    for (const member of reached) {
      if (
        reached.size > MOST_HELPERS ||
        hasBackEdge(member.blocks, forwardOrder(member.blocks, [0]))
      )
        return false;
      for (const callee of this.callees(member).values()) reached.add(callee);
    }
    const boxes = (member: ProbedFunction): boolean =>
      member.blocks.flatMap(actionsOf).some((it) => {
        if (it.kind === 'observe') return this.profile.seen(member, it.probe) & SEEN.word;
        const use = it.kind === 'operate' && memoryUseOf(it);
        return (
          use && use !== 'all' && use.stored && !('of' in use.sort && use.sort.index === undefined)
        );
      });
    const members = [...reached];
    return members.some(boxes) && members.some((it) => usesOf(it, this.profile).words.size > 0);
  }

  /** Those whose values are taken apart here, or may be by a callee. */
  private wantedRegisters(code: ProbedFunction): ReadonlySet<Register> {
    const passed = invocationsOf(code.blocks).flatMap((call) =>
      call.callee.kind === 'library-procedure' ? [] : [call.callee, ...call.operands],
    );
    const { bits, opened } = usesOf(code, this.profile, passed);
    return new Set([...bits, ...opened]);
  }
}

function costOf(callee: ProbedFunction): number {
  const size = sizeOf(callee.blocks);
  const sums = callee.blocks
    .flatMap(({ instructions }) => instructions)
    .filter(
      (it) =>
        it.kind === 'operate' &&
        it.operation.kind === 'primitive' &&
        isArithmetic(it.operation.name),
    );
  const isNumeric = sums.length >= Math.max(2, size / 20) || callsC(callee);
  return isNumeric ? size : size * COST_WITHOUT_ARITHMETIC;
}

function callsC({ blocks }: ProbedFunction): boolean {
  return blocks.some(({ instructions }) =>
    instructions.some((it) => it.kind === 'operate' && it.operation.kind === 'foreign'),
  );
}
