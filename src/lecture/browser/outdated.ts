/**
 * A program is faulty for most of the time that it is being typed. So that the panels neither flash
 * nor lose their scrolling, a stage that the fault stops keeps its last output, faded, under the
 * sentence that says so.
 */
import { all, make } from '../../explain/page/browser/dom';

export function withOutdatedStages(html: string): string {
  const template = document.createElement('template');
  template.innerHTML = html;
  for (const absence of all('#stages > :not(#stack) > .still > .absence', template.content)) {
    const [old] = all(`#${absence.closest('section')?.id} > .still`);
    const children = [...((old?.querySelector('.outdated') ?? old)?.children ?? [])];
    const output = children.filter((child) => !child.matches('.absence'));
    if (output.length === 0) continue;
    const outdated = make('div', 'outdated', ...output.map((child) => child.cloneNode(true)));
    outdated.inert = true;
    // Its places are in another text, so nothing in it can be picked.
    for (const element of all('[data-start]', outdated)) element.removeAttribute('data-start');
    absence.after(outdated);
  }
  return template.innerHTML;
}
