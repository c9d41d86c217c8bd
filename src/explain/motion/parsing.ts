/** The parser at work: its stack, and the tree that grows as it takes each token. */
import type { Span } from '../../diagnostics/span';
import { type Markup, markup, origin } from '../page/markup';
import type { Motion } from '../page/panel';
import { drawTree } from '../page/tree-drawing';
import { type Syntax, tokensIn, type Tree } from '../syntax';
import { type Extent, type Frame, ParserStack } from './parser-stack';
import {
  excerpt,
  focusAt,
  isEverShown,
  type Lifetime,
  lifetime,
  MOST_STEPS,
  Recording,
} from './recording';

const SKIPPED: readonly string[] = ['comment', 'directive'];

export function parsingMotion(shown: Span, syntax: Syntax): Motion | undefined {
  const visible = tokensIn(shown, syntax).filter(({ kind }) => !SKIPPED.includes(kind));
  const starts = new Set(visible.map(({ start }) => start));
  const stack = new ParserStack((start) => starts.has(start));
  const { trees, findings } = syntax.parse(shown, stack);
  const spanOf = ({ start, end }: Extent): Span => ({ ...shown, start, end });
  const frames = stack.frames.filter(isEverShown);

  const recording = new Recording(shown);
  for (const token of stack.tokens) {
    if (!recording.hasRoom()) break;
    recording.add(sentenceFor(spanOf(token), recording.length, frames), spanOf(token));
  }
  const reached = stack.tokens[recording.length - 1]?.end ?? 0;
  recording.addError(findings);

  const growth = growthOf(stack.tokens, frames);
  const drawings = upTo(reached, trees).map((tree) => {
    const drawing = drawTree(tree, shown, (node, parent, part) => {
      const own = growth(node);
      const from = Math.max(own.from, parent ? growth(parent).from : 0);
      if (part === 'edge') return lifetime({ from });
      return markup`${lifetime(own)}${focusAt(own.from, own.until)}`;
    });
    return markup`<div${lifetime({ from: firstStep(tree, growth) })}>${drawing}</div>`;
  });
  const rows = frames.toReversed().map((frame) => row(frame, shown));
  return recording.finish(
    'Play to watch the parser build the tree, token by token.',
    markup`<div class="parsing"><div class="growing">${drawings}</div>
<ol class="rules" aria-label="The parser’s stack">${rows}</ol></div>`,
  );
}

function sentenceFor(token: Span, step: number, frames: readonly Frame[]): string {
  const rules = (some: readonly Frame[]): string => some.map(({ rule }) => rule).join(', ');
  const pushed = frames.filter(({ from }) => from === step);
  const popped = frames.filter(({ until }) => until === step).reverse();
  const actions = [
    `The parser takes \`${excerpt(token)}\`.`,
    popped.length > 0 ? `Complete, and so popped: ${rules(popped)}.` : '',
    pushed.length > 0 ? `Pushed: ${rules(pushed)}.` : '',
  ];
  return actions.filter((action) => action !== '').join(' ');
}

function row(frame: Frame, shown: Span): Markup {
  const parts = frame.parts.filter(isEverShown).map((part) => {
    const span = { ...shown, start: part.start, end: part.end };
    return markup`<code${origin(span, shown)}${lifetime(part)}>${excerpt(span)}</code>`;
  });
  return markup`<li${lifetime(frame)}><b>${frame.rule}</b>${parts}</li>`;
}

/**
 * For each node, the steps at which it is begun and finished. It is begun when the innermost rule
 * for just its text is pushed, which for `1 + 2` is at the `+`. One with no such rule is made whole.
 */
function growthOf(
  tokens: readonly Extent[],
  frames: readonly Frame[],
): (node: Tree) => Required<Lifetime> {
  const endings = new Map(tokens.slice(0, MOST_STEPS).map(({ end }, step) => [end, step]));
  const beginnings = new Map(frames.map(({ start, end, from }) => [`${start}:${end}`, from]));
  return ({ span: { start, end } }) => {
    const until = endings.get(end) ?? MOST_STEPS;
    return { from: beginnings.get(`${start}:${end}`) ?? until, until };
  };
}

function firstStep(tree: Tree, growth: (node: Tree) => Lifetime): number {
  const [first] = tree.children;
  return Math.min(growth(tree).from, first ? firstStep(first, growth) : Infinity);
}

/** The trees without the nodes that start after the recording has ended. */
function upTo(offset: number, trees: readonly Tree[]): Tree[] {
  return trees
    .filter(({ span }) => span.start < offset)
    .map((tree) => ({ ...tree, children: upTo(offset, tree.children) }));
}
