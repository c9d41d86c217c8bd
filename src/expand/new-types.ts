/**
 * What the definitions of types share. A definition may name types that come after it. In a file or
 * a body the first pass has seen them all. At the prompt an unknown name gets an empty type, which
 * its definition fills in when it comes.
 */
import type { Field, Shape, Type, TypeName } from '../core/types';
import type { Datum } from '../read/datum';
import { textOf } from '../diagnostics/span';
import { printDatum } from '../read/print';
import type { Place } from './definitions';
import type { Expander } from './expander';
import type { Form, Identifier } from './syntax';
import { ANY, isLetter, parseType } from './type-syntax';
import * as say from './wording/types';

/** A type that is still being defined. */
export interface OpenType extends TypeName {
  readonly parameters: string[];
  readonly shapes: Shape[];
  standsFor?: Type;
}

/** The type that a definition is to give shapes to. */
export function newType(
  name: Identifier,
  parameters: readonly string[],
  place: Place,
  expander: Expander,
): OpenType {
  const fresh = { text: name.name, parameters: [...parameters], shapes: [], span: name.span };
  return takeAwaited(name, parameters, place, expander) ?? fresh;
}

/** The type to give the name to: the new one, or the earlier one whose words the form repeats. */
export function identify(
  fresh: OpenType,
  name: Identifier,
  form: Form,
  { draft }: Expander,
): TypeName {
  const { scope, span } = form;
  if (scope.kind === 'local' || scope.role === 'standard') return fresh;
  // A name that a macro introduces is hidden, and each use of the macro has its own.
  const key = name.origin && `${name.name} in ${textOf(name.span).replace(/\s+/g, ' ')}`;
  return draft.identify<TypeName>(fresh, {
    namespace: scope,
    key,
    words: printDatum(form.datum),
    span,
  });
}

/** The empty type that earlier definitions have used for this name, if there is one and it fits. */
export function takeAwaited(
  name: Identifier,
  parameters: readonly string[],
  place: Place,
  expander: Expander,
): OpenType | undefined {
  const { overlay, environment, namespace } = expander.draft;
  const type = place.scope === namespace && overlay.get(environment.awaitedTypes, name.name);
  if (!type) return undefined;
  overlay.set(environment.awaitedTypes, name.name, undefined);
  if (type.parameters.length !== parameters.length) {
    expander.report(say.awaitedOtherwise(name, type));
    return undefined;
  }
  // An input that failed may have filled it already.
  type.shapes.length = 0;
  type.standsFor = undefined;
  type.parameters.splice(0, parameters.length, ...parameters);
  return type;
}

/** Fields whose types are `Any` until the second pass reads them. */
export function declareFields(
  written: readonly { readonly name: string; readonly type?: Datum; readonly mutable: boolean }[],
  parameters: readonly string[],
  place: Place,
  expander: Expander,
): readonly Field[] {
  const fieldsWith = (typeOf: (datum: Datum) => Type): Field[] =>
    written.map(({ name, type, mutable }) => ({
      name,
      ...(type && { type: typeOf(type) }),
      mutable,
    }));
  const fields = fieldsWith(() => ANY);
  const run = (): void => {
    const typed = fieldsWith((datum) => typeWithin(datum, parameters, place, expander));
    fields.splice(0, fields.length, ...typed);
  };
  place.items.push({ kind: 'action', run });
  return fields;
}

/** A type inside the definition of one with these parameters, or `Any` if it is faulty. */
export function typeWithin(
  datum: Datum,
  parameters: readonly string[],
  place: Place,
  expander: Expander,
): Type {
  const { draft } = expander;
  const awaitType = (name: Identifier, arity: number): TypeName | undefined => {
    const isAtPrompt = place.isWhole === false && place.scope === draft.namespace;
    if (!isAtPrompt || isLetter(name.name) || say.isMisspeltType(name.name)) return undefined;
    expander.report(say.awaitedType(name, draft.typeNames()));
    const unnamed = Array.from({ length: arity }, (_, index) => `a${index}`);
    const awaited = { kind: 'global', name: name.name, origin: 'user' } as const;
    const type: OpenType = {
      text: name.name,
      parameters: unnamed,
      shapes: [],
      span: name.span,
      awaited,
    };
    draft.overlay.set(draft.environment.awaitedTypes, name.name, type);
    draft.defineType(type);
    return type;
  };
  try {
    return parseType(datum, place.scope, expander, { parameters, awaitType });
  } catch (error) {
    expander.recover(error, datum.span);
    return ANY;
  }
}
