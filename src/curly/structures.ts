/**
 * Curly's products and unions as core types. A product is a record. A union is a sum type whose
 * variants each hold one value. One that has no name of its own, as in `{1, "a"}`, is an instance of
 * a generic type that stands for its labels, so two of them are the same if they look the same.
 */
import {
  BUILT_IN_TYPES,
  type Field,
  type Shape,
  substitute,
  type Type,
  type TypeName,
} from '../core/types';

export type NamedType = Type & { readonly kind: 'named' };

export interface Member<Of = Type> {
  readonly label?: string;
  readonly type: Of;
}

export interface Structure {
  readonly kind: 'product' | 'union';
  readonly members: readonly Member[];
}

export function builtIn(name: keyof typeof BUILT_IN_TYPES, ...parts: Type[]): NamedType {
  return { kind: 'named', name: BUILT_IN_TYPES[name], arguments: parts };
}

export function isBuiltIn(type: Type, ...names: (keyof typeof BUILT_IN_TYPES)[]): boolean {
  return type.kind === 'named' && names.some((name) => type.name === BUILT_IN_TYPES[name]);
}

export function functionType(required: readonly Type[], result: Type): Type {
  return { kind: 'function', required, optional: [], result };
}

/** A member without a label is named by its position, which no Curly name can be. */
export function labelOf(field: Field): string | undefined {
  return /^\d/.test(field.name) ? undefined : field.name;
}

export function shapesOf(
  type: TypeName,
  { kind, members }: Structure,
  nextSerial: () => number,
): Shape[] {
  const fields = members.map((member, index) => ({
    name: member.label ?? String(index),
    type: member.type,
    mutable: false,
  }));
  if (kind === 'product') {
    return [{ style: 'record', name: type.text, serial: nextSerial(), fields, type }];
  }
  return fields.map((field) => ({
    style: 'variant',
    name: field.name,
    serial: nextSerial(),
    fields: [field],
    type,
  }));
}

/** Such as `{x,_}` or `{some|none}`. */
export function anonymousText({ kind, members }: Structure): string {
  return `{${members.map((member) => member.label ?? '_').join(kind === 'union' ? '|' : ',')}}`;
}

export function isAnonymous(name: TypeName): boolean {
  return name.text.startsWith('{');
}

/** A union's variants bear their fields' names, as `curly.scm` too relies on. */
export function isUnion(name: TypeName): boolean {
  const [shape] = name.shapes;
  return shape?.style === 'variant' && shape.fields[0]?.name === shape.name;
}

/** `body`, which is written in terms of `parameters`, for these arguments. */
export function specialise(
  body: Type,
  parameters: readonly string[],
  given: readonly Type[],
): Type {
  return substitute(body, (name) => given[parameters.indexOf(name)]);
}
