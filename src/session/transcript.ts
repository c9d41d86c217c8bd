/**
 * A session as source that loads again. The file is ordinary source under a heading comment, which
 * names the format's version and the dialect, and comes again wherever the dialect changes.
 */
import { type Dialect, DIALECTS } from '../core/dialect';
import type { Expression, Global, Program, TopLevelForm } from '../core/expression';
import { walk } from '../core/traverse';
import { type Source, type Span, textOf } from '../diagnostics/span';
import type { Accepted } from './analyser';
import type { FrontEnd } from './front-end';

export const TRANSCRIPT_VERSION = 1;

/** An input that defined something, or assigned to a global. */
export interface TranscriptEntry {
  readonly input: Span;
  readonly dialect: Dialect;
  readonly forms: Program;
  /** Whether it defined a type, a macro or a library, which no form stands for. */
  readonly hasSyntax: boolean;
}

/** An input with no forms, such as an `import`, did its work while it was expanded. */
export function isWorthSaving({ expansion: { program, definitions } }: Accepted): boolean {
  return definitions.length > 0 || program.length === 0 || program.some(subjectOf);
}

export function transcriptEntry(input: Span, { dialect, expansion }: Accepted): TranscriptEntry {
  const hasSyntax = expansion.definitions.some((defined) => defined.kind !== 'variable');
  return { input, dialect, forms: expansion.program, hasSyntax };
}

/** The global that a form defines, declares or assigns. */
function subjectOf(form: TopLevelForm): Global | undefined {
  if (form.kind !== 'evaluate') return form.variable;
  const { value } = form;
  return value.kind === 'assign' && value.variable.kind === 'global' ? value.variable : undefined;
}

export function writeTranscript(
  entries: readonly TranscriptEntry[],
  frontEndOf: (dialect: Dialect) => FrontEnd,
  otherwise: Dialect,
): string {
  const heading = (dialect: Dialect): string =>
    `${frontEndOf(dialect).commentMark} splisp session, format ${TRANSCRIPT_VERSION}, language ${dialect}`;
  const kept = stillNeeded(entries.flatMap((entry) => byForm(entry, frontEndOf(entry.dialect))));
  const lines = kept.length === 0 ? [heading(otherwise)] : [];
  kept.forEach(({ input, dialect }, index) => {
    if (dialect !== kept[index - 1]?.dialect) lines.push(heading(dialect));
    lines.push(textOf(input).replace(new RegExp(HEADING, 'gm'), '').trim());
  });
  return `${lines.join('\n')}\n`;
}

/** A loaded file as the inputs that it is made of, less those that only compute or print. */
function byForm(entry: TranscriptEntry, frontEnd: FrontEnd): TranscriptEntry[] {
  const { source, start, end } = entry.input;
  const isWhole = start === 0 && end === source.text.length;
  const inputs = isWhole ? frontEnd.split(source) : [];
  if (inputs.length <= 1 || entry.dialect === 'curly') return [entry];
  const forms = entry.forms.filter((form) => form.span.source === source).reverse();
  return inputs.flatMap((input) => {
    const inside: TopLevelForm[] = [];
    while ((forms.at(-1)?.span.start ?? Infinity) < input.end) inside.push(...forms.splice(-1));
    if (textOf(input).trim() === '' || (inside.length > 0 && !inside.some(subjectOf))) return [];
    return [{ ...entry, input, forms: inside, hasSyntax: entry.hasSyntax && inside.length !== 1 }];
  });
}

/**
 * Leaves out what was later defined again, unless a value that is kept was computed from it: after
 * `(define x 1) (define y (+ x 1)) (define x 5)` all three are needed.
 */
function stillNeeded(entries: readonly TranscriptEntry[]): TranscriptEntry[] {
  const current = new Map<Global, TranscriptEntry[]>();
  const declarations = new Map<Global, TranscriptEntry>();
  const inputsOf = new Map<TranscriptEntry, TranscriptEntry[]>();
  for (const entry of entries) {
    inputsOf.set(entry, entry.forms.some(computes) ? reachable(entry, current) : []);
    for (const form of entry.forms) {
      const subject = subjectOf(form);
      if (!subject) continue;
      if (form.kind === 'declare') {
        declarations.set(subject, entry);
      } else if (form.kind === 'define') {
        current.set(subject, [declarations.get(subject) ?? entry, entry]);
        declarations.delete(subject);
      } else {
        current.get(subject)?.push(entry);
      }
    }
  }
  const needed = new Set([
    ...entries.filter((entry) => entry.hasSyntax || entry.forms.length === 0),
    ...[...current.values()].flat(),
  ]);
  for (const entry of needed) for (const input of inputsOf.get(entry) ?? []) needed.add(input);
  return entries.filter((entry) => needed.has(entry));
}

function computes(form: TopLevelForm): boolean {
  return form.kind !== 'declare' && form.value.kind !== 'lambda';
}

function reachable(
  from: TranscriptEntry,
  current: ReadonlyMap<Global, readonly TranscriptEntry[]>,
): TranscriptEntry[] {
  const found = new Set([from]);
  const visit = (expression: Expression): void => {
    if (expression.kind !== 'reference' || expression.variable.kind !== 'global') return;
    for (const entry of current.get(expression.variable) ?? []) found.add(entry);
  };
  for (const { forms } of found) {
    for (const form of forms) if (form.kind !== 'declare') walk(form.value, visit);
  }
  return [...found];
}

const HEADING = String.raw`^(?:;;|#) splisp session, format (\d+), language (\w+)$`;

export interface Section {
  readonly version: number;
  readonly dialect: Dialect | undefined;
  readonly source: Source;
}

/** The stretches of a saved session, each in one dialect. Any other text has none. */
export function sectionsOf({ name, text }: Source): Section[] {
  if (!new RegExp(HEADING, 'my').test(text)) return [];
  const headings = [...text.matchAll(new RegExp(HEADING, 'gm'))];
  return headings.map(({ 1: version, 2: language, index }, position) => ({
    version: Number(version),
    dialect: DIALECTS.find((dialect) => dialect === language),
    source: {
      name,
      text: text.slice(index, headings[position + 1]?.index),
      firstLine: text.slice(0, index).split('\n').length,
    },
  }));
}
