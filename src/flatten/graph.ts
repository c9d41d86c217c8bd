/** The control-flow graph of flat code, and what its actions read and write: all that dataflow needs. */
import { checkInterrupt } from '../diagnostics/interrupt';
import type { Routine } from '../simplify/routine';
import type { Block, Closure, Entry, Label, Operand, Register } from './flat';

/** An instruction or exit of this stage or the next, by the fields that they all name alike. */
export interface Action<O = Operand> {
  readonly kind: string;
  readonly target?: Register;
  readonly callee?: O;
  readonly operand?: O;
  readonly operands?: readonly O[];
  readonly closures?: readonly Closure<O>[];
  readonly routine?: Routine;
  readonly to?: Label;
  readonly consequent?: Label;
  readonly alternative?: Label;
}

export type AnyBlock = Block<Action, Action>;

export function operandsOf<O>({
  callee,
  operand,
  operands = [],
  closures,
}: Action<O>): readonly O[] {
  if (closures) return closures.flatMap(({ captures }) => captures);
  const first = operand ?? callee;
  return first ? [first, ...operands] : operands;
}

export function readsOf(action: Action): Register[] {
  const reads: Register[] = [];
  for (const operand of operandsOf(action)) {
    if (operand.kind === 'register') reads.push(operand.register);
  }
  const { closures } = action;
  return closures ? reads.filter((it) => !closures.some(({ target }) => target === it)) : reads;
}

export function writesOf({ target, closures }: Action): readonly Register[] {
  return target ? [target] : (closures?.map((closure) => closure.target) ?? []);
}

export function actionsOf<I, E>(block: Block<I, E>): (I | E)[] {
  return [...block.instructions, block.exit];
}

export function parametersOf({ parameters, rest }: Entry): readonly Register[] {
  return rest ? [...parameters, rest] : parameters;
}

export function successorsOf({ to, consequent, alternative }: Action): readonly Label[] {
  if (to !== undefined) return [to];
  return consequent === undefined || alternative === undefined ? [] : [consequent, alternative];
}

export function blockAt<B>(blocks: readonly B[], label: Label): B {
  checkInterrupt();
  const block = blocks[label];
  if (!block) throw new Error(`there is no block ${label}`);
  return block;
}

/** Reverse postorder: the blocks that can be reached, each before its successors except along the edges that close loops. */
export function forwardOrder(blocks: readonly AnyBlock[], starts: readonly Label[]): Label[] {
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

/** Whether the blocks, given in `forwardOrder`, have a loop. */
export function hasBackEdge(blocks: readonly AnyBlock[], order: readonly Label[]): boolean {
  const passed = new Set<Label>();
  return order.some((label) => {
    passed.add(label);
    return successorsOf(blockAt(blocks, label).exit).some((next) => passed.has(next));
  });
}

export function invocationsOf<B extends AnyBlock>(blocks: readonly B[]): InvocationIn<B>[] {
  const invocations: Action[] = [];
  for (const { instructions, exit } of blocks) {
    for (const instruction of instructions) if (instruction.callee) invocations.push(instruction);
    if (exit.callee) invocations.push(exit);
  }
  return invocations as InvocationIn<B>[];
}

type InvocationIn<B extends AnyBlock> = Extract<
  B['instructions'][number] | B['exit'],
  { callee: unknown }
>;

/** The routines whose closures the blocks make or pass on, rather than only call. */
export function routinesAsValues(blocks: readonly AnyBlock[]): Routine[] {
  const routines: Routine[] = [];
  const note = (action: Action): void => {
    for (const { routine } of action.closures ?? []) routines.push(routine);
    for (const value of action.operands ?? operandsOf(action))
      if (value.kind === 'procedure') routines.push(value.routine);
  };
  for (const { instructions, exit } of blocks) {
    instructions.forEach(note);
    note(exit);
  }
  return routines;
}

/** All the routines that the blocks name. */
export function routinesOf(blocks: readonly AnyBlock[]): Routine[] {
  return [
    ...invocationsOf(blocks).flatMap((call: Action) => call.routine ?? []),
    ...routinesAsValues(blocks),
  ];
}

export function sizeOf(blocks: readonly AnyBlock[]): number {
  return blocks.reduce((size, { instructions }) => size + 1 + instructions.length, 0);
}
