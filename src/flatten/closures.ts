/**
 * Closure conversion. Makes each function stand alone, in the cheapest of three ways. One that needs
 * no outer variable has a single closure outside the heap. One that is only ever called, and needs
 * few, is *lambda-lifted*: its callers pass them as further arguments. Any other gets a flat closure,
 * which holds copies of them.
 */
import { loadCaptures } from './captures';
import type { Draft } from './draft';
import {
  read,
  type Close,
  type Exit,
  type Instruction,
  type Invocation,
  type Operand,
  type Register,
} from './flat';
import { actionsOf, parametersOf, readsOf, writesOf } from './graph';
import { procedureLiteral } from '../simplify/literal';

/** As many as optimised code passes in registers. */
const MOST_LIFTED_PARAMETERS = 6;

interface Plan {
  readonly draft: Draft;
  readonly defines: ReadonlySet<Register>;
  readonly reads: ReadonlySet<Register>;
  /** The outer variables that it must be given. */
  needs: Set<Register>;
  lifted: boolean;
}

/** By the register of the function's closure. */
type Plans = ReadonlyMap<Register, Plan>;

export function convertClosures(drafts: readonly Draft[]): void {
  const plans = new Map<Register, Plan>();
  for (const draft of drafts) if (draft.closure) plans.set(draft.closure, firstPlan(draft));
  do findNeeds(plans);
  while (giveUpLargeLifts(plans));

  for (const draft of drafts) {
    for (const block of draft.blocks) {
      block.instructions = block.instructions.flatMap((it) => convertInstruction(it, plans));
      block.exit = convertExit(block.exit, plans);
    }
  }
  for (const { draft, needs, lifted } of plans.values()) {
    if (needs.size === 0) continue;
    if (lifted) {
      draft.entries = draft.entries.map((entry) => ({
        ...entry,
        parameters: [...entry.parameters, ...needs],
      }));
    } else {
      loadCaptures(draft, [...needs]);
    }
  }
}

function firstPlan(draft: Draft): Plan {
  const actions = draft.blocks.flatMap(actionsOf);
  const defines = new Set([...draft.entries.flatMap(parametersOf), ...actions.flatMap(writesOf)]);
  return {
    draft,
    defines,
    reads: new Set(actions.flatMap(readsOf)),
    needs: new Set(),
    lifted: !draft.escapes,
  };
}

/** The least sets that suffice. A function also needs what those that it makes or lifts need. */
function findNeeds(plans: Plans): void {
  const innermostFirst = [...plans.values()].reverse();
  for (const plan of innermostFirst) plan.needs = new Set();
  for (let changed = true; changed;) {
    changed = false;
    for (const { draft, defines, reads, needs, lifted } of innermostFirst) {
      const before = needs.size;
      const need = (register: Register): void => {
        const isOwnClosure = register === draft.closure && !lifted;
        if (!defines.has(register) && !isOwnClosure) needs.add(register);
      };
      for (const register of reads) {
        const callee = plans.get(register);
        if (callee?.lifted) callee.needs.forEach(need);
        else if (callee?.needs.size !== 0) need(register);
      }
      for (const register of defines) {
        const made = plans.get(register);
        if (made && !made.lifted) made.needs.forEach(need);
      }
      changed ||= needs.size !== before;
    }
  }
}

function giveUpLargeLifts(plans: Plans): boolean {
  const tooLarge = [...plans.values()].filter(({ draft, needs, lifted }) => {
    const count = needs.size + (draft.entries[0]?.parameters.length ?? 0);
    return lifted && needs.size > 0 && count > MOST_LIFTED_PARAMETERS;
  });
  for (const plan of tooLarge) plan.lifted = false;
  return tooLarge.length > 0;
}

function isInHeap({ lifted, needs }: Plan): boolean {
  return !lifted && needs.size > 0;
}

function convertOperand(operand: Operand, plans: Plans): Operand {
  const plan = operand.kind === 'register' ? plans.get(operand.register) : undefined;
  return plan && !isInHeap(plan) ? procedureLiteral(plan.draft.routine) : operand;
}

function convertCall<Call extends Invocation>(call: Call, plans: Plans): Call {
  const plan = call.callee.kind === 'register' ? plans.get(call.callee.register) : undefined;
  const further = plan?.lifted ? [...plan.needs].map((register) => read(register)) : [];
  const operands = [...call.operands, ...further].map((it) => convertOperand(it, plans));
  const callee = convertOperand(call.callee, plans);
  const routine = callee.kind === 'procedure' ? callee.routine : plan?.draft.routine;
  return { ...call, callee, routine, operands };
}

function convertInstruction(instruction: Instruction, plans: Plans): Instruction | Close[] {
  switch (instruction.kind) {
    case 'move':
    case 'check':
      return { ...instruction, operand: convertOperand(instruction.operand, plans) };
    case 'operate':
      return {
        ...instruction,
        operands: instruction.operands.map((it) => convertOperand(it, plans)),
      };
    case 'call':
      return convertCall(instruction, plans);
    case 'close':
      return convertClose(instruction, plans);
  }
}

function convertExit(exit: Exit, plans: Plans): Exit {
  if (exit.kind === 'tail-call') return convertCall(exit, plans);
  return 'operand' in exit ? { ...exit, operand: convertOperand(exit.operand, plans) } : exit;
}

function convertClose(close: Close, plans: Plans): Close[] {
  const closures = close.closures.flatMap((closure) => {
    const plan = plans.get(closure.target);
    if (!plan || !isInHeap(plan)) return [];
    const captures = [...plan.needs].map((register) => read(register));
    return { ...closure, captures };
  });
  return closures.length === 0 ? [] : [{ ...close, closures }];
}
