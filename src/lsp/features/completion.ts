import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { splitSignature } from '../../core/classes';
import type { Variable } from '../../core/expression';
import { labelOf } from '../../curly/structures';
import { type Span, textOf } from '../../diagnostics/span';
import type { CurlyScope, Referent } from '../../expand/listener';
import { namespaceOf, type Scope } from '../../expand/scope';
import type { Located } from '../../front-end';
import { printDatum } from '../../read';
import { notationOf } from '../../repl/notation';
import { Describer, type Sort } from '../describe';
import { keywordOf, listsAround, topLevelFormAt } from '../forms';
import { type Binding, isDefinition, type Occurrence } from '../names/name-index';
import type { Point, Unit } from '../unit';
import type { Workspace } from '../workspace';

const KINDS: Readonly<Record<Sort, CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  constructor: CompletionItemKind.Constructor,
  syntax: CompletionItemKind.Keyword,
  type: CompletionItemKind.Struct,
  class: CompletionItemKind.Interface,
  field: CompletionItemKind.Field,
  'pattern variable': CompletionItemKind.Variable,
  'type parameter': CompletionItemKind.TypeParameter,
};

const IMPORT_MODIFIERS = ['only', 'except', 'prefix', 'rename'];

/** Where nothing is typed yet, the front end is asked about this name in that place. */
const PLACEHOLDER = 'placeholder';

type Candidate = readonly [name: string, referent: Referent | undefined];

/** The names in scope that have the typed letters in order: locals, the user's others, built-ins. */
export function completions(workspace: Workspace, point: Point): CompletionItem[] {
  const { source, offset } = point;
  const notation = notationOf(point.unit.dialect, () => false);
  const piece = notation
    .pieces(source.text)
    .find(({ start, end }) => start < offset && offset <= end);
  if (piece?.kind === 'comment' || piece?.kind === 'literal') return [];
  if (piece?.kind === 'string') return [];
  const isWord =
    piece && (['name', 'keyword'].includes(piece.kind) || source.text[piece.start] === '#');
  const typed = { source, start: isWord ? piece.start : offset, end: offset };
  const range = workspace.files.rangeOf(typed);
  const letters = textOf(typed).toLowerCase();
  const fits = (name: string): boolean => hasInOrder(name.toLowerCase(), letters);
  const item = (label: string, rank: number, rest: Partial<CompletionItem>): CompletionItem => ({
    label,
    sortText: `${label.startsWith(textOf(typed)) ? 0 : 1}${rank}${label}`,
    textEdit: { range, newText: label },
    ...rest,
  });

  const fields = point.unit.dialect === 'curly' ? fieldsBefore(point.unit, typed) : [];
  if (fields.length > 0) return fields.map((label) => item(label, 0, { kind: KINDS.field }));

  const parts = libraryParts(workspace, point.unit, typed);
  if (parts)
    return parts.filter(fits).map((part) => item(part, 0, { kind: CompletionItemKind.Module }));
  if (letters.startsWith('#'))
    return keywordsAt(point.unit, typed)
      .filter(fits)
      .map((key) => item(key, 0, { kind: KINDS.field }));

  const { unit, place } =
    piece?.kind === 'name'
      ? { unit: point.unit, place: typed }
      : withPlaceholder(workspace, point.unit, typed);
  const describer = new Describer(unit);
  const items = new Map<string, CompletionItem>();
  for (const [name, referent] of candidatesAt(unit, place)) {
    if (!referent || items.has(name) || !fits(name)) continue;
    const binding = unit.names.bindingOf(referent, name);
    if (!binding.referent || isDefinedAt(binding, place) || !notation.canWrite(name)) continue;
    const rank = binding.isLocal ? 0 : binding.home ? 1 : 2;
    const [kind, detail] = [KINDS[describer.sortOf(binding)], describer.summary(binding)];
    items.set(name, item(name, rank, { kind, detail, documentation: describer.purpose(binding) }));
  }
  const keywords = notation.keywords.filter((word) => fits(word) && !items.has(word));
  return [...items.values(), ...keywords.map((word) => item(word, 2, { kind: KINDS.syntax }))];
}

export function hasInOrder(text: string, letters: string): boolean {
  let at = 0;
  for (const letter of letters) if ((at = text.indexOf(letter, at) + 1) === 0) return false;
  return true;
}

function withPlaceholder(
  workspace: Workspace,
  original: Unit,
  typed: Span,
): { unit: Unit; place: Span } {
  const { source, start, end } = typed;
  const path = workspace.files.pathOf(source);
  const text = `${source.text.slice(0, start)}${PLACEHOLDER} ${source.text.slice(end)}`;
  const unit = workspace.supposing(new Map([[path, text]]), original);
  const edited = unit.textAt(path)?.source;
  return edited
    ? { unit, place: { source: edited, start, end: start + 1 } }
    : { unit: original, place: typed };
}

function isDefinedAt({ occurrences }: Binding, { source, start }: Span): boolean {
  const here = ({ span }: Occurrence): boolean => span.source === source && span.start === start;
  return occurrences.filter(isDefinition).some(here);
}

/** The use at a place, or else the nearest that may have the same scope. */
function nearestUse(unit: Unit, place: Span): Occurrence | undefined {
  const { names } = unit;
  const { source, start } = place;
  const heads = listsAround(unit, place).flatMap(({ items: [head] }) => head?.span.start ?? []);
  const near = [start, ...heads].flatMap((offset) => names.startingAt(source, offset));
  if (unit.dialect !== 'curly') return near.find(({ scope }) => scope);
  const from = topLevelFormAt(unit, { ...place, end: start })?.span.start ?? start;
  const earlier = names
    .within(source)
    .filter(({ span }) => from <= span.start && span.start < start);
  return [...near, ...earlier.reverse()].find(({ scope }) => scope);
}

function candidatesAt(unit: Unit, place: Span): Candidate[] {
  const use = nearestUse(unit, place);
  const draft = unit.session.environment.draft(unit.dialect);
  const scope = use?.scope ?? draft.namespace;
  const namespace = scope.kind === 'curly' ? draft.namespace : namespaceOf(scope);
  const types = draft.typeNames(namespace).map((name): Candidate => {
    const type = draft.typeName(name, namespace);
    return [name, type && { kind: 'type', type }];
  });
  if (unit.dialect === 'curly') return [...curlyCandidates(unit, place, use?.scope), ...types];
  const globals = draft
    .names(namespace)
    .map((name): Candidate => [name, draft.lookup(name, namespace)]);
  return [...(use ? localsAt(unit, use, scope) : []), ...globals, ...types];
}

/** A scope grows while its form is expanded, as that of `let*` does, so the later names are left out. */
function localsAt(unit: Unit, use: Occurrence, scope: Scope | CurlyScope): Candidate[] {
  if (scope.kind !== 'local') return [];
  return scope.entries().flatMap(([key, meaning]): Candidate[] => {
    if (typeof key !== 'string') return [];
    const definition = unit.names.bindingOf(meaning, key).occurrences.find(isDefinition);
    return definition && definition.order > use.order ? [] : [[key, meaning]];
  });
}

function curlyCandidates(unit: Unit, { source }: Span, near: Occurrence['scope']): Candidate[] {
  const scope = near ?? unit.names.within(source).find((each) => each.scope)?.scope;
  if (scope?.kind !== 'curly') return [];
  const candidate = (name: string, variable: Variable | undefined): Candidate => [
    name,
    variable && { kind: 'variable', variable },
  ];
  return [
    ...(near ? scope.locals() : []).map((local) => candidate(local.name, local)),
    ...scope.globalNames().map((name) => candidate(name, scope.global(name))),
  ];
}

/** Inside a library's name in an `import`, the words that may come next. */
function libraryParts(workspace: Workspace, unit: Unit, typed: Span): string[] | undefined {
  const [name, ...outer] = listsAround(unit, typed);
  const isModifier = (list: Located): boolean => IMPORT_MODIFIERS.includes(keywordOf(list) ?? '');
  const holder = outer.find((list) => !isModifier(list));
  const [parent] = outer;
  if (!name || !parent || !holder || keywordOf(holder) !== 'import') return undefined;
  const earlier = name.items
    .filter(({ span }) => span.end < typed.start)
    .map((it) => printDatum(it));
  if (earlier.length > 0 && isModifier(name)) return undefined;
  if (parent !== holder && parent.items[1] !== name) return undefined;
  const next = [...unit.session.library.libraryNames(), ...workspace.libraryNames()]
    .map((each) => each.slice(1, -1).split(' '))
    .filter((parts) => earlier.every((part, index) => parts[index] === part))
    .flatMap((parts) => parts[earlier.length] ?? []);
  return [...new Set([...next, ...(earlier.length === 0 ? IMPORT_MODIFIERS : [])])];
}

/** Those that the call around a place takes. */
function keywordsAt(unit: Unit, place: Span): string[] {
  const callee = listsAround(unit, place)[0]?.items[0];
  const [use] = callee ? unit.names.startingAt(place.source, callee.span.start) : [];
  const declared = use && new Describer(unit).typeOf(use.binding);
  const type = declared && splitSignature(declared).type;
  return type?.kind === 'function' ? (type.keys ?? []).map(({ name }) => `#:${name}`) : [];
}

/** After `point.`, the labels of its type, or of any type if that is not known. */
function fieldsBefore(unit: Unit, { source, start }: Span): string[] {
  if (!/[^.]\.$/.test(source.text.slice(Math.max(0, start - 2), start))) return [];
  const target = unit.names.at(source, start - 1)[0]?.binding;
  const type = target && new Describer(unit).typeOf(target);
  const shapes = type?.kind === 'named' ? type.name.shapes : [];
  const labels = shapes.flatMap(({ fields }) => fields.flatMap((field) => labelOf(field) ?? []));
  const all = unit.names.bindings().filter(({ referent }) => referent?.kind === 'field');
  return [...new Set(labels.length > 0 ? labels : all.map(({ name }) => name))];
}
