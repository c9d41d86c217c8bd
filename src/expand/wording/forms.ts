import type { Finding } from '../../diagnostics/finding';
import { type Span, textOf } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Meaning } from '../scope';
import { type SpecialName, USAGE } from '../special-names';
import { type Form, type Identifier, isNamed, itemsOf, type ListDatum, listOf } from '../syntax';
import { brief, code, count, didYouMean, error } from './phrases';

/** A private form is called by the name of the macro that becomes it. */
function written(keyword: SpecialName): string {
  return code(
    keyword.startsWith('%') ? (/[^\s()]+/.exec(USAGE[keyword])?.[0] ?? keyword) : keyword,
  );
}

function usage(keyword: SpecialName): string {
  return `Write ${USAGE[keyword]}.`;
}

export function missingPart(form: Form, expected: string): Finding {
  return error('missing-part', form.span, `this ${written(form.keyword)} needs ${expected}`, {
    hint: usage(form.keyword),
  });
}

export function wrongPart(form: Form, found: Datum, expected: string): Finding {
  const message = `${written(form.keyword)} expects ${expected}, but found ${code(found)}`;
  return error('wrong-part', found.span, message, { hint: usage(form.keyword) });
}

export function extraPart(form: Form, allowed: number, extra: Datum): Finding {
  const limit = `${form.keyword === 'if' ? 'at most ' : ''}${count(allowed, 'part')}`;
  const message = `${written(form.keyword)} takes ${limit}, but this one has ${form.operands.length}`;
  const isWordy = form.operands.some((part) => isNamed(part, 'else') || isNamed(part, 'then'));
  const advice = isWordy
    ? 'The words "then" and "else" are not written.'
    : 'To do several things in one branch, put them in (begin …).';
  return error('extra-part', extra.span, message, {
    label: 'this is too many',
    hint: form.keyword === 'if' ? `${usage('if')}\n${advice}` : usage(form.keyword),
  });
}

export function bareBinding(form: Form, list: Datum): Finding {
  const items = itemsOf(list) ?? [];
  const pairs: Datum[] = [];
  for (let index = 0; index < items.length; index += 2) {
    pairs.push(listOf(items.slice(index, index + 2), undefined, list.span));
  }
  const repaired = `Write (${form.keyword} ${brief(listOf(pairs, undefined, list.span))} …).`;
  const isPaired = items.length % 2 === 0 && form.keyword !== 'for-fold';
  const message = `each binding of ${written(form.keyword)} needs parentheses of its own`;
  return error('bare-binding', list.span, message, {
    label: 'this should be a list of bindings',
    hint: isPaired ? repaired : usage(form.keyword),
  });
}

export function bindingLength(form: Form, binding: Datum): Finding {
  const parts = itemsOf(binding)?.length ?? 0;
  const message = `a binding is a name and one value, but this has ${count(parts, 'part')}`;
  return error('binding-length', binding.span, message, { hint: usage(form.keyword) });
}

export function duplicateName(name: Identifier, first: Span, noun: string): Finding {
  return error('duplicate-name', name.span, `there is already a ${noun} named ${code(name.name)}`, {
    label: 'the second',
    related: [{ span: first, text: 'the first' }],
    hint: 'Give one of them another name.',
  });
}

export function nameOutsideParameters(name: Identifier, parameters: ListDatum): Finding {
  const head = brief({ ...parameters, items: [name, ...parameters.items] });
  const message = "a function's name goes inside the parentheses, before its parameters";
  return error('name-outside-parameters', name.span, message, {
    hint: `Write (define ${head} …).`,
    fix: {
      span: { ...name.span, end: parameters.span.end },
      text: `(${[name, ...parameters.items].map(({ span }) => textOf(span)).join(' ')})`,
    },
  });
}

export function bodyEndsInDefinition(span: Span): Finding {
  return error(
    'body-without-result',
    span,
    'this body ends with a definition, so it has no value',
    {
      hint: 'Add the expression that gives its result, or check the parentheses before this point.',
    },
  );
}

export function declarationAlone(name: Identifier): Finding {
  const message = `${code(name.name)} is declared here, but this body does not define it`;
  return error('declaration-alone', name.span, message, {
    hint: `Put the declaration beside its define. To state a value's type, write (the Type ${name.name}).`,
  });
}

export function misplacedDefinition(form: Form): Finding {
  const isTopLevelOnly = [
    'import',
    'define-library',
    ...['library', 'export', '#%require', '#%provide'],
    ...['use-modules', 'define-module', 'add-to-load-path'],
    'define-class',
    'define-instance',
    'public',
    'traits',
  ].includes(form.keyword);
  const message = `${written(form.keyword)} cannot stand where a value is expected`;
  return error('misplaced-definition', form.span, message, {
    hint: isTopLevelOnly
      ? 'It belongs at the top level of the program.'
      : 'Definitions go at the top level or in a body. To change a variable, use set!.',
  });
}

export function misplacedKeyword(keyword: SpecialName, span: Span): Finding {
  const isComma = keyword === 'unquote' || keyword === 'unquote-splicing';
  const message = isComma
    ? 'a comma has a meaning only inside a quasiquote'
    : `${code(keyword)} has a meaning only as part of another form`;
  return error('misplaced-keyword', span, message, {
    hint: isComma
      ? `Separate items with spaces alone, or write ${USAGE[keyword]}.`
      : `It is used as in ${USAGE[keyword]}.`,
  });
}

export function notAValue({ name, span }: Identifier, meaning: Meaning): Finding {
  if (meaning.kind === 'special' && ['else', '=>', '_', '...'].includes(meaning.name)) {
    return misplacedKeyword(meaning.name, span);
  }
  if (meaning.kind === 'pattern') {
    return error('not-a-value', span, `${code(name)} is a pattern variable, not a value`, {
      hint: `It can be used only in a template: write #'${name}, or (syntax->datum #'${name}) for its datum.`,
    });
  }
  const noun = meaning.kind === 'special' ? 'special form' : meaning.kind;
  const isConnective = meaning.kind === 'special' && ['and', 'or'].includes(meaning.name);
  const hint = isConnective
    ? `Write (${name} a b), or to pass it as a function, (lambda (a b) (${name} a b)).`
    : meaning.kind === 'special'
      ? usage(meaning.name)
      : `It must come first in parentheses: (${name} …).`;
  return error('not-a-value', span, `${code(name)} is a ${noun}, not a value`, { hint });
}

/** `asCall` is what is wrong with the operands, if the name turns out to be a function's. */
export function unknownOperator(
  { name, span }: Identifier,
  candidates: Iterable<string>,
  origin: string | undefined,
  asCall: Finding | false,
): Finding {
  return error('unknown-name', span, `${code(name)} is not defined`, {
    label: 'unknown name',
    related: asCall && asCall.span ? [{ span: asCall.span, text: asCall.message }] : [],
    hint: origin ?? didYouMean(name, candidates) ?? 'If it is a macro, define or import it first.',
  });
}

export function awaitedMacro(
  { name, span }: Identifier,
  candidates: Iterable<string>,
  origin: string | undefined,
  asCall: Finding,
): Finding {
  const message = `${code(name)} is not a macro, and its operands are not expressions`;
  const related = asCall.span ? [{ span: asCall.span, text: asCall.message }] : [];
  const label = 'this fails if it is reached';
  const hint =
    origin ??
    didYouMean(name, candidates) ??
    'This definition is expanded again when the macro comes.';
  return { ...error('unknown-name', span, message, { label, related, hint }), severity: 'warning' };
}

export function notAssignable({ name, span }: Identifier, reason: 'syntax' | 'import'): Finding {
  const what = reason === 'syntax' ? 'syntax, not a variable' : 'imported';
  return error('not-assignable', span, `${code(name)} cannot be assigned to: it is ${what}`, {
    hint: `Define a variable of your own: (define ${name} …).`,
  });
}

export function emptyCombination(span: Span): Finding {
  return error('empty-combination', span, '() is a call with no function in it', {
    hint: "The empty list is written '().",
  });
}

export function dottedCall(tail: Span): Finding {
  return error('dotted-call', tail, 'a call cannot have a dot before its last argument', {
    hint: "For a pair, write '(a . b) or (cons a b). To spread a list, use apply.",
  });
}

export function dottedForm(keyword: SpecialName, tail: Span): Finding {
  return error('dotted-form', tail, `${code(keyword)} cannot have a dot before its last part`, {
    hint: usage(keyword),
  });
}

export function primitiveArity(name: string, expected: number, span: Span): Finding {
  return error(
    'primitive-arity',
    span,
    `the primitive ${code(name)} takes ${count(expected, 'operand')}`,
  );
}

export function clauseAfterElse(clause: Span, otherwise: Span): Finding {
  return error('clause-after-else', clause, 'this clause can never be reached', {
    related: [{ span: otherwise, text: 'else takes everything that is left' }],
    hint: 'Make the else clause the last.',
  });
}

export function outsideComprehension(form: Form): Finding {
  return error('outside-comprehension', form.span, `(${form.keyword}) has no loop to leave`, {
    hint: 'It belongs in the body of for, for-do, for-list, where, for-all, for-some or for-fold.',
  });
}

export function misplacedSplice(span: Span, prefix: '' | '#' = ''): Finding {
  return error('misplaced-splice', span, `${prefix},@ must be an item of a list or vector`, {
    hint: `To put in a single value, use ${prefix ? '#,' : 'a comma'} alone.`,
  });
}

export function foreignLabel(span: Span): Finding {
  return error('foreign-label', span, 'a datum label can be used only inside its own quotation', {
    hint: "Quote the whole datum at once, as in '#0=(a . #0#).",
  });
}

export function misplacedMarker(marker: Identifier): Finding {
  return error('misplaced-marker', marker.span, `${code(marker.name)} cannot stand here`, {
    hint: 'A lambda or define takes required names, then #:optional (name default) …, then #:key (name default) … and a rest parameter.',
  });
}
