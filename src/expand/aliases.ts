/** `define-type-alias`. An alias is replaced by its meaning wherever it is written. */
import { partsOfType } from '../core/print-type';
import type { Type, TypeName } from '../core/types';
import type { Place } from './definitions';
import type { Expander } from './expander';
import { takeAwaited, typeWithin } from './new-types';
import { expectAtMost, operandAt } from './shapes';
import { Fault, type Form } from './syntax';
import { type Alias, typeHead } from './type-syntax';
import { circularAlias } from './wording/types';

export function defineAlias(form: Form, place: Place, expander: Expander): void {
  const [name, parameters] = typeHead(form);
  const written = operandAt(form, 1, 'a type');
  expectAtMost(form, 2);
  const awaited = takeAwaited(name, parameters, place, expander);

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
  const run = (): void => {
    const read = meaning();
    if (awaited && mentions(read, awaited)) expander.report(circularAlias(name));
    else if (awaited) awaited.standsFor = read;
  };
  place.items.push({ kind: 'action', run });
}

function mentions(type: Type, name: TypeName): boolean {
  if (type.kind === 'named' && type.name === name) return true;
  const meaning = type.kind === 'named' ? type.name.standsFor : undefined;
  return [...partsOfType(type), ...(meaning ? [meaning] : [])].some((part) => mentions(part, name));
}
