/** What `define-class` and `define-instance` share: definitions that bind no name. */
import type { Expression, Global, TopLevelForm } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { definitionOf, type Place } from '../definitions';
import { type Expander, formOf } from '../expander';
import type { Scope } from '../scope';
import type { Form, Identifier } from '../syntax';

/** A method's definition. Inside it the name still means the class's method, at any type. */
export interface MemberDefinition {
  readonly name: Identifier;
  readonly value: () => Expression;
  readonly span: Span;
}

export function memberDefinition(
  use: Datum,
  scope: Scope,
  expander: Expander,
): MemberDefinition | undefined {
  const { datum, head } = expander.uncover(use, scope);
  if (datum.kind !== 'list' || head?.kind !== 'special' || head.name !== 'define') return undefined;
  return { ...definitionOf(formOf(datum, 'define', scope), expander), span: datum.span };
}

export function hiddenVariable(name: string): Global {
  return { kind: 'global', name, origin: 'user' };
}

/** Leaves forms for the second pass to make. */
export function expandLater(
  form: Form,
  place: Place,
  expander: Expander,
  make: () => TopLevelForm[],
): void {
  const forms: TopLevelForm[] = [];
  const run = (): void => {
    try {
      forms.push(...(expander.limited(form.span, make) ?? []));
    } catch (error) {
      forms.push({ kind: 'evaluate', value: expander.recover(error, form.span), span: form.span });
    }
  };
  place.items.push({ kind: 'action', run }, { kind: 'expanded', forms, make });
}
