/** Takes special forms apart, and says what was expected where one has the wrong shape. */
import type { Datum } from '../read/datum';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  itemsOf,
  type Key,
  keyOf,
} from './syntax';
import * as say from './wording/forms';

export function operandAt(form: Form, index: number, expected: string): Datum {
  const operand = form.operands[index];
  if (!operand) throw new Fault(say.missingPart(form, expected));
  return operand;
}

export function expectAtMost(form: Form, count: number): void {
  const extra = form.operands[count];
  if (extra) throw new Fault(say.extraPart(form, count, extra));
}

export function expectList(form: Form, datum: Datum, expected: string): readonly Datum[] {
  const items = itemsOf(datum);
  if (!items) throw new Fault(say.wrongPart(form, datum, expected));
  return items;
}

export function listAt(form: Form, index: number, expected: string): readonly Datum[] {
  return expectList(form, operandAt(form, index, expected), expected);
}

/** A list of at least one item, as its first and the rest. */
export function expectClause(form: Form, datum: Datum, expected: string): [Datum, Datum[]] {
  const [first, ...rest] = expectList(form, datum, expected);
  if (!first) throw new Fault(say.wrongPart(form, datum, expected));
  return [first, rest];
}

export function expectName(form: Form, datum: Datum, expected = 'a name'): Identifier {
  if (!isIdentifier(datum) || datum.name.startsWith('#:')) {
    throw new Fault(say.wrongPart(form, datum, expected));
  }
  return datum;
}

export function nameAt(form: Form, index: number, expected = 'a name'): Identifier {
  return expectName(form, operandAt(form, index, expected), expected);
}

export function expectDistinct(names: readonly Identifier[], noun: string): void {
  const seen = new Map<Key, Identifier>();
  for (const name of names) {
    const first = seen.get(keyOf(name));
    if (first) throw new Fault(say.duplicateName(name, first.span, noun));
    seen.set(keyOf(name), name);
  }
}

export interface BindingSyntax {
  readonly name: Identifier;
  readonly value: Datum;
  /** A third part, which only `do` allows. */
  readonly step?: Datum;
}

/** `((name value) …)` */
export function bindingsAt(form: Form, index: number): BindingSyntax[] {
  return bindingsOf(form, index, (name, value, step) => ({
    name: expectName(form, name),
    value,
    step,
  }));
}

/** The same, where a pattern in parentheses may stand for a name. */
export function targetsAt(form: Form, index: number): { target: Datum; value: Datum }[] {
  return bindingsOf(form, index, (target, value) => ({
    target: target.kind === 'list' ? target : expectName(form, target),
    value,
  }));
}

function bindingsOf<Binding>(
  form: Form,
  index: number,
  make: (target: Datum, value: Datum, step: Datum | undefined) => Binding,
): Binding[] {
  const expected = 'a list of bindings';
  const list = operandAt(form, index, expected);
  return expectList(form, list, expected).map((binding, position) => {
    if (position === 0 && isIdentifier(binding)) throw new Fault(say.bareBinding(form, list));
    const [name, [value, step, extra]] = expectClause(
      form,
      binding,
      'a name and a value in parentheses',
    );
    if (!value || (form.keyword === 'do' ? extra : step)) {
      throw new Fault(say.bindingLength(form, binding));
    }
    return make(name, value, step);
  });
}
