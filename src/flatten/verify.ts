import { routineName } from '../simplify/routine';
import type { Draft } from './draft';
import type { FlatFunction, Register } from './flat';
import { actionsOf, parametersOf, writesOf, type AnyBlock } from './graph';
import { Liveness } from './liveness';

/** Throws unless every jump has a block to go to, and every register is written before it is read. */
export function verifyFlat(
  { routine, self, entries, blocks }: FlatFunction<AnyBlock>,
  isOuter: (register: Register) => boolean = () => false,
): void {
  const liveness = new Liveness(
    blocks,
    entries.map(({ block }) => block),
  );
  for (const entry of entries) {
    for (const register of liveness.into(entry.block)) {
      if (register === self || parametersOf(entry).includes(register) || isOuter(register))
        continue;
      throw new Error(
        `bad flat code: ${routineName(routine)} reads %${register.name} before it is written`,
      );
    }
  }
}

/** Until closure conversion, a function may also read what another has written. */
export function verifyDrafts(drafts: readonly Draft[]): void {
  const writers = new Map<Register, Set<Draft>>();
  for (const draft of drafts) {
    const written = draft.blocks.flatMap(actionsOf).flatMap(writesOf);
    for (const register of [...draft.entries.flatMap(parametersOf), ...written])
      writers.set(register, (writers.get(register) ?? new Set()).add(draft));
  }
  for (const draft of drafts)
    verifyFlat(draft, (register) => [...(writers.get(register) ?? [])].some((it) => it !== draft));
}
