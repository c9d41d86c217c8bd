import { applyClass, constrained } from '../../core/classes';
import { printType } from '../../core/print-type';
import type { Type } from '../../core/types';
import { kindOf, type Node } from '../graph/node';
import type { Predicate } from '../graph/scheme';
import { toType, type VariableNames } from '../graph/to-type';

/** The type at a node with its constraints, as a declaration would write it. */
export function toSignature(node: Node, predicates: readonly Predicate[]): Type {
  const names: VariableNames = new Map();
  const type = toType(node, names);
  const applied = predicates.map((each) =>
    applyClass(
      each.class,
      kindOf(each.node) === 'number' ? { kind: 'variable', name: 'num' } : toType(each.node, names),
    ),
  );
  const distinct = [...new Map(applied.map((each) => [printType(each), each])).values()];
  return constrained(distinct, type);
}
