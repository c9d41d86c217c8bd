/** A cast becomes a test of the value's tag where that is enough, and a call of `%cast` otherwise. */
import { Builder } from '../core/builder';
import type { Cast, CastTest, Expression } from '../core/expression';
import { isKindName } from '../core/kinds';
import type { Library } from '../core/library';
import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';

export function lowerCast({ value, test, text, span }: Cast, library: Library): Expression {
  const build = new Builder(span);
  if (typeof test === 'string' && isKindName(test))
    return build.primitive('%expect', build.symbol(test), value);
  const description: Expression = { kind: 'constant', datum: toDatum(test, span), span };
  return build.call(library.global('%cast'), value, description, build.string(text));
}

function toDatum(test: CastTest, span: Span): Datum {
  if (typeof test === 'string') return { kind: 'symbol', name: test, span };
  return { kind: 'list', items: test.map((inner) => toDatum(inner, span)), span };
}
