/**
 * Adds the probes by which baseline code learns what the optimiser will speculate on: the kind of
 * each value that is used as a number, where it is made; the code of each unknown callee; how each
 * vector is stored; and which branches are ever taken.
 */
import { KINDS, isSubset } from '../core/kinds';
import { PRIMITIVES } from '../core/primitives';
import { SMALL_NUMBER, isArithmetic } from './arithmetic';
import type * as Flat from '../flatten/flat';
import { read, type FlatFunction, type Label, type Register } from '../flatten/flat';
import { actionsOf, blockAt, forwardOrder, readsOf, successorsOf } from '../flatten/graph';
import type { Routine } from '../simplify/routine';
import { publicName } from '../simplify/site';
import { vectorUseOf } from './storage';

export interface ProbedFunction extends FlatFunction<ProbedBlock> {
  /** How many probes its instructions number. */
  readonly probes: number;
  /** The functions that were inlined in it, whose probes it shares. */
  readonly inlined?: readonly Inlined[];
}

export interface Inlined {
  readonly code: ProbedFunction;
  readonly firstProbe: number;
}

/** The function that has a probe, and the probe's number there. */
export function homeOf(code: ProbedFunction, probe: number): [ProbedFunction, number] {
  const home = code.inlined?.findLast(({ firstProbe }) => firstProbe <= probe);
  return home ? [home.code, probe - home.firstProbe] : [code, probe];
}

/** Its own, and those that were inlined. */
export function routinesIn({ routine, inlined = [] }: ProbedFunction): Routine[] {
  return [routine, ...inlined.map(({ code }) => code.routine)];
}

export type ProbedBlock = Flat.Block<ProbedInstruction, ProbedExit>;
export type ProbedInstruction =
  | Exclude<Flat.Instruction, Flat.Call | Flat.Operate>
  | Probed<Flat.Call | Flat.Operate>
  | Observe
  | Visit;
export type ProbedExit = Exclude<Flat.Exit, Flat.TailCall> | Probed<Flat.TailCall>;

/** A call's probe records which code an unknown callee turns out to have; an operation's, how its vector is stored. */
export type Probed<Call> = Call & {
  readonly probe?: number;
  /** Set if the call is made only when the callee is not this routine, which was inlined. */
  readonly fallback?: Routine;
};

/** Records in a probe what kind of number the operand is. */
export interface Observe<O = Flat.Read> {
  readonly kind: 'observe';
  readonly operand: O;
  readonly probe: number;
}

/** Records in a probe that the code got here. Optimised code leaves out what was never reached. */
export interface Visit {
  readonly kind: 'visit';
  readonly probe: number;
}

const WORTH_KEEPING = 8;

export function addProbes(code: FlatFunction): ProbedFunction {
  let probes = 0;
  const numeric = numericRegisters(code);
  const visited = new Set([...worthLeavingOut(code), ...slowPaths(code, numeric)]);
  const observe = (register: Register): Observe[] =>
    numeric.has(register) ? [{ kind: 'observe', operand: read(register), probe: probes++ }] : [];
  const probed = <Call extends Flat.Invocation>(call: Call): Probed<Call> =>
    call.callee.kind === 'register' && !call.routine && !call.spread
      ? { ...call, probe: probes++ }
      : call;
  const withProbes = (instruction: Flat.Instruction): ProbedInstruction | ProbedInstruction[] => {
    if (instruction.kind === 'call') return [probed(instruction), ...observe(instruction.target)];
    if (instruction.kind !== 'operate') return instruction;
    const { operation, target } = instruction;
    const result = operation.kind === 'primitive' ? PRIMITIVES[operation.name].result : 'any';
    const isKnown = KINDS[result] === KINDS.fixnum || KINDS[result] === KINDS.float;
    const own = vectorUseOf(instruction) ? { ...instruction, probe: probes++ } : instruction;
    // A count may be a loop's variable, which has no probe of its own.
    const isShift = operation.kind === 'primitive' && operation.name === '%shift';
    const count = isShift ? readsOf({ kind: 'count', operand: instruction.operands[1] }) : [];
    return isKnown ? own : [...count.flatMap(observe), own, ...observe(target)];
  };

  const blocks = code.blocks.map(({ instructions, exit }, label): ProbedBlock => {
    const parameters = code.entries.find(({ block }) => block === label)?.parameters ?? [];
    const visits: Visit[] = visited.has(label) ? [{ kind: 'visit', probe: probes++ }] : [];
    return {
      instructions: [
        ...parameters.flatMap(observe),
        ...visits,
        ...instructions.flatMap(withProbes),
      ],
      exit: exit.kind === 'tail-call' ? probed(exit) : exit,
    };
  });
  const { routine, site, self, entries } = code;
  return { routine, site, self, entries, blocks, probes };
}

/** The branches that lead to enough code of their own to make up for the cost of a side exit. */
function worthLeavingOut({ blocks, entries }: FlatFunction): Label[] {
  const order = forwardOrder(
    blocks,
    entries.map(({ block }) => block),
  );
  /** Jumps back do not count, so a loop belongs to the path that enters it. */
  const ways = new Map<Label, number>();
  const passed = new Set<Label>();
  for (const label of order) {
    passed.add(label);
    for (const next of successorsOf(blockAt(blocks, label).exit)) {
      if (!passed.has(next)) ways.set(next, (ways.get(next) ?? 0) + 1);
    }
  }
  const sizes = new Map<Label, number>();
  const ownSize = (label: Label): number => (ways.get(label) === 1 ? (sizes.get(label) ?? 0) : 0);
  return order.toReversed().flatMap((label) => {
    const { instructions, exit } = blockAt(blocks, label);
    const successors = successorsOf(exit);
    const below = successors.reduce((size, next) => size + ownSize(next), 0);
    sizes.set(label, 1 + instructions.length + below);
    return exit.kind === 'branch' ? successors.filter((next) => ownSize(next) > WORTH_KEEPING) : [];
  });
}

/**
 * The branches that make a call for a rare case: a built-in's odd numbers, or an accessor that has
 * been redefined. They are short, but what they give would spoil all that is known where they rejoin.
 */
function slowPaths({ blocks }: FlatFunction, numeric: ReadonlySet<Register>): Label[] {
  return blocks.flatMap(({ instructions, exit }) => {
    if (exit.kind !== 'branch') return [];
    const last = instructions.at(-1);
    if (last?.kind === 'operate' && last.operands[1]?.kind === 'procedure' && makesBoolean(last))
      return last.target.name === '' ? [exit.consequent] : [];
    return successorsOf(exit).filter((next) => {
      const { instructions, exit } = blockAt(blocks, next);
      const [call] = instructions;
      if (call?.kind !== 'call' || call.callee.kind !== 'library-procedure') return false;
      const isPrivate = publicName(call.callee.global.name) === undefined;
      return (
        isPrivate && exit.kind !== 'unreachable' && readsOf(call).some((it) => numeric.has(it))
      );
    });
  });
}

/** Those that arithmetic reads or makes, and those that are moved into them. */
function numericRegisters({ blocks }: FlatFunction): Set<Register> {
  const numeric = new Set<Register>();
  const sources = new Map<Register, Register[]>();
  for (const action of blocks.flatMap(actionsOf)) {
    if (action.kind === 'move' && action.operand.kind === 'register') {
      const known = sources.get(action.target);
      if (known) known.push(action.operand.register);
      else sources.set(action.target, [action.operand.register]);
    } else if (usesNumbers(action)) {
      for (const register of readsOf(action)) numeric.add(register);
      if (action.kind === 'operate' && !makesBoolean(action)) numeric.add(action.target);
    }
  }
  for (const register of numeric)
    for (const source of sources.get(register) ?? []) numeric.add(source);
  return numeric;
}

function makesBoolean({ operation }: Flat.Operate): boolean {
  return operation.kind === 'primitive' && PRIMITIVES[operation.name].result === 'boolean';
}

function usesNumbers(action: Flat.Instruction | Flat.Exit): boolean {
  switch (action.kind) {
    case 'operate':
      return (
        action.operation.kind === 'primitive' &&
        (isArithmetic(action.operation.name) || action.operation.name === '%odd?')
      );
    case 'check':
      return (
        action.requirement.kind === 'kinds' &&
        isSubset(KINDS[action.requirement.expected], SMALL_NUMBER)
      );
    case 'branch':
      return action.test.kind === 'kinds' && isSubset(action.test.kinds, SMALL_NUMBER);
    default:
      return false;
  }
}
