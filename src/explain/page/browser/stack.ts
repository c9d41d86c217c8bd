/** The timeline of the call stack: its frames, and a diagram of the values at the top. */
import { drawBoxesAsSvg } from '../../boxes/svg';
import { counted, describeGap, describeStep, markOf } from '../../trace/narration';
import { stepOut, stepOver } from '../../trace/navigation';
import {
  depthAt,
  type Frame,
  frameAt,
  type Recording,
  stackAt,
  type Step,
} from '../../trace/recording';
import { all, byId, isShown, make, proseAndCode, tie } from './dom';
import { reveal } from './reveal';
import type { Moment, Timeline } from './timeline';

/** More than any window has room for. */
const MOST_FRAMES = 80;

/** A diagram's font is 15 pixels high and 9 wide, and is scaled to the page's. */
const DIAGRAM_FONT = { height: 15, width: 9 };
const FEWEST_COLUMNS = 30;

export class StackTimeline implements Timeline {
  /** `recording` may have only some of the steps of `whole`. */
  constructor(
    private readonly recording: Recording,
    private readonly whole: Recording,
  ) {}

  get length(): number {
    return this.recording.steps.length;
  }

  over(index: number): number {
    return stepOver(this.recording, index);
  }

  out(index: number): number {
    return stepOut(this.recording, index);
  }

  show(index: number): Moment {
    const { recording } = this;
    const step = recording.steps[index];
    if (!step) return { sentence: '' };
    const top = frameAt(recording, step.frame);
    this.drawDiagram(step.kind === 'return' ? step.diagram : top?.diagram);
    this.drawFrames(step);
    this.markResults(step);
    byId('source').dataset['step'] = step.kind;
    const range = (step.kind === 'error' ? step.range : undefined) ?? top?.site;
    return { sentence: proseAndCode(describeStep(recording, step)), range };
  }

  /** Marks what the program has yet to show. A top-level call's value comes with its return. */
  private markResults(step: Step): void {
    const { steps } = this.whole;
    const isFinal =
      step === steps.at(-1) || (step.kind === 'return' && depthAt(this.whole, step) === 1);
    const reached = steps.indexOf(step) + (isFinal ? 1 : 0);
    const entries = all('#result [data-after]');
    const shown = entries.filter(
      (entry) => !entry.classList.toggle('later', Number(entry.dataset['after']) > reached),
    );
    if (byId('result').closest('[data-view=stack]')) reveal(shown.slice(-1).filter(isShown));
  }

  private drawFrames(step: Step): void {
    const stack = stackAt(this.recording, step, MOST_FRAMES);
    // After a gap, an error happened somewhere above the last frame that was recorded.
    const failsAbove = step.kind === 'error' && (stack.length === 0 || step.missed !== undefined);
    const items = stack.map((frame, row) =>
      this.item(frame, row === 0 && !failsAbove ? step : undefined),
    );
    const gap = step.missed ? [make('li', 'gap', describeGap(step.missed))] : [];
    if (failsAbove) items.unshift(make('li', 'error', make('b', '', markOf(step))), ...gap);
    const list = byId('calls');
    list.style.setProperty('--digits', `${String(depthAt(this.recording, step)).length}ch`);
    list.replaceChildren(...items);
    if (list.scrollHeight <= list.clientHeight && stack.length < MOST_FRAMES) return;
    // The lowest frames give way to a line that counts them.
    const more = make('li', 'gap', '…');
    list.append(more);
    const floor = list.getBoundingClientRect().top + list.clientHeight - 1.3 * more.offsetHeight;
    const cut = items.slice(1).filter((item) => item.getBoundingClientRect().bottom > floor);
    const kept = items.filter((item) => item.dataset['depth'] && !cut.includes(item));
    const hidden = depthAt(this.recording, step) - kept.length;
    more.textContent = `… ${counted(hidden, 'more frame')}`;
    for (const item of hidden > 0 ? cut : [more]) item.remove();
  }

  /** A frame stands for its call. An unseen part of it stands for the procedure that it is running. */
  private item({ call, site, procedure, depth }: Frame, step: Step | undefined): HTMLElement {
    const body = make('span', 'body');
    const item = make('li', step?.kind ?? 'waiting', make('code', '', call), body);
    if (step) item.append(make('b', '', markOf(step)));
    item.title = call;
    item.dataset['depth'] = String(depth);
    tie(item, site);
    tie(body, this.recording.procedures[procedure]?.range);
    return item;
  }

  private drawDiagram(index: number | undefined): void {
    const figure = byId('diagram');
    const graph = this.recording.diagrams[index ?? -1];
    figure.hidden = !graph;
    const scale = parseFloat(getComputedStyle(figure).fontSize) / DIAGRAM_FONT.height;
    const columns = Math.floor(figure.clientWidth / scale / DIAGRAM_FONT.width) - 6;
    figure.innerHTML = graph ? drawBoxesAsSvg(graph, Math.max(FEWEST_COLUMNS, columns)) : '';
    scaleDiagrams(figure);
    const height = figure.firstElementChild?.getBoundingClientRect().height ?? 0;
    byId('calls').style.setProperty('--diagram', `${height}px`);
  }
}

/** Diagrams are measured in pixels, and must grow with the text. */
export function scaleDiagrams(root: ParentNode): void {
  for (const svg of root.querySelectorAll<SVGSVGElement>('svg.boxes')) {
    svg.style.width = `${svg.viewBox.baseVal.width / DIAGRAM_FONT.height}em`;
    svg.style.fontSize = 'inherit';
    svg.querySelector('g')?.setAttribute('font-size', String(DIAGRAM_FONT.height));
  }
}
