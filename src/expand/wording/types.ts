import { BUILT_IN_TYPES, parametersOf, type TypeName } from '../../core/types';
import type { Finding } from '../../diagnostics/finding';
import { type Span, textOf } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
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
    fix: { span: datum.span, text: `(-> ${parts.map(({ span }) => textOf(span)).join(' ')})` },
  });
}

export function badFunctionType(span: Span): Finding {
  return error('bad-function-type', span, 'this is not a well-formed function type', {
    hint: 'Write (-> argument … result), with #:optional Type …, #:rest Type and #:key (name Type) … before the result.',
  });
}

export function typeArity(type: TypeName, found: number, span: Span): Finding {
  const { text } = type;
  const parameters = type === BUILT_IN_TYPES.Tuple ? ['a', 'b'] : parametersOf(type);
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
      'Define it with define-type, define-record-type or define-type-alias.',
  });
}

/** Whether an unknown name looks like a slip for a built-in type. */
export function isMisspeltType(name: string): boolean {
  const builtIn = Object.keys(BUILT_IN_TYPES);
  if (FOREIGN_NAMES.has(name) || builtIn.some((each) => each.toLowerCase() === name)) return true;
  const meant = name.length > 4 ? nearestName(name, builtIn) : undefined;
  return meant !== undefined && meant[0] === name[0] && !name.startsWith(meant);
}

export function awaitedType({ name, span }: Identifier, known: readonly string[]): Finding {
  return error('forward-reference', span, `the type ${code(name)} is not defined yet`, {
    severity: 'note',
    hint: didYouMean(name, known) ?? 'Its definition may come next, and may name this type.',
  });
}

export function awaitedOtherwise({ name, span }: Identifier, awaited: TypeName): Finding {
  const uses = `a type with ${count(awaited.parameters.length, 'parameter')}`;
  return error('awaited-type', span, `an earlier definition took ${code(name)} for ${uses}`, {
    severity: 'warning',
    ...(awaited.span && { related: [{ span: awaited.span, text: 'it is named here' }] }),
    hint: 'Enter that definition again, so that it means this type.',
  });
}

export function appliedVariable({ name, span }: Identifier): Finding {
  return error('not-a-type', span, `the type variable ${code(name)} cannot take arguments`, {
    hint: 'A variable stands for a whole type, such as (List Int), and never for List alone.',
  });
}

export function circularAlias({ name, span }: Identifier): Finding {
  return error(
    'circular-alias',
    span,
    `the alias ${code(name)} stands for a type that contains it`,
    {
      hint: 'An alias is only another name. A type that contains itself needs define-type.',
    },
  );
}

export function unfilledField({ name, span }: Identifier, constructor: Span): Finding {
  return error('unfilled-field', span, `${code(name)} has a type, but starts with no value`, {
    related: [{ span: constructor, text: 'the constructor leaves it out' }],
    hint: 'List it in the constructor, or leave its type to be inferred.',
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

export function meantAsAlias({ name }: Identifier, variant: Identifier): Finding {
  const message = `this makes ${code(variant.name)} the constructor of a new type, ${code(name)}`;
  return error('meant-as-alias', variant.span, message, {
    severity: 'warning',
    label: 'this is a variant, and not the type of that name',
    hint: 'To give a type another name, write `define-type-alias`.',
  });
}
