import type { Source, Span } from './span';

/** Both count from 1. A column counts characters, so a tab or a wide character is one. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionOf(span: Span): Position {
  return new Positions().of(span);
}

/** `FILE:LINE:COL` */
export function placeOf(span: Span): string {
  return new Positions().place(span);
}

/** For finding many positions: it looks for the lines of each source only once. */
export class Positions {
  private readonly lineStarts = new Map<Source, number[]>();

  of({ source, start }: Span): Position {
    const starts = this.startsUpTo(source, start);
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= start) low = middle;
      else high = middle;
    }
    const before = source.text.slice(starts[low], start);
    const surrogatePairs = before.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0;
    return { line: source.firstLine + low, column: before.length - surrogatePairs + 1 };
  }

  place(span: Span): string {
    const { line, column } = this.of(span);
    return `${span.source.name}:${line}:${column}`;
  }

  private startsUpTo(source: Source, offset: number): readonly number[] {
    const starts = this.lineStarts.get(source) ?? [0];
    this.lineStarts.set(source, starts);
    for (
      let last = starts.at(-1) ?? 0;
      last <= Math.min(offset, source.text.length);
      starts.push(last)
    ) {
      last = endOfLine(source.text, last) + 1;
    }
    return starts;
  }
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line's newline, or the end of the text. */
export function endOfLine(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset);
  return newline === -1 ? text.length : newline;
}
