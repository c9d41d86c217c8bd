/**
 * Adds the probes by which baseline code learns what the optimiser will speculate on: the kind of
 * each value that is used as a number, where it is made; the code of each unknown callee; and which
 * branches are ever taken.
 */
import { KINDS, isSubset } from '../core/kinds';
import { PRIMITIVES } from '../core/primitives';
import { SMALL_NUMBER, isArithmetic } from './arithmetic';
import type { Draft } from '../flatten/draft';
import {
  read,
  type FlatFunction,
  type Operate,
  type Instruction,
  type Invocation,
  type Label,
  type Register,
} from '../flatten/flat';
import {
  actionsOf,
  blockAt,
  forwardOrder,
  readsOf,
  successorsOf,
  type Action,
} from '../flatten/graph';

const WORTH_KEEPING = 8;

export function addProbes(draft: Draft): void {
  const numeric = numericRegisters(draft);
  const observe = (register: Register): Instruction[] =>
    numeric.has(register)
      ? [{ kind: 'observe', operand: read(register), probe: draft.probes++ }]
      : [];
  const probed = <Call extends Invocation>(call: Call): Call =>
    call.callee.kind === 'register' && !call.routine && !call.spread
      ? { ...call, probe: draft.probes++ }
      : call;

  draft.rewrite((instruction) => {
    if (instruction.kind === 'call') return [probed(instruction), ...observe(instruction.target)];
    if (instruction.kind !== 'operate') return instruction;
    const { operation, target } = instruction;
    const result =
      operation.kind === 'primitive' ? KINDS[PRIMITIVES[operation.name].result] : KINDS.any;
    return result === KINDS.fixnum || result === KINDS.float
      ? instruction
      : [instruction, ...observe(target)];
  });
  for (const block of draft.blocks) {
    if (block.exit.kind === 'tail-call') block.exit = probed(block.exit);
  }
  for (const label of worthLeavingOut(draft)) {
    blockAt(draft.blocks, label).instructions.unshift({ kind: 'visit', probe: draft.probes++ });
  }
  for (const { parameters, block } of draft.entries) {
    blockAt(draft.blocks, block).instructions.unshift(...parameters.flatMap(observe));
  }
}

/** The branches that lead to enough code of their own to make up for the cost of a side exit. */
function worthLeavingOut({ blocks, starts }: Draft): Label[] {
  const order = forwardOrder(blocks, starts);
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

/** Those that arithmetic reads or makes, and those that are moved into them. */
function numericRegisters({ blocks }: FlatFunction): Set<Register> {
  const numeric = new Set<Register>();
  const sources = new Map<Register, Register[]>();
  for (const action of blocks.flatMap(actionsOf)) {
    if (action.kind === 'move' && action.source.kind === 'register') {
      const known = sources.get(action.target);
      if (known) known.push(action.source.register);
      else sources.set(action.target, [action.source.register]);
    } else if (usesNumbers(action)) {
      for (const register of readsOf(action)) numeric.add(register);
      if (action.kind === 'operate' && !makesBoolean(action)) numeric.add(action.target);
    }
  }
  for (const register of numeric)
    for (const source of sources.get(register) ?? []) numeric.add(source);
  return numeric;
}

function makesBoolean({ operation }: Operate): boolean {
  return operation.kind === 'primitive' && PRIMITIVES[operation.name].result === 'boolean';
}

function usesNumbers(action: Action): boolean {
  switch (action.kind) {
    case 'operate':
      return action.operation.kind === 'primitive' && isArithmetic(action.operation.name);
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
