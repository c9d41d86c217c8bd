/** Plays a stage's recording, by telling each element how the step lies to its lifetime. */
import './motion.css';

import { all, expressionRanges, type Range } from '../../page/browser/dom';
import { reveal } from '../../page/browser/reveal';
import type { Timeline } from '../../page/browser/timeline';
import { contains } from '../../trace/recording';
import type { Step } from '../step';

/** The styles say what each looks like. Unless they say otherwise, `future` and `past` are hidden. */
type Phase = 'future' | 'fresh' | 'present' | 'past';

export function phasesTimeline(root: HTMLElement, data: unknown): Timeline {
  const steps = data as readonly Step[];
  const elements = all<HTMLElement | SVGElement>('[data-from]', root);
  return {
    length: steps.length,
    show(index) {
      for (const { dataset } of elements) {
        const phase = phaseAt(index, Number(dataset['from']), Number(dataset['until'] ?? Infinity));
        if (dataset['phase'] !== phase) dataset['phase'] = phase;
      }
      // A motion has several boxes that scroll, and the player sees to the last.
      const foci = fociAt(index, root);
      const focus = foci.pop();
      for (const other of foci) reveal([other]);
      return { sentence: '', ...steps[index], focus };
    },
    over: (index) => endsOfExpressions(steps, index + 1)[0] ?? index + 1,
    out: (index) => endsOfExpressions(steps, index).find((end) => end > index) ?? index + 1,
  };
}

/** A step that draws nothing, as when the parser takes a comma, keeps those of the step before. */
function fociAt(index: number, root: HTMLElement): HTMLElement[] {
  const foci = all(`[data-focus~="${index}"]`, root);
  return foci.length > 0 || index <= 0 ? foci : fociAt(index - 1, root);
}

/** For each expression around a step's text, from the innermost, the last step before the stage leaves it. */
function endsOfExpressions(steps: readonly Step[], index: number): number[] {
  const isWithin = (expression: Range, { range }: Partial<Step> = {}): boolean =>
    range !== undefined && contains(expression, range);
  const expressions = expressionRanges().filter((expression) => isWithin(expression, steps[index]));
  return expressions.reverse().map((expression) => {
    let last = index;
    while (isWithin(expression, steps[last + 1])) last++;
    return last;
  });
}

function phaseAt(step: number, from: number, until: number): Phase {
  if (step < from) return 'future';
  if (step >= until) return 'past';
  return step === from ? 'fresh' : 'present';
}
