import type { TopLevelForm } from '../../core/expression';
import type { Finding, Label } from '../../diagnostics/finding';
import { isInside, NOWHERE, type Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { TransformerFailure } from '../macros/evaluator';
import type { Identifier, ListDatum } from '../syntax';
import { acceptedPatterns, noMatchingRule } from './macros';
import { code, error } from './phrases';

export const TRANSFORMER = '(syntax-rules …), or a transformer such as (lambda (form) …)';
export const HAS_ERRORS = 'its code has errors';
export const CALLS_C = 'it may call C';

const MOST_CAUSES_SHOWN = 3;

export function notATransformer({ name }: Identifier, value: Span): Finding {
  return error(
    'wrong-part',
    value,
    `the value that defines the macro ${code(name)} is no transformer`,
    {
      hint: `Write ${TRANSFORMER}.`,
    },
  );
}

/** `unevaluated` are the forms that transformers needed, and that could not be run for them. */
export function transformerFailed(
  { name }: Identifier,
  use: Datum,
  { message, details }: TransformerFailure,
  unevaluated: ReadonlyMap<TopLevelForm, TransformerFailure>,
  hint: string | undefined,
): Finding {
  const { at, culprit = use, isViolation, patterns } = details;
  const { span } = culprit;
  if (isViolation) return error('syntax-error', span, message);
  if (patterns && use.kind === 'list' && culprit.kind === 'list' && isWhole(culprit, use)) {
    const lists = patterns.flatMap((pattern) => (pattern.kind === 'list' ? [pattern] : []));
    return noMatchingRule(use, lists);
  }
  if (patterns) {
    const text = `no pattern of the macro ${code(name)} matches ${code(culprit)}`;
    return error('no-matching-rule', span, text, { hint: acceptedPatterns(patterns) });
  }

  const related: Label[] = [...unevaluated].slice(-MOST_CAUSES_SHOWN).map(([form, failure]) => ({
    span: form.span,
    text: `this cannot run during expansion: ${failure.message}`,
  }));
  if (at && at.source !== NOWHERE.source && !isInside(at, span))
    related.push({ span: at, text: 'its transformer was here' });
  return error('transformer-failed', span, `the macro ${code(name)} failed: ${message}`, {
    related,
    hint,
  });
}

export function notSetUp({ span }: TopLevelForm, { message }: TransformerFailure): Finding {
  const text = 'this changes data that a macro uses, but the macro will not see the change';
  return {
    ...error('transformer-failed', span, text),
    severity: 'warning',
    label: `it cannot run during expansion: ${message}`,
  };
}

function isWhole(culprit: ListDatum, use: ListDatum): boolean {
  return culprit.span === use.span && culprit.items[0]?.span === use.items[0]?.span;
}

export function outOfPhase({ name, span }: Identifier, isInTransformer: boolean): Finding {
  return isInTransformer
    ? error('out-of-phase', span, `${code(name)} has no value yet when this transformer runs`, {
        label: 'this is a local variable of the code around the macro',
        hint: `Define it at the top level, or inside the transformer. To put the name in the expansion, write #'${name}.`,
      })
    : error('out-of-phase', span, `this expansion uses ${code(name)} outside its scope`, {
        hint: `A transformer's own variables are gone when its expansion runs. To put in the value, write #,${name} inside #\`( … ).`,
      });
}
