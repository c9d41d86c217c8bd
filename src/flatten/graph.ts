/** The parts of flat code that every pass over it asks about. */
import type {
  Block,
  Entry,
  Exit,
  Instruction,
  Invocation,
  Label,
  Operand,
  Register,
  Routine,
} from './flat';

export type Action = Instruction | Exit;

export function operandsOf(action: Action): readonly Operand[] {
  switch (action.kind) {
    case 'move':
      return [action.source];
    case 'operate':
      return action.operands;
    case 'check':
    case 'observe':
    case 'guard':
    case 'branch':
      return [action.operand];
    case 'call':
    case 'tail-call':
      return [action.callee, ...action.operands];
    case 'close':
      return action.closures.flatMap(({ captures }) => captures);
    case 'return':
      return [action.value];
    case 'visit':
    case 'jump':
    case 'side-exit':
    case 'unreachable':
      return [];
  }
}

export function readsOf(action: Action): Register[] {
  const reads: Register[] = [];
  for (const operand of operandsOf(action)) {
    if (operand.kind === 'register') reads.push(operand.register);
  }
  if (action.kind !== 'close') return reads;
  return reads.filter((register) => !action.closures.some(({ target }) => target === register));
}

export function writesOf(action: Action): readonly Register[] {
  if (action.kind === 'close') return action.closures.map(({ target }) => target);
  return 'target' in action ? [action.target] : [];
}

export function mapOperands<A extends Action>(
  action: A,
  replace: (operand: Operand) => Operand,
): A {
  switch (action.kind) {
    case 'move':
      return { ...action, source: replace(action.source) };
    case 'operate':
      return { ...action, operands: action.operands.map(replace) };
    case 'check':
    case 'observe':
    case 'guard':
    case 'branch':
      return { ...action, operand: replace(action.operand) };
    case 'call':
    case 'tail-call':
      return { ...action, callee: replace(action.callee), operands: action.operands.map(replace) };
    case 'close': {
      const closures = action.closures.map((closure) => {
        return { ...closure, captures: closure.captures.map(replace) };
      });
      return { ...action, closures };
    }
    case 'return':
      return { ...action, value: replace(action.value) };
    case 'visit':
    case 'jump':
    case 'side-exit':
    case 'unreachable':
      return action;
  }
}

export function actionsOf(block: Block): Action[] {
  return [...block.instructions, block.exit];
}

export function parametersOf({ parameters, rest }: Entry): readonly Register[] {
  return rest ? [...parameters, rest] : parameters;
}

export function successorsOf(exit: Exit): readonly Label[] {
  if (exit.kind === 'jump') return [exit.to];
  return exit.kind === 'branch' ? [exit.consequent, exit.alternative] : [];
}

export function blockAt<B>(blocks: readonly B[], label: Label): B {
  const block = blocks[label];
  if (!block) throw new Error(`there is no block ${label}`);
  return block;
}

/** The blocks that can be reached, each before its successors except along the edges that close loops. */
export function forwardOrder(blocks: readonly Block[], starts: readonly Label[]): Label[] {
  const finished: Label[] = [];
  const seen = new Set<Label>();
  const path = [{ label: -1, unvisited: [...starts] }];
  for (let top; (top = path.at(-1));) {
    const label = top.unvisited.pop();
    if (label === undefined) {
      finished.push(top.label);
      path.pop();
    } else if (!seen.has(label)) {
      seen.add(label);
      path.push({ label, unvisited: [...successorsOf(blockAt(blocks, label).exit)] });
    }
  }
  return finished.reverse().slice(1);
}

export function invocationsOf(blocks: readonly Block[]): Invocation[] {
  const invocations: Invocation[] = [];
  for (const { instructions, exit } of blocks) {
    for (const instruction of instructions)
      if (instruction.kind === 'call') invocations.push(instruction);
    if (exit.kind === 'tail-call') invocations.push(exit);
  }
  return invocations;
}

/** The routines whose closures the blocks make or pass on, rather than only call. */
export function routinesAsValues(blocks: readonly Block[]): Routine[] {
  const routines: Routine[] = [];
  const note = (action: Action): void => {
    if (action.kind === 'close') for (const { routine } of action.closures) routines.push(routine);
    const isCall = action.kind === 'call' || action.kind === 'tail-call';
    for (const value of isCall ? action.operands : operandsOf(action))
      if (value.kind === 'procedure') routines.push(value.routine);
  };
  for (const { instructions, exit } of blocks) {
    instructions.forEach(note);
    note(exit);
  }
  return routines;
}

/** All the routines that the blocks name. */
export function routinesOf(blocks: readonly Block[]): Routine[] {
  return [
    ...invocationsOf(blocks).flatMap(({ routine }) => routine ?? []),
    ...routinesAsValues(blocks),
  ];
}

export function sizeOf(blocks: readonly Block[]): number {
  return blocks.reduce((size, { instructions }) => size + 1 + instructions.length, 0);
}
