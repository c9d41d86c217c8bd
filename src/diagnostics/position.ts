import type { Span } from './span';

/** Both count from 1. A column counts characters, so a tab or a wide character is one. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionOf({ source, start }: Span): Position {
  const { text } = source;
  let line = source.firstLine;
  for (let at = text.indexOf('\n'); at !== -1 && at < start; at = text.indexOf('\n', at + 1)) {
    line++;
  }
  const before = text.slice(startOfLine(text, start), start);
  const surrogatePairs = before.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0;
  return { line, column: before.length - surrogatePairs + 1 };
}

/** `FILE:LINE:COL` */
export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${span.source.name}:${line}:${column}`;
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line's newline, or the end of the text. */
export function endOfLine(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset);
  return newline === -1 ? text.length : newline;
}
