/** Flat code, a line for each instruction. */
import { Names } from '../core/names';
import type { PrintedLine } from '../diagnostics/span';
import { printLiteral } from '../simplify/literal';
import { printTest, testOf } from '../simplify/operations';
import { operationWords } from '../simplify/print';
import { routineName } from '../simplify/routine';
import type {
  Entry,
  Exit,
  FlatFunction,
  FlatOperation,
  Instruction,
  Label,
  Operand,
  Register,
} from './flat';
import { actionsOf, blockAt, forwardOrder, parametersOf, type AnyBlock } from './graph';

export function printFlat(code: FlatFunction): PrintedLine[] {
  const order = forwardOrder(
    code.blocks,
    code.entries.map(({ block }) => block),
  );
  const blocks = withoutEmptyStart(
    code,
    order.map((label) => ({ ...blockAt(code.blocks, label), label })),
  );
  const printer = new FlatPrinter(blocks.map(({ label }) => label));
  return [
    ...code.entries.map((entry) => printer.heading(code, entry)),
    ...blocks.flatMap((block) => [
      { text: `${printer.label(block.label)}:` },
      ...actionsOf(block).map((action) => printer.line(action)),
    ]),
  ];
}

/** A function starts with a block of its own, so that it can loop to the next. That is often empty. */
export function withoutEmptyStart<B extends AnyBlock>(
  { entries }: FlatFunction<unknown>,
  blocks: readonly B[],
): readonly B[] {
  const [first] = blocks;
  const isEmpty = first?.instructions.length === 0 && first.exit.kind === 'jump';
  return isEmpty && entries.length === 1 ? blocks.slice(1) : blocks;
}

export class FlatPrinter {
  private readonly names = new Names<Register>(({ name }) => name);
  private readonly positions: ReadonlyMap<Label, number>;

  /** Blocks are numbered in the order in which they are printed. */
  constructor(order: readonly Label[]) {
    this.positions = new Map(order.map((label, position) => [label, position]));
  }

  label(label: Label): string {
    return `block${this.positions.get(label)}`;
  }

  register(register: Register): string {
    return `%${this.names.of(register)}`;
  }

  operand(operand: Operand): string {
    return operand.kind === 'register' ? this.register(operand.register) : printLiteral(operand);
  }

  heading(
    { routine, self, entries, site }: FlatFunction<unknown>,
    entry: Entry,
    detail: (index: number) => string = () => '',
  ): PrintedLine {
    const parameters = parametersOf(entry).map(
      (it, index) => `${it === entry.rest ? '. ' : ''}${this.register(it)}${detail(index)}`,
    );
    const closure = self ? ` in closure ${this.register(self)}` : '';
    const start = entries.length > 1 ? ` from ${this.label(entry.block)}` : '';
    const text = `function ${routineName(routine)}(${parameters.join(', ')})${closure}${start}`;
    return { text, span: site.span };
  }

  line(action: Instruction | Exit, note = ''): PrintedLine {
    const span = 'site' in action ? action.site?.span : undefined;
    return { text: `  ${this.action(action)}${note}`, span };
  }

  private list(operands: readonly Operand[]): string {
    return `(${operands.map((operand) => this.operand(operand)).join(', ')})`;
  }

  private action(action: Instruction | Exit): string {
    switch (action.kind) {
      case 'move':
        return `${this.register(action.target)} = ${this.operand(action.operand)}`;
      case 'operate':
        return `${this.register(action.target)} = ${printOperation(action.operation)}${this.list(action.operands)}`;
      case 'check':
        return `check ${this.operand(action.operand)} is ${printTest(testOf(action.requirement))}`;
      case 'call':
      case 'tail-call': {
        const start = action.kind === 'call' ? `${this.register(action.target)} =` : 'tail';
        const verb = action.spread ? 'apply' : 'call';
        return `${start} ${verb} ${this.operand(action.callee)}${this.list(action.operands)}`;
      }
      case 'close':
        return action.closures
          .map(
            (it) =>
              `${this.register(it.target)} = closure ${routineName(it.routine)}${this.list(it.captures)}`,
          )
          .join('; ');
      case 'return':
        return `return ${this.operand(action.operand)}`;
      case 'jump':
        return `jump ${this.label(action.to)}`;
      case 'branch': {
        const [yes, no] = [this.label(action.consequent), this.label(action.alternative)];
        return `if ${this.operand(action.operand)} is ${printTest(action.test)} then ${yes} else ${no}`;
      }
      case 'unreachable':
        return 'unreachable';
    }
  }
}

/** Here a `%` marks a register, so operations go without. */
function printOperation(operation: FlatOperation): string {
  switch (operation.kind) {
    case 'make-box':
    case 'unbox':
    case 'set-box':
      return operation.kind;
    case 'captured':
      return `captured ${operation.index}`;
    case 'load-global':
      return `load-global ${operation.global.name}`;
    default:
      return operationWords(operation).join(' ').slice(1);
  }
}
