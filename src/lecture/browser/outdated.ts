/**
 * A program is faulty for most of the time that it is being typed. So that the panels neither flash
 * nor lose their scrolling, a stage that the fault stops keeps its last output, faded, under the
 * sentence that says so.
 */
import { all, make } from '../../explain/page/browser/dom';

export function keepOutdated(part: Element, old: Element): void {
  const [absence] = all(':scope:not(#stack, #result) > .still > .absence', part);
  const output = all('.still > :not(.absence, .outdated), .outdated > *', old);
  if (!absence || output.length === 0) return;
  const outdated = make('div', 'outdated', ...output);
  outdated.inert = true;
  // Its places are in another text, so nothing in it can be picked.
  for (const element of all('[data-start]', outdated)) element.removeAttribute('data-start');
  absence.after(outdated);
}
