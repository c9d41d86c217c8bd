/** The behaviour of the lecture page. Its content is all in the HTML that `../content.ts` writes. */
import './styles/theme.css';
import './styles/layout.css';
import './styles/code.css';
import './styles/run.css';
import './styles/narrow.css';

import { panelsOf, type View } from '../views';
import { setTheme, toggleTheme, zoom } from './appearance';
import { all, byId, isShown, rangeOf } from './dom';
import { StackTrack } from './follow';
import { listenToKeys } from './keys';
import { type Inheritance, Parts } from './parts';
import { pickByPointer } from './picking';
import { Player, type Track } from './player';
import { centreRoots } from './reveal';
import { PLAIN_SOURCE, type SourceView } from './source-view';
import { Spotlight } from './spotlight';
import { scaleDiagrams } from './stack';
import { stageTrack } from './timelines';

export interface PageOptions {
  /** An editor, which from now on owns `#source .content`. */
  readonly source?: SourceView;
}

export function startPage({ source = PLAIN_SOURCE }: PageOptions = {}): LecturePage {
  const page = new LecturePage(source);
  if (source !== PLAIN_SOURCE) byId('source').classList.add('editor');
  pickByPointer(page.spotlight, page.main);
  listenToKeys(page);
  for (const tab of all('nav button')) {
    tab.addEventListener('click', () => page.show(tab.dataset['view'] as View));
  }
  byId('smaller').addEventListener('click', () => page.zoom(-1));
  byId('larger').addEventListener('click', () => page.zoom(1));
  byId('theme').addEventListener('click', toggleTheme);
  page.main.addEventListener('click', ({ target }) => {
    if (!(target instanceof Element && target.matches('.notice button'))) return;
    target.parentElement?.remove();
    page.player.show();
  });
  window.addEventListener('resize', () => page.player.show({ revealsSource: false }));
  setTheme(matchMedia('(prefers-color-scheme: dark)').matches);
  page.load();
  page.show('overview');
  return page;
}

export class LecturePage {
  readonly main = document.querySelector('main') as HTMLElement;
  readonly spotlight: Spotlight;
  readonly player: Player;
  private readonly stack: StackTrack;
  private view: View = 'overview';
  /** A stage's track is made when its view is first shown. */
  private readonly tracks = new Map<View, Track | undefined>();
  private readonly parts = new Parts((part) => {
    for (const panel of all('.content', part)) this.spotlight.lightPanel(panel);
  });

  constructor(private readonly source: SourceView) {
    this.spotlight = new Spotlight(source);
    this.player = new Player(source, this.spotlight);
    this.stack = new StackTrack(this.player);
  }

  /** Where keys go if no panel has the focus. */
  get mainPanel(): HTMLElement {
    const section = byId(panelsOf(this.view).at(-1) ?? 'source');
    return all(':scope > .content', section).find(isShown) ?? section;
  }

  show(view: View): void {
    this.view = view;
    this.parts.install(panelsOf(view), () => this.arrange());
    this.settle();
  }

  zoom(direction: 1 | -1): void {
    zoom(direction);
    this.settle();
  }

  /** Puts new content in place of the old, and keeps the view, the steps, the pick and the scrolling. */
  replace(parts: Readonly<Record<string, string>>, inherit?: Inheritance): void {
    this.parts.receive(parts, inherit);
    this.parts.install(['messages', 'result', 'stack', ...panelsOf(this.view)], () => {
      this.load();
      this.arrange();
    });
    this.spotlight.reveal(byId('source'));
  }

  /** Reads the content that is in the page. */
  load(): void {
    this.tracks.clear();
    this.stack.load();
    this.spotlight.load();
    scaleDiagrams(byId('result'));
    const [error] = all('#messages .error[data-start]');
    this.source.mark('fault', error && rangeOf(error));
  }

  private arrange(): void {
    const { view } = this;
    this.main.dataset['view'] = view;
    for (const section of all('section')) section.hidden = !panelsOf(view).includes(section.id);
    for (const tab of all('nav button')) {
      tab.setAttribute('aria-pressed', String(tab.dataset['view'] === view));
    }
    const showsStack = panelsOf(view).includes('stack');
    if (!showsStack && !this.tracks.has(view)) this.tracks.set(view, stageTrack(byId(view)));
    delete byId('source').dataset['step'];
    this.player.load(showsStack ? this.stack.track : this.tracks.get(view));
    centreRoots();
  }

  /** After the layout has changed, brings back into sight the step, or the error, and then the pick. */
  private settle(): void {
    this.player.show();
    const [error] = all('#messages .error[data-start]');
    if (error && this.player.index === 0) this.source.reveal(rangeOf(error));
    this.spotlight.reveal();
  }
}
