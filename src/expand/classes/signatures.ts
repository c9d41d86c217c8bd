/** Constraints as they are written: `(=> (Sized a) (Ord b) subject)`. */
import {
  type Constraint,
  isClass,
  joinSignature,
  type TypeClass,
  variablesOfType,
} from '../../core/classes';
import type { Type } from '../../core/types';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { homeOf, type Scope } from '../scope';
import { Fault, type Identifier, isIdentifier, isNamed, itemsOf } from '../syntax';
import { parseType } from '../type-syntax';
import * as say from '../wording/classes';

/** The type in a declaration, which may have constraints. */
export function parseSignature(datum: Datum, scope: Scope, expander: Expander): Type {
  const { written, subject } = divideContext(datum);
  const type = parseType(subject, scope, expander);
  return joinSignature(parseContext(written, variablesOfType(type), scope, expander), type);
}

/** The constraints may also stand in one list of their own. */
export function divideContext(datum: Datum): { written: readonly Datum[]; subject: Datum } {
  const [arrow, ...parts] = itemsOf(datum) ?? [];
  if (!isNamed(arrow, '=>')) return { written: [], subject: datum };
  const subject = parts.pop();
  if (!subject || parts.length === 0) throw new Fault(say.badConstraint(datum));
  const isGrouped = parts.length === 1 && itemsOf(parts[0])?.[0]?.kind === 'list';
  return { written: (isGrouped && itemsOf(parts[0])) || parts, subject };
}

export function parseContext(
  written: readonly Datum[],
  variables: readonly string[],
  scope: Scope,
  expander: Expander,
): Constraint[] {
  return written.map((datum) => {
    const [name, operand] = classAndOperand(datum);
    const typeClass = findClass(name, scope, expander);
    if (!isIdentifier(operand) || !variables.includes(operand.name)) {
      throw new Fault(say.idleConstraint(name, operand, variables));
    }
    return { class: typeClass, variable: operand.name };
  });
}

/** `(Name operand)` */
export function classAndOperand(datum: Datum): [Identifier, Datum] {
  const [name, operand, extra] = itemsOf(datum) ?? [];
  if (!isIdentifier(name) || !operand || extra) throw new Fault(say.badConstraint(datum));
  return [name, operand];
}

export function findClass(name: Identifier, scope: Scope, expander: Expander): TypeClass {
  const { draft } = expander;
  const found = draft.resolveType(name, scope);
  if (found && isClass(found)) return found;
  if (!found && expander.excusesUnknownNames) throw new Fault();
  const home = homeOf(name, scope);
  const classes = draft.typeNames(home).filter((each) => {
    const type = draft.typeName(each, home);
    return type && isClass(type);
  });
  throw new Fault(say.unknownClass(name, found !== undefined, classes));
}
