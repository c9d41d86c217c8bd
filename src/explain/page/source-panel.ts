import type { Span } from '../../diagnostics/span';
import { type Syntax, tokensIn, type Tree } from '../syntax';
import { hanging, type Markup, markup, origin, unbroken } from './markup';

/** What can be picked, outermost first. The name that heads a list stands for the whole call or form. */
export function expressionsOf(span: Span, syntax: Syntax): Span[] {
  const found: Span[] = [];
  const visit = (tree: Tree): void => {
    found.push(tree.span);
    const isHeaded = tree.label === 'List' && /^(Ident|Kword) /.test(tree.children[0]?.label ?? '');
    tree.children.slice(isHeaded ? 1 : 0).forEach(visit);
  };
  syntax.parse(span).trees.forEach(visit);
  return found;
}

interface Element {
  readonly span: Span;
  readonly role?: string;
}

/** Numbered lines, with an element for each expression and token. One that spans lines has one in each. */
export function sourcePanel(shown: Span, syntax: Syntax, expressions: readonly Span[]): Markup {
  const { source } = shown;
  const tokens = tokensIn(shown, syntax).map(({ start, end, role }) => ({
    span: { source, start, end },
    role,
  }));
  const waiting: Element[] = [...expressions.map((span) => ({ span })), ...tokens]
    .sort((one, other) => one.span.start - other.span.start || other.span.end - one.span.end)
    .reverse();
  const open: Element[] = [];
  const opening = ({ span, role }: Element): Markup =>
    markup`<span${role ? markup` class="${role}"` : ''}${origin(span, shown)}>`;

  const lines = [...source.text.matchAll(/([ \t]*)[^\n]*\n?/g)].filter(([text]) => text !== '');
  const rendered = lines.map(({ 0: text, 1: indent = '', index }, number) => {
    const end = index + text.replace(/\n$/, '').length;
    const parts: (Markup | string)[] = [indent, ...open.map(opening)];
    for (let reached = index + indent.length; ;) {
      const closesAt = open.at(-1)?.span.end ?? Infinity;
      const opensAt = waiting.at(-1)?.span.start ?? Infinity;
      const next = Math.max(reached, Math.min(closesAt, opensAt, end));
      parts.push(unbroken(source.text.slice(reached, next)));
      reached = next;
      if (closesAt <= reached) {
        parts.push(markup`</span>`);
        open.pop();
      } else if (opensAt <= reached && reached < end) {
        const element = waiting.pop() as Element;
        parts.push(opening(element));
        open.push(element);
      } else break;
    }
    return markup`<span class="row" data-line="${source.firstLine + number}"${hanging(text)}>${parts}${open.map(() => markup`</span>`)}${text.slice(end - index)}</span>`;
  });
  const digits = String(source.firstLine + lines.length - 1).length;
  return markup`<pre style="--digits: ${digits}ch"><code>${rendered}</code></pre>`;
}
