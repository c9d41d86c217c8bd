import type { Instance, TypeClass } from '../core/classes';
import type { Dialect } from '../core/dialect';
import type { Global } from '../core/expression';
import { Journal } from '../core/journal';
import { originHint } from '../core/name-origins';
import type { Shape, TypeName } from '../core/types';
import type { Expander } from './expander';
import type { Evaluator } from './macros/evaluator';
import { Identifiers } from './macros/identifiers';
import type { OpenType } from './new-types';
import type { Exports } from './modules/import-sets';
import type { LibraryUnit } from './modules/units';
import { Overlay } from './overlay';
import { type Meaning, Namespace, namespaceOf, noteUse, type Scope } from './scope';
import { isReservedInScheme, isSpecialName } from './special-names';
import { exportedName } from './standard/exports';
import type { StandardLibrary } from './standard/library';
import type { Documentation } from './standard/manifest';
import { type Identifier, type Key, keyOf } from './syntax';
import type { Definer, TypeIdentity } from './type-identity';

/** What the names of one session mean. Only a committed `Draft` changes it. */
export class Environment {
  readonly topLevel = new Namespace('program');
  /** The library inside which inputs are taken, if any. */
  entered: string | undefined;
  /** The user's libraries, by their printed names. */
  readonly libraries = new Map<string, Exports>();
  readonly libraryUnits = new Map<string, LibraryUnit>();
  /** Those of `eval`'s environments in which something has been defined, by their serials. */
  readonly closedNamespaces = new Map<number, Namespace>();
  /** The types that definitions at the prompt have named, and that are still to be defined. */
  readonly awaitedTypes = new Map<string, OpenType>();
  /** The first instance that each class had for each type, whose variables later ones use. */
  readonly instances = new WeakMap<TypeClass, readonly Instance[]>();
  readonly identifiers = new Identifiers(this);
  /** Without it no transformer runs, and a use of a procedural macro stands for any value. */
  newEvaluator: (() => Evaluator) | undefined;
  /** The expander whose transformer is running. The code that it gives to `eval` sees its input. */
  expanding: Expander | undefined;
  /** Until a procedural macro is defined, no name needs to be tested for being one. */
  hasTransformers = false;
  /** Once an input has used threads, any later one may run in a thread. */
  hasThreads = false;
  private shapeCount = 0;

  constructor(readonly library: StandardLibrary) {}

  get namespace(): Namespace {
    const unit = this.entered === undefined ? undefined : this.libraryUnits.get(this.entered);
    return unit?.namespace ?? this.topLevel;
  }

  /** Does some work inside a library, or at the top level. */
  within<Result>(library: string | undefined, work: () => Result): Result {
    const { entered } = this;
    this.entered = library;
    try {
      return work();
    } finally {
      this.entered = entered;
    }
  }

  /** Without `identity`, every type that it defines is a new one. */
  draft(dialect: Dialect, identity?: TypeIdentity): Draft {
    return new Draft(this, dialect, identity);
  }

  lookup(name: string, dialect: Dialect): Meaning | undefined {
    return this.draft(dialect).lookup(name);
  }

  /** Every name that means something, built-ins included. */
  names(dialect: Dialect = 'scheme'): string[] {
    return this.draft(dialect).names();
  }

  /** That of the built-in which a name means here, or else would mean after an import. */
  documentation(name: string): Documentation | undefined {
    const { library } = this;
    const entry = this.namespace.values.get(name);
    const found = library.documentation(entry?.kind === 'built-in' ? entry.name : name);
    const exported = (each: Documentation): string => exportedName(each.name, each.library);
    return found ?? library.allDocumentation().find((each) => exported(each) === name);
  }

  /** Whether the name is a special form or a macro. */
  isSyntax(name: string, dialect: Dialect = 'scheme'): boolean {
    const kind = this.lookup(name, dialect)?.kind;
    return kind === 'special' || kind === 'macro';
  }

  nextSerial(): number {
    return ++this.shapeCount;
  }
}

/** An environment as one input sees it, with that input's own definitions. */
export class Draft {
  readonly overlay: Overlay;
  readonly library: StandardLibrary;
  readonly namespace: Namespace;
  /** The variables that lose their definitions, unless the input gives them new ones. */
  readonly retired: Global[] = [];

  constructor(
    readonly environment: Environment,
    readonly dialect: Dialect,
    private readonly identity?: TypeIdentity,
  ) {
    this.overlay = new Overlay(environment.expanding?.draft.overlay);
    this.library = environment.library;
    this.namespace = environment.namespace;
  }

  /** Without a journal, it cannot be undone. */
  commit(journal = new Journal()): void {
    this.overlay.commit(journal);
  }

  lookup(key: Key, namespace = this.namespace): Meaning | undefined {
    const entry = this.overlay.get(namespace.values, key);
    if (entry?.kind === 'built-in') return this.library.importedMeaning(entry.name, this.dialect);
    if (entry) return entry.kind === 'hidden' ? undefined : entry;
    if (typeof key !== 'string' || namespace.role === 'closed') return undefined;
    return namespace.role === 'standard'
      ? this.library.meaning(key)
      : this.library.publicMeaning(key, this.dialect);
  }

  typeName(key: Key, namespace = this.namespace): TypeName | undefined {
    const own = this.overlay.get(namespace.types, key);
    if (own || typeof key !== 'string') return own;
    return namespace.role === 'standard' || this.library.isPublicType(key, this.dialect)
      ? this.library.typeName(key)
      : undefined;
  }

  /** The variable that a use of the name refers to, even if nothing has defined it yet. */
  reference(name: string): Global {
    const meaning = this.lookup(name);
    return meaning?.kind === 'variable' && meaning.variable.kind === 'global'
      ? meaning.variable
      : this.ownGlobal(name);
  }

  /** The variable that a definition of the name sets. */
  ownGlobal(key: Key, namespace = this.namespace): Global {
    const canShadow = typeof key === 'string' && namespace.role !== 'standard';
    const builtIn = canShadow ? this.builtInCalled(key, namespace) : undefined;
    const isVisible = namespace.role !== 'closed' && builtIn?.kind === 'variable';
    const shadows = isVisible && this.lookup(key, namespace) ? builtIn.variable : undefined;
    return namespace.global(key, shadows?.kind === 'global' ? shadows : undefined);
  }

  /** The built-in that has this name here, unless the user's definition hides it. */
  private builtInCalled(name: string, { values }: Namespace): Meaning | undefined {
    const { library, dialect } = this;
    const entry = this.overlay.get(values, name);
    return entry?.kind === 'built-in' && entry.isOffered
      ? library.importedMeaning(entry.name, dialect)
      : library.publicMeaning(name, dialect);
  }

  /** Makes the name mean the user's variable, and with a shape a constructor too. */
  define(name: string, shape?: Shape): Global {
    const variable = this.ownGlobal(name);
    if (shape) this.namespace.constructorNames.add(name);
    this.overlay.set(this.namespace.values, name, { kind: 'variable', variable, shape });
    return variable;
  }

  /** `fresh`, or the earlier type that its definition only repeats. */
  identify<Name extends TypeName>(fresh: Name, definer: Definer<Name>): Name {
    return this.identity?.identify(fresh, definer, this) ?? fresh;
  }

  /** The names of values and types to which the input has given a meaning, imports included. */
  boundNames(): string[] {
    const { values, types } = this.namespace;
    const bound = <Value>(map: Map<Key, Value>): Key[] =>
      this.overlay.changedKeys(map).filter((key) => this.overlay.get(map, key));
    return [...bound(values), ...bound(types)].filter((key) => typeof key === 'string');
  }

  defineType(type: TypeName): void {
    this.overlay.set(this.namespace.types, type.text, type);
  }

  nextSerial(): number {
    return this.environment.nextSerial();
  }

  names(namespace = this.namespace): string[] {
    const builtIn = namespace.role === 'closed' ? [] : this.library.publicNames(this.dialect);
    const own = this.overlay.keys(namespace.values).filter((key) => typeof key === 'string');
    return [...new Set([...own, ...builtIn])].filter(
      (name) => this.overlay.get(namespace.values, name)?.kind !== 'hidden',
    );
  }

  /** Where a name that means nothing here does mean something. */
  originHint(name: string): string | undefined {
    const { overlay, environment, library } = this;
    const own = overlay
      .keys(environment.libraries)
      .filter((each) => overlay.get(environment.libraries, each)?.has(name));
    // One of our own forms that is taken for a variable would be so after an import too.
    const isOther = (each: string): boolean | undefined =>
      !isSpecialName(name) ||
      !library.publicMeaning(name, this.dialect) ||
      isReservedInScheme(name) ||
      library.exportedBy(each)?.bound.some(([outer, inner]) => outer === name && inner !== name);
    return originHint(name, [...own, ...library.librariesExporting(name).filter(isOther)]);
  }

  /** Whether an import has given a built-in some name there. */
  isImported(builtIn: string, { values }: Namespace): boolean {
    return this.overlay.keys(values).some((key) => {
      const entry = this.overlay.get(values, key);
      return entry?.kind === 'built-in' && entry.name === builtIn;
    });
  }

  typeNames(namespace = this.namespace): string[] {
    const own = this.overlay.keys(namespace.types).filter((key) => typeof key === 'string');
    return [...own, ...this.library.typeNames(this.dialect)];
  }

  resolve(identifier: Identifier, scope: Scope): Meaning | undefined {
    const [key, { origin }] = [keyOf(identifier), identifier];
    return (
      (scope.kind === 'local' ? scope.find(key) : undefined) ??
      this.lookup(key, namespaceOf(scope)) ??
      (origin && this.resolve(origin.identifier, origin.scope))
    );
  }

  /** As `resolve`, where the program refers to the name and is not just being examined. */
  use(identifier: Identifier, scope: Scope): Meaning | undefined {
    const meaning = this.resolve(identifier, scope);
    noteUse(identifier, meaning, scope);
    return meaning;
  }

  resolveType(identifier: Identifier, scope: Scope): TypeName | undefined {
    const [key, { origin }] = [keyOf(identifier), identifier];
    const type =
      (scope.kind === 'local' ? scope.findType(key) : undefined) ??
      this.typeName(key, namespaceOf(scope)) ??
      (origin && this.resolveType(origin.identifier, origin.scope));
    if (type) noteUse(identifier, { kind: 'type', type }, scope);
    return type;
  }
}
