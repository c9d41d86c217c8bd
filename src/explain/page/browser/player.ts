import { byId, make } from './dom';
import { reveal } from './reveal';
import type { SourceView } from './source-view';
import type { Spotlight } from './spotlight';
import type { Timeline } from './timeline';

const STEP_MILLISECONDS = 900;
const SPEEDS = [1, 2, 4, 8, 0.5];

/** A timeline, and how it sits in the page. */
export interface Track {
  /** The player keeps its place in each track by this. */
  readonly name: string;
  readonly timeline: Timeline;
  readonly panel: Element;
  /** What its first step is called. */
  readonly firstNumber: 0 | 1;
  leave?(): void;
}

/** The one set of controls, which drives the track of the view that is shown. */
export class Player {
  private track: Track | undefined;
  /** A place outlives content that is too short for it, as a program is while it is being typed. */
  places = new Map<string, number>();
  private speed = 1;
  private timer: number | undefined;
  private readonly position = byId<HTMLInputElement>('position');

  constructor(
    private readonly source: SourceView,
    private readonly spotlight: Spotlight,
  ) {
    byId('back').addEventListener('click', () => this.step(-1));
    byId('forward').addEventListener('click', () => this.step(1));
    byId('play').addEventListener('click', () => this.toggle());
    byId('over').addEventListener('click', () => this.jump('over'));
    byId('out').addEventListener('click', () => this.jump('out'));
    byId('speed').addEventListener('click', () => this.nextSpeed());
    this.position.addEventListener('input', () => {
      this.seek(this.position.valueAsNumber - (this.track?.firstNumber ?? 0));
    });
  }

  /** The id of the panel whose track it has, if it has one. */
  get trackName(): string | undefined {
    return this.track?.name;
  }

  get index(): number {
    return Math.min(this.places.get(this.track?.name ?? '') ?? 0, this.last);
  }

  private get last(): number {
    return (this.track?.timeline.length ?? 1) - 1;
  }

  /** The source is left where it is, as someone may be typing in it. */
  load(track: Track | undefined): void {
    if (track?.name !== this.track?.name) this.pause();
    this.track?.leave?.();
    this.track = track;
    byId('player').hidden = !track;
    byId('follow').hidden = track?.name !== 'stack';
    this.show({ revealsSource: false });
  }

  seek(index: number): void {
    this.pause();
    this.moveTo(index);
  }

  step(count: number): void {
    this.seek(this.index + count);
  }

  jump(move: 'over' | 'out'): void {
    this.seek(this.track?.timeline[move](this.index) ?? this.index);
  }

  toggle(): void {
    if (this.timer !== undefined || !this.track) return this.pause();
    byId('play').textContent = 'Pause';
    this.playFrom(this.index === this.last ? 0 : this.index + 1);
  }

  nextSpeed(): void {
    this.speed = SPEEDS[(SPEEDS.indexOf(this.speed) + 1) % SPEEDS.length] ?? 1;
    byId('speed').textContent = `${this.speed < 1 ? '½' : this.speed}×`;
  }

  /** Draws the step at which the player stands. */
  show({ revealsSource = true } = {}): void {
    const { track, index } = this;
    const moment = track?.timeline.show(index);
    this.source.mark('current', moment?.range);
    // Until the stack is moved, the stages show their beginnings.
    this.spotlight.markCall(
      track?.name === 'stack' && this.places.has('stack') ? moment?.range : undefined,
    );
    if (!track || !moment) return;
    const [first, last] = [track.firstNumber, this.last + track.firstNumber];
    Object.assign(this.position, { min: first, max: last, value: index + first });
    byId('count').textContent = `${index + first} / ${last}`;
    byId('narration').replaceChildren(make('span', '', moment.sentence));
    this.spotlight.lightPanel(track.panel);
    if (moment.focus) reveal([moment.focus]);
    if (moment.range && revealsSource) this.source.reveal(moment.range);
  }

  private playFrom(index: number): void {
    this.moveTo(index);
    if (this.index === this.last) return this.pause();
    this.timer = window.setTimeout(
      () => this.playFrom(this.index + 1),
      STEP_MILLISECONDS / this.speed,
    );
  }

  private moveTo(index: number): void {
    if (!this.track) return;
    this.places.set(this.track.name, Math.max(0, Math.min(index, this.last)));
    this.show();
  }

  private pause(): void {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    byId('play').textContent = 'Play';
  }
}
