import type { Span } from '../../diagnostics/span';
import { abbreviate, type Line } from '../line';
import { type Stage, stageOutput } from '../stages';
import type { Subject } from '../subject';
import { type Token, tokensIn } from '../syntax';
import { coloured, hanging, type Markup, markup, origin } from './markup';
import { absence } from './panel';
import { drawTree } from './tree-drawing';

const LINE_WIDTH = 56;
const BLOCK_LINES = 40;
const TOKEN_WIDTH = 24;

export function stagePanel(subject: Subject, stage: Stage, span: Span): Markup {
  const { syntax } = subject;
  if (stage === 'tokens') {
    const chips = tokensIn(span, syntax).map((token) => tokenChip(token, span));
    return markup`<div class="tokens">${chips}</div>`;
  }
  const { lines } = stageOutput(subject, stage, LINE_WIDTH);
  if (!lines) return absence('An error stops the program before this stage.');
  if (stage === 'ast') {
    const { trees } = syntax.parse(span);
    return markup`${trees.map((tree) => markup`<figure class="wide">${drawTree(tree, span)}</figure>`)}`;
  }
  // A browser lays out only the blocks that are in sight, which makes a long program's page quick.
  const blocks = Array.from({ length: Math.ceil(lines.length / BLOCK_LINES) }, (_, index) =>
    lines.slice(index * BLOCK_LINES, (index + 1) * BLOCK_LINES).map((line) => codeLine(line, span)),
  );
  return markup`${blocks.map((block) => markup`<pre class="block" style="--lines:${block.length}">${block}</pre>`)}`;
}

export function tokenChip(
  { kind, role, start, end }: Token,
  shown: Span,
  attributes = markup``,
): Markup {
  const { source } = shown;
  const text = abbreviate(source.text.slice(start, end), TOKEN_WIDTH);
  return markup`<span class="token"${origin({ source, start, end }, shown)}${attributes}><code
class="${role === 'faint' ? 'plain' : role}">${text}</code><small>${kind}</small></span>`;
}

function codeLine({ pieces, span, runs }: Line, shown: Span): Markup {
  const text = pieces.map((piece) => piece.text).join('');
  const parts = runs
    ?.filter((run) => run.pieces.some(({ text }) => text !== ''))
    .map((run) => markup`<span${origin(run.span, shown)}>${coloured(run.pieces)}</span>`);
  return markup`<span class="line"${origin(span, shown)}${hanging(text)}>${parts ?? coloured(pieces)}\n</span>`;
}
