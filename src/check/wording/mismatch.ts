import { typePrinter } from '../../core/print-type';
import type { Label } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import type { Voice, Words } from '.';
import { mismatchHint } from './mismatch-hints';
import { calleeText, type ProblemOf } from './phrases';

type Mismatch = ProblemOf<'mismatch'>;

/** The types of a mismatch as text. */
export interface Shown {
  readonly expected: string;
  readonly found: string;
  readonly expectedPart: string;
  readonly foundPart: string;
}

export function wordMismatch(mismatch: Mismatch, voice: Voice): Words {
  const { expected, found, expectedPart, foundPart } = mismatch;
  const show = typePrinter([expected, found, expectedPart, foundPart], voice.notation);
  const shown = {
    expected: show(expected),
    found: show(found),
    expectedPart: show(expectedPart),
    foundPart: show(foundPart),
  };
  const advice = mismatchHint(mismatch, shown, voice.dialect);
  const isDeep = shown.expectedPart !== shown.expected && shown.foundPart !== shown.found;
  return {
    message: headline(mismatch, shown),
    label: labelOf(mismatch, shown),
    related: reasons(mismatch, shown).filter(({ span }) => isWorthShowing(span, mismatch.span)),
    details: isDeep
      ? [`${shown.foundPart} comes where ${shown.expectedPart} is needed.`]
      : undefined,
    ...(typeof advice === 'object' ? advice : { hint: advice }),
  };
}

export function wordInfiniteType({ other, span }: ProblemOf<'infinite-type'>, voice: Voice): Words {
  const advice =
    'Look for swapped arguments, or `car` in place of `cdr`. For a tree, use `define-type`, test with `pair?`, or declare Any.';
  return {
    message: 'a type would have to contain itself, so it becomes Any',
    label: 'this is a part of a value, and also stands for the whole',
    related:
      other && isWorthShowing(other, span) ? [{ span: other, text: 'the whole is used here' }] : [],
    hint: voice.dialect === 'curly' ? undefined : advice,
  };
}

function headline({ expectation }: Mismatch, { expected, found }: Shown): string {
  switch (expectation.kind) {
    case 'argument':
    case 'handed-on':
      return `${calleeText(expectation.callee)} expects ${expected}, but is given ${found}`;
    case 'callback':
      return `${calleeText(expectation.callee)} expects a procedure that gives ${expected}, but this gives ${found}`;
    case 'condition':
      return `a condition must be Bool, but this is ${found}`;
    case 'branch':
      return `the branches have different types: ${expected} and ${found}`;
    case 'element':
      return `a ${expectation.container} holds one type, but this one has ${expected} and ${found}`;
    case 'assignment':
    case 'definition':
      return `\`${expectation.name}\` holds ${expected}, but is given ${found}`;
    case 'declaration':
      return `the declaration of \`${expectation.name}\` promises ${expected}, but this is ${found}`;
    case 'pattern':
      return `this pattern matches ${expected}, but the value is ${found}`;
    case 'sequence':
      return `expected a generator, list, vector or string, but found ${found}`;
    case 'ascription':
    case 'field':
    case 'result':
      return `expected ${expected}, but found ${found}`;
  }
}

function labelOf({ expectation, isMissingElse }: Mismatch, { expected, found }: Shown): string {
  if (isMissingElse) return 'this gives no value when its test fails';
  if (expectation.kind === 'handed-on')
    return `${calleeText(expectation.via)} takes the ${found} from this`;
  return expectation.kind === 'pattern' ? `this is for ${expected}` : `this is ${found}`;
}

/** Where the two types came from. */
function reasons({ expectation, expectedBecause, foundBecause }: Mismatch, shown: Shown): Label[] {
  const labels: Label[] = [];
  if (expectation.kind === 'branch')
    labels.push({ span: expectation.first, text: `this branch is ${shown.expected}` });
  else if (expectation.kind === 'element')
    labels.push({ span: expectation.first, text: `this element is ${shown.expected}` });
  else if (expectedBecause)
    labels.push({
      span: expectedBecause,
      text: `${shown.expectedPart} is expected because of this`,
    });
  else if ('callee' in expectation) {
    labels.push({ span: expectation.callee.span, text: `expects ${shown.expected}` });
  }
  const isRepeated = labels.some(
    ({ span }) => span.source === foundBecause?.source && span.start === foundBecause.start,
  );
  if (foundBecause && !isRepeated)
    labels.push({ span: foundBecause, text: `the ${shown.foundPart} comes from here` });
  return labels;
}

function isWorthShowing(span: Span, culprit: Span): boolean {
  if (span.source.isLibrary === true || span.source.text === '') return false;
  return span.source !== culprit.source || span.end <= culprit.start || span.start >= culprit.end;
}
