/** The parts of the page that tell of the run. */
import type { Finding } from '../../diagnostics/finding';
import { placeOf, positionOf } from '../../diagnostics/position';
import { renderFindings } from '../../diagnostics/render';
import { isInside, type Span } from '../../diagnostics/span';
import type { Evaluation } from '../../session/evaluation';
import { drawBoxesAsSvg } from '../boxes';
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
  const parts = entries.map((entry, index) =>
    entryMarkup(entry, shown, entries[index - 1], entries[index + 1]),
  );
  const problems = renderFindings(findings, { colour: false }).trimEnd();
  if (problems !== '') parts.push(markup`<pre class="findings">${problems}</pre>`);
  if (ending.kind === 'exited') parts.push(absence(`Exited with status ${ending.status}.`));
  return parts.length > 0
    ? markup`${parts}`
    : absence('Nothing was printed, and there is no value.');
}

/** Each says after how many steps it came. Pieces of output that touch share one `pre`. */
function entryMarkup(entry: Entry, shown: Span, before?: Entry, after?: Entry): Markup {
  const when = markup`data-after="${entry.steps}"`;
  switch (entry.kind) {
    case 'output': {
      const opening = before?.kind === 'output' ? '' : markup`<pre class="output">`;
      const closing = after?.kind === 'output' ? '' : markup`</pre>`;
      return markup`${opening}<span ${when}>${entry.text}</span>${closing}`;
    }
    case 'picture': {
      // As an image, whatever the program sent can only be a picture.
      const data = Buffer.from(entry.svg).toString('base64');
      return markup`<img class="picture" ${when} alt="A picture that the program painted" src="data:image/svg+xml;base64,${data}">`;
    }
    case 'value': {
      const { text, type, span, diagram } = entry;
      const boxes = diagram
        ? markup`<figure class="diagram">${new Markup(drawBoxesAsSvg(diagram, DIAGRAM_COLUMNS))}</figure>`
        : '';
      return markup`<pre class="value" ${when} data-line="${positionOf(span).line}"${origin(span, shown)}>${text} <span class="type">: ${type}</span></pre>${boxes}`;
    }
  }
}

/** What stands above the panels: why the program failed or stopped, and what was not recorded. */
export function messages(
  { findings, ending }: Evaluation,
  shown: Span,
  { notice, steps = [] }: Partial<Trace> = {},
): Markup {
  const last = steps.at(-1);
  const call = last?.kind === 'error' && last.range ? { ...shown, ...last.range } : undefined;
  const errors = findings.filter(({ severity }) => severity === 'error');
  const notices = [
    ending.kind === 'exited' && ending.status !== 0
      ? `The program exited with status ${ending.status}.`
      : '',
    ending.kind === 'interrupted' ? 'The program was interrupted.' : '',
    notice ?? '',
  ]
    .join(' ')
    .trim();
  return markup`${errors[0] ? errorMessage(errors[0], errors.length - 1, shown, call) : ''}${
    notices === ''
      ? ''
      : markup`<p class="notice" role="status"><button aria-label="Dismiss" title="Dismiss">✕</button>${notices}</p>`
  }`;
}

/** An error in another file is tied to the `call` in this one that led to it. */
function errorMessage(
  { span, message, hint }: Finding,
  more: number,
  shown: Span,
  call: Span | undefined,
): Markup {
  const isHere = span && isInside(span, shown);
  const here = isHere ? span : call;
  const place =
    (here ? ` on line ${positionOf(here).line}` : '') +
    (span && !isHere ? ` (at ${placeOf(span)})` : '');
  const rest = [hint ?? '', more > 0 ? `Result lists ${more} more.` : ''].join(' ').trim();
  const stop = /[.?!]$/.test(message) ? '' : '.';
  return markup`<p class="error" role="alert"${origin(here, shown)}><b>Error${place}:</b> ${message}${
    rest === '' ? '' : markup`${stop} <span class="faint">${rest}</span>`
  }</p>`;
}
