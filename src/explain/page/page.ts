/** The lecture page: every stage of one program in one HTML file that needs nothing else. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { packageRoot } from '../../core/artefacts';
import type { Source } from '../../diagnostics/span';
import type { Session } from '../../session/session';
import {
  type Content,
  type ContentOptions,
  layOut,
  renderContent,
  type Rendering,
} from './content';
import { Markup, markup } from './markup';
import { PANEL_CAPTIONS } from './panel';
import { type View, VIEW_KEYS } from './views';

export interface Page extends Pick<Rendering, 'evaluation' | 'notice'> {
  /** Absent if the program does not compile. One that fails as it runs has a page, which says so. */
  readonly html?: string | undefined;
}

export interface DocumentOptions {
  /** The script and styles, by their name in `scripts/build/bundles.js`. */
  readonly bundle?: string;
  /** More controls for the header. */
  readonly tools?: Markup;
  readonly head?: Markup;
}

export function renderPage(session: Session, source: Source, options?: ContentOptions): Page {
  const { content, compiles, evaluation, notice } = renderContent(session, source, options);
  return { html: compiles ? pageDocument(content) : undefined, evaluation, notice };
}

const HELP = [
  ['0 … 9, s, f, g', 'show a view'],
  ['Space, x', 'play or pause, and change the speed'],
  ['← →', 'step back and forward; a presenter’s remote does too'],
  ['o, u', 'step over a call or an expression, or out of the one around it'],
  ['Home, End', 'go to the first or the last step'],
  ['↑ ↓', 'pick line by line'],
  ['Tab', 'go into a panel, where ← → pick, and Page Up and Page Down scroll'],
  ['Enter', 'widen the pick to the expression around it'],
  ['Escape', 'let the pick go, and leave the panel'],
  ['+ −', 'make the text larger or smaller'],
  ['t', 'switch between light and dark'],
] as const;

const PLAYER = markup`<footer id="player">
<p id="narration" aria-live="polite"></p>
<div id="controls" role="group" aria-label="Player">
<button id="back" title="Step back (left arrow)">Back</button>
<button id="play" title="Play or pause (space)">Play</button>
<button id="speed" title="The speed of play (x)">1×</button>
<button id="forward" title="Step forward (right arrow)">Step</button>
<button id="over" title="Step over this call or expression (o)" aria-label="Step over">Over</button>
<button id="out" title="Step out of the one around it (u)" aria-label="Step out">Out</button>
<details id="follow" class="menu"><summary title="Choose the functions to follow">Follow</summary>
<fieldset></fieldset></details>
<span class="scrubber"><input id="position" type="range" aria-label="Step"><output id="count" aria-live="off"></output></span>
</div>
</footer>`;

export function pageDocument(
  content: Content,
  { bundle = 'page', tools = markup``, head = markup`` }: DocumentOptions = {},
): string {
  const { title } = content;
  const views = Object.keys(VIEW_KEYS) as View[];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · splisp</title>
<link rel="icon" href="data:,">${head}
<style>${built(`${bundle}.css`)}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<div id="tools">${tools}
<button id="smaller" title="Smaller text (-)">A−</button>
<button id="larger" title="Larger text (+)">A+</button>
<button id="theme" title="Light or dark (t)" aria-label="Light or dark">◐</button>
<details id="help" class="menu"><summary title="The keys (?)">Keys</summary>
<dl>${HELP.map(([keys, action]) => markup`<dt>${keys}</dt><dd>${action}</dd>`)}</dl></details>
</div>
<nav aria-label="Stages">${views.map(tab)}</nav>
</header>
<main data-view="overview">${layOut(content)}</main>
${PLAYER}
<p id="picked" class="unseen" aria-live="polite"></p>
<script type="module">${built(`${bundle}.js`)}</script>
</body>
</html>
`.text;
}

function built(name: string): Markup {
  return new Markup(readFileSync(join(packageRoot(), 'dist', 'browser', name), 'utf8'));
}

function tab(view: View): Markup {
  const title = view === 'overview' ? 'Overview' : PANEL_CAPTIONS[view].title;
  return markup`<button data-view="${view}"><kbd>${VIEW_KEYS[view]}</kbd>${title}</button>`;
}
