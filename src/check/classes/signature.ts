import { applyClass, constrained, variablesOfType } from '../../core/classes';
import { printType } from '../../core/print-type';
import type { Type } from '../../core/types';
import type { Node } from '../graph/node';
import type { Predicate } from '../graph/scheme';
import { toType, toTypes } from '../graph/to-type';

/** The type at a node with its constraints, as a declaration would write it. */
export function toSignature(node: Node, predicates: readonly Predicate[]): Type {
  const [type = toType(node), ...operands] = toTypes([
    node,
    ...predicates.map((each) => each.node),
  ]);
  const variables = variablesOfType(type);
  const applied = predicates.flatMap((each, index) => {
    const operand = operands[index];
    if (operand?.kind !== 'variable') return [];
    return { constraint: applyClass(each.class, operand), place: variables.indexOf(operand.name) };
  });
  const ordered = applied.toSorted((one, other) => one.place - other.place);
  const distinct = new Map(ordered.map(({ constraint }) => [printType(constraint), constraint]));
  return constrained([...distinct.values()], type);
}
