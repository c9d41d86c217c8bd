import type { Entry, Exit, FlatFunction, Instruction, Register, Routine } from './flat';
import type { Site } from '../simplify/site';

export interface DraftBlock {
  instructions: Instruction[];
  exit: Exit;
}

/** A flat function while the passes that complete it are at work. */
export class Draft implements FlatFunction {
  readonly routine: Routine;
  self: Register | undefined;
  entries: Entry[] = [];
  readonly blocks: DraftBlock[] = [];
  probes = 0;

  constructor(
    readonly site: Site,
    /** Its routine, or else what to make one of. */
    identity: Routine | Omit<Routine, 'code'>,
    /** The register that its closure is put in. The function of a top-level form has none. */
    readonly closure?: Register,
    /** Whether that register is used other than by calls that fit. */
    readonly escapes = true,
  ) {
    this.routine = 'code' in identity ? identity : { ...identity, code: () => this };
  }

  get starts(): number[] {
    return this.entries.map((entry) => entry.block);
  }

  rewrite(replace: (instruction: Instruction) => Instruction | Instruction[]): void {
    for (const block of this.blocks) block.instructions = block.instructions.flatMap(replace);
  }
}
