/** A version, as flat code with its guards and with the kinds that are proved. */
import { DEFINED, KINDS, type Kinds } from '../core/kinds';
import type { PrintedLine } from '../diagnostics/span';
import { actionsOf } from '../flatten/graph';
import { FlatPrinter, withoutEmptyStart } from '../flatten/print';
import { printKinds } from '../simplify/operations';
import { routineName } from '../simplify/routine';
import { printRange } from './ranges';
import type { Formula } from './virtual';
import {
  parametersAt,
  type Exit,
  type Instruction,
  type Version,
  type VersionBlock,
} from './version';

export function printVersion(version: Version): PrintedLine[] {
  const { code, start } = version;
  const blocks = withoutEmptyStart(code, version.blocks);
  const printer = new FlatPrinter(blocks.map(({ label }) => label));
  const promised = (index: number): string =>
    proved(start.kind === 'direct' ? start.signature[index]?.kinds : undefined);
  const entries =
    start.kind === 'direct' ? [{ parameters: parametersAt(start, code), block: 0 }] : code.entries;
  return [
    ...entries.map((entry) => printer.heading(code, entry, promised)),
    ...blocks.flatMap((block) => [
      { text: `${printer.label(block.label)}${joined(block, printer)}:` },
      ...actionsOf(block).map((action) => printAction(action, printer)),
    ]),
  ];
}

function proved(kinds: Kinds = KINDS.any): string {
  return kinds === KINDS.any || kinds === DEFINED ? '' : ` : ${printKinds(kinds)}`;
}

/** What holds on all the paths that meet at a block. */
function joined({ live, predecessors }: VersionBlock, printer: FlatPrinter): string {
  const known = predecessors > 1 ? live.filter(({ kinds }) => proved(kinds) !== '') : [];
  const facts = known.map(({ register, kinds }) => printer.register(register) + proved(kinds));
  return facts.length === 0 ? '' : ` (${facts.join(', ')})`;
}

function printFormula(formula: Formula, words: readonly string[]): string {
  if (formula.kind === 'constant') return String(formula.range.low);
  if (formula.kind === 'word') return words[formula.index] ?? '';
  return `${formula.name.slice(1)}(${printFormula(formula.left, words)}, ${printFormula(formula.right, words)})`;
}

function printAction(action: Instruction | Exit, printer: FlatPrinter): PrintedLine {
  switch (action.kind) {
    case 'observe':
      return { text: `  observe ${printer.operand(action.operand)}` };
    case 'visit':
      return { text: '  visit' };
    case 'guard': {
      const { guess } = action;
      if (guess.kind === 'storage')
        return { text: `  guard ${printer.operand(action.operand)} holds ${guess.storage}` };
      if (guess.kind === 'range')
        return { text: `  guard ${printer.operand(action.operand)} is ${printRange(guess.range)}` };
      if (guess.kind === 'true') return { text: `  guard ${printer.operand(action.operand)}` };
      if (guess.kind === 'parts')
        return { text: `  guard ${printer.operand(action.operand)} is in parts` };
      const guessed =
        guess.kind === 'number' ? printKinds(guess.kinds) : routineName(guess.routine);
      return { text: `  guard ${printer.operand(action.operand)} is ${guessed}` };
    }
    case 'compute': {
      const { target, formula, operands, result } = action;
      const text = printFormula(
        formula,
        operands.map((it) => printer.operand(it)),
      );
      const type =
        result === KINDS.boolean ? printKinds(result) : `word ${printRange(formula.range)}`;
      return { text: `  ${printer.register(target)} = ${text} : ${type}` };
    }
    case 'tag':
    case 'untag':
    case 'to-float':
    case 'count-bits':
      return {
        text: `  ${printer.register(action.target)} = ${action.kind} ${printer.operand(action.operand)}`,
      };
    case 'take':
      return {
        text: `  ${printer.register(action.target)} = part ${action.index}${proved(action.result)}`,
      };
    case 'return': {
      const line = printer.line(action);
      const parts = action.operands?.map((it) => printer.operand(it)).join(', ');
      return parts === undefined ? line : { ...line, text: `  return parts ${parts}` };
    }
    case 'owe':
      return {
        text: `  owe ${action.payments.map(({ place }) => place.name).join(', ') || 'nothing'}`,
      };
    case 'pay':
      return { text: `  pay ${action.place.name}` };
    case 'side-exit':
      return { text: '  side exit' };
    case 'operate':
      return printer.line(
        action,
        proved(action.result) + (action.otherwise ? ', or side exit' : ''),
      );
    case 'call':
    case 'tail-call':
      return printer.line(action, action.worker ? ', in parts' : action.direct ? ', direct' : '');
    default:
      return printer.line(action);
  }
}
