import type { TypeNotation } from '../core/print-type';
import type { Source, Span } from '../diagnostics/span';
import type { Expansion } from '../expand';
import type { Datum } from '../read';

/** All that differs between the dialects' syntaxes. Each session has its own of each. */
export interface FrontEnd {
  readonly notation: TypeNotation;
  /** The library procedure that gives a value's text, from the value and a limit on its length. */
  readonly printer: string;
  readonly commentMark: string;
  /** `#!fold-case` at the prompt lasts from one input to the next. */
  readonly foldsCase?: boolean;
  /** The parts of a text that the prompt takes one at a time. */
  split(source: Source): Span[];
  completeness(text: string): Completeness;
  /** `following` gives the lines after the one being fed, as far as they have come. */
  newScanner(following: () => Iterable<string>): Scanner;
  /** Whether the start of a line ends in a way that the rest of the line cannot change. */
  endsSurely(start: string): boolean;
  /** Text → core. It changes nothing until its expansion is committed. */
  translate(input: Span, options: { readonly wholeProgram: boolean }): Translation;
}

/** An `open` text could be run, but a further line could also go on with it. */
export type Completeness = 'complete' | 'incomplete' | 'open';

/** Finds where inputs end, in text that arrives a line at a time. */
export interface Scanner {
  /** The offset in `line` past the first input that ends after `from`, if one does. */
  feed(line: string, from: number): number | undefined;
  /** Whether an input has begun that more text must finish. */
  readonly isInsideForm: boolean;
}

export type Translation = Pick<Expansion, 'findings'> & {
  /** What the reader made, in the Lisp dialects. */
  readonly data?: readonly Datum[];
  /** Absent if the text could not be read. */
  readonly expansion?: Expansion;
};

export function wholeOf(source: Source): Span {
  return { source, start: 0, end: source.text.length };
}
