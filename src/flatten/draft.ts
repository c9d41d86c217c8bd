import type { Routine } from '../simplify/routine';
import type { Site } from '../simplify/site';
import type { Entry, Exit, FlatFunction, Instruction, Move, Register } from './flat';

/** `role` marks the moves that create and change a variable that `set!` assigns. */
export type DraftMove = Move & { readonly role?: 'declare' | 'assign' };

export type DraftInstruction = Exclude<Instruction, Move> | DraftMove;

export interface DraftBlock {
  instructions: DraftInstruction[];
  exit: Exit;
}

/** A flat function while the passes that complete it are at work. */
export class Draft implements FlatFunction {
  self: Register | undefined;
  entries: Entry[] = [];
  readonly blocks: DraftBlock[] = [];

  constructor(
    readonly site: Site,
    readonly routine: Routine,
    /** The register that its closure is put in. The function of a top-level form has none. */
    readonly closure?: Register,
    /** Whether that register is used other than by calls that fit. */
    readonly escapes = true,
  ) {}

  get starts(): number[] {
    return this.entries.map((entry) => entry.block);
  }
}
