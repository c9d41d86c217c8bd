/**
 * Lists of parameters: `(a #:optional (b 1) #:key (c 2))`, `(a . rest)`, or a name alone. MIT Scheme
 * writes `#!optional` and `#!rest`, and its parameters default to `#!default` rather than to `#f`.
 */
import { Builder } from '../../core/builder';
import type { Binding, LambdaClause } from '../../core/expression';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import type { LocalScope } from '../scope';
import { expectClause, expectDistinct, expectName } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier } from '../syntax';
import { misplacedMarker, wrongPart } from '../wording/forms';

const MARKERS = ['#:optional', '#:key', '#:rest'];

interface Section {
  readonly marker: Identifier;
  readonly data: Datum[];
}

export function bindParameters(
  form: Form,
  written: Datum,
  scope: LocalScope,
  expander: Expander,
): Omit<LambdaClause, 'body'> {
  const [items, tail] = written.kind === 'list' ? [written.items, written.tail] : [[], written];
  const [required, sections] = divide(form, items);
  const [optional, keys, marked] = MARKERS.map((name) =>
    sections.find(({ marker }) => spellingOf(marker) === name),
  );
  const rest = tail ?? marked?.data[0];
  if (marked && (tail || marked.data.length > 1)) throw new Fault(misplacedMarker(marked.marker));

  const names: Identifier[] = [];
  const bind = (datum: Datum, expected = "a parameter's name"): Binding['variable'] => {
    const name = expectName(form, datum, expected);
    names.push(name);
    return scope.bind(name);
  };
  // Each default is expanded before its own name is bound, and so sees only the earlier ones.
  const withDefault = (datum: Datum): Binding => {
    if (isIdentifier(datum)) {
      const build = new Builder(datum.span);
      const isMit = optional?.marker.name === '#!optional';
      return {
        variable: bind(datum),
        value: isMit
          ? expander.callLibrary('%default-object', [], datum.span)
          : build.boolean(false),
      };
    }
    const expected = 'a name and its default, such as (step 1)';
    const [name, [value, extra]] = expectClause(form, datum, expected);
    if (!value || extra) throw new Fault(wrongPart(form, datum, expected));
    return { value: expander.expression(value, scope), variable: bind(name) };
  };
  const clause = {
    parameters: required.map((datum) => bind(datum)),
    ...(optional && { optional: optional.data.map(withDefault) }),
    ...(keys && { keys: keys.data.map(withDefault) }),
    ...(rest && { rest: bind(rest, 'a list of parameters') }),
  };
  expectDistinct(names, 'parameter');
  return clause;
}

function divide(form: Form, items: readonly Datum[]): [required: Datum[], Section[]] {
  const required: Datum[] = [];
  const sections: Section[] = [];
  for (const item of items) {
    const last = sections.at(-1);
    if (!isIdentifier(item) || !spellingOf(item).startsWith('#:')) {
      (last?.data ?? required).push(item);
      continue;
    }
    const name = spellingOf(item);
    // As in Common Lisp, Guile's marker is itself a key, which `%check-keywords` looks for.
    if (name === '#:allow-other-keys' && last && spellingOf(last.marker) === '#:key') {
      last.data.push({ kind: 'symbol', name: name.slice(2), span: item.span });
      continue;
    }
    const isNew = sections.every(({ marker }) => spellingOf(marker) !== name);
    const isInOrder = MARKERS.includes(name) && isNew && (name !== '#:optional' || !last);
    if (!isInOrder || form.keyword === 'case-lambda') throw new Fault(misplacedMarker(item));
    sections.push({ marker: item, data: [] });
  }
  const empty = sections.find(({ data }) => data.length === 0);
  if (empty) throw new Fault(misplacedMarker(empty.marker));
  return [required, sections];
}

function spellingOf({ name }: Identifier): string {
  return name.replace(/^#!/, '#:');
}
