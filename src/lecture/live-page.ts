/** The exported page, with a few more controls and the editor's script. */
import { DIALECTS } from '../core/dialect';
import { markup } from '../explain/page/markup';
import { pageDocument } from '../explain/page/page';
import { dataElement } from '../explain/page/panel';
import type { Opening } from './protocol';

const TOOLS = markup`<span id="progress" class="faint" aria-hidden="true">Working…</span>
<select id="sheets" aria-label="Program"></select>
<select id="dialect" aria-label="Dialect">${DIALECTS.map((name) => markup`<option>${name}</option>`)}</select>
<button id="revert" title="Go back to the file on disk, or to the lesson as it came">Revert</button>
<button id="save" title="Save (Ctrl-S)">Save</button>
<button id="export" title="Download this program’s page, which needs no server">Export</button>`;

/** The page asks for the panels of its first draft itself, so fetching it runs nothing. */
export function livePage(opening: Opening): string {
  const head = dataElement('opening', opening);
  return pageDocument({ title: 'lecture', parts: {} }, { bundle: 'lecture', tools: TOOLS, head });
}
