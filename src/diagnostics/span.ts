/** A text that was given to the compiler: a file, or one input at the prompt. */
export interface Source {
  /** What diagnostics call it: a path, `<stdin>` or `<repl>`. */
  readonly name: string;
  readonly text: string;
  /** The line, from 1, on which `text` starts. A piped input continues its stream's numbering. */
  readonly firstLine: number;
  /** Set on the standard library's files, which diagnostics never point into. */
  readonly isLibrary?: boolean;
}

/** The UTF-16 units of `source.text` from `start` up to `end`. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

/** The span of data that a running program made, and so no text stands behind. */
export const NOWHERE: Span = {
  source: { name: '<eval>', text: '', firstLine: 1 },
  start: 0,
  end: 0,
};

/** A line of a stage's output, and the text that it came from. */
export interface PrintedLine {
  readonly text: string;
  readonly span?: Span | undefined;
  /** The same text in parts, if they came from different places. */
  readonly runs?: readonly PrintedLine[];
}

export function isInside(inner: Span, outer: Span): boolean {
  return inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}
