import type { TypeName } from '../../core/types';
import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { type Identifier, isNamed, itemsOf } from '../syntax';
import { brief, code, count, didYouMean, error } from './phrases';

/** What other languages call our types. */
const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ['Integer', 'Int'],
  ['Boolean', 'Bool'],
  ['Double', 'Float'],
  ['Real', 'Float'],
  ['Str', 'String'],
  ['Character', 'Char'],
  ['Void', 'Unit'],
  ['Listof', 'List'],
  ['Vectorof', 'Vector'],
  ['Array', 'Vector'],
]);

export function notAType(datum: Datum): Finding {
  return error('not-a-type', datum.span, `expected a type, but found ${code(datum)}`, {
    hint: 'Types are written Int, (List String) or (-> Int Int Bool).',
  });
}

export function infixArrow(datum: Datum): Finding {
  const parts = (itemsOf(datum) ?? []).filter((part) => !isNamed(part, '->'));
  return error('infix-arrow', datum.span, 'the arrow of a function type comes first', {
    hint: `Write (-> ${parts.map(brief).join(' ')}).`,
  });
}

export function badFunctionType(span: Span): Finding {
  return error('bad-function-type', span, 'this is not a well-formed function type', {
    hint: 'Write (-> argument … result), with #:optional Type … and #:rest Type before the result.',
  });
}

export function typeArity(type: TypeName, found: number, span: Span): Finding {
  const { text, parameters } = type;
  const message = `the type ${code(text)} takes ${count(parameters.length, 'argument')}, but has ${found} here`;
  return error('type-arity', span, message, {
    hint: `Write ${parameters.length === 0 ? text : `(${[text, ...parameters].join(' ')})`}.`,
  });
}

export function unknownType({ name, span }: Identifier, known: readonly string[]): Finding {
  const ours = FOREIGN_NAMES.get(name);
  return error('unknown-type', span, `there is no type named ${code(name)}`, {
    hint:
      (ours && `Did you mean ${code(ours)}?`) ??
      didYouMean(name, known) ??
      'Define it with define-type. At the prompt, types that name each other go in one (begin …).',
  });
}

export function unboundTypeVariable({ name, span }: Identifier, known: readonly string[]): Finding {
  return error('unbound-type-variable', span, `${code(name)} is not a parameter of this type`, {
    hint:
      didYouMean(name, known) ??
      `A variant lists the types of its fields. To let one vary, write (define-type (Name ${name}) …).`,
  });
}

export function unknownField({ name, span }: Identifier): Finding {
  return error('unknown-field', span, `this record has no field named ${code(name)}`, {
    hint: `List it after the predicate, with its accessor: (${name} get-${name}).`,
  });
}
