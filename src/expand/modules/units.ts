/** What a session remembers of each of the user's libraries, so that it can be defined again. */
import type { Global } from '../../core/expression';
import type { Expander } from '../expander';
import { Namespace } from '../scope';
import type { TopLevel } from '../top-level';
import type { Uses } from './files';

export interface LibraryUnit {
  readonly namespace: Namespace;
  /** Its own file is among them, if an import found it in one. */
  readonly uses: Uses;
  readonly isFromFile: boolean;
  /** Those that it defines, but not those of the libraries that it imports. */
  readonly variables: ReadonlySet<Global>;
}

/**
 * Expands a library's forms, which `fill` adds, into the program. A library that an earlier input
 * defined keeps its top level, and so its globals: whatever has imported it sees the new values.
 */
export function expandUnit(
  name: string,
  outer: TopLevel,
  fill: (inner: TopLevel) => void,
): TopLevel {
  const { draft, files } = outer.expander;
  const { overlay } = draft;
  const { libraryUnits } = draft.environment;
  const latest = overlay.get(libraryUnits, name);
  const earlier = latest === libraryUnits.get(name) ? latest : undefined;
  const namespace = earlier?.namespace ?? new Namespace('library');
  for (const key of overlay.keys(namespace.values)) overlay.set(namespace.values, key, undefined);
  for (const key of overlay.keys(namespace.types)) overlay.set(namespace.types, key, undefined);

  const inner = outer.nested(namespace);
  const [forms, uses] = files.recording(() => {
    fill(inner);
    return inner.finish();
  });
  outer.items.push({ kind: 'expanded', forms });

  const imported = [...uses.libraries].flatMap((each) => overlay.get(libraryUnits, each) ?? []);
  const variables = new Set(forms.flatMap((form) => (form.kind === 'define' ? form.variable : [])));
  for (const unit of imported) for (const variable of unit.variables) variables.delete(variable);
  overlay.set(libraryUnits, name, { namespace, uses, isFromFile: false, variables });
  draft.retired.push(...(earlier?.variables ?? []));
  return inner;
}

/**
 * Notes that a library is imported. `find` gives its exports, and may first read its file: the
 * libraries that come from there are then made from that file.
 */
export function usingLibrary<Result>(
  name: string,
  { draft, files }: Expander,
  find: () => Result,
): Result {
  const { overlay, environment } = draft;
  const { libraryUnits } = environment;
  const before = new Set(overlay.changedKeys(libraryUnits));
  const [found, { files: read }] = files.recording(find);
  const [own] = read;
  for (const each of overlay.changedKeys(libraryUnits)) {
    const unit = overlay.get(libraryUnits, each);
    if (!own || !unit || unit.isFromFile || before.has(each)) continue;
    unit.uses.files.set(...own);
    overlay.set(libraryUnits, each, { ...unit, isFromFile: true });
  }
  if (overlay.get(environment.libraries, name)) files.noteLibrary(name);
  return found;
}
