/** What the page's panels hold. */
import { renderFindings } from '../../diagnostics/render';
import type { Span } from '../../diagnostics/span';
import { formatResult } from '../../session/evaluation';
import { abbreviate, type Line } from '../line';
import { type Stage, stageOutput } from '../stages';
import type { Subject } from '../subject';
import { highlight, type Syntax, type Token, tokensIn, type Tree } from '../syntax';
import { describeStep, markOf, NO_CALLS } from '../trace/draw';
import type { Frame, Trace } from '../trace/record';
import { coloured, type Markup, markup, origin, scriptData } from './markup';
import { drawTree } from './tree-drawing';

const LINE_WIDTH = 56;
const TOKEN_WIDTH = 24;

/** The source, with an element for each node of its trees, nested as they are. */
export function sourcePanel(span: Span, syntax: Syntax): Markup {
  const { text } = span.source;
  const tokens = tokensIn(span, syntax).reverse();
  const parts: Markup[] = [];
  let reached = span.start;
  const copyUpTo = (end: number): void => {
    for (let token = tokens.at(-1); token && token.end <= end; token = tokens.at(-1)) {
      const own = { text: text.slice(token.start, token.end), role: token.role };
      parts.push(markup`${text.slice(reached, token.start)}${coloured([own])}`);
      reached = token.end;
      tokens.pop();
    }
    const gapEnd = Math.max(reached, Math.min(end, tokens.at(-1)?.start ?? end));
    parts.push(markup`${text.slice(reached, gapEnd)}`);
    reached = gapEnd;
  };
  const visit = (tree: Tree): void => {
    copyUpTo(tree.span.start);
    parts.push(markup`<span${origin(tree.span, span)}>`);
    // Pointing at the name that heads a list means the whole call or special form.
    const [head] = tree.children;
    const isHeaded = tree.label === 'List' && /^(Ident|Kword) /.test(head?.label ?? '');
    tree.children.slice(isHeaded ? 1 : 0).forEach(visit);
    copyUpTo(tree.span.end);
    parts.push(markup`</span>`);
  };
  syntax.parse(span).trees.forEach(visit);
  copyUpTo(span.end);
  return markup`<pre><code>${parts}</code></pre>`;
}

export function stagePanel(subject: Subject, stage: Stage, span: Span): Markup {
  const { syntax } = subject;
  if (stage === 'tokens') {
    return markup`${tokensIn(span, syntax).map((token) => tokenChip(token, span))}`;
  }
  if (stage === 'ast')
    return markup`${syntax.parse(span).trees.map((tree) => drawTree(tree, span))}`;
  const { lines = [] } = stageOutput(subject, stage, LINE_WIDTH);
  return markup`<pre>${lines.map((line) => codeLine(line, span))}</pre>`;
}

function tokenChip({ kind, role, start, end }: Token, shown: Span): Markup {
  const { source } = shown;
  const text = abbreviate(source.text.slice(start, end), TOKEN_WIDTH);
  return markup`<span class="token"${origin({ source, start, end }, shown)}><code
class="${role === 'faint' ? 'plain' : role}">${text}</code><small>${kind}</small></span>`;
}

function codeLine({ pieces, span, runs }: Line, shown: Span): Markup {
  const parts = runs?.map(
    (run) => markup`<span${origin(run.span, shown)}>${coloured(run.pieces)}</span>`,
  );
  return markup`<span class="line"${origin(span, shown)}>${parts ?? coloured(pieces)}\n</span>`;
}

/** The frames wait in a template, and each step lists which of them is on top. `page.js` plays them. */
export function stackPanel({ steps, syntax, notice }: Trace, shown: Span): Markup {
  const frames = [...new Set(steps.map((step) => step.frame))];
  const numbers = new Map<Frame | undefined, number>(frames.map((frame, index) => [frame, index]));
  const recording = {
    callers: frames.map((frame) => numbers.get(frame.caller) ?? -1),
    steps: steps.map((step, index) => ({
      kind: step.kind,
      top: numbers.get(step.frame),
      mark: markOf(step).text,
      sentence: [describeStep(step), index === steps.length - 1 ? notice : ''].join(' ').trim(),
    })),
  };
  const items = frames.map(({ call, span }) => {
    const place = origin(span, shown);
    return markup`<li${place}><code>${coloured(highlight(call, syntax))}</code><b></b></li>`;
  });
  return markup`<template id="frames">${items}</template>
<script type="application/json" id="recording">${scriptData(recording)}</script>
<ol id="calls"></ol>
<p id="narration" aria-live="polite">${steps.length === 0 ? NO_CALLS : ''}</p>
<fieldset id="controls"${steps.length === 0 ? markup` disabled` : ''}>
<button id="back" title="Step back (left arrow)">Back</button>
<button id="play" title="Play or pause (space)">Play</button>
<button id="forward" title="Step forward (right arrow)">Step</button>
<input id="position" type="range" min="1" max="${steps.length}" value="1" aria-label="Step">
<output id="count"></output>
</fieldset>`;
}

export function resultPanel({ output, evaluation }: Trace): Markup {
  const { results, findings, ending } = evaluation;
  const values = results.filter((result) => result.kind === 'value').map(formatResult);
  const problems = renderFindings(findings, { colour: false }).trimEnd();
  const status = ending.kind === 'exited' ? `Exited with status ${ending.status}.` : '';
  const text = [output.trimEnd(), ...values, problems, status]
    .filter((part) => part !== '')
    .join('\n');
  return text === '' ? markup`` : markup`<pre id="result">${text}</pre>`;
}
