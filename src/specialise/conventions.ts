/**
 * How the versions of one module call each other directly. Beyond its signature, a routine may
 * *return its result in parts*, and may have *workers*, which take new records in parts (Peyton Jones,
 * "Call-pattern Specialisation for Haskell Programs"). So an object stays virtual across a call that
 * is not inlined. `hand-over.ts` writes the code on both sides.
 */
import { hasField } from '../core/float-fields';
import { read, type Operand, type Operate, type Register } from '../flatten/flat';
import { actionsOf, invocationsOf, readsOf, sizeOf } from '../flatten/graph';
import type { Routine } from '../simplify/routine';
import { accessOf, areAlikeAllocations, isAllocation } from './escape';
import type { ProbedFunction } from './probes';
import type { Specialiser } from './specialiser';
import { guessCallee, type Profile } from './speculation';
import { ANY_FLOAT } from './storage';
import { Closure, usesOf } from './uses';
import { resultAt, type ResultInParts, type Version, type Worker } from './version';

const MOST_RESULT_PARTS = 8;
/** Each is another copy of the routine's code. */
const MOST_WORKERS = 2;
/** In instructions. A larger routine takes longer to compile again than an allocation a call would cost. */
const LARGEST_WORKER = 500;

export class Conventions {
  private readonly results = new Map<Routine, ResultInParts>();
  private readonly offered = new Map<Routine, Map<string, Worker>>();
  private readonly called = new Set<Worker>();
  private readonly takenApart = new Map<Routine, readonly boolean[]>();

  constructor(
    /** Those that can be called directly. */
    private readonly callees: ReadonlyMap<Routine, Specialiser>,
    callers: readonly Specialiser[],
    private readonly profile: Profile,
  ) {
    for (const [routine, { code }] of callees) {
      const allocation = returnedAllocation(code);
      if (allocation) this.results.set(routine, resultInParts(allocation, profile));
    }
    if (this.results.size === 0) return;
    const wanted = new Set(callers.flatMap((caller) => this.openedResults(caller)));
    for (const routine of this.results.keys())
      if (!wanted.has(routine)) this.results.delete(routine);
    for (const [routine, result] of this.results) {
      for (const [other, specialiser] of callees) {
        const passesOn = this.calls(specialiser).some(
          ([call, callee]) => call.kind === 'tail-call' && callee === routine,
        );
        if (passesOn && !this.results.has(other)) this.results.set(other, result);
      }
    }
  }

  result(routine: Routine | undefined): ResultInParts | undefined {
    return routine && this.results.get(routine);
  }

  codeOf(routine: Routine): ProbedFunction | undefined {
    return this.callees.get(routine)?.code;
  }

  /** The choice of results is optimistic. This takes back those that did not work out, and says if any. */
  retract(versions: readonly Version[]): boolean {
    const failed = versions.filter(({ start, blocks }) => {
      if (!resultAt(start)) return false;
      return blocks.some(({ exit }) =>
        exit.kind === 'return' ? !exit.operands : exit.kind === 'tail-call' && !exit.passesPartsOn,
      );
    });
    for (const { code } of failed) this.results.delete(code.routine);
    if (failed.length > 0) this.called.clear();
    return failed.length > 0;
  }

  /** Whether a routine reads the fields of this argument, and does not put it in another object. */
  takesApart(routine: Routine, index: number): boolean {
    const code = this.codeOf(routine);
    if (!code || sizeOf(code.blocks) > LARGEST_WORKER) return false;
    const known = this.takenApart.get(routine) ?? parametersTakenApart(code, this.profile);
    this.takenApart.set(routine, known);
    return known[index] ?? false;
  }

  /** What a function may hand over in parts, so that it is worth keeping virtual. */
  handedOver(specialiser: Specialiser, returnsParts: boolean): Operand[] {
    const { blocks } = specialiser.code;
    const returned = blocks.flatMap(({ exit }) =>
      returnsParts && exit.kind === 'return' ? exit.operand : [],
    );
    if (!blocks.some(({ instructions }) => instructions.some(isRecord))) return returned;
    const passed = this.calls(specialiser).flatMap(([{ operands }, callee]) =>
      operands.filter((_, index) => this.takesApart(callee, index)),
    );
    return [...returned, ...passed];
  }

  /** The one worker for arguments of this pattern, unless its routine has too many. */
  worker(pattern: string, fresh: Worker): Worker | undefined {
    const offered = this.offered.get(fresh.routine) ?? new Map<string, Worker>();
    this.offered.set(fresh.routine, offered);
    const worker = offered.get(pattern) ?? fresh;
    offered.set(pattern, worker);
    const others = [...offered.values()].filter((it) => it !== worker && this.called.has(it));
    return this.called.has(worker) || others.length < MOST_WORKERS ? worker : undefined;
  }

  /** The workers that this version is the first to call. */
  newWorkers({ blocks }: Version): Worker[] {
    return invocationsOf(blocks).flatMap(({ worker }) =>
      worker && !this.called.has(worker) ? (this.called.add(worker), worker) : [],
    );
  }

  private calls(specialiser: Specialiser): [Call, Routine][] {
    return invocationsOf(specialiser.code.blocks).flatMap((call): [Call, Routine][] => {
      const callee = guessCallee(call, specialiser, this.profile);
      return callee && this.callees.has(callee) ? [[call, callee]] : [];
    });
  }

  /** The routines whose results a function takes apart, with those that they tail-call. */
  private openedResults(caller: Specialiser): Routine[] {
    const { opened } = usesOf(caller.code, this.profile);
    const routines = new Set(
      this.calls(caller).flatMap(([call, callee]) =>
        call.kind === 'call' && opened.has(call.target) ? callee : [],
      ),
    );
    for (const routine of routines) {
      const specialiser = this.callees.get(routine);
      for (const [call, callee] of specialiser ? this.calls(specialiser) : [])
        if (call.kind === 'tail-call') routines.add(callee);
    }
    return [...routines];
  }
}

type Call = ReturnType<typeof invocationsOf<ProbedFunction['blocks'][number]>>[number];

function isRecord(action: { readonly kind: string }): boolean {
  return action.kind === 'operate' && (action as Operate).operation.kind === 'construct';
}

function resultInParts(allocation: Operate, profile: Profile): ResultInParts {
  const { operation, operands } = allocation;
  const floats = operation.kind === 'construct' ? profile.floatFields(operation.shape).usual : 0;
  const parts = operands.map((_, index) => (hasField(floats, index) ? ANY_FLOAT : undefined));
  return { allocation, parts };
}

/** One that is like all that the function returns, if that is always new or else a call's result. */
function returnedAllocation({ blocks, entries }: ProbedFunction): Operate | undefined {
  const actions = blocks.flatMap(actionsOf);
  const flow = new Closure();
  for (const action of actions) {
    if (action.kind === 'return' && action.operand.kind !== 'register') return undefined;
    if (action.kind === 'return') flow.add([action.operand]);
    if (action.kind === 'move') flow.follows(action.target, readsOf(action));
  }
  const returned = flow.close();
  if (entries[0]?.parameters.some((it) => returned.has(it))) return undefined;
  const sources = actions.flatMap((it) =>
    it.kind === 'operate' && returned.has(it.target) ? it : [],
  );
  const [first] = sources;
  const isVector = first?.operation.kind === 'primitive' && first.operation.name === '%vector';
  if (!first || isVector || first.operands.length > MOST_RESULT_PARTS) return undefined;
  return sources.every((it) => isAllocation(it) && areAlikeAllocations(it, first))
    ? first
    : undefined;
}

function parametersTakenApart(code: ProbedFunction, profile: Profile): boolean[] {
  const { opened } = usesOf(code, profile);
  const kept = new Closure();
  for (const action of code.blocks.flatMap(actionsOf)) {
    if (action.kind === 'move') kept.follows(action.target, readsOf(action));
    else if (action.kind === 'close') kept.add(readsOf(action).map(read));
    else if (action.kind === 'operate') kept.add(action.operands.slice(accessOf(action) ? 1 : 0));
  }
  const stored: ReadonlySet<Register> = kept.close();
  return code.entries[0]?.parameters.map((it) => opened.has(it) && !stored.has(it)) ?? [];
}
