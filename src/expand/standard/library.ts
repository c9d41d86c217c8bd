import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { artefactPath } from '../../core/artefacts';
import { type Dialect, isTyped } from '../../core/dialect';
import type { Expression, Global } from '../../core/expression';
import type { Library } from '../../core/library';
import { isPrimitiveName } from '../../core/primitives';
import { system } from '../../core/system';
import type { Traits } from '../../core/traits';
import {
  BUILT_IN_TYPES,
  productShape,
  type Shape,
  type Type,
  type TypeName,
} from '../../core/types';
import type { Datum } from '../../read/datum';
import { uninterrupted } from '../../diagnostics/interrupt';
import { read } from '../../read/reader';
import { parseSignature } from '../classes/signatures';
import { type Place, scan } from '../definitions';
import { Environment } from '../environment';
import { Expander } from '../expander';
import { type Meaning, Namespace } from '../scope';
import { isPublicSpecial, isSpecialName } from '../special-names';
import {
  type Documentation,
  DOCUMENTATION_FILE,
  type ExportList,
  type Listing,
  Manifest,
  MANIFEST_FILE,
  type NameEntry,
} from './manifest';
import { restoreExpression } from './stored-core';

/** In the typed dialects a public name means its `typed/` version, where there is one. */
export const TYPED_PREFIX = 'typed/';

/** The library as the build left it. */
export function loadLibrary(folder: string = artefactPath('')): StandardLibrary {
  return new StandardLibrary(
    new Manifest(system.mapText(join(folder, MANIFEST_FILE))),
    () => JSON.parse(readFileSync(join(folder, DOCUMENTATION_FILE), 'utf8')) as Documentation[],
  );
}

/** Parses and expands each part of the manifest when it is first asked for, and keeps it. */
export class StandardLibrary implements Library {
  private readonly signatures = new Map<Global, Type>();
  private readonly realised = new Set<string>();
  private readonly entries = new Map<string, NameEntry | undefined>();
  private readonly tuples = new Map<number, Shape>();
  private documents: readonly Documentation[] | undefined;

  /** The build passes what it has already expanded, so that all agree on globals and shapes. */
  constructor(
    private readonly manifest: Manifest,
    private readonly loadDocumentation: () => readonly Documentation[],
    readonly namespace = new Namespace('standard'),
    private readonly inlineValues = new Map<Global, Expression | undefined>(),
  ) {}

  global(name: string): Global {
    if (!this.has(name)) throw new Error(`The library does not define ${name}`);
    return this.namespace.global(name);
  }

  has(name: string): boolean {
    const kind = this.entry(name)?.kind;
    return kind === 'procedure' || kind === 'variable';
  }

  typeOf(global: Global): Type | undefined {
    if (global.origin !== 'library') return undefined;
    const known = this.signatures.get(global);
    if (known) return known;
    const text = this.stated(global, 'signature');
    if (text === undefined) return undefined;
    const type = parseSignature(parse(text), this.namespace, this.expander());
    this.signatures.set(global, type);
    return type;
  }

  otherTypesOf(global: Global): readonly Type[] {
    const texts = global.origin === 'library' ? this.stated(global, 'otherSignatures') : undefined;
    return texts?.map((text) => parseSignature(parse(text), this.namespace, this.expander())) ?? [];
  }

  traitsOf(global: Global): Traits {
    return (global.origin === 'library' && this.stated(global, 'traits')) || {};
  }

  isProcedure(global: Global): boolean {
    return global.origin === 'library' && this.entry(global.name)?.kind === 'procedure';
  }

  inlineValue(global: Global): Expression | undefined {
    if (global.origin !== 'library') return undefined;
    if (!this.inlineValues.has(global)) {
      const stored = this.manifest.get('value', global.name);
      this.inlineValues.set(global, stored ? restoreExpression(stored, this) : undefined);
    }
    return this.inlineValues.get(global);
  }

  loops(global: Global, operands: number): boolean {
    const loops = this.entry(global.name)?.loops;
    return loops?.[Math.min(operands, loops.length - 1)] ?? false;
  }

  /** What a name means in the library's own source. */
  meaning(name: string): Meaning | undefined {
    const entry = this.entry(name);
    if (entry?.original !== undefined) return this.meaning(entry.original);
    if (!this.namespace.values.has(name) && (entry?.kind === 'macro' || entry?.isConstructor)) {
      this.realise(entry.form);
    }
    const known = this.namespace.values.get(name);
    if (known && known.kind !== 'built-in' && known.kind !== 'hidden') return known;
    if (this.has(name)) return { kind: 'variable', variable: this.namespace.global(name) };
    if (isSpecialName(name)) return { kind: 'special', name };
    return isPrimitiveName(name) ? { kind: 'primitive', name } : undefined;
  }

  /** What a name means to a user who has neither defined nor imported it. */
  publicMeaning(name: string, dialect: Dialect): Meaning | undefined {
    const isUnseen = isTyped(dialect) && this.entry(name)?.traits?.['needs-import'];
    return isUnseen ? undefined : this.importedMeaning(name, dialect);
  }

  importedMeaning(name: string, dialect: Dialect): Meaning | undefined {
    if (isPublicSpecial(name)) return { kind: 'special', name };
    if (this.homeOf(name) === undefined) return undefined;
    const original = this.entry(name)?.original;
    if (original !== undefined) return this.importedMeaning(original, dialect);
    const hasVersion = isTyped(dialect) && this.entry(TYPED_PREFIX + name);
    return this.meaning(hasVersion ? TYPED_PREFIX + name : name);
  }

  typeName(name: string): TypeName | undefined {
    return own<TypeName>(BUILT_IN_TYPES, name) ?? this.definedType(name);
  }

  definedType(name: string): TypeName | undefined {
    if (!this.namespace.types.has(name)) this.realise(this.manifest.get('type', name));
    return this.namespace.types.get(name);
  }

  tuple(size: number): Shape {
    const shape = this.tuples.get(size) ?? productShape('tuple', size);
    this.tuples.set(size, shape);
    return shape;
  }

  /** Whether a type's name is seen without an import. */
  isPublicType(name: string, dialect: Dialect): boolean {
    return /^[A-Z]/.test(name) && !(isTyped(dialect) && this.manifest.get('typeHome', name));
  }

  typeNames(dialect: Dialect): string[] {
    const defined = this.all('types').filter((name) => this.isPublicType(name, dialect));
    return [...Object.keys(BUILT_IN_TYPES), ...defined];
  }

  /** The names that are seen without an import. */
  publicNames(dialect: Dialect = 'splisp'): string[] {
    return [...this.all('names'), ...(isTyped(dialect) ? [] : this.all('scheme-names'))];
  }

  /** The library that a public name belongs to, such as `(scheme base)`. */
  homeOf(name: string): string | undefined {
    return this.entry(name)?.home;
  }

  namesAtHome(library: string): readonly string[] {
    return this.manifest.get('home', library) ?? [];
  }

  /** What importing a built-in library gives, if there is such a library. */
  exportedBy(library: string): Omit<ExportList, 'includes'> | undefined {
    const list = this.manifest.get('exports', library);
    if (!list) return undefined;
    const parts = [...list.includes.flatMap((other) => this.exportedBy(other) ?? []), list];
    return {
      plain: library === '(splisp)' ? this.publicNames() : parts.flatMap(({ plain }) => plain),
      bound: parts.flatMap(({ bound }) => bound),
      types: parts.flatMap(({ types }) => types),
    };
  }

  /** The built-in libraries that list a name of a value or a type, with its homes first. For hints. */
  librariesExporting(name: string): string[] {
    const found = this.libraryNames().flatMap((library) => {
      const builtIn = this.builtInOf(name, library);
      const home = builtIn && (this.homeOf(builtIn) ?? this.manifest.get('typeHome', builtIn));
      return builtIn ? { library, rank: home === library ? Number(builtIn !== name) : 2 } : [];
    });
    return found.sort((one, other) => one.rank - other.rank).map(({ library }) => library);
  }

  isRecentSyntax(name: string): boolean {
    return !this.has(name) && this.entry(name)?.traits?.recent === true;
  }

  libraryNames(): readonly string[] {
    return this.all('libraries');
  }

  documentation(name: string): Documentation | undefined {
    return this.allDocumentation().find((document) => document.name === name);
  }

  allDocumentation(): readonly Documentation[] {
    return (this.documents ??= this.loadDocumentation());
  }

  private entry(name: string): NameEntry | undefined {
    if (!this.entries.has(name)) this.entries.set(name, this.manifest.get('name', name));
    return this.entries.get(name);
  }

  private builtInOf(name: string, library: string): string | undefined {
    const list = this.manifest.get('exports', library);
    if (list?.plain.includes(name) || list?.types.includes(name)) return name;
    return list?.bound.find(([exported]) => exported === name)?.[1];
  }

  private all(kind: Listing): readonly string[] {
    return this.manifest.get('all', kind) ?? [];
  }

  /** A `typed/` version has what it does not state itself from the plain one. */
  private stated<Key extends keyof NameEntry>(
    { name }: Global,
    key: Key,
  ): NameEntry[Key] | undefined {
    const plain = name.startsWith(TYPED_PREFIX) ? name.slice(TYPED_PREFIX.length) : name;
    return this.entry(name)?.[key] ?? this.entry(plain)?.[key];
  }

  private expander(): Expander {
    return new Expander(new Environment(this).draft('scheme'));
  }

  /** Enters the names that one stored form defines. */
  private realise(key: string | undefined): void {
    if (key === undefined || this.realised.has(key)) return;
    this.realised.add(key);
    const { namespace } = this;
    const place: Place = {
      scope: namespace,
      items: [],
      defineVariable({ name }, construction) {
        const variable = namespace.global(name);
        namespace.values.set(name, { kind: 'variable', variable, ...construction });
        return variable;
      },
      defineSyntax: ({ name }, meaning) => void namespace.values.set(name, meaning),
      defineType: ({ name }, type) => void namespace.types.set(name, type),
    };
    uninterrupted(() => {
      scan(parse(this.manifest.get('form', key) ?? ''), place, this.expander());
      for (const item of place.items) if (item.kind === 'action') item.run();
    });
  }
}

function parse(text: string): Datum {
  const [datum] = read({ name: '<library>', text, firstLine: 1, isLibrary: true }).data;
  if (!datum) throw new Error(`The library's manifest is damaged at: ${text}`);
  return datum;
}

function own<Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
