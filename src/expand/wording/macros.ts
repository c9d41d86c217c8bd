import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Form, Identifier, ListDatum } from '../syntax';
import { brief, code, count, error } from './phrases';

const MOST_PATTERNS_SHOWN = 6;

export function noMatchingRule(use: ListDatum, patterns: readonly ListDatum[]): Finding {
  const name = use.items.slice(0, 1);
  const named = patterns.map((each) => ({ ...each, items: [...name, ...each.items.slice(1)] }));
  const message = `no rule of the macro ${name.map(code).join('')} matches ${code(use)}`;
  return error('no-matching-rule', use.span, message, { hint: acceptedPatterns(named) });
}

export function acceptedPatterns(patterns: readonly Datum[]): string | undefined {
  const shown = patterns.slice(0, MOST_PATTERNS_SHOWN).map(brief);
  if (patterns.length > shown.length) shown.push('…');
  if (shown.length === 0) return undefined;
  return `It accepts${shown.length > 1 ? ':\n' : ' '}${shown.join('\n')}`;
}

export function syntaxError(form: Form): Finding {
  const words = form.operands.map((part, index) =>
    index === 0 && part.kind === 'string' ? part.value : brief(part),
  );
  return error('syntax-error', form.span, words.join(' ') || 'syntax-error');
}

/** `use` is the macro use that was expanded last, if it is known. */
export function endlessExpansion(use: Datum | undefined, form: Span): Finding {
  const name = use?.kind === 'list' ? use.items[0] : use;
  const message = `the expansion of ${name ? `the macro ${code(name)}` : 'this form'} does not end`;
  return error('endless-expansion', use?.span ?? form, message, {
    label: 'this reached the limit on macro expansion',
    hint: 'A macro that uses itself needs a rule that does not, and must get nearer to it each time.',
  });
}

export function misplacedEllipsis({ name, span }: Identifier): Finding {
  return error('misplaced-ellipsis', span, `${code(name)} must follow the item that it repeats`, {
    hint: `A list in a pattern may have only one. For the symbol itself, a template says (${name} ${name}).`,
  });
}

export function missingEllipsis({ name, span }: Identifier, declared: Identifier): Finding {
  return error(
    'missing-ellipsis',
    span,
    `${code(name)} stands for several items, so it needs ... after it`,
    {
      related: [{ span: declared.span, text: 'it is repeated in the pattern' }],
      hint: 'Give it as many ellipses in the template as it has in the pattern.',
    },
  );
}

export function nothingToRepeat(span: Span): Finding {
  return error('nothing-to-repeat', span, 'there is nothing here for ... to repeat', {
    hint: 'The item before it must hold a variable that is followed by ... in the pattern.',
  });
}

interface Repeated {
  readonly name: string;
  readonly length: number;
}

export function unequalRepetitions(first: Repeated, other: Repeated, use: Span): Finding {
  const message =
    `this macro repeats ${code(first.name)} and ${code(other.name)} together, ` +
    `but was given ${count(first.length, 'item')} for one and ${other.length} for the other`;
  return error('unequal-repetitions', use, message);
}
