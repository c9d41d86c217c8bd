import { Builder } from '../core/builder';
import type { Expression, Global } from '../core/expression';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import { NOWHERE } from '../diagnostics/span';
import type { Definition } from './evaluation';

export const LAST_RESULT = 'it';

/**
 * A definition of `it` for the checker's eyes only: the session writes the slot itself. Its value is
 * a computation, so that the value restriction keeps a mutable result from being polymorphic.
 */
export function lastResultDefinition(variable: Global, type: Type): Definition['form'] {
  const build = new Builder(NOWHERE);
  const ascribe = (to: Type, value: Expression): Expression => ({
    kind: 'the',
    type: to,
    value,
    span: NOWHERE,
  });
  const any: Type = { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] };
  const unknown = ascribe(any, build.call(build.lambda([], build.unit())));
  return { kind: 'define', variable, value: ascribe(type, unknown), span: NOWHERE };
}
