import type { TypeName } from '../../core/types';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import type { Entry } from '../scope';
import { expectList, expectName } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier, isNamed, itemsOf } from '../syntax';
import type { TopLevel } from '../top-level';
import { wrongPart } from '../wording/forms';
import { notExported } from '../wording/modules';
import { builtIn, exportsOf, libraryName, userLibrary } from './libraries';

/** A name may stand for a value and for a type at once. */
export interface Export {
  readonly entry?: Entry;
  readonly type?: TypeName;
}

export type Exports = ReadonlyMap<string, Export>;

const MODIFIERS = ['only', 'except', 'prefix', 'rename'] as const;

type Modifier = (typeof MODIFIERS)[number];

/**
 * Outside `eval`'s environments the built-ins are visible without any import. A file loses only
 * those that it pointedly leaves out, with `only`, `except`, `prefix` or `rename`.
 */
export function importInto(form: Form, topLevel: TopLevel): void {
  const { overlay, library } = topLevel.expander.draft;
  const isOpen = topLevel.scope.role !== 'closed';
  const entryOf = (name: string): Entry | undefined => overlay.get(topLevel.scope.values, name);

  for (const set of form.operands) {
    const { exports, name: source, isModified } = resolveSet(form, set, topLevel);
    if (isOpen && topLevel.isWhole && isModified) {
      for (const name of library.namesAtHome(source)) {
        const isLeftOut = !exports.has(name) && !topLevel.imported.has(name);
        if (isLeftOut && !entryOf(name)) topLevel.hide(name);
      }
    }
    for (const [name, { entry, type }] of exports) {
      // `(srfi 13)` keeps its own `string-map`, even if `(scheme base)` is imported after it.
      if (isOwnVersion(topLevel.imported.get(name), name) && isBuiltInCalled(entry, name)) continue;
      topLevel.imported.set(name, entry);
      if (type && type === library.typeName(name)) topLevel.revealType(name, type);
      else if (type) topLevel.bindType(name, type);
      if (isOpen && entry?.kind === 'built-in' && entry.isOffered) topLevel.reveal(name, entry);
      else if (isOpen && isBuiltInCalled(entry, name)) topLevel.reveal(name);
      else if (entry) topLevel.bind(name, entry);
    }
  }
}

function isBuiltInCalled(entry: Entry | undefined, name: string): boolean {
  return entry?.kind === 'built-in' && entry.name === name;
}

function isOwnVersion(entry: Entry | undefined, name: string): boolean {
  return entry?.kind === 'built-in' && entry.isOffered === true && entry.name !== name;
}

interface ImportSet {
  readonly exports: Exports;
  /** The printed name of the library that it draws on. */
  readonly name: string;
  readonly isModified: boolean;
}

function resolveSet(form: Form, set: Datum, topLevel: TopLevel): ImportSet {
  const ofModule = isIdentifier(set) && moduleNamed(set, topLevel.expander);
  if (ofModule) return { exports: ofModule, name: set.name, isModified: false };
  const [head, inner, ...parts] = itemsOf(set) ?? [];
  // R6RS's `for` says in which phases a library is needed, and here it is in all of them.
  if (isNamed(head, 'for') && inner?.kind === 'list') return resolveSet(form, inner, topLevel);
  const modifier = MODIFIERS.find((word) => isIdentifier(head) && head.name === word);
  if (!modifier || inner?.kind !== 'list') {
    const exports = exportsOf(form, set, topLevel);
    return { exports, name: libraryName(form, set), isModified: false };
  }
  const { exports, name } = resolveSet(form, inner, topLevel);
  const find = (identifier: Identifier): Export => {
    const found = exports.get(identifier.name);
    if (!found) throw new Fault(notExported(identifier, inner, [...exports.keys()]));
    noteExport('used', identifier, found, topLevel.expander);
    return found;
  };
  return {
    exports: modify(modifier, exports, parts, { form, set, find, topLevel }),
    name,
    isModified: true,
  };
}

/** The exports of a Chez Scheme `module`. The one called `scheme` is built in. */
function moduleNamed({ name }: Identifier, expander: Expander): Exports | undefined {
  return (
    userLibrary(name, expander) ?? (name === 'scheme' ? builtIn('(scheme)', expander) : undefined)
  );
}

function modify(
  modifier: Modifier,
  exports: Exports,
  parts: readonly Datum[],
  {
    form,
    set,
    find,
    topLevel,
  }: { form: Form; set: Datum; find: (name: Identifier) => Export; topLevel: TopLevel },
): Exports {
  const names = (): Identifier[] => parts.map((part) => expectName(form, part));
  const without = (removed: readonly Identifier[]): Map<string, Export> => {
    const kept = new Map(exports);
    for (const name of removed) if (find(name)) kept.delete(name.name);
    return kept;
  };
  switch (modifier) {
    case 'only':
      return new Map(names().map((name) => [name.name, find(name)]));
    case 'except':
      return without(names());
    case 'prefix': {
      const [prefix, extra] = names();
      if (!prefix || extra) throw new Fault(wrongPart(form, set, '(prefix (library) name)'));
      return new Map([...exports].map(([name, value]) => [prefix.name + name, value]));
    }
    case 'rename': {
      const pairs = parts.map((part) => renaming(form, part, expectList(form, part, RENAMING)));
      const renamed = without(pairs.map(([from]) => from));
      for (const [from, to] of pairs) {
        renamed.set(to.name, find(from));
        noteExport('aliased', to, find(from), topLevel.expander);
      }
      return renamed;
    }
  }
}

/** Tells the listener of a name in a list of imports or exports. */
export function noteExport(
  how: 'used' | 'aliased',
  name: Identifier,
  { entry, type }: Export,
  { draft, options: { listener } }: Expander,
): void {
  if (!listener) return;
  const meaning =
    entry?.kind === 'built-in' ? draft.library.importedMeaning(entry.name, draft.dialect) : entry;
  if (meaning && meaning.kind !== 'hidden') listener[how](name, meaning);
  if (type) listener[how](name, { kind: 'type', type });
}

const RENAMING = 'an old name and a new one';

/** The two names that `items` must be. */
export function renaming(
  form: Form,
  whole: Datum,
  items: readonly Datum[],
): [Identifier, Identifier] {
  const [from, to, extra] = items;
  if (!isIdentifier(from) || !isIdentifier(to) || extra) {
    throw new Fault(wrongPart(form, whole, RENAMING));
  }
  return [from, to];
}
