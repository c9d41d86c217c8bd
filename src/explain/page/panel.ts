import { type Caption, CAPTIONS } from '../stages';
import { type Markup, markup, scriptData } from './markup';
import { panelsOf, type View } from './views';

export type PanelName = Exclude<View, 'overview'> | 'source';

/** A stage at work, which the player shows in place of its finished output. */
export interface Motion {
  /** Names its maker in `browser/timelines.ts`, which is given the content and the data. */
  readonly kind: string;
  /** What the player says before the first step. */
  readonly invitation: string;
  readonly content: Markup;
  readonly data: unknown;
}

export const PANEL_CAPTIONS: Readonly<Record<PanelName, Caption>> = {
  ...CAPTIONS,
  source: { title: 'Source', sentence: 'Point at an expression to follow it. Click to hold it.' },
  stack: {
    title: 'Stack',
    sentence: 'A call adds a frame, a return removes it, and a tail call replaces it.',
  },
  result: { title: 'Result', sentence: 'What the program printed and painted, and its values.' },
};

export function panel(name: PanelName, content: Markup, motion?: Motion): Markup {
  const { title, sentence } = PANEL_CAPTIONS[name];
  const isHidden = !panelsOf('overview').includes(name);
  const moving = motion
    ? markup`<div class="content motion" tabindex="0" role="group" aria-label="${title}, step by step"
data-kind="${motion.kind}" data-invitation="${motion.invitation}" hidden><script type="text/html">${motion.content}</script></div>
${dataElement(`${name}-motion`, motion.data)}`
    : '';
  return markup`<section id="${name}" aria-label="${title}"${isHidden ? markup` hidden` : ''}>
<div class="caption"><h2>${title}</h2><p class="sentence">${sentence}</p></div>
<div class="content still" tabindex="0" role="group" aria-label="${title}">${content}</div>${moving}
</section>`;
}

export function dataElement(id: string, data: unknown): Markup {
  return markup`<script type="application/json" id="${id}">${scriptData(data)}</script>`;
}

/** What a panel says in place of its content. */
export function absence(reason: string): Markup {
  return markup`<p class="absence">${reason}</p>`;
}
