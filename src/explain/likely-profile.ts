/**
 * What the probes of a function that has not run would most likely see. The specialiser goes by the
 * types where it can. Where they say only `Number`, this goes by use: what an index is computed from
 * or compared with is a fixnum, and any other number that is combined with a float is a float.
 */
import { KINDS } from '../core/kinds';
import type { Operand, Register } from '../flatten/flat';
import { readsOf } from '../flatten/graph';
import { isArithmetic, isComparison } from '../specialise/arithmetic';
import type { ProbedFunction, ProbedInstruction } from '../specialise/probes';
import { SEEN } from '../specialise/speculation';
import { STORED, vectorUseOf } from '../specialise/storage';

/** By the number of each probe that there is a guess for. */
export function likelyProbes({ blocks }: ProbedFunction): Map<number, number> {
  const instructions = blocks.flatMap((block) => block.instructions);
  const steps = instructions.filter(combinesNumbers);
  const results = new Set(steps.flatMap((it) => (it.kind === 'operate' ? it.target : [])));

  const indices = new Set(instructions.flatMap((it) => (checksIndex(it) ? readsOf(it) : [])));
  spread(indices, steps, (step) => {
    const reads = readsOf(step);
    return compares(step) ? { from: reads, to: reads } : { from: [step.target], to: reads };
  });

  const floats = new Set(steps.flatMap((it) => (operandsOf(it).some(isFloat) ? it.target : [])));
  spread(floats, steps, (step) => {
    const all = [step.target, ...readsOf(step)].filter(
      (it) => !indices.has(it) && it.hint?.() !== KINDS.fixnum,
    );
    return { from: all, to: all };
  });

  const probes = new Map<number, number>();
  for (const it of instructions) {
    if (it.kind === 'observe') {
      const { register } = it.operand;
      if (register.hint?.() !== undefined || results.has(register)) continue;
      if (indices.has(register)) probes.set(it.probe, SEEN.fixnum);
      else if (floats.has(register)) probes.set(it.probe, SEEN.float);
    } else if (it.kind === 'operate' && it.probe !== undefined && vectorUseOf(it)?.vector) {
      if (floats.has(it.target)) probes.set(it.probe, STORED.floats);
    }
  }
  return probes;
}

type Step = ProbedInstruction & { readonly kind: 'move' | 'operate' };

function combinesNumbers(instruction: ProbedInstruction): instruction is Step {
  if (instruction.kind !== 'operate') return instruction.kind === 'move';
  return instruction.operation.kind === 'primitive' && isArithmetic(instruction.operation.name);
}

function compares(step: Step): boolean {
  return (
    step.kind === 'operate' &&
    step.operation.kind === 'primitive' &&
    isComparison(step.operation.name)
  );
}

function checksIndex(instruction: ProbedInstruction): boolean {
  if (instruction.kind !== 'check' || instruction.requirement.kind !== 'kinds') return false;
  return instruction.requirement.expected === 'fixnum';
}

function operandsOf(step: Step): readonly Operand[] {
  return step.kind === 'move' ? [step.operand] : step.operands;
}

function isFloat(operand: Operand): boolean {
  return (operand.kind === 'register' ? operand.register.hint?.() : operand.kinds) === KINDS.float;
}

/** Adds to the set until no step leads from one of its members to a register outside it. */
function spread(
  found: Set<Register>,
  steps: readonly Step[],
  linksOf: (step: Step) => { from: readonly Register[]; to: readonly Register[] },
): void {
  const links = steps.map(linksOf);
  for (let before = 0; found.size > before;) {
    before = found.size;
    for (const { from, to } of [...links, ...links.toReversed()])
      if (from.some((it) => found.has(it))) to.forEach((it) => found.add(it));
  }
}
