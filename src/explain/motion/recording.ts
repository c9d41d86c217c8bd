/**
 * A stage's recording is still markup in which each element says at which steps it is there. The
 * browser has only to compare those with the step being shown, and a page grows with the changes
 * from step to step rather than with a picture of each.
 */
import type { Finding } from '../../diagnostics/finding';
import { isInside, type Span, textOf } from '../../diagnostics/span';
import { abbreviate } from '../line';
import { type Markup, markup } from '../page/markup';
import type { Motion } from '../page/panel';
import type { Step } from './step';

/** The most steps of one stage that a page holds. */
export const MOST_STEPS = 2000;

const QUOTE_WIDTH = 36;

/** From one step up to, but not including, another. Without `until` it lasts to the end. */
export interface Lifetime {
  from: number;
  until?: number;
}

export function lifetime({ from, until }: Lifetime): Markup {
  return markup` data-from="${from}"${until === undefined ? '' : markup` data-until="${until}"`}`;
}

/** Has the element scrolled into sight at these steps. */
export function focusAt(...steps: readonly number[]): Markup {
  return markup` data-focus="${[...new Set(steps)].join(' ')}"`;
}

export function isEverShown({ from, until = Infinity }: Lifetime): boolean {
  return from < Math.min(until, MOST_STEPS);
}

/** The user's text, short enough for a sentence. */
export function excerpt(span: Span): string {
  // One more character than fits is enough to abbreviate by, however many spaces they include.
  const end = Math.min(span.end, span.start + 20 * QUOTE_WIDTH);
  return abbreviate(textOf({ ...span, end }), QUOTE_WIDTH);
}

export class Recording {
  private readonly steps: Step[] = [];
  /** Set once a step has been left out, after which no other is recorded. */
  isCut = false;

  /** `shown` is the text that the page shows. */
  constructor(private readonly shown: Span) {}

  /** The number that the next step will have. */
  get length(): number {
    return this.steps.length;
  }

  /** Whether there is room for another step. Asking says that there is another to record. */
  hasRoom(): boolean {
    this.isCut ||= this.steps.length >= MOST_STEPS;
    return !this.isCut;
  }

  add(sentence: string, span?: Span): void {
    const range = span && isInside(span, this.shown) && { start: span.start, end: span.end };
    this.steps.push(range ? { sentence, range } : { sentence });
  }

  /** A stage that got somewhere and then failed has its error as its last step. */
  addError(findings: readonly Finding[]): void {
    const error = findings.find(({ severity }) => severity === 'error');
    if (error && this.length > 0 && this.hasRoom())
      this.add(`An error: ${error.message}.`, error.span);
  }

  /** There is no motion without a step. */
  finish(invitation: string, content: Markup): Motion | undefined {
    const { steps, isCut } = this;
    const last = steps.at(-1);
    if (!last) return undefined;
    if (!isCut) return { kind: 'phases', invitation, content, data: steps };
    const ending = `${last.sentence} The recording stops here, though the stage went on.`;
    return {
      kind: 'phases',
      invitation: `${invitation} Only its first ${steps.length} steps were recorded.`,
      content,
      data: steps.with(-1, { ...last, sentence: ending }),
    };
  }
}
