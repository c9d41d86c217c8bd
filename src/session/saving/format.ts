/**
 * A saved session is ordinary source in sections. Each starts with a comment that names the format's
 * version and the dialect. A section that was a loaded file has a second comment, with its path, and
 * one that was typed inside a library has one with the library's name.
 */
import { dirname, join, relative } from 'node:path';
import { type Dialect, DIALECTS } from '../../core/dialect';
import type { Source, Span } from '../../diagnostics/span';
import type { FrontEnd } from '../../front-end';
import type { Slice } from './slice';

export const FORMAT_VERSION = 1;

const HEADING = String.raw`^(?:;;|#) splisp session, format (\d+), language (\w+)$`;
const ORIGIN = /^.*\n(?:;;|#) loaded from (.+)\n/;
const INSIDE = /^.*\n(?:;;|#) typed inside (\(.+\))\n/;

export interface Section {
  readonly version: number;
  readonly dialect: Dialect | undefined;
  /** Whether it is checked whole, as a file is, rather than form by form. */
  readonly isFile: boolean;
  readonly library: string | undefined;
  readonly source: Source;
}

export interface Destination {
  readonly path: string;
  /** The dialect of a session that has nothing to save. */
  readonly dialect: Dialect;
  frontEndOf(dialect: Dialect): FrontEnd;
}

export function writeSession({ kept }: Slice, destination: Destination): string {
  const comment = (dialect: Dialect, text: string): string =>
    `${destination.frontEndOf(dialect).commentMark} ${text}`;
  const heading = (dialect: Dialect): string =>
    comment(dialect, `splisp session, format ${FORMAT_VERSION}, language ${dialect}`);

  const lines = kept.length === 0 ? [heading(destination.dialect)] : [];
  kept.forEach(({ entry, spare }, index) => {
    const { input, dialect, isFile, library } = entry;
    const previous = kept[index - 1]?.entry;
    if (
      isFile ||
      previous?.isFile ||
      dialect !== previous?.dialect ||
      library !== previous.library
    ) {
      lines.push(heading(dialect));
      if (library !== undefined) lines.push(comment(dialect, `typed inside ${library}`));
    }
    if (isFile) {
      const path = relative(dirname(destination.path), input.source.name);
      lines.push(comment(dialect, `loaded from ${path}`));
    }
    const text = textWithout(spare, input);
    // An input that came from a saved session starts with that session's comments.
    const own = text
      .replace(new RegExp(`${HEADING}(?:\\n\\S+ (?:loaded from|typed inside) .+)?`, 'my'), '')
      .trim();
    lines.push(entry.foldsCase ? `#!fold-case ${own} #!no-fold-case` : own);
  });
  return `${lines.join('\n')}\n`;
}

function textWithout(parts: readonly Span[], whole: Span): string {
  const { text } = whole.source;
  let [kept, offset] = ['', whole.start];
  for (const { start, end } of parts) {
    kept += text.slice(offset, start);
    const isWholeLine = text[start - 1] === '\n' && text[end] === '\n';
    offset = isWholeLine ? end + 1 : end;
  }
  return kept + text.slice(offset, whole.end);
}

/** The sections of a saved session. Any other text has none. */
export function sectionsOf(
  { name, text }: Source,
  frontEndOf: Destination['frontEndOf'],
): Section[] {
  if (!new RegExp(HEADING, 'my').test(text)) return [];
  const [first, ...later] = text.matchAll(new RegExp(HEADING, 'gm'));
  const sections: Section[] = [];
  let heading = first;
  for (const next of [...later, undefined]) {
    if (!heading) break;
    const dialect = DIALECTS.find((each) => each === heading?.[2]);
    const own = text.slice(heading.index, next?.index);
    // A line that looks like a heading may be inside a string.
    if (next && dialect && frontEndOf(dialect).completeness(own) === 'incomplete') continue;
    const origin = ORIGIN.exec(own)?.[1];
    const firstLine = text.slice(0, heading.index).split('\n').length;
    // A file keeps its name, since `import` and `include` look beside it.
    const source = origin
      ? { name: join(dirname(name), origin), text: own, firstLine: -1 }
      : { name, text: own, firstLine };
    sections.push({
      version: Number(heading[1]),
      dialect,
      isFile: origin !== undefined,
      library: INSIDE.exec(own)?.[1],
      source,
    });
    heading = next;
  }
  return sections;
}
