/** The keyboard. A key goes to the control that has the focus, then to the panel, then to the page. */
import { type View, VIEW_KEYS } from '../views';
import { toggleTheme } from './appearance';
import { all, byId, isShown } from './dom';
import type { LecturePage } from './page';
import { Cursor } from './picking';

type Actions = Readonly<Partial<Record<string, () => void>>>;

const TAKES_TEXT = 'textarea, select, [contenteditable], input:not([type=range], [type=checkbox])';

/** The keys that a control needs for itself. */
const OWN_KEYS = [
  ['button, summary, a, [type=checkbox]', /^( |Enter)$/],
  ['[type=range]', /^(Arrow|Home|End)/],
] as const;

/** How much of a panel Page Down moves by. */
const PAGE_SHARE = 0.85;

export function listenToKeys(page: LecturePage): void {
  const cursor = new Cursor(page.spotlight);
  // A click gives a panel the focus too, but must not take the arrows from the player.
  const { classList } = document.body;
  document.addEventListener('pointerdown', ({ target }) => {
    classList.add('clicked');
    for (const menu of all<HTMLDetailsElement>('.menu'))
      menu.open &&= menu.contains(target as Node);
  });
  document.addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (key === 'Tab') classList.remove('clicked');
    if (!(target instanceof Element) || target.closest(TAKES_TEXT)) return;
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (OWN_KEYS.some(([control, keys]) => target.matches(control) && keys.test(key))) return;
    const focused = all('.content').find((panel) => panel.contains(target) && isShown(panel));
    const ofPanel = panelActions(focused ?? page.mainPanel, cursor)[key];
    const ofPlayer = page.player.trackName ? playerActions(page)[key] : undefined;
    const isPanelFirst =
      focused && keepsKey(focused, key, page.player.trackName, classList.contains('clicked'));
    const action =
      (isPanelFirst ? ofPanel : undefined) ?? ofPlayer ?? ofPanel ?? pageActions(page)[key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/** Whether a panel that has the focus gets a key that the player would take too. */
function keepsKey(
  panel: Element,
  key: string,
  track: string | undefined,
  isClicked: boolean,
): boolean {
  if (panel.matches('#stack .content, .motion')) return false;
  const isPlayed = panel.matches(`#source .content, #${track} .content`);
  return !isClicked || (key.startsWith('Page') && !isPlayed);
}

function panelActions(panel: HTMLElement, cursor: Cursor): Actions {
  const scroll = (direction: number): void =>
    panel.scrollBy(0, direction * PAGE_SHARE * panel.clientHeight);
  return {
    ArrowLeft: () => cursor.move(panel, -1, 'item'),
    ArrowRight: () => cursor.move(panel, 1, 'item'),
    ArrowUp: () => cursor.move(panel, -1, 'row'),
    ArrowDown: () => cursor.move(panel, 1, 'row'),
    Home: () => cursor.moveToEnd(panel, 0),
    End: () => cursor.moveToEnd(panel, -1),
    Enter: () => cursor.widen(panel),
    PageUp: () => scroll(-1),
    PageDown: () => scroll(1),
  };
}

function playerActions({ player }: LecturePage): Actions {
  return {
    ' ': () => player.toggle(),
    ArrowLeft: () => player.step(-1),
    ArrowRight: () => player.step(1),
    // A presenter's remote control sends these two.
    PageUp: () => player.step(-1),
    PageDown: () => player.step(1),
    Home: () => player.seek(0),
    End: () => player.seek(Infinity),
    o: () => player.jump('over'),
    x: () => player.nextSpeed(),
    u: () => player.jump('out'),
  };
}

function pageActions(page: LecturePage): Actions {
  const views = Object.entries(VIEW_KEYS).map(
    ([view, key]) => [key, () => page.show(view as View)] as const,
  );
  return {
    ...Object.fromEntries(views),
    '+': () => page.zoom(1),
    '=': () => page.zoom(1),
    '-': () => page.zoom(-1),
    t: toggleTheme,
    '?': () => byId('help').toggleAttribute('open'),
    Escape() {
      const [menu] = all<HTMLDetailsElement>('.menu[open]');
      if (menu) {
        menu.open = false;
        menu.querySelector('summary')?.focus();
      } else {
        page.spotlight.hold(undefined);
        document.activeElement?.closest<HTMLElement>('.content')?.blur();
      }
    },
  };
}
