/** Side exits from code that has virtual values: it hands over their parts, and the other side makes them. */
import { NOWHERE } from '../diagnostics/span';
import { read, type Operand, type Register } from '../flatten/flat';
import { blockAt } from '../flatten/graph';
import { integerLiteral } from '../simplify/literal';
import type { Facts } from './facts';
import type { ProbedInstruction } from './probes';
import type { Point, Read, SideExit } from './version';
import { allocationOf, partsOf, type Formula, type Virtual } from './virtual';

export function sideExitTo(point: Point, facts: Facts): SideExit {
  if (!point.live.some((register) => facts.at(register).virtual))
    return { point, values: point.live.map((register) => facts.read(register)) };
  const values: Read[] = [];
  const rebuild: ProbedInstruction[] = [];
  const made = new Map<Virtual, Register>();
  const visit = (target: Register): void => {
    const { virtual, alsoReal } = facts.at(target);
    if (!virtual || alsoReal) return void values.push(facts.read(target));
    const parts = partsOf(target, virtual);
    if (virtual.kind === 'integer') {
      for (const { index, range } of wordsIn(virtual.formula))
        values.push({
          ...facts.read(blockAt(parts, index)),
          raw: range.low < 0n ? 'signed' : 'unsigned',
        });
      rebuild.push(...genericArithmetic(target, virtual.formula, parts));
      // If this guess is the one that failed, its probe must hear of it.
      if (virtual.expected)
        rebuild.push({ kind: 'observe', operand: read(target), probe: virtual.expected.probe });
      return;
    }
    const alias = made.get(virtual);
    if (alias) return void rebuild.push({ kind: 'move', target, operand: read(alias) });
    made.set(virtual, target);
    parts.forEach(visit);
    rebuild.push(allocationOf(target, virtual));
  };
  point.live.forEach(visit);
  return { point: { ...point, live: values.map(({ register }) => register), rebuild }, values };
}

/** Each part is in one place of a formula. */
export function wordsIn(formula: Formula): (Formula & { readonly kind: 'word' })[] {
  if (formula.kind === 'operation') return [...wordsIn(formula.left), ...wordsIn(formula.right)];
  return formula.kind === 'word' ? [formula] : [];
}

/** Works a formula out the ordinary way, from registers that hold its words as tagged integers. */
export function genericArithmetic(
  target: Register,
  formula: Formula,
  words: readonly Register[],
): ProbedInstruction[] {
  const instructions: ProbedInstruction[] = [];
  const operandFor = (node: Formula): Operand => {
    if (node.kind === 'constant') return integerLiteral(node.range.low);
    if (node.kind === 'word') return read(blockAt(words, node.index));
    const { name, left, right } = node;
    const [result, operands] = [{ name: '' }, [operandFor(left), operandFor(right)]];
    const operation = { kind: 'primitive', name } as const;
    instructions.push({
      kind: 'operate',
      target: result,
      operation,
      operands,
      site: { span: NOWHERE },
    });
    return read(result);
  };
  const operand = operandFor(formula);
  return [...instructions, { kind: 'move', target, operand }];
}
