/**
 * The quick answer to an edit in a long file. The forms that the edit touches are checked alone, as a
 * redefinition at the prompt is, and the other findings stay as they were. That is nearly always
 * what a check of the whole file would say, and one follows as soon as the typing pauses.
 */
import type { Global, Program } from '../core/expression';
import type { Finding } from '../diagnostics/finding';
import type { Source, Span } from '../diagnostics/span';
import type { Analysed, Located } from '../front-end';
import { printDatum } from '../read';
import { findingsIn, type Placed } from './features/diagnostics';
import { isContainer, isLibrary } from './forms';
import type { Unit } from './unit';

/** A shorter text is checked whole in no time that anyone would notice. */
const SHORTEST_TEXT = 8000;
/** If the edited forms are more of the text than this, there is little to save. */
const LARGEST_SHARE = 0.25;

/** The forms of a file, or of a library or a `begin` in it. */
interface Body {
  readonly data: readonly Located[];
  readonly end: number;
  readonly library?: string;
}

interface Revision {
  /** The forms that were checked again, in the old text and in the new. */
  readonly before: Span;
  readonly after: Span;
  readonly analysed: Analysed;
  readonly addsNames: boolean;
}

/** The findings of a new text for a unit's root, or nothing if the edit may reach further. */
export function revisedFindings(unit: Unit, source: Source): Placed[] | undefined {
  const { root, analysed, session } = unit;
  // The values of transformers went with the machine code, when the unit was finished.
  const hasRunMacros = session.environment.newEvaluator && analysed.expansion?.transformers?.length;
  if (!analysed.expansion || hasRunMacros || root.text.length < SHORTEST_TEXT) return undefined;
  // Where forms begin and end is in doubt around a lost bracket, be it an old one or a new one.
  const places = [difference(root, source.text), ...damageOf(analysed, root)];
  let revision = revise(unit, source, places);
  if (revision && damageOf(revision.analysed, source).length > 0) {
    const { end } = revision.before;
    revision = revise(unit, source, [...places, { source: root, start: end, end }]);
  }
  return revision && merged(unit, revision);
}

/** Checks the new text of the forms that touch some places, if they are plain code. */
function revise(unit: Unit, source: Source, places: readonly Span[]): Revision | undefined {
  const { root } = unit;
  const { expansion } = unit.analysed;
  const edit = hullOf(root, places);
  const body = bodyAround(edit, { data: unit.analysed.data ?? [], end: root.text.length });
  const { data, library } = body;
  if (library !== undefined && !unit.session.environment.libraryUnits.has(library))
    return undefined;
  const program = expansion?.program.filter(({ span }) => span.source === root) ?? [];
  const before = formsAround(edit, body, program);
  const after = {
    source,
    start: before.start,
    end: before.end + source.text.length - root.text.length,
  };
  if (Math.max(before.end, after.end) - before.start > LARGEST_SHARE * root.text.length)
    return undefined;

  const analysed = unit.session.environment.within(library, () => unit.session.reexamine(after));
  // There a lost bracket would move the end of the library itself.
  const isDamaged = damageOf(unit.analysed, root).length + damageOf(analysed, source).length > 0;
  if (isDamaged && data !== unit.analysed.data) return undefined;
  const { definitions = [], skipped = [], program: forms = [] } = analysed.expansion ?? {};
  const isEdited = ({ span }: Located): boolean => overlap(span, before);
  const old = variablesOf(data.filter(isEdited), program.filter(isEdited));
  const fresh = variablesOf(analysed.data ?? [], forms);
  const isPlain = skipped.length === 0 && definitions.every(({ kind }) => kind === 'variable');
  if (!old || !fresh || !isPlain || [...old].some((it) => !fresh.has(it))) return undefined;
  return { before, after, analysed, addsNames: fresh.size > old.size };
}

function merged(
  unit: Unit,
  { before, after, analysed, addsNames }: Revision,
): Placed[] | undefined {
  const { root } = unit;
  const { source } = after;
  const { findings, checked } = analysed;
  const known = findingsIn(unit, root, true);
  const kept = known.filter(({ span }) => !overlap(span, before));
  // A new name may be one that is missed elsewhere, and a new type may not suit its users.
  const isFaulty = findings.length > 0 || kept.length < known.length;
  if (!checked || (addsNames && kept.length > 0) || (checked.changed.length > 0 && !isFaulty))
    return undefined;
  if (!findings.every((it): it is Placed => it.span?.source === source)) return undefined;
  // An unknown name is reported at its first use only.
  const isRepeated = ({ code, message }: Finding): boolean =>
    code.endsWith('unknown-name') &&
    kept.some((it) => it.message === message && it.span.start < before.start);

  const growth = after.end - before.end;
  const moved = (span: Span): Span => {
    if (span.source !== root) return span;
    const offset = (at: number): number =>
      at >= before.end ? at + growth : Math.min(at, after.end);
    return { source, start: offset(span.start), end: offset(span.end) };
  };
  const withPlaces = (finding: Finding & Located): Placed => ({
    ...finding,
    span: moved(finding.span),
    related: finding.related?.map((label) => ({ ...label, span: moved(label.span) })),
  });
  return [...kept, ...findings.filter((it) => !isRepeated(it))]
    .map(withPlaces)
    .sort((one, other) => one.span.start - other.span.start);
}

/** The part of a text that another text does not share. */
function difference(source: Source, other: string): Span {
  const { text } = source;
  const most = Math.min(text.length, other.length);
  let [start, tail] = [0, 0];
  while (start < most && text[start] === other[start]) start++;
  while (start + tail < most && text.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return { source, start, end: text.length - tail };
}

/** The innermost that holds an edit. */
function bodyAround(edit: Span, outer: Body): Body {
  const form = outer.data.find(({ span }) => span.start < edit.start && edit.end < span.end);
  if (!form || !isContainer(form)) return outer;
  const name = isLibrary(form) ? form.items[1] : undefined;
  const library = name ? printDatum(name) : outer.library;
  return bodyAround(edit, { data: form.items, end: form.span.end - 1, library });
}

/**
 * From the end of an untouched form to the start of the next. All the clauses of a function are
 * within it or none is, and so is its declaration.
 */
function formsAround(edit: Span, { data, end: limit }: Body, program: Program): Span {
  const touched = program.filter(({ span }) => span.start <= edit.end && edit.start <= span.end);
  const variables = new Set(touched.flatMap((form) => ('variable' in form ? form.variable : [])));
  const related = program.filter((form) => 'variable' in form && variables.has(form.variable));
  const spans = [...touched, ...related].map(({ span }) => span);
  const { start, end } = hullOf(edit.source, [edit, ...spans]);
  return {
    source: edit.source,
    start: data.findLast(({ span }) => span.end < start)?.span.end ?? 0,
    end: data.find(({ span }) => span.start > end)?.span.start ?? limit,
  };
}

function hullOf(source: Source, spans: readonly Span[]): Span {
  const start = Math.min(...spans.map((span) => span.start));
  return { source, start, end: Math.max(...spans.map((span) => span.end)) };
}

function damageOf({ damage = [], expansion }: Analysed, source: Source): Span[] {
  const spans = [...damage, ...(expansion?.damage ?? [])].map(({ span }) => span);
  return spans.filter((span) => span.source === source);
}

/** What some forms define, unless one of them is not code, as an `import` is not. */
function variablesOf(data: readonly Located[], program: Program): Set<Global> | undefined {
  const isCode = (datum: Located): boolean => program.some(({ span }) => overlap(span, datum.span));
  if (!data.every(isCode) || program.some((form) => form.kind === 'define' && form.role))
    return undefined;
  return new Set(program.flatMap((form) => (form.kind === 'define' ? form.variable : [])));
}

function overlap(one: Span, other: Span): boolean {
  const isWithin = other.start < one.start && one.end <= other.end;
  return (
    one.source === other.source && (isWithin || (one.start < other.end && other.start < one.end))
  );
}
