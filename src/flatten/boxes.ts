/**
 * Assignment conversion. Moves an assigned variable into the heap if a register will not do: when
 * another function shares it, or when a continuation could copy its frame, which would undo later
 * assignments on re-entry.
 */
import type { Draft, DraftMove } from './draft';
import { read, type Instruction, type Register } from './flat';
import { Liveness } from './liveness';
import type { Site } from '../simplify/site';

export function boxAssignedVariables(drafts: readonly Draft[], mayCaptureStack: boolean): void {
  const homes = new Map<Register, Draft>();
  for (const draft of drafts) {
    for (const move of movesOf(draft)) if (move.role === 'declare') homes.set(move.target, draft);
  }
  if (homes.size === 0) return;

  const boxed = new Set<Register>();
  for (const draft of drafts) {
    for (const { target, operand: source } of movesOf(draft)) {
      for (const register of source.kind === 'register' ? [target, source.register] : [target]) {
        if ((homes.get(register) ?? draft) !== draft) boxed.add(register);
      }
    }
  }
  for (const draft of mayCaptureStack ? new Set(homes.values()) : []) {
    const liveness = new Liveness(draft.blocks, draft.starts);
    for (const label of draft.blocks.keys()) {
      liveness.forEachCall(label, (_, live) => {
        for (const register of live) if (homes.has(register)) boxed.add(register);
      });
    }
  }
  for (const { blocks, site } of drafts) {
    for (const block of blocks)
      block.instructions = block.instructions.map((it) =>
        it.kind === 'move' ? throughBox(it, boxed, site) : it,
      );
  }
}

function movesOf(draft: Draft): DraftMove[] {
  return draft.blocks.flatMap(({ instructions }) =>
    instructions.filter((it) => it.kind === 'move'),
  );
}

/** An assigned variable is only ever touched by moves, so these three cases are all. */
function throughBox(move: DraftMove, boxed: ReadonlySet<Register>, site: Site): Instruction {
  const { target, operand: source, role } = move;
  const kind = 'operate';
  if (source.kind === 'register' && boxed.has(source.register)) {
    return { kind, target, operation: { kind: 'unbox' }, operands: [source], site };
  }
  if (!boxed.has(target)) return move;
  return role === 'declare'
    ? { kind, target, operation: { kind: 'make-box' }, operands: [source], site }
    : {
        kind,
        target: { name: '' },
        operation: { kind: 'set-box' },
        operands: [read(target), source],
        site,
      };
}
