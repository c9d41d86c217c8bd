import type { Expression } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { expectClause } from '../shapes';
import { Fault, type Form, isIdentifier, isNamed } from '../syntax';
import { wrongPart } from '../wording/forms';
import { libraryExists } from './libraries';

const SRFIS = [
  0, 1, 2, 4, 6, 8, 9, 11, 13, 14, 16, 19, 23, 26, 27, 28, 30, 31, 34, 38, 39, 41, 42, 43, 46, 60,
  62, 64, 69, 87, 95, 98, 111, 121, 125, 128, 130, 132, 133, 139, 145, 151, 158, 162, 227,
];

const FEATURES = [
  ...'r7rs splisp exact-closed exact-complex exact-rational ieee-float full-unicode ratios'.split(
    ' ',
  ),
  ...SRFIS.map((number) => `srfi-${number}`),
  ...'posix unix linux gnu-linux x86-64 lp64 little-endian'.split(' '),
];

export function featureList(span: Span): Expression {
  const items = FEATURES.map((name): Datum => ({ kind: 'symbol', name, span }));
  return { kind: 'constant', datum: { kind: 'list', items, span }, span };
}

/** The body of the first clause of a `cond-expand` whose requirement is met. */
export function chosenClause(form: Form, expander: Expander): readonly Datum[] {
  for (const clause of form.operands) {
    const [requirement, body] = expectClause(form, clause, 'a feature and a body in parentheses');
    const isElse = isNamed(requirement, 'else') || expander.means(requirement, 'else', form.scope);
    if (isElse || isMet(requirement, form, expander)) return body;
  }
  return [];
}

function isMet(requirement: Datum, form: Form, expander: Expander): boolean {
  if (isIdentifier(requirement)) {
    return [...FEATURES, ...(expander.options.features ?? [])].includes(requirement.name);
  }
  const expected = 'a feature, (library …), (and …), (or …) or (not …)';
  const [head, parts] = expectClause(form, requirement, expected);
  const holds = (part: Datum): boolean => isMet(part, form, expander);
  if (isNamed(head, 'and')) return parts.every(holds);
  if (isNamed(head, 'or')) return parts.some(holds);
  const [only, extra] = parts;
  if (only && !extra && isNamed(head, 'not')) return !holds(only);
  if (only && !extra && isNamed(head, 'library')) return libraryExists(form, only, expander);
  throw new Fault(wrongPart(form, requirement, expected));
}
