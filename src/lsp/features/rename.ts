/**
 * Renaming. A written name is made of *stems*, each of which some definition or alias spells out:
 * `geo:Circle-radius` has the prefix of an import, a variant's name and a field's. A rename changes
 * one stem wherever it shows. Then the edited files are examined again, and the rename is refused
 * unless every name still means what it meant.
 */
import { basename } from 'node:path';
import {
  LSPErrorCodes,
  type Range,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { tokenizeCurly } from '../../curly';
import type { Fix } from '../../diagnostics/finding';
import { positionOf } from '../../diagnostics/position';
import type { Span } from '../../diagnostics/span';
import { isIdentifier } from '../../expand/syntax';
import { printDatum, read } from '../../read';
import { keywordOf, listsAround } from '../forms';
import { type Binding, isDefinition, type Occurrence } from '../names/name-index';
import { quotedByTransformer } from '../names/quoted';
import type { Point, Unit } from '../unit';
import type { Workspace } from '../workspace';
import { unitsNaming } from './navigation';

interface Stem {
  /** The place that spells it out. */
  readonly origin: string;
  /** Where it lies in the name. */
  readonly start: number;
  readonly end: number;
}

/** For each file, its edits by their offsets. */
type Edits = Map<string, Map<number, Fix>>;

export function prepareRename(point: Point): { range: Range; placeholder: string } {
  const { occurrence } = renamedAt(point);
  return { range: point.unit.files.rangeOf(occurrence.span), placeholder: occurrence.name };
}

export function rename(workspace: Workspace, point: Point, wanted: string): WorkspaceEdit {
  const { occurrence, stem } = renamedAt(point);
  const whole = nameIn(wanted, point.unit);
  const [before, after] = [occurrence.name.slice(0, stem.start), occurrence.name.slice(stem.end)];
  const keepsAffixes =
    whole.startsWith(before) && whole.endsWith(after) && whole.length > (before + after).length;
  const text = keepsAffixes ? whole.slice(before.length, whole.length - after.length) : whole;

  const bindings = point.unit.names.at(point.source, point.offset).map(({ binding }) => binding);
  const units = unitsNaming(workspace, point.unit, bindings, [text]);
  if (!workspace.isWhole && !occurrence.binding.isLocal)
    refuse('The workspace has too many files to search them all. Open a smaller folder.');
  const edits = editsFor(units, stem.origin, text);
  for (const unit of units) verify(workspace, unit, edits, whole);

  const { files } = workspace;
  const changes = [...edits].map(([path, fixes]) => {
    const inOrder = [...fixes.values()].sort((one, other) => one.span.start - other.span.start);
    return [files.uriOf(path), inOrder.map((fix) => files.editOf(fix))] as const;
  });
  return { changes: Object.fromEntries(changes) };
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function renamedAt({ unit, source, offset }: Point): { occurrence: Occurrence; stem: Stem } {
  const [occurrence] = unit.names.at(source, offset);
  if (!occurrence) refuse('There is no name here to rename.');
  const { name, binding } = occurrence;
  const stem = stemsOf(occurrence, unit).at(-1);
  if (stem) return { occurrence, stem };
  if (binding.home) refuse(`${name} is a name that a macro makes, so it cannot be renamed.`);
  return refuse(
    `${name} is ${binding.referent ? 'built in' : 'not defined'}, so it cannot be renamed.`,
  );
}

/** The name that a text is, in a unit's dialect. */
function nameIn(text: string, { dialect }: Unit): string {
  if (dialect === 'curly') {
    const [token] = tokenizeCurly(text);
    const isWhole = token?.start === 0 && token.end === text.length;
    if (token?.kind === 'symbol' && isWhole && text !== '_') return text;
  } else {
    const { data, findings } = read({ name: '', text, firstLine: 1 });
    const [datum] = data;
    const isWhole = datum?.span.start === 0 && datum.span.end === text.length;
    if (datum?.kind === 'symbol' && isWhole && findings.length === 0 && !text.startsWith('#'))
      return datum.name;
  }
  return refuse(`"${text}" is not a name.`);
}

function originOf(span: Span, { files }: Unit): string {
  return `${files.pathOf(span.source)}:${span.start}`;
}

/** From left to right. A built-in's own name has none. */
function stemsOf(occurrence: Occurrence, unit: Unit): Stem[] {
  const { name, binding, span } = occurrence;
  const whole = (origin: Span, length: number): Stem[] => [
    { origin: originOf(origin, unit), start: name.length - length, end: name.length },
  ];
  if (occurrence.role === 'alias' || span.start === binding.home?.start) {
    if (occurrence.role === 'alias' || span.source === binding.home?.source)
      return whole(span, name.length);
  }
  // Whatever comes before the longest name that fits is the prefix of an import.
  const isAlias = (other: Occurrence): boolean =>
    other.role === 'alias' || (isDefinition(other) && !binding.name.includes(other.name));
  const [alias] = binding.occurrences
    .filter((other) => isAlias(other) && name.endsWith(other.name))
    .sort(
      (one, other) =>
        other.name.length - one.name.length ||
        Number(other.span.source === span.source) - Number(one.span.source === span.source),
    );
  const isOwn = name.endsWith(binding.name);
  if (alias && !(isOwn && binding.name.length > alias.name.length))
    return whole(alias.span, alias.name.length);
  const prefix = name.length - binding.name.length;
  const stems = isOwn ? ownStems(binding, unit) : [];
  return stems.map(({ origin, start, end }) => ({
    origin,
    start: start + prefix,
    end: end + prefix,
  }));
}

function ownStems({ name, home }: Binding, unit: Unit): Stem[] {
  const written = home && unit.names.startingAt(home.source, home.start)[0]?.name;
  const start = written === undefined ? -1 : name.lastIndexOf(written);
  if (!home || written === undefined || start < 0) return [];
  const own = { origin: originOf(home, unit), start, end: start + written.length };
  // The reader of a field is named after its variant too, or in R6RS after its record type.
  const owners = listsAround(unit, home).flatMap((list) => {
    const owner = list.items[keywordOf(list)?.startsWith('define') ? 1 : 0];
    return (owner?.kind === 'list' ? owner.items[0] : owner) ?? [];
  });
  for (const owner of owners.filter(isIdentifier)) {
    const before = name.slice(0, start);
    const at = before.length - owner.name.length - 1;
    const isDefined = unit.names.startingAt(home.source, owner.span.start).some(isDefinition);
    if (isDefined && before.endsWith(`${owner.name}-`))
      return [{ origin: originOf(owner.span, unit), start: at, end: start - 1 }, own];
  }
  return [own];
}

function editsFor(units: readonly Unit[], origin: string, text: string): Edits {
  const places = units.flatMap((unit) =>
    unit.names.bindings().flatMap(({ occurrences }) =>
      occurrences.map((occurrence) => ({
        unit,
        occurrence,
        place: originOf(occurrence.span, unit),
        stems: stemsOf(occurrence, unit),
      })),
    ),
  );
  // Two things that one word stands for, as a type and its constructor in an export, go together.
  const origins = new Set([origin]);
  for (const each of origins) {
    const shared = new Set(
      places.flatMap((it) => (it.stems.at(-1)?.origin === each ? it.place : [])),
    );
    for (const { place, stems } of places) {
      const last = stems.at(-1);
      if (last && shared.has(place)) origins.add(last.origin);
    }
  }

  const edits: Edits = new Map();
  for (const { unit, occurrence, stems } of places) {
    const { span, name } = occurrence;
    const renamed = stems
      .filter((stem) => origins.has(stem.origin))
      .reduceRight(
        (whole, { start, end }) => whole.slice(0, start) + text + whole.slice(end),
        name,
      );
    if (renamed === name) continue;
    const quoted = occurrence.role !== 'use' && quotedByTransformer(unit, occurrence);
    if (quoted)
      refuse(
        `A macro may write ${name}, which is quoted at ${placeOf(quoted.span)}. Change that first.`,
      );
    const path = unit.files.pathOf(span.source);
    const spelling =
      unit.dialect === 'curly' ? renamed : printDatum({ kind: 'symbol', name: renamed, span });
    edits.set(
      path,
      (edits.get(path) ?? new Map<number, Fix>()).set(span.start, { span, text: spelling }),
    );
  }
  return edits;
}

function verify(workspace: Workspace, unit: Unit, edits: Edits, name: string): void {
  const { files } = workspace;
  const fixesIn = (path: string): Fix[] =>
    [...(edits.get(path)?.values() ?? [])].sort((one, other) => other.span.start - one.span.start);
  const fixes = new Map(unit.texts.map(({ source }) => [source, fixesIn(files.pathOf(source))]));
  const drafts = new Map<string, string>();
  for (const [source, own] of fixes) {
    const apply = (text: string, fix: Fix): string =>
      text.slice(0, fix.span.start) + fix.text + text.slice(fix.span.end);
    if (own.length > 0) drafts.set(files.pathOf(source), own.reduce(apply, source.text));
  }
  if (drafts.size === 0) return;
  const edited = workspace.supposing(drafts, unit);

  const moved = ({ source, start }: Span): number =>
    (fixes.get(source) ?? []).reduce(
      (offset, { span, text }) =>
        offset + (span.start < start ? text.length - (span.end - span.start) : 0),
      start,
    );
  const meanings = (found: readonly Occurrence[], offsetOf: (span: Span) => number): string =>
    found
      .map(({ binding: { home, key } }) =>
        home ? `${files.pathOf(home.source)}:${offsetOf(home)}` : key,
      )
      .sort()
      .join();
  for (const { source } of unit.texts) {
    const now = edited.textAt(files.pathOf(source))?.source;
    for (const { span } of unit.names.within(source)) {
      const before = unit.names.startingAt(source, span.start);
      const after = now ? edited.names.startingAt(now, moved(span)) : [];
      // An alias may be all that names a built-in macro, so only where names lead is compared.
      const isMacro = [...before, ...after].every(
        ({ binding: it }) => !it.home && it.referent?.kind === 'macro',
      );
      if (meanings(before, moved) === meanings(after, ({ start }) => start)) continue;
      if (isMacro && after.length > 0) continue;
      refuse(`Renaming to ${name} would change what ${before[0]?.name} means at ${placeOf(span)}.`);
    }
  }

  const errorsOf = ({ analysed }: Unit): string[] =>
    analysed.findings.flatMap(({ severity, code }) => (severity === 'error' ? code : []));
  const known = errorsOf(unit);
  const added = edited.analysed.findings.find(({ severity, code }) => {
    const index = severity === 'error' ? known.indexOf(code) : undefined;
    if (index !== undefined && index >= 0) known.splice(index, 1);
    return index === -1;
  });
  if (added) refuse(`Renaming to ${name} would cause an error: ${added.message}.`);
}

function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${basename(span.source.name)}:${line}:${column}`;
}
