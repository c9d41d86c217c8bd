/** Definitions and references. */
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
} from 'vscode-languageserver';
import { isInside, type Span } from '../../diagnostics/span';
import { printDatum } from '../../read';
import { builtInDefinition } from '../built-ins';
import { isLibrary, listsAround } from '../forms';
import { type Binding, isDefinition } from '../names/name-index';
import type { Point, Unit } from '../unit';
import type { Workspace } from '../workspace';

export function definitions(point: Point): Location[] {
  const { unit, source, offset } = point;
  const spans = unit.names.at(source, offset).flatMap(({ binding }) => {
    const { name, home, referent, occurrences } = binding;
    const written = occurrences.filter(isDefinition).map(({ span }) => span);
    if (written.length > 0) return written;
    return home ?? (referent && builtInDefinition(name, unit.files)) ?? [];
  });
  return distinct(
    (spans.length > 0 ? spans : broughtIn(point)).map((it) => unit.files.locationOf(it)),
  );
}

/** The library or the file that is named at a point. */
function broughtIn({ unit, source, offset }: Point): Span[] {
  const place = { source, start: offset, end: offset };
  const [list] = listsAround(unit, place);
  const isName = list?.items.every(({ kind }) => kind === 'symbol' || kind === 'integer');
  const name = list && isName ? printDatum(list) : undefined;
  const libraries = unit.texts.flatMap(({ forms }) =>
    forms
      .filter(isLibrary)
      .flatMap(({ items: [, own] }) => (own && printDatum(own) === name ? own.span : [])),
  );
  const files = unit.texts.filter(({ from }) => from && isInside(place, from));
  return libraries.length > 0
    ? libraries
    : files.map(({ source }) => ({ source, start: 0, end: 0 }));
}

export function references(
  workspace: Workspace,
  point: Point,
  withDefinitions: boolean,
): Location[] {
  const bindings = point.unit.names.at(point.source, point.offset).map(({ binding }) => binding);
  const occurrences = unitsNaming(workspace, point.unit, bindings).flatMap(({ names }) =>
    bindings.flatMap(({ key }) => names.withKey(key)?.occurrences ?? []),
  );
  const wanted = occurrences.filter((each) => withDefinitions || !isDefinition(each));
  return distinct(wanted.map(({ span }) => workspace.files.locationOf(span)));
}

export function highlights({ unit, source, offset }: Point): DocumentHighlight[] {
  const bindings = unit.names.at(source, offset).map(({ binding }) => binding);
  const { Write, Read } = DocumentHighlightKind;
  return unit.names
    .within(source)
    .filter(({ binding }) => bindings.includes(binding))
    .map((it) => ({ range: unit.files.rangeOf(it.span), kind: isDefinition(it) ? Write : Read }));
}

/**
 * The units in which some bindings may occur, open or not, and those that have one of `words`. A
 * file may know a binding only by another name, which is learnt from the unit that gives it.
 */
export function unitsNaming(
  workspace: Workspace,
  start: Unit,
  bindings: readonly Binding[],
  words: readonly string[] = [],
): Unit[] {
  const units = new Map([[start.root.name, start]]);
  const isPrivate = ({ isLocal, referent }: Binding): boolean =>
    isLocal && !(referent?.kind === 'variable' && start.typing.isKey(referent.variable));
  if (bindings.every(isPrivate)) return [start];
  const searched = new Set<string>();
  for (;;) {
    const spellings = [...units.values()].flatMap(({ names }) =>
      bindings.flatMap(({ key }) => names.withKey(key)?.occurrences.map(({ name }) => name) ?? []),
    );
    const fresh = [...new Set([...words, ...spellings])].filter((word) => !searched.has(word));
    if (fresh.length === 0) return [...units.values()];
    for (const word of fresh) searched.add(word);
    for (const unit of workspace.unitsMentioning(fresh))
      if (!units.has(unit.root.name)) units.set(unit.root.name, unit);
  }
}

function distinct(locations: readonly Location[]): Location[] {
  const all = new Map(locations.map((each) => [JSON.stringify(each), each]));
  return [...all.values()].sort(
    ({ uri, range: { start } }, other) =>
      uri.localeCompare(other.uri) ||
      start.line - other.range.start.line ||
      start.character - other.range.start.character,
  );
}
