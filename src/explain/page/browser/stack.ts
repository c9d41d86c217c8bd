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
import { byId, make, tie } from './dom';
import type { Moment, Timeline } from './timeline';

const MOST_FRAMES = 100;

/** A diagram's font is 15 pixels high and 9 wide, and is scaled to the page's. */
const DIAGRAM_FONT = { height: 15, width: 9 };
const FEWEST_COLUMNS = 30;

export class StackTimeline implements Timeline {
  constructor(readonly recording: Recording) {}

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
    this.drawFrames(step);
    this.drawDiagram(step.kind === 'return' ? step.diagram : top?.diagram);
    byId('source').dataset['step'] = step.kind;
    const range = (step.kind === 'error' ? step.range : undefined) ?? top?.site;
    return { sentence: describeStep(recording, step), range };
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
    const hidden = depthAt(this.recording, step) - stack.length;
    if (hidden > 0) items.push(make('li', 'gap', `… ${counted(hidden, 'more frame')}`));
    byId('calls').replaceChildren(...items);
    byId('calls').scrollTop = 0;
  }

  /** A frame stands for its call. An unseen part of it stands for the procedure that it is running. */
  private item({ call, site, procedure }: Frame, step: Step | undefined): HTMLElement {
    const body = make('span', 'body');
    const item = make('li', step?.kind ?? 'waiting', make('code', '', call), body);
    if (step) item.append(make('b', '', markOf(step)));
    item.title = call;
    tie(item, site);
    tie(body, this.recording.procedures[procedure]?.range);
    return item;
  }

  private drawDiagram(index: number | undefined): void {
    const figure = byId('diagram');
    const graph = this.recording.diagrams[index ?? -1];
    figure.hidden = this.recording.diagrams.length === 0;
    const scale = parseFloat(getComputedStyle(figure).fontSize) / DIAGRAM_FONT.height;
    const columns = Math.floor(figure.clientWidth / scale / DIAGRAM_FONT.width) - 6;
    figure.innerHTML = graph ? drawBoxesAsSvg(graph, Math.max(FEWEST_COLUMNS, columns)) : '';
    scaleDiagrams(figure);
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
