/**
 * Adds the probes by which baseline code learns what the optimiser will speculate on: the kind of
 * each value that is used as a number, where it is made, and the code of each unknown callee.
 */
import { KINDS, isSubset } from '../core/kinds';
import { PRIMITIVES } from '../core/primitives';
import { SMALL_NUMBER, isArithmetic } from './arithmetic';
import type { Draft } from './draft';
import {
  read,
  type FlatFunction,
  type Operate,
  type Instruction,
  type Invocation,
  type Register,
} from './flat';
import { actionsOf, blockAt, readsOf, type Action } from './graph';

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
  for (const { parameters, block } of draft.entries) {
    blockAt(draft.blocks, block).instructions.unshift(...parameters.flatMap(observe));
  }
}

/** Those that arithmetic reads or makes, and those that are moved into them. */
export function numericRegisters({ blocks }: FlatFunction): Set<Register> {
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
