import type { Finding } from '../diagnostics/finding';
import { placeOf } from '../diagnostics/position';
import { type Span, textOf } from '../diagnostics/span';
import { nearestName } from '../diagnostics/suggest';
import { CHARACTER_NAMES } from './characters';
import { ELEMENTS, type Element, type ElementName } from './elements';
import type { NumberFault } from './numbers';

/** What can be wrong with a text. `span` is the culprit. */
export type ReadProblem = { readonly span: Span } & (
  | {
      readonly kind: 'unclosed-list';
      readonly missing: number;
      readonly likelyEnd: Span;
      readonly form: Span;
    }
  | { readonly kind: 'stray-close'; readonly earlyClose?: Span; readonly earlyForm?: Span }
  | { readonly kind: 'mismatched-close'; readonly opener: Span }
  | { readonly kind: 'bad-number'; readonly fault: NumberFault }
  | { readonly kind: 'bad-byte'; readonly element: ElementName }
  | { readonly kind: 'too-deep'; readonly limit: number }
  | {
      readonly kind:
        | 'unclosed-text'
        | 'unclosed-comment'
        | 'missing-datum'
        | 'misplaced-dot'
        | 'bad-character'
        | 'bad-escape'
        | 'unknown-label'
        | 'invalid-token';
    }
);

type Words = Omit<Finding, 'code' | 'severity' | 'span'> & { readonly code?: Finding['code'] };

export function describeReadProblem(problem: ReadProblem): Finding {
  return { code: problem.kind, severity: 'error', span: problem.span, ...wordsFor(problem) };
}

function wordsFor(problem: ReadProblem): Words {
  const text = textOf(problem.span);
  switch (problem.kind) {
    case 'unclosed-list':
      return unclosedList(problem);
    case 'stray-close':
      return {
        message: `unexpected ${text}: there is no open parenthesis for it to close`,
        label: 'one too many',
        related: problem.earlyClose && [
          { span: problem.earlyClose, text: 'the form ends here, though its indentation goes on' },
        ],
        hint: problem.earlyClose
          ? 'The extra parenthesis is probably at the earlier place.'
          : 'Remove it, or add the opening parenthesis that is missing.',
        fix: { span: problem.earlyClose ?? problem.span, text: '' },
      };
    case 'mismatched-close': {
      const opener = textOf(problem.opener);
      return {
        message: `expected ${closerOf(opener)} to close ${opener}, but found ${text}`,
        related: [{ span: problem.opener, text: 'opened here' }],
        hint: 'Round and square brackets mean the same, but each must be closed by its own kind.',
        fix: { span: problem.span, text: closerOf(opener) },
      };
    }
    case 'unclosed-text':
      return {
        message: `this ${text === '"' ? 'string' : '|symbol|'} is never closed`,
        label: 'it starts here',
        hint: `End it with ${text}. To have a ${text} inside it, write \\${text}.`,
      };
    case 'unclosed-comment':
      return { message: 'this comment is never closed', hint: 'End it with |#.' };
    case 'missing-datum':
      return { message: `expected something after ${text}`, label: 'nothing follows this' };
    case 'misplaced-dot':
      return {
        message: 'a dot must stand just before the last item of a list',
        hint: 'A pair is written (a . b), and a longer chain (a b . c).',
      };
    case 'bad-byte': {
      const { limits }: Element = ELEMENTS[problem.element];
      const vector = problem.element === 'u8' ? 'a bytevector' : `#${problem.element}(…)`;
      const numbers = limits ? `whole numbers from ${limits.low} to ${limits.high}` : 'floats';
      return { message: `${vector} holds only ${numbers}` };
    }
    case 'bad-number':
      return { message: `${text} is not a number: ${NUMBER_FAULTS[problem.fault]}` };
    case 'bad-character': {
      const meant = nearestName(text.slice(2), Object.keys(CHARACTER_NAMES));
      return {
        message: `there is no character ${text}`,
        hint: meant
          ? `Did you mean \`#\\${meant}\`?`
          : 'A character is written #\\a, #\\space or #\\x3bb. Several make a string: "abc".',
      };
    }
    case 'bad-escape':
      return {
        message: `${text} is not an escape`,
        hint: 'The escapes are \\n \\t \\r \\a \\b \\" \\| and \\x3bb;. A backslash itself is \\\\.',
      };
    case 'unknown-label':
      return {
        message: `${text} refers to no datum`,
        hint: `Label one first, in the same form: '${text.slice(0, -1)}=(a . ${text}).`,
      };
    case 'too-deep':
      return {
        message: `this is nested too deeply: the limit is ${problem.limit} levels`,
        hint: 'Give some of the inner parts names of their own with define.',
      };
    case 'invalid-token':
      return invalidToken(problem.span);
  }
}

const NUMBER_FAULTS: Readonly<Record<NumberFault, string>> = {
  'zero-denominator': 'it is a division by zero',
  'not-exact': 'it has no exact value',
  'too-large': 'its exponent is too large for an exact number',
};

function closerOf(opener: string): string {
  return opener === '[' ? ']' : ')';
}

function unclosedList({
  span,
  missing,
  likelyEnd,
  form,
}: ReadProblem & { kind: 'unclosed-list' }): Words {
  const opener = textOf(span);
  const closer = closerOf(opener);
  const remedy =
    missing === 1 ? `Add the missing ${closer}` : `Add the ${missing} that are missing`;
  return {
    message: `this ${opener} is never closed: a closing parenthesis is missing`,
    label: 'opened here',
    related: [{ span: likelyEnd, text: `the ${closer} probably belongs here` }],
    hint:
      form.start === span.start
        ? `${remedy}.`
        : `${remedy}, to finish the form that starts at ${placeOf(form)}.`,
    fix: { span: likelyEnd, text: closer.repeat(missing) },
  };
}

function invalidToken(span: Span): Words {
  const text = textOf(span);
  if (/^#reader\b/i.test(text)) {
    return {
      message: "this file is in one of DrRacket's own formats, not plain Scheme",
      hint: 'In DrRacket, choose File, Save Other, Save Definitions as Text, and remove any #reader line.',
    };
  }
  if (/^[‘’]|[“”„]/.test(text)) {
    const straight = text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");
    return {
      code: 'curly-quote',
      message: 'this is a curly quote, as a word processor or a slide makes them',
      hint: `Type straight quotes instead: ${straight}`,
      fix: { span, text: straight },
    };
  }
  if (/^[{}]/.test(text)) {
    return { message: 'braces have no meaning here', hint: 'Group with parentheses: ( and ).' };
  }
  const control = /\p{Cc}/u.exec(text)?.[0].charCodeAt(0);
  if (control !== undefined) {
    const code = control.toString(16).toUpperCase().padStart(4, '0');
    return { message: `there is a control character here, U+${code}`, hint: 'Delete it.' };
  }
  return {
    message: `${text} is not something that can be read`,
    hint:
      text === '#'
        ? 'A comment starts with a semicolon.'
        : 'A # begins #t, #f, a character #\\a, a vector #(1 2) or a number such as #xff.',
  };
}
