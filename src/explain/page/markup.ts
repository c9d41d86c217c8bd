import { isInside, type Span } from '../../diagnostics/span';
import type { Piece } from '../line';

/** Text that is HTML already. Any other string that goes into the page is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string') return escape(content);
  let html = '';
  for (const part of content) html += render(part);
  return html;
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template of HTML whose every hole is escaped, unless it holds markup. */
export function markup(parts: TemplateStringsArray, ...holes: readonly Content[]): Markup {
  let html = parts[0] ?? '';
  for (let index = 1; index < parts.length; index++) {
    html += render(holes[index - 1] ?? '') + (parts[index] ?? '');
  }
  return new Markup(html);
}

/** Data for a script element, which nothing inside it can close. */
export function scriptData(data: unknown): Markup {
  return new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'));
}

export function coloured(pieces: readonly Piece[]): Markup {
  const spans = pieces.map(({ text, role }) =>
    role === 'plain' ? unbroken(text) : markup`<span class="${role}">${unbroken(text)}</span>`,
  );
  return markup`${spans}`;
}

/** A browser would break a line at the hyphen of `->` or `left-branch`. */
export function unbroken(text: string): Markup {
  if (!text.includes('-')) return new Markup(escape(text));
  const parts = text.split(/(?<!\S)([^\s-]{0,24}-\S{1,24})(?!\S)/);
  return markup`${parts.map((part, index) => (index % 2 ? markup`<span class="word">${part}</span>` : part))}`;
}

/** The attributes that tie an element to a place in the text that the page shows. */
export function origin(span: Span | undefined, shown: Span): Markup {
  return span && isInside(span, shown)
    ? markup` data-start="${span.start}" data-end="${span.end}"`
    : markup``;
}

/** The attribute by which a line that wraps goes on a little to the right of its own indentation. */
export function hanging(line: string): Markup {
  const indent = /^[ \t]*/.exec(line)?.[0].replaceAll('\t', '    ').length ?? 0;
  return markup` style="--hang:${indent + 2}ch"`;
}
