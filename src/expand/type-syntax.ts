import { BUILT_IN_TYPES, type Type } from '../core/types';
import type { Datum } from '../read/datum';
import type { Expander } from './expander';
import { homeOf, type Scope } from './scope';
import { Fault, type Identifier, isIdentifier, isNamed, itemsOf } from './syntax';
import * as say from './wording/types';

/**
 * The type that a datum writes. Inside a `define-type` only its `parameters` are variables;
 * elsewhere any name in lower case is one, unless a type has that name.
 */
export function parseType(
  datum: Datum,
  scope: Scope,
  expander: Expander,
  parameters?: readonly string[],
): Type {
  const part = (inner: Datum): Type => parseType(inner, scope, expander, parameters);
  const [head, ...rest] = isIdentifier(datum) ? [datum] : (itemsOf(datum) ?? []);
  if (isNamed(head, '->') && datum.kind === 'list') return functionType(datum, rest, part);
  if (rest.some((item) => isNamed(item, '->'))) throw new Fault(say.infixArrow(datum));
  if (!isIdentifier(head)) throw new Fault(say.notAType(datum));
  if (head === datum && parameters?.includes(head.name)) return variable(head);

  const { draft } = expander;
  const name = draft.resolveType(head, scope);
  if (name) {
    if (name !== BUILT_IN_TYPES.Values && name.parameters.length !== rest.length) {
      throw new Fault(say.typeArity(name, rest.length, datum.span));
    }
    return { kind: 'named', name, arguments: rest.map(part) };
  }
  if (head === datum && /^\p{Ll}/u.test(head.name)) {
    if (parameters) throw new Fault(say.unboundTypeVariable(head, draft.typeNames()));
    return variable(head);
  }
  if (expander.excusesUnknownNames)
    return { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] };
  throw new Fault(say.unknownType(head, draft.typeNames(homeOf(head, scope))));
}

function variable({ name }: Identifier): Type {
  return { kind: 'variable', name };
}

function functionType(datum: Datum, parts: readonly Datum[], parse: (part: Datum) => Type): Type {
  const result = parts.at(-1);
  let before = parts.slice(0, -1);
  const rest = isNamed(before.at(-2), '#:rest') ? before.at(-1) : undefined;
  if (rest) before = before.slice(0, -2);
  const marker = before.findIndex((part) => isNamed(part, '#:optional'));
  const required = marker === -1 ? before : before.slice(0, marker);
  const optional = marker === -1 ? [] : before.slice(marker + 1);

  const isMarker = (part: Datum): boolean => isIdentifier(part) && /^(#:|\.\.\.$)/.test(part.name);
  if (!result || [...required, ...optional, result].some(isMarker)) {
    throw new Fault(say.badFunctionType(datum.span));
  }
  return {
    kind: 'function',
    required: required.map(parse),
    optional: optional.map(parse),
    ...(rest && { rest: parse(rest) }),
    result: parse(result),
  };
}
