/**
 * Baseline code copies its arguments into its frame, for backtraces. Nothing else reads the copies,
 * so the collector treats them as dead: they are known until it has a reason to overwrite them.
 */
import type { Label } from '../flatten/flat';
import { blockAt } from '../flatten/graph';
import type { Read, Version } from '../specialise/version';
import type { LLVM } from './bridge';
import type { Registers } from './registers';
import { MEMORY, type Writer } from './writer';

/** The bridge finds the copies by this name, which no variable's can spoil, as it is the first. */
const NAME = 'argument copies';

export class ArgumentCopies {
  private readonly array: LLVM.AllocaInst;

  private constructor(
    private readonly out: Writer,
    private readonly starts: readonly Label[],
    private readonly parameters: readonly Read[],
  ) {
    const type = out.llvm.ArrayType.get(out.word, parameters.length);
    this.array = out.builder.CreateAlloca(type, null, NAME);
    out.copiedArguments = parameters.map(({ register }) => register.name);
  }

  /** Makes room at the start of a function of one clause, for the parameters that it uses. */
  static reserve(out: Writer, { start, code, blocks }: Version): ArgumentCopies | undefined {
    const [entry, other] = code.entries;
    if (start.kind !== 'call' || !entry || other) return undefined;
    const live = blocks.find(({ label }) => label === entry.block)?.live ?? [];
    const { exit } = blockAt(code.blocks, entry.block);
    const starts = exit.kind === 'jump' ? [entry.block, exit.to] : [entry.block];
    const used = [...entry.parameters, entry.rest].flatMap(
      (parameter) => live.find(({ register }) => register === parameter) ?? [],
    );
    return used.length > 0 ? new ArgumentCopies(out, starts, used) : undefined;
  }

  /** A tail call of the function itself jumps to the block after its entry, and so renews them. */
  write({ label, live }: Version['blocks'][number], registers: Registers): void {
    if (!this.starts.includes(label)) return;
    const { out, array } = this;
    this.parameters.forEach(({ register }, index) => {
      const parameter = live.find((each) => each.register === register);
      if (!parameter) return;
      const indices = [out.int(0), out.int(index)];
      const copy = out.builder.CreateGEP(array.getAllocatedType(), array, indices);
      out.store(registers.word(parameter), copy, MEMORY.any);
    });
  }
}
