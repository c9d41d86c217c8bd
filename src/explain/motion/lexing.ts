/** The lexer at work: a cursor crosses the text, and drops a token at each step. */
import { type Span, textOf } from '../../diagnostics/span';
import { type Markup, markup } from '../page/markup';
import type { Motion } from '../page/panel';
import { tokenChip } from '../page/stage-panels';
import { type Syntax, type Token, tokensIn } from '../syntax';
import { excerpt, focusAt, lifetime, Recording } from './recording';

/** A token or a gap that is longer than this is shortened under the cursor. */
const LONGEST_PIECE = 120;

interface Line {
  readonly from: number;
  readonly pieces: Markup[];
}

export function lexingMotion(shown: Span, syntax: Syntax): Motion | undefined {
  const recording = new Recording(shown);
  const lines: Line[] = [];
  const chips: Markup[] = [];
  let reached = shown.start;
  for (const token of tokensIn(shown, syntax)) {
    if (!recording.hasRoom()) break;
    const from = recording.length;
    const span = { ...shown, start: token.start, end: token.end };
    const gap = textOf({ ...shown, start: reached, end: token.start });
    if (from === 0 || gap.includes('\n')) lines.push({ from, pieces: [] });
    const blanks = gap.slice(gap.lastIndexOf('\n') + 1).slice(0, LONGEST_PIECE);
    lines.at(-1)?.pieces.push(markup`${blanks}${underCursor(token, span, from)}`);
    chips.push(tokenChip(token, shown, markup`${lifetime({ from })}${focusAt(from)}`));
    recording.add(sentenceFor(token, span), span);
    reached = token.end;
  }
  const tape = lines.map(
    ({ from, pieces }, index) =>
      markup`<span${lifetime({ from, until: lines[index + 1]?.from })}>${pieces}</span>`,
  );
  return recording.finish(
    'Play to watch the lexer cut the text into tokens.',
    markup`<div class="lexing"><pre class="tape">${tape}</pre><div class="tokens">${chips}</div></div>`,
  );
}

function underCursor({ role }: Token, span: Span, from: number): Markup {
  const text = textOf(span);
  const isLong = text.length > LONGEST_PIECE || text.includes('\n');
  return markup`<i class="${role}"${lifetime({ from })}${focusAt(from)}>${isLong ? excerpt(span) : text}</i>`;
}

function sentenceFor({ kind }: Token, span: Span): string {
  const text = `\`${excerpt(span)}\``;
  if (kind === 'comment') return `${text} is a comment, which the parser will skip.`;
  if (kind === 'invalid') return `${text} is no token of the language.`;
  return `${text} is one token, of the kind “${kind}”.`;
}
