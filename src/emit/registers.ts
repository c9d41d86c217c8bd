import type { LLVM } from './bridge';
import type { Register } from '../flatten/flat';
import type { Operand } from '../specialise/version';
import { blockAt } from '../flatten/graph';
import type { Operands } from './primitives/words';
import { convert, hold, type Form, type Held, type Value } from './values';
import type { Writer } from './writer';

/** Which LLVM values hold the registers of flat code, on one path through a function. */
export class Registers {
  /** Whether this path has found that its frame is within the stack's limit. */
  stackChecked = false;

  constructor(
    private readonly out: Writer,
    private readonly held = new Map<Register, Held>(),
  ) {}

  /** For a path that branches off, and reads only these. */
  copy(registers: Iterable<Register>): Registers {
    const copy = new Registers(this.out);
    for (const register of registers) copy.set(register, this.get(register));
    copy.stackChecked = this.stackChecked;
    return copy;
  }

  get(register: Register): Held {
    const held = this.held.get(register);
    if (!held) throw new Error(`the register ${register.name} is read before it is written`);
    return held;
  }

  set(register: Register, { word, float, flag }: Held): void {
    this.held.set(register, { word, float, flag });
  }

  value(operand: Operand): Value {
    if (operand.kind === 'register') return { ...this.get(operand.register), kinds: operand.kinds };
    return { ...hold(this.out, operand), kinds: operand.kinds, literal: operand };
  }

  /** The conversion is remembered, so it must be made where every later instruction has passed. */
  as(form: Form, operand: Operand): LLVM.Value {
    const value = this.value(operand);
    const converted = convert(this.out, value, form);
    if (operand.kind === 'register') this.set(operand.register, { ...value, [form]: converted });
    return converted;
  }

  word(operand: Operand): LLVM.Value {
    return this.as('word', operand);
  }

  operands(list: readonly Operand[]): Operands {
    return {
      all: list,
      value: (index) => this.value(blockAt(list, index)),
      word: (index) => this.word(blockAt(list, index)),
      float: (index) => this.as('float', blockAt(list, index)),
    };
  }
}
