/**
 * Replaces the parts of an open page. Parsing them all at once would hold up the typing in a long
 * program, so those that are out of sight wait until they are shown, or come one at a time.
 */
import { all, byId, isShown } from './dom';

/** May move something of the old part into the one that replaces it. */
export type Inheritance = (part: Element, old: Element) => void;

/** Between two parts, for the keys that have been pressed meanwhile. */
const GAP_MILLISECONDS = 30;

export class Parts {
  /** The last HTML of each. A part that has not changed since is left alone. */
  private readonly given = new Map<string, string>();
  private readonly waiting = new Set<string>();
  private inherit: Inheritance | undefined;
  private timer: number | undefined;

  constructor(private readonly onInstalled: (part: Element) => void) {}

  receive(parts: Readonly<Record<string, string>>, inherit: Inheritance | undefined): void {
    this.inherit = inherit;
    for (const [id, html] of Object.entries(parts)) {
      if (byId(id).matches('.editor') || this.given.get(id) === html) continue;
      this.given.set(id, html);
      this.waiting.add(id);
    }
  }

  /** `arrange` shows the new parts, which can only then be scrolled as the old ones were. */
  install(ids: readonly string[], arrange: () => void): void {
    const restorers = ids.flatMap((id) => (this.waiting.delete(id) ? this.swap(id) : []));
    arrange();
    for (const restore of restorers) restore();
    window.clearTimeout(this.timer);
    const [next] = this.waiting;
    if (next === undefined) return;
    const later = (): void => this.install([next], () => (byId(next).hidden = true));
    this.timer = window.setTimeout(later, GAP_MILLISECONDS);
  }

  /** Gives the means to restore its scrolling and its focus. */
  private swap(id: string): () => void {
    const old = byId(id);
    const scrolls = all('.content', old).map((panel) => !old.hidden && panel.scrollTop);
    const hasFocus = old.contains(document.activeElement);
    const template = document.createElement('template');
    template.innerHTML = this.given.get(id) ?? '';
    const part = template.content.firstElementChild as Element;
    this.inherit?.(part, old);
    old.replaceWith(part);
    this.onInstalled(part);
    return () =>
      all('.content', part).forEach((panel, index) => {
        const top = scrolls[index];
        if (top) panel.scrollTop = top;
        if (hasFocus && isShown(panel)) panel.focus({ preventScroll: true });
      });
  }
}
