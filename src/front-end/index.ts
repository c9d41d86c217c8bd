/** What the first stages take and give, whichever dialect's they are. */
import type { Checked, CheckOptions } from '../check/checker';
import type { Dialect } from '../core/dialect';
import type { Global } from '../core/expression';
import type { TypeNotation } from '../core/print-type';
import type { TypeName } from '../core/types';
import type { Damage, Finding } from '../diagnostics/finding';
import type { Source, Span } from '../diagnostics/span';
import type { ExpandOptions, Expansion } from '../expand';

export interface InputMode
  extends
    Pick<
      ExpandOptions,
      | 'closed'
      | 'isReplay'
      | 'originalOf'
      | 'isEarly'
      | 'operandFaults'
      | 'recovers'
      | 'listener'
      | 'unsavedText'
      | 'onMacroUse'
    >,
    Pick<CheckOptions, 'allowsForwardReferences' | 'inferenceObserver'> {
  readonly dialect: Dialect;
  /** A file, in which every name must be defined somewhere, rather than a form at the prompt. */
  readonly wholeProgram: boolean;
  readonly superseded?: Superseded;
}

/** What an earlier version of an input defined. It is forgotten, unless this one defines it too. */
export interface Superseded {
  readonly names: readonly string[];
  readonly variables: readonly Global[];
}

export interface Located {
  readonly span: Span;
}

export interface Reading<Data> {
  readonly data: readonly Data[];
  readonly findings: readonly Finding[];
  /** Present if the reader has recovered from its errors. */
  readonly damage?: readonly Damage[];
}

export type Input<Data> = Span | Reading<Data>;

/** All that differs between the dialects' syntaxes. Each session has its own of each. */
export interface FrontEnd<Data extends Located = Located> {
  readonly notation: TypeNotation;
  /** The library procedure that gives a value's text, from the value and a limit on its length. */
  readonly printer: string;
  /** The same for the marked text of an outline. */
  readonly outliner: string;
  readonly commentMark: string;
  /** `#!fold-case` at the prompt lasts from one input to the next. */
  readonly foldsCase?: boolean;
  /** An alias that only this dialect knows. */
  aliasNamed?(name: string): TypeName | undefined;
  /** The parts of a text that the prompt takes one at a time. */
  split(source: Source): Span[];
  completeness(text: string): Completeness;
  /** `following` gives the lines after the one being fed, as far as they have come. */
  newScanner(following: () => Iterable<string>): Scanner;
  /** Whether the start of a line ends in a way that the rest of the line cannot change. */
  endsSurely(start: string): boolean;
  read(input: Span, mode: InputMode): Reading<Data>;
  /** It changes nothing until its expansion is committed. */
  expand(data: readonly Data[], mode: InputMode): Translation;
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

export interface Translation {
  readonly findings: readonly Finding[];
  /** Absent if the errors leave nothing to check. */
  readonly expansion?: Expansion;
  /** What was read, by where each part lies. */
  readonly data?: readonly Located[];
  readonly damage?: readonly Damage[];
}

export interface Analysed extends Translation {
  readonly checked?: Checked;
}

export function checkOptions(
  expansion: Expansion,
  { notation }: FrontEnd,
  {
    dialect,
    wholeProgram,
    isReplay,
    superseded,
    recovers,
    allowsForwardReferences = !wholeProgram,
    inferenceObserver,
  }: InputMode,
): CheckOptions {
  return {
    dialect,
    notation,
    inferenceObserver,
    allowsForwardReferences,
    willNotRun: recovers,
    retired: isReplay ? [] : [...expansion.retired, ...(superseded?.variables ?? [])],
    visibleNames: () => expansion.names(),
    originHint: expansion.originHint,
  };
}

export function wholeOf(source: Source): Span {
  return { source, start: 0, end: source.text.length };
}
