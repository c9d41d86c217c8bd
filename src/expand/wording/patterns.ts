import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Identifier } from '../syntax';
import { code, count, error } from './phrases';

const PATTERNS =
  'A pattern is a name, _, a literal, (Constructor p …), (cons p p), (list p …), (vector p …), (tuple p …), (values p …), (or p …), (and p …) or (? test p …).';

export function notAPattern(datum: Datum): Finding {
  return error('not-a-pattern', datum.span, `${code(datum)} is not a pattern`, { hint: PATTERNS });
}

export function unknownConstructor({ name, span }: Identifier, meant: string | undefined): Finding {
  return error('unknown-constructor', span, `there is no constructor named ${code(name)}`, {
    hint: meant ? `Did you mean ${code(meant)}?` : PATTERNS,
  });
}

export function patternArity(
  head: Identifier,
  expected: number,
  found: number,
  span: Span,
): Finding {
  const message = `${code(head.name)} has ${count(expected, 'field')}, but this pattern gives ${found}`;
  const example = expected === 0 ? head.name : `(${head.name}${' _'.repeat(expected)})`;
  return error('pattern-arity', span, message, {
    hint: `Give a pattern for each field, with _ for any that does not matter: ${example}.`,
  });
}

export function ellipsisInPattern(span: Span): Finding {
  return error('repeated-pattern', span, 'a match pattern cannot repeat', {
    hint: 'For the rest of a list, write (cons first rest) or (list first second . rest).',
  });
}

export function emptyPattern({ name }: Identifier, span: Span): Finding {
  const needed = name === '?' ? 'a predicate' : 'at least one pattern inside it';
  return error('missing-part', span, `this ${code(name)} pattern needs ${needed}`, {
    hint: `Write ${name === '?' ? '(? predicate pattern …)' : `(${name} pattern pattern …)`}.`,
  });
}

export function unevenAlternatives(name: Identifier, alternative: Span): Finding {
  const message = `this alternative does not bind ${code(name.name)}`;
  return error('uneven-alternatives', alternative, message, {
    related: [{ span: name.span, text: 'another binds it here' }],
    hint: 'The alternatives of an or pattern bind the same names. Write _ for a part that is not used.',
  });
}
