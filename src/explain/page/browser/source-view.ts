import { contains } from '../../trace/recording';
import { all, isSame, type Range, rangeOf } from './dom';
import { reveal } from './reveal';

/** What is picked, what the player's step is about, and where the error is. */
export type Mark = 'lit' | 'current' | 'fault';

/** Whatever shows the program's text. */
export interface SourceView {
  mark(kind: Mark, range: Range | undefined): void;
  reveal(range: Range): void;
}

/** The source panel as `source-panel.ts` wrote it. */
export const PLAIN_SOURCE: SourceView = {
  mark(kind, range) {
    for (const element of all(`#source .${kind}`)) element.classList.remove(kind);
    for (const element of range ? elementsFor(range) : []) element.classList.add(kind);
  },
  reveal: (range) => reveal(elementsFor(range)),
};

/** The outermost elements inside a range, or else those of the smallest expression around it. */
function elementsFor(range: Range): HTMLElement[] {
  const elements = all('#source [data-start]');
  const inside = new Set<Element | null>(elements.filter((it) => contains(range, rangeOf(it))));
  if (inside.size > 0)
    return elements.filter((it) => inside.has(it) && !inside.has(it.parentElement));
  const around = elements.findLast((element) => contains(rangeOf(element), range));
  return around ? elements.filter((element) => isSame(rangeOf(element), rangeOf(around))) : [];
}
