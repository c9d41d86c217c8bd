/**
 * The modules of Racket, Guile and R6RS. Unlike a `define-library`, each is a top level like a
 * program's, whose own forms say what it imports and exports.
 */
import type { Datum } from '../../read/datum';
import { expectName, operandAt } from '../shapes';
import { type Form, type Identifier, isNamed, itemsOf } from '../syntax';
import type { TopLevel } from '../top-level';
import { notExported, undefinedExport } from '../wording/modules';
import { addFile } from './headers';
import { type Export, type Exports, noteExport, renaming } from './import-sets';
import { libraryName } from './libraries';
import { expandUnit } from './units';

/** Gives some of a module's exports, once all its definitions are known. */
export type Exporter = () => Exports;

/** Expands a module into the program, and remembers it under a name so that it runs only once. */
export function instantiate(
  name: string,
  outer: TopLevel,
  fill: (inner: TopLevel) => void,
): Exports {
  const { overlay, environment } = outer.expander.draft;
  const inner = expandUnit(name, outer, fill);
  const exports = new Map(inner.exporters.flatMap((exporter) => [...exporter()]));
  overlay.set(environment.libraries, name, exports);
  outer.defined.push({ kind: 'library', name });
  return exports;
}

export function instantiateFile(name: string, data: readonly Datum[], outer: TopLevel): Exports {
  return instantiate(name, outer, (inner) => addFile(data, inner));
}

/** R6RS's `library` */
export function defineR6rsLibrary(form: Form, outer: TopLevel): void {
  const name = libraryName(form, operandAt(form, 0, "the library's name"));
  instantiate(name, outer, (inner) => {
    inner.reveal('export', { kind: 'built-in', name: 'export', isOffered: true });
    inner.addAll(form.operands.slice(1));
  });
}

/** Takes names, R6RS's `(rename (inside outside) …)` and Guile's `(inside . outside)`. */
export function addExports(form: Form, topLevel: TopLevel): void {
  const pairs = form.operands.flatMap((spec): [Identifier, Identifier][] => {
    const [head, ...rest] = itemsOf(spec) ?? [];
    if (!isNamed(head, 'rename')) return [nameOrPair(form, spec)];
    return rest.map((each) => renaming(form, each, itemsOf(each) ?? []));
  });
  topLevel.exporters.push(() => exportsNamed(pairs, topLevel));
}

/** Guile writes a renaming as `(old . new)`. */
export function nameOrPair(form: Form, spec: Datum): [Identifier, Identifier] {
  if (spec.kind === 'list' && spec.tail) return renaming(form, spec, [...spec.items, spec.tail]);
  const name = expectName(form, spec);
  return [name, name];
}

/** A name that the module lacks is an error only where it is used. */
export function exportsNamed(
  pairs: readonly (readonly [inside: Identifier, outside: Identifier])[],
  { expander, scope }: TopLevel,
): Exports {
  const exports = new Map<string, Export>();
  for (const [inside, outside] of pairs) {
    const entry = expander.draft.use(inside, scope);
    const type = expander.draft.resolveType(inside, scope);
    if (outside !== inside) noteExport('aliased', outside, { entry, type }, expander);
    if (entry ?? type) exports.set(outside.name, { entry, type });
    else if (!expander.excusesUnknownNames) {
      expander.report({
        ...undefinedExport(inside, expander.draft.names(scope)),
        severity: 'warning',
      });
    }
  }
  return exports;
}

/** Imports as Racket and Guile do: a definition wins over an import, wherever each of them stands. */
export function offer(exports: Exports, topLevel: TopLevel): void {
  const { overlay, dialect } = topLevel.expander.draft;
  const { scope } = topLevel;
  for (const [name, { entry, type }] of exports) {
    if (type) topLevel.revealType(name, type);
    const present = overlay.get(scope.values, name);
    const isDefined = present?.kind === 'variable' && scope.owns(name, present.variable);
    const isPlain = entry?.kind === 'built-in' && entry.name === name;
    if (!entry || isDefined || (isPlain && (!entry.isOffered || dialect === 'scheme'))) continue;
    topLevel.reveal(name, entry);
  }
}

/** A built-in library lists only what sets it apart, so a selection from it may name any built-in. */
export function withEveryBuiltIn(exports: Exports, { expander }: TopLevel): Exports {
  const plain = expander.draft.library
    .publicNames('scheme')
    .map((name): [string, Export] => [name, { entry: { kind: 'built-in', name } }]);
  return new Map([...plain, ...exports]);
}

export function mapNames(exports: Exports, rename: (name: string) => string | undefined): Exports {
  return new Map(
    [...exports].flatMap(([name, value]) => {
      const renamed = rename(name);
      return renamed === undefined ? [] : [[renamed, value] as const];
    }),
  );
}

export function without(exports: Exports, names: readonly Datum[]): Exports {
  return mapNames(exports, (name) =>
    names.some((each) => isNamed(each, name)) ? undefined : name,
  );
}

/** Racket's and Guile's libraries are far larger than ours, and a program may never use what it selects. */
export function select(
  exports: Exports,
  pairs: readonly (readonly [old: Identifier, renamed: Identifier])[],
  source: Datum,
  { expander }: TopLevel,
): Exports {
  const selected = new Map<string, Export>();
  for (const [old, renamed] of pairs) {
    const found = exports.get(old.name);
    if (!found) {
      expander.report({ ...notExported(old, source, [...exports.keys()]), severity: 'warning' });
      continue;
    }
    noteExport('used', old, found, expander);
    if (renamed !== old) noteExport('aliased', renamed, found, expander);
    selected.set(renamed.name, found);
  }
  return selected;
}
