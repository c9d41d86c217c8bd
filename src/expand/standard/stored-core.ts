/**
 * Core expressions as JSON, which is how the library's inline procedures are stored. What has an
 * identity, or is no JSON value, becomes an object whose `$` says how to get it back:
 *
 *     (lambda (x) (f x))  →  … "parameters": [{"$": "local", "index": 0, "name": "x"}],
 *                               "body": {"kind": "call", "callee": {… {"$": "global", "name": "f"}} …
 */
import type { Expression, Global, Local } from '../../core/expression';
import type { Shape, TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';

type Reference =
  | { readonly $: 'local'; readonly index: number; readonly name: string }
  | { readonly $: 'global' | 'type'; readonly name: string }
  | { readonly $: 'shape'; readonly type: string; readonly index: number }
  | { readonly $: 'tuple'; readonly size: number }
  | { readonly $: 'integer' | 'float'; readonly digits: string }
  | { readonly $: 'bytes'; readonly bytes: readonly number[] };

/** The library that a stored expression is brought back into. */
export interface Referents {
  global(name: string): Global;
  tuple(size: number): Shape;
  typeName(name: string): TypeName | undefined;
  /** One that the library defines, even if a built-in type has the same name. */
  definedType(name: string): TypeName | undefined;
}

/** Inlined code takes the place of its call, so it needs none of its own. */
const IN_LIBRARY: Span = {
  source: { name: '<library>', text: '', firstLine: 1, isLibrary: true },
  start: 0,
  end: 0,
};

export function storeExpression(
  expression: Expression,
  types: ReadonlyMap<TypeName, string>,
): unknown {
  const locals = new Map<Local, number>();
  const referenceTo = (key: string, value: unknown): Reference | undefined => {
    if (typeof value === 'bigint') return { $: 'integer', digits: String(value) };
    if (Object.is(value, -0)) return { $: 'float', digits: '-0' };
    if (typeof value === 'number' && !Number.isFinite(value))
      return { $: 'float', digits: String(value) };
    if (value instanceof Uint8Array) return { $: 'bytes', bytes: [...value] };
    if (typeof value !== 'object' || value === null) return undefined;
    if (key === 'shape') {
      const shape = value as Shape;
      const type = types.get(shape.type);
      if (type !== undefined) return { $: 'shape', type, index: shape.type.shapes.indexOf(shape) };
      if (shape.name === 'tuple') return { $: 'tuple', size: shape.fields.length };
      throw new Error(`an inline procedure uses the local record type ${shape.name}`);
    }
    if ('shapes' in value) return { $: 'type', name: (value as TypeName).text };
    const variable = value as Local | Global;
    if (variable.kind === 'global') return { $: 'global', name: variable.name };
    if (variable.kind !== 'local') return undefined;
    if (!locals.has(variable)) locals.set(variable, locals.size);
    return { $: 'local', index: locals.get(variable) ?? 0, name: variable.name };
  };
  const replace = (key: string, value: unknown): unknown => {
    if (key === 'span') return 0;
    // A quoted symbol may still carry the renaming of the macro that it came from.
    return key === 'origin' ? undefined : (referenceTo(key, value) ?? value);
  };
  return JSON.parse(JSON.stringify(expression, replace));
}

/** Takes over the parts of `stored`. */
export function restoreExpression(stored: unknown, library: Referents): Expression {
  const locals: Local[] = [];
  const resolve = (reference: Reference): unknown => {
    switch (reference.$) {
      case 'local':
        return (locals[reference.index] ??= {
          kind: 'local',
          name: reference.name,
          span: IN_LIBRARY,
        });
      case 'global':
        return library.global(reference.name);
      case 'type':
        return library.typeName(reference.name);
      case 'shape':
        return library.definedType(reference.type)?.shapes[reference.index];
      case 'tuple':
        return library.tuple(reference.size);
      case 'integer':
        return BigInt(reference.digits);
      case 'float':
        return Number(reference.digits);
      case 'bytes':
        return Uint8Array.from(reference.bytes);
    }
  };
  const restore = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(restore);
    if ('$' in value) return resolve(value as Reference);
    const parts = value as Record<string, unknown>;
    for (const key in parts) parts[key] = key === 'span' ? IN_LIBRARY : restore(parts[key]);
    return parts;
  };
  return restore(stored) as Expression;
}
