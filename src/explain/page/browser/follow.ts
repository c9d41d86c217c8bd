/** The stack's track, narrowed to the functions that are ticked in the Follow menu. */
import { following } from '../../trace/navigation';
import { encloses, type Procedure, type Recording } from '../../trace/recording';
import { byId, dataOf, make } from './dom';
import type { Player, Track } from './player';
import { StackTimeline } from './stack';

/** One line of the menu. */
interface Choice {
  /** The names of the procedures around it, and its own, which outlive an edit as indices do not. */
  readonly path: readonly string[];
  readonly procedures: Procedure[];
  calls: number;
}

export class StackTrack {
  private whole: Recording | undefined;
  private shown: Recording | undefined;
  private choices = new Map<string, Choice>();
  /** With none, all are followed. */
  private readonly ticked = new Set<string>();

  constructor(private readonly player: Player) {}

  /** Reads the page's content, which may be new. */
  load(): void {
    this.whole = dataOf('recording') as Recording | undefined;
    this.choices = choicesIn(this.whole);
    const labels = [...this.choices].map(([key, choice]) => this.label(key, choice));
    const legend = make('legend', '', 'Show only the steps of:');
    byId('follow')
      .querySelector('fieldset')
      ?.replaceChildren(legend, ...labels);
    this.narrow();
  }

  get track(): Track | undefined {
    if (!this.shown || !this.whole) return undefined;
    const timeline = new StackTimeline(this.shown, this.whole);
    return { name: 'stack', timeline, panel: byId('calls'), firstNumber: 1 };
  }

  private label(key: string, { path, calls }: Choice): HTMLElement {
    const box = Object.assign(make('input', ''), { type: 'checkbox', value: key });
    box.checked = this.ticked.has(key);
    box.addEventListener('change', () => {
      if (box.checked) this.ticked.add(key);
      else this.ticked.delete(key);
      this.change();
    });
    const label = make(
      'label',
      '',
      box,
      make('code', '', path.at(-1) ?? ''),
      make('small', 'faint', `× ${calls}`),
    );
    label.style.paddingLeft = `${(path.length - 1) * 1.4}em`;
    return label;
  }

  private narrow(): void {
    const choices = [...this.ticked].flatMap((key) => this.choices.get(key) ?? []);
    const chosen = choices.flatMap(({ procedures }) => procedures);
    this.shown = this.whole && chosen.length > 0 ? following(this.whole, chosen) : this.whole;
    const summary = byId('follow').querySelector('summary');
    if (summary) summary.textContent = chosen.length > 0 ? `Follow ${choices.length}` : 'Follow';
    byId('follow').classList.toggle('narrowed', chosen.length > 0);
  }

  /** Goes on from the first step that is still shown, at or after the one that was. */
  private change(): void {
    const steps = this.whole?.steps ?? [];
    const from = steps.findIndex((step) => step === this.shown?.steps[this.player.index]);
    this.narrow();
    const later = new Set(steps.slice(from));
    this.player.load(this.track);
    // With no call ahead there would be nothing to watch, so it starts again.
    const ahead = this.shown?.steps.filter((step) => later.has(step)) ?? [];
    const goesOn = this.shown === this.whole || ahead.some(({ kind }) => kind.endsWith('call'));
    this.player.seek(goesOn ? (this.shown?.steps.length ?? 0) - ahead.length : 0);
  }
}

/** Those that were called, in the order of the source. A nameless one goes with the one around it. */
function choicesIn(recording: Recording | undefined): Map<string, Choice> {
  const { procedures = [], frames = [] } = recording ?? {};
  const calls = new Map<Procedure | undefined, number>();
  for (const frame of frames) {
    const procedure = procedures[frame.procedure];
    calls.set(procedure, (calls.get(procedure) ?? 0) + 1);
  }
  const isNamed = ({ name }: Procedure): boolean => !name.startsWith('(');
  const called = procedures
    .filter((procedure) => calls.has(procedure))
    .sort((one, other) => (one.range?.start ?? 0) - (other.range?.start ?? 0));
  const choices = new Map<string, Choice>();
  for (const procedure of called) {
    const around = called.filter((outer) => isNamed(outer) && encloses(outer, procedure));
    if (around.length > 0 && !isNamed(procedure)) continue;
    const path = [...new Set(around.map(({ name }) => name)), procedure.name];
    const choice = choices.get(path.join(' ')) ?? { path, procedures: [], calls: 0 };
    choice.procedures.push(procedure);
    choice.calls += calls.get(procedure) ?? 0;
    choices.set(path.join(' '), choice);
  }
  return choices;
}
