/** The stack's track, narrowed to the functions that are ticked in the Follow menu. */
import { following } from '../../trace/navigation';
import type { Recording } from '../../trace/recording';
import { byId, dataOf, make } from './dom';
import type { Player, Track } from './player';
import { StackTimeline } from './stack';

export class StackTrack {
  private whole: Recording | undefined;
  private shown: Recording | undefined;
  /** With none, all are followed. */
  private readonly names = new Set<string>();

  constructor(private readonly player: Player) {}

  /** Reads the page's content, which may be new. */
  load(): void {
    this.whole = dataOf('recording') as Recording | undefined;
    const choices = [...this.callCounts()].map(([name, calls]) => this.choice(name, calls));
    const legend = make('legend', '', 'Show only the steps of:');
    byId('follow')
      .querySelector('fieldset')
      ?.replaceChildren(legend, ...choices);
    this.narrow();
  }

  get track(): Track | undefined {
    if (!this.shown) return undefined;
    const timeline = new StackTimeline(this.shown);
    return { name: 'stack', timeline, panel: byId('calls'), firstNumber: 1 };
  }

  /** In the order of the source. A name that was never called is left out. */
  private callCounts(): Map<string, number> {
    const { procedures = [], frames = [] } = this.whole ?? {};
    const calls = procedures.map(() => 0);
    for (const { procedure } of frames) calls[procedure] = (calls[procedure] ?? 0) + 1;
    const counts = new Map<string, number>();
    const ordered = procedures
      .map(({ name, range }, index) => ({
        name,
        start: range?.start ?? 0,
        calls: calls[index] ?? 0,
      }))
      .sort((one, other) => one.start - other.start);
    for (const { name, calls } of ordered) {
      if (calls > 0) counts.set(name, (counts.get(name) ?? 0) + calls);
    }
    return counts;
  }

  private choice(name: string, calls: number): HTMLElement {
    const box = Object.assign(make('input', ''), { type: 'checkbox', value: name });
    box.checked = this.names.has(name);
    box.addEventListener('change', () => {
      if (box.checked) this.names.add(name);
      else this.names.delete(name);
      this.change();
    });
    return make('label', '', box, make('code', '', name), make('small', 'faint', `× ${calls}`));
  }

  private narrow(): void {
    const called = this.callCounts();
    const names = new Set([...this.names].filter((name) => called.has(name)));
    this.shown = this.whole && names.size > 0 ? following(this.whole, names) : this.whole;
    const summary = byId('follow').querySelector('summary');
    if (summary) summary.textContent = names.size > 0 ? `Follow ${names.size}` : 'Follow';
    byId('follow').classList.toggle('narrowed', names.size > 0);
  }

  /** Goes on from the first step that is still shown, at or after the one that was. */
  private change(): void {
    const steps = this.whole?.steps ?? [];
    const from = steps.findIndex((step) => step === this.shown?.steps[this.player.index]);
    this.narrow();
    const later = new Set(steps.slice(from));
    this.player.load(this.track);
    this.player.seek(this.shown?.steps.findIndex((step) => later.has(step)) ?? 0);
  }
}
