/** The lecture page: every stage of one program in one HTML file that needs nothing else. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

import { packageRoot } from '../../core/artefacts';
import { hasErrors } from '../../diagnostics/finding';
import type { Source } from '../../diagnostics/span';
import type { Evaluation } from '../../session/evaluation';
import { wholeOf } from '../../front-end';
import type { Session } from '../../session/session';
import { type Caption, CAPTIONS, type Stage, STAGES } from '../stages';
import { textSubject } from '../subject';
import { recordTrace } from '../trace/record';
import { Markup, markup } from './markup';
import { resultPanel, sourcePanel, stackPanel, stagePanel } from './panels';

export interface Page {
  /** Absent if the program does not compile. One that fails as it runs has a page, which says so. */
  readonly html?: string;
  readonly evaluation: Evaluation;
}

type View = Stage | 'overview' | 'stack';

interface Panel<Name = View> extends Caption {
  readonly name: Name;
  readonly content: Markup;
}

const SOURCE: Caption = {
  title: 'Source',
  sentence: 'Point at an expression to follow it. Click to hold it.',
};

const STACK: Caption = {
  title: 'Stack',
  sentence: 'The code runs: a call adds a frame, a return removes it, and a tail call replaces it.',
};

const KEYS: Readonly<Record<View, string>> = {
  overview: '0',
  tokens: '1',
  ast: '2',
  core: '3',
  types: '4',
  simplify: 's',
  flat: 'f',
  specialise: 'g',
  ir: '5',
  opt: '6',
  asm: '7',
  stack: '8',
};

export function renderPage(session: Session, source: Source): Page {
  const subject = textSubject(session, source);
  const shown = wholeOf(source);
  const { findings } = subject.analysis();
  if (hasErrors(findings)) {
    return { evaluation: { ending: { kind: 'failed' }, results: [], findings } };
  }
  const stages = STAGES.map((name) => ({
    name,
    ...CAPTIONS[name],
    content: stagePanel(subject, name, shown),
  }));
  const trace = recordTrace(session, source);
  const { evaluation } = trace;
  const html = document(
    basename(source.name),
    {
      name: 'source',
      ...SOURCE,
      content: markup`${sourcePanel(shown, subject.syntax)}${resultPanel(trace)}`,
    },
    [...stages, { name: 'stack', ...STACK, content: stackPanel(trace, shown) }],
  );
  return { html: html.text, evaluation };
}

function asset(name: string): Markup {
  const path = join(packageRoot(), 'src', 'explain', 'page', 'assets', name);
  return new Markup(readFileSync(path, 'utf8'));
}

function tab(name: View, title: string): Markup {
  return markup`<button data-view="${name}"><kbd>${KEYS[name]}</kbd>${title}</button>`;
}

function section({ name, title, sentence, content }: Panel<string>): Markup {
  return markup`<section id="${name}" aria-label="${title}">
<h2>${title}</h2><p class="sentence">${sentence}</p>
<div class="content">${content}</div>
</section>`;
}

function document(title: string, source: Panel<'source'>, stages: readonly Panel[]): Markup {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · splisp</title>
<link rel="icon" href="data:,">
<style>${asset('page.css')}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<nav aria-label="Stages">${tab('overview', 'Overview')}${stages.map((stage) => tab(stage.name, stage.title))}</nav>
<button id="smaller" title="Smaller text (-)">A−</button>
<button id="larger" title="Larger text (+)">A+</button>
<button id="theme" title="Light or dark (t)">◐</button>
</header>
<main data-view="overview">${[source, ...stages].map(section)}</main>
<script type="module">${asset('page.js')}</script>
</body>
</html>
`;
}
