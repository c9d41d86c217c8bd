/** `define-type-alias`. An alias is replaced by its meaning wherever it is written. */
import type { Type } from '../core/types';
import type { Place } from './definitions';
import type { Expander } from './expander';
import { stopAwaiting, typeWithin } from './new-types';
import { expectAtMost, operandAt } from './shapes';
import { Fault, type Form } from './syntax';
import { type Alias, typeHead } from './type-syntax';
import { awaitedOtherwise, circularAlias } from './wording/types';

export function defineAlias(form: Form, place: Place, expander: Expander): void {
  const [name, parameters] = typeHead(form);
  const written = operandAt(form, 1, 'a type');
  expectAtMost(form, 2);
  const awaited = stopAwaiting(name, place, expander);
  if (awaited) expander.report(awaitedOtherwise(name, awaited));

  // It is read when first wanted, since it may be used above its definition, and name later types.
  let type: Type | undefined;
  let isBeingRead = false;
  const meaning = (): Type => {
    if (type) return type;
    if (isBeingRead) throw new Fault(circularAlias(name));
    isBeingRead = true;
    return (type = typeWithin(written, parameters, place, expander));
  };
  const alias: Alias = { text: name.name, parameters, shapes: [], span: name.span, meaning };
  place.defineType(name, alias, form);
  place.items.push({ kind: 'action', run: meaning });
}
