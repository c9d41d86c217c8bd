/** The parts of the page that tell of the run. */
import type { Finding } from '../../diagnostics/finding';
import { positionOf } from '../../diagnostics/position';
import { renderFindings } from '../../diagnostics/render';
import type { Span } from '../../diagnostics/span';
import type { Evaluation } from '../../session/evaluation';
import { drawBoxesAsSvg } from '../boxes';
import { isWithin } from '../subject';
import { NO_CALLS } from '../trace/narration';
import type { Trace } from '../trace/record';
import type { Recording } from '../trace/recording';
import type { Entry } from '../trace/transcript';
import { Markup, markup, origin } from './markup';
import { absence, dataElement } from './panel';

const DIAGRAM_COLUMNS = 60;

/** `browser/stack.ts` fills it from the recording. */
export function stackPanel({ procedures, frames, diagrams, steps }: Trace): Markup {
  if (steps.length === 0) return absence(NO_CALLS);
  const recording: Recording = { procedures, frames, diagrams, steps };
  return markup`${dataElement('recording', recording)}<ol id="calls"></ol><figure id="diagram" hidden></figure>`;
}

export function resultPanel(
  entries: readonly Entry[],
  { findings, ending }: Evaluation,
  shown: Span,
): Markup {
  const parts = entries.map((entry) => entryMarkup(entry, shown));
  const problems = renderFindings(findings, { colour: false }).trimEnd();
  if (problems !== '') parts.push(markup`<pre class="findings">${problems}</pre>`);
  if (ending.kind === 'exited') parts.push(absence(`Exited with status ${ending.status}.`));
  return parts.length > 0
    ? markup`${parts}`
    : absence('Nothing was printed, and there is no value.');
}

function entryMarkup(entry: Entry, shown: Span): Markup {
  switch (entry.kind) {
    case 'output':
      // A browser drops one newline at the start of a `pre`.
      return markup`<pre class="output">\n${entry.text}</pre>`;
    case 'picture': {
      // As an image, whatever the program sent can only be a picture.
      const data = Buffer.from(entry.svg).toString('base64');
      return markup`<img class="picture" alt="A picture that the program painted" src="data:image/svg+xml;base64,${data}">`;
    }
    case 'value': {
      const { text, type, span, diagram } = entry;
      const boxes = diagram
        ? markup`<figure class="diagram">${new Markup(drawBoxesAsSvg(diagram, DIAGRAM_COLUMNS))}</figure>`
        : '';
      return markup`<pre class="value" data-line="${positionOf(span).line}"${origin(span, shown)}>${text} <span class="type">: ${type}</span></pre>${boxes}`;
    }
  }
}

/** What stands above the panels: why the program failed or stopped, and what was not recorded. */
export function messages(
  { findings, ending }: Evaluation,
  notice: string | undefined,
  shown: Span,
): Markup {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const notices = [
    ending.kind === 'interrupted' ? 'The program was interrupted.' : '',
    notice ?? '',
  ]
    .join(' ')
    .trim();
  return markup`${errors[0] ? errorMessage(errors[0], errors.length - 1, shown) : ''}${
    notices === '' ? '' : markup`<p class="notice" role="status">${notices}</p>`
  }`;
}

function errorMessage({ span, message, hint }: Finding, more: number, shown: Span): Markup {
  const place = span && isWithin(span, shown) ? ` on line ${positionOf(span).line}` : '';
  const rest = [hint ?? '', more > 0 ? `Result lists ${more} more.` : ''].join(' ').trim();
  return markup`<p class="error" role="alert"${origin(span, shown)}><b>Error${place}:</b> ${message}${
    rest === '' ? '' : markup` <span class="faint">${rest}</span>`
  }</p>`;
}
